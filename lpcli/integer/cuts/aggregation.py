"""Sums of a few rows for mixed-integer rounding, along paths of continuous variables.

A continuous variable that a row `x ≤ u·y` holds is replaced by that row's slack. With these
variable bounds the rounding gives the flow-cover cuts of fixed-charge and lot-sizing models.
"""

import cython

from lpcli.integer.cuts.pool import CutRow
from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.integer.cuts.rounding import Rounding
    from lpcli.sparse.arrays import INF, Memory, floats, ints

LONGEST_PATH = 6
LONGEST_ROW = 500
TIGHT = 1e-6


class Aggregator:
    """Uses the first m rows of `lp`, which are the model's own."""

    def __init__(
        self, rounding: Rounding, lp: Problem, m: int, longest: int = LONGEST_PATH
    ) -> None:
        self.rounding, self.lp, self.m, self.n = rounding, lp, m, len(lp.cost)
        self.start, self.row, self.value = ints(lp.start), ints(lp.row), floats(lp.value)
        self.memory = memory = Memory()
        self.path, self.weight = memory.ints(longest), memory.floats(longest)
        # For a continuous variable: the entry of its nearest variable bound or −1, how far it is
        # from that, and how far from any bound.
        self.bounding, self.bound_slack = memory.ints(self.n), memory.floats(self.n)
        self.distance = memory.floats(self.n)
        for j in range(self.n):
            self.find_variable_bound(j)
            self.distance[j] = min(self.slack(j), self.bound_slack[j])

    def find_variable_bound(self, j: int) -> None:
        self.bound_slack[j], self.bounding[j] = INF, -1
        for e in range(self.start[j], self.start[j + 1]):
            if not self.rounding.whole[j] and self.bounding_integer(self.row[e], j) >= 0:
                slack = self.slack(self.n + self.row[e]) / abs(self.value[e])
                if slack < self.bound_slack[j]:
                    self.bound_slack[j], self.bounding[j] = slack, e

    def bounding_integer(self, i: int, j: int) -> int:
        """The integer variable that shares row i with j alone, or −1."""
        rounding = self.rounding
        if i >= self.m or rounding.start[i + 1] - rounding.start[i] != 2:
            return -1
        other = rounding.column[rounding.start[i]] + rounding.column[rounding.start[i] + 1] - j
        return other if rounding.whole[other] else -1

    def slack(self, j: int) -> float:
        rounding = self.rounding
        return max(min(rounding.x[j] - rounding.lower[j], rounding.upper[j] - rounding.x[j]), 0.0)

    def cuts(self) -> list[CutRow]:
        """From each row that is tight, and from its sums with the rows that it leads to."""
        found: list[CutRow] = []
        for i in range(self.m):
            length = self.rounding.start[i + 1] - self.rounding.start[i]
            if self.slack(self.n + i) > 0.1 or (length <= 2 and self.slack(self.n + i) > TIGHT):
                continue
            self.path[0], self.weight[0] = i, 1.0
            for count in range(1, LONGEST_PATH + 1):
                self.add_up(count)
                goes_on = (
                    count < LONGEST_PATH and length <= LONGEST_ROW and self.extend(count, False)
                )
                self.round_path(count, 1.0, found)
                self.round_path(count, -1.0, found)
                if not goes_on:
                    break
        return found

    def add_up(self, count: int) -> None:
        self.rounding.sum.clear()
        for k in range(count):
            self.rounding.add_row(self.path[k], self.weight[k])

    def extend(self, count: int, only_negative: bool) -> bool:
        """Add to the path a row that cancels the continuous variable furthest from its bounds."""
        total, furthest = self.rounding.sum, TIGHT
        for k in range(total.count):
            j = total.index[k]
            is_wanted = self.is_continuous_term(j) and (total.value[j] < 0.0 or not only_negative)
            if is_wanted and self.distance[j] > furthest:
                e = self.best_entry(j, count)
                if e >= 0:
                    furthest = self.distance[j]
                    self.path[count] = self.row[e]
                    self.weight[count] = -total.value[j] / self.value[e]
        return furthest > TIGHT

    def best_entry(self, j: int, count: int) -> int:
        """Column j's entry in the tightest and then shortest row that is not yet used, or −1."""
        best, least = -1, INF
        for e in range(self.start[j], self.start[j + 1]):
            i = self.row[e]
            if i < self.m and not self.is_on_path(i, count) and self.bounding_integer(i, j) < 0:
                length = self.rounding.start[i + 1] - self.rounding.start[i]
                slack = self.slack(self.n + i) / abs(self.value[e])
                score = slack + TIGHT * (length + 100 * (not self.rounding.fixed[self.n + i]))
                if length <= LONGEST_ROW and slack < self.distance[j] and score < least:
                    best, least = e, score
        return best

    def round_path(self, count: int, sign: float, found: list[CutRow]) -> None:
        """Try the nearest bounds, and then also the variable bounds of fractional integers."""
        for turn in range(2):
            self.add_up(count)
            is_new = self.use_variable_bounds(count, sign, turn == 1) or turn == 0
            if is_new and (cut := self.rounding.best_cut(sign)):
                found.append(cut)
        if count == 1 and (cut := self.rounding.divisibility_cut(sign)):
            found.append(cut)

    def use_variable_bounds(self, count: int, sign: float, eagerly: bool) -> bool:
        """Returns whether one was used that is not the nearest bound."""
        rounding, total, was_eager = self.rounding, self.rounding.sum, False
        for k in range(total.count):  # the rows that this adds bring no continuous variable
            j = total.index[k]
            e = self.bounding[j] if self.is_continuous_term(j) else -1
            if e < 0 or self.is_on_path(self.row[e], count):
                continue
            i, weight = self.row[e], -total.value[j] / self.value[e]
            # The rounding drops a continuous term that is positive.
            drops_slack = (sign * weight > 0.0) == (rounding.upper[self.n + i] < INF)
            lead = self.slack(j) - self.bound_slack[j]
            if lead > TIGHT or (lead > -TIGHT and drops_slack):
                rounding.add_row(i, weight)
            elif eagerly and drops_slack and self.slack(self.bounding_integer(i, j)) > TIGHT:
                rounding.add_row(i, weight)
                was_eager = True
        return was_eager

    def is_continuous_term(self, j: int) -> bool:
        total = self.rounding.sum
        return (
            j < self.n and not self.rounding.whole[j] and abs(total.value[j]) > 1e-9 * total.size[j]
        )

    def is_on_path(self, i: int, count: int) -> bool:
        found = False
        for k in range(count):
            found |= self.path[k] == i
        return found
