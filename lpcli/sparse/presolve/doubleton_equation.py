"""An equation in two variables gives one in terms of the other.

Substitution leaves a singleton row, which hands the bounds of the first on to the second.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.presolve.substitution import substitute
    from lpcli.sparse.presolve.workspace import Workspace


def remove_doubleton_equation(work: Workspace, i: int) -> bool:
    """If row i is an equation in two variables, eliminates one. Returns whether it did."""
    rows, size = work.rows, work.columns.size
    if rows.size[i] != 2 or not work.is_equation(i):
        return False
    pivot = rows.first[i]
    other = rows.next[pivot]
    if size[rows.across[other]] < size[rows.across[pivot]]:
        pivot, other = other, pivot  # the shorter column is less work to move
    if abs(work.value[pivot]) < 1e-2 * abs(work.value[other]):
        pivot = other  # but a small pivot would magnify the error in the variable that stays
    return substitute(work, pivot, False)
