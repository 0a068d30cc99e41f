"""Why the method makes this pivot on the standard form, or why it stops."""

from collections.abc import Callable, Iterator, Mapping

from lpcli.core.bigm import Value, m_part
from lpcli.core.steps import PHASE_ONE, TableauStep
from lpcli.core.wording import joined
from lpcli.report.blocks import Block, Paragraph, Span
from lpcli.report.notation import number
from lpcli.report.trace.context import TraceContext

AT_LIMIT = "The limit is reached before the next pivot."
Namer = Callable[[int], str]


def explain(step: TableauStep, context: TraceContext) -> Iterator[Block]:
    yield Paragraph(_why_this_pivot(step) if step.pivots else _why_it_stops(step, context))
    if step.pivots and step.degenerate:
        yield degenerate_note("the objective" if step.move == "dual" else "the point")


def degenerate_note(unmoved: str) -> Block:
    text = f": the ratio is 0, so the basis changes and {unmoved} does not."
    return Paragraph([Span("Degenerate pivot", "strong"), text])


def leaves_first(step: TableauStep) -> bool:
    """Whether the leaving variable is picked before the entering one, as in the dual simplex."""
    return step.move in ("dual", "no-entering")


def negatives(step: TableauStep) -> dict[int, Value]:
    """The negative values or reduced costs that the pivot rule may pick from."""
    values = step.tableau.negative_values() if leaves_first(step) else step.tableau.negative_costs()
    return {j: v for j, v in values.items() if step.eligible is None or j in step.eligible}


def describe_pick(step: TableauStep, picked: int, name: Namer, words: str = "negative") -> str:
    """How `picked` stands out among the negatives: `the most negative`, for example."""
    values = negatives(step)
    part = " in M" if step.eligible is not None and not step.restricted else ""
    if len(values) == 1:
        return f"the only {words} one{part}"
    if step.rule == "bland" and picked == min(values):
        return f"the first {words} one{part} (Bland's rule)"
    if step.rule == "dantzig" and values[picked] == min(values.values()):
        return f"the most {words}{part}{_ties(values, picked, name)}"
    return words + part  # someone's own pick


def describe_ratio(ratios: Mapping[int, Value], picked: int, name: Namer) -> str:
    return "the only one" if len(ratios) == 1 else f"the least{_ties(ratios, picked, name)}"


def _ties(values: Mapping[int, Value], picked: int, name: Namer) -> str:
    others = sorted(j for j, value in values.items() if value == values[picked] and j != picked)
    if not others:
        return ""
    winner = "; the lowest index wins" if picked < others[0] else ""
    return f" (tied with {joined(map(name, others))}{winner})"


def _why_picked(step: TableauStep) -> str:
    tableau, name = step.tableau, step.tableau.system.columns.__getitem__
    if leaves_first(step):
        assert step.leaving is not None
        value = number(tableau.rhs[tableau.row_of(step.leaving)])
        return f"its value {value} is {describe_pick(step, step.leaving, name)}"
    assert step.entering is not None
    cost = number(tableau.costs[step.entering])
    return f"its reduced cost {cost} is {describe_pick(step, step.entering, name)}"


def _why_this_pivot(step: TableauStep) -> str:
    assert step.entering is not None and step.leaving is not None
    name = step.tableau.system.columns.__getitem__
    enters, leaves = f"{name(step.entering)} enters", f"{name(step.leaving)} leaves"
    if step.move == "drive-out":
        text = (
            f"The artificial {name(step.leaving)} is basic at 0, so it leaves and no value changes"
        )
        if step.phase == PHASE_ONE:
            return f"{text}; {enters}, as the first with an entry in that row, of either sign."
        return f"{text}; {enters}, which keeps the reduced costs of the model's own columns ≥ 0."
    if step.move == "bound":
        cost = number(step.tableau.costs[step.entering])
        return (
            f"{enters} in the bounding row and {leaves}: its reduced cost {cost} is the most "
            "negative, so none is negative afterwards."
        )
    winner = step.entering if step.move == "dual" else step.leaving
    test = f"its ratio {number(step.ratios[winner])} is {describe_ratio(step.ratios, winner, name)}"
    if step.move == "release":
        return f"To get a point without M, {enters} at a reduced cost of 0; {leaves}, as {test}."
    first, second = (leaves, enters) if step.move == "dual" else (enters, leaves)
    return f"{first}, as {_why_picked(step)}; {second}, as {test}."


def _why_it_stops(step: TableauStep, context: TraceContext) -> str:
    """Calls the model optimal or unbounded only if this is not phase I, and no M is left."""
    tableau, names, z = step.tableau, step.tableau.system.columns, context.objective(step)
    optimal = f"this basis is optimal, with {z} = {number(tableau.objective)}."
    if context.negated:
        optimal += f" The model's own objective is −{z} = {number(-tableau.objective)}."
    match step.move:
        case "no-negative-cost":
            return _no_negative_cost(step, z, optimal)
        case "no-negative-value" if len(names) > context.size:
            return "No basic variable is negative: this basis is optimal with the bounding row."
        case "no-negative-value":
            return f"No basic variable is negative: {optimal}"
        case "no-leaving":
            assert step.entering is not None
            free = "its column has no positive entry"
            if context.view == "dictionary":
                free = "no basic variable falls as it grows"
            text = f"{names[step.entering]} should enter, as {_why_picked(step)}, but {free}"
            if m_part(tableau.objective):
                return f"{text}."
            return f"{text}: {z} falls without limit, and the model is unbounded."
        case "no-entering":
            assert step.leaving is not None
            sign = "positive coefficient" if context.view == "dictionary" else "negative entry"
            return (
                f"{names[step.leaving]} should leave, as {_why_picked(step)}, but its row has no "
                f"{sign}: nothing can raise it to 0, and the model is infeasible."
            )
        case "tidied" if context.last_move == "release":
            return "Only the slack of the bounding row depends on M now: this point is optimal."
        case "tidied" if stuck := [names[j] for j in tableau.basis if j >= context.size]:
            return f"No column of the model can take the place of {joined(stuck)}."
        case "tidied":
            text = "No artificial variable is left in the basis"
            return f"{text}." if step.phase == PHASE_ONE else f"{text}, and {optimal}"
    return AT_LIMIT


def _no_negative_cost(step: TableauStep, z: str, optimal: str) -> str:
    value = step.tableau.objective
    if step.restricted:
        return f"No reduced cost is negative: the least {z} is {number(value)}."
    if step.phase == PHASE_ONE:
        return f"No reduced cost is negative: phase I ends with {z} = {number(value)}."
    text = f"No reduced cost is negative{'' if step.eligible is None else ' in M'}"
    if m_part(value):
        return f"{text}, but {z} = {number(value)} still depends on M."
    if step.eligible is None:
        return f"{text}: {optimal}"
    return (
        f"{text}, and the artificial variables are 0. This point is feasible, so the column with "
        "no ratio that was found before shows that the model is unbounded."
    )
