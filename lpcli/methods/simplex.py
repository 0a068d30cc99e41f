"""The primal and the dual simplex. They mirror each other, and serve both forms."""

from collections.abc import Callable, Generator, Mapping
from typing import TypeVar

from lpcli.core.bigm import Value, m_part
from lpcli.core.steps import Step, TableauStep
from lpcli.core.tableau import Tableau
from lpcli.methods.rules import PivotRule

T = TypeVar("T")
# A piece of a method: it yields steps, and returns where it ended.
Run = Generator[Step, None, T]
# Narrows the candidates for the first half of a pivot.
Eligible = Callable[[Mapping[int, Value]], frozenset[int]]


def primal_simplex(
    tableau: Tableau,
    rule: PivotRule,
    phase: int,
    eligible: Eligible | None = None,
    *,
    restricted: bool = False,
) -> Run[TableauStep]:
    """From a feasible basis. Returns the last step: "no-negative-cost" or "no-leaving"."""
    seen: set[frozenset[int]] = set()
    while True:
        yield from rule.watch(tableau, seen, phase)
        allowed, improving = _narrow(tableau.negative_costs(), eligible)
        step = TableauStep(phase, tableau, "primal", rule.name, None, None, allowed, restricted)
        if not improving:
            return (yield from _stop(step._replace(move="no-negative-cost")))
        entering = rule.pick_negative("entering", step, improving)
        step = step._replace(entering=entering)
        if not (ratios := tableau.primal_ratios(entering)):
            return (yield from _stop(step._replace(move="no-leaving")))
        leaving = rule.pick_least("leaving", step, ratios)
        yield step._replace(leaving=leaving)
        tableau = tableau.pivot(entering, leaving)


def dual_simplex(
    tableau: Tableau, rule: PivotRule, phase: int, eligible: Eligible | None = None
) -> Run[TableauStep]:
    """From a dual feasible basis. Returns the last step: "no-negative-value" or "no-entering"."""
    seen: set[frozenset[int]] = set()
    while True:
        yield from rule.watch(tableau, seen, phase)
        allowed, violated = _narrow(tableau.negative_values(), eligible)
        step = TableauStep(phase, tableau, "dual", rule.name, None, None, allowed)
        if not violated:
            return (yield from _stop(step._replace(move="no-negative-value")))
        leaving = rule.pick_negative("leaving", step, violated)
        step = step._replace(leaving=leaving)
        if not (ratios := tableau.dual_ratios(leaving)):
            return (yield from _stop(step._replace(move="no-entering")))
        entering = rule.pick_least("entering", step, ratios)
        yield step._replace(entering=entering)
        tableau = tableau.pivot(entering, leaving)


def negative_in_m(values: Mapping[int, Value]) -> frozenset[int]:
    """With only these eligible, a method optimises the M part alone, which settles feasibility."""
    return frozenset(j for j, value in values.items() if m_part(value) < 0)


def _narrow(
    candidates: dict[int, Value], eligible: Eligible | None
) -> tuple[frozenset[int] | None, dict[int, Value]]:
    if eligible is None:
        return None, candidates
    allowed = eligible(candidates)
    return allowed, {j: value for j, value in candidates.items() if j in allowed}


def _stop(step: TableauStep) -> Run[TableauStep]:
    yield step
    return step
