"""Sparse LU factors modulo a prime, by Gaussian elimination in Markowitz's order."""

from collections.abc import Iterator
from math import isqrt

import cython
import numpy as np

if not cython.compiled:
    from lpcli.sparse.arrays import Ints, Memory, ints

    BITS = 30  # every prime is just under 2**BITS, so that a product fits a machine word
    MASK = (1 << BITS) - 1

FIRST_PRIME = 2**30 - 35


def primes() -> Iterator[int]:
    """The odd primes from FIRST_PRIME downwards."""
    yield FIRST_PRIME
    for candidate in range(FIRST_PRIME - 2, 2, -2):
        if 0 not in [candidate % divisor for divisor in range(3, isqrt(candidate) + 1, 2)]:
            yield candidate


class IntList:
    """A list of machine integers that grows. `items` moves when it does."""

    def __init__(self, capacity: int) -> None:
        self.length, self.capacity = 0, capacity
        self.array = np.zeros(capacity, np.int32)
        self.items = ints(self.array)

    def reserve(self, more: int) -> None:
        """Makes room for `more` items beyond `length`."""
        if self.length + more > self.capacity:
            self.capacity = 2 * (self.length + more)
            larger = np.zeros(self.capacity, np.int32)
            larger[: self.length] = self.array[: self.length]
            self.array, self.items = larger, ints(larger)

    def add(self, a: int, b: int, c: int) -> None:
        """Appends a triple, such as the row, the column and the value of an entry."""
        self.reserve(3)
        self.items[self.length] = a
        self.items[self.length + 1] = b
        self.items[self.length + 2] = c
        self.length += 3


class ModularRows:
    """A square matrix of entries below the prime in size, for products with vectors of digits.

    It is built from triples (row, column, value), which are renumbered by `row_order` and
    `column_order`, and perhaps transposed. An entry whose row is `i + t·size` belongs to row i,
    and multiplies the vector that lies t vectors earlier.
    """

    def __init__(self, size: int, prime: int) -> None:
        self.size, self.prime = size, prime
        self.memory = Memory()
        self.start = self.memory.ints(size + 2)
        self.quotient = 0

    def fill(
        self, triples: IntList, row_order: Ints, column_order: Ints, transposed: bool
    ) -> "ModularRows":
        """Stores the triples by row, and returns this matrix."""
        count, items = triples.length // 3, triples.items
        self.index, self.value = self.memory.ints(count), self.memory.ints(count)
        for k in range(count):
            i, j = row_order[items[3 * k] % self.size], column_order[items[3 * k + 1]]
            self.start[(j if transposed else i) + 2] += 1
        for i in range(self.size):
            self.start[i + 2] += self.start[i + 1]
        for k in range(count):
            i, j = row_order[items[3 * k] % self.size], column_order[items[3 * k + 1]]
            if transposed:
                i, j = j, i
            self.index[self.start[i + 1]] = j - items[3 * k] // self.size * self.size
            self.value[self.start[i + 1]] = items[3 * k + 2]
            self.start[i + 1] += 1
        return self

    def residue(self, i: int, b: int, x: Ints, offset: int) -> int:
        """Returns `b − row i · x[offset:]` modulo the prime, and sets `quotient` to the rest."""
        # The sum is high·2^BITS + low, in two parts so that neither overflows.
        high, low = 0, b
        for k in range(self.start[i], self.start[i + 1]):
            product = self.value[k]
            product *= -x[offset + self.index[k]]
            high += product >> BITS
            low += product & MASK
        low += high * (MASK + 1 - self.prime)
        carried = low // self.prime
        low -= carried * self.prime
        if low < 0:
            carried, low = carried - 1, low + self.prime
        self.quotient = high + carried
        return low


class ModularLU:
    """Factors a square matrix, given as triples of residues. Call `pivot` until it is False.

    Pivot k is in the row i and the column j with `row_order[i] = column_order[j] = k`, which is
    −1 where there is no pivot. `lower` and `upper` collect the factors off the diagonal as
    triples: L has (i, j, multiple) when the pivot row of column j was taken from row i.
    """

    @cython.locals(size=cython.int, triples=IntList, k=cython.int)
    def __init__(self, size: int, triples: IntList, prime: int) -> None:
        self.size, self.prime, self.rank, self.work = size, prime, 0, 0
        self.first_left = 0  # every column before this one has its pivot
        self.memory = memory = Memory()
        self.row_order, self.column_order = memory.ints(size), memory.ints(size)
        self.inverses = memory.ints(size)
        self.lower, self.upper = IntList(triples.length), IntList(triples.length)

        # Row i is `length[i]` pairs (column, value) in `pool`, with room for `room[i]`. Each
        # column is a chain of triples (row, next link, 0), which includes rows already used.
        self.pool, self.links = IntList(4 * triples.length), IntList(2 * triples.length)
        self.start, self.length, self.room = memory.ints(size), memory.ints(size), memory.ints(size)
        self.head, self.count = memory.ints(size), memory.ints(size)
        self.pivot_row, self.stamp = memory.ints(size), memory.ints(size)
        for i in range(size):
            self.row_order[i] = self.column_order[i] = self.head[i] = self.pivot_row[i] = -1
        for k in range(0, triples.length, 3):
            self.append(triples.items[k], triples.items[k + 1], triples.items[k + 2])

    def append(self, i: int, j: int, value: int) -> None:
        """Adds an entry in column j to row i, which has none there."""
        if self.length[i] == self.room[i]:
            self.room[i] = 2 * self.room[i] + 4
            self.pool.reserve(2 * self.room[i])
            for k in range(2 * self.length[i]):
                self.pool.items[self.pool.length + k] = self.pool.items[self.start[i] + k]
            self.start[i] = self.pool.length
            self.pool.length += 2 * self.room[i]
        k = self.start[i] + 2 * self.length[i]
        self.pool.items[k], self.pool.items[k + 1] = j, value
        self.length[i] += 1
        self.links.add(i, self.head[j], 0)
        self.head[j] = self.links.length - 3
        self.count[j] += 1

    def find(self, i: int, j: int) -> int:
        """The position in `pool` of the entry (i, j), which must exist."""
        k = self.start[i]
        while self.pool.items[k] != j:
            k += 2
        return k

    def pivot(self) -> bool:
        """Eliminates one more column. Returns False if all that is left is zero."""
        while True:
            j = self.sparsest_column()
            if j < 0:
                return False
            i = self.shortest_row(j)
            if i >= 0:
                self.eliminate(i, j)
                return True
            self.count[j] = 0  # it has cancelled to zero, and so it will stay

    def sparsest_column(self) -> int:
        """The first column left with at most two entries, else the sparsest; −1 if none."""
        while self.first_left < self.size and self.column_order[self.first_left] >= 0:
            self.first_left += 1
        best, fewest = -1, self.size + 1
        for j in range(self.first_left, self.size):
            if 0 < self.count[j] < fewest:
                best, fewest = j, self.count[j]
                if fewest <= 2:
                    break
        self.work += self.size // 4
        return best

    def shortest_row(self, j: int) -> int:
        """The shortest row left with a non-zero in column j; −1 if none."""
        best, link = -1, self.head[j]
        while link >= 0:
            i, link = self.links.items[link], self.links.items[link + 1]
            if self.row_order[i] >= 0 or (best >= 0 and self.length[i] >= self.length[best]):
                continue
            if self.pool.items[self.find(i, j) + 1]:
                best = i
        return best

    def take(self, i: int, j: int) -> int:
        """Removes an entry from its row, and returns it."""
        k, items = self.find(i, j), self.pool.items
        value = items[k + 1]
        self.length[i] -= 1
        last = self.start[i] + 2 * self.length[i]
        items[k], items[k + 1] = items[last], items[last + 1]
        return value

    def eliminate(self, row: int, column: int) -> None:
        """Pivots on an entry: its row goes to `upper`, and the multiples of it to `lower`."""
        reciprocal = pow(self.take(row, column), -1, self.prime)
        self.row_order[row] = self.column_order[column] = self.rank
        self.inverses[self.rank] = reciprocal
        self.rank += 1
        self.count[column] = 0
        first = self.upper.length
        for k in range(self.start[row], self.start[row] + 2 * self.length[row], 2):
            j, value = self.pool.items[k], self.pool.items[k + 1]
            self.count[j] -= 1
            if value:
                self.upper.add(row, j, value)
                self.pivot_row[j] = value
        link = self.head[column]
        while link >= 0:
            i, link = self.links.items[link], self.links.items[link + 1]
            if self.row_order[i] < 0:
                multiple = reciprocal * self.take(i, column) % self.prime
                if multiple:
                    self.lower.add(i, column, multiple)
                    self.add_pivot_row(i, self.prime - multiple, first)
        for k in range(first, self.upper.length, 3):
            self.pivot_row[self.upper.items[k + 1]] = -1

    def add_pivot_row(self, i: int, multiple: int, first: int) -> None:
        """Adds to row i a multiple of the row that `upper` holds from `first` on."""
        items, stamp = self.pool.items, self.lower.length
        for k in range(self.start[i], self.start[i] + 2 * self.length[i], 2):
            j = items[k]
            if self.pivot_row[j] >= 0:
                items[k + 1] = (items[k + 1] + multiple * self.pivot_row[j]) % self.prime
                self.stamp[j] = stamp
        for k in range(first, self.upper.length, 3):
            j = self.upper.items[k + 1]
            if self.stamp[j] != stamp:
                self.append(i, j, multiple * self.pivot_row[j] % self.prime)
        self.work += 4 * self.length[i]
