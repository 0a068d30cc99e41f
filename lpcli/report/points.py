"""Tables of values by name, among them a second optimum and the ray of an unbounded model."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction

from lpcli.core.answer import Number
from lpcli.core.findings import UniquenessKind
from lpcli.core.formula import FLOAT_DIGITS, Formula, expression, number, variable
from lpcli.core.numbers import to_decimal, whole_multiple
from lpcli.model import ZERO, Model
from lpcli.report.blocks import Block, Cell, Paragraph, Span, Table, TableRow, paragraph
from lpcli.report.notation import in_full, is_long, number_cell, rounded
from lpcli.result import Named, Result

MOST_LISTED = 30  # variables, past which a table has only those that matter

_OTHERS = {
    "vertex": "The vertex below is optimal too, and so is every point between the two.",
    "ray": "The point stays optimal however far it moves in the direction below.",
    "line": "The point stays optimal however far it moves in the direction below, or against it.",
}


def other_optimum_blocks(result: Result, kind: UniquenessKind, other: Named) -> Iterator[Block]:
    yield Paragraph([Span("The optimum is not unique", "strong"), f". {_OTHERS[kind]}"])
    here = result.variables
    if kind == "vertex":
        changed = [name for name in here if here[name] != other[name]]
        yield from point_table({"this optimum": here, "another": other}, changed)
    else:
        moving = [name for name in here if other[name]]
        yield from point_table({"this optimum": here, "direction": other}, moving)


def ray_blocks(model: Model, point: Named, ray: Named) -> Iterator[Block]:
    ray = in_whole_numbers(ray)
    start, rate = model.constant + _cost(model, point), _cost(model, ray)
    slope, constant = in_full(rate), in_full(start)
    if is_rounded := is_long(slope) or is_long(constant):
        slope, constant = (to_decimal(Fraction(a), FLOAT_DIGITS)[0] for a in (rate, start))
    yield paragraph(
        "Start at the point below and go $t$ times the direction. That is feasible for every "
        "$t ≥ 0$, and the objective there is {about}{objective}.",
        about="about " * is_rounded,
        objective=expression([(slope, "t")], constant, constant_first=True),
    )
    yield from point_table({"point": point, "direction": ray}, [x for x in ray if ray[x]])


def point_table(columns: Mapping[str, Named], moving: list[str]) -> Iterator[Block]:
    """A row for each variable; in a large model, only for the first of those that move."""
    names = list(next(iter(columns.values())))
    shown = names if len(names) <= MOST_LISTED else moving[:MOST_LISTED]
    part = {title: {name: values[name] for name in shown} for title, values in columns.items()}
    write = cell_writer(value for values in part.values() for value in values.values())
    yield from values_table("variable", part, write)
    if len(shown) < len(names):
        which = "the" if len(shown) == len(moving) else f"the first {len(shown)} of the"
        text = f"These are {which} variables that change, {len(moving):,} of {len(names):,}. "
        yield Paragraph([text, Span("--json", "code"), " has them all."])


def in_whole_numbers(values: Named) -> Named:
    """The same direction or multipliers in whole numbers, unless those would be long."""
    fractions = [value for value in values.values() if isinstance(value, Fraction)]
    if len(fractions) < len(values) or any(map(is_long, fractions)):
        return values
    whole = whole_multiple(fractions)
    return values if any(map(is_long, whole)) else dict(zip(values, whole, strict=True))


def rounded_cell(value: Number) -> Cell:
    return Cell(rounded(value))


def values_table(
    kind: str, columns: Mapping[str, Named], write: Callable[[Number], Cell] = number_cell
) -> Iterator[Table]:
    """A row for each name in the first of the `columns`; no table if there is none."""
    names = next(iter(columns.values()), ())
    label = variable if kind == "variable" else str
    rows: list[TableRow] = [[label(x), *(write(c[x]) for c in columns.values())] for x in names]
    if rows:
        yield Table([kind, *columns], rows, "l" + "r" * len(columns))


def cell_writer(values: Iterable[Number]) -> Callable[[Number], Cell]:
    """Fractions, or decimals throughout if one of the fractions is too long to read."""
    return rounded_cell if any(map(is_long, values)) else number_cell


def readable(value: Number) -> Formula:
    return rounded(value) if is_long(value) else number(value)


def _cost(model: Model, values: Named) -> Number:
    return sum((a * values[model.variables[j].name] for j, a in model.objective.items()), ZERO)
