"""`lpcli.solve`, and the entry that the commands share with it."""

from collections.abc import Sequence
from typing import get_args

from lpcli.answer import Form, Method, Rule
from lpcli.errors import OptionError
from lpcli.model import Model
from lpcli.options import Arithmetic, Options
from lpcli.pipeline import solve_lp
from lpcli.result import Result
from lpcli.steps import Observer


def solve(
    model: Model,
    method: Method | None = None,
    form: Form | None = None,
    trace: bool = False,
    *,
    rule: Rule | None = None,
    basis: Sequence[str | int] | None = None,
    arithmetic: Arithmetic | None = None,
    relax: bool = False,
    time_limit: float | None = None,
    max_iterations: int | None = None,
) -> Result:
    """Solve a model, and check the answer against it.

    The arguments are the command's options; None leaves a choice to the solver. With `trace`,
    the result holds every step. Raises OptionError for an argument that cannot apply, and
    ProofError if no answer passes its check.
    """
    if not isinstance(model, Model):
        raise TypeError("solve takes a Model, from lpcli.read(path) or lpcli.parse(text)")
    for name, value, choices in (
        ("method", method, get_args(Method)),
        ("form", form, get_args(Form)),
        ("rule", rule, get_args(Rule)),
        ("arithmetic", arithmetic, get_args(Arithmetic)),
    ):
        if value is not None and value not in choices:
            raise OptionError(f"{name} is one of {', '.join(choices)}, not {value!r}")
    for name, limit in (("time_limit", time_limit), ("max_iterations", max_iterations)):
        if limit is not None and not limit >= 0:
            raise OptionError(f"{name} must be zero or more, not {limit}")
    if isinstance(basis, str):
        raise OptionError("basis is a list of names or row numbers, not one string")
    names = None if basis is None else [str(item) for item in basis]
    options = Options(method, form, rule, names, arithmetic, time_limit, max_iterations, trace)
    return solve_model(model.relaxed() if relax else model, options)


def solve_model(model: Model, options: Options, observe: Observer | None = None) -> Result:
    if model.has_integers:
        from lpcli.integer import solve_integer

        return solve_integer(model, options, observe)
    return solve_lp(model, options, observe)
