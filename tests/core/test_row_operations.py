import random
from fractions import Fraction

from lpcli.core.row_operations import divided, minus


def random_row(rng):
    sizes = rng.choices([1, 9, 10**30], k=6)
    return [Fraction(rng.randint(-size, size), rng.randint(1, size)) for size in sizes]


def in_parts(row):
    """Equal parts show lowest terms and a positive denominator too."""
    return [entry.as_integer_ratio() for entry in row]


def test_both_operations_are_those_of_fraction():
    rng = random.Random(0)
    for _ in range(200):
        row, other, factor = random_row(rng), random_row(rng), random_row(rng)[0]
        expected = [a - factor * b for a, b in zip(row, other, strict=True)]
        assert in_parts(minus(row, factor, other)) == in_parts(expected)
        if factor:
            assert in_parts(divided(row, factor)) == in_parts(a / factor for a in row)
