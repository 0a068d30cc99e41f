"""A model, as it is written on a board."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from lpcli.core.numbers import to_float
from lpcli.core.wording import counted
from lpcli.model import ZERO, Model, Row, Terms, Variable
from lpcli.report.blocks import Block, Equations, Paragraph, Span, Text
from lpcli.report.notation import FLOAT_DIGITS, aligned_terms, expression, number, term

Cast = Callable[[Fraction], Fraction | float]  # a float is written as a decimal

MOST_ALIGNED = 16  # variables that each get a column
MOST_SHOWN = 2_000  # non-zeros, rows and variables in a model that is written out


def model_blocks(
    model: Model, *, objective: str = "", numbered: bool = False, decimals: bool = False
) -> list[Block]:
    """`objective` is a letter to call it by. A large model is only measured.

    With `decimals`, a number is written as one wherever that is exact.
    """
    if not is_readable(model):
        return [Paragraph(f"{size_text(model)}: too many to write out.")]
    cast: Cast = _as_decimal if decimals else Fraction
    name = objective or model.objective_name
    label: Text = [Span(model.sense, "strong"), f" {name} =" if name else ""]
    constant = term(cast(model.constant), "").split(" ") if model.constant else ["", ""]
    goal: list[Text] = [label, "", *_sum(model, model.objective, cast), *constant]
    rows: list[Sequence[Text]] = [goal]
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


def sum_text(model: Model, terms: Terms, cast: Cast = Fraction) -> str:
    return expression((cast(terms[j]), model.variables[j].name) for j in sorted(terms))


def row_text(model: Model, row: Row) -> str:
    """`3 x1 + 4 x2 ≤ 24`."""
    before, relation, limit = _limits(row)
    return f"{before} {sum_text(model, row.terms)} {relation} {limit}".strip()


def _as_decimal(value: Fraction) -> Fraction | float:
    nearest = to_float(value)
    is_exact = nearest is not None and Fraction(f"{nearest:.{FLOAT_DIGITS}g}") == value
    return float(value) if is_exact else value


def _sum(model: Model, terms: Terms, cast: Cast) -> list[str]:
    if not 0 < len(model.variables) <= MOST_ALIGNED:
        return [sum_text(model, terms, cast)]
    coefficients = [cast(terms.get(j, ZERO)) for j in range(len(model.variables))]
    return aligned_terms(coefficients, [x.name for x in model.variables])


def _limits(item: Row | Variable, cast: Cast = Fraction) -> tuple[str, str, str]:
    """What stands before a sum, and the relation and the number after it."""
    if item.upper is None:
        return ("", "", "free") if item.lower is None else ("", "≥", number(cast(item.lower)))
    if item.lower == item.upper:
        return "", "=", number(cast(item.upper))
    return (
        "" if item.lower is None else f"{number(cast(item.lower))} ≤",
        "≤",
        number(cast(item.upper)),
    )


def _declarations(variables: Sequence[Variable], cast: Cast) -> Iterator[str]:
    groups: dict[tuple[str, str, str], list[str]] = {}
    for x in variables:
        groups.setdefault(_limits(x, cast), []).append(x.name)
    for (before, relation, limit), names in groups.items():
        yield " ".join(filter(None, (before, ", ".join(names), relation, limit)))
    if integers := [x.name for x in variables if x.integer]:
        yield f"{', '.join(integers)} integer"
