import random
from fractions import Fraction

import pytest

from lpcli.sparse.exact.euclid import reconstruct
from lpcli.sparse.exact.modular import FIRST_PRIME
from tests.sparse.exact.cases import result_of


@pytest.mark.parametrize(("top", "bottom"), [(0, 1), (5, 5), (300, 1), (1, 300), (4000, 2500)])
def test_a_fraction_is_found_whatever_the_lengths_of_its_parts(top, bottom):
    rng = random.Random(top)
    modulus = FIRST_PRIME ** ((top + bottom) // 28 + 3)
    for sign in (1, -1) * 5:
        value = Fraction(sign * rng.getrandbits(top), rng.getrandbits(bottom) + 1)
        residue = value.numerator * pow(value.denominator, -1, modulus) % modulus
        assert result_of(reconstruct(residue, modulus)) == value.as_integer_ratio()


@pytest.mark.parametrize("digits", [3, 4, 50])
def test_a_random_residue_stands_for_nothing(digits):
    rng, modulus = random.Random(digits), FIRST_PRIME**digits
    for _ in range(50):
        assert result_of(reconstruct(rng.randrange(modulus), modulus)) is None
