"""Sensitivity analysis, as two tables."""

from collections.abc import Iterator, Mapping
from math import inf

from lpcli.core.answer import Number
from lpcli.core.findings import Range, Sensitivity
from lpcli.core.formula import variable
from lpcli.report.blocks import Block, Heading, Inline, Paragraph, Span, Table, TableRow
from lpcli.report.notation import is_long
from lpcli.report.points import cell_writer
from lpcli.result import Named, Result


def range_blocks(result: Result, sensitivity: Sensitivity) -> Iterator[Block]:
    yield Heading("Sensitivity")
    yield Paragraph(
        "While one cost stays within its range and all else is as it is, the same point stays "
        "optimal. The objective changes by the variable's value per unit."
    )
    yield _table(["variable", "value", "cost"], result.variables, sensitivity.costs)
    if sensitivity.rhs:
        yield Paragraph(
            "While one right-hand side stays within its range, the same basis stays optimal. The "
            "point may move, and the objective changes by the row's dual value per unit."
        )
        yield _table(["row", "dual value", "right side"], result.duals, sensitivity.rhs)
    if remarks := list(_remarks(result, sensitivity)):
        yield Paragraph(remarks)


def _table(header: list[str], prices: Named, ranges: Mapping[str, Range]) -> Table:
    write = cell_writer([*prices.values(), *_numbers(ranges)])
    rows: list[TableRow] = [
        [
            variable(name) if header[0] == "variable" else name,
            write(prices[name]),
            "none" if value is None else write(value),
            write(-inf if low is None else low),
            write(inf if high is None else high),
        ]
        for name, (value, low, high) in ranges.items()
    ]
    return Table([*header, "from", "to"], rows, "lrrrr", bars={3})


def _numbers(ranges: Mapping[str, Range]) -> list[Number]:
    return [end for ends in ranges.values() for end in ends if end is not None]


def _remarks(result: Result, sensitivity: Sensitivity) -> Iterator[Inline]:
    if any(row.relation == "range" for row in result.model.rows):
        yield "Of a row with two limits, the range is that of the nearer one. "
    if sensitivity.degenerate:
        yield Span("The optimum is degenerate", "strong")
        yield (
            ", so it may have several bases, and these ranges belong to one of them. They hold, "
            "but the point or a dual value may hold beyond them too. "
        )
    elif sensitivity.tied:
        yield "The optimum may have several bases, and these ranges belong to one of them. "
    if not sensitivity.exact:
        yield Span("The ranges were computed in floating point", "strong")
        yield ", unlike the answer: " if result.arithmetic == "exact" else ": "
        yield "they are not exact."
    elif any(map(is_long, _numbers(sensitivity.costs) + _numbers(sensitivity.rhs))):
        yield from ("The ranges are rounded here; ", Span("--json", "code"), " has the fractions.")
