"""Why a model is infeasible: a sum of its rows that cannot hold, and an irreducible conflict."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from lpcli.core.answer import Number
from lpcli.core.findings import Member
from lpcli.core.formula import Formula, expression, formula, number, spaced, variable
from lpcli.core.wording import counted, joined
from lpcli.model import ZERO, Model, Row, Variable
from lpcli.report.blocks import (
    Block,
    Equations,
    Facts,
    Heading,
    Paragraph,
    Span,
    Text,
    emphasised,
    paragraph,
    phrase,
    series,
)
from lpcli.report.models import row_formula
from lpcli.report.notation import aligned_terms, in_full, is_long
from lpcli.report.points import in_whole_numbers, readable
from lpcli.result import Named

# A proof with more rows or variables than this is named, and not written out.
MOST_ROWS, MOST_VARIABLES = 20, 24
MOST_NAMED = 5  # rows of such a proof
MOST_ALIGNED = 8
MOST_TERMS = 24  # in a row of a conflict
TOLERANCE = 1e-11  # a float sum this small, relative to its terms, is zero


class Inequality(NamedTuple):
    """`terms ≤ limit`, in the arithmetic of the multipliers."""

    terms: Mapping[int, Any]
    limit: Any


def contradiction_blocks(model: Model, multipliers: Named) -> Iterator[Block]:
    if not multipliers:
        yield from _crossed_bounds(model)
        return
    weights = in_whole_numbers(multipliers)
    parts = {row.name: _times(weights[row.name], row) for row in model.rows if row.name in weights}
    total = _sum(list(parts.values()))
    bounds = {j: _least_at(model.variables[j], a) for j, a in total.terms.items()}
    least = sum((a * bounds[j] for j, a in total.terms.items()), ZERO)
    columns = sorted({j for part in parts.values() for j in part.terms})
    numbers = [*weights.values(), least, total.limit - least]
    numbers += [a for line in (*parts.values(), total) for a in (*line.terms.values(), line.limit)]
    is_large = len(parts) > MOST_ROWS or len(columns) > MOST_VARIABLES
    # Rounded numbers would not add up, so a proof is written out in full or not at all.
    if is_large or any(is_long(in_full(a)) for a in numbers):
        used = f", with the bounds of {counted(len(bounds), 'variable')}," if bounds else ""
        yield paragraph(
            "{sum}{count}{used} gives {verdict}, which is false. {flag} has every multiplier.",
            sum=_combination(weights, readable, MOST_NAMED),
            count=f" ({len(weights):,} rows in all)" if len(weights) > MOST_NAMED else "",
            used=used,
            verdict=Span(formula("0 ≤ {a}", a=readable(total.limit - least)), "strong"),
            flag=Span("--json", "code"),
        )
        return
    turned = (
        " A negative multiplier turns an inequality round." if min(weights.values()) < 0 else ""
    )
    yield Paragraph(f"A point that meets the rows meets any sum of them.{turned}")
    lines: list[tuple[Text, Inequality]] = [
        (phrase("${y} × {row}$:", y=_written(weights[name]), row=name), part)
        for name, part in parts.items()
    ]
    yield _equations(model, [*lines, ("sum:", total)] if len(lines) > 1 else lines, columns)
    text = "So {sum} gives {verdict}, which is false."
    if bounds:
        text = "So {sum} gives ${left} ≤ {limit}$. But with {held} the left side is at least "
        text += "{least}. That leaves {verdict}, which is false."
    yield paragraph(
        text,
        sum=_combination(weights, _written, MOST_ROWS),
        left=_left_side(model, total),
        limit=_written(total.limit),
        held=series(
            _bound(model.variables[j], "≥" if a > 0 else "≤", _written(bounds[j]))
            for j, a in total.terms.items()
        ),
        least=_written(least),
        verdict=Span(formula("0 ≤ {a}", a=_written(total.limit - least)), "strong"),
    )


def _bound(x: Variable, relation: str, limit: Formula) -> Formula:
    return spaced([variable(x.name), formula(relation), limit])


def _written(value: Number) -> Formula:
    return number(in_full(value))


def _times(y: Number, row: Row) -> Inequality:
    """A positive multiplier takes the upper limit, and a negative one the lower."""
    limit = row.upper if y > 0 else row.lower
    assert limit is not None
    return Inequality({j: y * a for j, a in row.terms.items()}, y * limit)


def _sum(parts: Sequence[Inequality]) -> Inequality:
    columns = defaultdict(list)
    for part in parts:
        for j, a in part.terms.items():
            columns[j].append(a)
    terms = {}
    for j, entries in sorted(columns.items()):
        total = sum(entries)
        if abs(total) > (TOLERANCE * sum(map(abs, entries)) if isinstance(total, float) else 0):
            terms[j] = total
    return Inequality(terms, sum(part.limit for part in parts))


def _least_at(x: Variable, coefficient: Number) -> Fraction:
    """The bound of x at which its term is least. The checked proof guarantees that it has one."""
    return (x.lower if coefficient > 0 else x.upper) or Fraction(0)


def _combination(weights: Named, write: Callable[[Number], Formula], most: int) -> Formula:
    """`1 × demand − 2 × stock`."""
    terms: list[Formula] = []
    for name, y in list(weights.items())[:most]:
        sign = ("− " if y < 0 else "+ ") if terms else "−" * (y < 0)
        terms.append(formula(sign + "{y} × {row}", y=write(-y if y < 0 else y), row=name))
    return spaced(terms if len(weights) <= most else [*terms, formula("+ …")])


def _left_side(model: Model, inequality: Inequality) -> Formula:
    terms = sorted(inequality.terms.items())
    return expression((in_full(a), model.variables[j].name) for j, a in terms)


def _equations(
    model: Model, lines: Sequence[tuple[Text, Inequality]], columns: Sequence[int]
) -> Equations:
    names = [model.variables[j].name for j in columns]
    rows: list[list[Text]] = []
    for label, line in lines:
        if 0 < len(columns) <= MOST_ALIGNED:
            left = aligned_terms([in_full(line.terms.get(j, ZERO)) for j in columns], names)
        else:
            left = [_left_side(model, line)]
        rows.append([emphasised(label, "faint"), *left, formula("≤"), _written(line.limit)])
    return Equations(rows, "r" * len(rows[0]))


def _crossed_bounds(model: Model) -> Iterator[Block]:
    for x in model.variables:
        if x.lower is not None and x.upper is not None and x.lower > x.upper:
            yield paragraph(
                "The bounds of {x} cross: no value has both ${x} ≥ {lower}$ and ${x} ≤ {upper}$.",
                x=variable(x.name),
                lower=x.lower,
                upper=x.upper,
            )
            return


def conflict_blocks(model: Model, members: Sequence[Member]) -> Iterator[Block]:
    rows = sum(member.kind == "row" for member in members)
    kinds = ((rows, "row"), (len(members) - rows, "bound"))
    size = joined(counted(count, noun) for count, noun in kinds if count)
    yield Heading("Conflict")
    if len(members) == 1:
        yield Paragraph("No point meets this row, even on its own.")
    else:
        yield Paragraph(
            f"No point meets the {size} below. Without any one of them, the others can be met. "
            "This is proved in fractions."
        )
    yield Facts([(_place(model, member), _statement(model, member)) for member in members])
    yield Paragraph("One of these has to change. The model may hold other conflicts as well.")


def _place(model: Model, member: Member) -> Text:
    if member.line is not None:
        return Span(f"line {member.line}", "faint")
    is_default = member.kind == "bound" and member.side == "lower" and not member.limit(model)
    return Span("default" if is_default else "", "faint")


def _statement(model: Model, member: Member) -> Text:
    item = member.item(model)
    relation, limit = "≤" if member.side == "upper" else "≥", number(member.limit(model))
    if isinstance(item, Variable):
        return _bound(item, relation, limit)
    name = Span(f"{item.name}: ", "strong")
    if len(item.terms) > MOST_TERMS:
        return [name, f"({len(item.terms):,} terms) ", spaced([formula(relation), limit])]
    if item.relation == "range":  # only one of its limits takes part
        item = item._replace(lower=None) if member.side == "upper" else item._replace(upper=None)
    return [name, row_formula(model, item)]
