"""The record of an elimination: for each pivot in turn, a column of L and a row of U."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Memory
    from lpcli.sparse.lu.lists import PackedLines

SMALLEST_PIVOT = 1e-11  # a column with nothing larger left depends on the others
ROOM_FOR_UPDATES = 4


class Pivots:
    """Pivot k is in row `row[k]` and in the basis's column `position[k]`; its value is
    `1 / inverse[k]`. `of_row` and `of_position` lead back to k, or are −1 before the pivot."""

    def __init__(self, m: int, capacity: int) -> None:
        self.memory = memory = Memory()
        self.m, self.count = m, 0
        self.row, self.position = memory.ints(capacity), memory.ints(capacity)
        self.of_row, self.of_position = memory.ints(m), memory.ints(m)
        self.inverse = memory.floats(capacity)
        self.lower, self.upper = PackedLines(capacity, 16 * m), PackedLines(capacity, 16 * m)

    def clear(self) -> None:
        """Forgets every pivot, for a new factorisation."""
        self.count = 0
        self.lower.clear()
        self.upper.clear()
        for i in range(self.m):
            self.of_row[i] = self.of_position[i] = -1

    def add(self, i: int, p: int, value: float, below: int, beside: int) -> int:
        """Record a pivot, with room for `below` entries in L and `beside` in U. Return its k."""
        k = self.count
        self.count += 1
        self.row[k], self.position[k], self.inverse[k] = i, p, 1.0 / value
        self.of_position[p] = k
        if i >= 0:  # an update's pivot is in a combination of rows
            self.of_row[i] = k
        self.lower.open(k, below + ROOM_FOR_UPDATES)
        self.upper.open(k, beside + ROOM_FOR_UPDATES)
        return k

    def renumber(self, rank: int) -> None:
        """Index L and U by pivot, which makes them triangular.

        The columns from pivot `rank` on have been replaced by unit columns: drop their entries.
        """
        lower, upper = self.lower, self.upper
        for k in range(rank):
            for e in range(lower.start[k], lower.end[k]):
                lower.index[e] = self.of_row[lower.index[e]]
            kept = upper.start[k]
            for e in range(upper.start[k], upper.end[k]):
                later = self.of_position[upper.index[e]]
                upper.index[kept], upper.value[kept] = later, upper.value[e]
                kept += later < rank
            upper.end[k] = kept
