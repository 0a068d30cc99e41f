"""Rounds of cuts at the root of a tree in floating point.

Without them a fixed-charge model of a hundred binary variables can take millions of nodes.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answer import Number
from lpcli.integer.cuts.aggregation import Aggregator
from lpcli.integer.cuts.covers import cover_cuts, knapsacks_of
from lpcli.integer.cuts.gomory import gomory_cuts
from lpcli.integer.cuts.paths import PathCuts
from lpcli.integer.cuts.pool import CutRow, best_cuts, with_rows, without_rows
from lpcli.integer.cuts.rounding import Rounding
from lpcli.integer.effort import Effort
from lpcli.integer.finite_bounds import Box
from lpcli.model import ZERO, Model
from lpcli.sparse.convert import problem_of
from lpcli.sparse.problem import BASIC, Problem, Solution
from lpcli.sparse.simplex import Simplex

MOST_ROUNDS = 50
STALL_ROUNDS, STALL_SHARE = 3, 0.02  # so many rounds that add less than this share of all gain


def with_cuts(
    model: Model, box: Box, cutoff: Number, effort: Effort
) -> tuple[Problem, Solution | None]:
    """The model with the cuts that raise its bound, and a basis to go on from."""
    lp, m = problem_of(replace(model, constant=ZERO)), len(model.rows)
    whole = whole_marks(model)
    knapsacks, nonzeros = knapsacks_of(model), 2000 + 3 * len(lp.value)
    best: tuple[Problem, Solution | None] = lp, None
    simplex, bounds = Simplex(lp), []
    while effort.dual_simplex(simplex) == "optimal":
        bounds.append(simplex.objective())
        solution, gain = simplex.solution(), bounds[-1] - bounds[0]
        slack = (np.arange(len(lp.row_lower)) >= m) & (solution.row_status == BASIC)
        kept = without_rows(lp, slack), solution._replace(row_status=solution.row_status[~slack])
        if len(bounds) == 1 or gain > 1e-6 * abs(bounds[0]):
            best = kept
        # With no objective there is no bound to raise, and so no way to tell a useful cut.
        if not model.objective or _has_stalled(bounds) or bounds[-1] > cutoff:
            break
        rounding = Rounding(lp, whole, box, simplex.values())
        cuts: list[CutRow] = [
            *Aggregator(rounding, lp, m).cuts(),
            *PathCuts(rounding, lp, m).cuts(),
            *gomory_cuts(rounding, simplex, whole),
            *cover_cuts(knapsacks, solution.x),
        ]
        cuts = best_cuts(cuts, solution.x, lp.cost, nonzeros - len(kept[0].value))
        if not cuts or effort.is_used_up():
            break
        lp = with_rows(kept[0], cuts)
        simplex, new = Simplex(lp), np.full(len(cuts), BASIC, np.int8)
        simplex.set_basis(solution.column_status, np.append(kept[1].row_status, new))
    return best


def _has_stalled(bounds: list[float]) -> bool:
    if len(bounds) <= STALL_ROUNDS:
        return False
    recent, gain = bounds[-1] - bounds[-1 - STALL_ROUNDS], bounds[-1] - bounds[0]
    return len(bounds) > MOST_ROUNDS or recent <= STALL_SHARE * gain + 1e-9 * abs(bounds[0])


def whole_marks(model: Model) -> NDArray[np.bool_]:
    """For each variable and then each row, whether it is whole at every integer point."""
    integer = [x.integer for x in model.variables]
    rows = (all(integer[j] and a.denominator == 1 for j, a in r.terms.items()) for r in model.rows)
    return np.array([*integer, *rows])
