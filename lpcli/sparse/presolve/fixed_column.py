"""A variable whose value is known is a constant in its rows and in the objective."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, AT_ZERO
    from lpcli.sparse.presolve.linked import END, LinkedProblem
    from lpcli.sparse.presolve.reduction import Reduction, RestoredPoint
    from lpcli.sparse.presolve.workspace import Workspace


def remove_fixed_column(work: Workspace, j: int) -> bool:
    """Removes column j if its bounds are equal. Returns whether it did."""
    if work.lower[j] != work.upper[j]:
        return False
    fix_column(work, j, AT_LOWER)
    return True


def fix_column(work: Workspace, j: int, status: int) -> None:
    """Remove column j, with its variable at the place that `status` names."""
    value = 0.0 if status == AT_ZERO else work.lower[j] if status == AT_LOWER else work.upper[j]
    work.history.append(FixedColumn(j, status))
    work.remove_column(j)
    if value != 0.0:
        work.offset += work.cost[j] * value
        entry = work.columns.first[j]
        while entry != END:
            work.shift_row(work.columns.across[entry], work.value[entry] * value, 0.0)
            entry = work.columns.next[entry]


class FixedColumn(Reduction):
    def __init__(self, j: int, status: int) -> None:
        self.j, self.status = j, status

    def undo(self, work: LinkedProblem, point: RestoredPoint) -> None:
        """Gives the column its value, its reduced cost and its side."""
        j, status = self.j, self.status
        point.reduced_cost[j] = point.price(work, j)
        if work.lower[j] == work.upper[j]:
            status = AT_LOWER if point.reduced_cost[j] >= 0.0 else AT_UPPER
        point.place(j, status, work.lower[j], work.upper[j])
