"""`lpsolve check --point`: the reasoning that a student would write down."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from lpcli.core.findings.check import Improvement, PointCheck, Slackness, Standing
from lpcli.core.formula import Formula, MathLetter, expression, formula, number, variable
from lpcli.core.wording import counted
from lpcli.model import ZERO, Model, Row, Variable
from lpcli.report.blocks import (
    Block,
    Bullets,
    Heading,
    Inline,
    Paragraph,
    Span,
    Table,
    TableRow,
    Text,
    paragraph,
    phrase,
    series,
)
from lpcli.report.notation import OPTIMUM, number_cell, with_decimal
from lpcli.report.points import point_table

VIOLATED = ("below", "above")


def assignments(pairs: Iterable[tuple[Formula, Fraction]]) -> list[Inline]:
    """`x1 = 4, x2 = 3`."""
    return series((formula("{x} = {value}", x=x, value=value) for x, value in pairs), None)


def dual_value(row: Row) -> Formula:
    """`y[rose]`, with the name as a subscript where it is typeset and can be one."""
    if row.name.isascii() and row.name.isalnum():
        return Formula((MathLetter(f"y[{row.name}]", "y", row.name),))
    return formula("y[{name}]", name=row.name)


def dual_sum(model: Model, j: int, rows: Iterable[Row] | None = None) -> Formula:
    """The left side of the dual's row for variable j, over all the rows or only some."""
    used = model.rows if rows is None else rows
    return expression((row.terms[j], dual_value(row)) for row in used if j in row.terms)


def point_blocks(check: PointCheck) -> Iterator[Block]:
    small, names = check.is_small, (variable(x.name) for x in check.model.variables)
    place = assignments(zip(names, check.point, strict=True)) if small else "this point"
    text = "At {place} the objective is {value}."
    yield paragraph(text, place=place, value=with_decimal(check.objective))
    yield from _constraints(check)
    if check.slackness is None:
        yield from _infeasible(check)
        return
    yield Paragraph([Span("Feasible", "good"), ": it meets every row and bound. ", *_vertex(check)])
    yield Heading("Is it optimal?")
    if small:
        yield paragraph(
            "By complementary slackness it is optimal exactly if there are dual values $y$, one "
            "for each row, that meet these conditions."
        )
        yield Bullets(list(_conditions(check)))
        yield Paragraph(_solutions(check, check.slackness))
    if check.slackness.improvement:
        yield from _improvement(check, check.slackness.improvement)
    else:
        yield from _optimal(check, check.slackness)


def _constraints(check: PointCheck) -> Iterator[Block]:
    model, lines = check.model, []
    for items, values, standings in (
        (model.rows, check.activities, check.rows),
        (model.variables, check.point, check.bounds),
    ):
        every: Sequence[Row | Variable] = items
        for item, value, at in zip(every, values, standings, strict=True):
            if at in VIOLATED or (check.is_small and (item.lower, item.upper) != (None, None)):
                name: Text = (
                    item.name if isinstance(item, Row) else ["bound on ", variable(item.name)]
                )
                line: TableRow = [name, number_cell(value), _requirement(item)]
                lines.append([*line, _state(item, value, at)])
    if lines:
        yield Table(["constraint", "value", "must be", "so it is"], lines, "lrll")


def _requirement(item: Row | Variable) -> Text:
    if item.lower is not None and item.lower == item.upper:
        return formula("= {a}", a=item.lower)
    sides = (("≥ {a}", item.lower), ("≤ {a}", item.upper))
    return series((formula(side, a=limit) for side, limit in sides if limit is not None), None)


def _state(item: Row | Variable, value: Fraction, at: Standing) -> Text:
    if at in VIOLATED:
        limit = item.lower if at == "below" else item.upper
        return [Span("violated by ", "bad"), Span(number(abs(value - (limit or ZERO))), "bad")]
    if at != "between":
        return Span("active", "strong")
    distance = min(abs(value - limit) for limit in (item.lower, item.upper) if limit is not None)
    return ["slack by ", number(distance)]


def _infeasible(check: PointCheck) -> Iterator[Block]:
    count = sum(at in VIOLATED for at in (*check.rows, *check.bounds))
    text = f": it violates {counted(count, 'constraint')}. So it is neither a vertex nor optimal."
    yield Paragraph([Span("Not feasible", "bad"), text])
    if any(value.denominator % 25 == 0 for value in check.point):
        yield Paragraph("Decimals are read exactly: write 1/3 if that is what 0.333 stands for.")


def _vertex(check: PointCheck) -> list[Inline]:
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


def _conditions(check: PointCheck) -> Iterator[Text]:
    model = check.model
    for row, at in zip(model.rows, check.rows, strict=True):
        if at == "between":
            text = "{row} is not active, so ${y} = 0$."
        elif at == "fixed":
            text = "{row} is an equation, so {y} may have any sign."
        else:
            text = "{row} is an active {kind} row of a {best}, so {sign}."
        kind, sign = formula("≤" if at == "upper" else "≥"), _sign_of(model, row, at)
        yield phrase(
            text, row=row.name, y=dual_value(row), kind=kind, best=OPTIMUM[model.sense], sign=sign
        )
    for j, (x, at) in enumerate(zip(model.variables, check.bounds, strict=True)):
        if at == "fixed":
            text = "{x} is fixed, so it sets no condition."
        elif at == "between":
            text = "{x} is at no bound, so its dual row is tight: {row}."
        else:
            text = "{x} is at its {at} bound, so its dual row may have slack: {row}."
        yield phrase(text, x=variable(x.name), at=at, row=_dual_row(check, j))


def _sign_of(model: Model, row: Row, at: Standing) -> Formula:
    return formula("{y} ≥ 0" if _is_positive(model, at) else "{y} ≤ 0", y=dual_value(row))


def _is_positive(model: Model, at: Standing) -> bool:
    """Whether the dual value or reduced cost must be ≥ 0 at this limit."""
    return (at == "upper") == (model.sense == "max")


def _dual_row(check: PointCheck, j: int) -> Formula:
    """The dual's constraint for a variable, without the dual values that are known to be zero."""
    model, at = check.model, check.bounds[j]
    active = (row for row, state in zip(model.rows, check.rows, strict=True) if state != "between")
    relation = formula("=" if at == "between" else "≤" if _is_positive(model, at) else "≥")
    left, cost = dual_sum(model, j, active), model.objective.get(j, ZERO)
    return formula("{left} {relation} {cost}", left=left, relation=relation, cost=cost)


def _solutions(check: PointCheck, slackness: Slackness) -> Text:
    if slackness.solutions == "none":
        return "The equations among them have no solution."
    known, rows = slackness.duals or {}, check.model.rows
    duals = assignments((dual_value(row), known[row.name]) for row in rows if known)
    if slackness.solutions == "many":
        text = "The equations among them leave $y$ undetermined, so it takes a small LP to decide. "
        if slackness.duals is None:
            return phrase(
                text + "It shows that none of their solutions meets all the inequalities."
            )
        return phrase(text + "It finds {duals}, which meets every condition.", duals=duals)
    if rows:
        text = "The equations among them have one solution: {duals}. "
    else:
        text = "The model has no rows, so there is no $y$ to choose. "
    broken = series(_broken(check, slackness))
    text += "That breaks {broken}." if broken else "That meets the other conditions too."
    return phrase(text, duals=duals, broken=broken)


def _broken(check: PointCheck, slackness: Slackness) -> Iterator[Formula]:
    model, duals, reduced = check.model, slackness.duals or {}, slackness.reduced_costs or {}

    def is_wrong(price: Fraction, at: Standing) -> bool:
        return at != "fixed" and price != 0 and (price > 0) != _is_positive(model, at)

    for row, at in zip(model.rows, check.rows, strict=True):
        if is_wrong(duals[row.name], at):
            yield _sign_of(model, row, at)
    for j, (x, at) in enumerate(zip(model.variables, check.bounds, strict=True)):
        if is_wrong(reduced[x.name], at):
            yield _dual_row(check, j)


def _optimal(check: PointCheck, slackness: Slackness) -> Iterator[Block]:
    yield paragraph(
        "{verdict}: $y$ is feasible in the dual and has the same objective there, {value}, so no "
        "point is better.",
        verdict=Span("Optimal", "good"),
        value=with_decimal(check.objective),
    )
    if not check.is_small:
        yield Paragraph([Span("--json", "code"), " has the dual values y."])


def _improvement(check: PointCheck, improvement: Improvement) -> Iterator[Block]:
    direction, rate, step, end = improvement
    text = "{verdict}: the direction below is feasible, and the objective {way} by {rate} per unit "
    values: dict[str, object] = {"way": "rises" if rate > 0 else "falls", "rate": abs(rate)}
    columns = {"point": dict(zip(direction, check.point, strict=True)), "direction": direction}
    if step is None or end is None:
        text += "along it. Nothing limits the step, so the model is unbounded."
    else:
        text += "along it. The longest feasible step is {step}, which takes the objective to {end}."
        values |= {"step": step, "end": with_decimal(check.objective + step * rate)}
        columns["after the step"] = end
    yield paragraph(text, verdict=Span("Not optimal", "bad"), **values)
    yield from point_table(columns, [name for name, value in direction.items() if value])
