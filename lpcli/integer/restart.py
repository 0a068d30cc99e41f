"""The sparse engine's dual simplex, within the limits of the whole search."""

import math

from lpcli.core.answer import Limits
from lpcli.sparse.simplex import Outcome, Simplex

CLOCK_INTERVAL = 100  # pivots between two readings of the clock


def dual_simplex(
    simplex: Simplex,
    limits: Limits,
    spent: int,
    cutoff: float = math.inf,
    pivots: int | None = None,
) -> Outcome:
    """`spent` iterations count against the limits already. It makes at most `pivots` more."""
    if limits.out_of_time():
        return "limit"
    if limits.iterations is not None:
        left = max(0, limits.iterations - spent)
        pivots = left if pivots is None else min(pivots, left)
    simplex.pause_after(CLOCK_INTERVAL)
    for _ in simplex.steps("dual", pivots, cutoff):
        if limits.out_of_time():
            return "limit"
        simplex.pause_after(CLOCK_INTERVAL)
    return simplex.outcome
