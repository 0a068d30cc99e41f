"""`B = LU`, with Forrest-Tomlin updates.

L and U are indexed by pivot. An update retires the pivot of the column that leaves and appends a
new last one, with a column of U (the spike) and a row of L (the combination of rows that clears
the retired pivot's row). A retired pivot has the inverse 0, so its entries need not be deleted.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Ints, Memory
    from lpcli.sparse.lu.lists import PackedLines
    from lpcli.sparse.lu.markowitz import Markowitz
    from lpcli.sparse.lu.pivots import Pivots
    from lpcli.sparse.lu.singletons import Singletons
    from lpcli.sparse.lu.sweep import Sweep
    from lpcli.sparse.matrix import ConstraintMatrix
    from lpcli.sparse.vector import SparseVector


class Factor:
    """`solve` takes a vector by row and gives one by position; `solve_transposed`, the reverse."""

    def __init__(self, matrix: ConstraintMatrix) -> None:
        self.matrix = matrix
        self.m = m = self.matrix.m
        self.max_updates = 300 + m // 16
        capacity = m + self.max_updates
        self.pivots = Pivots(m, capacity)
        self.singletons, self.markowitz = Singletons(matrix, self.pivots), Markowitz(self.pivots)
        self.lower_rows = PackedLines(capacity, 8 * m)
        self.upper_columns = PackedLines(capacity, 8 * m)
        self.sweep = Sweep(capacity)
        self.spike, self.eta = SparseVector(capacity), SparseVector(capacity)
        self.partial = SparseVector(capacity)
        self.memory = Memory()
        self.ones = self.memory.floats(capacity)
        for k in range(capacity):
            self.ones[k] = 1.0
        self.updates = 0

    def build(self, basic: Ints) -> int:
        """Factorise the columns `basic`. Replace dependent ones by logicals; return how many."""
        pivots = self.pivots
        pivots.clear()
        self.singletons.eliminate(basic)
        self.markowitz.eliminate(self.singletons)
        rank, i = pivots.count, 0
        for p in range(self.m):
            if pivots.of_position[p] < 0:
                while pivots.of_row[i] >= 0:
                    i += 1
                basic[p] = self.matrix.n + i
                pivots.add(i, p, -1.0, 0, 0)
        pivots.renumber(rank)
        self.lower_rows.transpose(pivots.lower, self.m)
        self.upper_columns.transpose(pivots.upper, self.m)

        # What new factors and a new solution cost, in the time a solve spends on one entry.
        entries = self.lower_rows.used + self.upper_columns.used
        self.cost = 2000.0 + 60.0 * self.m + 20.0 * entries + 2.0 * self.markowitz.effort
        self.cost += 2.0 * self.matrix.start[self.matrix.size]
        self.updates, self.overhead, self.added = 0, 0.0, 0.0
        return self.m - rank

    def solve(self, rhs: SparseVector, result: SparseVector) -> None:
        """`result = B⁻¹ rhs`. The two may be the same vector."""
        self.sweep.load(rhs, self.pivots.of_row)
        self.sweep_factors(self.partial, result)

    def solve_transposed(self, rhs: SparseVector, result: SparseVector) -> None:
        """`result = B⁻ᵀ rhs`. The two may be the same vector."""
        self.sweep.load(rhs, self.pivots.of_position)
        self.sweep_transposes(self.partial, result)

    def solve_column(self, j: int, result: SparseVector) -> None:
        """`result = B⁻¹ a_j`. Keeps the `spike`, for an `update` in which j enters."""
        matrix = self.matrix
        for e in range(matrix.start[j], matrix.start[j + 1]):
            self.sweep.put(self.pivots.of_row[matrix.row[e]], matrix.value[e])
        self.sweep_factors(self.spike, result)

    def solve_row(self, p: int, result: SparseVector) -> None:
        """`result` is row p of B⁻¹. Keeps the `eta`, for an `update` of position p."""
        self.sweep.put(self.pivots.of_position[p], 1.0)
        self.sweep_transposes(self.eta, result)

    def sweep_factors(self, partial: SparseVector, result: SparseVector) -> None:
        """Solve the loaded vector with L, giving `partial`, and then with U, giving `result`."""
        pivots, size, upper = self.pivots, self.pivots.count, self.upper_columns
        self.sweep.forward(pivots.lower, self.ones, size, partial)
        self.sweep.backward(upper, pivots.inverse, size, partial, pivots.position, result)
        self.count_overhead(result)

    def sweep_transposes(self, partial: SparseVector, result: SparseVector) -> None:
        """Solve the loaded vector with Uᵀ, giving `partial`, and then Lᵀ, giving `result`."""
        pivots, size = self.pivots, self.pivots.count
        self.sweep.forward(pivots.upper, pivots.inverse, size, partial)
        self.sweep.backward(self.lower_rows, self.ones, size, partial, pivots.row, result)
        self.count_overhead(result)

    def count_overhead(self, result: SparseVector) -> None:
        """Add to `overhead` an estimate of the entries `added` by updates that a solve met."""
        self.overhead += self.added * (0.1 + result.count / (self.m + 1.0))

    def update(self, p: int, pivot: float) -> None:
        """Put the column of the last `solve_column` in position p, that of the last `solve_row`.
        `pivot` is entry p of that column's result."""
        pivots = self.pivots
        retired = pivots.of_position[p]
        k = pivots.add(-1, p, pivot, 0, 0)
        self.extend(self.lower_rows, pivots.lower, k, self.eta, -1.0)
        pivots.inverse[retired] = 0.0
        self.extend(self.upper_columns, pivots.upper, k, self.spike, 1.0)
        self.updates += 1
        self.added += self.eta.count + self.spike.count + 10

    def extend(
        self, lines: PackedLines, crossing: PackedLines, k: int, entries: SparseVector, sign: float
    ) -> None:
        """Append line k to a factor that is held both ways, leaving out retired pivots."""
        lines.open(k, entries.count)
        place = lines.start[k]
        for e in range(entries.count):
            i, value = entries.index[e], sign * entries.value[e]
            if self.pivots.inverse[i] != 0.0:
                lines.index[place], lines.value[place] = i, value
                place += 1
                if crossing.end[i] == crossing.limit[i]:
                    crossing.make_room(i, 1)
                last = crossing.end[i]
                crossing.index[last], crossing.value[last] = k, value
                crossing.end[i] = last + 1
        lines.end[k] = place

    def needs_rebuild(self) -> bool:
        """Whether the updates have slowed the solves by as much as new factors would cost."""
        return self.updates >= self.max_updates or self.overhead > self.cost
