"""The problem while it is being reduced, and the history that postsolve will undo."""

from typing import TYPE_CHECKING

import cython
import numpy as np

from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.sparse.arrays import INF, floats, ints
    from lpcli.sparse.presolve.matrix import END, Matrix

    if TYPE_CHECKING:
        from lpcli.sparse.presolve.postsolve import Reduction


def tolerance(magnitude: float) -> float:
    """How far a sum of terms this large may miss a limit and still be said to meet it.

    It is relative, so that the rules do the same however the model is scaled, and it allows for
    rounding only: a model that misses feasibility by a hair is the simplex's to judge.
    """
    return min(1e-13 * magnitude, 1e-9)


def cleaned(total: float, magnitude: float) -> float:
    """A sum of terms this large, or zero where they have cancelled but for rounding."""
    return 0.0 if abs(total) <= 1e-14 * magnitude else total


class Workspace(Matrix):
    """Rows and columns keep their numbers throughout. A removed one keeps its cost and limits."""

    def __init__(self, m: int, n: int, nonzeros: int) -> None:
        Matrix.__init__(self, m, n, min(3 * nonzeros + 100, 2**31 - 1))
        memory = self.memory
        self.cost, self.offset = memory.floats(n), 0.0
        self.lower, self.upper = memory.floats(n), memory.floats(n)
        self.row_lower, self.row_upper = memory.floats(m), memory.floats(m)
        # The largest term that has gone into each row's limits, and into each cost. What is left
        # of them is no more accurate than that term was.
        self.shifted, self.cost_shifted = memory.floats(m), memory.floats(n)
        self.history: list[Reduction] = []
        self.impossible_row, self.impossible_sign = END, 0.0  # and its Farkas multiplier
        self.effort_limit = 200 * nonzeros + 10_000

        # The least and greatest activity of each row, at 2i and 2i + 1: the sum of the finite
        # terms, the sum of their magnitudes, and the number of infinite ones.
        self.activity = memory.floats(2 * m)
        self.magnitude = memory.floats(2 * m)
        self.infinities = memory.ints(2 * m)

    def load(self, problem: Problem) -> bool:
        """Copy the problem in. Give up on limits that cross: the rules assume that none do."""
        self.offset = problem.offset
        row_lower, row_upper = floats(problem.row_lower), floats(problem.row_upper)
        for i in range(self.rows.count):
            if row_lower[i] > row_upper[i]:
                return False
            self.row_lower[i], self.row_upper[i] = (
                self.noted(row_lower[i]),
                self.noted(row_upper[i]),
            )
        cost, lower, upper = floats(problem.cost), floats(problem.lower), floats(problem.upper)
        start, row, value = ints(problem.start), ints(problem.row), floats(problem.value)
        for j in range(self.columns.count - 1, -1, -1):
            if lower[j] > upper[j]:
                return False
            self.cost[j] = self.noted(cost[j])
            self.lower[j], self.upper[j] = self.noted(lower[j]), self.noted(upper[j])
            for p in range(start[j + 1] - 1, start[j] - 1, -1):
                if value[p] != 0.0:
                    self.append(row[p], j, self.noted(value[p]))
        return True

    def is_finished(self) -> bool:
        """Whether to stop. The limit on effort keeps the time linear in the non-zeros."""
        return (
            self.impossible_row != END or self.effort > self.effort_limit or self.nears_overflow()
        )

    def nears_overflow(self) -> bool:
        """Whether the numbers have grown so that their products, and so this work, are in doubt."""
        return self.peak > 1e75

    def noted(self, number: float) -> float:
        if abs(number) < INF:
            self.peak = max(self.peak, abs(number))
        return number

    def is_equation(self, i: int) -> bool:
        return self.row_lower[i] == self.row_upper[i]

    def blocks(self, entry: int, direction: float) -> bool:
        """Whether the entry's row has a limit in the way of its variable's moving up or down."""
        i = self.columns.across[entry]
        if (self.value[entry] > 0.0) == (direction > 0.0):
            return self.row_upper[i] < INF
        return self.row_lower[i] > -INF

    def set_bounds(self, j: int, lower: float, upper: float) -> None:
        self.lower[j], self.upper[j] = lower, upper
        self.effort += self.columns.size[j]
        self.columns.touch(j)
        self.columns.touch_crossing(j, self.rows)

    def set_limits(self, i: int, lower: float, upper: float) -> None:
        self.row_lower[i], self.row_upper[i] = lower, upper
        self.effort += self.rows.size[i]
        self.rows.touch(i)
        self.rows.touch_crossing(i, self.columns)

    def shift_row(self, i: int, constant: float, magnitude: float) -> None:
        """Move a constant, made of terms up to `magnitude`, from row i over to its limits."""
        if constant != 0.0:
            self.shifted[i] = max(self.shifted[i], magnitude, abs(constant))
            self.peak = max(self.peak, self.shifted[i])
            self.row_lower[i] = cleaned(self.row_lower[i] - constant, self.shifted[i])
            self.row_upper[i] = cleaned(self.row_upper[i] - constant, self.shifted[i])

    def shift_cost(self, j: int, amount: float, magnitude: float) -> None:
        """Take an amount, made of terms up to `magnitude`, from the cost of column j."""
        self.cost_shifted[j] = max(self.cost_shifted[j], magnitude, abs(amount))
        self.peak = max(self.peak, self.cost_shifted[j])
        self.cost[j] = cleaned(self.cost[j] - amount, self.cost_shifted[j])

    def measure_activity(self, i: int) -> None:
        """Bring the row's activity up to date: afresh, since updates would gather error."""
        rows = self.rows
        if not rows.stale[i]:
            return
        rows.stale[i] = False
        self.effort += rows.size[i]
        least = greatest = 0.0
        least_magnitude = greatest_magnitude = self.shifted[i]
        least_infinities = greatest_infinities = 0
        entry = rows.first[i]
        while entry != END:
            a, j = self.value[entry], rows.across[entry]
            at_lower, at_upper = a * self.lower[j], a * self.upper[j]
            low, high = min(at_lower, at_upper), max(at_lower, at_upper)
            if low == -INF:
                least_infinities += 1
            else:
                least += low
                least_magnitude += abs(low)
            if high == INF:
                greatest_infinities += 1
            else:
                greatest += high
                greatest_magnitude += abs(high)
            entry = rows.next[entry]
        self.activity[2 * i], self.activity[2 * i + 1] = least, greatest
        self.magnitude[2 * i], self.magnitude[2 * i + 1] = least_magnitude, greatest_magnitude
        self.infinities[2 * i] = least_infinities
        self.infinities[2 * i + 1] = greatest_infinities

    def room(self, i: int, end: int, limit: float) -> float:
        """`limit` less the row's least (end 0) or greatest (end 1) activity; 0 if they meet."""
        k = 2 * i + end
        if self.infinities[k]:
            if abs(limit) == INF and (limit > 0.0) == (end == 1):
                return 0.0
            return -INF if end else INF
        room = limit - self.activity[k]
        return 0.0 if abs(room) <= tolerance(self.magnitude[k]) else room

    def remainder(self) -> Problem:
        """The rows and columns that have not been removed, in their order."""
        rows, columns = self.rows, self.columns
        m, n = rows.remaining, columns.remaining
        start_array, place_array = np.zeros(n + 1, np.int32), np.empty(columns.count, np.int32)
        column_data, row_data = np.empty((3, n)), np.empty((2, m))
        start, place = ints(start_array), ints(place_array)
        cost, lower, upper = floats(column_data[0]), floats(column_data[1]), floats(column_data[2])
        k = 0
        for j in range(columns.count):
            if not columns.removed[j]:
                cost[k], lower[k], upper[k] = self.cost[j], self.lower[j], self.upper[j]
                place[j], start[k + 1] = start[k], start[k] + columns.size[j]
                k += 1

        row_array, value_array = np.empty(start[n], np.int32), np.empty(start[n])
        row, value = ints(row_array), floats(value_array)
        row_lower, row_upper = floats(row_data[0]), floats(row_data[1])
        k = 0
        for i in range(rows.count):
            if not rows.removed[i]:
                row_lower[k], row_upper[k] = self.row_lower[i], self.row_upper[i]
                entry = rows.first[i]
                while entry != END:
                    j = rows.across[entry]
                    row[place[j]], value[place[j]] = k, self.value[entry]
                    place[j] += 1
                    entry = rows.next[entry]
                k += 1
        vectors = column_data[0], column_data[1], column_data[2], row_data[0], row_data[1]
        return Problem(start_array, row_array, value_array, *vectors, self.offset)
