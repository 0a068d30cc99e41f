"""`lpsolve check --dual-point`: is y feasible in the dual, and does it prove a point optimal?"""

from collections.abc import Iterator
from fractions import Fraction

from lpcli.core.findings.check import DualCheck, PointCheck
from lpcli.core.formula import formula, number, variable
from lpcli.core.wording import counted
from lpcli.model import ZERO, Model, Row, Variable
from lpcli.report.blocks import (
    Block,
    Bullets,
    Heading,
    Paragraph,
    Span,
    Table,
    TableRow,
    Text,
    paragraph,
    phrase,
)
from lpcli.report.notation import OPTIMUM, number_cell, with_decimal
from lpcli.report.point_check import assignments, dual_sum, dual_value


def dual_blocks(check: DualCheck, primal: PointCheck | None = None) -> Iterator[Block]:
    """With `primal`, the two are set side by side."""
    model = check.model
    yield Heading("The dual point")
    if check.is_small and model.rows:
        pairs = zip(map(dual_value, model.rows), check.duals, strict=True)
        yield paragraph("The dual values are {values}.", values=assignments(pairs))
    if lines := list(_constraints(check)):
        yield Table(["of", "dual constraint", "value", "so it is"], lines, "llrl")
    if check.objective is None:
        count = counted(len(check.wrong_rows) + len(check.wrong_variables), "constraint")
        text = f": it violates {count} of the dual. So it bounds nothing, and is not optimal."
        yield Paragraph([Span("Not dual feasible", "bad"), text])
        return
    yield paragraph(
        "{verdict}: its objective in the dual is {value}. By weak duality no feasible point has "
        "an objective {beyond} that.",
        verdict=Span("Dual feasible", "good"),
        value=with_decimal(check.objective),
        beyond="above" if model.sense == "max" else "below",
    )
    if primal and primal.feasible:
        yield from _together(check, primal, check.objective)
    if not (primal and primal.feasible and primal.objective == check.objective):
        yield _verdict(check, check.objective)


def _constraints(check: DualCheck) -> Iterator[TableRow]:
    """The dual's row for each variable and the sign of each y; in a large model, the violated."""
    model = check.model
    for j, (x, reduced) in enumerate(zip(model.variables, check.reduced_costs, strict=True)):
        wrong, cost = j in check.wrong_variables, model.objective.get(j, ZERO)
        if (signs := _allowed(model, x)) != "any" and (wrong or check.is_small):
            relation = formula({"≥": "≤", "≤": "≥", "=": "="}[signs])
            row = formula("{a} {relation} {c}", a=dual_sum(model, j), relation=relation, c=cost)
            yield [variable(x.name), row, number_cell(cost - reduced), _state(reduced, wrong)]
    for i, (item, y) in enumerate(zip(model.rows, check.duals, strict=True)):
        wrong = i in check.wrong_rows
        if (signs := _allowed(model, item)) != "any" and (wrong or check.is_small):
            sign = formula("{y} {sign} 0", y=dual_value(item), sign=formula(signs))
            yield [item.name, sign, number_cell(y), _state(y, wrong)]


def _allowed(model: Model, item: Row | Variable) -> str:
    """How a dual value or a reduced cost must compare with 0."""
    if item.lower is None and item.upper is None:
        return "="
    if item.lower is not None and item.upper is not None:
        return "any"
    return "≥" if (item.upper is not None) == (model.sense == "max") else "≤"


def _state(price: Fraction, is_wrong: bool) -> Text:
    if is_wrong:
        return [Span("violated by ", "bad"), Span(number(abs(price)), "bad")]
    return ["slack by ", number(abs(price))] if price else Span("active", "strong")


def _together(check: DualCheck, primal: PointCheck, bound: Fraction) -> Iterator[Block]:
    yield Heading("The two together")
    if not (gap := abs(bound - primal.objective)):
        text = "{verdict}: both are feasible and have the objective {value}, so complementary "
        text += "slackness holds."
        yield paragraph(text, verdict=Span("Both are optimal", "good"), value=with_decimal(bound))
        return
    yield paragraph(
        "{verdict}: the objectives {primal} and {dual} leave a gap of {gap}, so at least one of "
        "the two is not optimal.",
        verdict=Span("Not complementary", "bad"),
        primal=primal.objective,
        dual=bound,
        gap=gap,
    )
    if check.is_small:
        yield Bullets(list(_not_complementary(check, primal)))


def _not_complementary(check: DualCheck, primal: PointCheck) -> Iterator[Text]:
    model = check.model

    def share(item: Row | Variable, price: Fraction, value: Fraction) -> dict[str, Fraction] | None:
        limit = item.upper if (price > 0) == (model.sense == "max") else item.lower
        if not price or limit is None or value == limit:
            return None
        return {"price": price, "away": abs(value - limit), "share": abs(price * (value - limit))}

    for row, y, value in zip(model.rows, check.duals, primal.activities, strict=True):
        if numbers := share(row, y, value):
            text = "${y} = {price}$, but {row} is slack by {away}. That makes {share} of the gap."
            yield phrase(text, y=dual_value(row), row=row.name, **numbers)
    for x, reduced, value in zip(model.variables, check.reduced_costs, primal.point, strict=True):
        if numbers := share(x, reduced, value):
            text = "{x} has the reduced cost {price}, but is {away} from its bound. That makes "
            yield phrase(text + "{share} of the gap.", x=variable(x.name), **numbers)


def _verdict(check: DualCheck, bound: Fraction) -> Block:
    model, best = check.model, OPTIMUM[check.model.sense]
    if check.optimum is None:
        text = ": the model is infeasible, so the dual is unbounded."
        return Paragraph([Span("Not optimal in the dual", "bad"), text])
    if not check.optimal:
        return paragraph(
            "{verdict}: the {best} is {optimum}, and an optimal $y$ has that objective too.",
            verdict=Span("Not optimal in the dual", "bad"),
            best=best,
            optimum=with_decimal(check.optimum),
        )
    names = (variable(x.name) for x in model.variables)
    point = assignments(zip(names, check.point or (), strict=True)) if check.is_small else "a point"
    return paragraph(
        "{verdict}: {point} is feasible, meets complementary slackness with $y$, and has the same "
        "objective. So {value} is the {best}.",
        verdict=Span("Optimal in the dual", "good"),
        point=point,
        value=bound,
        best=best,
    )
