"""The primal-dual method's loop, which serves both forms."""

from collections.abc import Sequence

from lpcli.core.bigm import Value, constant_part
from lpcli.core.steps import PHASE_ONE, PHASE_TWO, DualUpdate
from lpcli.core.tableau import System
from lpcli.methods.artificials import with_artificials, without_costs
from lpcli.methods.rules import PivotRule
from lpcli.methods.simplex import Eligible, Run, primal_simplex
from lpcli.model import ONE


def primal_dual(system: System, y: Sequence[Value], rule: PivotRule) -> Run[DualUpdate]:
    """From a dual feasible y. Returns the last update, which has no length."""
    count = len(system.columns)
    restricted = with_artificials(without_costs(system), {}, ONE)
    artificials = frozenset(range(count, len(restricted.costs)))
    while True:
        slack = system.reduced_costs(y)
        tight = [j for j in range(count) if not slack[j]]
        usable = _only(artificials.union(tight))
        end = yield from primal_simplex(restricted, rule, PHASE_ONE, usable, restricted=True)
        restricted = end.tableau
        if not restricted.objective:
            yield (update := DualUpdate(PHASE_TWO, system, y, tight, restricted, None, {}))
            return update
        direction = restricted.multipliers()
        # A column's reduced cost in the restricted primal is minus its product with the direction.
        rates = {j: -constant_part(d) for j, d in restricted.negative_costs().items()}
        ratios = {j: slack[j] / rate for j, rate in rates.items()}
        yield (update := DualUpdate(PHASE_TWO, system, y, tight, restricted, direction, ratios))
        if (length := update.length) is None:
            return update
        y = [a + length * b for a, b in zip(y, direction, strict=True)]


def _only(columns: frozenset[int]) -> Eligible:
    return lambda _: columns
