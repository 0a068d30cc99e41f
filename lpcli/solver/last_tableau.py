"""Solving a linear program for the sake of its last tableau, from which other work goes on."""

from collections.abc import Sequence
from typing import NamedTuple

from lpcli.core.answer import Answer, Method
from lpcli.core.budget import OverBudget
from lpcli.core.options import Options
from lpcli.core.steps import Converted, Step, TableauStep
from lpcli.core.tableau import Tableau
from lpcli.errors import OptionError
from lpcli.forms import Conversion
from lpcli.methods.alternatives import at_optimum
from lpcli.methods.resuming import Work
from lpcli.model import Model
from lpcli.proof import verify
from lpcli.solver.engines import TableauEngine, uses_tableau


class Ending(NamedTuple):
    """A checked answer. `tableau` is of the standard form, and None unless that is optimal."""

    answer: Answer
    method: Method
    conversion: Conversion
    tableau: Tableau | None


def require_standard_form(options: Options, purpose: str) -> None:
    if options.form == "inequality":
        raise OptionError(f"{purpose} works on the standard form, so not with --form inequality")


def require_tableau(model: Model, options: Options, purpose: str) -> None:
    """Refuse a model that is too large for a tableau, and options that rule one out."""
    require_standard_form(options, purpose)
    uses_tableau(model, options._replace(tableaux_for=purpose))


def solve_to_tableau(model: Model, options: Options, work: Work, *, shown: bool = True) -> Ending:
    """Solve the model's relaxation as a part of `work`. Raises OverBudget at a limit."""
    model, limits = model.relaxed(), work.limits
    if limits.iterations is not None:
        limits = limits._replace(iterations=limits.iterations - work.pivots)
    engine, steps = TableauEngine(model, options._replace(trace=True)), list[Step]()
    for step in engine.run(limits):
        if isinstance(step, Answer):
            answer = step
            continue
        if isinstance(step, Converted | TableauStep):
            steps = [*steps[:1], step]  # the conversion, and the latest tableau
        if shown:
            work.record(step)
    work.pivots_by[engine.method] += answer.iterations
    if answer.status == "limit":
        raise OverBudget
    verify(model, answer)
    tableau = optimal_tableau(steps) if answer.status == "optimal" else None
    return Ending(answer, engine.method, engine.conversion, tableau)


def optimal_tableau(steps: Sequence[Step]) -> Tableau | None:
    """Where the trace of an optimal solve ends, if it has tableaux of the standard form."""
    converted = next((step for step in steps if isinstance(step, Converted)), None)
    last = next((step for step in reversed(steps) if isinstance(step, TableauStep)), None)
    if converted is None or last is None or converted.form != "standard":
        return None
    return at_optimum(last.tableau, converted.model, "standard")
