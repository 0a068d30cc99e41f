"""The end of an elimination, once the active submatrix is too full for lists to pay."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Floats, Memory
    from lpcli.sparse.lu.lists import PackedLines
    from lpcli.sparse.lu.pivots import SMALLEST_PIVOT, Pivots
    from lpcli.sparse.vector import TINY


def eliminate_dense(columns: PackedLines, pivots: Pivots) -> None:
    """Add to `pivots` the elimination of the active `columns`: sparsest first, partial pivoting."""
    size, memory = pivots.m - pivots.count, Memory()
    row, position, place = memory.ints(size), memory.ints(size), memory.ints(pivots.m)
    r = c = 0
    for i in range(pivots.m):
        if pivots.of_row[i] < 0:
            row[r], place[i] = i, r
            r += 1
    for p in range(pivots.m):
        if pivots.of_position[p] < 0:
            r, length = c, columns.end[p] - columns.start[p]
            while r and columns.end[position[r - 1]] - columns.start[position[r - 1]] > length:
                position[r] = position[r - 1]
                r -= 1
            position[r] = p
            c += 1
    a = memory.floats(size * size)  # by column
    for c in range(size):
        for e in range(columns.start[position[c]], columns.end[position[c]]):
            a[c * size + place[columns.index[e]]] = columns.value[e]

    done = 0
    for c in range(size):
        column, best = c * size, done
        for r in range(done + 1, size):
            if abs(a[column + r]) > abs(a[column + best]):
                best = r
        pivot = a[column + best]
        if not abs(pivot) >= SMALLEST_PIVOT:
            continue
        row[done], row[best] = row[best], row[done]
        for later in range(c, size):
            other = later * size
            a[other + done], a[other + best] = a[other + best], a[other + done]
        k = pivots.add(row[done], position[c], pivot, size - done, size - c)
        done += 1
        for r in range(done, size):
            a[column + r] /= pivot
            if abs(a[column + r]) > TINY:
                pivots.lower.push(k, row[r], a[column + r])
        for later in range(c + 1, size):
            entry = a[later * size + done - 1]
            if abs(entry) > TINY:
                pivots.upper.push(k, position[later], entry)
                subtract(a, later * size + done, column + done, size - done, entry)


def subtract(a: Floats, to: int, of: int, count: int, factor: float) -> None:
    """Subtract `factor` times the `count` entries from `of` on from those from `to` on."""
    for k in range(count):
        a[to + k] -= factor * a[of + k]
