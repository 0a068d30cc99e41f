"""From any optimal pair of solutions to an optimal basis, in exact arithmetic.

The primal-dual method can end at a point that is no vertex, or at duals that belong to no basis.
"""

import math
from fractions import Fraction

from lpcli.core.budget import Budget
from lpcli.methods.bounded import superbasic, to_vertex
from lpcli.methods.dictionary import Dictionary
from lpcli.model import ONE
from lpcli.solver.solved import Solved


def at_optimal_basis(solved: Solved, budget: Budget) -> Dictionary:
    """The answer's own basis if it has one. Otherwise its values and duals stay if they can."""
    optimum = solved.optimum()
    dictionary = Dictionary(solved.model, optimum.point, budget)
    if solved.answer.basis:
        dictionary.pivot_to(solved.answer.basis)
    reduced = enumerate([*optimum.reduced_costs, *optimum.duals])
    _clear_basic_reduced_costs(dictionary, {k: cost for k, cost in reduced if cost})
    to_vertex(
        dictionary, (k for k in superbasic(dictionary) if not _is_free_at_zero(dictionary, k))
    )
    return dictionary


def _clear_basic_reduced_costs(dictionary: Dictionary, reduced: dict[int, Fraction]) -> None:
    """Change the duals until no basic variable has a reduced cost, and keep them dual feasible."""
    for basic in [k for k in dictionary.equations if k in reduced]:
        row = dictionary.row(basic)
        if costless := [k for k in row if not reduced.get(k)]:
            dictionary.pivot(min(costless), basic)
            continue
        # Handing a share of its reduced cost on to the non-basic variables must change no sign.
        change = {k: reduced[basic] * rate for k, rate in row.items()}
        turning = [k for k in row if reduced[k] * change[k] < 0 and not dictionary.is_fixed(k)]
        stops = [(-reduced[k] / change[k], k) for k in turning]
        share, stop = min([(ONE, basic), *stops], key=lambda found: found[0])
        for k, amount in (change | {basic: -reduced[basic]}).items():
            reduced[k] += share * amount
        if stop != basic:
            dictionary.pivot(stop, basic)


def _is_free_at_zero(dictionary: Dictionary, k: int) -> bool:
    """That is where a free variable belongs when it is not basic."""
    is_free = dictionary.lower[k] == -math.inf and dictionary.upper[k] == math.inf
    return is_free and not dictionary.values[k]
