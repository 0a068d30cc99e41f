"""A row with one entry is a bound on its variable."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, BASIC
    from lpcli.sparse.presolve.linked import LinkedProblem
    from lpcli.sparse.presolve.reduction import Reduction, RestoredPoint, active_side, scaled_side
    from lpcli.sparse.presolve.workspace import Workspace, tolerance


def remove_singleton_row(work: Workspace, i: int) -> bool:
    """If row i has one entry, makes it a bound. Returns whether it did."""
    if work.rows.size[i] != 1:
        return False
    entry = work.rows.first[i]
    a, j = work.value[entry], work.rows.across[entry]
    one, other = work.row_lower[i] / a, work.row_upper[i] / a
    lower, upper = max(work.lower[j], min(one, other)), min(work.upper[j], max(one, other))
    gives_lower, gives_upper = lower > work.lower[j], upper < work.upper[j]
    if lower > 1e30 or upper < -1e30:
        return False  # a chain of such bounds would overflow
    if abs(upper - lower) <= tolerance(abs(lower) + work.limit_scale[i] / abs(a)):
        lower = upper = upper if gives_lower else lower
    if lower > upper:
        return False  # the conflict is too small to be sure of
    work.history.append(SingletonRow(i, gives_lower, gives_upper))
    work.remove_row(i)
    work.set_bounds(j, lower, upper)
    return True


class SingletonRow(Reduction):
    def __init__(self, i: int, gives_lower: bool, gives_upper: bool) -> None:
        self.i, self.gives_lower, self.gives_upper = i, gives_lower, gives_upper

    def undo(self, work: LinkedProblem, point: RestoredPoint) -> None:
        """If the row's bound holds the variable, the row takes over its reduced cost."""
        entry = work.rows.first[self.i]
        a, j = work.value[entry], work.rows.across[entry]
        side = active_side(point.column_status[j], point.reduced_cost[j])
        if (side == AT_LOWER and self.gives_lower) or (side == AT_UPPER and self.gives_upper):
            point.y[self.i], point.reduced_cost[j] = point.reduced_cost[j] / a, 0.0
            if point.column_status[j] != BASIC:
                point.column_status[j], point.row_status[self.i] = BASIC, scaled_side(side, a)
