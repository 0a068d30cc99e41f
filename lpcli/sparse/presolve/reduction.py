"""The record of one reduction, and the solution that its undo works on.

Every undo keeps three things true. A non-basic variable or row is at the limit that its status
names. Its reduced cost or dual value has the sign for that limit, if it had before. And the basis
gains one member with each row, so that it stays square and non-singular.

The certificates need no code of their own in the rules. Farkas multipliers are the dual values
for a cost of zero, and a ray is a point for limits of zero: each is undone as such.
"""

import cython
import numpy as np

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, AT_ZERO, BASIC, INF, floats, int8s
    from lpcli.sparse.presolve.linked import END, LinkedProblem, drop_roundoff


class Reduction:
    """What a rule must remember to undo its change, beyond what the workspace still holds."""

    def undo(self, work: LinkedProblem, point: "RestoredPoint") -> None:
        """Turn a solution of the problem after this reduction into one of that before it."""
        raise NotImplementedError


class RestoredPoint:
    """A solution during postsolve. A row that no undo sets is basic, with a dual value of 0."""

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
        """A limit as it applies to this point: for a ray, every finite one is zero."""
        return value if self.with_limits or abs(value) == INF else 0.0

    def price(self, work: LinkedProblem, j: int) -> float:
        """The reduced cost of column j, as it stood when it was removed."""
        columns = work.columns
        total = work.cost[j] if self.with_costs else 0.0
        magnitude, entry = abs(total), columns.first[j]
        while entry != END:
            term = work.value[entry] * self.y[columns.across[entry]]
            total -= term
            magnitude += abs(term)
            entry = columns.next[entry]
        return drop_roundoff(total, magnitude)

    def slack(self, work: LinkedProblem, entry: int, limit: float) -> float:
        """`limit` less the activity of the removed or copied row that starts with `entry`."""
        total = self.limit(limit)
        magnitude = abs(total)
        while entry != END:
            term = work.value[entry] * self.x[work.rows.across[entry]]
            total -= term
            magnitude += abs(term)
            entry = work.rows.next[entry]
        return drop_roundoff(total, magnitude)

    def place(self, j: int, status: int, lower: float, upper: float) -> None:
        """Make variable j non-basic, at the one of these bounds that `status` names."""
        self.column_status[j] = status
        self.x[j] = 0.0 if status == AT_ZERO else self.limit(lower if status == AT_LOWER else upper)


def nearest_side(lower: float, upper: float) -> int:
    """The non-basic status that keeps a variable nearest to zero."""
    if lower == -INF and upper == INF:
        return AT_ZERO
    return AT_LOWER if abs(lower) <= abs(upper) else AT_UPPER


def active_side(status: int, dual: float) -> int:
    """The limit that a dual value or reduced cost belongs to, or BASIC for neither.

    Under Farkas multipliers a basic variable has one too, if it is out of its bounds.
    """
    if status != BASIC or dual == 0.0:
        return status
    return AT_LOWER if dual > 0.0 else AT_UPPER


def scaled_side(side: int, factor: float) -> int:
    """The limit that a quantity is at, when `factor` times it is at `side`."""
    return side if factor > 0.0 else AT_LOWER + AT_UPPER - side
