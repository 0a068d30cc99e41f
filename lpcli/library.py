"""What Python users call besides `read`, `parse` and `solve`. Each loads only what it needs."""

import os
import warnings
from typing import Any, get_args

from lpcli import formats
from lpcli.api import check_choice, require_lp
from lpcli.core.options import View
from lpcli.core.style import STYLES, Notation, StyleName
from lpcli.errors import OptionError
from lpcli.model import Format, Model, Sense
from lpcli.result import Result


def from_arrays(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    integrality: Any = None,
    sense: Sense = "min",
) -> Model:
    """The model `min cx, A_ub x ≤ b_ub, A_eq x = b_eq`, with the meanings of SciPy's `linprog`.

    The variables are x1, x2 and so on. The rows are R1, R2 and so on, the equations last.
    """
    from lpcli.formats.linprog import model_of

    check_choice("sense", sense or "", get_args(Sense))
    return model_of(c, A_ub, b_ub, A_eq, b_eq, bounds, integrality, sense)


def dual(model: Model) -> Model:
    """The dual of a linear program, by the sign table."""
    from lpcli.forms.dual import dual as dual_of

    require_lp(_a_model(model, "dual"), "the dual", "Take that of model.relaxed()")
    return dual_of(model)


def write(model: Model, path: str | os.PathLike[str], *, format: Format | None = None) -> None:
    """Write a model, whole or not at all: as CPLEX LP to `.lp`, as MPS to `.mps`, else as typed.

    Whatever the format makes it change is a Python warning.
    """
    from lpcli.formats.files import write_packed

    file = os.fspath(path)
    suffixes = os.path.basename(file).lower().split(".")[1:]
    by_suffix: Format = "mps" if "mps" in suffixes else "cplex" if "lp" in suffixes else "textbook"
    text, notes = formats.write(_a_model(model, "write"), format or by_suffix)
    for note in notes:
        warnings.warn(str(note), stacklevel=2)
    write_packed(file, text.encode())


def show(
    result: Result,
    *,
    style: StyleName | None = None,
    view: View | None = None,
    detail: bool = False,
) -> None:
    """Draw the steps of a traced solve and its result, in the terminal or in a notebook."""
    from lpcli.report.display import draw, warning_blocks_of
    from lpcli.report.solution import solution_blocks

    if not isinstance(result, Result):
        raise TypeError("show takes the Result of lpcli.solve(model, trace=True)")
    check_choice("style", style, tuple(STYLES))
    check_choice("view", view, get_args(View))
    if not result.steps:
        raise OptionError("this result has no steps to show; solve with trace=True")
    if (style or view) and result.form == "inequality":
        raise OptionError("style and view are for the standard form; the other has its own")
    notation = Notation(STYLES[style or "minus-z"], view or "tableau", detail)
    draw([*warning_blocks_of(result), *solution_blocks(result, notation, trace=True)])


def _a_model(model: Model, function: str) -> Model:
    if not isinstance(model, Model):
        raise TypeError(f"{function} takes a Model, from lpcli.read(path) or lpcli.parse(text)")
    return model
