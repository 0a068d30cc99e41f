"""`lpsolve check --point`: the reasoning that a student would write down."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from lpcli.core.findings.check import Improvement, PointCheck, Slackness, Standing
from lpcli.core.wording import counted, joined
from lpcli.model import ZERO, Model, Row, Variable
from lpcli.report.blocks import Block, Bullets, Cell, Heading, Paragraph, Span, Table, Text
from lpcli.report.notation import OPTIMUM, expression, number, number_cell, with_decimal
from lpcli.report.points import point_table

VIOLATED = ("below", "above")


def point_blocks(check: PointCheck) -> Iterator[Block]:
    model, small = check.model, check.is_small
    values = (f"{x.name} = {number(v)}" for x, v in zip(model.variables, check.point, strict=True))
    place = ", ".join(values) if small else "this point"
    yield Paragraph(f"At {place} the objective is {with_decimal(check.objective)}.")
    yield from _constraints(check)
    if check.slackness is None:
        yield from _infeasible(check)
        return
    yield Paragraph([Span("Feasible", "good"), ": it meets every row and bound. ", *_vertex(check)])
    yield Heading("Is it optimal?")
    if small:
        yield Paragraph(
            "By complementary slackness it is optimal exactly if there are dual values y, one for "
            "each row, that meet these conditions."
        )
        yield Bullets(list(_conditions(check)))
        yield Paragraph(_solutions(check, check.slackness))
    if check.slackness.improvement:
        yield from _improvement(check, check.slackness.improvement)
    else:
        yield from _optimal(check, check.slackness)


def _constraints(check: PointCheck) -> Iterator[Block]:
    model, lines = check.model, []
    for kind, items, values, standings in (
        ("", model.rows, check.activities, check.rows),
        ("bound on ", model.variables, check.point, check.bounds),
    ):
        every: Sequence[Row | Variable] = items
        for item, value, at in zip(every, values, standings, strict=True):
            if at in VIOLATED or (check.is_small and (item.lower, item.upper) != (None, None)):
                line: list[Text | Cell] = [kind + item.name, number_cell(value), _requirement(item)]
                lines.append([*line, _state(item, value, at)])
    if lines:
        yield Table(["constraint", "value", "must be", "so it is"], lines, "lrll")


def _requirement(item: Row | Variable) -> str:
    if item.lower is not None and item.lower == item.upper:
        return f"= {number(item.lower)}"
    sides = (("≥", item.lower), ("≤", item.upper))
    return ", ".join(f"{sign} {number(limit)}" for sign, limit in sides if limit is not None)


def _state(item: Row | Variable, value: Fraction, at: Standing) -> Text:
    if at in VIOLATED:
        limit = item.lower if at == "below" else item.upper
        return Span(f"violated by {number(abs(value - (limit or ZERO)))}", "bad")
    if at != "between":
        return Span("active", "strong")
    distance = min(abs(value - limit) for limit in (item.lower, item.upper) if limit is not None)
    return f"slack by {number(distance)}"


def _infeasible(check: PointCheck) -> Iterator[Block]:
    count = sum(at in VIOLATED for at in (*check.rows, *check.bounds))
    text = f": it violates {counted(count, 'constraint')}. So it is neither a vertex nor optimal."
    yield Paragraph([Span("Not feasible", "bad"), text])
    if any(value.denominator % 25 == 0 for value in check.point):
        yield Paragraph("Decimals are read exactly: write 1/3 if that is what 0.333 stands for.")


def _vertex(check: PointCheck) -> list[str | Span]:
    n, rank = len(check.point), check.rank
    active = counted(rank, "independent constraint") + (" is" if rank == 1 else " are")
    active = active if rank else "no constraint is"
    if not check.vertex:
        text = f": {active} active, and a vertex needs {n}, one for each variable."
        return [Span("Not a vertex", "strong"), text]
    text = f": {active} active, one for each variable. "
    if not check.degenerate:
        return [Span("A vertex", "strong"), text, Span("Not degenerate", "strong"), "."]
    more = f": {check.surplus} more {'is' if check.surplus == 1 else 'are'} active than it needs."
    return [Span("A vertex", "strong"), text, Span("Degenerate", "strong"), more]


def _conditions(check: PointCheck) -> Iterator[str]:
    model, sense = check.model, OPTIMUM[check.model.sense]
    for row, at in zip(model.rows, check.rows, strict=True):
        if at == "between":
            yield f"{row.name} is not active, so {_y(row)} = 0."
        elif at == "fixed":
            yield f"{row.name} is an equation, so {_y(row)} may have any sign."
        else:
            sign = "≥" if _is_positive(model, at) else "≤"
            kind = "≤" if at == "upper" else "≥"
            yield f"{row.name} is an active {kind} row of a {sense}, so {_y(row)} {sign} 0."
    for j, (x, at) in enumerate(zip(model.variables, check.bounds, strict=True)):
        if at == "fixed":
            yield f"{x.name} is fixed, so it sets no condition."
        elif at == "between":
            yield f"{x.name} is at no bound, so its dual row is tight: {_dual_row(check, j)}."
        else:
            text = f"{x.name} is at its {at} bound, so its dual row may have slack: "
            yield text + f"{_dual_row(check, j)}."


def _y(row: Row) -> str:
    return f"y[{row.name}]"


def _is_positive(model: Model, at: Standing) -> bool:
    """Whether the dual value or reduced cost must be ≥ 0 at this limit."""
    return (at == "upper") == (model.sense == "max")


def _dual_row(check: PointCheck, j: int) -> str:
    """The dual's constraint for a variable, without the dual values that are known to be zero."""
    model, at = check.model, check.bounds[j]
    active = (row for row, state in zip(model.rows, check.rows, strict=True) if state != "between")
    left = expression((row.terms.get(j, ZERO), _y(row)) for row in active)
    relation = "=" if at == "between" else "≤" if _is_positive(model, at) else "≥"
    return f"{left} {relation} {number(model.objective.get(j, ZERO))}"


def _solutions(check: PointCheck, slackness: Slackness) -> str:
    if slackness.solutions == "none":
        return "The equations among them have no solution."
    if slackness.solutions == "many":
        text = "The equations among them leave y undetermined, so it takes a small LP to decide. "
        if slackness.duals is None:
            return text + "It shows that none of their solutions meets all the inequalities."
        return text + f"It finds {_duals(check, slackness)}, which meets every condition."
    if check.model.rows:
        text = f"The equations among them have one solution: {_duals(check, slackness)}. "
    else:
        text = "The model has no rows, so there is no y to choose. "
    if broken := list(_broken(check, slackness)):
        return text + f"That breaks {joined(broken)}."
    return text + "That meets the other conditions too."


def _duals(check: PointCheck, slackness: Slackness) -> str:
    duals = slackness.duals or {}
    return ", ".join(f"{_y(row)} = {number(duals[row.name])}" for row in check.model.rows)


def _broken(check: PointCheck, slackness: Slackness) -> Iterator[str]:
    model, duals, reduced = check.model, slackness.duals or {}, slackness.reduced_costs or {}

    def is_wrong(price: Fraction, at: Standing) -> bool:
        return at != "fixed" and price != 0 and (price > 0) != _is_positive(model, at)

    for row, at in zip(model.rows, check.rows, strict=True):
        if is_wrong(duals[row.name], at):
            yield f"{_y(row)} {'≥' if _is_positive(model, at) else '≤'} 0"
    for j, (x, at) in enumerate(zip(model.variables, check.bounds, strict=True)):
        if is_wrong(reduced[x.name], at):
            yield _dual_row(check, j)


def _optimal(check: PointCheck, slackness: Slackness) -> Iterator[Block]:
    text = ": y is feasible in the dual and has the same objective there, "
    text += f"{with_decimal(check.objective)}, so no point is better."
    yield Paragraph([Span("Optimal", "good"), text])
    if not check.is_small:
        yield Paragraph([Span("--json", "code"), " has the dual values y."])


def _improvement(check: PointCheck, improvement: Improvement) -> Iterator[Block]:
    direction, rate, step, end = improvement
    way = "rises" if rate > 0 else "falls"
    text = f": the direction below is feasible, and the objective {way} by {number(abs(rate))} "
    columns = {"point": dict(zip(direction, check.point, strict=True)), "direction": direction}
    if step is None or end is None:
        text += "per unit along it. Nothing limits the step, so the model is unbounded."
    else:
        reached = with_decimal(check.objective + step * rate)
        text += f"per unit along it. The longest feasible step is {number(step)}, "
        text += f"which takes the objective to {reached}."
        columns["after the step"] = end
    yield Paragraph([Span("Not optimal", "bad"), text])
    yield from point_table(columns, [name for name, value in direction.items() if value])
