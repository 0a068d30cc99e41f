"""A step of iterative refinement, with the residual summed in twice the precision.

After it each entry is right to about its last bit, even a small one beside very large ones.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Floats, Ints, Memory
    from lpcli.sparse.lu.factor import Factor
    from lpcli.sparse.vector import SparseVector


class IterativeRefiner:
    def __init__(self, factor: Factor) -> None:
        self.factor = factor
        self.matrix = self.factor.matrix
        self.memory = Memory()
        # The residual is `high + low`. Both are zero between uses.
        self.high, self.low = self.memory.floats(self.matrix.m), self.memory.floats(self.matrix.m)
        self.correction = SparseVector(self.matrix.m)

    def refine_point(self, basic: Ints, x: Floats) -> None:
        """Correct the basic entries of x so that `[A −I]x = 0`."""
        matrix, correction = self.matrix, self.correction
        for j in range(matrix.size):
            if x[j] != 0.0:
                for e in range(matrix.start[j], matrix.start[j + 1]):
                    self.subtract_product(matrix.row[e], matrix.value[e], x[j])
        size = self.take_residual()
        self.factor.solve(correction, correction)
        for k in range(correction.count):
            x[basic[correction.index[k]]] += size * correction.value[k]

    def refine_multipliers(self, basic: Ints, y: Floats, cost: Floats) -> None:
        """Correct y so that `Bᵀy = cost_B`."""
        matrix, correction = self.matrix, self.correction
        for p in range(matrix.m):
            j = basic[p]
            self.high[p] = cost[j]
            for e in range(matrix.start[j], matrix.start[j + 1]):
                self.subtract_product(p, matrix.value[e], y[matrix.row[e]])
        size = self.take_residual()
        self.factor.solve_transposed(correction, correction)
        for k in range(correction.count):
            y[correction.index[k]] += size * correction.value[k]

    def take_residual(self) -> float:
        """Move the residual to `correction`, divided by its largest magnitude, and return that.
        Unscaled, a solve would drop it as rounding error."""
        residual, size = self.correction, 0.0
        for i in range(self.matrix.m):
            self.high[i] += self.low[i]
            self.low[i] = 0.0
            size = max(size, abs(self.high[i]))
        residual.gather(self.high, self.matrix.m)
        for k in range(residual.count):
            residual.value[k] /= size or 1.0
        return size

    def subtract_product(self, i: int, a: float, b: float) -> None:
        """`residual[i] −= a · b` in twice the precision, by Dekker's product and Knuth's sum."""
        a1, b1, product = upper_half(a), upper_half(b), a * b
        error = a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1)
        total = self.high[i] - product
        taken = self.high[i] - total
        self.low[i] += (self.high[i] - (total + taken)) + (taken - product) - error
        self.high[i] = total


def upper_half(a: float) -> float:
    """The leading 26 bits of a, so that a product of two such halves is exact."""
    spread = 134217729.0 * a if abs(a) < 1e299 else a
    return spread - (spread - a)
