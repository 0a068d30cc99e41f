"""Solves an equation for one of its variables, and puts the result in that variable's place.

This is the step that doubleton equations, free columns and singleton columns share. The equation
stays behind as a range that says what the variable's bounds said, unless they say nothing.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, BASIC
    from lpcli.sparse.presolve.linked import END, LinkedProblem, drop_roundoff
    from lpcli.sparse.presolve.reduction import Reduction, RestoredPoint, scaled_side
    from lpcli.sparse.presolve.workspace import Workspace


def substitute(work: Workspace, pivot: int, is_free: bool) -> bool:
    """Eliminate the pivot's column by its row, an equation, which goes too if `is_free`.
    Return False, with nothing changed, if there is no room for the new entries."""
    rows, columns = work.rows, work.columns
    r, j, a = columns.across[pivot], rows.across[pivot], work.value[pivot]
    rhs = work.row_lower[r]
    if not work.has_room(columns.size[j], rows.size[r]):
        return False
    work.remove_column(j)
    entry = columns.first[j]
    while entry != END:
        if entry != pivot:
            _subtract_row(work, columns.across[entry], r, work.value[entry] / a)
        entry = columns.next[entry]
    if work.cost[j] != 0.0:
        _subtract_from_cost(work, r, work.cost[j] / a, work.cost_scale[j] / abs(a))

    if is_free:
        work.history.append(SubstitutedColumn(pivot, rows.first[r], rhs))
        work.remove_row(r)
    else:
        work.history.append(SubstitutedColumn(pivot, work.copy_row(r), rhs))
        magnitude = max(work.limit_scale[r], abs(rhs))
        one = drop_roundoff(rhs - a * work.lower[j], magnitude)
        other = drop_roundoff(rhs - a * work.upper[j], magnitude)
        work.set_limits(r, min(one, other), max(one, other))
    return True


def _subtract_row(work: Workspace, i: int, r: int, multiple: float) -> None:
    """Subtract a multiple of equation r from row i."""
    work.shift_row(i, multiple * work.row_lower[r], abs(multiple) * work.limit_scale[r])
    entry = work.rows.first[r]
    while entry != END:
        work.subtract(i, work.rows.across[entry], multiple * work.value[entry])
        entry = work.rows.next[entry]


def _subtract_from_cost(work: Workspace, r: int, multiple: float, magnitude: float) -> None:
    """Subtract a multiple of equation r from the objective. `magnitude` is the multiple's scale."""
    work.offset += multiple * work.row_lower[r]
    entry = work.rows.first[r]
    while entry != END:
        a = work.value[entry]
        work.shift_cost(work.rows.across[entry], multiple * a, magnitude * abs(a))
        entry = work.rows.next[entry]


class SubstitutedColumn(Reduction):
    def __init__(self, pivot: int, others: int, rhs: float) -> None:
        self.pivot, self.rhs = pivot, rhs
        self.others = others  # the first of the equation's other entries

    def undo(self, work: LinkedProblem, point: RestoredPoint) -> None:
        """The variable is the slack of the range that was left, and takes over its status."""
        r, j = work.columns.across[self.pivot], work.rows.across[self.pivot]
        a = work.value[self.pivot]
        if point.row_status[r] == BASIC:
            point.x[j] = point.slack(work, self.others, self.rhs) / a
            point.column_status[j] = BASIC
        else:
            point.place(j, scaled_side(point.row_status[r], -a), work.lower[j], work.upper[j])

        range_dual, point.y[r] = point.y[r], 0.0
        point.reduced_cost[j] = -a * range_dual
        point.y[r] = drop_roundoff(range_dual + point.price(work, j) / a, abs(range_dual))
        point.row_status[r] = AT_LOWER if point.y[r] >= 0.0 else AT_UPPER
