"""From an optimal tableau to another optimal vertex, by pivots that leave the objective alone."""

from collections import deque
from collections.abc import Iterator

from lpcli.core.answer import Form
from lpcli.core.steps import PHASE_TWO, TableauStep
from lpcli.core.tableau import SingularBasis, Tableau
from lpcli.methods import bases
from lpcli.methods.rules import PivotRule, least
from lpcli.methods.simplex import primal_simplex
from lpcli.model import Model

MOST_BASES = 200  # of one degenerate vertex, among which a way out is looked for


def at_optimum(last: Tableau, model: Model, form: Form) -> Tableau | None:
    """An optimal tableau of the converted model alone, from the one that a method ended with.

    That may have a bounding row or artificials, or be the restricted problem's.
    """
    system = bases.system_of(model, form, last.system.added)
    own = [j for j in last.basis if j < len(system.columns)]
    try:
        tableau = bases.extended(Tableau.at(system, own)).tableau
    except SingularBasis:
        return None
    if tableau.negative_values():
        return None
    *_, end = primal_simplex(tableau, PivotRule("bland"), PHASE_TWO)
    return end.tableau if isinstance(end, TableauStep) and end.entering is None else None


def to_next_optimum(optimal: Tableau, form: Form) -> list[TableauStep]:
    """The fewest pivots that move the point, and the step where they end; or none at all.

    On the inequality form the tableau is the dual's, so the point is its multipliers.
    """
    waiting: deque[tuple[Tableau, list[TableauStep]]] = deque([(optimal, [])])
    seen = {frozenset(optimal.basis)}
    while waiting and len(seen) <= MOST_BASES:
        tableau, before = waiting.popleft()
        for step in _level_pivots(tableau, form):
            assert step.entering is not None and step.leaving is not None
            basis = frozenset(tableau.basis) ^ {step.entering, step.leaving}
            if basis in seen:
                continue
            seen.add(basis)
            after = tableau.pivot(step.entering, step.leaving)
            if not step.degenerate:
                return [*before, step, TableauStep(PHASE_TWO, after, "tidied", step.rule)]
            waiting.append((after, [*before, step]))
    return []


def _level_pivots(tableau: Tableau, form: Form) -> Iterator[TableauStep]:
    if form == "standard":
        for k, cost in enumerate(tableau.costs):
            if not cost and k not in tableau.basis and (ratios := tableau.primal_ratios(k)):
                for leaving in least(ratios):
                    yield TableauStep(PHASE_TWO, tableau, "primal", "bland", k, leaving)
        return
    for h, value in sorted(zip(tableau.basis, tableau.rhs, strict=True)):
        if not value and (ratios := tableau.dual_ratios(h)):
            for entering in least(ratios):
                yield TableauStep(PHASE_TWO, tableau, "dual", "bland", entering, h)
