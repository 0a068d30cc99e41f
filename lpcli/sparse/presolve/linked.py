"""A problem that can lose rows and columns and gain entries.

Each entry is on two linked lists: its row's and its column's. A row that is removed leaves the
columns' lists but keeps its own, and so does a column. So postsolve finds every removed line just
as it was when it went, and nothing has to be copied for it.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Memory

    END = -1  # of a list


def drop_roundoff(total: float, magnitude: float) -> float:
    """`total`, or zero if it is only the rounding error of terms of this `magnitude`."""
    return 0.0 if abs(total) <= 1e-14 * magnitude else total


class Lines:
    """The rows, or the columns, with a queue of those that have changed."""

    def __init__(self, count: int, capacity: int) -> None:
        self.memory = memory = Memory()
        self.count = self.remaining = count
        self.removed = memory.int8s(count)
        self.size = memory.ints(count)
        self.first = memory.ints(count)
        self.next = memory.ints(capacity)
        self.previous = memory.ints(capacity)
        self.across = memory.ints(capacity)  # an entry's column if these are rows, else its row

        self.stale = memory.int8s(count)  # for whoever caches something about a line
        self.queued = memory.int8s(count)
        self.queue = memory.ints(count)
        self.front, self.waiting = 0, count
        for line in range(self.count):
            self.first[line] = END
            self.queue[line] = line
            self.stale[line] = self.queued[line] = True

    def link(self, line: int, entry: int, across: int) -> None:
        """Put an entry at the head of a line. `across` is the crossing line that it is also on."""
        following = self.first[line]
        self.across[entry] = across
        self.previous[entry], self.next[entry] = END, following
        if following != END:
            self.previous[following] = entry
        self.first[line] = entry
        self.size[line] += 1

    def unlink(self, line: int, entry: int) -> None:
        """Takes an entry out of its line, and marks the line as changed."""
        before, after = self.previous[entry], self.next[entry]
        if before == END:
            self.first[line] = after
        else:
            self.next[before] = after
        if after != END:
            self.previous[after] = before
        self.size[line] -= 1
        self.touch(line)

    def remove(self, line: int, crossing: "Lines") -> None:
        """Mark a line as removed, and unlink its entries from the crossing lines."""
        self.removed[line] = True
        self.remaining -= 1
        entry = self.first[line]
        while entry != END:
            crossing.unlink(self.across[entry], entry)
            entry = self.next[entry]

    def touch(self, line: int) -> None:
        """Mark a line as stale, and queue it for the local rules."""
        self.stale[line] = True
        if not self.queued[line]:
            self.queued[line] = True
            back = self.front + self.waiting
            self.queue[back if back < self.count else back - self.count] = line
            self.waiting += 1

    def touch_crossing(self, line: int, crossing: "Lines") -> None:
        """Marks as changed every line that crosses this one."""
        entry = self.first[line]
        while entry != END:
            crossing.touch(self.across[entry])
            entry = self.next[entry]

    def pop(self) -> int:
        """The line that has waited longest since it changed, or END."""
        while self.waiting:
            line = self.queue[self.front]
            self.front = self.front + 1 if self.front + 1 < self.count else 0
            self.waiting -= 1
            self.queued[line] = False
            if not self.removed[line]:
                return line
        return END


class LinkedProblem:
    """Rows and columns keep their numbers throughout. A removed one keeps its cost and limits."""

    def __init__(self, m: int, n: int, capacity: int) -> None:
        self.memory = memory = Memory()
        self.cost, self.offset = memory.floats(n), 0.0
        self.lower, self.upper = memory.floats(n), memory.floats(n)
        self.row_lower, self.row_upper = memory.floats(m), memory.floats(m)
        self.rows, self.columns = Lines(m, capacity), Lines(n, capacity)
        self.value = memory.floats(capacity)
        self.capacity, self.used = capacity, 0  # places for entries are never used twice
        self.effort = 0  # entries visited by searches that might be repeated without end
        self.peak = 0.0  # the largest finite magnitude met so far

    def has_room(self, height: int, width: int) -> bool:
        """Whether a full block of new entries would fit."""
        return self.used + height * width <= self.capacity

    def append(self, i: int, j: int, value: float) -> None:
        """Adds an entry at row i and column j, where there is none."""
        self.value[self.used] = value
        self.rows.link(i, self.used, j)
        self.columns.link(j, self.used, i)
        self.used += 1

    def find(self, i: int, j: int) -> int:
        """The entry in row i and column j, or END."""
        lines, line, wanted = self.rows, i, j
        if self.columns.size[j] < self.rows.size[i]:
            lines, line, wanted = self.columns, j, i
        entry = lines.first[line]
        while entry != END and lines.across[entry] != wanted:
            self.effort += 1
            entry = lines.next[entry]
        return entry

    def subtract(self, i: int, j: int, amount: float) -> None:
        """Take `amount` from the coefficient in row i and column j. There must be room for it."""
        self.peak = max(self.peak, abs(amount))
        entry = self.find(i, j)
        if entry == END:
            if amount != 0.0:
                self.append(i, j, -amount)
        elif abs(self.value[entry] - amount) > 1e-11 * abs(amount):
            self.value[entry] -= amount
        else:  # what is left is rounding error, and must never be taken for a pivot
            self.rows.unlink(i, entry)
            self.columns.unlink(j, entry)

    def remove_row(self, i: int) -> None:
        """Takes row i out of the columns that it crosses."""
        self.rows.remove(i, self.columns)

    def remove_column(self, j: int) -> None:
        """Takes column j out of the rows that it crosses."""
        self.columns.remove(j, self.rows)

    def copy_row(self, i: int) -> int:
        """The first entry of a copy of row i that no change will reach. There must be room."""
        rows = self.rows
        copy, entry = END, rows.first[i]
        while entry != END:
            self.value[self.used] = self.value[entry]
            rows.across[self.used], rows.next[self.used] = rows.across[entry], copy
            copy, entry = self.used, rows.next[entry]
            self.used += 1
        return copy

    def largest(self, lines: Lines, line: int) -> float:
        """The greatest magnitude in a row or column."""
        self.effort += lines.size[line]
        largest, entry = 0.0, lines.first[line]
        while entry != END:
            largest = max(largest, abs(self.value[entry]))
            entry = lines.next[entry]
        return largest
