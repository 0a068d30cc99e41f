"""A step on the inequality form, in its own notation: B, A_B⁻¹, x, y, and ξ or η.

The step is read off the dual, so a "dual" move is one of the primal method here, and the reverse.
Where the leaving row is picked first, the direction is ξ, along an edge; otherwise it is η.
"""

from collections.abc import Iterator

from lpcli.core.bigm import m_part
from lpcli.core.steps import PHASE_ONE, VertexStep
from lpcli.core.wording import joined
from lpcli.model import ZERO
from lpcli.report.blocks import Block, Paragraph, Table, Text, phrase
from lpcli.report.notation import braced, number, vector
from lpcli.report.trace import reasons
from lpcli.report.trace.context import TraceContext
from lpcli.report.trace.views import TableRow, chosen, entry, ratio


def row_name(i: int) -> str:
    return f"row {i + 1}"


def draw(step: VertexStep, context: TraceContext) -> Iterator[Block]:
    yield Paragraph(_state(step, context))
    if step.basis:
        yield _inverse(step)
    if step.slacks:
        yield _rows(step)


def explain(step: VertexStep, context: TraceContext) -> Iterator[Block]:
    dual = step.dual
    yield Paragraph(_why_this_pivot(step) if dual.pivots else _why_it_stops(step, context))
    if dual.pivots and dual.degenerate:
        yield reasons.degenerate_note("x" if dual.move == "dual" else "y")


def _state(step: VertexStep, context: TraceContext) -> str:
    basis, objective = step.basis, step.dual.tableau.objective
    outside = [slack for i, slack in enumerate(step.slacks) if i not in basis]
    if context.method == "dual":
        kind = f"y is {'not ' * all(step.y[i] for i in basis)}degenerate"
    elif any(slack < ZERO for slack in outside):
        kind = "x is not feasible"
    else:
        kind = f"x is {'not ' * all(outside)}degenerate"
    value = f"the objective is {number(objective)}"
    return f"B = {braced(i + 1 for i in basis)} gives x = {vector(step.x)}, where {value}; {kind}."


def _inverse(step: VertexStep) -> Block:
    """A_B⁻¹, and beside it x and ξ."""
    direction = step.direction if reasons.leaves_first(step.dual) else None
    numbers = [chosen(str(i + 1), i == step.dual.leaving) for i in step.basis]
    header = [phrase("$A_B⁻¹$"), *numbers, "x", *(["ξ"] if direction else [])]
    rows: list[TableRow] = []
    for name, row in zip(step.dual.tableau.system.equations, step.inverse, strict=True):
        j = step.variables.index(name)
        beside = [step.x[j], *([direction[j]] if direction else [])]
        rows.append([name, *map(number, [*row, *beside])])
    return Table(header, rows, "l" + "r" * (len(header) - 1), {1, len(numbers) + 1})


def _rows(step: VertexStep) -> Block:
    """Each row's slack and multiplier, and the ratio test."""
    dual, basis, y, ratios = step.dual, step.basis, step.y, step.dual.ratios
    header: list[Text] = ["row", "b − Ax", phrase("$y_B$")]
    rows: list[TableRow] = [
        [
            chosen(str(i + 1), i in (dual.entering, dual.leaving)),
            number(slack),
            number(y[i]) if i in basis else "",
        ]
        for i, slack in enumerate(step.slacks)
    ]
    winner = dual.entering if reasons.leaves_first(step.dual) else dual.leaving
    if dual.leaving is not None and dual.move not in ("primal", "release"):
        header.append("Aξ")
        rates = dual.tableau.rows[dual.tableau.row_of(dual.leaving)]
        for i, row in enumerate(rows):
            row.append("" if i in basis else entry(-rates[i], i == dual.entering))
    elif (eta := step.direction) is not None:
        header.append("η")
        for i, row in enumerate(rows):
            row.append(entry(eta[basis.index(i)], i == dual.leaving) if i in basis else "")
    if ratios:
        header.append("ratio")
        for i, row in enumerate(rows):
            row.append(ratio(ratios, i, winner))
    return Table(header, rows, "r" * len(header), {1, 3})


def _why_picked(step: VertexStep) -> str:
    dual = step.dual
    if reasons.leaves_first(step.dual):
        assert dual.leaving is not None
        standing = reasons.describe_pick(dual, dual.leaving, row_name)
        return f"its multiplier {number(step.y[dual.leaving])} is {standing}"
    assert dual.entering is not None
    return f"it is {reasons.describe_pick(dual, dual.entering, row_name, 'violated')}"


def _why_this_pivot(step: VertexStep) -> str:
    dual = step.dual
    assert dual.entering is not None and dual.leaving is not None
    k, h, t = dual.entering + 1, dual.leaving + 1, step.variables[-1]
    if dual.move == "bound":
        text = f"Raise {t} until every row holds: "
        return text + f"row {h} leaves, and row {k}, the most violated, enters."
    if dual.move == "drive-out":
        return (
            f"The bounding row {h} has multiplier 0, so it leaves and the objective stays; "
            f"row {k} enters, as the nearest along that edge."
        )
    winner = dual.entering if dual.move == "dual" else dual.leaving
    test = (
        f"{number(dual.ratios[winner])} is {reasons.describe_ratio(dual.ratios, winner, row_name)}"
    )
    if dual.move == "dual":
        return (
            f"Row {h} leaves, as {_why_picked(step)}; row {k} enters, as its ratio {test}: "
            "x moves that far along ξ."
        )
    why = f"it is active at {t} = 0" if dual.move == "release" else _why_picked(step)
    return (
        f"Row {k} enters, as {why}; row {h} leaves, as its ratio {test}: y moves that far along −η."
    )


def _why_it_stops(step: VertexStep, context: TraceContext) -> Text:
    """Calls the model optimal or unbounded only if this is not phase I, and no M or t is left."""
    dual, t = step.dual, step.variables[-1] if step.variables else ""
    relaxed = context.method != "dual" and len(step.slacks) > context.size
    violation = step.slacks[-1] if relaxed else ZERO
    match dual.move:
        case "no-negative-value" if step.phase == PHASE_ONE:
            return phrase("$y_B$ ≥ 0: phase I ends with {t} = {v}.", t=t, v=number(violation))
        case "no-negative-value" if violation:
            text = "No multiplier is negative" + " in M" * (dual.eligible is not None)
            return f"{text}, but {t} is still positive."
        case "no-negative-value" if dual.eligible is not None:
            return (
                f"No multiplier is negative in M, and {t} = 0. This point is feasible, so the "
                "direction with no ratio that was found before shows that the model is unbounded."
            )
        case "no-negative-value":
            return phrase("$y_B$ ≥ 0: {optimal}", optimal=_optimal(step))
        case "no-negative-cost" if m_part(dual.tableau.objective):
            return "No row is violated, but the objective depends on M."
        case "no-negative-cost":
            return "No row is violated: x is feasible, and so it is optimal."
        case "no-entering":
            assert dual.leaving is not None
            text = f"Row {dual.leaving + 1} should leave, as {_why_picked(step)}, but Aξ ≤ 0"
            if violation:
                return f"{text}: no row limits the step."
            return f"{text}: no row limits the step along ξ, and the model is unbounded."
        case "no-leaving":
            assert dual.entering is not None
            return (
                f"Row {dual.entering + 1} should enter, as {_why_picked(step)}, but η ≤ 0: it "
                "contradicts the rows of B, and the model is infeasible."
            )
        case "tidied" if context.last_move == "release":
            return f"The row of {t} is in B now, so the others are a basis of the model itself."
        case "tidied" if stuck := [row_name(i) for i in step.basis if i >= context.size]:
            return f"No row of the model can take the place of {joined(stuck)}."
        case "tidied":
            return "No bounding row is left in B, and x is still optimal."
    return reasons.AT_LIMIT


def _optimal(step: VertexStep) -> str:
    held = [name for name in step.variables if name not in step.dual.tableau.system.equations]
    return f"x is the best point with {joined(held)} at 0." if held else "x is optimal."
