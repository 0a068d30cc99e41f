"""Feasibility jump: a local search that needs no LP (after Luteberget and Sartor).

A variable jumps to the value that just mends a broken row, if that lowers the weighted sum of all
violations. Where no jump does, the broken rows gain weight. The objective is one more row, whose
limit falls with every solution.
"""

import math

import cython
import numpy as np

from lpcli.integer.cuts.pool import CutRow, by_rows, with_rows
from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.sparse.arrays import INF, Memory, floats, int8s, ints

    floor, ceil = math.floor, math.ceil

TOLERANCE = 1e-7
KICK_EVERY = 50
ROWS_TRIED, ENTRIES_TRIED = 3, 40  # for one jump


class FeasibilityJump:
    def __init__(self, lp: Problem, integer: list[bool]) -> None:
        costly = np.flatnonzero(lp.cost).astype(np.int32)
        self.lp = lp = with_rows(lp, [CutRow(costly, lp.cost[costly], INF)])
        self.m, self.n = m, n = len(lp.row_lower), len(lp.cost)
        self.memory = memory = Memory()
        self.start, self.row, self.value = ints(lp.start), ints(lp.row), floats(lp.value)
        self.by_rows = starts, columns, values = by_rows(lp)
        self.row_start, self.column, self.row_value = ints(starts), ints(columns), floats(values)
        self.lower, self.upper = floats(lp.lower), floats(lp.upper)
        self.row_lower, self.row_upper = floats(lp.row_lower), floats(lp.row_upper)
        self.integer = int8s(memory.keep(np.array(integer, np.int8)))
        self.x, self.activity = memory.floats(n), memory.floats(m)
        # A row's weight grows in units of one over its mean coefficient.
        sizes = np.bincount(lp.row, np.abs(lp.value), m) / np.maximum(np.diff(starts), 1)
        self.unit, self.weight = floats(memory.keep(1 / (sizes + 1e-100))), memory.floats(m)
        self.broken, self.place = memory.ints(m), memory.ints(m)  # a list, and each row's place
        self.moved_at, self.count, self.jumps, self.work, self.seed = memory.ints(n), 0, 0, 0, 1

    def search(self, start: list[float], cutoff: float, step: float, work: int) -> list[float]:
        """The best point found from `start`, or none. Each gains a `step` on the one before."""
        self.begin(start, cutoff)
        best: list[float] = []
        while self.work < work:
            if self.count:
                self.jump()
                continue
            best, objective = [self.x[j] for j in range(self.n)], self.activity[self.m - 1]
            self.work += self.n
            self.row_upper[self.m - 1] = objective - max(step, 1e-4 * abs(objective), 1e-6)
            self.review(self.m - 1)
        return best

    def begin(self, start: list[float], cutoff: float) -> None:
        self.count = self.work = 0
        self.row_upper[self.m - 1] = cutoff
        for i in range(self.m):
            self.activity[i], self.weight[i], self.place[i] = 0.0, self.unit[i], -1
        for j in range(self.n):
            value = start[j]
            self.x[j] = 0.0
            self.move(j, self.within_bounds(j, floor(value + 0.5) if self.integer[j] else value))
        for i in range(self.m):
            self.review(i)

    def jump(self) -> None:
        # Now and then a jump may make things worse, or the search would go round in circles.
        chosen, chosen_value, best = -1, 0.0, TOLERANCE if self.random(KICK_EVERY) else -INF
        self.jumps += 1
        for _ in range(min(ROWS_TRIED, self.count)):
            i = self.broken[self.random(self.count)]
            length = self.row_start[i + 1] - self.row_start[i]
            for k in range(min(length, ENTRIES_TRIED)):
                e = self.row_start[i] + (k if length <= ENTRIES_TRIED else self.random(length))
                j = self.column[e]
                value = self.mending_value(i, j, self.row_value[e])
                may_move = value != self.x[j] and self.jumps - self.moved_at[j] > 3
                if may_move and (gain := self.gain(j, value)) > best:
                    chosen, chosen_value, best = j, value, gain
        self.work += 10 + (self.count if chosen < 0 else 0)
        if chosen >= 0:
            self.move(chosen, chosen_value)
            self.moved_at[chosen] = self.jumps
            return
        for k in range(self.count):
            self.weight[self.broken[k]] += self.unit[self.broken[k]]

    def mending_value(self, i: int, j: int, a: float) -> float:
        """The nearest value of j that mends row i, as far as its bounds allow."""
        activity = self.activity[i]
        change = (min(max(activity, self.row_lower[i]), self.row_upper[i]) - activity) / a
        if self.integer[j]:
            change = ceil(change - TOLERANCE) if change > 0.0 else floor(change + TOLERANCE)
        return self.within_bounds(j, self.x[j] + change)

    def gain(self, j: int, value: float) -> float:
        total, change = 0.0, value - self.x[j]
        self.work += 3
        if change != 0.0:
            for e in range(self.start[j], self.start[j + 1]):
                i = self.row[e]
                after = self.violation(i, self.activity[i] + self.value[e] * change)
                total += self.weight[i] * (self.violation(i, self.activity[i]) - after)
            self.work += self.start[j + 1] - self.start[j]
        return total

    def move(self, j: int, value: float) -> None:
        for e in range(self.start[j], self.start[j + 1]):
            self.activity[self.row[e]] += self.value[e] * (value - self.x[j])
            self.review(self.row[e])
        self.x[j] = value

    def review(self, i: int) -> None:
        """Keep row i on the list of broken rows just if it is."""
        is_broken = self.violation(i, self.activity[i]) > TOLERANCE
        if is_broken and self.place[i] < 0:
            self.broken[self.count], self.place[i] = i, self.count
            self.count += 1
        elif not is_broken and self.place[i] >= 0:
            self.count -= 1
            last = self.broken[self.count]
            self.broken[self.place[i]], self.place[last] = last, self.place[i]
            self.place[i] = -1

    def violation(self, i: int, activity: float) -> float:
        return max(self.row_lower[i] - activity, activity - self.row_upper[i], 0.0)

    def within_bounds(self, j: int, value: float) -> float:
        return min(max(value, self.lower[j], -1e15), self.upper[j], 1e15)

    def random(self, below: int) -> int:
        """The same sequence on every run and machine."""
        self.seed = self.seed * 48271 % 2147483647
        return self.seed % below
