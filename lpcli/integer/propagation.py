# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""Bound propagation: what each row leaves to one variable when the others do their utmost.

It works in doubles, but gives every row far more room than rounding can take. So it errs only
towards weaker bounds, and the exact search can rely on it too.

Side 2j stands for x_j and side 2j + 1 for −x_j, and `least[side]` is the least that it can be,
or −HUGE.
Each limit of a row becomes `Σ a·side ≤ limit`, with every a positive.
"""

from array import array
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, chain

import cython

from lpcli.integer.bound import HUGE, Bounds
from lpcli.model import Model

if not cython.compiled:
    from lpcli.integer.bound import Bound, clamped


class Propagator:
    def __init__(self, model: Model) -> None:
        rows = list(_inequalities(model))
        watchers: list[list[int]] = [[] for _ in range(2 * len(model.variables))]
        for i, (entries, _) in enumerate(rows):
            for side in entries:
                watchers[side].append(i)
        self.variables = model.variables
        self.limit = array("d", [limit for _, limit in rows])
        self.start = array("i", accumulate([len(entries) for entries, _ in rows], initial=0))
        self.side = array("i", chain.from_iterable([entries for entries, _ in rows]))
        self.value = array("d", chain.from_iterable([entries.values() for entries, _ in rows]))
        self.first_watcher = array("i", accumulate(map(len, watchers), initial=0))
        self.watcher = array("i", chain.from_iterable(watchers))
        self.integer = array("i", [x.integer for x in model.variables])
        self.reason = array("i", [-1] * len(watchers))  # the row that last raised each side
        self.suspects = array("i", [0] * (len(watchers) + 1))
        # The share of the recent failures in which each variable had a part.
        self.conflicts = array("d", [0.0] * len(model.variables))
        self.mixed = not all(self.integer)
        self.at_root = array("d", _least_values(model))
        self.least, self.before = array("d", self.at_root), array("d", self.at_root)
        self.rows, self.sides, self.no_bound = len(rows), len(watchers), -HUGE
        # The rows to look at: a ring, in which each is at most once.
        self.queue, self.queued = array("i", range(self.rows)), array("i", [1] * self.rows)
        self.head, self.waiting = 0, self.rows

    def at_the_root(self) -> Bounds | None:
        """The bounds that the rows imply, or None if no integer point meets them. Call it first."""
        implied = self.implied((), ())
        for side in range(self.sides):
            self.at_root[side] = self.least[side]
        return implied

    def range_at_root(self, j: int) -> tuple[Fraction | None, Fraction | None]:
        """The bounds of any variable over the integer points: its own, or tighter ones."""
        x, least, most = self.variables[j], self.at_root[2 * j], -self.at_root[2 * j + 1]
        raised = abs(least) < HUGE and (x.lower is None or least > clamped(x.lower))
        lowered = abs(most) < HUGE and (x.upper is None or most < clamped(x.upper))
        return Fraction(least) if raised else x.lower, Fraction(most) if lowered else x.upper

    def implied(self, old: Bounds, new: Bounds) -> Bounds | None:
        """The bounds that follow from `new`, or None if no integer point meets them all."""
        least = self.least
        for side in range(self.sides):
            least[side], self.reason[side] = self.at_root[side], -1
        for bound in old:
            side = self.impose(bound)
            if self.mixed:  # what it implied for continuous variables was not kept
                self.wake(side)
        for bound in new:
            self.wake(self.impose(bound))
        feasible = True
        for side in range(self.sides):
            self.before[side] = least[side]
            if least[side] + least[side ^ 1] > 0.0:
                feasible = False
        visits = 100 + 10 * self.rows  # two rows can push each other's bounds along without end
        while self.waiting:
            i = self.queue[self.head]
            self.head, self.waiting = (self.head + 1) % self.rows, self.waiting - 1
            if feasible and visits > 0:
                feasible = self.tighten_by(i)
                if not feasible:
                    self.blame(i)
                visits -= 1
            self.queued[i] = 0
        if not feasible:
            return None
        found = []
        for side in range(self.sides):
            if least[side] > self.before[side] and self.integer[side >> 1]:
                value = int(least[side])
                found.append(Bound(side >> 1, bool(side & 1), -value if side & 1 else value))
        return tuple(found)

    def impose(self, bound: Bound) -> int:
        self.least[bound.side] = max(self.least[bound.side], bound.least)
        return bound.side

    def wake(self, side: int) -> None:
        for k in range(self.first_watcher[side], self.first_watcher[side + 1]):
            i = self.watcher[k]
            if not self.queued[i]:
                self.queue[(self.head + self.waiting) % self.rows], self.queued[i] = i, 1
                self.waiting += 1

    def tighten_by(self, i: int) -> bool:
        """Whether row i can still be met."""
        slack, size, unbounded = self.limit[i], abs(self.limit[i]), 0
        for k in range(self.start[i], self.start[i + 1]):
            least = self.least[self.side[k]]
            if least == self.no_bound:
                unbounded += 1
            else:
                slack -= self.value[k] * least
                size += abs(self.value[k] * least)
        slack += 1e-10 * size + 1e-200
        if unbounded > 1 or (unbounded == 0 and slack < 0.0):
            return unbounded > 1
        for k in range(self.start[i], self.start[i + 1]):
            side = self.side[k]
            if self.least[side] == self.no_bound:
                self.cap(i, side, slack / self.value[k])
            elif unbounded == 0:
                self.cap(i, side, self.least[side] + slack / self.value[k])
        return True

    def blame(self, failed: int) -> None:
        """Trace a failed row back to the bounds that led to it, and note their variables."""
        for j in range(self.sides >> 1):
            self.conflicts[j] *= 0.98
        self.suspects[0], count = failed, 1
        while count:
            count -= 1
            i = self.suspects[count]
            for k in range(self.start[i], self.start[i + 1]):
                side = self.side[k]
                if self.least[side] > self.at_root[side]:
                    self.least[side] = self.at_root[side]  # so that it counts once
                    self.conflicts[side >> 1] += 0.02
                    if self.reason[side] >= 0:
                        self.suspects[count] = self.reason[side]
                        count += 1

    def cap(self, i: int, side: int, most: float) -> None:
        known = -self.least[side ^ 1]
        if most >= known or abs(most) > 1e9:
            return
        if self.integer[side >> 1]:
            whole = int(most)
            most = whole - 1 if whole > most else whole
        elif known - most < 0.05 * min(known - self.least[side], 1.0 + abs(most)):
            return  # too small a gain to be worth the rows that it wakes
        self.least[side ^ 1], self.reason[side ^ 1] = -most, i
        self.wake(side ^ 1)


def _inequalities(model: Model) -> Iterator[tuple[dict[int, float], float]]:
    for row in model.rows:
        terms = {j: clamped(a) for j, a in row.terms.items()}
        if all(1 / HUGE < abs(a) < HUGE for a in terms.values()):
            for sign, limit in ((1, row.upper), (-1, row.lower)):
                if limit is not None and clamped(sign * limit) < HUGE:
                    entries = {2 * j + (sign * a < 0): abs(a) for j, a in terms.items()}
                    yield entries, clamped(sign * limit)


def _least_values(model: Model) -> Iterator[float]:
    for x in model.variables:
        yield -HUGE if x.lower is None else clamped(x.lower)
        yield -HUGE if x.upper is None else -clamped(x.upper)
