import random
from fractions import Fraction
from itertools import islice
from math import prod

import pytest

from lpcli.core.answer import Basis
from lpcli.sparse.exact import dense
from lpcli.sparse.exact.factors import BasisFactors
from lpcli.sparse.exact.modular import primes
from lpcli.sparse.exact.program import Program
from lpcli.sparse.problem import BASIC
from tests.sparse.exact.cases import model_of, result_of


def factored(rows, basis=None, nonsingular=False):
    """The factors of the basis, by default that of all the columns."""
    program = Program(model_of("min", [0] * len(rows[0]), [(row, 0, 0) for row in rows]))
    places = program.places_of(basis or Basis(frozenset(range(program.n)), frozenset()), None)
    factors = BasisFactors(program, program.equations(), places)
    result_of(factors.factor(nonsingular))
    return factors


@pytest.mark.parametrize("seed", range(40))
def test_both_solves_hold_on_any_choice_of_columns(seed):
    rng = random.Random(seed)
    m, n, density = rng.randint(1, 25), rng.randint(1, 30), rng.choice([0.08, 0.15, 0.5])
    entries = [1, -1, 1, 2, Fraction(1, 3), Fraction("-0.125"), 10**12 + 1]
    rows = [[rng.choice(entries) * (rng.random() < density) for _ in range(n)] for _ in range(m)]
    rows[-1] = rng.choice(rows)
    factors = factored(rows, Basis(frozenset(rng.sample(range(n), min(m, n))), frozenset()))
    basic = [j for j in range(n + m) if factors.places[j] == BASIC]
    assert len(basic) == m

    given = {j: Fraction(rng.randint(-3, 3), rng.randint(1, 4)) for j in range(n + m)}
    nonbasic = {j: value for j, value in given.items() if j not in basic}
    vector = factors.program.vector_of(nonbasic)
    result_of(factors.solve_basics(vector))
    z = result_of(vector.fractions(0, n + m))
    assert {j: z[j] for j in nonbasic} == nonbasic
    assert [sum(a * z[j] for j, a in enumerate(row)) for row in rows] == z[n:]

    vector = factors.program.vector_of(given)
    result_of(factors.reduce_costs(vector))
    d = result_of(vector.fractions(0, n + m))
    y = [d[n + i] - given[n + i] for i in range(m)]
    assert not any(d[j] for j in basic)
    assert d[:n] == [given[j] - sum(y[i] * rows[i][j] for i in range(m)) for j in range(n)]


def test_only_what_is_not_triangular_is_solved_as_a_block():
    rows = [
        [0, 0, 1, 1, 0, 1],
        [1, 2, 0, 0, 0, 1],
        [1, 1, 1, 1, 1, 1],
        [0, 0, 0, 0, 0, 5],
        [3, 1, 0, 0, 0, 0],
        [1, 0, 1, 2, 0, 0],
    ]
    assert [sorted(block.columns) for block, _ in factored(rows).blocks] == [[0, 1], [2, 3]]


def cycle(size, determinant):
    rows = [[(i == j) - (j == i + 1) for j in range(size)] for i in range(size)]
    rows[-1][0] = determinant - 1
    return rows


@pytest.mark.parametrize("size", [3, dense.MAX_SIZE + 1])
def test_a_singular_block_gives_up_one_column(size):
    factors = factored(cycle(size, 0))
    assert factors.repaired
    assert factors.places[:size].count(BASIC) == size - 1


@pytest.mark.parametrize(("count", "nonsingular"), [(1, False), (3, True)])
def test_a_determinant_that_the_primes_divide_is_not_zero(count, nonsingular):
    rows = cycle(dense.MAX_SIZE + 1, prod(islice(primes(), count)))
    assert not factored(rows, nonsingular=nonsingular).repaired
