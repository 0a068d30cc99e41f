"""Triangular solves that visit only the non-zeros of their result.

A bit marks each entry of the work vector that may be non-zero, so the next one is found 32 places
at a time. Once a solve has marked more than a plain scan would cost, it scans the rest.
A NaN, after an overflow, is dropped like a zero.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Floats, Ints, Memory
    from lpcli.sparse.lu.lists import PackedLines
    from lpcli.sparse.vector import TINY, SparseVector

    def bit(k: int) -> int:
        return 1 << (k & 31)

    def lowest_bit(word: int) -> int:
        return (word & -word).bit_length() - 1

    def highest_bit(word: int) -> int:
        return word.bit_length() - 1


MARKING_COST = 4.0  # of one entry, in places scanned


class Sweep:
    """A solve is `put` or `load`, then `forward`, then `backward`, which leaves `work` zero."""

    def __init__(self, size: int) -> None:
        self.memory = Memory()
        self.work = self.memory.floats(size)
        self.marks = self.memory.longs((size >> 5) + 1)

    def put(self, k: int, value: float) -> None:
        """Sets entry k, and marks it for the sweep."""
        self.work[k] = value
        self.marks[k >> 5] |= bit(k)

    def load(self, vector: SparseVector, place: Ints) -> None:
        """Put each entry i of the vector at `place[i]`."""
        for e in range(vector.count):
            self.put(place[vector.index[e]], vector.value[e])

    def forward(self, lists: PackedLines, scale: Floats, size: int, result: SparseVector) -> None:
        """For k rising: scale entry k, and subtract that multiple of list k from later ones.
        The outcome stays in `work`, and `result` lists its non-zeros."""
        work, marks, tiny = self.work, self.marks, TINY
        start, end, index, value = lists.start, lists.end, lists.index, lists.value
        found, found_value = result.index, result.value
        count, budget, rest = 0, size / MARKING_COST, size
        for w in range((size >> 5) + 1):
            while marks[w] and budget >= 0:
                k = (w << 5) + lowest_bit(marks[w])
                marks[w] &= marks[w] - 1
                x = work[k] * scale[k]
                if not abs(x) > tiny:
                    work[k] = 0.0
                    continue
                budget -= end[k] - start[k]
                if budget < 0:
                    rest = k
                    break
                work[k] = found_value[count] = x
                found[count] = k
                count += 1
                for e in range(start[k], end[k]):
                    work[index[e]] -= x * value[e]
                    marks[index[e] >> 5] |= bit(index[e])
            marks[w] = 0
        for k in range(rest, size):
            x = work[k] * scale[k]
            if not abs(x) > tiny:
                work[k] = 0.0
                continue
            work[k] = found_value[count] = x
            found[count] = k
            count += 1
            for e in range(start[k], end[k]):
                work[index[e]] -= x * value[e]
        result.count = count

    def backward(
        self,
        lists: PackedLines,
        scale: Floats,
        size: int,
        given: SparseVector,
        name: Ints,
        result: SparseVector,
    ) -> None:
        """The same for k falling, after the forward sweep whose result is `given`.

        Entry k of the result gets the index `name[k]`, or is left out if that is negative.
        """
        work, marks, tiny = self.work, self.marks, TINY
        start, end, index, value = lists.start, lists.end, lists.index, lists.value
        found, found_value = result.index, result.value
        count, budget, rest = 0, size / MARKING_COST - 4 * given.count, size
        if budget >= 0:
            rest = 0
            for e in range(given.count):
                marks[given.index[e] >> 5] |= bit(given.index[e])
        for w in range(size >> 5, -1, -1):
            while marks[w] and budget >= 0:
                k = (w << 5) + highest_bit(marks[w])
                marks[w] ^= bit(k)
                x = work[k] * scale[k]
                if not abs(x) > tiny:
                    work[k] = 0.0
                    continue
                budget -= end[k] - start[k]
                if budget < 0:
                    rest = k + 1
                    break
                work[k] = 0.0
                found[count], found_value[count] = name[k], x
                count += name[k] >= 0
                for e in range(start[k], end[k]):
                    work[index[e]] -= x * value[e]
                    marks[index[e] >> 5] |= bit(index[e])
            marks[w] = 0
        for k in range(rest - 1, -1, -1):
            x = work[k] * scale[k]
            work[k] = 0.0
            if abs(x) > tiny:
                found[count], found_value[count] = name[k], x
                count += name[k] >= 0
                for e in range(start[k], end[k]):
                    work[index[e]] -= x * value[e]
        result.count = count
