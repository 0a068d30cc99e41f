"""A sparse linear expression in floating point that knows how wrong it may be."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Memory

    EPSILON = 2.0**-52  # twice the relative error of one operation


class ErrorSum:
    """Variable j has a coefficient within `error(j)` of `value[j]`, if it is among `index`.

    The same holds for the constant, which is kept as the last variable.
    """

    def __init__(self, variables: int) -> None:
        self.memory, self.constant, self.count = Memory(), variables, 0
        self.value, self.size = self.memory.floats(variables + 1), self.memory.floats(variables + 1)
        self.index = self.memory.ints(variables + 1)

    def clear(self) -> None:
        for k in range(self.count):
            self.value[self.index[k]] = self.size[self.index[k]] = 0.0
        self.value[self.constant] = self.size[self.constant] = 0.0
        self.count = 0

    def add(self, j: int, term: float) -> None:
        """`term` is a product of two numbers, each of which may have been rounded once."""
        if term != 0.0:
            if self.size[j] == 0.0 and j != self.constant:
                self.index[self.count] = j
                self.count += 1
            self.value[j] += term
            self.size[j] += abs(self.value[j]) + 2.0 * abs(term) + 1e-280  # and any underflow

    def error(self, j: int) -> float:
        return EPSILON * self.size[j]
