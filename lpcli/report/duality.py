"""`lpsolve dual --report`: a model, its dual, and how the parts of the two correspond."""

from collections.abc import Iterator

from lpcli.core.formula import formula, variable
from lpcli.model import Model, Row, Variable
from lpcli.report.blocks import Block, Heading, Paragraph, Table, TableRow, Text, phrase
from lpcli.report.models import is_readable, model_blocks
from lpcli.report.notation import OPTIMUM


def duality_blocks(primal: Model, dual: Model) -> Iterator[Block]:
    """`primal` has a row for each variable of `dual`, and no bounds but signs."""
    yield Heading("The sign table")
    yield Paragraph(
        f"The dual of a {OPTIMUM[primal.sense]} is a {OPTIMUM[dual.sense]}. Each row gives a "
        "variable, whose cost is the row's right side. Each variable gives a row, whose "
        "coefficients are the variable's column and whose right side is its cost."
    )
    if is_readable(primal):
        rows: list[TableRow] = [
            [_row(row), _variable(y)] for row, y in zip(primal.rows, dual.variables, strict=True)
        ]
        rows += [[_variable(x), _row(r)] for x, r in zip(primal.variables, dual.rows, strict=True)]
        header = [f"primal ({primal.sense})", f"dual ({dual.sense})"]
        yield Table(header, rows, "ll", {1}, {len(primal.rows)})
    yield Heading("The dual")
    yield from model_blocks(dual)


def _row(row: Row) -> Text:
    relation = formula({"<=": "≤", ">=": "≥"}.get(row.relation, "="))
    return phrase("row {name} has {relation}", name=row.name, relation=relation)


def _variable(x: Variable) -> Text:
    if x.is_free:
        return [variable(x.name), " is free"]
    return formula("{x} ≤ 0" if x.lower is None else "{x} ≥ 0", x=variable(x.name))
