"""The checks in floating point, on the original, unscaled model.

An absolute tolerance would pass anything on a model whose numbers are all small. So a sum may
miss its limit only by a share of that limit and a far smaller share of its own terms.
"""

from collections.abc import Iterable, Sequence
from itertools import chain
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answer import Vector
from lpcli.errors import ProofError
from lpcli.model import Model, Row, Variable
from lpcli.proof.checked import Checked

Floats = NDArray[np.float64]

OF_LIMIT = 1e-8  # of the right-hand side, the bound or the cost
OF_TERMS = 1e-11  # of the sum of the terms' sizes
NOISE = 1e-10  # where the limit is zero; less if the coefficients or the values are all below 1
GAP = 1e-8  # between the primal and the dual objective, of the objective


@np.errstate(all="ignore")
def check_point(model: Model, x: Vector) -> Checked:
    lp, point = _Arrays(model), _finite(x)
    return _feasible(lp, point, *lp.times(point))


@np.errstate(all="ignore")
def check_optimal(model: Model, x: Vector, y: Vector) -> Checked:
    """x is feasible, y is dual feasible, and their objectives agree."""
    lp, point, duals = _Arrays(model), _finite(x), _finite(y)
    activities, sizes = lp.times(point)
    checked = _feasible(lp, point, activities, sizes)
    priced, room = lp.transposed_times(duals)
    reduced = lp.cost - priced
    reduced[np.abs(reduced) <= room.against(lp.cost)] = 0.0
    sign = 1.0 if model.sense == "max" else -1.0
    # The duality gap, term by term: each multiplier times the distance from the limit it takes.
    gap = np.abs(duals) @ np.abs(lp.rows.taken_by(sign * duals) - activities)
    gap += np.abs(reduced) @ np.abs(lp.columns.taken_by(sign * reduced) - point)
    terms = np.abs(lp.cost) @ np.abs(point) + np.abs(duals) @ sizes.terms
    if not gap <= GAP * abs(lp.cost @ point) + OF_TERMS * _in_range(terms):
        raise ProofError(f"the primal and dual objectives differ by {gap:.3g}")
    return checked._replace(reduced_costs=reduced.tolist())


@np.errstate(all="ignore")
def check_farkas(model: Model, y: Vector) -> None:
    """Within the bounds, the rows' weighted sum is always above the sum of their limits."""
    lp, weights = _Arrays(model), _finite(y)
    suspects = np.flatnonzero(lp.columns.lower >= lp.columns.upper)
    if any(_cross(model.variables[j]) for j in suspects):
        return
    left, room = lp.transposed_times(weights)
    # Only where no bound can hold it is a coefficient within rounding error taken for zero.
    unheld = np.isinf(np.where(left > 0, lp.columns.lower, lp.columns.upper))
    left[unheld & (np.abs(left) <= OF_TERMS * room.terms)] = 0.0
    right, corner = lp.rows.taken_by(weights), lp.columns.taken_by(-left)
    terms = np.abs(weights) @ np.abs(right) + room.terms @ np.abs(corner)
    if not left @ corner - weights @ right > OF_TERMS * terms:
        raise ProofError("the sum of the rows is no contradiction")


@np.errstate(all="ignore")
def check_ray(model: Model, x: Vector, ray: Vector) -> None:
    lp, point, direction = _Arrays(model), _finite(x), _finite(ray)
    _feasible(lp, point, *lp.times(point))
    rates, room = lp.times(direction)
    rates[np.abs(rates) <= OF_TERMS * room.terms] = 0.0
    for limits, rate in ((lp.rows, rates), (lp.columns, direction)):
        limit = np.where(rate > 0, limits.upper, limits.lower)
        limits.refuse((rate != 0) & np.isfinite(limit), "the ray runs into a limit of {}")
    gain = lp.cost @ direction * (1.0 if model.sense == "max" else -1.0)
    if not gain > OF_TERMS * (np.abs(lp.cost) @ np.abs(direction)):
        raise ProofError("the ray does not improve the objective")


class _Room:
    """How far each of a set of sums may miss a limit."""

    def __init__(self, terms: Floats, noise: Floats) -> None:
        self.terms = terms
        self.noise = noise

    def against(self, limit: Floats) -> Floats:
        return OF_TERMS * self.terms + np.where(limit == 0, self.noise, OF_LIMIT * np.abs(limit))


class _Limits:
    """The limits of all rows, or of all variables."""

    def __init__(self, items: Sequence[Row] | Sequence[Variable]) -> None:
        self.items = items
        self.lower = _floats(map(attrgetter("lower"), items), -np.inf)
        self.upper = _floats(map(attrgetter("upper"), items), np.inf)

    def hold(self, values: Floats, room: _Room) -> None:
        below = ~(values >= self.lower - room.against(self.lower))
        self.refuse(below, "{} is below its lower limit")
        above = ~(values <= self.upper + room.against(self.upper))
        self.refuse(above, "{} is above its upper limit")

    def taken_by(self, weights: Floats) -> Floats:
        """The upper limit for a positive weight, the lower for a negative one, else zero."""
        limit = np.where(weights > 0, self.upper, np.where(weights < 0, self.lower, 0.0))
        self.refuse(np.isinf(limit), "the multipliers need a limit that {} lacks")
        return limit

    def refuse(self, faults: NDArray[np.bool_], message: str) -> None:
        if faults.any():
            raise ProofError(message.format(self.items[int(faults.argmax())].name))


class _Arrays:
    """The model in floating point, with a row, a column and a value for each non-zero."""

    def __init__(self, model: Model) -> None:
        terms = [row.terms for row in model.rows]
        self.row = np.repeat(np.arange(len(terms)), [len(row) for row in terms])
        self.column = np.fromiter(chain.from_iterable(terms), np.intp, len(self.row))
        self.value = _floats(chain.from_iterable(row.values() for row in terms))
        self.cost = np.zeros(len(model.variables))
        self.cost[list(model.objective)] = _floats(model.objective.values())
        self.constant = _floats([model.constant])[0]
        self.rows, self.columns = _Limits(model.rows), _Limits(model.variables)

    def times(self, x: Floats) -> tuple[Floats, _Room]:
        return self._sums(self.row, len(self.rows.items), x, self.column)

    def transposed_times(self, y: Floats) -> tuple[Floats, _Room]:
        return self._sums(self.column, len(self.columns.items), y, self.row)

    def _sums(
        self, into: NDArray[np.intp], size: int, vector: Floats, of: NDArray[np.intp]
    ) -> tuple[Floats, _Room]:
        def total(weights: Floats) -> Floats:
            return np.bincount(into, weights, size).astype(np.float64, copy=False)

        products = self.value * vector[of]
        scale = np.minimum(total(np.abs(self.value)), 1.0) * min(np.abs(vector).max(initial=0), 1)
        return total(products), _Room(_in_range(total(np.abs(products))), NOISE * scale)


def _feasible(lp: _Arrays, x: Floats, activities: Floats, room: _Room) -> Checked:
    # A solver can always put x within its bounds, which shows any fault in the rows instead.
    lp.columns.refuse(x < lp.columns.lower, "{} is below its lower limit")
    lp.columns.refuse(x > lp.columns.upper, "{} is above its upper limit")
    lp.rows.hold(activities, room)
    slacks = np.minimum(activities - lp.rows.lower, lp.rows.upper - activities)
    slacks[np.isinf(slacks) | (slacks <= OF_TERMS * room.terms)] = 0.0
    return Checked(float(_in_range(lp.cost @ x + lp.constant)), slacks.tolist())


def _cross(variable: Variable) -> bool:
    lower, upper = variable.lower, variable.upper
    return lower is not None and upper is not None and lower > upper


def _finite(values: Vector) -> Floats:
    array = np.array(values, dtype=np.float64)
    if not np.isfinite(array).all():
        raise ProofError("the certificate holds a number that is not finite")
    return array


def _in_range(sums: Floats) -> Floats:
    """A sum of sizes that has overflowed would make its tolerance infinite."""
    if not np.isfinite(sums).all():
        raise ProofError("a sum is too large for floating point")
    return sums


def _floats(numbers: Iterable[Any], missing: float = 0.0) -> Floats:
    """Of fractions, where None stands for `missing`."""
    items = list(numbers)
    try:
        try:  # a Fraction's slots are several times quicker to read than its properties
            floats = [missing if a is None else a._numerator / a._denominator for a in items]
        except AttributeError:
            floats = [missing if a is None else float(a) for a in items]
    except OverflowError:
        raise ProofError("the model holds a number too large for floating point") from None
    return np.fromiter(floats, np.float64, len(floats))
