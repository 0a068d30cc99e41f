"""A variable whose bounds follow from its rows is substituted out, together with an equation.

It would be basic anyway, so this is a pivot made once and for all. It is made only where it adds
few entries to the matrix.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import INF
    from lpcli.sparse.presolve.binding_row import bind_row, sole_block
    from lpcli.sparse.presolve.matrix import END
    from lpcli.sparse.presolve.substitution import substitute
    from lpcli.sparse.presolve.workspace import Workspace, tolerance


def remove_free_columns(work: Workspace, most_fill: int) -> None:
    """`most_fill` is the number of entries by which one substitution may let the matrix grow."""
    for j in range(work.columns.count):
        if work.is_finished():
            return
        if work.columns.removed[j]:
            continue
        if not (_is_bound_implied(work, j, -1.0) and _is_bound_implied(work, j, 1.0)):
            continue
        pivot = _shortest_equation(work, j)
        if pivot == END:
            if not _bind_and_substitute(work, j, 1.0, most_fill):
                _bind_and_substitute(work, j, -1.0, most_fill)
        elif _is_sparse(work, pivot, most_fill):
            substitute(work, pivot, True)


def _bind_and_substitute(work: Workspace, j: int, direction: float, most_fill: int) -> bool:
    pivot = sole_block(work, j, direction)
    if pivot == END or not _is_stable(work, pivot) or not _is_sparse(work, pivot, most_fill):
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
        room = limit - (work.activity[k] - own_term) - a * bound
        allowed = tolerance(work.magnitude[k] + abs(a * bound)) - 1e-15 * abs(own_term)
        if (room if rises else -room) <= allowed:
            return True
    return False


def _shortest_equation(work: Workspace, j: int) -> int:
    """The entry of column j to pivot on, or END."""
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
    bar = 100.0 * abs(work.value[pivot])
    return work.largest(work.columns, j) <= bar or work.largest(work.rows, i) <= bar


def _is_sparse(work: Workspace, pivot: int, most_fill: int) -> bool:
    rows, columns = work.rows, work.columns
    r, j = columns.across[pivot], rows.across[pivot]
    allowed = most_fill + rows.size[r] + columns.size[j] - 1  # the row and the column go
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
