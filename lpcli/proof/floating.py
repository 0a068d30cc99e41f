"""The checks in floating point, on the original, unscaled model.

A tolerance is a share of a sum's terms, so that a model of small numbers does not pass by default.
It stops at a ceiling that the model alone sets and that a big M does not raise, so that large
numbers in a certificate do not pass either. Where rounding could reach a ceiling, sums are exact.
"""

from typing import NamedTuple

import numpy as np

from lpcli.core.answer import Vector
from lpcli.errors import ProofError
from lpcli.model import Model
from lpcli.proof.checked import Checked
from lpcli.proof.float_model import (
    TOO_LARGE,
    FloatArray,
    FloatModel,
    Mask,
    MatrixLines,
    finite_array,
)

ROUNDING = 1e-14  # of the sum of the terms' sizes: what the last digits of doubles explain
OF_TERMS = 1e-11  # of the same sum
OF_LIMIT = 1e-8  # of a row's limit, or of a cost
ABSOLUTE = 1e-10  # where that is zero; less if all the coefficients or values are below 1
GAP = 1e-8  # between the primal and the dual objective, of the objective

# The ceilings, in the units of a row or of the costs. Large data may always be off by LAST_DIGITS.
PRIMAL_CEILING, DUAL_CEILING, LAST_DIGITS = 1e-6, 1e-7, 1e-13
SMALL_SHARE = 1e-3  # of a limit or a term: a residue this large could be that number, left out
FAR = 1e3  # times the size that a row suggests: where a missing bound is taken to lie


@np.errstate(all="ignore")
def check_point(model: Model, x: Vector) -> Checked:
    """x is within the variables' bounds, and within tolerance of the rows'."""
    return _feasible(FloatModel(model), finite_array(x)).checked


@np.errstate(all="ignore")
def check_optimal(model: Model, x: Vector, y: Vector) -> Checked:
    """x is feasible, y is dual feasible, and their objectives agree."""
    lp, point, duals = FloatModel(model), finite_array(x), finite_array(y)
    checked, above, below, row_terms = _feasible(lp, point)
    lp.rows.refuse(np.isinf(lp.rows.chosen_by(lp.sign * duals)), _NO_LIMIT)
    priced, terms = lp.by_column.times(duals)
    reduced, terms, ceiling = lp.cost - priced, terms + np.abs(lp.cost), _dual_ceiling(lp)

    gap_terms = np.abs(lp.cost) @ np.abs(point) + np.abs(duals) @ row_terms
    gap_ceiling = lp.cost_unit * max(PRIMAL_CEILING, LAST_DIGITS * _least_value(lp))
    allowed = GAP * abs(checked.objective - lp.constant) + min(OF_TERMS * gap_terms, gap_ceiling)
    if ROUNDING * gap_terms > allowed or (ROUNDING * terms > ceiling).any():
        reduced = lp.exact_less_rows(model.objective, duals)
        above, below = lp.exact_room(point)

    # The duality gap, term by term: each multiplier times the distance from its bound.
    # Rounding error says nothing about a far bound, so it counts over the variable's own size.
    distances = np.abs(lp.columns.chosen_by(lp.sign * reduced) - point)
    is_rounding = np.abs(reduced) <= np.minimum(ROUNDING * terms, ceiling)
    distances[is_rounding] = np.minimum(distances, np.abs(point))[is_rounding]
    lp.columns.refuse(np.isinf(distances), "the objective may still be improved by moving {}")
    room = np.where(duals == 0, 0.0, np.where(lp.sign * duals > 0, below, above))
    gap = np.abs(duals) @ np.abs(room) + np.abs(reduced) @ distances
    if not gap <= allowed:
        raise ProofError(f"the primal and dual objectives differ by {gap:.3g}")

    noise = np.minimum(_tolerance(lp.by_column, duals, terms, lp.cost), ceiling)
    reduced[np.abs(reduced) <= noise] = 0.0  # only for showing
    return checked._replace(reduced_costs=reduced.tolist())


@np.errstate(all="ignore")
def check_farkas(model: Model, y: Vector) -> None:
    """Within the variables' bounds, `Σ y_i · row_i` is always above what the rows allow it."""
    lp, weights = FloatModel(model), finite_array(y)
    suspects = np.flatnonzero(lp.columns.lower >= lp.columns.upper)
    if any(model.variables[j].bounds_cross for j in suspects):
        return
    right = lp.rows.chosen_by(weights)
    lp.rows.refuse(np.isinf(right), _NO_LIMIT)
    left = -lp.exact_less_rows({}, weights)
    corner = lp.columns.chosen_by(-left)
    # A coefficient that is rounding error still counts, with its variable far out.
    far = _far(lp.by_column, (weights != 0) * np.maximum(np.abs(right), lp.row_largest))
    corner = np.where(_is_rounding(lp.by_column, weights, left), np.clip(corner, -far, far), corner)
    lp.columns.refuse(np.isinf(corner), _NO_LIMIT)
    terms = np.abs(weights) @ np.abs(right) + np.abs(left) @ np.abs(corner)
    if not left @ corner - weights @ right > ROUNDING * terms:
        raise ProofError("the sum of the rows is no contradiction")


@np.errstate(all="ignore")
def check_ray(model: Model, x: Vector, ray: Vector) -> None:
    """x is feasible, and along the ray no bound is met and the objective improves."""
    lp, direction = FloatModel(model), finite_array(ray)
    _feasible(lp, finite_array(x))
    blocked = (direction != 0) & np.isfinite(lp.columns.chosen_by(direction))
    lp.columns.refuse(blocked, _BLOCKED)
    values = lp.exact_values([*(row.terms for row in model.rows), model.objective], direction)
    rates, gain = values[:-1], lp.sign * values[-1]
    blocked = (rates != 0) & np.isfinite(lp.rows.chosen_by(rates))
    lp.rows.refuse(blocked & ~_is_rounding(lp.by_row, direction, rates), _BLOCKED)
    # A rate that is rounding error still counts, at a far price for its row.
    prices = _far(lp.by_row, (direction != 0) * np.maximum(np.abs(lp.cost), lp.cost_unit))
    if not gain > np.abs(rates[blocked]) @ prices[blocked]:
        raise ProofError("the ray does not improve the objective")


_NO_LIMIT = "the multipliers need a limit that {} lacks"
_BLOCKED = "the ray runs into a limit of {}"


class _Feasible(NamedTuple):
    checked: Checked
    above: FloatArray  # how far each row is above its lower limit
    below: FloatArray  # and below its upper limit
    terms: FloatArray  # the total size of its terms


def _feasible(lp: FloatModel, x: FloatArray) -> _Feasible:
    """A row that is missed by more than rounding error gets a negative slack."""
    # A solver can always put x within its bounds, which shows any fault in the rows instead.
    lp.columns.refuse(x < lp.columns.lower, "{} is below its lower limit")
    lp.columns.refuse(x > lp.columns.upper, "{} is above its upper limit")
    activities, terms = lp.by_row.times(x)
    above, below = activities - lp.rows.lower, lp.rows.upper - activities
    ceilings = _primal_ceiling(lp, lp.rows.lower), _primal_ceiling(lp, lp.rows.upper)
    if (ROUNDING * terms > np.minimum(*ceilings)).any():
        above, below = lp.exact_room(x)

    at_lower = above <= below
    slacks, ceiling = np.where(at_lower, above, below), np.where(at_lower, *ceilings)
    limits = np.where(at_lower, lp.rows.lower, lp.rows.upper)
    broken = ~(slacks >= -np.minimum(_tolerance(lp.by_row, x, terms, limits), ceiling))
    lp.rows.refuse(broken & at_lower, "{} is below its lower limit")
    lp.rows.refuse(broken, "{} is above its upper limit")
    noise = np.minimum(np.where(slacks > 0, OF_TERMS, ROUNDING) * terms, ceiling)
    slacks[np.isinf(slacks) | (np.abs(slacks) <= noise)] = 0.0
    return _Feasible(Checked(_objective(lp, x), slacks.tolist()), above, below, terms)


def _objective(lp: FloatModel, x: FloatArray) -> float:
    value = lp.cost @ x
    if ROUNDING * (np.abs(lp.cost) @ np.abs(x)) > OF_TERMS * abs(value):  # its terms cancel
        [value] = lp.exact_values([lp.model.objective], x)
    if not np.isfinite(value + lp.constant):
        raise ProofError(TOO_LARGE)
    return float(value + lp.constant)


def _tolerance(
    lines: MatrixLines, vector: FloatArray, terms: FloatArray, aim: FloatArray
) -> FloatArray:
    """How far each line's product with the vector may miss its aim, before the ceiling."""
    scale = np.minimum(lines.total(np.abs(lines.value)), 1) * min(np.abs(vector).max(initial=0), 1)
    return OF_TERMS * terms + np.where(aim == 0, ABSOLUTE * scale, OF_LIMIT * np.abs(aim))


def _primal_ceiling(lp: FloatModel, limits: FloatArray) -> FloatArray:
    """The most by which each row may miss these limits."""
    sizes = np.abs(limits)
    values = np.where(sizes == 0, _least_value(lp), sizes / np.maximum(lp.row_largest, 1e-300))
    ceiling = lp.row_unit * np.maximum(PRIMAL_CEILING, LAST_DIGITS * values)
    of_limit = np.where(sizes == 0, np.inf, np.maximum(SMALL_SHARE * sizes, PRIMAL_CEILING))
    return np.fmin(ceiling, of_limit)


def _least_value(lp: FloatModel) -> float:
    """The least size that a limit or a bound suggests for a variable."""
    by_rows = np.abs([lp.rows.lower, lp.rows.upper]) / lp.row_largest
    sizes = np.concatenate((*by_rows, np.abs(lp.columns.lower), np.abs(lp.columns.upper)))
    sizes = sizes[np.isfinite(sizes) & (sizes > 0)]
    return float(sizes.min()) if len(sizes) else 0.0


def _dual_ceiling(lp: FloatModel) -> FloatArray:
    """The most of each reduced cost that can count as rounding error."""
    unit = lp.cost_unit * lp.by_column.unit(lp.sizes / lp.row_unit[lp.by_column.across])
    costs = np.abs(lp.cost)
    scale = np.where(costs == 0, unit, np.minimum(10 * costs, unit))
    return np.maximum(DUAL_CEILING * scale, LAST_DIGITS * np.maximum(costs, unit))


def _is_rounding(lines: MatrixLines, vector: FloatArray, sums: FloatArray) -> Mask:
    """Which of the lines' products with the vector are rounding error, and hide no term."""
    terms = lines.terms(vector)
    most = np.minimum(ROUNDING * lines.total(terms), SMALL_SHARE * lines.least(terms))
    return np.abs(sums) <= most


def _far(lines: MatrixLines, sizes: FloatArray) -> FloatArray:
    """For each line, FAR times the factor at which every entry reaches the size across from it."""
    return FAR * lines.largest(sizes[lines.across] / np.abs(lines.value))
