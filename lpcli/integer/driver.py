"""From an optimum of the relaxation to the end of the search, in the arithmetic that suits."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from lpcli.answer import Answer, Limits, Number, Status
from lpcli.engines import SMALL
from lpcli.errors import OptionError
from lpcli.integer import divisibility
from lpcli.integer.checking import is_solution, polished, restricted
from lpcli.integer.divisibility import NoIntegerPoint
from lpcli.integer.exact import ExactRelaxation
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.narration import Narration
from lpcli.integer.propagation import Propagator
from lpcli.integer.relaxation import Relaxation, Relaxed, fractional_among
from lpcli.integer.search import Search
from lpcli.model import ZERO, Model
from lpcli.options import Arithmetic

# Of ExactRelaxation.work: a few times what it costs to load the sparse engine.
EXACT_WORK = 2_000_000


class Outcome(NamedTuple):
    """`answer.point` is the best solution, also at a limit. `bound` is in the model's sense."""

    answer: Answer
    nodes: int = 0
    bound: Number | None = None


def branch_and_bound(
    model: Model, root: Answer, arithmetic: Arithmetic | None, limits: Limits, say: Narration
) -> Outcome:
    assert root.point is not None
    sign = 1 if model.sense == "min" else -1
    costs = {j: sign * c for j, c in model.objective.items()}
    model = replace(model, sense="min", objective=costs, constant=sign * model.constant)
    integers = [j for j, x in enumerate(model.variables) if x.integer]
    objective = sum((c * root.point[j] for j, c in costs.items()), ZERO if root.exact else 0.0)
    fractional = fractional_among(integers, root.point)
    say.begin()
    if not fractional and (root.exact or is_solution(model, root.point)):
        say.only_node("integer", objective)
        return Outcome(root, 1)
    try:
        tight, propagator = _tightened(model)
    except NoIntegerPoint as reason:
        say.only_node("infeasible", objective)
        say.remark(str(reason))
        return Outcome(Answer("infeasible", iterations=root.iterations, exact=root.exact), 1)
    say.tightened(tight)

    small = (len(model.rows) + 1) * (len(model.variables) + 1) <= SMALL
    exact = root.exact and (small or arithmetic == "exact")
    incumbent = Incumbent(tight, exact)
    say.objective_step(incumbent.step)
    reach = divisibility.reach(model) if _has_unbounded_integers(tight) else math.inf
    relaxation = ExactRelaxation(tight, limits, root.iterations) if exact else None
    search = Search(
        relaxation or _in_floats(tight, propagator, limits, root.iterations),
        propagator,
        incumbent,
        root.point,
        reach,
    )
    if relaxation is None:
        visits = search.run(float(objective), root.basis)
    else:
        # The root stays the plain relaxation, as whoever works by hand would have it.
        visits = search.run(
            objective,
            None,
            Relaxed("optimal", objective, fractional, None, relaxation.start(model, root)),
        )

    may_switch = arithmetic is None
    for visit in visits:
        say.visit(visit)
        say.progress(search)
        if may_switch and relaxation and relaxation.work > EXACT_WORK and search.has_work():
            may_switch = False
            with suppress(OptionError):  # numbers beyond the range of floats must stay exact
                floating = _in_floats(tight, propagator, limits, relaxation.iterations)
                search.go_on_in_floats(floating, relaxation.plain_basis)
                say.switched(search.nodes)
    say.end(search)
    outcome = _outcome(search, say)
    return outcome._replace(answer=polished(model, outcome.answer, limits, arithmetic))


def _tightened(model: Model) -> tuple[Model, Propagator]:
    """The same integer points within tighter limits. Raises NoIntegerPoint."""
    model = divisibility.rounded(model)
    propagator = Propagator(model)
    implied = propagator.at_the_root()
    if implied is None:
        raise NoIntegerPoint("The bounds that the rows imply leave no whole numbers between them.")
    model = restricted(model, implied)
    if _has_unbounded_integers(model):
        divisibility.check_equations(model)
    return model, propagator


def _has_unbounded_integers(model: Model) -> bool:
    return any(x.integer and (x.lower is None or x.upper is None) for x in model.variables)


def _in_floats(model: Model, propagator: Propagator, limits: Limits, spent: int) -> Relaxation:
    from lpcli.integer.floating import FloatRelaxation  # small models never load NumPy
    from lpcli.integer.strengthening import strengthened

    problem, spent = strengthened(model, propagator, limits, spent)
    return FloatRelaxation(model, problem, limits, spent)


def _outcome(search: Search, say: Narration) -> Outcome:
    incumbent = search.incumbent
    status: Status = "infeasible" if incumbent.point is None else "optimal"
    bound = None
    if search.has_work():
        status, bound = "limit", say.objective(search.lowest_bound())
    iterations = search.relaxation.iterations
    answer = Answer(status, incumbent.point, iterations=iterations, exact=incumbent.exact)
    return Outcome(answer, search.nodes, bound)
