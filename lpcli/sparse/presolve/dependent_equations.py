"""An equation that is a combination of others says nothing new. It comes back basic, with no undo.

Gaussian elimination on a copy finds them: they end as `0 = 0`. It keeps to short columns, since
a dependent equation that stays costs the simplex less than a full factorisation would cost here.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.presolve.matrix import END
    from lpcli.sparse.presolve.substitution import substitute
    from lpcli.sparse.presolve.workspace import Workspace, tolerance


def remove_dependent_equations(work: Workspace) -> None:
    copy = Workspace(work.remainder())
    copy.effort_limit //= 20
    for k in range(copy.rows.count):
        if not copy.is_equation(k):
            copy.remove_row(k)
    for longest in range(1, 4):
        _eliminate(copy, longest)

    k = 0
    for i in range(work.rows.count):
        if not work.rows.removed[i]:
            is_empty = not copy.rows.removed[k] and copy.rows.size[k] == 0
            if is_empty and abs(copy.row_lower[k]) <= tolerance(copy.shifted[k]):
                work.remove_row(i)
            k += 1


def _eliminate(copy: Workspace, longest: int) -> None:
    """Pivot in each column that has at most `longest` entries, or comes to have."""
    columns = copy.columns
    for j in range(columns.count):
        if not columns.removed[j] and 0 < columns.size[j] <= longest:
            columns.touch(j)
    while columns.waiting and not copy.is_finished():
        j = columns.pop()
        if j != END and 0 < columns.size[j] <= longest:
            pivot = _choose_pivot(copy, j)
            copy.effort += copy.rows.size[columns.across[pivot]]
            substitute(copy, pivot, True)


def _choose_pivot(copy: Workspace, j: int) -> int:
    """Of the column's large entries, the one in the shortest row."""
    columns = copy.columns
    bar = 0.1 * copy.largest(columns, j)
    best, best_size = END, columns.count + 1
    entry = columns.first[j]
    while entry != END:
        size = copy.rows.size[columns.across[entry]]
        if size < best_size and not abs(copy.value[entry]) < bar:
            best, best_size = entry, size
        entry = columns.next[entry]
    return best
