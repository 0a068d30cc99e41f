"""The problem while it is being reduced, and the history that postsolve will undo."""

import cython
import numpy as np

from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.sparse.arrays import INF, floats, ints
    from lpcli.sparse.presolve.linked import END, LinkedProblem, drop_roundoff
    from lpcli.sparse.presolve.reduction import Reduction


def tolerance(magnitude: float) -> float:
    """How far a sum of terms this large may miss a limit and still be said to meet it.

    It is relative, so that the rules do the same however the model is scaled, and it allows for
    rounding only: a model that misses feasibility narrowly is the simplex's to judge.
    """
    return min(1e-13 * magnitude, 1e-9)


class Workspace(LinkedProblem):
    """The problem with what the rules need: activities, error scales, a budget and the history."""

    def __init__(self, m: int, n: int, nonzeros: int) -> None:
        LinkedProblem.__init__(self, m, n, min(3 * nonzeros + 100, 2**31 - 1))
        memory = self.memory
        # The largest term that has gone into each row's limits, and into each cost. What is left
        # of them is no more accurate than that term was.
        self.limit_scale, self.cost_scale = memory.floats(m), memory.floats(n)
        self.history: list[Reduction] = []
        self.infeasible_row, self.farkas_sign = END, 0.0
        self.budget = 200 * nonzeros + 10_000

        # The least and greatest activity of each row, at 2i and 2i + 1: the sum of the finite
        # terms, the sum of their magnitudes, and the number of infinite ones.
        self.activity = memory.floats(2 * m)
        self.magnitude = memory.floats(2 * m)
        self.infinities = memory.ints(2 * m)

    def load(self, problem: Problem) -> bool:
        """Copy the problem in. False if some limits cross: the rules assume that none do."""
        self.offset = problem.offset
        row_lower, row_upper = floats(problem.row_lower), floats(problem.row_upper)
        for i in range(self.rows.count):
            if row_lower[i] > row_upper[i]:
                return False
            self.row_lower[i] = self.track_peak(row_lower[i])
            self.row_upper[i] = self.track_peak(row_upper[i])
        cost, lower, upper = floats(problem.cost), floats(problem.lower), floats(problem.upper)
        start, row, value = ints(problem.start), ints(problem.row), floats(problem.value)
        for j in range(self.columns.count - 1, -1, -1):
            if lower[j] > upper[j]:
                return False
            self.cost[j] = self.track_peak(cost[j])
            self.lower[j], self.upper[j] = self.track_peak(lower[j]), self.track_peak(upper[j])
            for p in range(start[j + 1] - 1, start[j] - 1, -1):
                if value[p] != 0.0:
                    self.append(row[p], j, self.track_peak(value[p]))
        return True

    def is_finished(self) -> bool:
        """Whether to stop: infeasible, near overflow, or over the budget that keeps time linear."""
        return self.infeasible_row != END or self.effort > self.budget or self.nears_overflow()

    def nears_overflow(self) -> bool:
        """Whether a number has grown so large that products may have overflowed."""
        return self.peak > 1e75

    def track_peak(self, number: float) -> float:
        """Return the number, having raised `peak` to its magnitude if it is finite."""
        if abs(number) < INF:
            self.peak = max(self.peak, abs(number))
        return number

    def is_equation(self, i: int) -> bool:
        """Whether the two limits of row i are equal."""
        return self.row_lower[i] == self.row_upper[i]

    def blocks(self, entry: int, direction: float) -> bool:
        """Whether the entry's row has a limit in the way of its variable's moving up or down."""
        i = self.columns.across[entry]
        if (self.value[entry] > 0.0) == (direction > 0.0):
            return self.row_upper[i] < INF
        return self.row_lower[i] > -INF

    def set_bounds(self, j: int, lower: float, upper: float) -> None:
        """Sets those of column j, and marks it and its rows as changed."""
        self.lower[j], self.upper[j] = lower, upper
        self.effort += self.columns.size[j]
        self.columns.touch(j)
        self.columns.touch_crossing(j, self.rows)

    def set_limits(self, i: int, lower: float, upper: float) -> None:
        """Sets those of row i, and marks it and its columns as changed."""
        self.row_lower[i], self.row_upper[i] = lower, upper
        self.effort += self.rows.size[i]
        self.rows.touch(i)
        self.rows.touch_crossing(i, self.columns)

    def shift_row(self, i: int, constant: float, magnitude: float) -> None:
        """Move a constant, made of terms up to `magnitude`, from row i over to its limits."""
        if constant != 0.0:
            self.limit_scale[i] = max(self.limit_scale[i], magnitude, abs(constant))
            self.peak = max(self.peak, self.limit_scale[i])
            self.row_lower[i] = drop_roundoff(self.row_lower[i] - constant, self.limit_scale[i])
            self.row_upper[i] = drop_roundoff(self.row_upper[i] - constant, self.limit_scale[i])

    def shift_cost(self, j: int, amount: float, magnitude: float) -> None:
        """Take an amount, made of terms up to `magnitude`, from the cost of column j."""
        self.cost_scale[j] = max(self.cost_scale[j], magnitude, abs(amount))
        self.peak = max(self.peak, self.cost_scale[j])
        self.cost[j] = drop_roundoff(self.cost[j] - amount, self.cost_scale[j])

    def measure_activity(self, i: int) -> None:
        """Recompute row i's `activity`, `magnitude` and `infinities` if it is stale."""
        rows = self.rows
        if not rows.stale[i]:
            return
        rows.stale[i] = False
        self.effort += rows.size[i]
        least = greatest = 0.0
        least_magnitude = greatest_magnitude = self.limit_scale[i]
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

    def slack(self, i: int, end: int, limit: float) -> float:
        """`limit` less the row's least (end 0) or greatest (end 1) activity; 0 if they meet."""
        k = 2 * i + end
        if self.infinities[k]:
            if abs(limit) == INF and (limit > 0.0) == (end == 1):
                return 0.0
            return -INF if end else INF
        slack = limit - self.activity[k]
        return 0.0 if abs(slack) <= tolerance(self.magnitude[k]) else slack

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
