"""The pivots and nodes of a whole search, and the LP solves that count against its limits."""

import math
from collections import Counter
from typing import TYPE_CHECKING

from lpcli.core.answer import Answer, Limits, Method
from lpcli.model import Model
from lpcli.solver.pipeline import solve_within

if TYPE_CHECKING:
    from lpcli.sparse.simplex import Outcome, Simplex

CLOCK_INTERVAL = 100  # pivots between two readings of the clock


class Effort:
    """`other_pivots` are those of `iterations` that the dual simplex did not make."""

    def __init__(self, limits: Limits, iterations: int = 0) -> None:
        self.limits, self.iterations, self.nodes = limits, iterations, 0
        self.other_pivots: Counter[Method] = Counter()

    def is_used_up(self) -> bool:
        return self.limits.reached(self.iterations)

    def solve_exactly(self, model: Model) -> Answer:
        """The proved answer of a model's relaxation."""
        answer = solve_within(model, self.limits, self.iterations, "exact", method="dual")
        self.iterations = answer.iterations
        self.other_pivots.update({m: n for m, n in (answer.pivots_by or {}).items() if m != "dual"})
        return answer

    def dual_simplex(
        self, simplex: "Simplex", cutoff: float = math.inf, pivots: int | None = None
    ) -> "Outcome":
        """Go on from the engine's basis, for at most so many `pivots`."""
        limits, before = self.limits, simplex.iterations
        if limits.iterations is not None:
            left = max(0, limits.iterations - self.iterations)
            pivots = left if pivots is None else min(pivots, left)
        simplex.pause_after(CLOCK_INTERVAL)
        for _ in simplex.steps("dual", pivots, cutoff):
            if limits.out_of_time():
                break
            simplex.pause_after(CLOCK_INTERVAL)
        self.iterations += simplex.iterations - before
        return simplex.outcome
