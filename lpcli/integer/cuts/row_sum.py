"""A weighted sum of an LP's rows, and the cut that is made from it, with their rounding errors.

A row's activity is a variable too, number n + i, so the sum is an equation, `sum = 0`. A cut is
derived in the distances t ≥ 0 of the variables from their `origin`, which is one of their bounds.
"""

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.integer.cuts.pool import CutRow, by_rows
from lpcli.integer.finite_bounds import Box
from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.integer.cuts.sums import EPSILON, ErrorSum
    from lpcli.sparse.arrays import INF, Memory, floats, int8s, ints

SPREAD = 1e6  # between the coefficients of a cut


class RowSum:
    """`cut` holds `terms ≤ constant`. `start`, `column` and `value` are the matrix by rows."""

    def __init__(
        self, lp: Problem, whole: NDArray[np.bool_], box: Box, values: NDArray[np.float64]
    ) -> None:
        """`whole` marks the variables and the first rows that are whole at every integer point."""
        self.n, size = len(lp.cost), len(values)
        self.memory = memory = Memory()
        whole = np.append(whole, np.zeros(size - len(whole), bool))
        lower = np.append(np.where(np.isinf(lp.lower), box.lower, lp.lower), lp.row_lower)
        upper = np.append(np.where(np.isinf(lp.upper), box.upper, lp.upper), lp.row_upper)
        self.fixed = int8s(memory.keep((lower == upper).astype(np.int8)))
        # The bounds were rounded from fractions, perhaps inwards.
        lower, upper = lower - EPSILON * np.abs(lower), upper + EPSILON * np.abs(upper)
        self.lower = floats(memory.keep(np.where(whole, np.ceil(lower), lower)))
        self.upper = floats(memory.keep(np.where(whole, np.floor(upper), upper)))
        self.whole, self.x = int8s(memory.keep(whole.astype(np.int8))), floats(memory.keep(values))
        self.by_rows = starts, columns, entries = by_rows(lp)
        self.start, self.column, self.value = ints(starts), ints(columns), floats(entries)
        self.sum, self.cut = ErrorSum(size), ErrorSum(self.n)
        self.from_upper = memory.int8s(size)

    def add_row(self, i: int, weight: float) -> None:
        self.sum.add(self.n + i, -weight)
        for e in range(self.start[i], self.start[i + 1]):
            self.sum.add(self.column[e], weight * self.value[e])

    def add_to_cut(self, j: int, coefficient: float) -> None:
        """Add `coefficient · (variable j − its origin)`, in the model's own variables."""
        self.cut.add(self.cut.constant, coefficient * self.origin(j))
        if j < self.n:
            self.cut.add(j, coefficient)
        elif coefficient != 0.0:
            for e in range(self.start[j - self.n], self.start[j - self.n + 1]):
                self.cut.add(self.column[e], coefficient * self.value[e])

    def tidied(self) -> CutRow | None:
        """A cut that follows from `cut`, whatever its errors, and has no tiny coefficient.

        A coefficient changes only in a direction that a bound can make up for.
        """
        cut, least = self.cut, 0.0
        for k in range(cut.count):
            least = max(least, abs(cut.value[cut.index[k]]) / SPREAD)
        columns, values = [], []
        for k in range(cut.count):
            j = cut.index[k]
            safe_way = 1.0 * (self.lower[j] == -INF) - 1.0 * (self.upper[j] == INF)
            value = cut.value[j] + 2.0 * cut.error(j) * safe_way
            if abs(value) < least:
                value = safe_way * least if value * safe_way > 0.0 else 0.0
            change, error = value - cut.value[j], cut.error(j)
            cut.add(cut.constant, max(self.most(j, change - error), self.most(j, change + error)))
            if value != 0.0:
                columns.append(j)
                values.append(value)
        limit = cut.value[cut.constant] + 2.0 * cut.error(cut.constant)
        if not (least > 1e-100 and abs(limit) < 1e100):
            return None
        return CutRow(np.array(columns, np.int32), np.array(values), limit)

    def most(self, j: int, factor: float) -> float:
        """The most that `factor` times variable j can be."""
        return 0.0 if factor == 0.0 else factor * (self.upper[j] if factor > 0.0 else self.lower[j])

    def origin(self, j: int) -> float:
        return self.upper[j] if self.from_upper[j] else self.lower[j]

    def distance(self, j: int) -> float:
        return abs(self.x[j] - self.origin(j))

    def slope(self, j: int, scale: float) -> float:
        """The coefficient of j's distance in `scale · sum`."""
        return scale * (-self.sum.value[j] if self.from_upper[j] else self.sum.value[j])

    def least_slope(self, j: int, scale: float) -> float:
        return self.slope(j, scale) - 2.0 * abs(scale) * self.sum.error(j)
