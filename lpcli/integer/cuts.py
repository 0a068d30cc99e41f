"""Rounds of Gomory's mixed-integer cuts at the root, for the search in floating point.

Without them a fixed-charge model of a hundred binary variables can take millions of nodes.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answer import Limits
from lpcli.integer.restart import dual_simplex
from lpcli.sparse.problem import BASIC, Problem
from lpcli.sparse.simplex import Simplex

FloatArray = NDArray[np.float64]
Flags = NDArray[np.bool_]
Cut = tuple[FloatArray, float]  # `coefficients · x ≥ limit`

LARGEST = 4_000_000  # entries of the matrix, which is dense here
ROUNDS, PER_ROUND = 20, 100
AWAY = 1e-4  # from a whole number: a cut divides by this distance
CANCELLED = 1e-12  # a sum is zero when it is this share of its terms
SPREAD = 1e6  # between the coefficients of a cut


def with_cuts(problem: Problem, integer: Flags, limits: Limits, spent: int) -> tuple[Problem, int]:
    """The problem with the cuts that raise its bound, and the iterations `spent` by then."""
    m, n = len(problem.row_lower), len(problem.cost)
    if (m + PER_ROUND) * n > LARGEST:
        return problem, spent
    matrix = np.zeros((m, n))
    matrix[problem.row, np.repeat(np.arange(n), np.diff(problem.start))] = problem.value
    best, trial, simplex, bounds = problem, problem, Simplex(problem), []
    while True:
        outcome = dual_simplex(simplex, limits, spent)
        spent += simplex.iterations
        if outcome != "optimal":
            return best, spent
        bounds.append(simplex.objective())
        solution = simplex.solution()
        kept = (np.arange(len(matrix)) < m) | (solution.row_status != BASIC)
        rows, lower, upper = matrix[kept], trial.row_lower[kept], trial.row_upper[kept]
        gain = bounds[-1] - bounds[0]
        if gain > 1e-6 * abs(bounds[0]):
            best = _with_rows(problem, rows, lower, upper)
        if len(bounds) > ROUNDS or (len(bounds) > 3 and bounds[-1] - bounds[-4] <= gain / 100):
            return best, spent
        room = 1000 + 4 * len(problem.value) - np.count_nonzero(rows)
        cuts = _chosen([*_gomory_cuts(simplex, trial, matrix, integer)], solution.x, int(room))
        if not cuts:
            return best, spent
        matrix = np.vstack([rows, *(coefficients for coefficients, _ in cuts)])
        lower = np.append(lower, [limit for _, limit in cuts])
        trial = _with_rows(problem, matrix, lower, np.append(upper, [np.inf] * len(cuts)))
        row_status = np.append(solution.row_status[kept], np.full(len(cuts), BASIC, np.int8))
        simplex = Simplex(trial)
        simplex.set_basis(solution.column_status, row_status)


def _gomory_cuts(
    simplex: Simplex, lp: Problem, matrix: FloatArray, integer: Flags
) -> Iterator[Cut]:
    """One from the tableau row of each fractional variable. A row's activity is a variable too."""
    n, values = len(integer), simplex.values()
    lower, upper = np.append(lp.lower, lp.row_lower), np.append(lp.upper, lp.row_upper)
    # Each variable is its nearer bound plus `direction` times a distance that is never negative.
    direction = np.where(upper - values < values - lower, -1.0, 1.0)
    origin = np.where(direction > 0, lower, upper)
    free = np.isinf(origin)
    origin[free] = 0.0
    whole_rows = ((matrix == 0) | (integer & (matrix == np.rint(matrix)))).all(axis=1)
    whole = np.append(integer, whole_rows) & (origin == np.rint(origin))

    basic = simplex.basic()
    distance = np.where(whole[basic], np.abs(values[basic] - np.rint(values[basic])), 0.0)
    positions = np.argsort(-distance, kind="stable")[:PER_ROUND]
    for p in positions[distance[positions] > AWAY]:
        # Only the weights of the rows come from the factors: any weights give a true equation.
        weights = simplex.tableau_row(int(p))[n:]
        weights[np.abs(weights) < CANCELLED * np.abs(weights).max()] = 0.0
        row = np.append(_plus_rows(np.zeros(n), -weights, matrix), weights)
        part, error = -(row @ origin) % 1.0, 1e-14 * (np.abs(row) @ np.abs(origin))
        away = min(part, 1.0 - part)
        if row[free].any() or away < max(AWAY, 1e6 * error):
            continue
        a = row * direction
        a = np.where(np.abs(a - np.rint(a)) < CANCELLED * np.abs(a), np.rint(a), a)
        if_whole = np.minimum(a % 1.0 / part, -a % 1.0 / (1.0 - part))
        cut = direction * np.where(whole, if_whole, np.maximum(a / part, -a / (1.0 - part)))
        cut[lower == upper] = 0.0
        limit = 1.0 + cut @ origin - error / away - 1e-9 * (1.0 + np.abs(cut) @ np.abs(origin))
        if tidy := _tidied(_plus_rows(cut[:n], cut[n:], matrix), limit, lp):
            yield tidy


def _plus_rows(first: FloatArray, weights: FloatArray, matrix: FloatArray) -> FloatArray:
    used = np.flatnonzero(weights)
    terms = weights[used, None] * matrix[used]
    total: FloatArray = first + terms.sum(axis=0)
    total[np.abs(total) < CANCELLED * np.abs(terms).sum(axis=0)] = 0.0
    return total


def _tidied(coefficients: FloatArray, limit: float, lp: Problem) -> Cut | None:
    """A slightly weaker cut, in which each tiny coefficient is zero or else not so tiny."""
    least = np.abs(coefficients).max() / SPREAD
    tiny = np.flatnonzero((np.abs(coefficients) < least) & (coefficients != 0))
    old, lower, upper = coefficients[tiny], lp.lower[tiny], lp.upper[tiny]
    can_drop = np.isfinite(np.where(old > 0, upper, lower))
    coefficients[tiny] = new = np.where(can_drop, 0.0, np.copysign(least, old))
    limit += float((new - old) @ np.where(new > old, lower, upper))
    return (coefficients, limit) if least and np.isfinite(limit) else None


def _chosen(cuts: list[Cut], x: FloatArray, room: int) -> list[Cut]:
    """The deepest cuts that are sparse and point different ways, with `room` non-zeros in all."""
    chosen, normals = [], np.empty((0, len(x)))
    depths = [(limit - a @ x) / np.linalg.norm(a) for a, limit in cuts]
    for k in np.argsort(depths, kind="stable")[::-1]:
        a = cuts[k][0]
        normal, terms = a / np.linalg.norm(a), int(np.count_nonzero(a))
        is_sparse = terms <= min(room, 20 + len(x) // 3)
        if depths[k] > 1e-5 and is_sparse and (normals @ normal < 0.9).all():
            chosen.append(cuts[k])
            normals, room = np.vstack((normals, normal)), room - terms
    return chosen


def _with_rows(
    problem: Problem, matrix: FloatArray, lower: FloatArray, upper: FloatArray
) -> Problem:
    columns, rows = np.nonzero(matrix.T)
    return problem._replace(
        start=np.searchsorted(columns, np.arange(matrix.shape[1] + 1)).astype(np.int32),
        row=rows.astype(np.int32),
        value=matrix[rows, columns],
        row_lower=lower,
        row_upper=upper,
    )
