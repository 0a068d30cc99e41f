"""Gaussian elimination on what the singletons leave, with Markowitz's rule to limit fill-in."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import INF, Memory
    from lpcli.sparse.lu.dense import eliminate_dense
    from lpcli.sparse.lu.lists import SPARE, Buckets, PackedLines
    from lpcli.sparse.lu.pivots import SMALLEST_PIVOT, Pivots
    from lpcli.sparse.lu.singletons import Singletons
    from lpcli.sparse.vector import TINY

LINES_SEARCHED = 4
DENSE_SHARE = 0.6  # of non-zeros, from which on a full array is quicker
SMALLEST_DENSE = 12


class Markowitz:
    """The active submatrix: `columns` has its values, and `rows` only its pattern."""

    def __init__(self, pivots: Pivots) -> None:
        self.pivots = pivots
        self.m = m = self.pivots.m
        self.threshold = 0.1  # a pivot is at least this share of the largest entry of its column
        self.columns, self.rows = PackedLines(m, 8 * m), PackedLines(m, 8 * m)
        self.columns_by_count, self.rows_by_count = Buckets(m), Buckets(m)
        self.memory = memory = Memory()
        self.largest = memory.floats(m)  # by column; negative where not known
        self.multiplier = memory.floats(m)  # by row: the column of L being applied
        self.seen, self.found = memory.ints(m), memory.ints(m + 1)
        self.effort = 0.0

    def eliminate(self, triangle: Singletons) -> None:
        """Add pivots to those of `triangle` until every column has one, or the rest are zero."""
        self.effort = 0.0
        if self.pivots.count == self.m:
            return
        self.load(triangle)
        for left in range(self.size, 0, -1):
            if left >= SMALLEST_DENSE and self.entries > DENSE_SHARE * left * left:
                eliminate_dense(self.columns, self.pivots)
                self.effort += 0.1 * left * left * left
                return
            if not self.choose_pivot():
                return
            self.pivot(self.pivot_row, self.pivot_position)

    def load(self, triangle: Singletons) -> None:
        """Copy the rows and columns that have no pivot yet into the active submatrix."""
        pivots, columns, rows, given = self.pivots, self.columns, self.rows, triangle.rows
        self.size = self.m - pivots.count
        self.entries = 0
        columns.clear()
        rows.clear()
        self.columns_by_count.clear(self.size)
        self.rows_by_count.clear(self.size)
        for p in range(self.m):
            if pivots.of_position[p] < 0:
                columns.open(p, 2 * triangle.column_count[p] + SPARE)
                self.columns_by_count.add(p, triangle.column_count[p])
                self.largest[p] = -1.0
        for i in range(self.m):
            if pivots.of_row[i] < 0:
                rows.open(i, 2 * triangle.row_count[i] + SPARE)
                self.rows_by_count.add(i, triangle.row_count[i])
                self.entries += triangle.row_count[i]
                for e in range(given.start[i], given.end[i]):
                    if pivots.of_position[given.index[e]] < 0:
                        rows.push(i, given.index[e], 0.0)
                        columns.push(given.index[e], i, given.value[e])

    def choose_pivot(self) -> bool:
        """Set `pivot_row` and `pivot_position` to a stable entry with little fill-in, if any."""
        self.least_fill = INF
        searched = 0
        for count in range(1, self.size + 1):
            p = self.columns_by_count.first(count)
            while p < self.m:
                self.search_column(p, count)
                searched += self.least_fill < INF
                if searched >= LINES_SEARCHED or self.least_fill <= (count - 1.0) * (count - 1.0):
                    return True
                p = self.columns_by_count.following[p]
            i = self.rows_by_count.first(count)
            while i < self.m:
                self.search_row(i, count)
                searched += self.least_fill < INF
                if searched >= LINES_SEARCHED or self.least_fill <= count * (count - 1.0):
                    return True
                i = self.rows_by_count.following[i]
        return self.least_fill < INF

    def min_pivot(self, p: int) -> float:
        """The least magnitude that a pivot in column p may have."""
        if self.largest[p] < 0.0:
            largest = 0.0
            for e in range(self.columns.start[p], self.columns.end[p]):
                largest = max(largest, abs(self.columns.value[e]))
            self.largest[p] = largest
        return max(self.threshold * self.largest[p], SMALLEST_PIVOT)

    def search_column(self, p: int, count: int) -> None:
        """Choose a stable entry of column p, of length `count`, if one beats `least_fill`."""
        columns, rows, least = self.columns, self.rows, self.min_pivot(p)
        for e in range(columns.start[p], columns.end[p]):
            i = columns.index[e]
            fill = (count - 1.0) * (rows.end[i] - rows.start[i] - 1.0)
            if fill < self.least_fill and abs(columns.value[e]) >= least:
                self.least_fill, self.pivot_row, self.pivot_position = fill, i, p

    def search_row(self, i: int, count: int) -> None:
        """The same for row i."""
        columns, rows = self.columns, self.rows
        for f in range(rows.start[i], rows.end[i]):
            p = rows.index[f]
            fill = (count - 1.0) * (columns.end[p] - columns.start[p] - 1.0)
            if fill < self.least_fill:
                e = columns.start[p]
                while columns.index[e] != i:
                    e += 1
                if abs(columns.value[e]) >= self.min_pivot(p):
                    self.least_fill, self.pivot_row, self.pivot_position = fill, i, p

    def pivot(self, i: int, p: int) -> None:
        """Move column p to L and row i to U, and update the active submatrix."""
        columns, rows = self.columns, self.rows
        lower, upper = self.pivots.lower, self.pivots.upper
        self.columns_by_count.remove(p)
        self.rows_by_count.remove(i)
        value = columns.remove(p, i)
        rows.remove(i, p)
        below, beside = columns.end[p] - columns.start[p], rows.end[i] - rows.start[i]
        k = self.pivots.add(i, p, value, below, beside)
        self.entries -= below + beside + 1

        for e in range(columns.start[p], columns.end[p]):
            row = columns.index[e]
            self.multiplier[row] = columns.value[e] / value
            self.seen[row] = -1
            lower.push(k, row, self.multiplier[row])
            rows.remove(row, p)
        for e in range(rows.start[i], rows.end[i]):
            other = rows.index[e]
            entry = columns.remove(other, i)
            upper.push(k, other, entry)
            if below:
                self.update_column(other, k, entry)
            self.largest[other] = -1.0
            self.columns_by_count.remove(other)
            self.columns_by_count.add(other, columns.end[other] - columns.start[other])
        for e in range(lower.start[k], lower.end[k]):
            row = lower.index[e]
            self.multiplier[row] = 0.0
            self.rows_by_count.remove(row)
            self.rows_by_count.add(row, rows.end[row] - rows.start[row])

    def update_column(self, p: int, k: int, factor: float) -> None:
        """Subtract `factor` times column k of L from column p."""
        columns, rows, lower = self.columns, self.rows, self.pivots.lower
        multiplier, seen, found = self.multiplier, self.seen, self.found
        index, value = columns.index, columns.value
        self.effort += columns.end[p] - columns.start[p] + lower.end[k] - lower.start[k]
        cancelled, tiny = 0, TINY
        for e in range(columns.start[p], columns.end[p]):
            i = index[e]
            value[e] -= factor * multiplier[i]
            seen[i] = p
            if abs(value[e]) < tiny:
                found[cancelled] = i
                cancelled += 1
        for f in range(cancelled):
            columns.remove(p, found[f])
            rows.remove(found[f], p)

        fill = 0
        for e in range(lower.start[k], lower.end[k]):
            found[fill] = lower.index[e]
            fill += seen[lower.index[e]] != p
        if columns.end[p] + fill > columns.limit[p]:
            columns.make_room(p, fill)
        for f in range(fill):
            i = found[f]
            columns.push(p, i, -factor * multiplier[i])
            if rows.end[i] == rows.limit[i]:
                rows.make_room(i, 1)
            rows.push(i, p, 0.0)
        self.entries += fill - cancelled
