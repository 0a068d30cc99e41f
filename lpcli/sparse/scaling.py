"""Scaling by powers of two, which changes no digit, so that one tolerance suits every number."""

from typing import NamedTuple

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.sparse.arrays import INF, Floats, Memory, floats, ints, sqrt

MAX_PASSES = 20


class Scaling(NamedTuple):
    """Variable j is `unit[j]` times its scaled self, for the columns and then the rows' logicals.
    The objective, without its offset, is `cost_unit` times the scaled one."""

    unit: NDArray[np.float64]
    cost_unit: float


@np.errstate(all="ignore")  # what overflows here spoils the answer, which is then rejected
def scaled(problem: Problem, enabled: bool = True) -> tuple[Problem, Scaling]:
    """The problem with its matrix, costs and bounds near 1, and the units that lead back."""
    n = len(problem.cost)
    unit, value = np.ones(n + len(problem.row_lower)), np.empty(len(problem.value))
    if not enabled:
        return problem, Scaling(unit, 1.0)
    scaler = Scaler(problem, unit[:n], unit[n:])
    scaler.balance()
    scaler.apply(floats(value))
    unit[n:] = 1.0 / unit[n:]

    cost = problem.cost * unit[:n]
    bounds = np.concatenate((problem.lower, problem.row_lower, problem.upper, problem.row_upper))
    lower, upper = bounds = bounds.reshape(2, -1) / unit
    cost_unit, bound_unit = unit_of(cost), unit_of(bounds)
    cost /= cost_unit
    bounds /= bound_unit
    limits = lower[:n], upper[:n], lower[n:], upper[n:]
    result = Problem(problem.start, problem.row, value, cost, *limits)
    return result, Scaling(unit * bound_unit, cost_unit * bound_unit)


class Scaler:
    """Finds the factors `by_row` and `by_column` that the matrix is multiplied by."""

    def __init__(
        self, problem: Problem, by_column: NDArray[np.float64], by_row: NDArray[np.float64]
    ) -> None:
        self.m, self.n = len(by_row), len(by_column)
        self.start, self.row = ints(problem.start), ints(problem.row)
        self.value = floats(problem.value)
        self.by_row, self.by_column = floats(by_row), floats(by_column)
        self.memory = Memory()
        self.least, self.most = self.memory.floats(self.m), self.memory.floats(self.m)

    def balance(self) -> None:
        """Set the factors: geometric scaling while it helps much, then largest entries near 1."""
        spread = self.measure_rows()
        for _ in range(MAX_PASSES):
            for i in range(self.m):
                if self.most[i] > 0.0:
                    self.by_row[i] = 1.0 / (sqrt(self.least[i]) * sqrt(self.most[i]))
            self.scale_columns(False)
            before, spread = spread, self.measure_rows()
            if spread > 0.5 * before:
                break
        for i in range(self.m):
            self.by_row[i] = power_of_two(1.0 / self.most[i]) if self.most[i] > 0.0 else 1.0
        self.scale_columns(True)

    def measure_rows(self) -> float:
        """Set each row's `least` and `most`, before its own factor. Return the largest ratio."""
        row, least, most = self.row, self.least, self.most
        for i in range(self.m):
            least[i], most[i] = INF, 0.0
        for j in range(self.n):
            for e in range(self.start[j], self.start[j + 1]):
                size = abs(self.value[e]) * self.by_column[j]
                if size > 0.0:
                    least[row[e]], most[row[e]] = min(least[row[e]], size), max(most[row[e]], size)
        largest = 1.0
        for i in range(self.m):
            largest = max(largest, most[i] / least[i])
        return largest

    def scale_columns(self, to_largest: bool) -> None:
        """Set `by_column` to bring the largest entry, or the extremes' geometric mean, to 1."""
        for j in range(self.n):
            smallest, largest = INF, 0.0
            for e in range(self.start[j], self.start[j + 1]):
                size = abs(self.value[e]) * self.by_row[self.row[e]]
                if size > 0.0:
                    smallest, largest = min(smallest, size), max(largest, size)
            if largest == 0.0:
                self.by_column[j] = 1.0
            elif to_largest:
                self.by_column[j] = power_of_two(1.0 / largest)
            else:
                self.by_column[j] = 1.0 / (sqrt(smallest) * sqrt(largest))

    def apply(self, result: Floats) -> None:
        """Write the scaled entries to `result`."""
        for j in range(self.n):
            for e in range(self.start[j], self.start[j + 1]):
                result[e] = self.value[e] * self.by_row[self.row[e]] * self.by_column[j]


def unit_of(numbers: NDArray[np.float64]) -> float:
    """A power of two to divide by: near the median if that is below 1, else the least number or 1.
    Any share of the large ones may stand for infinity, so they must not shrink the others."""
    sizes = np.abs(numbers)
    sizes = sizes[(sizes > 0.0) & (sizes < INF)]
    if len(sizes) == 0:
        return 1.0
    middle = (len(sizes) - 1) // 2
    sizes.partition((0, middle))
    return power_of_two(min(sizes[middle], max(sizes[0], 1.0)))


def power_of_two(x: float) -> float:
    """The power of two nearest to x by ratio, within about 10^±150."""
    power = 1.0
    while power < 0.7071 * x and power < 1e150:
        power *= 2.0
    while power > 1.4143 * x and power > 1e-150:
        power *= 0.5
    return power
