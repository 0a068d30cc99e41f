import random
from fractions import Fraction
from itertools import islice

import pytest

from lpcli.sparse.exact.lifting import LiftedBlock
from lpcli.sparse.exact.modular import FIRST_PRIME, primes
from tests.sparse.exact.cases import result_of


def block_of(rows, prime=FIRST_PRIME):
    entries = [(i, j, a) for i, row in enumerate(rows) for j, a in enumerate(row) if a]
    block = LiftedBlock(len(rows), entries, prime)
    return block, result_of(block.factor())


def solution(block, rhs, transposed=False):
    numerators, denominator = result_of(block.solve(rhs, transposed))
    assert denominator > 0
    return [Fraction(int(numerator), int(denominator)) for numerator in numerators]


@pytest.mark.parametrize(
    ("size", "bits", "rhs_bits"), [(1, 5, 5), (30, 2, 2), (12, 31, 8), (9, 400, 3), (6, 4, 4000)]
)
def test_solves_with_a_matrix_and_its_transpose(size, bits, rhs_bits):
    rng = random.Random(size)
    rows = [
        [rng.choice([0, 0, 1, -1]) * rng.getrandbits(bits) for _ in range(size)]
        for _ in range(size)
    ]
    for i, row in enumerate(rows):
        row[i] = sum(map(abs, row)) + 1
    rng.shuffle(rows)
    block, dependent = block_of(rows)
    assert dependent == ([], [])
    for transposed, matrix in ((False, rows), (True, list(zip(*rows, strict=True)))):
        rhs = [rng.choice([0, 1, 1, -1]) * rng.getrandbits(rhs_bits) for _ in range(size)]
        x = solution(block, rhs, transposed)
        assert [sum(a * v for a, v in zip(row, x, strict=True)) for row in matrix] == rhs


def test_long_rows_of_large_digits_do_not_overflow():
    size, large = 40, FIRST_PRIME**2 - 2
    rows = [[large + (i == j) for j in range(size)] for i in range(size)]
    assert solution(block_of(rows)[0], [-1] * size) == [Fraction(-1, size * large + 1)] * size


@pytest.mark.parametrize("value", [FIRST_PRIME**40, 1 - FIRST_PRIME**40])
def test_a_run_of_zero_digits_is_not_taken_for_the_end(value):
    assert solution(block_of([[1, 1], [0, 1]])[0], [value + 3, 3]) == [value, 3]


def test_a_singular_matrix_names_as_many_rows_and_columns_as_it_lacks():
    rows = [[1, 2, 3, 1], [2, 4, 6, 2], [1, 0, 1, 0], [2, 2, 4, 1]]
    spare_rows, spare_columns = block_of(rows)[1]
    assert len(spare_rows) == len(spare_columns) == 2
    (a, b), (c, d) = (
        [value for j, value in enumerate(row) if j not in spare_columns]
        for i, row in enumerate(rows)
        if i not in spare_rows
    )
    assert a * d != b * c


def test_the_primes_are_the_largest_below_the_word_size():
    assert [2**30 - prime for prime in islice(primes(), 4)] == [35, 41, 83, 101]
