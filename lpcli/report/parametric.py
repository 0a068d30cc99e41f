"""What `lpsolve parametric` shows: the model with its parameter, the sweep, and the pieces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import cast

from lpcli.core.bigm import with_symbol
from lpcli.core.findings.parametric import Affine, ParametricModel, ParametricResult
from lpcli.core.formula import Formula, number, variable, with_commas
from lpcli.core.style import Notation
from lpcli.core.wording import counted
from lpcli.model import ZERO, Row
from lpcli.report.blocks import Block, Heading, Paragraph, Span, Table, TableRow, Text, paragraph
from lpcli.report.models import model_blocks
from lpcli.report.notation import OPTIMUM

MOST_IN_A_LINE = 6  # variables beside each other, or basic ones in a list


def function_of(value: Affine, name: str) -> Formula:
    """`36 + 3/2 t`."""
    return number(with_symbol(*value, name))


def parametric_model_blocks(parametric: ParametricModel) -> list[Block]:
    model = parametric.model

    def moving(value: Fraction, slope: Fraction) -> Fraction:
        # Only for writing it out, which takes a number with a symbol too.
        return cast(Fraction, with_symbol(value, slope, parametric.name))

    rows = list(model.rows)
    for i, slope in parametric.rhs.items():
        name, terms, *limits = rows[i]
        rows[i] = Row(name, terms, *(None if b is None else moving(b, slope) for b in limits))
    costs = {j: moving(model.objective.get(j, ZERO), s) for j, s in parametric.costs.items()}
    constant = moving(model.constant, parametric.constant)
    written = replace(
        model, objective={**model.objective, **costs}, constant=constant, rows=tuple(rows)
    )
    span = parametric.span.written(parametric.name)
    return [*model_blocks(written), paragraph("The parameter's range is {span}.", span=span)]


def sweep_blocks(result: ParametricResult, notation: Notation) -> list[Block]:
    from lpcli.report.trace import Narrator

    narrator = Narrator(result.parametric.model, notation, shows_model=False)
    told = [block for step in result.steps for block in narrator.tell(step)]
    # No status is that of the whole sweep, and only an optimum would add anything.
    ending = narrator.finish("limit")
    return [Heading("Model"), *parametric_model_blocks(result.parametric), *told, *ending]


def piece_blocks(result: ParametricResult) -> Iterator[Block]:
    model, name = result.parametric.model, result.parametric.name
    best = OPTIMUM[model.sense]
    yield paragraph(
        "{what} as a function of {t}, in {count}:",
        what=Span(f"The {best}", "strong"),
        t=variable(name),
        count=counted(len(result.pieces), "piece"),
    )
    rows: list[TableRow] = []
    for piece in result.pieces:
        outcome: Text = Span({"limit": "not reached"}.get(piece.status, piece.status), "bad")
        if piece.objective is not None:
            outcome = Span(function_of(piece.objective, name), "strong")
        rows.append([piece.interval.written(name), outcome, _basis(piece.basis)])
    yield Table(["range", best, "basis"], rows, "lll")
    yield from _values(result)
    work = Span(f"{counted(result.iterations, 'pivot')} on the standard form.", "faint")
    if result.is_complete:
        proved = ": each piece at its ends, or by its direction where it has none. "
        yield Paragraph([Span("Proved exactly", "strong"), proved, work])
    else:
        yield Paragraph([Span("Stopped at a limit", "bad"), ": the rest is proved exactly. ", work])


def _basis(names: Sequence[str]) -> Text:
    if len(names) > 2 * MOST_IN_A_LINE:
        return counted(len(names), "variable")
    return with_commas(map(variable, names))


def _values(result: ParametricResult) -> Iterator[Block]:
    """A line for each optimal piece; or, with many variables, for each that is ever used."""
    variables, name = result.parametric.model.variables, result.parametric.name
    optimal = [piece for piece in result.pieces if piece.status == "optimal" and piece.point]
    ranges: list[Text] = [piece.interval.written(name) for piece in optimal]
    points = [piece.point or () for piece in optimal]
    if not optimal:
        return
    if len(variables) <= MOST_IN_A_LINE:
        rows: list[TableRow] = [
            [span, *(function_of(x, name) for x in point)]
            for span, point in zip(ranges, points, strict=True)
        ]
        header: list[Text] = ["range", *(variable(x.name) for x in variables)]
    else:
        header = ["variable", *ranges]
        rows = [
            [variable(x.name), *(function_of(point[j], name) for point in points)]
            for j, x in enumerate(variables)
            if any(any(point[j]) for point in points)
        ]
    yield Table(header, rows, "l" + "r" * (len(header) - 1))
    if len(variables) > max(MOST_IN_A_LINE, len(rows)):
        yield Paragraph("The other variables are 0 throughout.")
