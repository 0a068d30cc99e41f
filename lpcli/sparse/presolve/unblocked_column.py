"""A variable that can move one way at no cost, with no row in its way, goes as far as it can.

An empty column is the simplest case. With a bound there, the variable is fixed at it. With none
and a cost of zero, it can meet all its rows whatever the others do, so they go with it. With none
and a cost that falls, the problem is unbounded if it is feasible, which the simplex must find out.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, BASIC, INF
    from lpcli.sparse.presolve.fixed_column import fix_column
    from lpcli.sparse.presolve.linked import END, LinkedProblem
    from lpcli.sparse.presolve.reduction import Reduction, RestoredPoint, nearest_side
    from lpcli.sparse.presolve.workspace import Workspace


def remove_unblocked_column(work: Workspace, j: int) -> bool:
    """Moves column j as far as it goes, if no row blocks it. Returns whether it did."""
    if work.columns.size[j] == 0 and work.cost[j] == 0.0:
        fix_column(work, j, nearest_side(work.lower[j], work.upper[j]))
        return True
    return _move(work, j, -1.0) or _move(work, j, 1.0)


def _move(work: Workspace, j: int, direction: float) -> bool:
    """Remove column j if it can move in `direction` unblocked at no cost. Return whether done."""
    if work.cost[j] * direction > 0.0:
        return False
    entry = work.columns.first[j]
    while entry != END:
        if work.blocks(entry, direction):
            return False
        work.effort += 1
        entry = work.columns.next[entry]

    if abs(work.upper[j] if direction > 0.0 else work.lower[j]) < INF:
        fix_column(work, j, AT_UPPER if direction > 0.0 else AT_LOWER)
        return True
    if work.cost[j] != 0.0:
        return False
    work.history.append(UnblockedColumn(j, direction))
    work.remove_column(j)
    entry = work.columns.first[j]
    while entry != END:
        work.remove_row(work.columns.across[entry])
        entry = work.columns.next[entry]
    return True


class UnblockedColumn(Reduction):
    def __init__(self, j: int, direction: float) -> None:
        self.j, self.direction = j, direction

    def undo(self, work: LinkedProblem, point: RestoredPoint) -> None:
        """A ratio test: the variable moves just far enough to meet all its rows."""
        j = self.j
        point.place(j, nearest_side(work.lower[j], work.upper[j]), work.lower[j], work.upper[j])
        leaving, side = END, BASIC
        entry = work.columns.first[j]
        while entry != END:
            a, i = work.value[entry], work.columns.across[entry]
            entry = work.columns.next[entry]
            rises = (a > 0.0) == (self.direction > 0.0)
            limit = work.row_lower[i] if rises else work.row_upper[i]
            if abs(limit) < INF:
                needed = point.slack(work, work.rows.first[i], limit) / a
                if self.direction * needed > self.direction * point.x[j]:
                    point.x[j], leaving, side = needed, i, AT_LOWER if rises else AT_UPPER
        if leaving != END:
            point.column_status[j], point.row_status[leaving] = BASIC, side
