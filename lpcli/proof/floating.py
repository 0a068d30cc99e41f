"""The checks in floating point, on the original, unscaled model.

An absolute tolerance would pass anything on a model whose numbers are all small. So a sum may
miss its bound only by a share of that bound and a far smaller share of its own terms.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain
from operator import attrgetter, truediv
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answer import Vector
from lpcli.errors import ProofError
from lpcli.model import Model, Row, Variable
from lpcli.proof.checked import Checked

FloatArray = NDArray[np.float64]

OF_BOUND = 1e-8  # of the right-hand side, the bound or the cost
OF_TERMS = 1e-11  # of the sum of the terms' sizes
ABSOLUTE = 1e-10  # where the bound is zero; less if all the coefficients or values are below 1
GAP = 1e-8  # between the primal and the dual objective, of the objective


@np.errstate(all="ignore")
def check_point(model: Model, x: Vector) -> Checked:
    """x is within the variables' bounds, and within tolerance of the rows'."""
    lp, point = _FloatModel(model), _finite(x)
    return _feasible(lp, point, *lp.times(point))


@np.errstate(all="ignore")
def check_optimal(model: Model, x: Vector, y: Vector) -> Checked:
    """x is feasible, y is dual feasible, and their objectives agree."""
    lp, point, duals = _FloatModel(model), _finite(x), _finite(y)
    activities, row_tolerance = lp.times(point)
    checked = _feasible(lp, point, activities, row_tolerance)
    priced, tolerance = lp.transposed_times(duals)
    reduced = lp.cost - priced
    reduced[np.abs(reduced) <= tolerance.at(lp.cost)] = 0.0
    sign = 1.0 if model.sense == "max" else -1.0
    # The duality gap, term by term: each multiplier times the distance from its bound.
    gap = np.abs(duals) @ np.abs(lp.rows.chosen_by(sign * duals) - activities)
    gap += np.abs(reduced) @ np.abs(lp.columns.chosen_by(sign * reduced) - point)
    terms = np.abs(lp.cost) @ np.abs(point) + np.abs(duals) @ row_tolerance.terms
    if not gap <= GAP * abs(lp.cost @ point) + OF_TERMS * _in_range(terms):
        raise ProofError(f"the primal and dual objectives differ by {gap:.3g}")
    return checked._replace(reduced_costs=reduced.tolist())


@np.errstate(all="ignore")
def check_farkas(model: Model, y: Vector) -> None:
    """Within the variables' bounds, `Σ y_i · row_i` is always above what the rows allow it."""
    lp, weights = _FloatModel(model), _finite(y)
    suspects = np.flatnonzero(lp.columns.lower >= lp.columns.upper)
    if any(model.variables[j].bounds_cross for j in suspects):
        return
    left, tolerance = lp.transposed_times(weights)
    # A coefficient within rounding error counts as zero only where the bound it needs is missing.
    unbounded = np.isinf(np.where(left > 0, lp.columns.lower, lp.columns.upper))
    left[unbounded & (np.abs(left) <= OF_TERMS * tolerance.terms)] = 0.0
    right, corner = lp.rows.chosen_by(weights), lp.columns.chosen_by(-left)
    terms = np.abs(weights) @ np.abs(right) + tolerance.terms @ np.abs(corner)
    if not left @ corner - weights @ right > OF_TERMS * terms:
        raise ProofError("the sum of the rows is no contradiction")


@np.errstate(all="ignore")
def check_ray(model: Model, x: Vector, ray: Vector) -> None:
    """x is feasible, and along the ray no bound is met and the objective improves."""
    lp, point, direction = _FloatModel(model), _finite(x), _finite(ray)
    _feasible(lp, point, *lp.times(point))
    rates, tolerance = lp.times(direction)
    rates[np.abs(rates) <= OF_TERMS * tolerance.terms] = 0.0
    for bounds, rate in ((lp.rows, rates), (lp.columns, direction)):
        bound = np.where(rate > 0, bounds.upper, bounds.lower)
        bounds.refuse((rate != 0) & np.isfinite(bound), "the ray runs into a limit of {}")
    gain = lp.cost @ direction * (1.0 if model.sense == "max" else -1.0)
    if not gain > OF_TERMS * (np.abs(lp.cost) @ np.abs(direction)):
        raise ProofError("the ray does not improve the objective")


class _Tolerance(NamedTuple):
    """How far each of a set of sums may miss a bound."""

    terms: FloatArray  # for each sum, the total size of its terms
    absolute: FloatArray  # for where the bound is zero

    def at(self, bound: FloatArray) -> FloatArray:
        return OF_TERMS * self.terms + np.where(bound == 0, self.absolute, OF_BOUND * np.abs(bound))


class _Bounds:
    """The bounds of all rows, or of all variables, with ±inf for a missing one."""

    def __init__(self, items: Sequence[Row] | Sequence[Variable]) -> None:
        self.items = items
        self.lower = _floats(map(attrgetter("lower"), items), -np.inf)
        self.upper = _floats(map(attrgetter("upper"), items), np.inf)

    def check(self, values: FloatArray, tolerance: _Tolerance) -> None:
        below = ~(values >= self.lower - tolerance.at(self.lower))
        self.refuse(below, "{} is below its lower limit")
        above = ~(values <= self.upper + tolerance.at(self.upper))
        self.refuse(above, "{} is above its upper limit")

    def chosen_by(self, weights: FloatArray) -> FloatArray:
        """The upper bound for a positive weight, the lower for a negative one, else zero."""
        bound = np.where(weights > 0, self.upper, np.where(weights < 0, self.lower, 0.0))
        self.refuse(np.isinf(bound), "the multipliers need a limit that {} lacks")
        return bound

    def refuse(self, faults: NDArray[np.bool_], message: str) -> None:
        """Raises ProofError if there is a fault, with the first one's name in the message."""
        if faults.any():
            raise ProofError(message.format(self.items[int(faults.argmax())].name))


class _FloatModel:
    """The model in floating point, with a row, a column and a value for each non-zero."""

    def __init__(self, model: Model) -> None:
        terms = [row.terms for row in model.rows]
        self.row = np.repeat(np.arange(len(terms)), [len(row) for row in terms])
        self.column = np.fromiter(chain.from_iterable(terms), np.intp, len(self.row))
        self.value = _floats(chain.from_iterable(row.values() for row in terms))
        self.cost = np.zeros(len(model.variables))
        self.cost[list(model.objective)] = _floats(model.objective.values())
        self.constant = _floats([model.constant])[0]
        self.rows, self.columns = _Bounds(model.rows), _Bounds(model.variables)

    def times(self, x: FloatArray) -> tuple[FloatArray, _Tolerance]:
        return self._sums(self.row, len(self.rows.items), x, self.column)

    def transposed_times(self, y: FloatArray) -> tuple[FloatArray, _Tolerance]:
        return self._sums(self.column, len(self.columns.items), y, self.row)

    def _sums(
        self, into: NDArray[np.intp], size: int, vector: FloatArray, of: NDArray[np.intp]
    ) -> tuple[FloatArray, _Tolerance]:
        """Sum k of `size` adds `value · vector[of]` over the non-zeros whose `into` is k."""

        def total(weights: FloatArray) -> FloatArray:
            return np.bincount(into, weights, size).astype(np.float64, copy=False)

        products = self.value * vector[of]
        scale = np.minimum(total(np.abs(self.value)), 1.0) * min(np.abs(vector).max(initial=0), 1)
        return total(products), _Tolerance(_in_range(total(np.abs(products))), ABSOLUTE * scale)


def _feasible(
    lp: _FloatModel, x: FloatArray, activities: FloatArray, tolerance: _Tolerance
) -> Checked:
    # A solver can always put x within its bounds, which shows any fault in the rows instead.
    lp.columns.refuse(x < lp.columns.lower, "{} is below its lower limit")
    lp.columns.refuse(x > lp.columns.upper, "{} is above its upper limit")
    lp.rows.check(activities, tolerance)
    slacks = np.minimum(activities - lp.rows.lower, lp.rows.upper - activities)
    slacks[np.isinf(slacks) | (slacks <= OF_TERMS * tolerance.terms)] = 0.0
    return Checked(float(_in_range(lp.cost @ x + lp.constant)), slacks.tolist())


def _finite(values: Vector) -> FloatArray:
    array = np.array(values, dtype=np.float64)
    if not np.isfinite(array).all():
        raise ProofError("the certificate holds a number that is not finite")
    return array


def _in_range(sums: FloatArray) -> FloatArray:
    """Refuses sums that have overflowed, which would make a tolerance infinite."""
    if not np.isfinite(sums).all():
        raise ProofError("a sum is too large for floating point")
    return sums


def _floats(numbers: Iterable[Any], missing: float = 0.0) -> FloatArray:
    """The nearest doubles, with `missing` for None."""
    try:
        # Dividing its parts is twice as fast as `float` of a Fraction.
        floats = [
            truediv(*a.as_integer_ratio()) if type(a) is Fraction else missing if a is None else a
            for a in numbers
        ]
        return np.fromiter(floats, np.float64, len(floats))
    except OverflowError:
        raise ProofError("the model holds a number too large for floating point") from None
