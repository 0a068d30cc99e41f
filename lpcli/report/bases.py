"""Basic solutions in words: one basis for `lpsolve check`, and all for `lpsolve geometry`."""

from collections.abc import Iterator, Sequence

from lpcli.core.answer import Form
from lpcli.core.findings.check import Basic, BasicSolution, BasisCheck
from lpcli.core.findings.geometry import Bases
from lpcli.core.wording import counted, joined, listed
from lpcli.model import Model
from lpcli.report.blocks import Block, Bullets, Cell, Heading, Paragraph, Span, Table, Text, phrase
from lpcli.report.models import model_blocks
from lpcli.report.notation import number, number_cell, vector, with_decimal
from lpcli.report.points import values_table

MOST_SINGULAR = 30  # that are named


def basis_blocks(check: BasisCheck) -> Iterator[Block]:
    basic, standard = check.basic, check.form == "standard"
    yield Heading(f"The {check.form} form")
    if check.rewrites:
        yield Bullets(check.rewrites)
    yield from model_blocks(check.converted, numbered=not standard)
    yield Heading(f"The basis {_basis_text(check.form, check.converted, basic.basis)}")
    if check.dependent and basic.primal.solvable and basic.dual.solvable:
        yield Paragraph(_dependent(check))
    yield from _standard_solutions(basic) if standard else _inequality_solutions(basic)
    words = ("basic value", "reduced cost") if standard else ("slack", "dual value")
    primal = _feasibility("Primal", words[0], basic.primal)
    yield Bullets([primal, _feasibility("Dual", words[1], basic.dual)])
    point = ", ".join(f"{name} = {number(value)}" for name, value in basic.point.items())
    text = f"In the model's own terms the point is {point}, with objective "
    yield Paragraph(text + f"{with_decimal(basic.objective)}.")
    yield Paragraph(_verdict(check))


def _dependent(check: BasisCheck) -> str:
    names = joined(check.dependent)
    if check.form == "standard":
        return f"The equations depend on each other, so the basis does without {names}."
    return f"A has rank below n, so the basis has fewer than n rows and holds {names} at 0."


def _standard_solutions(basic: Basic) -> Iterator[Block]:
    yield Paragraph(
        phrase(
            "The primal solution is $x_B = B⁻¹b$, and 0 outside the basis. The dual solution is "
            "$y = c_B B⁻¹$, which leaves the reduced costs $c − yA$."
        )
    )
    yield _signed_table(["column", "x", "reduced cost"], basic)
    yield from values_table("row", {"y": basic.dual.values})


def _inequality_solutions(basic: Basic) -> Iterator[Block]:
    yield Paragraph(
        phrase(
            "The primal solution is $x = A_B⁻¹ b_B$, which leaves the slacks $b − Ax$. The dual "
            "solution is $y_B = c A_B⁻¹$, and 0 outside the basis."
        )
    )
    yield from values_table("variable", {"x": basic.primal.values})
    yield _signed_table(["row", "slack", "y"], basic)


def _signed_table(header: Sequence[str], basic: Basic) -> Table:
    sides = basic.primal, basic.dual
    rows: list[list[Text | Cell]] = [
        [name, *(number_cell(side.signed[name]) for side in sides), "basic" * (name in basic.basis)]
        for name in basic.primal.signed
    ]
    return Table([*header, ""], rows, "lrrl")


def _feasibility(side: str, noun: str, solution: BasicSolution) -> Text:
    if not solution.solvable:
        return [Span(f"{side} infeasible", "bad"), ": its equations contradict each other."]
    text: list[str | Span]
    if negative := solution.negative:
        text = [Span(f"{side} infeasible", "bad"), f": {_subject(noun, negative)} negative. "]
    else:
        text = [Span(f"{side} feasible", "good"), f": no {noun} is negative. "]
    if not solution.zeros:
        return [*text, Span("Not degenerate", "strong"), "."]
    where = ", outside the basis" if noun in ("slack", "reduced cost") else ""
    where = ", in the basis" if noun == "dual value" else where
    return [*text, Span("Degenerate", "strong"), f": {_subject(noun, solution.zeros)} zero{where}."]


def _subject(noun: str, names: Sequence[str]) -> str:
    if len(names) == 1:
        return f"the {noun} of {names[0]} is"
    return f"the {noun}s of {joined(names)} are"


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


def all_bases_blocks(model: Model, found: Bases) -> Iterator[Block]:
    form, converted = found.form, found.converted
    yield Heading(f"The bases of the {form} form")
    yield from model_blocks(converted, numbered=form == "inequality")
    rows: list[list[Text | Cell]] = [
        [
            _basis_text(form, converted, basic.basis),
            vector(basic.point.values()),
            number(basic.objective),
            _feasibility_cell(basic.primal),
            _feasibility_cell(basic.dual),
            Span("optimal" * basic.optimal, "good"),
        ]
        for basic in found.bases
    ]
    names = f"({', '.join(x.name for x in model.variables)})"
    yield Table(["basis", names, "objective", "primal", "dual", ""], rows, "llrlll")
    feasible = sum(basic.primal.feasible for basic in found.bases)
    text = f"{counted(len(rows), 'basis', 'bases')}, {feasible:,} of them primal feasible."
    if any(basic.primal.degenerate or basic.dual.degenerate for basic in found.bases):
        text += " A star marks a degenerate solution."
    if singular := found.singular:
        shown = listed((_basis_text(form, converted, names) for names in singular), MOST_SINGULAR)
        text += f" Singular, and so no basis: {shown}."
    yield Paragraph(text)


def _feasibility_cell(solution: BasicSolution) -> str:
    return ("feasible" if solution.feasible else "infeasible") + "*" * solution.degenerate


def _basis_text(form: Form, converted: Model, names: Sequence[str]) -> str:
    """Columns go by name, and rows by number."""
    if form == "inequality":
        names = [str(i) for i, row in enumerate(converted.rows, 1) if row.name in names]
    return "{" + ", ".join(names) + "}"
