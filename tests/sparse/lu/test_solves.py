"""The factors against NumPy, compiled or interpreted.

Python cannot call a compiled Factor, so these go through an unscaled Simplex: a column of its
tableau is one solve with B, and a row is one with Bᵀ.
"""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from lpcli.sparse.problem import AT_LOWER, BASIC
from lpcli.sparse.simplex import Simplex
from tests.sparse.lu.bases import KINDS, cyclic, full, problem_with, shuffled, with_logicals

every_kind = pytest.mark.parametrize("kind", KINDS)


def factorised(a):
    """With the columns of the square matrix as its basis."""
    simplex = Simplex(problem_with(a), scale=False)
    simplex.set_basis(np.full(len(a), BASIC, np.int8), np.full(len(a), AT_LOWER, np.int8))
    simplex.objective()
    return simplex


def assert_solves_both_ways(simplex, a, every=1):
    matrix = with_logicals(a)
    tableau = np.linalg.solve(matrix[:, simplex.basic()], matrix)
    noise = 1e-12 * abs(tableau).max()
    for j in range(0, matrix.shape[1], every):
        assert_allclose(simplex.tableau_column(j), tableau[:, j], rtol=1e-8, atol=noise)
    for p in range(0, len(a), every):
        assert_allclose(simplex.tableau_row(p), tableau[p], rtol=1e-8, atol=noise)


@every_kind
@pytest.mark.parametrize("m", [9, 31, 32, 33, 65])  # a word of marks covers 32 places
def test_new_factors_solve_both_ways(kind, m):
    a = shuffled(kind, m, m)
    simplex = factorised(a)
    assert list(simplex.basic()) == list(range(m))
    assert_solves_both_ways(simplex, a, every=1 + m // 12)


@pytest.mark.parametrize("tiny", [1e-4, 1e-10])
def test_a_small_entry_is_no_pivot_even_if_it_causes_least_fill(tiny):
    a = shuffled(full, 0, 6)
    a[0], a[:, 0] = 0.0, 0.0
    a[0, 0], a[0, 1], a[1, 0] = tiny, 1.0, 1.0
    found = np.column_stack([factorised(a).tableau_column(6 + i) for i in range(6)])
    assert_allclose(a @ found, -np.eye(6), atol=1e-13)


@every_kind
def test_updated_factors_solve_both_ways(kind):
    a = shuffled(kind, 1, 24)
    simplex = Simplex(problem_with(a), scale=False)
    while simplex.solve("primal", iterations=5) == "limit":
        assert_solves_both_ways(simplex, a, every=3)
    assert simplex.outcome == "optimal"
    assert simplex.iterations > 10


@every_kind
@pytest.mark.parametrize("fault", ["empty column", "empty row", "equal", "sum", "two faults"])
def test_logicals_replace_just_the_dependent_columns(kind, fault):
    a = shuffled(kind, 2, 24)
    if fault in ("empty column", "two faults"):
        a[:, 3] = 0.0
    if fault == "empty row":
        a[5] = 0.0
    if fault == "equal":
        a[:, 7] = a[:, 11]
    if fault in ("sum", "two faults"):
        a[:, 7] = 0.3 * a[:, 11] - 0.7 * a[:, 20]
    simplex = factorised(a)
    assert sum(simplex.basic() < 24) == np.linalg.matrix_rank(a) < 24
    assert_solves_both_ways(simplex, a, every=3)


def test_a_basis_of_zeros_becomes_the_logicals():
    assert sorted(factorised(np.zeros((4, 4))).basic()) == [4, 5, 6, 7]


def test_sparse_and_full_results_follow_one_another():
    """A result within a block is found by its marks, and the last column's by a scan."""
    rng = np.random.default_rng(3)
    a = np.kron(np.eye(40), cyclic(rng, 3))
    a[:-1, -1] = rng.uniform(0.5, 1, 119)
    assert_solves_both_ways(factorised(a), a)
