"""Rounds of Gomory's mixed-integer cuts at the root, for the search in floating point.

Without them a fixed-charge model of a hundred binary variables can take millions of nodes.
"""

from dataclasses import replace

import numpy as np

from lpcli.core.answer import Limits
from lpcli.integer.finite_bounds import Box
from lpcli.integer.gomory import PER_ROUND, Cut, FloatArray, gomory_cuts
from lpcli.integer.restart import dual_simplex
from lpcli.model import ZERO, Model, Row
from lpcli.sparse.convert import problem_of
from lpcli.sparse.problem import BASIC, Problem
from lpcli.sparse.simplex import Simplex

LARGEST = 4_000_000  # entries of the matrix, which is dense here
ROUNDS = 20


def with_cuts(model: Model, box: Box, limits: Limits, spent: int) -> tuple[Problem, int]:
    """The model with the cuts that raise its bound, and the iterations `spent` by then."""
    problem = problem_of(replace(model, constant=ZERO))
    m, n = len(problem.row_lower), len(problem.cost)
    if (m + PER_ROUND) * n > LARGEST:
        return problem, spent
    matrix = np.zeros((m, n))
    matrix[problem.row, np.repeat(np.arange(n), np.diff(problem.start))] = problem.value
    whole = np.array(
        [x.integer for x in model.variables] + [_is_whole(model, r) for r in model.rows]
    )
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
        nonzeros = 1000 + 4 * len(problem.value) - np.count_nonzero(rows)
        cuts = _chosen(
            [*gomory_cuts(simplex, trial, matrix, whole, box)], solution.x, int(nonzeros)
        )
        if not cuts:
            return best, spent
        matrix = np.vstack([rows, *(coefficients for coefficients, _ in cuts)])
        lower = np.append(lower, [limit for _, limit in cuts])
        trial = _with_rows(problem, matrix, lower, np.append(upper, [np.inf] * len(cuts)))
        row_status = np.append(solution.row_status[kept], np.full(len(cuts), BASIC, np.int8))
        simplex = Simplex(trial)
        simplex.set_basis(solution.column_status, row_status)


def _is_whole(model: Model, row: Row) -> bool:
    """Whether the row's activity is a whole number at every integer point."""
    return all(model.variables[j].integer and a.denominator == 1 for j, a in row.terms.items())


def _chosen(cuts: list[Cut], x: FloatArray, nonzeros: int) -> list[Cut]:
    """The deepest cuts that are sparse and point different ways, with `nonzeros` in all."""
    chosen, normals = [], np.empty((0, len(x)))
    depths = [(limit - a @ x) / np.linalg.norm(a) for a, limit in cuts]
    for k in np.argsort(depths, kind="stable")[::-1]:
        a = cuts[k][0]
        normal, terms = a / np.linalg.norm(a), int(np.count_nonzero(a))
        is_sparse = terms <= min(nonzeros, 20 + len(x) // 3)
        if depths[k] > 1e-5 and is_sparse and (normals @ normal < 0.9).all():
            chosen.append(cuts[k])
            normals, nonzeros = np.vstack((normals, normal)), nonzeros - terms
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
