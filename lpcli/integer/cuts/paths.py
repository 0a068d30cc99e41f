"""Path inequalities (Van Roy and Wolsey), which are the (l, S) inequalities of lot sizing.

Along a path of rows, the first k of them give `Σ a·t ≥ D_k` once their negative terms are dropped.
Some of the t are zero unless an integer switch y is on. Until the first of those that is on, the
other terms have to meet the demand alone. So with S any of the switched terms,

    Σ a·t outside S  +  Σ (D − the largest D_k before t comes in)·y over S  ≥  D, the last D_k.
"""

import cython

from lpcli.integer.cuts.pool import CutRow
from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.integer.cuts.aggregation import Aggregator
    from lpcli.integer.cuts.rounding import Rounding
    from lpcli.integer.cuts.sums import EPSILON
    from lpcli.sparse.arrays import INF

MOST_PERIODS = 30
LEAST_SHARE = 1e-3  # of the demand, by which a cut must be violated


class PathCuts(Aggregator):
    def __init__(self, rounding: Rounding, lp: Problem, m: int) -> None:
        Aggregator.__init__(self, rounding, lp, m, MOST_PERIODS)
        # For each term: its largest coefficient so far, and the largest demand before it came in.
        self.largest, self.met = self.memory.floats(self.n + m), self.memory.floats(self.n + m)
        self.switch = self.memory.ints(self.n + m)
        for j in range(self.n + m):
            self.switch[j] = self.switch_of(j) if j < self.n else -1

    def switch_of(self, j: int) -> int:
        """An integer y ≥ 0 such that variable j is at its lower bound of 0 where y is, or −1."""
        sums, e = self.rounding, self.bounding[j]
        if sums.lower[j] != 0.0:
            return -1
        if sums.whole[j] or e < 0:
            return j if sums.whole[j] else -1
        i, y = self.n + self.row[e], self.bounding_integer(self.row[e], j)
        limit = sums.upper[i] if self.value[e] > 0.0 else sums.lower[i]
        return y if limit == 0.0 and sums.lower[y] == 0.0 else -1

    def cuts(self) -> list[CutRow]:
        """The most violated one on the path from each tight row, in each direction."""
        found: list[CutRow] = []
        for i in range(self.m):
            if self.slack(self.n + i) < 1e-6 and not self.is_bound_row(i):
                for turn in range(2):
                    periods = self.follow(i, 1.0 - 2.0 * turn, MOST_PERIODS)
                    if periods and self.follow(i, 1.0 - 2.0 * turn, periods) == periods:
                        self.emit(found)
        return found

    def is_bound_row(self, i: int) -> bool:
        first = self.rounding.start[i]
        return self.rounding.start[i + 1] - first == 2 and not self.rounding.fixed[self.n + i]

    def follow(self, i: int, weight: float, most: int) -> int:
        """Go along the path for at most so many rows. Returns how many give the best cut, or 0."""
        sums, best, best_share = self.rounding, 0, LEAST_SHARE
        sums.sum.clear()
        self.path[0], self.weight[0], self.demand, self.terms = i, weight, 0.0, 0
        for count in range(1, most + 1):
            sums.add_row(self.path[count - 1], self.weight[count - 1])
            if not self.add_period():
                break
            share = 1.0 - self.left_side() / self.demand if self.demand > 0.0 else 0.0
            if count > 1 and share > best_share:
                best, best_share = count, share
            if count == most or not self.extend(count, True):
                break
        return best

    def add_period(self) -> bool:
        """Take in the sum as it is now, with each a too high and D too low. False if it cannot."""
        sums, total = self.rounding, self.rounding.sum
        demand = size = 0.0
        for k in range(total.count):
            j = total.index[k]
            if k >= self.terms:
                self.largest[j] = 0.0
            nearer_upper = sums.upper[j] - sums.x[j] < sums.x[j] - sums.lower[j]
            sums.from_upper[j] = sums.lower[j] == -INF or (nearer_upper and j >= self.n)
            if abs(sums.origin(j)) == INF:
                return False
            a = -sums.least_slope(j, -1.0)
            demand -= total.value[j] * sums.origin(j) + total.error(j) * abs(sums.origin(j))
            size += abs(demand) + 2.0 * abs(total.value[j] * sums.origin(j))
            if a > self.largest[j]:
                self.met[j] = self.met[j] if self.largest[j] > 0.0 else self.demand
                self.largest[j] = a
        self.demand, self.terms = max(self.demand, demand - 2.0 * EPSILON * size), total.count
        return True

    def uses_switch(self, j: int) -> bool:
        y = self.switch[j]
        if y < 0 or self.largest[j] <= 1e-9 * self.rounding.sum.size[j]:
            return False
        by_switch = (self.demand - self.met[j]) * self.rounding.x[y]
        return by_switch < self.largest[j] * self.rounding.x[j] + 1e-9

    def left_side(self) -> float:
        total, sums = 0.0, self.rounding
        for k in range(self.terms):
            j = sums.sum.index[k]
            if self.uses_switch(j):
                total += (self.demand - self.met[j]) * sums.x[self.switch[j]]
            else:
                total += self.largest[j] * sums.distance(j)
        return total

    def emit(self, found: list[CutRow]) -> None:
        sums = self.rounding
        sums.cut.clear()
        sums.cut.add(sums.cut.constant, -self.demand)
        for k in range(self.terms):
            j = sums.sum.index[k]
            if sums.fixed[j]:
                sums.cut.add(sums.cut.constant, self.largest[j] * (sums.upper[j] - sums.lower[j]))
            elif self.uses_switch(j):
                sums.cut.add(self.switch[j], self.met[j] - self.demand)
            else:
                sums.add_to_cut(j, self.largest[j] if sums.from_upper[j] else -self.largest[j])
        if cut := sums.tidied():
            found.append(cut)
