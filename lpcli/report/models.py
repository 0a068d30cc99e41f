"""A model, as it is written on a board."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from lpcli.core.formula import (
    FLOAT_DIGITS,
    Formula,
    expression,
    formula,
    number,
    spaced,
    variable,
    with_commas,
)
from lpcli.core.numbers import to_float
from lpcli.core.wording import counted
from lpcli.model import ZERO, Model, Row, Terms, Variable
from lpcli.report.blocks import Block, Equations, Heading, Inline, Paragraph, Span, Text
from lpcli.report.notation import NOTHING, aligned_terms, term_pieces

Cast = Callable[[Fraction], Fraction | float]  # a float is written as a decimal

MOST_ALIGNED = 16  # variables that each get a column
MOST_SHOWN = 2_000  # non-zeros, rows and variables in a model that is written out


def as_typed(model: Model, *, with_objective: bool = True) -> list[Block]:
    """Only the textbook format has fractions, so the others keep their decimals."""
    decimals = model.source.format not in ("textbook", None)
    return model_blocks(model, decimals=decimals, with_objective=with_objective)


def as_read_blocks(model: Model, *, with_objective: bool = True) -> list[Block]:
    """A model that was taken out of markup, prose or a table, so that its author can check it."""
    if not model.source.unwrapped:
        return []
    return [Heading("The model as read"), *as_typed(model, with_objective=with_objective)]


def model_blocks(
    model: Model,
    *,
    objective: Formula | None = None,
    numbered: bool = False,
    decimals: bool = False,
    with_objective: bool = True,
) -> list[Block]:
    """`objective` is a letter to call it by. A large model is only measured.

    With `decimals`, a number is written as one wherever that is exact.
    """
    if not is_readable(model):
        return [Paragraph(f"{size_text(model)}: too many to write out.")]
    cast: Cast = _as_decimal if decimals else _as_it_is
    name = objective or (variable(model.objective_name) if model.objective_name else None)
    label: list[Inline] = [Span(model.sense, "strong")]
    if name:
        label += [" ", formula("{z} =", z=name)]
    constant = term_pieces(cast(model.constant), "")
    goal: list[Text] = [label, "", *_sum(model, model.objective, cast), *constant]
    rows: list[Sequence[Text]] = [goal] * with_objective
    for i, row in enumerate(model.rows, 1):
        before, relation, limit = _limits(row, cast)
        tag = Span(f"({i}) {row.name}:" if numbered else f"{row.name}:", "faint")
        rows.append([tag, before, *_sum(model, row.terms, cast), relation, limit])
    rows += [[line] for line in _declarations(model.variables, cast)]
    return [Equations(rows, "l" + "r" * (len(goal) - 1))]


def is_readable(model: Model) -> bool:
    return model.nonzeros + len(model.rows) + len(model.variables) <= MOST_SHOWN


def size_text(model: Model) -> str:
    variables, rows = counted(len(model.variables), "variable"), counted(len(model.rows), "row")
    return f"{variables}, {rows} and {counted(model.nonzeros, 'non-zero')}"


def sum_formula(model: Model, terms: Terms, cast: Cast = Fraction) -> Formula:
    return expression((cast(terms[j]), model.variables[j].name) for j in sorted(terms))


def row_formula(model: Model, row: Row) -> Formula:
    """`3 x1 + 4 x2 ≤ 24`."""
    before, relation, limit = _limits(row)
    return spaced([before, sum_formula(model, row.terms), relation, limit])


def _as_it_is(value: Fraction) -> Fraction:
    return value


def _as_decimal(value: Fraction) -> Fraction | float:
    nearest = to_float(value)
    is_exact = nearest is not None and Fraction(f"{nearest:.{FLOAT_DIGITS}g}") == value
    return float(value) if is_exact else value


def _sum(model: Model, terms: Terms, cast: Cast) -> list[Formula]:
    if not 0 < len(model.variables) <= MOST_ALIGNED:
        return [sum_formula(model, terms, cast)]
    coefficients = [cast(terms.get(j, ZERO)) for j in range(len(model.variables))]
    return aligned_terms(coefficients, [x.name for x in model.variables])


def _limits(item: Row | Variable, cast: Cast = Fraction) -> tuple[Formula, Formula, Formula]:
    """What stands before a sum, and the relation and the number after it."""
    if item.upper is None:
        if item.lower is None:
            return NOTHING, NOTHING, formula("{free}", free="free")
        return NOTHING, formula("≥"), number(cast(item.lower))
    if item.lower == item.upper:
        return NOTHING, formula("="), number(cast(item.upper))
    before = NOTHING if item.lower is None else formula("{a} ≤", a=cast(item.lower))
    return before, formula("≤"), number(cast(item.upper))


def _declarations(variables: Sequence[Variable], cast: Cast) -> Iterator[Formula]:
    groups: dict[tuple[Formula, Formula, Formula], list[Formula]] = {}
    for x in variables:
        groups.setdefault(_limits(x, cast), []).append(variable(x.name))
    for (before, relation, limit), names in groups.items():
        yield spaced([before, with_commas(names), relation, limit])
    if integers := [variable(x.name) for x in variables if x.integer]:
        yield formula("{names} {kind}", names=with_commas(integers), kind="integer")
