"""The four simplex methods in exact arithmetic. They yield steps and print nothing."""

from collections.abc import Iterator

from lpcli.core import steps
from lpcli.core.added import added_names
from lpcli.core.answer import Answer, Form, Limits, Method, Rule
from lpcli.core.numbers import exact_text
from lpcli.core.options import Options
from lpcli.core.steps import Choice, Chooser, Step, TableauStep, VertexStep
from lpcli.errors import OptionError
from lpcli.methods import bases, inequality, standard
from lpcli.methods.bases import Given, Start
from lpcli.methods.rules import PivotRule
from lpcli.model import Model

_METHODS = {"standard": standard.METHODS, "inequality": inequality.METHODS}
_DEFAULT_RULE: dict[Form, Rule] = {"standard": "dantzig", "inequality": "bland"}


class TableauSolver:
    """One method, set up on `converted`, which is `model` in the form of `options`.

    With no `method` it takes one that can start from the basis at hand.
    """

    def __init__(self, model: Model, converted: Model, options: Options) -> None:
        self._form = form = options.form or "standard"
        self._rule = options.rule or _DEFAULT_RULE[form]
        self._system = bases.system_of(converted, form, added_names(model, options.slacks))
        method, start = _method_for(options), None
        if options.basis is not None:
            start = bases.given(self._system, converted, form, options.basis)
            method = _method_from(start, form, method)
        self._given = Given(start, options.artificials == "all", options.dual_point)
        suited = standard.suited_method if form == "standard" else inequality.suited_method
        self.method = method or suited(self._system)

    def run(self, limits: Limits, chooser: Chooser | None = None) -> Iterator[Step | Answer]:
        """Every step as it is made, and last the answer."""

        def choose(choice: Choice) -> int:
            assert chooser and isinstance(choice.step, TableauStep)
            return chooser(choice._replace(step=self._tableau_in_form(choice.step)))

        rule = PivotRule(self._rule, chooser and choose)
        run = _METHODS[self._form][self.method](self._system, self._given, rule)
        pivots = 0
        while True:
            try:
                step = next(run)
            except StopIteration as end:
                yield end.value._replace(iterations=pivots)
                return
            if isinstance(step, TableauStep) and step.pivots:
                if limits.reached(pivots):
                    yield self._in_form(step._replace(move="limit", entering=None, leaving=None))
                    yield Answer("limit", iterations=pivots)
                    return
                pivots += 1
            yield self._in_form(step)

    def _in_form(self, step: Step) -> Step:
        if isinstance(step, TableauStep):
            return self._tableau_in_form(step)
        if isinstance(step, steps.DualUpdate) and self._form == "inequality":
            return steps.PrimalUpdate(step)
        return step

    def _tableau_in_form(self, step: TableauStep) -> TableauStep | VertexStep:
        if self._form == "standard" or step.restricted:
            return step
        variables = dict.fromkeys([*self._system.equations, *step.tableau.system.equations])
        return VertexStep(step, list(variables))


def _method_for(options: Options) -> Method | None:
    """The method that the options call for. Those that say how it starts must suit it."""
    given = options.start_flags
    if len(given) > 1:
        raise OptionError(f"{given[0]} and {given[1]} each say how to start: give one of them")
    if given and options.basis is None and options.form == "inequality":
        raise OptionError(f"{given[0]} is for the standard form; the other starts in its own way")
    method = options.method
    if options.dual_point is not None:
        if method not in (None, "primal-dual"):
            raise OptionError(f"--dual-point starts the primal-dual method, not the {method} one")
        return "primal-dual"
    if options.artificials and method == "dual":
        raise OptionError("--artificials is not for the dual method, which adds none")
    if options.artificials == "needed" and method == "primal-dual":
        raise OptionError("the primal-dual method always has an artificial for every row")
    return method or ("two-phase" if options.artificials == "all" else None)


def _method_from(start: Start, form: Form, method: Method | None) -> Method:
    """The method to run from the user's basis, which must suit it."""
    tableau, names = start.tableau, start.tableau.system.columns
    values, costs = tableau.negative_values().items(), tableau.negative_costs().items()
    negative = [f"{names[j]} = {exact_text(value)}" for j, value in values]
    if form == "standard":
        infeasible = negative + ["the equations contradict each other"] * bool(start.contradiction)
        gain = "{} improves the objective by {} per unit"
        dual_infeasible = [gain.format(names[j], exact_text(-d)) for j, d in costs]
        needs_feasible = method in ("primal", "two-phase")
    else:
        infeasible = [f"row {i + 1} is violated by {exact_text(-d)}" for i, d in costs]
        dual_infeasible = negative + ["no y gives yA = c"] * bool(start.contradiction)
        needs_feasible = method != "dual"
    if method is None:
        if infeasible and dual_infeasible:
            raise OptionError(
                f"no method can start from this basis: it is neither feasible ({infeasible[0]}) "
                f"nor dual feasible ({dual_infeasible[0]})"
            )
        return "dual" if infeasible else "primal"
    faults, other = (
        (infeasible, dual_infeasible) if needs_feasible else (dual_infeasible, infeasible)
    )
    if faults:
        needed, instead = ("feasible", "dual") if needs_feasible else ("dual feasible", "primal")
        advice = "" if other else f", or use the {instead} method"
        raise OptionError(
            f"the {method} method needs a {needed} basis, and in this one {', '.join(faults)}. "
            f"Give another basis or none{advice}"
        )
    return method
