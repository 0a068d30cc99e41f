"""What a caller of `presolve` can count on."""

import numpy as np
import pytest

from lpcli.sparse.presolve import presolve
from lpcli.sparse.problem import BASIC, Problem
from tests.sparse.presolve.generate import random_problem
from tests.sparse.presolve.oracle import INF, problem, round_trip, shape, solve

TIGHT = [(-INF, [2, 1], 4), (-INF, [1, 3], 6)]  # no rule applies to these rows


def test_a_problem_that_does_not_reduce_is_passed_through():
    p = problem([-1, -1], TIGHT)
    assert round_trip(p)[0] is p


def test_the_problem_is_not_changed():
    for seed in range(30):
        p = random_problem(seed)
        round_trip(p)
        assert all(map(np.array_equal, p, random_problem(seed)))


def test_a_problem_with_nothing_in_it():
    assert round_trip(problem([], []))[1].status == "optimal"


def test_stored_zeros_are_no_entries():
    p = problem([-1, -1], [*TIGHT, (0, [1, 0], 0)])
    p.value[2] = 0.0
    assert round_trip(p)[1].x == pytest.approx([1.2, 1.6])


@pytest.mark.parametrize(
    "p", [problem([1], [(0, [1], 9)], [(2, 1)]), problem([1], [(2, [1], 1)])], ids=["bounds", "row"]
)
def test_limits_that_cross_are_left_to_the_caller(p):
    assert presolve(p).problem is p


def test_a_conflict_found_late_is_proved_on_the_original_rows():
    rows = [(3, [1, 0, 0], INF), (0, [1, -1, 0], 0), (-INF, [0, 1, 1], 2)]
    reduced, solution = round_trip(problem([1, 1, 1], rows))
    assert (shape(reduced), solution.status) == ((0, 0), "infeasible")
    assert np.sign(solution.y).tolist() == [1, -1, -1]


@pytest.mark.parametrize("row", [[1, 0], [1, 1], [0, 0]])
def test_a_conflict_by_a_hair_is_neither_claimed_nor_hidden(row):
    reduced = presolve(problem([1, 1], [(-INF, row, -1e-11)])).problem
    assert reduced.row_upper.tolist() == [-1e-11]


def test_rounding_is_no_conflict():
    p = problem([1, 1, 1], [(0, [0.1, 0.2, -0.3], 0)], [(1, 1)] * 3)
    reduced, solution = round_trip(p)
    assert (shape(reduced), solution.status) == ((0, 0), "optimal")


def test_rounding_is_no_cost():
    """Costs that cancel over several substitutions once left 10⁻¹⁵ on a free, empty column."""
    p = problem(
        [1000.1, -1000, 0, -0.1],
        [(0, [1, -1, 0, 0], 0), (0, [0, 1, -1, 0], 0), (0, [0, 0, 1, -1], 0)],
        [(-INF, INF)] * 4,
    )
    reduced, solution = round_trip(p)
    assert (shape(reduced), solution.status) == ((0, 0), "optimal")


@pytest.mark.parametrize(("demand", "status"), [(2, "unbounded"), (3, "infeasible")])
def test_an_endless_column_proves_nothing_until_a_point_is_feasible(demand, status):
    rows = [(-INF, [2, 1, 0], 4), (-INF, [1, 3, 0], 6), (demand, [1, 1, 0], INF)]
    assert round_trip(problem([0, 0, -1], rows))[1].status == status


def test_a_solve_stopped_at_a_limit_still_gives_a_basis():
    presolved = presolve(problem([-1, -1], [*TIGHT, (0, [1, 0], 1)]))
    solution = presolved.postsolve(solve(presolved.problem)._replace(status="limit"))
    assert solution.status == "limit"
    assert (np.r_[solution.column_status, solution.row_status] == BASIC).sum() == 3


def test_a_solution_of_another_problem_is_refused():
    p = problem([-1, -1], [*TIGHT, (0, [1, 0], 1)])
    with pytest.raises(ValueError, match="reduced problem"):
        presolve(p).postsolve(solve(p))


def test_presolve_stops_short_rather_than_take_quadratic_time():
    """Each of these rows tightens the bound, and so disturbs all the others."""
    m = 2000
    one = np.ones(1)
    matrix = np.array([0, m], np.int32), np.arange(m, dtype=np.int32), np.ones(m)
    p = Problem(*matrix, -one, 0 * one, INF * one, np.full(m, -INF), np.arange(m, 0.0, -1))
    presolved = presolve(p)
    assert 0 < shape(presolved.problem)[0] < m
    assert presolved.postsolve(solve(presolved.problem)).x.tolist() == [1]


def test_numbers_that_would_overflow_leave_the_problem_as_it_is():
    """Each variable is 50 times the one before, so the costs would pile up beyond 10³⁰⁸."""
    n = 400
    chain = 50 * np.eye(n - 1, n) - np.eye(n - 1, n, 1)
    for rows in chain, chain[:, ::-1]:
        reduced = presolve(problem([-1] * n, [(0, row, 0) for row in rows])).problem
        assert np.isfinite(np.r_[reduced.cost, reduced.value, reduced.offset]).all()
    p = problem([1, 1], [(1, [1e200, 1], INF)], [(1e200, 1e200), (0, 1)])
    assert presolve(p).problem is p
