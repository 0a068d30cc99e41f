"""An inequality is an equation if it alone stops a variable from going where its cost wants.

The variable's reduced cost then gives the row's dual value its sign, so the row need not.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, BASIC
    from lpcli.sparse.presolve.linked import END, LinkedProblem
    from lpcli.sparse.presolve.reduction import Reduction, RestoredPoint
    from lpcli.sparse.presolve.workspace import Workspace


def only_blocking_entry(work: Workspace, j: int, direction: float) -> int:
    """The entry of the only row in the way of a move of variable j that costs nothing, or END."""
    if work.cost[j] * direction > 0.0:
        return END
    block, entry = END, work.columns.first[j]
    while entry != END:
        if work.blocks(entry, direction):
            if block != END:
                return END
            block = entry
        entry = work.columns.next[entry]
    return block


def bind_row(work: Workspace, block: int, direction: float) -> None:
    """Make the row of entry `block` an equation, at the limit that its variable meets.
    The variable's own bound must not come first."""
    i = work.columns.across[block]
    if not work.is_equation(i):
        at_upper = (work.value[block] > 0.0) == (direction > 0.0)
        limit = work.row_upper[i] if at_upper else work.row_lower[i]
        work.history.append(BindingRow(i, AT_UPPER if at_upper else AT_LOWER))
        work.set_limits(i, limit, limit)


class BindingRow(Reduction):
    def __init__(self, i: int, side: int) -> None:
        self.i, self.side = i, side

    def undo(self, work: LinkedProblem, point: RestoredPoint) -> None:
        """Puts the row at the limit that it was held to, unless it is basic."""
        if point.row_status[self.i] != BASIC:
            point.row_status[self.i] = self.side
