"""The three linear programs of a primal-dual round, written out."""

from collections.abc import Iterator, Sequence

from lpcli.core.bigm import Value
from lpcli.core.formula import Formula, MathLetter, formula, number, variable, with_commas
from lpcli.core.tableau import System
from lpcli.model import ZERO
from lpcli.report.blocks import (
    Block,
    Equations,
    Paragraph,
    Span,
    Text,
    emphasised,
    paragraph,
    spans,
)
from lpcli.report.notation import aligned_terms, term_pieces
from lpcli.report.trace.context import TraceContext

WrittenRow = tuple[Text, Sequence[Value], str, Value]  # a label, coefficients, relation, limit


def outer_problem(system: System, context: TraceContext) -> Iterator[Block]:
    """The problem whose point the rounds improve: the dual, or the inequality form itself."""
    notation, is_standard = context.notation, context.form == "standard"
    unknowns = _indexed("y", system) if is_standard else list(map(variable, system.equations))
    relation = "≥" if notation.maximises else "≤"
    rows: list[WrittenRow] = [
        (_label(system, j, context), system.column(j), relation, notation.own(cost))
        for j, cost in enumerate(system.costs)
    ]
    if unknowns:
        yield Paragraph("The dual:" if is_standard else "The primal:")
        sense = "min" if notation.maximises else "max"
        yield _program(sense, system.rhs, unknowns, rows, "free", notation.own(system.constant))


def restricted_problems(
    system: System, tight: Sequence[int], context: TraceContext
) -> Iterator[Block]:
    """`system` has the artificial columns, of cost 1, after those of the model."""
    if not system.equations:
        return
    is_standard = context.form == "standard"
    used = [*tight, *range(len(system.columns) - len(system.equations), len(system.columns))]
    equations: list[WrittenRow] = [
        (name if is_standard else variable(name), [row[j] for j in used], "=", limit)
        for name, row, limit in zip(system.equations, system.matrix, system.rhs, strict=True)
    ]
    unknowns = [variable(system.columns[j]) for j in used]
    yield Paragraph("The restricted primal:" if is_standard else "The restricted dual:")
    yield _program("min", [system.costs[j] for j in used], unknowns, equations, "≥ 0")
    rows: list[WrittenRow] = [
        (_label(system, j, context, j in tight), system.column(j), "≤", system.costs[j])
        for j in used
    ]
    letter = "ȳ" if is_standard else "ξ"
    yield paragraph("Its dual, whose optimum is the direction {d}:", d=formula(letter))
    yield _program("max", system.rhs, _indexed(letter, system), rows, "free")


def _indexed(letter: str, system: System) -> list[Formula]:
    numbers = map(str, range(1, len(system.equations) + 1))
    return [Formula((MathLetter(letter + i, letter, i),)) for i in numbers]


def _label(system: System, j: int, context: TraceContext, is_own: bool = True) -> Text:
    return (
        f"row {j + 1}" if context.form == "inequality" and is_own else variable(system.columns[j])
    )


def _program(
    sense: str,
    costs: Sequence[Value],
    unknowns: Sequence[Formula],
    constraints: Sequence[WrittenRow],
    sign: str,
    constant: Value = ZERO,
) -> Equations:
    goal: list[Text] = [Span(sense, "strong"), *aligned_terms(costs, unknowns)]
    rows: list[Sequence[Text]] = [[*goal, *term_pieces(constant, "")]]
    for label, coefficients, relation, limit in constraints:
        tag = emphasised([*spans(label), ":"], "faint")
        rows.append([tag, *aligned_terms(coefficients, unknowns), formula(relation), number(limit)])
    template = "{unknowns} {free}" if sign == "free" else "{unknowns} ≥ 0"
    rows.append([formula(template, unknowns=with_commas(unknowns), free="free")])
    return Equations(rows, "l" + "r" * (len(goal) + 1))
