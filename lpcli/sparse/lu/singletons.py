"""The triangular part of a basis: pivots that are alone in their column or their row.

They change no other entry, and they are most of the pivots of most bases.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Ints, Memory
    from lpcli.sparse.lu.lists import PackedLines
    from lpcli.sparse.lu.pivots import SMALLEST_PIVOT, Pivots
    from lpcli.sparse.matrix import ConstraintMatrix


class Singletons:
    def __init__(self, matrix: ConstraintMatrix, pivots: Pivots) -> None:
        self.matrix, self.pivots = matrix, pivots
        self.memory = memory = Memory()
        self.rows = PackedLines(self.matrix.m, 4 * self.matrix.m)
        # The entries left in each row and column of the basis.
        self.row_count, self.column_count = memory.ints(self.matrix.m), memory.ints(self.matrix.m)
        self.stack = memory.ints(self.matrix.m + 1)

    def eliminate(self, basic: Ints) -> None:
        """Add the singleton pivots of the basis to `pivots`, and leave the counts of the rest."""
        self.basic = basic
        self.copy_rows()
        self.eliminate_columns()
        self.eliminate_rows()

    def copy_rows(self) -> None:
        """Copy the basis into `rows`, and count the entries of each row and column."""
        matrix, rows, basic = self.matrix, self.rows, self.basic
        for i in range(matrix.m):
            self.row_count[i] = 0
        for p in range(matrix.m):
            self.column_count[p] = matrix.start[basic[p] + 1] - matrix.start[basic[p]]
            for e in range(matrix.start[basic[p]], matrix.start[basic[p] + 1]):
                self.row_count[matrix.row[e]] += 1
        rows.lay_out(matrix.m, self.row_count)
        for p in range(matrix.m):
            for e in range(matrix.start[basic[p]], matrix.start[basic[p] + 1]):
                place = rows.end[matrix.row[e]]
                rows.index[place], rows.value[place] = p, matrix.value[e]
                rows.end[matrix.row[e]] = place + 1

    def eliminate_columns(self) -> None:
        """Pivot on column singletons while there are any. Each gives a row of U."""
        matrix, pivots, rows, upper = self.matrix, self.pivots, self.rows, self.pivots.upper
        queue, column_count = self.stack, self.column_count
        # Logicals go first, so that a row left without a pivot has its logical to spare.
        waiting = 0
        for p in range(matrix.m):
            queue[waiting] = p
            waiting += self.basic[p] >= matrix.n
        for p in range(matrix.m):
            queue[waiting] = p
            waiting += self.basic[p] < matrix.n and column_count[p] == 1
        done = 0
        while done < waiting:
            p = queue[done]
            done += 1
            if column_count[p] == 0:
                continue
            e = matrix.start[self.basic[p]]
            while pivots.of_row[matrix.row[e]] >= 0:
                e += 1
            i = matrix.row[e]
            if abs(matrix.value[e]) < SMALLEST_PIVOT:
                continue
            k = pivots.add(i, p, matrix.value[e], 0, self.row_count[i])
            place = upper.end[k]
            for e in range(rows.start[i], rows.end[i]):
                other = rows.index[e]
                upper.index[place], upper.value[place] = other, rows.value[e]
                place += other != p
                column_count[other] -= 1
                queue[waiting] = other
                waiting += column_count[other] == 1
            upper.end[k] = place

    def eliminate_rows(self) -> None:
        """Pivot on row singletons while there are any. Each gives a column of L."""
        matrix, pivots, rows, lower = self.matrix, self.pivots, self.rows, self.pivots.lower
        stack, row_count = self.stack, self.row_count
        waiting = 0
        for i in range(matrix.m):
            stack[waiting] = i
            waiting += row_count[i] == 1 and pivots.of_row[i] < 0
        while waiting:
            waiting -= 1
            i = stack[waiting]
            if row_count[i] == 0:
                continue
            e = rows.start[i]
            while pivots.of_position[rows.index[e]] >= 0:
                e += 1
            p, pivot = rows.index[e], rows.value[e]
            if abs(pivot) < SMALLEST_PIVOT:
                continue
            k = pivots.add(i, p, pivot, self.column_count[p], 0)
            place = lower.end[k]
            for e in range(matrix.start[self.basic[p]], matrix.start[self.basic[p] + 1]):
                other = matrix.row[e]
                if pivots.of_row[other] < 0:
                    lower.index[place], lower.value[place] = other, matrix.value[e] / pivot
                    place += 1
                    row_count[other] -= 1
                    stack[waiting] = other
                    waiting += row_count[other] == 1
            lower.end[k] = place
