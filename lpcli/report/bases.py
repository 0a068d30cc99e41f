"""Basic solutions in words: one basis for `lpsolve check`, and all for `lpsolve geometry`."""

from collections.abc import Callable, Iterator, Sequence

from lpcli.core.answer import Form
from lpcli.core.findings.check import BasicSolution, BasisCheck
from lpcli.core.findings.geometry import Bases
from lpcli.core.formula import Formula, formula, number, variable
from lpcli.core.steps import PHASE_TWO, TableauStep, VertexStep
from lpcli.core.style import DEFAULT_NOTATION, Notation
from lpcli.core.wording import counted, joined
from lpcli.model import Model
from lpcli.report.blocks import (
    Block,
    Bullets,
    Heading,
    Inline,
    Paragraph,
    Span,
    Table,
    TableRow,
    Text,
    paragraph,
    phrase,
    series,
)
from lpcli.report.models import model_blocks
from lpcli.report.notation import braced, number_cell, vector, with_decimal
from lpcli.report.point_check import assignments
from lpcli.report.trace import opening, operations, vertices, views
from lpcli.report.trace.context import notation_for

MOST_SINGULAR = 30  # that are named


def basis_blocks(check: BasisCheck, notation: Notation = DEFAULT_NOTATION) -> Iterator[Block]:
    basic, standard = check.basic, check.form == "standard"
    notation = notation_for(notation, check.model, check.converted, check.form)
    yield from opening.form_blocks(check.form, check.converted, check.rewrites, notation)
    yield from opening.signs_blocks(check.form, notation)
    yield Heading(["The basis ", _basis_set(check.form, check.converted, basic.basis)])
    if check.dependent and basic.primal.solvable and basic.dual.solvable:
        yield Paragraph(_dependent(check))
    if standard:
        yield from _standard_solutions(check, notation)
        primal = _feasibility("Primal", basic.primal, "basic value", "")
        name = notation.words["reduced_cost"]
        dual = _feasibility("Dual", basic.dual, name, ", outside the basis", notation.improving)
    else:
        yield from _inequality_solutions(check, notation)
        primal = _feasibility("Primal", basic.primal, "slack", ", outside the basis", label=str)
        dual = _feasibility("Dual", basic.dual, "dual value", ", in the basis", label=str)
    yield Bullets([primal, dual])
    yield paragraph(
        "In the model's own terms the point is {point}, with objective {value}.",
        point=assignments((variable(name), value) for name, value in basic.point.items()),
        value=with_decimal(basic.objective),
    )
    yield Paragraph(_verdict(check))


def _dependent(check: BasisCheck) -> Text:
    if check.form == "standard":
        names = joined(check.dependent)
        return f"The equations depend on each other, so the basis does without {names}."
    text = "$A$ has rank below $n$, so the basis has fewer than $n$ rows and holds {names} at 0."
    return phrase(text, names=series(map(variable, check.dependent)))


def _standard_solutions(check: BasisCheck, notation: Notation) -> Iterator[Block]:
    basic = check.basic
    if notation.detail:
        yield from operations.elimination_blocks(check.tableau, notation)
    yield from views.draw(check.tableau, notation)
    yield paragraph(
        "The primal solution is $x_B = B⁻¹b$, and 0 outside the basis. The dual solution is "
        "$y = c_B B⁻¹$, which gives each column's {reduced_cost} as {difference}.",
        **notation.words,
        difference=formula("yA − c" if notation.z_minus_c else "c − yA"),
    )
    rows: list[TableRow] = [
        [
            variable(name),
            number_cell(value),
            number_cell(notation.entry(basic.dual.signed[name])),
            "basic" * (name in basic.basis),
        ]
        for name, value in basic.primal.signed.items()
    ]
    yield Table(["column", formula("x"), notation.entry_name, ""], rows, "lrrl")
    rows = [[name, number_cell(notation.own(y))] for name, y in basic.dual.values.items()]
    if rows:
        yield Table(["row", formula("y")], rows, "lr")


def _inequality_solutions(check: BasisCheck, notation: Notation) -> Iterator[Block]:
    yield paragraph(
        "The primal solution is $x = A_B⁻¹ b_B$, which leaves the slacks $b − Ax$. The dual "
        "solution is $y_B = c A_B⁻¹$, and 0 outside the basis."
    )
    basic, step = check.basic, TableauStep(PHASE_TWO, check.tableau, "tidied", "bland")
    yield from vertices.matrices(VertexStep(step, list(basic.primal.values)), notation)
    rows: list[TableRow] = [
        [
            name,
            number_cell(slack),
            number_cell(basic.dual.signed[name]),
            "basic" * (name in basic.basis),
        ]
        for name, slack in basic.primal.signed.items()
    ]
    yield Table(["row", "slack", formula("y"), ""], rows, "lrrl")


def _feasibility(
    side: str,
    solution: BasicSolution,
    noun: Formula | str,
    where: str,
    wrong_sign: str = "negative",
    label: Callable[[str], Text] = variable,
) -> Text:
    """`where` says among which of the numbers a zero makes the solution degenerate."""

    def subject(names: Sequence[str]) -> list[Inline]:
        text = "the {noun} of {names} is" if len(names) == 1 else "the {noun} of each of {names} is"
        return phrase(text, noun=noun, names=series(map(label, names)))

    if not solution.solvable:
        return [Span(f"{side} infeasible", "bad"), ": its equations contradict each other."]
    text: list[Inline]
    if wrong := solution.negative:
        text = [Span(f"{side} infeasible", "bad"), ": ", *subject(wrong), f" {wrong_sign}. "]
    else:
        text = [Span(f"{side} feasible", "good"), ": no ", noun, f" is {wrong_sign}. "]
    if not solution.zeros:
        return [*text, Span("Not degenerate", "strong"), "."]
    return [*text, Span("Degenerate", "strong"), ": ", *subject(solution.zeros), f" zero{where}."]


def _verdict(check: BasisCheck) -> Text:
    primal, dual = check.basic.primal, check.basic.dual
    if check.basic.optimal:
        return [Span("Optimal", "good"), ": both solutions are feasible."]
    if check.point_is_optimal:
        text = ", though its point is optimal: another basis at the same point shows that."
    elif primal.feasible:
        text = ". The primal simplex can start from it."
    elif dual.feasible:
        text = ". The dual simplex can start from it."
    else:
        text = ". Neither the primal nor the dual simplex can start from it."
    return [Span("Not an optimal basis", "bad"), text]


def all_bases_blocks(model: Model, found: Bases, *, with_objective: bool = True) -> Iterator[Block]:
    form, converted = found.form, found.converted
    yield Heading(f"The bases of the {form} form")
    yield from model_blocks(converted, numbered=form == "inequality", with_objective=with_objective)
    header: list[Text] = ["basis", vector(variable(x.name) for x in model.variables)]
    rows: list[TableRow] = [
        [_basis_set(form, converted, basic.basis), vector(basic.point.values())]
        for basic in found.bases
    ]
    for row, basic in zip(rows, found.bases, strict=True):
        if with_objective:
            row += [number(basic.objective), *map(_feasibility_cell, (basic.primal, basic.dual))]
            row.append(Span("optimal" * basic.optimal, "good"))
        else:
            row.append(_feasibility_cell(basic.primal))
    if with_objective:
        yield Table([*header, "objective", "primal", "dual", ""], rows, "llrlll")
    else:
        yield Table([*header, ""], rows, "lll")
    feasible = sum(basic.primal.feasible for basic in found.bases)
    text: list[Inline] = [
        f"{counted(len(rows), 'basis', 'bases')}, {feasible:,} of them primal feasible."
    ]
    if any(b.primal.degenerate or (with_objective and b.dual.degenerate) for b in found.bases):
        text.append(" A star marks a degenerate solution.")
    if singular := found.singular:
        shown = series((_basis_set(form, converted, b) for b in singular[:MOST_SINGULAR]), None)
        rest = f" and {len(singular) - MOST_SINGULAR:,} more" * (len(singular) > MOST_SINGULAR)
        text += [" Singular, and so no basis: ", *shown, f"{rest}."]
    yield Paragraph(text)


def _feasibility_cell(solution: BasicSolution) -> str:
    return ("feasible" if solution.feasible else "infeasible") + "*" * solution.degenerate


def _basis_set(form: Form, converted: Model, names: Sequence[str]) -> Formula:
    """Columns go by name, and rows by number."""
    if form == "standard":
        return braced(map(variable, names))
    return braced(number(i) for i, row in enumerate(converted.rows, 1) if row.name in names)
