"""Gomory's mixed-integer cuts in floating point, weakened by all that rounding may have done.

A row's activity is a variable too. Any weights of the rows give a true equation, so only the
weights come from the factors. Every sum after that carries a bound on its error.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from lpcli.integer.finite_bounds import Box
from lpcli.sparse.problem import Problem
from lpcli.sparse.simplex import Simplex

FloatArray = NDArray[np.float64]
Cut = tuple[FloatArray, float]  # `coefficients · x ≥ limit`

PER_ROUND = 100
AWAY = 1e-4  # from a whole number: a cut divides by this distance
NOISE = 1e-12  # a weight that is this share of the largest counts as zero
SPREAD = 1e6  # between the coefficients of a cut
EPSILON = 2.0**-52


def gomory_cuts(
    simplex: Simplex, lp: Problem, matrix: FloatArray, whole: NDArray[np.bool_], box: Box
) -> Iterator[Cut]:
    """One from the tableau row of each fractional variable.

    `whole` marks the variables and the first rows that are whole at every integer point.
    """
    n, values = len(lp.cost), simplex.values()
    whole = np.append(whole, np.zeros(len(values) - len(whole), bool))
    lower = np.append(np.where(np.isinf(lp.lower), box.lower, lp.lower), lp.row_lower)
    upper = np.append(np.where(np.isinf(lp.upper), box.upper, lp.upper), lp.row_upper)
    fixed = lower == upper
    # The bounds were rounded from fractions, perhaps inwards.
    lower, upper = lower - EPSILON * np.abs(lower), upper + EPSILON * np.abs(upper)
    lower, upper = np.where(whole, np.ceil(lower), lower), np.where(whole, np.floor(upper), upper)
    # Each variable is its nearer bound plus `direction` times a distance that is never negative.
    direction = np.where(upper - values < values - lower, -1.0, 1.0)
    origin = np.where(direction > 0, lower, upper)
    free = np.isinf(origin)
    origin[free] = 0.0

    basic = simplex.basic()
    distance = np.where(whole[basic], np.abs(values[basic] - np.rint(values[basic])), 0.0)
    positions = np.argsort(-distance, kind="stable")[:PER_ROUND]
    for p in positions[distance[positions] > AWAY]:
        weights = simplex.tableau_row(int(p))[n:]
        weights[np.abs(weights) < NOISE * np.abs(weights).max()] = 0.0
        # The equation `row · (x, activities) = 0`.
        row, error = _plus_rows(np.zeros(n), -weights, matrix)
        row, error = np.append(row, weights), np.append(error, 2 * EPSILON * np.abs(weights))
        part = float(-(row @ origin) % 1.0)
        part_error = float(error @ np.abs(origin)) + _dot_error(row, origin) + EPSILON
        away = min(part, 1.0 - part)
        if error[free].any() or not away >= max(AWAY, 1e6 * part_error):
            continue
        # The cut on the distances. No coefficient moves faster than 1/away with its entry.
        a = row * direction
        if_whole = np.minimum(a % 1.0 / part, -a % 1.0 / (1.0 - part))
        cut = np.where(whole, if_whole, np.maximum(a / part, -a / (1.0 - part)))
        cut = np.where(error > 0, (cut + (error + EPSILON) / away) * (1 + 1e-11), 0.0)
        limit = 1.0 - part_error / away - cut[fixed] @ (upper - lower)[fixed]
        cut[fixed] = 0.0
        # The same on the variables.
        cut *= direction
        limit += cut @ origin - _dot_error(cut, origin)
        if tidy := _tidied(*_plus_rows(cut[:n], cut[n:], matrix), limit, lower[:n], upper[:n]):
            yield tidy


def _plus_rows(
    first: FloatArray, weights: FloatArray, matrix: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """`first + weights · matrix`, and for each entry how far the true one may be from it."""
    used = np.flatnonzero(weights)
    terms = weights[used, None] * matrix[used]
    size = np.abs(first) + np.abs(terms).sum(axis=0)
    return first + terms.sum(axis=0), EPSILON * (np.count_nonzero(terms, axis=0) + 3) * size


def _dot_error(a: FloatArray, b: FloatArray) -> float:
    products = np.abs(a * b)
    return float(EPSILON * (np.count_nonzero(products) + 3) * products.sum())


def _tidied(
    computed: FloatArray, error: FloatArray, limit: float, lower: FloatArray, upper: FloatArray
) -> Cut | None:
    """A cut that follows from the true one, whose coefficients are within `error` of these.

    A tiny coefficient becomes zero, or not so tiny. Each changes only towards where a bound can
    make up for it. None if there is no such bound.
    """
    least = np.abs(computed).max() / SPREAD
    safe_way = np.isinf(upper) * 1.0 - np.isinf(lower)
    cut = computed + 2 * error * safe_way
    tiny = np.abs(cut) < least
    cut[tiny] = np.where(cut * safe_way > 0, safe_way * least, 0.0)[tiny]
    ends = np.stack((cut - computed - error, cut - computed + error))
    bounds = np.where(ends > 0, lower, np.where(ends < 0, upper, 0.0))
    changes = (ends * bounds).min(axis=0)
    limit += changes.sum() - 1e-9 * (1.0 + abs(limit) + np.abs(changes).sum())
    return (cut, float(limit)) if least and np.isfinite(limit) else None
