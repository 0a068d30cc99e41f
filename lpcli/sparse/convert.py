"""From the exact model to arrays of doubles."""

from collections.abc import Sequence
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.errors import OptionError
from lpcli.model import Model, Row, Terms, Variable
from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.core.fraction_slots import nearest_float
    from lpcli.sparse.arrays import INF, Memory, floats, ints

SLOTS = 1021
OUT_OF_RANGE = "the model has a number beyond the range of floating point: use other units"


def problem_of(model: Model) -> Problem:
    """The model in floating point, a maximum negated. Raises OptionError if a number won't fit."""
    n = len(model.variables)
    try:
        matrix = columns_of(model.rows, n)
        cost, offset = costs_of(model.objective, n), float_in_range(model.constant)
        bounds = (*bounds_of(model.variables), *bounds_of(model.rows))
    except OverflowError:
        raise OptionError(OUT_OF_RANGE) from None
    if model.sense == "max":
        cost, offset = 0.0 - cost, -offset
    return Problem(*matrix, cost, *bounds, offset)


def float_in_range(number: Any) -> float:
    """The nearest double. Raises OverflowError if that is infinite, or zero for a non-zero."""
    nearest = nearest_float(number)
    if nearest == 0.0 and number:
        raise OverflowError
    return nearest


class FloatCache:
    """`float_in_range`, for the many numbers of a model that are one object."""

    def __init__(self) -> None:
        self.numbers: list[Any] = [None] * SLOTS
        self.memory = Memory()
        self.nearest = self.memory.floats(SLOTS)

    def of(self, number: Any) -> float:
        """The nearest double. Raises OptionError if the number is out of range."""
        slot = id(number) // 16 % SLOTS
        if self.numbers[slot] is not number:
            self.nearest[slot] = float_in_range(number)
            self.numbers[slot] = number
        return self.nearest[slot]


def costs_of(objective: Terms, n: int) -> NDArray[np.float64]:
    """The objective as a dense array of n costs."""
    array = np.zeros(n)
    cost, cache = floats(array), FloatCache()
    for j, coefficient in objective.items():
        if not 0 <= j < n:
            raise IndexError(f"the objective names variable {j} of {n}")
        cost[j] = cache.of(coefficient)
    return array


def columns_of(
    rows: Sequence[Row], n: int
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    """The rows' coefficients by column: the `start`, `row` and `value` of a Problem."""
    all_terms = [row.terms for row in rows]
    start_array = np.zeros(n + 1, np.int32)
    start = ints(start_array)
    for terms in all_terms:
        for j in terms:
            if not 0 <= j < n:
                raise IndexError(f"a row names variable {j} of {n}")
            start[j + 1] += 1
    for j in range(n):
        start[j + 1] += start[j]

    next_array = start_array.copy()
    index_array, value_array = np.empty(start[n], np.int32), np.empty(start[n])
    next_free, index, value = ints(next_array), ints(index_array), floats(value_array)
    cache = FloatCache()
    for i, terms in enumerate(all_terms):
        for j, coefficient in terms.items():
            index[next_free[j]] = i
            value[next_free[j]] = cache.of(coefficient)
            next_free[j] += 1
    return start_array, index_array, value_array


def bounds_of(
    items: Sequence[Row] | Sequence[Variable],
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The lower and the upper bounds, with ±inf for a missing one."""
    lower_array, upper_array = np.empty(len(items)), np.empty(len(items))
    lower, upper = floats(lower_array), floats(upper_array)
    cache = FloatCache()
    for k in range(len(items)):
        low, high = items[k].lower, items[k].upper
        lower[k] = -INF if low is None else cache.of(low)
        upper[k] = INF if high is None else cache.of(high)
    return lower_array, upper_array
