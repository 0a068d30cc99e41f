"""Carries a solution of the reduced problem back, by undoing the reductions in reverse order.

Every undo keeps three things true. A non-basic variable or row is at the limit that its status
names. Its reduced cost or dual value has the sign for that limit, if it had before. And the basis
gains one member with each row, so that it stays square and non-singular.

The certificates need no code of their own in the rules. Farkas multipliers are the dual values
for a cost of zero, and a ray is a point for limits of zero: each is undone as such.
"""

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.sparse.problem import Solution

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, AT_ZERO, BASIC, INF, floats, int8s
    from lpcli.sparse.presolve.matrix import END
    from lpcli.sparse.presolve.workspace import Workspace, cleaned


class Reduction:
    """What a rule must remember to undo its change, beyond what the workspace still holds."""

    def undo(self, work: Workspace, point: "Point") -> None:
        raise NotImplementedError


class Point:
    """A solution on its way back. A row that no undo speaks of is basic, with a dual value of 0."""

    def __init__(self, m: int, n: int, with_costs: bool, with_limits: bool) -> None:
        self.with_costs, self.with_limits = with_costs, with_limits
        self.x_array, self.y_array = np.zeros(n), np.zeros(m)
        self.reduced_cost_array = np.zeros(n)
        self.column_status_array = np.zeros(n, np.int8)
        self.row_status_array = np.zeros(m, np.int8)
        self.x, self.y = floats(self.x_array), floats(self.y_array)
        self.reduced_cost = floats(self.reduced_cost_array)
        self.column_status = int8s(self.column_status_array)
        self.row_status = int8s(self.row_status_array)

    def limit(self, value: float) -> float:
        """A limit as this point sees it: for a ray, every finite one is zero."""
        return value if self.with_limits or abs(value) == INF else 0.0

    def price(self, work: Workspace, j: int) -> float:
        """The reduced cost of column j, as it stood when it was removed."""
        columns = work.columns
        total = work.cost[j] if self.with_costs else 0.0
        magnitude, entry = abs(total), columns.first[j]
        while entry != END:
            term = work.value[entry] * self.y[columns.across[entry]]
            total -= term
            magnitude += abs(term)
            entry = columns.next[entry]
        return cleaned(total, magnitude)

    def slack(self, work: Workspace, entry: int, limit: float) -> float:
        """`limit` less the activity of the removed or copied row that starts with `entry`."""
        total = self.limit(limit)
        magnitude = abs(total)
        while entry != END:
            term = work.value[entry] * self.x[work.rows.across[entry]]
            total -= term
            magnitude += abs(term)
            entry = work.rows.next[entry]
        return cleaned(total, magnitude)

    def place(self, j: int, status: int, lower: float, upper: float) -> None:
        """Make variable j non-basic."""
        self.column_status[j] = status
        self.x[j] = 0.0 if status == AT_ZERO else self.limit(lower if status == AT_LOWER else upper)

    def undo_history(self, work: Workspace) -> None:
        for reduction in reversed(work.history):
            reduction.undo(work, self)


def resting_status(lower: float, upper: float) -> int:
    """The non-basic status that keeps a variable nearest to zero."""
    if lower == -INF and upper == INF:
        return AT_ZERO
    return AT_LOWER if abs(lower) <= abs(upper) else AT_UPPER


def pressed_side(status: int, dual: float) -> int:
    """The limit that a dual value or reduced cost belongs to, or BASIC for neither.

    Under Farkas multipliers a basic variable has one too, if it is out of its bounds.
    """
    if status != BASIC or dual == 0.0:
        return status
    return AT_LOWER if dual > 0.0 else AT_UPPER


def scaled_side(side: int, factor: float) -> int:
    """The limit that a quantity is at, when `factor` times it is at `side`."""
    return side if factor > 0.0 else AT_LOWER + AT_UPPER - side


def restore(work: Workspace, solution: Solution) -> Solution:
    status = "infeasible" if work.impossible_row != END else solution.status
    m, n = work.rows.count, work.columns.count
    point = Point(m, n, status != "infeasible", True)
    if work.impossible_row != END:
        point.y[work.impossible_row] = work.impossible_sign
        for j in range(work.columns.count):
            if not work.columns.removed[j]:
                lower, upper = work.lower[j], work.upper[j]
                point.place(j, resting_status(lower, upper), lower, upper)
    else:
        _scatter(work, solution, point)
    _settle_sides(work, point)
    point.undo_history(work)

    ray = None
    if status == "unbounded" and solution.ray is not None:
        direction = Point(m, n, False, False)
        _scatter(work, solution._replace(x=solution.ray), direction)
        direction.y_array[:] = 0.0
        direction.column_status_array[:] = direction.row_status_array[:] = BASIC
        direction.undo_history(work)
        ray = direction.x_array
    statuses = point.column_status_array, point.row_status_array
    return Solution(status, point.x_array, point.y_array, *statuses, ray)


def _scatter(work: Workspace, solution: Solution, point: Point) -> None:
    """Give the rows and columns of the reduced problem their original numbers."""
    vectors: list[NDArray[Any]] = [np.ascontiguousarray(part) for part in solution[1:5]]
    if [len(part) for part in vectors] != [work.columns.remaining, work.rows.remaining] * 2:
        raise ValueError("the solution is not one of the reduced problem")
    x, y = floats(vectors[0]), floats(vectors[1])
    column_status, row_status = int8s(vectors[2]), int8s(vectors[3])
    k = 0
    for j in range(work.columns.count):
        if not work.columns.removed[j]:
            point.x[j], point.column_status[j] = x[k], column_status[k]
            k += 1
    k = 0
    for i in range(work.rows.count):
        if not work.rows.removed[i]:
            point.y[i], point.row_status[i] = y[k], row_status[k]
            k += 1


def _settle_sides(work: Workspace, point: Point) -> None:
    """Find the reduced costs, and let their signs choose the status where a solver need not have.

    That is where the two limits are equal, and everywhere under Farkas multipliers.
    """
    farkas = not point.with_costs
    for i in range(work.rows.count):
        if point.row_status[i] == BASIC:
            if not farkas:
                point.y[i] = 0.0
        elif farkas or work.is_equation(i):
            lower, upper = work.row_lower[i], work.row_upper[i]
            point.row_status[i] = _side_for(point.y[i], point.row_status[i], lower, upper)
    for j in range(work.columns.count):
        status, lower, upper = point.column_status[j], work.lower[j], work.upper[j]
        if work.columns.removed[j] or (status == BASIC and not farkas):
            continue
        point.reduced_cost[j] = point.price(work, j)
        if status != BASIC and (farkas or lower == upper):
            point.place(j, _side_for(point.reduced_cost[j], status, lower, upper), lower, upper)


def _side_for(dual: float, status: int, lower: float, upper: float) -> int:
    if dual > 0.0 and lower > -INF:
        return AT_LOWER
    if dual < 0.0 and upper < INF:
        return AT_UPPER
    return status
