"""A variable that appears in one equation and nowhere else is that row's slack.

The column goes, and the equation becomes a range. (If the variable is free, the row goes too:
see free_column.py.)
"""

import cython
import numpy as np

if not cython.compiled:
    from lpcli.sparse.arrays import INF, floats
    from lpcli.sparse.presolve.linked import END
    from lpcli.sparse.presolve.substitution import substitute
    from lpcli.sparse.presolve.workspace import Workspace

# Substituting a slack spreads its cost over its row. A big M would swamp the costs there.
MAX_COST_RATIO = 1e5  # times a small cost


def remove_singleton_columns(work: Workspace) -> None:
    """Lets a column that is in one equation alone become that row's slack."""
    max_cost = MAX_COST_RATIO * _small_cost(work)
    for i in range(work.rows.count):
        if not work.rows.removed[i] and work.is_equation(i):
            slack = _best_slack(work, i, max_cost)
            if slack != END and not _spoils_start(work, slack):
                substitute(work, slack, False)


def _small_cost(work: Workspace) -> float:
    """The size that a tenth of the non-zero costs stay below."""
    array, count = np.empty(work.columns.count), 0
    sizes = floats(array)
    for j in range(work.columns.count):
        if work.cost[j] != 0.0:
            sizes[count] = abs(work.cost[j])
            count += 1
    return np.partition(array[:count], count // 10)[count // 10] if count else 0.0


def _best_slack(work: Workspace, i: int, max_cost: float) -> int:
    """The entry of the singleton column that changes the other costs least, or END."""
    rows = work.rows
    best, least_change, largest = END, 0.0, 0.0
    entry = rows.first[i]
    while entry != END:
        a, j = abs(work.value[entry]), rows.across[entry]
        largest = max(largest, a)
        if work.columns.size[j] == 1 and (best == END or abs(work.cost[j]) < least_change * a):
            best, least_change = entry, abs(work.cost[j]) / a
        entry = rows.next[entry]
    if least_change > 0.0 and abs(work.value[best]) < 1e-3 * largest:
        return END
    return best if least_change * largest <= max_cost else END


def _spoils_start(work: Workspace, slack: int) -> bool:
    """Whether spreading the slack's cost over its row takes the dual method from a good start.

    It then starts with that cost as the row's dual value, and not zero. That is the worst guess
    where a miss to either side has a penalty, and takes a phase I if a cost turns to no bound.
    """
    rows, j = work.rows, work.rows.across[slack]
    dual = work.cost[j] / work.value[slack]
    entry = rows.first[work.columns.across[slack]] if dual != 0.0 else END
    while entry != END:
        k, change = rows.across[entry], -dual * work.value[entry]
        before, after = work.cost[k], work.cost[k] + change
        is_opposite_penalty = work.columns.size[k] == 1 and before * change > 0.0
        rises_freely = after < 0.0 <= before and work.upper[k] == INF
        falls_freely = after > 0.0 >= before and work.lower[k] == -INF
        if k != j and (is_opposite_penalty or rises_freely or falls_freely):
            return True
        entry = rows.next[entry]
    return False
