"""A variable whose bounds follow from its rows is substituted out, together with an equation.

It would be basic anyway, so this is a pivot made once and for all. It is made only where it adds
few entries to the matrix.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import INF
    from lpcli.sparse.presolve.binding_row import bind_row, only_blocking_entry
    from lpcli.sparse.presolve.linked import END
    from lpcli.sparse.presolve.substitution import substitute
    from lpcli.sparse.presolve.workspace import Workspace, tolerance


def remove_free_columns(work: Workspace, max_fill: int) -> None:
    """Substitute each implied free column that makes the matrix grow by at most `max_fill`."""
    for j in range(work.columns.count):
        if work.is_finished():
            return
        if work.columns.removed[j]:
            continue
        if work.columns.size[j] == 1 and work.cost[j] != 0.0:
            _bind_singleton(work, j)
        if not (_is_bound_implied(work, j, -1.0) and _is_bound_implied(work, j, 1.0)):
            continue
        pivot = _shortest_equation(work, j)
        if pivot == END:
            if not _bind_and_substitute(work, j, 1.0, max_fill):
                _bind_and_substitute(work, j, -1.0, max_fill)
        elif _is_sparse(work, pivot, max_fill):
            substitute(work, pivot, True)


def _bind_singleton(work: Workspace, j: int) -> None:
    """Make the only row of variable j an equation, if the cost drives j against it, as it does
    a fixed charge. The bound behind the row goes, or it could take over the row's dual value."""
    entry, direction = work.columns.first[j], -1.0 if work.cost[j] > 0.0 else 1.0
    if work.is_equation(work.columns.across[entry]) or not work.blocks(entry, direction):
        return
    if _is_bound_implied(work, j, direction):
        bind_row(work, entry, direction)
        if direction > 0.0:
            work.set_bounds(j, work.lower[j], INF)
        else:
            work.set_bounds(j, -INF, work.upper[j])


def _bind_and_substitute(work: Workspace, j: int, direction: float, max_fill: int) -> bool:
    """Substitute j by the only inequality that blocks it in `direction`. Return whether done."""
    pivot = only_blocking_entry(work, j, direction)
    if pivot == END or not _is_stable(work, pivot) or not _is_sparse(work, pivot, max_fill):
        return False
    bind_row(work, pivot, direction)
    return substitute(work, pivot, True)


def _is_bound_implied(work: Workspace, j: int, direction: float) -> bool:
    """Whether a row stops variable j at its upper (+1) or lower (−1) bound, or before it."""
    bound, opposite = work.upper[j], work.lower[j]
    if direction < 0.0:
        bound, opposite = opposite, bound
    if abs(bound) == INF:
        return True
    entry = work.columns.first[j]
    while entry != END:
        a, i = work.value[entry], work.columns.across[entry]
        entry = work.columns.next[entry]
        rises = (a > 0.0) == (direction > 0.0)
        limit = work.row_upper[i] if rises else work.row_lower[i]
        if abs(limit) == INF:
            continue
        # The other variables give way as far as they can: is the limit reached even so?
        work.measure_activity(i)
        k = 2 * i if rises else 2 * i + 1
        if work.infinities[k] != (abs(opposite) == INF):
            continue
        own_term = 0.0 if abs(opposite) == INF else a * opposite
        slack = limit - (work.activity[k] - own_term) - a * bound
        allowed = tolerance(work.magnitude[k] + abs(a * bound)) - 1e-15 * abs(own_term)
        if (slack if rises else -slack) <= allowed:
            return True
    return False


def _shortest_equation(work: Workspace, j: int) -> int:
    """Column j's stable entry in the shortest equation, or END."""
    best, best_size = END, work.columns.count + 1
    entry = work.columns.first[j]
    while entry != END:
        i = work.columns.across[entry]
        if work.is_equation(i) and work.rows.size[i] < best_size and _is_stable(work, entry):
            best, best_size = entry, work.rows.size[i]
        entry = work.columns.next[entry]
    return best


def _is_stable(work: Workspace, pivot: int) -> bool:
    """Threshold pivoting: entries grow little if the pivot is large in its column or its row."""
    i, j = work.columns.across[pivot], work.rows.across[pivot]
    threshold = 100.0 * abs(work.value[pivot])
    return work.largest(work.columns, j) <= threshold or work.largest(work.rows, i) <= threshold


def _is_sparse(work: Workspace, pivot: int, max_fill: int) -> bool:
    """Whether substituting on this pivot makes the matrix grow by at most `max_fill` entries."""
    rows, columns = work.rows, work.columns
    r, j = columns.across[pivot], rows.across[pivot]
    allowed = max_fill + rows.size[r] + columns.size[j] - 1  # the row and the column go
    if (rows.size[r] - 1.0) * (columns.size[j] - 1.0) <= allowed:
        return True
    down = columns.first[j]
    while down != END:
        along = rows.first[r] if down != pivot else END
        while along != END:
            if along != pivot and work.find(columns.across[down], rows.across[along]) == END:
                allowed -= 1
                if allowed < 0:
                    return False
            along = rows.next[along]
        down = columns.next[down]
    return True
