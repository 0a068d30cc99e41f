"""Pseudocost branching: split on the variable that is expected to raise both bounds most."""

import math
from array import array
from collections.abc import Callable, Sequence

from lpcli.core.answer import Number
from lpcli.integer.bound import Bound

LOOKAHEAD = 8  # probing ends when this many candidates in a row are no better

# Solves a child for a few pivots, and tells how far the objective rose: inf if that closes it.
Probe = Callable[[Bound], float]


def children(j: int, value: Number) -> tuple[Bound, Bound]:
    """Down, and up."""
    below = math.floor(value)
    return Bound(j, True, below), Bound(j, False, below + 1)


class Pseudocosts:
    """The mean rise of the objective per unit that a branch moved its variable.

    Entry 2j is for branching up on variable j, and 2j + 1 for branching down.
    """

    def __init__(self, conflicts: Sequence[float]) -> None:
        """`conflicts` is kept up to date by the propagator. It decides where costs tell nothing."""
        self.conflicts, variables = conflicts, len(conflicts)
        self.mean, self.count = (
            array("d", [0.0]) * (2 * variables),
            array("i", [0]) * (2 * variables),
        )
        self.overall, self.observations = 1.0, 0

    def observe(self, branch: Bound, value: Number, rise: float) -> None:
        """The variable had this value before the branch."""
        k = branch.side
        per_unit = max(rise, 0.0) / max(abs(float(value - branch.value)), 1e-6)
        self.count[k] += 1
        self.mean[k] += (per_unit - self.mean[k]) / self.count[k]
        self.observations += 1
        self.overall += (per_unit - self.overall) / self.observations

    def choose(
        self, fractional: Sequence[tuple[int, Number]], probe: Probe, trust: int
    ) -> tuple[int, Number, float, float]:
        """A variable, its value, and the rise expected down and up.

        A pseudocost with fewer than `trust` observations is replaced by a probe.
        """
        ranked = []
        for j, value in fractional:
            part = float(value % 1)
            down, up = part * self.expected(2 * j + 1), (1.0 - part) * self.expected(2 * j)
            ranked.append((-self.score(j, down, up), j, value, down, up))
        ranked.sort()
        best, best_score, no_better = ranked[0][1:], -1.0, 0
        for _, j, value, down, up in ranked:
            if min(self.count[2 * j], self.count[2 * j + 1]) < trust and len(ranked) > 1:
                below, above = children(j, value)
                down, up = self.probed(below, value, probe), self.probed(above, value, probe)
            score = self.score(j, down, up)
            if score > best_score:
                best, best_score, no_better = (j, value, down, up), score, 0
            else:
                no_better += 1
            if no_better == LOOKAHEAD or score == math.inf:
                break
        return best

    def expected(self, k: int) -> float:
        return self.mean[k] if self.count[k] else self.overall

    def score(self, j: int, down: float, up: float) -> float:
        least = 1e-6 * self.overall or 1e-6  # so that one side still counts when the other is zero
        return max(down, least) * max(up, least) * (1.0 + self.conflicts[j])

    def probed(self, branch: Bound, value: Number, probe: Probe) -> float:
        rise = probe(branch)
        if rise < math.inf:
            self.observe(branch, value, rise)
        return rise
