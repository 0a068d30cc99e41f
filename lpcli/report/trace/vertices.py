"""A step on the inequality form, in its own notation: B, A_B⁻¹, x, y, and ξ or η.

The step is read off the dual, so a "dual" move is one of the primal method here, and the reverse.
Where the leaving row is picked first, the direction is ξ, along an edge; otherwise it is η.
"""

from collections.abc import Iterator

from lpcli.core.bigm import m_part
from lpcli.core.formula import formula, number, variable
from lpcli.core.steps import PHASE_ONE, TableauStep, VertexStep
from lpcli.core.style import Notation
from lpcli.model import ZERO
from lpcli.report.blocks import (
    Block,
    Cell,
    Paragraph,
    Table,
    TableRow,
    Text,
    paragraph,
    phrase,
    series,
)
from lpcli.report.notation import braced, vector
from lpcli.report.trace import reasons
from lpcli.report.trace.context import TraceContext
from lpcli.report.trace.tableau import chosen, division, entry, ratio_cell


def row_name(i: int) -> str:
    return f"row {i + 1}"


def draw(step: VertexStep, context: TraceContext) -> Iterator[Block]:
    yield _state(step, context)
    yield from matrices(step, context.notation)
    if step.slacks:
        yield _rows(step, context.notation.detail)


def matrices(step: VertexStep, notation: Notation) -> Iterator[Block]:
    if step.basis and notation.detail:
        yield _active_rows(step)
    if step.basis:
        yield _inverse(step)


def explain(step: VertexStep, context: TraceContext) -> Iterator[Block]:
    dual = step.dual
    yield Paragraph(_why_this_pivot(step) if dual.pivots else _why_it_stops(step, context))
    if dual.pivots and dual.degenerate:
        yield reasons.degenerate_note(formula("x" if dual.move == "dual" else "y"))


def _state(step: VertexStep, context: TraceContext) -> Block:
    basis = step.basis
    outside = [slack for i, slack in enumerate(step.slacks) if i not in basis]
    if context.method == "dual":
        kind = f"$y$ is {'not ' * all(step.y[i] for i in basis)}degenerate."
    elif any(slack < ZERO for slack in outside):
        kind = "$x$ is not feasible."
    else:
        kind = f"$x$ is {'not ' * all(outside)}degenerate."
    return paragraph(
        "$B = {basis}$ gives $x = {x}$, where the objective is {value}; " + kind,
        basis=braced(number(i + 1) for i in basis),
        x=vector(step.x),
        value=step.dual.tableau.objective,
    )


def _active_rows(step: VertexStep) -> Block:
    """A_B, and beside it b_B."""
    system = step.dual.tableau.system
    header = [formula("A_B"), *map(variable, system.equations), formula("b_B")]
    rows = [[*map(number, [i + 1, *system.column(i), system.costs[i]])] for i in step.basis]
    return Table(header, rows, "r" * len(header), {1, len(header) - 1}, pinned=1)


def _inverse(step: VertexStep) -> Block:
    """A_B⁻¹, and beside it x and ξ."""
    direction = step.direction if step.dual.leaves_first else None
    numbers = [chosen(number(i + 1), i == step.dual.leaving) for i in step.basis]
    ends = [formula("x"), *([formula("ξ")] if direction else [])]
    rows: list[TableRow] = []
    for name, row in zip(step.dual.tableau.system.equations, step.inverse, strict=True):
        j = step.variables.index(name)
        beside = [step.x[j], *([direction[j]] if direction else [])]
        rows.append([variable(name), *map(number, [*row, *beside])])
    header = [formula("A_B⁻¹"), *numbers, *ends]
    align = "l" + "r" * (len(header) - 1)
    return Table(header, rows, align, {1, len(numbers) + 1}, pinned=len(ends))


def _rows(step: VertexStep, detail: bool) -> Block:
    """Each row's slack and multiplier, and the ratio test."""
    dual, basis, y = step.dual, step.basis, step.y
    header: list[Text] = ["row", formula("b − Ax"), formula("y_B")]
    rows: list[TableRow] = [
        [
            chosen(number(i + 1), i in (dual.entering, dual.leaving)),
            number(slack),
            number(y[i]) if i in basis else "",
        ]
        for i, slack in enumerate(step.slacks)
    ]
    if dual.leaving is not None and dual.move not in ("primal", "release"):
        header.append(formula("Aξ"))
        rates = dual.tableau.rows[dual.tableau.row_of(dual.leaving)]
        for i, row in enumerate(rows):
            row.append("" if i in basis else entry(-rates[i], i == dual.entering))
    elif (eta := step.direction) is not None:
        header.append(formula("η"))
        for i, row in enumerate(rows):
            row.append(entry(eta[basis.index(i)], i == dual.leaving) if i in basis else "")
    if ratios := _ratios(dual, detail):
        header.append("ratio")
        for i, row in enumerate(rows):
            row.append(ratios.get(i, ""))
    return Table(header, rows, "r" * len(header), {1, 3}, pinned=int(bool(ratios)))


def _ratios(dual: TableauStep, detail: bool) -> dict[int, Cell]:
    tableau, cells = dual.tableau, {}
    for i, value in dual.ratios.items():
        if not detail:
            text = number(value)
        elif dual.leaves_first:
            assert dual.leaving is not None
            text = division(tableau.costs[i], -tableau.rows[tableau.row_of(dual.leaving)][i], value)
        else:
            assert dual.entering is not None
            h = tableau.row_of(i)
            text = division(tableau.rhs[h], tableau.rows[h][dual.entering], value)
        wins = i == (dual.entering if dual.leaves_first else dual.leaving)
        cells[i] = ratio_cell(text, wins, arrow=True)
    return cells


def _why_picked(step: VertexStep) -> Text:
    dual = step.dual
    if dual.leaves_first:
        assert dual.leaving is not None
        standing = reasons.describe_pick(dual, dual.leaving, row_name)
        return phrase("its multiplier {y} is {it}", y=step.y[dual.leaving], it=standing)
    assert dual.entering is not None
    return phrase("it is {it}", it=reasons.describe_pick(dual, dual.entering, row_name, "violated"))


def _why_this_pivot(step: VertexStep) -> Text:
    dual = step.dual
    assert dual.entering is not None and dual.leaving is not None
    values: dict[str, object] = {"k": dual.entering + 1, "h": dual.leaving + 1}
    values["t"] = variable(step.variables[-1])
    if dual.move == "bound":
        text = "Raise {t} until every row holds: "
        return phrase(text + "row {h} leaves, and row {k}, the most violated, enters.", **values)
    if dual.move == "drive-out":
        text = "The bounding row {h} has multiplier 0, so it leaves and the objective stays; "
        return phrase(text + "row {k} enters, as the nearest along that edge.", **values)
    values["test"] = reasons.ratio_verdict(dual, row_name)
    if dual.move == "release":
        values["why"] = phrase("it is active at ${t} = 0$", **values)
    else:
        values["why"] = _why_picked(step)
    if dual.move == "dual":
        text = "Row {h} leaves, as {why}; row {k} enters, as {test}: $x$ moves that far along $ξ$."
    else:
        text = "Row {k} enters, as {why}; row {h} leaves, as {test}: $y$ moves that far along $−η$."
    return phrase(text, **values)


def _why_it_stops(step: VertexStep, context: TraceContext) -> Text:
    """Calls the model optimal or unbounded only if this is not phase I, and no M or t is left."""
    dual = step.dual
    relaxed = context.method != "dual" and len(step.slacks) > context.size
    violation = step.slacks[-1] if relaxed else ZERO
    held = [name for name in step.variables if name not in dual.tableau.system.equations]
    stuck = [row_name(i) for i in step.basis if i >= context.size]
    values: dict[str, object] = {
        "t": variable(step.variables[-1] if step.variables else ""),
        "violation": violation,
        "in_m": reasons.in_m(dual),
        "held": series(map(variable, held)),
        "stuck": series(stuck),
    }
    if (picked := dual.leaving if dual.leaves_first else dual.entering) is not None:
        values |= {"picked": picked + 1, "why": _why_picked(step)}
    match dual.move:
        case "no-negative-value" if step.phase == PHASE_ONE:
            text = "$y_B ≥ 0$: phase I ends with ${t} = {violation}$."
        case "no-negative-value" if violation:
            text = "No multiplier is negative{in_m}, but {t} is still positive."
        case "no-negative-value" if dual.eligible is not None:
            text = (
                "No multiplier is negative in $M$, and ${t} = 0$. This point is feasible, so the "
                "direction with no ratio that was found before shows that the model is unbounded."
            )
        case "no-negative-value" if held:
            text = "$y_B ≥ 0$: $x$ is the best point with {held} at 0."
        case "no-negative-value":
            text = "$y_B ≥ 0$: $x$ is optimal."
        case "no-negative-cost" if m_part(dual.tableau.objective):
            text = "No row is violated, but the objective depends on $M$."
        case "no-negative-cost":
            text = "No row is violated: $x$ is feasible, and so it is optimal."
        case "no-entering":
            text = "Row {picked} should leave, as {why}, but $Aξ ≤ 0$: no row limits the step"
            text += "." if violation else " along $ξ$, and the model is unbounded."
        case "no-leaving":
            text = "Row {picked} should enter, as {why}, but $η ≤ 0$: it contradicts the rows of "
            text += "$B$, and the model is infeasible."
        case "tidied" if context.last_move == "release":
            text = "The row of {t} is in $B$ now, so the others are a basis of the model itself."
        case "tidied" if stuck:
            text = "No row of the model can take the place of {stuck}."
        case "tidied":
            text = "No bounding row is left in $B$, and $x$ is still optimal."
        case _:
            text = reasons.AT_LIMIT
    return phrase(text, **values)
