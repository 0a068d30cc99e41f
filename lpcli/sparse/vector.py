"""A sparse vector: its non-zeros, packed in no particular order."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Floats, Memory

TINY = 1e-14  # a smaller result of a product, a solve or an elimination is rounding error


class SparseVector:
    """Entry `index[k]` is `value[k]`, for k below `count`."""

    def __init__(self, capacity: int) -> None:
        self.memory = Memory()
        self.count = 0
        # One spare place, since loops store an entry first and then decide whether to count it.
        self.index = self.memory.ints(capacity + 1)
        self.value = self.memory.floats(capacity + 1)

    def append(self, i: int, value: float) -> None:
        """Adds entry i, which it does not have yet."""
        self.index[self.count] = i
        self.value[self.count] = value
        self.count += 1

    def entry(self, i: int) -> float:
        """The value at i, found by a search."""
        for k in range(self.count):
            if self.index[k] == i:
                return self.value[k]
        return 0.0

    def squared_norm(self) -> float:
        """The sum of the squares of its entries."""
        total = 0.0
        for k in range(self.count):
            total += self.value[k] * self.value[k]
        return total

    def gather(self, dense: Floats, size: int) -> None:
        """Become the non-zeros of `dense`, leaving it all zero."""
        index, value = self.index, self.value
        count = 0
        for i in range(size):
            index[count] = i
            value[count] = dense[i]
            count += dense[i] != 0.0
            dense[i] = 0.0
        self.count = count

    def scatter(self, dense: Floats, size: int) -> None:
        """Overwrite `dense` with this vector."""
        for i in range(size):
            dense[i] = 0.0
        for k in range(self.count):
            dense[self.index[k]] = self.value[k]
