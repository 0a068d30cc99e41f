"""Scaling by powers of two, which changes no digit, so that one tolerance suits every number."""

from typing import NamedTuple

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.sparse.arrays import INF, Floats, Memory, floats, ints, sqrt

PASSES = 4


class Scaling(NamedTuple):
    """Variable j is `unit[j]` times the scaled one, for the columns and then the rows' logicals.
    The objective is `cost_unit` times the scaled one."""

    unit: NDArray[np.float64]
    cost_unit: float


def scaled(problem: Problem, enabled: bool) -> tuple[Problem, Scaling]:
    m, n = len(problem.row_lower), len(problem.cost)
    row_scale, column_scale = np.ones(m), np.ones(n)
    if enabled:
        balance(problem, floats(row_scale), floats(column_scale))
    value_array = np.empty(len(problem.value))
    start, row, given, value = (
        ints(problem.start),
        ints(problem.row),
        floats(problem.value),
        floats(value_array),
    )
    by_row, by_column = floats(row_scale), floats(column_scale)
    for j in range(n):
        for e in range(start[j], start[j + 1]):
            value[e] = given[e] * by_row[row[e]] * by_column[j]
    cost = problem.cost * column_scale
    bounds = [problem.lower / column_scale, problem.upper / column_scale]
    bounds += [problem.row_lower * row_scale, problem.row_upper * row_scale]
    cost_unit = typical([cost]) if enabled else 1.0
    bound_unit = typical(bounds) if enabled else 1.0
    if 1.0 <= bound_unit <= 1024.0:
        bound_unit = 1.0
    lower, upper, row_lower, row_upper = [bound / bound_unit for bound in bounds]
    unit = np.concatenate((column_scale, 1.0 / row_scale)) * bound_unit
    return (
        Problem(
            problem.start,
            problem.row,
            value_array,
            cost / cost_unit,
            lower,
            upper,
            row_lower,
            row_upper,
        ),
        Scaling(unit, cost_unit * bound_unit),
    )


def balance(problem: Problem, row_scale: Floats, column_scale: Floats) -> None:
    """Bring the geometric mean of each line's extremes to 1, and then each column's largest."""
    m, n = len(problem.row_lower), len(problem.cost)
    start, row, value = ints(problem.start), ints(problem.row), floats(problem.value)
    memory = Memory()
    least, most = memory.floats(m), memory.floats(m)
    for _ in range(PASSES):
        for i in range(m):
            least[i], most[i] = INF, 0.0
        for j in range(n):
            for e in range(start[j], start[j + 1]):
                size = abs(value[e]) * column_scale[j]
                least[row[e]], most[row[e]] = min(least[row[e]], size), max(most[row[e]], size)
        for i in range(m):
            if least[i] > 0.0 and most[i] > 0.0:
                row_scale[i] = 1.0 / (sqrt(least[i]) * sqrt(most[i]))
        for j in range(n):
            smallest, largest = INF, 0.0
            for e in range(start[j], start[j + 1]):
                size = abs(value[e]) * row_scale[row[e]]
                smallest, largest = min(smallest, size), max(largest, size)
            if smallest > 0.0 and largest > 0.0:
                column_scale[j] = 1.0 / (sqrt(smallest) * sqrt(largest))
    for i in range(m):
        row_scale[i] = power_of_two(row_scale[i])
    for j in range(n):
        largest = 0.0
        for e in range(start[j], start[j + 1]):
            largest = max(largest, abs(value[e]) * row_scale[row[e]])
        column_scale[j] = power_of_two(1.0 / largest) if largest > 0.0 else 1.0


def typical(arrays: list[NDArray[np.float64]]) -> float:
    """The power of two nearest to the median size of the finite non-zeros."""
    sizes = np.abs(np.concatenate(arrays))
    sizes = sizes[(sizes > 0.0) & (sizes < INF)]
    if len(sizes) == 0:
        return 1.0
    sizes.partition(len(sizes) // 2)
    return power_of_two(sizes[len(sizes) // 2])


def power_of_two(x: float) -> float:
    """The nearest one, by ratio."""
    power = 1.0
    while power < 0.7071 * x and power < 1e150:
        power *= 2.0
    while power > 1.4143 * x and power > 1e-150:
        power *= 0.5
    return power
