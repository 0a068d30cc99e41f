"""How one of Gomory's cuts comes from a row of the tableau."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from lpcli.core.formula import Formula, expression, formula, number, variable
from lpcli.core.steps import Cut
from lpcli.report.blocks import (
    Block,
    Facts,
    Heading,
    Table,
    TableRow,
    Text,
    paragraph,
    phrase,
)
from lpcli.report.trace.tableau import rhs_heading
from lpcli.report.trace.tree import point_text

_PURE = (
    "Split each number into a whole part and a fractional part in $[0, 1)$. At an integer point "
    "the fractional parts on the left add up to {f} plus a whole number, and so to at least {f}."
)
_MIXED = (
    "The model has continuous variables, so this is the mixed-integer cut. With $f = {f}$, an "
    "integer column with the fractional part $g$ weighs $g$ if $g ≤ f$, and else "
    "$f(1 − g)/(1 − f)$. A continuous one with the entry $a$ weighs $a$ if $a ≥ 0$, and else "
    "$−af/(1 − f)$."
)
_WHY = {
    "fraction": "whose value has the largest fractional part",
    "order": "the first that is fractional, with its sign turned",
    "gain": "whose cut moves the objective most",
}


def cut_formula(cut: Cut) -> Formula:
    """In the model's variables."""
    left = expression((a, name) for name, a in cut.terms.items())
    return formula("{left} ≤ {b}", left=left, b=cut.rhs)


def cut_blocks(cut: Cut) -> Iterator[Block]:
    names, f = cut.tableau.system.columns, cut.source.value % 1

    def left(coefficients: Sequence[Fraction]) -> Formula:
        return expression(zip(coefficients, names, strict=False))

    yield Heading(f"Cut {cut.number}")
    yield paragraph(
        "The point {point} is fractional. {source}",
        point=point_text(cut.point),
        source=_source(cut, left(cut.source.entries)),
    )
    yield paragraph(_PURE if cut.integer is None else _MIXED, f=f)
    yield _parts(cut)
    slack = variable(names[-1])
    negated = left([*(-weight for weight in cut.weights), Fraction(1)])
    yield Facts(
        [
            ("the cut", formula("{left} ≥ {f}", left=left(cut.weights), f=f)),
            ("in the model's variables", cut_formula(cut)),
            (phrase("as a row, with {s}", s=slack), formula("{a} = {b}", a=negated, b=-f)),
        ]
    )


def _source(cut: Cut, left: Formula) -> Text:
    multiples, _, value, scale = cut.source
    if not multiples:
        text = "The objective is whole at every integer point{scaled}, so its row is the source. "
        text += "With ${k}$ for a whole number, it reads ${k} + {left} = {b}$."
        scaled = phrase(" once it is multiplied by {k}", k=scale) if scale != 1 else ""
        return phrase(text, scaled=scaled, k=formula("K"), left=left, b=value)
    x = expression((a, cut.tableau.system.columns[j]) for j, a in multiples.items())
    text = "The source is the row of {x}, " + _WHY[cut.chosen_by] + ": ${left} = {b}$."
    return phrase(text, x=x, left=left, b=value)


def _parts(cut: Cut) -> Table:
    """A column for each non-basic variable of the source row, and one for its value."""
    source, names = cut.source, cut.tableau.system.columns
    used = [j for j, a in enumerate(source.entries) if a and j not in source.multiples]
    numbers = [*(source.entries[j] for j in used), source.value]
    rows: list[TableRow] = [["entry", *map(number, numbers)]]
    if cut.integer is None:
        rows.append(["whole part", *(number(math.floor(a)) for a in numbers)])
        rows.append(["fractional part", *(number(a % 1) for a in numbers)])
    else:
        parts = (number(source.entries[j] % 1) if j in cut.integer else "" for j in used)
        rows.append(["kind", *("integer" if j in cut.integer else "continuous" for j in used), ""])
        rows.append(["fractional part", *parts, number(source.value % 1)])
        rows.append(["weight", *(number(cut.weights[j]) for j in used), ""])
    header: list[Text] = ["", *(variable(names[j]) for j in used), rhs_heading(names)]
    return Table(header, rows, "l" + "r" * len(numbers), {1, len(numbers)}, pinned=1)
