"""The matrix `[A −I]`: by column, and by row for the columns that may enter the basis."""

import cython

from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.sparse.arrays import Bytes, Floats, Memory, floats, ints
    from lpcli.sparse.vector import TINY, SparseVector

SPARSE_SHARE = 0.5  # with more terms than this per column, scanning beats keeping a list


class ConstraintMatrix:
    """Column j is `row` and `value` from `start[j]` to `start[j + 1]`. The priced entries of
    row i are `row_column` and `row_value` from `row_start[i]` to `row_end[i]`."""

    def __init__(self, problem: Problem) -> None:
        self.m, self.n = len(problem.row_lower), len(problem.cost)
        self.size = self.n + self.m
        start, row, value = ints(problem.start), ints(problem.row), floats(problem.value)
        entries = start[self.n]
        self.memory = memory = Memory()

        self.start = memory.ints(self.size + 1)
        self.row = memory.ints(entries + self.m)
        self.value = memory.floats(entries + self.m)
        for j in range(self.n + 1):
            self.start[j] = start[j]
        for e in range(entries):
            self.row[e], self.value[e] = row[e], value[e]
        for i in range(self.m):
            self.start[self.n + i + 1] = entries + i + 1
            self.row[entries + i], self.value[entries + i] = i, -1.0

        self.is_priced = memory.int8s(self.size)
        self.row_start, self.row_end = memory.ints(self.m + 1), memory.ints(self.m)
        self.row_column = memory.ints(entries + self.m)
        self.row_value = memory.floats(entries + self.m)
        for e in range(entries + self.m):
            self.row_start[self.row[e] + 1] += 1
        for i in range(self.m):
            self.row_start[i + 1] += self.row_start[i]
            self.row_end[i] = self.row_start[i]
        self.sums, self.touched = memory.floats(self.size), memory.ints(self.size + 1)

    def subtract_products(self, cost: Floats, y: Floats, reduced: Floats) -> None:
        """`reduced = cost − [A −I]ᵀy`, in every column."""
        for j in range(self.size):
            total = cost[j]
            for e in range(self.start[j], self.start[j + 1]):
                total -= self.value[e] * y[self.row[e]]
            reduced[j] = total

    def drop_cancelled(self, y: Floats, reduced: Floats) -> None:
        """Set to zero each reduced cost that is within the rounding error of its own terms."""
        for j in range(self.size):
            terms = 0.0
            for e in range(self.start[j], self.start[j + 1]):
                terms += abs(self.value[e] * y[self.row[e]])
            if abs(reduced[j]) < TINY * terms:
                reduced[j] = 0.0

    def add_column(self, j: int, multiple: float, total: Floats) -> None:
        """`total += multiple · a_j`."""
        for e in range(self.start[j], self.start[j + 1]):
            total[self.row[e]] += multiple * self.value[e]

    def price(self, y: SparseVector, product: SparseVector) -> None:
        """`product = yᵀ[A −I]`, in the priced columns."""
        terms = 0
        for k in range(y.count):
            terms += self.row_end[y.index[k]] - self.row_start[y.index[k]]
        if terms < SPARSE_SHARE * self.size:
            self.price_sparse(y, product)
        else:
            self.price_dense(y, product)

    def price_sparse(self, y: SparseVector, product: SparseVector) -> None:
        """`price`, listing the columns as it reaches them."""
        sums, touched, column, value = self.sums, self.touched, self.row_column, self.row_value
        reached = 0
        for k in range(y.count):
            i, multiple = y.index[k], y.value[k]
            for e in range(self.row_start[i], self.row_end[i]):
                j = column[e]
                touched[reached] = j
                reached += sums[j] == 0.0
                sums[j] += multiple * value[e]
        count = 0
        for k in range(reached):
            j = touched[k]
            product.index[count], product.value[count] = j, sums[j]
            count += abs(sums[j]) > TINY
            sums[j] = 0.0
        product.count = count

    def price_dense(self, y: SparseVector, product: SparseVector) -> None:
        """`price`, with a scan of all columns at the end."""
        sums, column, value = self.sums, self.row_column, self.row_value
        for k in range(y.count):
            i, multiple = y.index[k], y.value[k]
            for e in range(self.row_start[i], self.row_end[i]):
                sums[column[e]] += multiple * value[e]
        count, tiny = 0, TINY
        for j in range(self.size):
            total = sums[j]
            product.index[count], product.value[count] = j, total
            count += abs(total) > tiny
            sums[j] = 0.0
        product.count = count

    def start_pricing(self, j: int) -> None:
        """Add column j, which must not be priced yet, to the rows."""
        self.is_priced[j] = True
        for e in range(self.start[j], self.start[j + 1]):
            last = self.row_end[self.row[e]]
            self.row_column[last], self.row_value[last] = j, self.value[e]
            self.row_end[self.row[e]] = last + 1

    def stop_pricing(self, j: int) -> None:
        """Take column j, which must be priced, out of the rows."""
        self.is_priced[j] = False
        column = self.row_column
        for e in range(self.start[j], self.start[j + 1]):
            last = self.row_end[self.row[e]] - 1
            place = last
            while column[place] != j:
                place -= 1
            column[place], self.row_value[place] = column[last], self.row_value[last]
            self.row_end[self.row[e]] = last

    def price_only(self, wanted: Bytes) -> None:
        """Price the columns where `wanted` is not zero, and no others."""
        unwanted = 0
        for j in range(self.size):
            unwanted += self.is_priced[j] != 0 and wanted[j] == 0
        if unwanted > self.m:  # each exclusion searches its rows: starting afresh is quicker
            for i in range(self.m):
                self.row_end[i] = self.row_start[i]
            for j in range(self.size):
                self.is_priced[j] = False
        for j in range(self.size):
            if wanted[j] and not self.is_priced[j]:
                self.start_pricing(j)
            elif self.is_priced[j] and not wanted[j]:
                self.stop_pricing(j)
