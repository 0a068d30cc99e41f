"""Short searches in a part of the model that is likely to hold a good solution."""

import math
from collections.abc import Callable

from lpcli.integer.bound import Bound, Bounds
from lpcli.integer.heuristics.unproved import UnprovedRelaxation
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.relaxation import Relaxed
from lpcli.integer.search import FIRST_PROBES, BranchAndBound

MOST_NODES, MOST_PIVOTS = 200, 2000
LEAST_FIXED = 0.3  # of the integer variables; with fewer, the neighbourhood is no easier

# Its bounds, from the relaxation that was last solved, and the best solution.
Neighbourhood = Callable[[UnprovedRelaxation, Relaxed, Incumbent, list[int]], Bounds]


def where_they_agree(
    relaxation: UnprovedRelaxation, lp: Relaxed, incumbent: Incumbent, integers: list[int]
) -> Bounds:
    """Fixed where the relaxation and the best solution agree (RINS).

    With no solution yet, each variable stays between the whole numbers next to its value (RENS).
    """
    values, box, fixed = relaxation.nodes.values(), [], 0
    for j in integers:
        lower, upper = math.floor(values[j] + 1e-6), math.ceil(values[j] - 1e-6)
        if incumbent.point is None or lower == upper == incumbent.point[j]:
            box += [Bound(j, False, lower), Bound(j, True, upper)]
            fixed += lower == upper
    return tuple(box) if fixed >= LEAST_FIXED * len(integers) else ()


def near_the_bound(
    relaxation: UnprovedRelaxation, lp: Relaxed, incumbent: Incumbent, integers: list[int]
) -> Bounds:
    """What the reduced costs would fix if a solution were known just above the bound."""
    gap = min(float(incumbent.cutoff - lp.objective) / 10, 1e-3 * abs(float(lp.objective)))
    fixings = relaxation.fixings(lp.objective + gap)
    return fixings if len(fixings) >= LEAST_FIXED * len(integers) else ()


def search_within(
    bounds: Bounds, relaxation: UnprovedRelaxation, tree: BranchAndBound, lp: Relaxed
) -> None:
    """A solution goes to the tree's incumbent. The larger that tree, the longer this search."""
    implied, effort, incumbent = tree.propagator.implied((), bounds), tree.effort, tree.incumbent
    if implied is None:
        return
    bounds, last = bounds + implied, effort.iterations + MOST_PIVOTS + effort.iterations // 4
    near = BranchAndBound(relaxation, tree.propagator, incumbent, effort, tree.pseudocosts)
    near.probe_pivots = FIRST_PROBES  # it has few pivots to spare for them
    for _ in near.run(relaxation.solve(bounds, lp.basis, incumbent.cutoff), bounds):
        if near.nodes > effort.nodes + MOST_NODES or effort.iterations > last:
            return
