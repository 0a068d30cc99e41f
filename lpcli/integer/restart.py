"""The sparse engine's dual simplex, within the limits of the whole search."""

import math

from lpcli.core.answer import Limits
from lpcli.integer.relaxation import out_of_time
from lpcli.sparse.simplex import Outcome, Simplex

PIVOTS_PER_LOOK = 100  # at the clock


def dual_simplex(
    simplex: Simplex,
    limits: Limits,
    spent: int,
    cutoff: float = math.inf,
    pivots: int | None = None,
) -> Outcome:
    """`spent` iterations count against the limits already. It makes at most `pivots` more."""
    if out_of_time(limits):
        return "limit"
    if limits.iterations is not None:
        left = max(0, limits.iterations - spent)
        pivots = left if pivots is None else min(pivots, left)
    simplex.pause_after(PIVOTS_PER_LOOK)
    for _ in simplex.steps("dual", pivots, cutoff):
        if out_of_time(limits):
            return "limit"
        simplex.pause_after(PIVOTS_PER_LOOK)
    return simplex.outcome
