"""Diving: round one variable, propagate, solve again, and go on until the point is whole."""

from collections.abc import Callable
from itertools import starmap
from typing import NamedTuple

from lpcli.core.answer import Number
from lpcli.integer.bound import Bound, Bounds
from lpcli.integer.branching import children
from lpcli.integer.heuristics.unproved import UnprovedRelaxation
from lpcli.integer.relaxation import Relaxed
from lpcli.integer.search import BranchAndBound
from lpcli.model import Model

MOST_BACKTRACKS = 10
MOST_LEVELS = 3  # for each variable: one with no bounds could be rounded without end


class Locks(NamedTuple):
    """How many rows may break when a variable falls, and when it rises; and its cost."""

    down: int
    up: int
    cost: float


# From a value's fractional part, its locks and its distance above the best solution's value (None
# if there is none): how poor a pick the variable is, and whether to round it up.
DivingRule = Callable[[float, Locks, float | None], tuple[float, bool]]


def largest_fraction(part: float, locks: Locks, above: float | None) -> tuple[float, bool]:
    """Upwards settles more, where variables open something or share a row of one."""
    return -part, True


def fewest_locks(part: float, locks: Locks, above: float | None) -> tuple[float, bool]:
    """One that can be rounded at no risk waits until last."""
    up = locks.up < locks.down or (locks.up == locks.down and part > 0.5)
    return (min(locks.down, locks.up) or 1e6) + (1 - part if up else part), up


def cheapest_per_row(part: float, locks: Locks, above: float | None) -> tuple[float, bool]:
    up = locks.cost >= 0
    return (abs(locks.cost) + 1e-6) * (1 - part if up else part) / (locks.down + locks.up + 1), up


def guided(part: float, locks: Locks, above: float | None) -> tuple[float, bool]:
    """Towards the best solution, or else to the nearer whole number."""
    up = part > 0.5 if above is None else above < 0
    return 1 - part if up else part, up


RULES: list[DivingRule] = [largest_fraction, guided, cheapest_per_row, fewest_locks]


def locks_of(model: Model) -> list[Locks]:
    down, up = [0] * len(model.variables), [0] * len(model.variables)
    for row in model.rows:
        for j, a in row.terms.items():
            rising, falling = (row.upper, row.lower) if a > 0 else (row.lower, row.upper)
            up[j] += rising is not None
            down[j] += falling is not None
    return [Locks(down[j], up[j], float(model.objective.get(j, 0))) for j in range(len(up))]


def dive(
    relaxation: UnprovedRelaxation,
    tree: BranchAndBound,
    bounds: Bounds,
    lp: Relaxed,
    rule: DivingRule,
    locks: list[Locks],
) -> None:
    """From `lp`, the relaxation within `bounds`. A solution goes to the tree's incumbent."""
    incumbent, backtracks = tree.incumbent, 0

    def solved_with(branch: Bound) -> tuple[Bounds, Relaxed]:
        implied = tree.propagator.implied(bounds, (branch,))
        if implied is None:
            return bounds, Relaxed("infeasible")
        narrower = (*bounds, branch, *implied)
        return narrower, relaxation.solve(narrower, lp.basis, incumbent.cutoff)

    guide = incumbent.point and [float(value) for value in incumbent.point]

    def rated(j: int, value: Number) -> tuple[float, bool, int, Number]:
        above = float(value) - guide[j] if guide else None
        return *rule(float(value % 1), locks[j], above), j, value

    for _ in range(MOST_LEVELS * tree.variables):
        _, up, j, value = min(starmap(rated, lp.fractional))
        narrower, child = solved_with(children(j, value)[up])
        if child.status in ("infeasible", "cutoff") and backtracks < MOST_BACKTRACKS:
            backtracks += 1
            narrower, child = solved_with(children(j, value)[not up])
        bounds, lp = narrower, child
        if lp.point is not None:
            incumbent.offer(lp.point, lp.bound)
        if not lp.fractional or tree.effort.limits.out_of_time():
            return
