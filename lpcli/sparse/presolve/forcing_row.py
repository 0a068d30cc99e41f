"""A row that can only just be met forces each of its variables to a bound."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, BASIC
    from lpcli.sparse.presolve.fixed_column import fix_column
    from lpcli.sparse.presolve.linked import END, LinkedProblem
    from lpcli.sparse.presolve.reduction import Reduction, RestoredPoint, scaled_side
    from lpcli.sparse.presolve.workspace import Workspace


def remove_forcing_row(work: Workspace, i: int) -> bool:
    """If row i can only just be met, fixes its variables. Returns whether it did."""
    if not work.infinities[2 * i] and work.slack(i, 0, work.row_upper[i]) == 0.0:
        side = AT_UPPER
    elif not work.infinities[2 * i + 1] and work.slack(i, 1, work.row_lower[i]) == 0.0:
        side = AT_LOWER
    else:
        return False
    work.history.append(ForcingRow(i, side))
    work.remove_row(i)
    entry = work.rows.first[i]
    while entry != END:
        fix_column(work, work.rows.across[entry], scaled_side(side, -work.value[entry]))
        entry = work.rows.next[entry]
    return True


class ForcingRow(Reduction):
    def __init__(self, i: int, side: int) -> None:
        self.i, self.side = i, side

    def undo(self, work: LinkedProblem, point: RestoredPoint) -> None:
        """A dual ratio test: the least dual value that gives every reduced cost its right sign."""
        rows = work.rows
        sign = 1.0 if self.side == AT_LOWER else -1.0
        dual, entering = 0.0, END
        entry = rows.first[self.i]
        while entry != END:
            ratio = point.reduced_cost[rows.across[entry]] / work.value[entry]
            if sign * ratio > sign * dual:
                dual, entering = ratio, rows.across[entry]
            entry = rows.next[entry]

        entry = rows.first[self.i]
        while entry != END:
            a, j = work.value[entry], rows.across[entry]
            point.reduced_cost[j] -= a * dual
            point.column_status[j] = scaled_side(self.side, -a)
            entry = rows.next[entry]
        if entering != END:
            point.y[self.i], point.row_status[self.i] = dual, self.side
            point.reduced_cost[entering], point.column_status[entering] = 0.0, BASIC
