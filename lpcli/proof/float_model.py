"""A model as arrays of doubles, and the sums that the floating-point checks take over it."""

from collections.abc import Iterable, Sequence
from itertools import chain
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answer import Vector
from lpcli.errors import ProofError
from lpcli.model import Model, Row, Terms, Variable
from lpcli.proof import sums

FloatArray = NDArray[np.float64]
Mask = NDArray[np.bool_]

TOO_LARGE = "a sum is too large for floating point"


class BoundArrays:
    """The bounds of all rows, or of all variables, with ±inf for a missing one."""

    def __init__(self, items: Sequence[Row] | Sequence[Variable]) -> None:
        self.items = items
        self.lower = _floats(map(attrgetter("lower"), items), -np.inf)
        self.upper = _floats(map(attrgetter("upper"), items), np.inf)

    def chosen_by(self, weights: FloatArray) -> FloatArray:
        """The upper bound for a positive weight, the lower for a negative one, else zero."""
        return np.where(weights > 0, self.upper, np.where(weights < 0, self.lower, 0.0))

    def refuse(self, faults: Mask, message: str) -> None:
        """Raises ProofError if there is a fault, with the first one's name in the message."""
        if faults.any():
            raise ProofError(message.format(self.items[int(faults.argmax())].name))


class MatrixLines:
    """The rows, or the columns. Non-zero k lies in `line[k]`, and multiplies entry `across[k]`."""

    def __init__(
        self, size: int, line: NDArray[np.intp], across: NDArray[np.intp], value: FloatArray
    ) -> None:
        self.size, self.line, self.across, self.value = size, line, across, value

    def terms(self, vector: FloatArray) -> FloatArray:
        """The size of each term in the products of the lines with a vector."""
        return np.abs(self.value * vector[self.across])

    def times(self, vector: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Each line's product with a vector, and the total size of its terms.

        The leading bits of the terms add up exactly, so a long sum errs no more than a short one.
        """
        products = self.value * vector[self.across]
        sizes = self.total(np.abs(products))
        if not np.isfinite(8 * sizes).all():
            raise ProofError(TOO_LARGE)
        shift = np.ldexp(2.0, np.frexp(sizes)[1])[self.line]
        leading = (products + shift) - shift
        return self.total(leading) + self.total(products - leading), sizes

    def total(self, numbers: FloatArray) -> FloatArray:
        """Of one number for each non-zero, each line's sum."""
        return np.bincount(self.line, numbers, self.size).astype(np.float64, copy=False)

    def largest(self, sizes: FloatArray) -> FloatArray:
        """Of one size for each non-zero, each line's largest, or zero."""
        largest = np.zeros(self.size)
        np.maximum.at(largest, self.line, sizes)
        return largest

    def least(self, sizes: FloatArray) -> FloatArray:
        """Of one size for each non-zero, each line's least that is not zero, or inf."""
        least = np.full(self.size, np.inf)
        np.minimum.at(least, self.line, np.where(sizes > 0, sizes, np.inf))
        return least

    def unit(self, sizes: FloatArray) -> FloatArray:
        """1, or the nearest size if all of a line's lie to one side of it. A big M leaves it be."""
        return np.minimum(np.maximum(self.least(sizes), 1.0), self.largest(sizes))


class FloatModel:
    """The methods named `exact_...` sum in fractions, and round only their results."""

    def __init__(self, model: Model) -> None:
        self.model, terms = model, [row.terms for row in model.rows]
        row = np.repeat(np.arange(len(terms)), [len(row) for row in terms])
        column = np.fromiter(chain.from_iterable(terms), np.intp, len(row))
        value = _floats(chain.from_iterable(row.values() for row in terms))
        self.by_row = MatrixLines(len(terms), row, column, value)
        self.by_column = MatrixLines(len(model.variables), column, row, value)
        self.cost = np.zeros(len(model.variables))
        self.cost[list(model.objective)] = _floats(model.objective.values())
        self.constant = _floats([model.constant])[0]
        self.rows, self.columns = BoundArrays(model.rows), BoundArrays(model.variables)
        self.sign = 1.0 if model.sense == "max" else -1.0

        self.sizes = np.abs(value)
        self.row_largest = self.by_row.largest(self.sizes)
        self.row_unit = self.by_row.unit(self.sizes)
        costs = np.abs(self.cost[self.cost != 0])
        self.cost_unit = float(np.clip(1.0, costs.min(), costs.max())) if len(costs) else 0.0

    def exact_values(self, expressions: Sequence[Terms], x: FloatArray) -> FloatArray:
        values = sums.values_at(expressions, sums.CommonVector(x.tolist()))
        return _quotients(map(values.ratio, range(len(expressions))))

    def exact_room(self, x: FloatArray) -> tuple[FloatArray, FloatArray]:
        """How far each row is above its lower limit, and below its upper one."""
        rows = self.model.rows
        values = sums.values_at([row.terms for row in rows], sums.CommonVector(x.tolist()))
        minus = sums.RatioCache().minus
        above, below = np.full(len(rows), np.inf), np.full(len(rows), -np.inf)
        for room, limits in ((above, [r.lower for r in rows]), (below, [r.upper for r in rows])):
            finite = {i: limit for i, limit in enumerate(limits) if limit is not None}
            room[list(finite)] = _quotients(minus(values.ratio(i), finite[i]) for i in finite)
        return above, -below

    def exact_less_rows(self, terms: Terms, y: FloatArray) -> FloatArray:
        """The coefficients of `terms − Σ y_i · row_i`."""
        size = len(self.cost)
        values = sums.less_rows(terms, self.model.rows, sums.CommonVector(y.tolist()), size)
        return _quotients(map(values.ratio, range(size)))


def finite_array(values: Vector) -> FloatArray:
    array = np.array(values, dtype=np.float64)
    if not np.isfinite(array).all():
        raise ProofError("the certificate holds a number that is not finite")
    return array


def _quotients(ratios: Iterable[sums.Ratio]) -> FloatArray:
    try:
        return np.array([int(p) / int(q) for p, q in ratios], np.float64)
    except OverflowError:
        raise ProofError(TOO_LARGE) from None


def _floats(numbers: Iterable[Any], missing: float = 0.0) -> FloatArray:
    """The nearest doubles, with `missing` for None."""
    try:
        floats = sums.nearest_floats(numbers, missing)
        return np.fromiter(floats, np.float64, len(floats))
    except OverflowError:
        raise ProofError("the model holds a number too large for floating point") from None
