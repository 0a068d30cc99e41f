"""Why the method makes this pivot on the standard form, or why it stops."""

from collections.abc import Callable, Iterator, Mapping

from lpcli.core.bigm import Value, m_part
from lpcli.core.formula import variable
from lpcli.core.steps import PHASE_ONE, TableauStep
from lpcli.core.style import Notation
from lpcli.report.blocks import (
    Block,
    Inline,
    Paragraph,
    Span,
    Text,
    paragraph,
    phrase,
    series,
    worded,
)
from lpcli.report.trace.context import TraceContext

AT_LIMIT = "The limit is reached before the next pivot."
Namer = Callable[[int], Text]


def explain(step: TableauStep, context: TraceContext) -> Iterator[Block]:
    notation = context.notation_at(step)
    if step.reason and step.move != "limit":
        yield Paragraph(worded(step.reason, notation))
        return
    if not step.pivots:
        yield Paragraph(_why_it_stops(step, notation, context))
        return
    yield Paragraph(why_this_pivot(step, notation))
    if step.degenerate:
        yield degenerate_note("the objective" if step.move == "dual" else "the point")


def degenerate_note(unmoved: Text) -> Block:
    text = "{title}: the ratio is 0, so the basis changes and {unmoved} does not."
    return paragraph(text, title=Span("Degenerate pivot", "strong"), unmoved=unmoved)


def column_namer(step: TableauStep) -> Namer:
    return lambda j: variable(step.tableau.system.columns[j])


def negatives(step: TableauStep) -> dict[int, Value]:
    """The negative values or reduced costs that the pivot rule may pick from."""
    values = step.tableau.negative_values() if step.leaves_first else step.tableau.negative_costs()
    return {j: v for j, v in values.items() if step.eligible is None or j in step.eligible}


def in_m(step: TableauStep) -> list[Inline]:
    """Words to add where only the M part of a number counts."""
    return phrase(" in $M$") if step.eligible is not None and not step.restricted else []


def describe_pick(step: TableauStep, picked: int, name: Namer, sign: str = "negative") -> Text:
    """How `picked` stands out among the candidates: `the most negative`, for example."""
    values, part = negatives(step), in_m(step)
    if len(values) == 1:
        return [f"the only {sign} one", *part]
    if step.rule == "bland" and picked == min(values):
        return [f"the first {sign} one", *part, " (Bland's rule)"]
    if step.rule == "dantzig" and values[picked] == min(values.values()):
        return [f"the most {sign}", *part, *_ties(values, picked, name)]
    return [sign, *part]  # someone's own pick


def describe_ratio(ratios: Mapping[int, Value], picked: int, name: Namer) -> Text:
    return "the only one" if len(ratios) == 1 else ["the least", *_ties(ratios, picked, name)]


def ratio_verdict(step: TableauStep, name: Namer) -> Text:
    """`its ratio 6 is the least`, of the variable that wins the test."""
    winner = step.entering if step.move == "dual" else step.leaving
    assert winner is not None
    standing = describe_ratio(step.ratios, winner, name)
    return phrase("its ratio {ratio} is {standing}", ratio=step.ratios[winner], standing=standing)


def its_entry(reduced_cost: Value, notation: Notation) -> Text:
    """`its reduced cost −13`, or `its z_j − c_j = −13`."""
    name = notation.entry_name
    template = "its {name} {value}" if isinstance(name, str) else "its ${name} = {value}$"
    return phrase(template, name=name, value=notation.entry(reduced_cost))


def _ties(values: Mapping[int, Value], picked: int, name: Namer) -> list[Inline]:
    others = sorted(j for j, value in values.items() if value == values[picked] and j != picked)
    if not others:
        return []
    winner = "; the lowest index wins" if picked < others[0] else ""
    return phrase(" (tied with {others}{winner})", others=series(map(name, others)), winner=winner)


def _why_picked(step: TableauStep, notation: Notation) -> Text:
    tableau, name = step.tableau, column_namer(step)
    if step.leaves_first:
        assert step.leaving is not None
        subject: Text = phrase("its value {b}", b=tableau.rhs[tableau.row_of(step.leaving)])
        standing = describe_pick(step, step.leaving, name)
    else:
        assert step.entering is not None
        subject = its_entry(tableau.costs[step.entering], notation)
        standing = describe_pick(step, step.entering, name, notation.improving)
    return phrase("{subject} is {standing}", subject=subject, standing=standing)


def why_this_pivot(step: TableauStep, notation: Notation) -> Text:
    assert step.entering is not None and step.leaving is not None
    name = column_namer(step)
    values = {**notation.words, "k": name(step.entering), "h": name(step.leaving)}
    values["entry"] = its_entry(step.tableau.costs[step.entering], notation)
    if step.move == "drive-out":
        text = "The artificial {h} is basic at 0, so it leaves and no value changes; {k} enters, "
        if step.phase == PHASE_ONE:
            text += "as the first with an entry in that row, of either sign."
        else:
            text += "which keeps every {reduced_cost} ${at_least} 0$ in the model's own columns."
        return phrase(text, **values)
    if step.move == "bound":
        text = "{k} enters in the bounding row and {h} leaves: {entry} is the most {negative}, so "
        return phrase(text + "none is {negative} afterwards.", **values)
    values["test"] = ratio_verdict(step, name)
    if step.move == "release":
        text = "To get a point without $M$, {k} enters, as its {reduced_cost} is 0; "
        return phrase(text + "{h} leaves, as {test}.", **values)
    values["why"] = _why_picked(step, notation)
    if step.move == "dual":
        return phrase("{h} leaves, as {why}; {k} enters, as {test}.", **values)
    return phrase("{k} enters, as {why}; {h} leaves, as {test}.", **values)


def _why_it_stops(step: TableauStep, notation: Notation, context: TraceContext) -> Text:
    """Calls the model optimal or unbounded only if this is not phase I, and no M is left."""
    tableau, name = step.tableau, column_namer(step)
    values: dict[str, object] = {
        **notation.words,
        "z": variable(notation.z),
        "value": notation.own(tableau.objective),
        "maximum": -tableau.objective,
        "in_m": in_m(step),
        "subject": context.subject,
        "stuck": series(name(j) for j in tableau.basis if j >= context.size),
    }
    if (picked := step.leaving if step.leaves_first else step.entering) is not None:
        values |= {"picked": name(picked), "why": _why_picked(step, notation)}
    return phrase(_stop_template(step, notation, context), **values)


def _stop_template(step: TableauStep, notation: Notation, context: TraceContext) -> str:
    tableau, is_dictionary = step.tableau, notation.view == "dictionary"
    optimal = "this basis is optimal, with ${z} = {value}$."
    if notation.negated and not notation.maximises:
        optimal += " The model's own objective is $−{z} = {maximum}$."
    match step.move:
        case "no-negative-cost":
            return "No {reduced_cost} is {negative}{in_m}" + _at_the_least(step, optimal)
        case "no-negative-value" if len(tableau.costs) > context.size:
            return "No basic variable is negative: this basis is optimal with the bounding row."
        case "no-negative-value":
            return "No basic variable is negative: " + optimal
        case "no-leaving":
            text = "{picked} should enter, as {why}, but "
            if is_dictionary:
                text += "no basic variable falls as it grows"
            else:
                text += "its column has no positive entry"
            if m_part(tableau.objective):
                return text + "."
            return text + ": {z} {falls} without limit, and the model is unbounded."
        case "no-entering":
            text = "{picked} should leave, as {why}, but its row has no "
            text += "positive coefficient" if is_dictionary else "negative entry"
            return text + ": nothing can raise it to 0, and {subject} is infeasible."
        case "tidied" if context.last_move == "release":
            return "Only the slack of the bounding row depends on $M$ now: this point is optimal."
        case "tidied" if any(j >= context.size for j in tableau.basis):
            return "No column of the model can take the place of {stuck}."
        case "tidied":
            text = "No artificial variable is left in the basis"
            return text + ("." if step.phase == PHASE_ONE else ", and " + optimal)
    return AT_LIMIT


def _at_the_least(step: TableauStep, optimal: str) -> str:
    if step.restricted:
        return ": the least {z} is {value}."
    if step.phase == PHASE_ONE:
        return ": phase I ends with ${z} = {value}$."
    if m_part(step.tableau.objective):
        return ", but ${z} = {value}$ still depends on $M$."
    if step.eligible is None:
        return ": " + optimal
    return (
        ", and the artificial variables are 0. This point is feasible, so the column with no ratio "
        "that was found before shows that the model is unbounded."
    )
