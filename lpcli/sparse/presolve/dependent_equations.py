"""An equation that is a combination of others says nothing new. It comes back basic, with no undo.

Gaussian elimination on a copy finds them: they end as `0 = 0`. It keeps to short rows and columns,
since a dependent equation that stays costs the simplex less than a full factorisation would here.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Bytes, Memory
    from lpcli.sparse.presolve.linked import END
    from lpcli.sparse.presolve.substitution import substitute
    from lpcli.sparse.presolve.workspace import Workspace, tolerance

    LONGEST_ROW, LONGEST_COLUMN = 100, 3


def remove_dependent_equations(work: Workspace) -> None:
    """Removes the equations that elimination, within a budget, finds to follow from others."""
    rows, memory = work.rows, Memory()
    is_candidate = memory.int8s(rows.count)
    nonzeros = _find_candidates(work, is_candidate)
    if nonzeros == 0:
        return

    copy = Workspace(rows.count, work.columns.count, nonzeros)
    copy.budget = 10 * nonzeros + 1000
    for i in range(rows.count):
        if is_candidate[i]:
            copy.row_lower[i] = copy.row_upper[i] = work.row_lower[i]
            entry = rows.first[i]
            while entry != END:
                copy.append(i, rows.across[entry], work.value[entry])
                entry = rows.next[entry]
    for longest in range(2, LONGEST_COLUMN + 1):
        _eliminate(copy, longest)

    for i in range(rows.count):
        is_empty = is_candidate[i] and not copy.rows.removed[i] and copy.rows.size[i] == 0
        if is_empty and abs(copy.row_lower[i]) <= tolerance(copy.limit_scale[i]):
            work.remove_row(i)


def _find_candidates(work: Workspace, is_candidate: Bytes) -> int:
    """Mark the equations that may be dependent, and return the number of their entries.

    One that has a variable to itself is not, which may leave the next with one to itself.
    """
    rows, n, memory = work.rows, work.columns.count, Memory()
    # For each column, how many candidates it is in, and the exclusive or of their numbers.
    count, last, stack = memory.ints(n), memory.ints(n), memory.ints(n)
    nonzeros = depth = 0
    for i in range(rows.count):
        if not rows.removed[i] and work.is_equation(i) and rows.size[i] <= LONGEST_ROW:
            is_candidate[i] = True
            nonzeros += rows.size[i]
            entry = rows.first[i]
            while entry != END:
                count[rows.across[entry]] += 1
                last[rows.across[entry]] ^= i
                entry = rows.next[entry]

    for j in range(n):
        if count[j] == 1:
            stack[depth], depth = j, depth + 1
    while depth:
        depth -= 1
        if count[stack[depth]] == 1:
            i = last[stack[depth]]
            is_candidate[i] = False
            nonzeros -= rows.size[i]
            entry = rows.first[i]
            while entry != END:
                j, entry = rows.across[entry], rows.next[entry]
                count[j] -= 1
                last[j] ^= i
                if count[j] == 1:
                    stack[depth], depth = j, depth + 1
    return nonzeros


def _eliminate(copy: Workspace, longest: int) -> None:
    """Pivot in each column that has at most `longest` entries, or comes to have."""
    columns = copy.columns
    for j in range(columns.count):
        if not columns.removed[j] and 0 < columns.size[j] <= longest:
            columns.touch(j)
    while columns.waiting and not copy.is_finished():
        j = columns.pop()
        if j != END and 0 < columns.size[j] <= longest:
            substitute(copy, _choose_pivot(copy, j), True)


def _choose_pivot(copy: Workspace, j: int) -> int:
    """Of the column's large entries, the one in the shortest row."""
    columns = copy.columns
    threshold = 0.1 * copy.largest(columns, j)
    best, best_size = END, columns.count + 1
    entry = columns.first[j]
    while entry != END:
        size = copy.rows.size[columns.across[entry]]
        if size < best_size and not abs(copy.value[entry]) < threshold:
            best, best_size = entry, size
        entry = columns.next[entry]
    return best
