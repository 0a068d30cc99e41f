"""Solves a Problem with HiGHS, its own presolve off, and judges a Solution on its evidence."""

import highspy
import numpy as np

from lpcli.sparse.presolve import Presolved, presolve
from lpcli.sparse.presolve.schedule import reduced_problem
from lpcli.sparse.presolve.workspace import Workspace
from lpcli.sparse.problem import AT_LOWER, AT_UPPER, AT_ZERO, BASIC, Problem, Solution
from tests.models import new_highs

INF = np.inf
FROM_HIGHS = {"kBasic": BASIC, "kLower": AT_LOWER, "kUpper": AT_UPPER, "kZero": AT_ZERO}


def problem(cost, rows, bounds=None):
    """Each row is `(lower, coefficients, upper)`. Variables are non-negative by default."""
    n = len(cost)
    by_column = np.array([row[1] for row in rows], float).reshape(len(rows), n).T
    start = np.concatenate([[0], np.cumsum(np.count_nonzero(by_column, axis=1))])
    lower, upper = np.array(bounds or [(0, INF)] * n, float).reshape(n, 2).T.copy()
    return Problem(
        start.astype(np.int32),
        by_column.nonzero()[1].astype(np.int32),
        by_column[by_column.nonzero()],
        np.array(cost, float),
        lower,
        upper,
        np.array([row[0] for row in rows], float),
        np.array([row[2] for row in rows], float),
    )


def shape(p):
    return len(p.row_lower), len(p.cost)


def dense(p):
    matrix = np.zeros(shape(p))
    matrix[p.row, np.repeat(np.arange(len(p.cost)), np.diff(p.start))] = p.value
    return matrix


def load(p):
    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = shape(p)
    lp.col_cost_, lp.col_lower_, lp.col_upper_, lp.offset_ = p.cost, p.lower, p.upper, p.offset
    lp.row_lower_, lp.row_upper_ = p.row_lower, p.row_upper
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = p.start, p.row, p.value
    highs = new_highs(presolve="off")
    highs.passModel(lp)
    return highs


def solution_of(highs, p):
    """What HiGHS found, or None where it has no verdict or no evidence for it."""
    status = highs.getModelStatus().name.removeprefix("k").lower()
    found, basis = highs.getSolution(), highs.getBasis()
    if status not in ("optimal", "infeasible", "unbounded") or not basis.valid:
        return None
    x, y, ray = np.array(found.col_value), np.array(found.row_dual), None
    statuses = [
        np.array([FROM_HIGHS[status.name] for status in part], np.int8)
        for part in (basis.col_status, basis.row_status)
    ]
    if status == "infeasible":
        _, exists, y = highs.getDualRay()
    elif status == "unbounded":
        _, exists, ray = highs.getPrimalRay()
    return Solution(status, x, y, *statuses, ray) if status == "optimal" or exists else None


def solve(p):
    if len(p.value) == 0 and (p.row_lower <= 0).all() and (p.row_upper >= 0).all():
        return _solve_without_matrix(p)
    highs = load(p)
    highs.run()
    return solution_of(highs, p)


def _solve_without_matrix(p):
    """HiGHS gives no ray for these."""
    at_upper = (p.upper < INF) & ((p.cost < 0) | (p.lower == -INF))
    status = np.where(at_upper, AT_UPPER, np.where(p.lower > -INF, AT_LOWER, AT_ZERO))
    x = np.where(at_upper, p.upper, np.where(p.lower > -INF, p.lower, 0.0))
    ray = 1.0 * ((p.cost < 0) & (p.upper == INF)) - ((p.cost > 0) & (p.lower == -INF))
    m = len(p.row_lower)
    parts = x, np.zeros(m), status.astype(np.int8), np.zeros(m, np.int8)
    return Solution("unbounded", *parts, ray) if ray.any() else Solution("optimal", *parts)


def presolve_with(p, rules):
    work = Workspace(*shape(p), len(p.value))
    assert work.load(p)
    for rule in rules:
        rule(work)
    reduced = reduced_problem(work, p)
    return Presolved(reduced, None if reduced is p else work)


def round_trip(p, *rules):
    """Presolve, with all the rules or just these, then solve, postsolve and check.

    Gives the reduced problem and the solution of the original.
    """
    presolved = presolve_with(p, rules) if rules else presolve(p)
    reduced = solve(presolved.problem)
    solution = presolved.postsolve(reduced)
    check(p, solution)
    if solution.status == "optimal":
        values = [q.cost @ s.x + q.offset for q, s in ((p, solution), (presolved.problem, reduced))]
        assert np.isclose(*values, rtol=1e-7, atol=1e-7)
    return presolved.problem, solution


def check(p, solution, tolerance=1e-8):
    """Assert that the solution proves its status, and that its basis is one. Small problems only.

    The rows' activities count as variables here, with the dual values as their reduced costs.
    """
    matrix = dense(p)
    m = len(matrix)
    lower, upper = np.r_[p.lower, p.row_lower], np.r_[p.upper, p.row_upper]
    status = np.r_[solution.column_status, solution.row_status]
    basic = status == BASIC
    assert basic.sum() == m, "the basis is not square"
    assert not m or np.linalg.matrix_rank(np.c_[matrix, np.eye(m)][:, basic]) == m, "singular"
    assert (lower[status == AT_LOWER] > -INF).all() and (upper[status == AT_UPPER] < INF).all()
    assert (upper - lower == INF)[status == AT_ZERO].all()

    def with_rows(x):
        return np.r_[x, matrix @ x], tolerance * (1 + np.r_[abs(x), abs(matrix) @ abs(x)])

    def reduced_costs(cost):
        y = solution.y
        d = np.r_[cost - y @ matrix, y]
        d[abs(d) <= tolerance * (1 + np.r_[abs(y) @ abs(matrix), 0 * y])] = 0
        return d

    if solution.status == "infeasible":
        d = reduced_costs(0 * p.cost)
        assert d[d > 0] @ lower[d > 0] + d[d < 0] @ upper[d < 0] > tolerance, "no contradiction"
        return

    values, margin = with_rows(solution.x)
    assert (lower - margin <= values).all() and (values <= upper + margin).all(), "infeasible"
    place = np.select([status == AT_LOWER, status == AT_UPPER, basic], [lower, upper, values], 0.0)
    assert (abs(values - place) <= margin).all(), "a status is untrue"
    if solution.status == "optimal":
        d = reduced_costs(p.cost)
        assert not d[basic].any(), "a basic variable has a reduced cost"
        assert (place == lower)[d > 0].all() and (place == upper)[d < 0].all(), "not optimal"
    else:
        moves, margin = with_rows(solution.ray)
        assert (upper[moves > margin] == INF).all() and (lower[moves < -margin] == -INF).all()
        assert p.cost @ solution.ray < -tolerance, "the ray does not lower the cost"
