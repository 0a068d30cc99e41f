"""Mixed-integer rounding of a weighted sum of rows, weakened by all that rounding error can do.

In the distances t ≥ 0 of `RowSum`: from `Σ a·t ≤ b`, with f the fractional part of b,

    Σ (⌊a⌋ + max(0, a − ⌊a⌋ − f) / (1 − f))·t over the integers  +  Σ min(0, a)/(1 − f)·t  ≤  ⌊b⌋.

Which bounds, and what to divide the sum by, are found by trial (Marchand and Wolsey). Any choice
gives a true cut, so only `emit` has to allow for errors.
"""

import math

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.integer.cuts.pool import CutRow
from lpcli.integer.finite_bounds import Box
from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.integer.cuts.row_sum import RowSum
    from lpcli.integer.cuts.sums import EPSILON
    from lpcli.sparse.arrays import INF, floats, ints, sqrt

    floor = math.floor

AWAY = 1e-4  # of f from 0 and 1
LEAST_DEPTH = 1e-4
MOST_DIVISORS = 8


class Rounding(RowSum):
    def __init__(
        self, lp: Problem, whole: NDArray[np.bool_], box: Box, values: NDArray[np.float64]
    ) -> None:
        RowSum.__init__(self, lp, whole, box, values)
        # The sum in the distances: its integer terms, what its continuous ones count for, and b.
        self.integers, self.divisors = (
            self.memory.ints(len(values)),
            self.memory.floats(MOST_DIVISORS),
        )
        self.count, self.continuous, self.squares, self.limit = 0, 0.0, 0.0, 0.0

    def cuts_from(self, rows: NDArray[np.int32], weights: NDArray[np.float64]) -> list[CutRow]:
        """From each direction of the sum of these rows, so weighted."""
        row, weight = ints(rows), floats(weights)
        self.sum.clear()
        for k in range(len(rows)):
            self.add_row(row[k], weight[k])
        return [cut for cut in [self.best_cut(1.0), self.best_cut(-1.0)] if cut]

    def best_cut(self, sign: float) -> CutRow | None:
        """The deepest that is found from `sign · sum ≤ 0`."""
        divisor = self.choose_divisor(sign) if self.choose_bounds(sign) else 0.0
        if divisor > 0.0 and self.turn_bounds(sign, divisor) > LEAST_DEPTH:
            return self.emit(sign / divisor)
        return None

    def choose_bounds(self, sign: float) -> bool:
        """Measure each variable from its nearer bound. False if one has none."""
        self.count, self.continuous, self.squares, self.limit = 0, 0.0, 0.0, 0.0
        for k in range(self.sum.count):
            j = self.sum.index[k]
            self.from_upper[j] = self.upper[j] - self.x[j] < self.x[j] - self.lower[j]
            if abs(self.origin(j)) == INF:
                return False
            self.limit -= sign * self.sum.value[j] * self.origin(j)
            a = self.slope(j, sign)
            if self.fixed[j] or abs(a) < 1e-11 * self.sum.size[j]:
                continue
            if self.whole[j]:
                self.integers[self.count] = j
                self.count += 1
            elif a < 0.0:
                self.continuous += a * self.distance(j)
                self.squares += a * a
        return True

    def divisibility_cut(self, sign: float) -> CutRow | None:
        """From dividing `sign · sum ≤ 0` by what all its large integer coefficients share."""
        if not self.choose_bounds(sign):
            return None
        common = 0.0
        for k in range(self.count):
            size = abs(self.sum.value[self.integers[k]])
            common = common if size == 1.0 else whole_divisor(common, size)
        if common > 1.0 and self.depth(sign, common) > 0.0:
            return self.emit(sign / common)
        return None

    def choose_divisor(self, sign: float) -> float:
        """The best coefficient of an integer that is off its bound, or a half of that; or 0."""
        count = 0
        for k in range(self.count):
            j = self.integers[k]
            size = abs(self.sum.value[j])
            is_new = self.distance(j) > 1e-6 and count < MOST_DIVISORS
            for d in range(count):
                is_new = is_new and abs(self.divisors[d] - size) > 1e-6 * size
            if is_new:
                self.divisors[count] = size
                count += 1
        best, chosen = 0.0, 0.0
        for d in range(count):
            if (depth := self.depth(sign, self.divisors[d])) > best:
                best, chosen = depth, self.divisors[d]
        divisor = chosen
        for _ in range(3 if chosen > 0.0 else 0):
            divisor /= 2.0
            if (depth := self.depth(sign, divisor)) > best * 1.001:
                best, chosen = depth, divisor
        return chosen

    def turn_bounds(self, sign: float, divisor: float) -> float:
        """Measure an integer from its other bound wherever that deepens the cut. Its depth."""
        best = self.depth(sign, divisor)
        for k in range(self.count):
            j = self.integers[k]
            if self.distance(j) > 1e-6 and self.upper[j] - self.lower[j] < INF:
                self.turn(j, sign)
                if (depth := self.depth(sign, divisor)) > best * 1.001:
                    best = depth
                else:
                    self.turn(j, sign)
        return best

    def turn(self, j: int, sign: float) -> None:
        self.limit -= self.slope(j, sign) * (self.upper[j] - self.lower[j])
        self.from_upper[j] = not self.from_upper[j]

    def depth(self, sign: float, divisor: float) -> float:
        """How far the point lies beyond the cut, measured in the distances."""
        b = self.limit / divisor
        part = b - floor(b) if abs(b) < 1e9 else 0.0
        if not AWAY < part < 1.0 - AWAY:
            return 0.0
        factor = 1.0 / (divisor * (1.0 - part))
        excess, squares = self.continuous * factor - floor(b), self.squares * factor * factor
        for k in range(self.count):
            j = self.integers[k]
            coefficient = rounded(self.slope(j, sign) / divisor, part)
            excess += coefficient * self.distance(j)
            squares += coefficient * coefficient
        return excess / sqrt(squares + 1e-12)

    def emit(self, scale: float) -> CutRow | None:
        """The rounding of `scale · sum ≤ 0`, with each a taken too low and b too high."""
        cut, limit = self.cut, self.cut.constant
        cut.clear()
        for k in range(self.sum.count):
            j = self.sum.index[k]
            cut.add(limit, -scale * self.sum.value[j] * self.origin(j))
            cut.add(limit, abs(scale * self.origin(j)) * self.sum.error(j))
            if self.fixed[j]:  # its term is dropped, and is at least this
                cut.add(
                    limit, -min(self.least_slope(j, scale), 0.0) * (self.upper[j] - self.lower[j])
                )
        b = cut.value[limit] + 2.0 * cut.error(limit)
        part = b - floor(b)
        if not (0.5 * AWAY < part < 1.0 - 0.5 * AWAY and abs(b) < 1e9):
            return None
        cut.clear()
        cut.add(limit, floor(b))
        for k in range(self.sum.count):
            j = self.sum.index[k]
            if not self.fixed[j]:
                a = self.least_slope(j, scale)
                coefficient = rounded(a, part) if self.whole[j] else min(a, 0.0) / (1.0 - part)
                if coefficient != floor(a) or not self.whole[j]:
                    coefficient -= (abs(coefficient) + self.whole[j]) * 4.0 * EPSILON / (1.0 - part)
                self.add_to_cut(j, -coefficient if self.from_upper[j] else coefficient)
        return self.tidied()


def rounded(a: float, part: float) -> float:
    """What an integer's coefficient becomes, where b has this fractional part."""
    below = floor(a)
    return below + max(a - below - part, 0.0) / (1.0 - part)


def whole_divisor(a: float, b: float) -> float:
    """The greatest common divisor of two whole numbers, and 1 for any others."""
    if b != floor(b) or b > 1e15:
        return 1.0
    while b > 0.0 and a != 1.0:
        a, b = b, a - b * floor(a / b)
    return a
