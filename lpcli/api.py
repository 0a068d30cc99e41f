"""`lpcli.solve`, and the `Job` through which the commands read, solve and explain a model."""

import time
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Literal, NamedTuple, get_args

from lpcli import formats
from lpcli.analysis import Questions, explain
from lpcli.core.answer import Form, Limits, Method, Rule
from lpcli.core.options import Arithmetic, BranchOn, IntegerMethod, NodeOrder, Options
from lpcli.core.steps import Observer
from lpcli.errors import InputError, OptionError
from lpcli.model import DefaultSign, Format, Model
from lpcli.result import Result
from lpcli.solver.pipeline import solve_lp

if TYPE_CHECKING:
    from lpcli.core.findings.parametric import Interval, ParametricModel


def solve(
    model: Model,
    method: Method | Literal["big-m"] | None = None,
    form: Form | None = None,
    trace: bool = False,
    *,
    rule: Rule | None = None,
    basis: Sequence[str | int] | None = None,
    arithmetic: Arithmetic | None = None,
    relax: bool = False,
    time_limit: float | None = None,
    max_iterations: int | None = None,
    start: Result | None = None,
    integer: IntegerMethod | None = None,
    order: NodeOrder | None = None,
    branch_on: BranchOn | None = None,
    sensitivity: bool = False,
    conflict: bool = False,
) -> Result:
    """Solve a model, and check the answer against it.

    The arguments are the command's options; None leaves a choice to the solver. With `trace`,
    the result holds every step. Raises OptionError for an argument that cannot apply, and
    ProofError if no answer passes its check.
    """
    if not isinstance(model, Model):
        raise TypeError("solve takes a Model, from lpcli.read(path) or lpcli.parse(text)")
    if start is not None and not isinstance(start, Result):
        raise TypeError("start takes the Result of an earlier solve")
    method = "primal" if method == "big-m" else method
    for name, value, choices in (
        ("method", method, get_args(Method)),
        ("form", form, get_args(Form)),
        ("rule", rule, get_args(Rule)),
        ("arithmetic", arithmetic, get_args(Arithmetic)),
        ("integer", integer, get_args(IntegerMethod)),
        ("order", order, get_args(NodeOrder)),
        ("branch_on", branch_on, get_args(BranchOn)),
    ):
        check_choice(name, value, choices)
    for name, limit in (("time_limit", time_limit), ("max_iterations", max_iterations)):
        if limit is not None and not limit >= 0:
            raise OptionError(f"{name} must be zero or more, not {limit}")
    if isinstance(basis, str):
        raise OptionError("basis is a list of names or row numbers, not one string")
    names = None if basis is None else [str(item) for item in basis]
    options = Options(method, form, rule, names, arithmetic, time_limit, max_iterations, trace)
    options = options._replace(integer=integer, order=order, branch_on=branch_on)
    model = model.relaxed() if relax else model
    if not (sensitivity or conflict):
        return solve_model(model, options, start=start)
    from lpcli.report.json_output import explanation_record

    result = solve_model(model, options, None, Questions(sensitivity, conflict), start)
    assert result.explanation is not None
    found = explanation_record(result.explanation, model)
    return replace(result, sensitivity=found.get("sensitivity"), conflict=found.get("conflict"))


def solve_model(
    model: Model,
    options: Options,
    observe: Observer | None = None,
    questions: Questions | None = None,
    start: Result | None = None,
) -> Result:
    """Solve any model. With `questions`, the answer of a linear program is explained too.

    With `start`, the solve goes on from that optimum of another model.
    """
    check_integer_options(options)
    if start:
        require_lp(model, "--from")
        require_lp(start.model, "--from")
    if questions and any(questions):
        require_lp(model, "--sensitivity" if questions.sensitivity else "--conflict")
    if options.integer in ("branch", "gomory"):
        from lpcli.integer.taught import solve_as_taught

        return solve_as_taught(model, options, observe)
    if model.has_integers:
        from lpcli.integer import solve_integer

        return solve_integer(model, options, observe).result()
    limits, changes = options.limits(), None
    if start:
        from lpcli.solver.after_change import solve_from
        from lpcli.solver.changes import changes_between

        changes = changes_between(start.model, model)
        solved = solve_from(start, model, changes, options, observe)
    else:
        solved = solve_lp(model, options, observe)
    if solved.answer.status == "infeasible":
        from lpcli.solver.near_miss import reconsidered

        solved = reconsidered(solved, options.arithmetic, limits)
    if questions:
        limits = Limits(deadline=limits.deadline)
        solved = explain(solved, questions, limits, options.arithmetic == "exact", observe)
    if changes is not None:
        return replace(solved.result(), changes=[change.text for change in changes])
    return solved.result()


def check_choice(name: str, value: object, choices: Sequence[str]) -> None:
    if value is not None and value not in choices:
        raise OptionError(f"{name} is one of {', '.join(choices)}, not {value!r}")


def check_integer_options(options: Options) -> None:
    for flag, choice in (("--order", options.order), ("--branch-on", options.branch_on)):
        if choice and options.integer != "branch":
            raise OptionError(f"{flag} is for --integer branch")


class Reading(NamedTuple):
    """How every command reads a model."""

    format: Format | None = None
    default_sign: DefaultSign | None = None
    relax: bool = False
    strict: bool = False
    data: Sequence[str] = ()

    def load(
        self,
        file: str,
        content: bytes | None = None,
        *,
        needs_objective: bool = True,
        sent: formats.Companions | None = None,
        time_limit: float | None = None,
    ) -> Model:
        """Read `file`, or `content` under that name. For the rest, see `Surroundings`."""
        if content is None:
            file, content = formats.named_content(file)
        model = formats.parse(
            content,
            format=self.format,
            default_sign=self.default_sign,
            file=file,
            needs_objective=needs_objective,
            surroundings=formats.Surroundings(self.data, sent, time_limit),
        )
        return self._finished(model)

    def load_parametric(self, file: str, name: str, span: "Interval | None") -> "ParametricModel":
        from lpcli.formats.parametric import read_parametric

        file, content = formats.named_content(file)
        parse = partial(
            formats.parse,
            content,
            format=self.format,
            default_sign=self.default_sign,
            file=file,
            surroundings=formats.Surroundings(self.data),
        )
        parametric = read_parametric(lambda parameter: parse(parameter=parameter), name, span)
        return parametric._replace(model=self._finished(parametric.model))

    def _finished(self, model: Model) -> Model:
        source = model.source
        if self.strict and source.warnings:
            note = source.warnings[0]
            raise InputError(f"{note.text} (an error under --strict)", note.line, file=source.file)
        return model.relaxed() if self.relax else model

    def check_data(self, model: Model) -> None:
        if self.data and (format := model.source.format) != "mathprog":
            raise OptionError(f"--data is for MathProg models, and this one is in {format} format")

    def check_default_sign(self, model: Model) -> None:
        if self.default_sign and (format := model.source.format) != "textbook":
            raise OptionError(
                f"--default-sign is for textbook models, and this one is in {format} format, "
                "which has its own rule. Leave it out, or add --format textbook"
            )


class Job(NamedTuple):
    """Everything that `lpsolve solve` does to one model, alone or in a batch, short of printing."""

    reading: Reading = Reading()
    options: Options = Options()
    questions: Questions = Questions()
    start: Result | None = None

    def load(
        self, file: str, content: bytes | None = None, sent: formats.Companions | None = None
    ) -> tuple[Model, float]:
        """The model, and the seconds that it took to read."""
        started = time.perf_counter()
        model = self.reading.load(file, content, sent=sent, time_limit=self.options.time_limit)
        return model, time.perf_counter() - started

    def solve(self, model: Model, read_seconds: float, observe: Observer | None = None) -> Result:
        options = self.options
        if options.time_limit is not None and model.source.format == "mathprog":
            # Generating a model can take longer than solving it, so it counts.
            options = options._replace(time_limit=max(0.0, options.time_limit - read_seconds))
        result = solve_model(model, options, observe, self.questions, self.start)
        return replace(result, seconds={"read": read_seconds, **result.seconds})

    def after(self, old: Model, new: Model) -> "Job":
        """Solve `old`, and return the job that goes on from there to `new` in the time left."""
        from lpcli.solver.after_change import check_options
        from lpcli.solver.engines import uses_tableau

        options, started = self.options, time.monotonic()
        check_options(options)
        for model in (old, new):
            require_lp(model, "--from")
        # The method and the limit on pivots are for the work after the change.
        first = options._replace(method=None, max_iterations=None, trace=uses_tableau(old, options))
        start = solve_model(old, first._replace(generous=False))
        if options.time_limit is not None:
            left = max(0.0, options.time_limit - (time.monotonic() - started))
            options = options._replace(time_limit=left)
        if start.status == "limit":  # the time is up, which the solve of `new` is left to report
            return self._replace(options=options._replace(max_iterations=0))
        return self._replace(options=options, start=start)


def require_lp(model: Model, purpose: str, remedy: str = "Add --relax to ignore them") -> None:
    if model.has_integers:
        raise OptionError(
            f"{purpose} is for linear programs, and this model has integer variables. {remedy}"
        )
