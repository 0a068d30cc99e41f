"""How a trace begins: the model, its conversion, and the idea of the method."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lpcli.core.answer import Form, Method
from lpcli.core.formula import formula, variable
from lpcli.core.steps import Converted
from lpcli.core.style import Notation
from lpcli.core.wording import counted
from lpcli.model import Model
from lpcli.report.blocks import Block, Bullets, Heading, Paragraph, paragraph, phrase, worded
from lpcli.report.models import as_typed, is_readable, model_blocks
from lpcli.report.outcome import METHOD_NAMES

_BASIS = "A basis $B$ is a set of rows: $x = A_B⁻¹ b_B$ and $y_B = c A_B⁻¹$. "
_IDEAS: dict[tuple[Form, Method], str] = {
    ("standard", "primal"): (
        "Keep the basis feasible, and pivot until no {reduced_cost} is {negative}."
    ),
    ("standard", "dual"): (
        "Keep every {reduced_cost} ${at_least} 0$, and pivot until no variable is negative."
    ),
    ("standard", "two-phase"): "Phase I finds a feasible basis, and phase II an optimal one.",
    ("standard", "primal-dual"): (
        "Keep $y$ dual feasible, and look for a feasible $x$ that uses only the columns $J$ that "
        "are tight at $y$. While there is none, improve $y$."
    ),
    ("inequality", "primal"): _BASIS + "Keep $x$ feasible, and pivot until $y_B ≥ 0$.",
    ("inequality", "dual"): _BASIS + "Keep $y_B ≥ 0$, and pivot until $x$ is feasible.",
    ("inequality", "two-phase"): (
        _BASIS + "Phase I finds a feasible vertex, and phase II an optimal one."
    ),
    ("inequality", "primal-dual"): (
        "Keep $x$ feasible, and look for $y ≥ 0$ with $yA = c$ that uses only the rows $I$ that "
        "are active at $x$. While there is none, improve $x$."
    ),
}


def original(model: Model) -> list[Block]:
    return [Heading("Model"), *as_typed(model)]


def converted(step: Converted, notation: Notation) -> Iterator[Block]:
    yield from form_blocks(step.form, step.model, step.rewrites, notation)
    if not step.resumes:
        yield Heading(METHOD_NAMES[step.method])
        yield paragraph(_IDEAS[step.form, step.method], **notation.words)
    yield from signs_blocks(step.form, notation)


def form_blocks(
    form: Form, model: Model, rewrites: Sequence[str], notation: Notation
) -> Iterator[Block]:
    """A converted model, and the rewrites that led to it."""
    if notation.maximises:  # take back the first rewrite, which negated the objective
        costs = {j: -cost for j, cost in model.objective.items()}
        model = replace(model, sense="max", objective=costs, constant=-model.constant)
        rewrites = rewrites[1:]
    if form == "standard":
        yield Heading(phrase("Standard form: ${sense} cx$, $Ax = b$, $x ≥ 0$", sense=model.sense))
    else:
        yield Heading(phrase("Inequality form: ${sense} cx$, $Ax ≤ b$", sense=model.sense))
    if not rewrites:
        yield Paragraph("The model is in this form already.")
    elif is_readable(model):
        yield Bullets([worded(note, notation) for note in rewrites])
    else:
        yield Paragraph(f"It takes {counted(len(rewrites), 'rewrite')}.")
    if form == "inequality":
        yield from model_blocks(model, objective=formula("cx"), numbered=True)
    elif rewrites:
        yield from model_blocks(model, objective=variable(notation.z))


def signs_blocks(form: Form, notation: Notation) -> Iterator[Block]:
    """What the objective's row holds, wherever that is not the reduced costs of the result."""
    if notation.style.keeps_sense and notation.view != "dictionary":
        yield paragraph(
            "Here $z_j = c_B B⁻¹A_j$: the costs of the basis times column $j$ of the tableau. So "
            "{entry} is {minus}the reduced cost of that column.",
            entry=notation.entry_name,
            minus="minus " * notation.z_minus_c,
        )
    elif notation.negated and form == "inequality":
        yield Paragraph(
            "The objective is negated, to maximise it. So it has the opposite sign here to that of "
            "the result, which is your minimum."
        )
    elif notation.negated and not notation.style.keeps_sense:
        yield paragraph(
            "The objective {z} is your own negated. So the reduced costs and multipliers here have "
            "the opposite signs to those of the result, which belong to your maximum.",
            z=variable(notation.z),
        )


def with_minus_signs(text: str) -> str:
    """A solver's plain remark writes a negative number with a hyphen."""
    return re.sub(r"(?<= )-(?=\d)", "−", text)
