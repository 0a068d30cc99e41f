"""The two containers of sparse elimination: lines that can grow, and lines sorted by length."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Ints, Memory

SPARE = 4  # the least room to grow that a line is given when it moves


class PackedLines:
    """The rows, or the columns, of a sparse matrix, in one pool.

    List k is `index` and `value` from `start[k]` to `end[k]`, with room up to `limit[k]`.
    Whatever asks for room may move the pool, so read `index` and `value` anew after it.
    """

    def __init__(self, count: int, capacity: int) -> None:
        self.memory = memory = Memory()
        self.start, self.end = memory.ints(count), memory.ints(count)
        self.limit = memory.ints(count)
        self.pool = Memory()
        self.index, self.value = self.pool.ints(capacity), self.pool.floats(capacity)
        self.used, self.capacity = 0, capacity

    def clear(self) -> None:
        """Frees the room of all lines."""
        self.used = 0

    def reserve(self, room: int) -> None:
        """Grow the pool, if need be, to hold `room` more entries."""
        if self.used + room <= self.capacity:
            return
        capacity = max(self.used + room, 2 * self.capacity)
        if capacity >> 31:
            raise MemoryError("the factors of the basis have too many entries")
        pool = Memory()
        index, value = pool.ints(capacity), pool.floats(capacity)
        for e in range(self.used):
            index[e], value[e] = self.index[e], self.value[e]
        self.pool, self.capacity = pool, capacity
        self.index, self.value = index, value

    def open(self, k: int, room: int) -> None:
        """Start list k empty at the end of the pool, with `room` places."""
        if self.used + room > self.capacity:
            self.reserve(room)
        self.start[k] = self.end[k] = self.used
        self.used += room
        self.limit[k] = self.used

    def push(self, k: int, i: int, value: float) -> None:
        """Add an entry to list k, which must have room for it."""
        e = self.end[k]
        self.index[e], self.value[e] = i, value
        self.end[k] = e + 1

    def make_room(self, k: int, room: int) -> None:
        """Let list k take `room` more entries, moving it to the end of the pool if need be."""
        start, end = self.start[k], self.end[k]
        if end + room > self.limit[k]:
            self.open(k, 2 * (end - start) + room + SPARE)
            for e in range(start, end):
                self.push(k, self.index[e], self.value[e])

    def remove(self, k: int, i: int) -> float:
        """Take the entry with index i, which must be there, out of list k. Return its value."""
        e, last = self.start[k], self.end[k] - 1
        while self.index[e] != i:
            e += 1
        value = self.value[e]
        self.index[e], self.value[e] = self.index[last], self.value[last]
        self.end[k] = last
        return value

    def lay_out(self, count: int, lengths: Ints) -> None:
        """Start over with `count` empty lists, where list k has room for `lengths[k]` entries."""
        total = 0
        for k in range(count):
            self.start[k] = self.end[k] = total
            total += lengths[k]
            self.limit[k] = total
        self.clear()
        self.reserve(total)
        self.used = total

    def transpose(self, other: "PackedLines", count: int) -> None:
        """Become the transpose of the square matrix `other`."""
        lengths = self.limit
        for k in range(count):
            lengths[k] = 0
        for k in range(count):
            for e in range(other.start[k], other.end[k]):
                lengths[other.index[e]] += 1
        self.lay_out(count, lengths)
        for k in range(count):
            for e in range(other.start[k], other.end[k]):
                self.push(other.index[e], k, other.value[e])


class Buckets:
    """The items 0 to size − 1, in one circular list per count, whose head is `size + count`."""

    def __init__(self, size: int) -> None:
        self.memory = Memory()
        self.size = size
        self.following = self.memory.ints(2 * size + 1)
        self.preceding = self.memory.ints(2 * size + 1)

    def clear(self, largest: int) -> None:
        """Empties the buckets for counts up to `largest`."""
        for head in range(self.size, self.size + largest + 1):
            self.following[head] = self.preceding[head] = head

    def first(self, count: int) -> int:
        """The first item with this count. `following` gives the next; `size` or more ends them."""
        return self.following[self.size + count]

    def add(self, item: int, count: int) -> None:
        """Puts an item, which is in no bucket, first in that of `count`."""
        head = self.size + count
        after = self.following[head]
        self.following[item], self.preceding[item] = after, head
        self.following[head] = self.preceding[after] = item

    def remove(self, item: int) -> None:
        """Takes an item out of its bucket."""
        before, after = self.preceding[item], self.following[item]
        self.following[before], self.preceding[after] = after, before
