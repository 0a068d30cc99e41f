"""How a trace begins: the model, its conversion, and the idea of the method."""

import re
from collections.abc import Iterator

from lpcli.core.answer import Form, Method
from lpcli.core.steps import Converted
from lpcli.core.wording import counted
from lpcli.model import Model
from lpcli.report.blocks import Block, Bullets, Heading, Paragraph, phrase
from lpcli.report.models import is_readable, model_blocks
from lpcli.report.outcome import METHOD_NAMES
from lpcli.report.trace.context import TraceContext

_FORMS: dict[Form, str] = {
    "standard": "Standard form: min cx, Ax = b, x ≥ 0",
    "inequality": "Inequality form: max cx, Ax ≤ b",
}
_BASIS = "A basis B is a set of rows: $x = A_B⁻¹ b_B$ and $y_B = c A_B⁻¹$. "
_IDEAS: dict[tuple[Form, Method], str] = {
    ("standard", "primal"): "Keep the basis feasible, and pivot until no reduced cost is negative.",
    ("standard", "dual"): "Keep the reduced costs ≥ 0, and pivot until no variable is negative.",
    ("standard", "two-phase"): "Phase I finds a feasible basis, and phase II an optimal one.",
    ("standard", "primal-dual"): (
        "Keep y dual feasible, and look for a feasible x that uses only the columns J that are "
        "tight at y. While there is none, improve y."
    ),
    ("inequality", "primal"): _BASIS + "Keep x feasible, and pivot until $y_B$ ≥ 0.",
    ("inequality", "dual"): _BASIS + "Keep $y_B$ ≥ 0, and pivot until x is feasible.",
    ("inequality", "two-phase"): (
        _BASIS + "Phase I finds a feasible vertex, and phase II an optimal one."
    ),
    ("inequality", "primal-dual"): (
        "Keep x feasible, and look for y ≥ 0 with yA = c that uses only the rows I that are "
        "active at x. While there is none, improve x."
    ),
}


def original(model: Model) -> list[Block]:
    """As it was typed: only the textbook format has fractions."""
    decimals = model.source.format not in ("textbook", None)
    return [Heading("Model"), *model_blocks(model, decimals=decimals)]


def converted(step: Converted, context: TraceContext) -> Iterator[Block]:
    yield Heading(_FORMS[step.form])
    if not step.rewrites:
        yield Paragraph("The model is in this form already.")
    elif is_readable(step.model):
        yield Bullets([with_minus_signs(note) for note in step.rewrites])
    else:
        yield Paragraph(f"It takes {counted(len(step.rewrites), 'rewrite')}.")
    if step.form == "inequality":
        yield from model_blocks(step.model, objective="cx", numbered=True)
    elif step.rewrites:
        yield from model_blocks(step.model, objective=context.z)
    yield Heading(METHOD_NAMES[step.method])
    yield Paragraph(phrase(_IDEAS[step.form, step.method]))


def with_minus_signs(text: str) -> str:
    """The solvers' own sentences write negative numbers with a hyphen."""
    return re.sub(r"(?<= )-(?=\d)", "−", text)
