"""From an optimum of the relaxation to the end of the search, in the arithmetic that suits."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from lpcli.core.answer import Answer, Basis, Limits, Number, Status
from lpcli.core.options import Arithmetic
from lpcli.errors import OptionError
from lpcli.integer import divisibility
from lpcli.integer.checking import is_solution, polished, restricted
from lpcli.integer.divisibility import NoIntegerPoint
from lpcli.integer.exact import ExactRelaxation
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.propagation import Propagator
from lpcli.integer.relaxation import Relaxation, Relaxed, fractional_among
from lpcli.integer.search import BranchAndBound, Visit
from lpcli.integer.search_log import SearchLog
from lpcli.methods.dictionary import Dictionary
from lpcli.model import ZERO, Model
from lpcli.solver.engines import SMALL

# Of a Dictionary's work: a few times what it costs to load the sparse engine.
EXACT_WORK = 2_000_000


class SearchOutcome(NamedTuple):
    """`answer.point` is the best solution, also at a limit. `bound` is in the model's sense."""

    answer: Answer
    nodes: int = 0
    bound: Number | None = None


def branch_and_bound(
    model: Model, root: Answer, arithmetic: Arithmetic | None, limits: Limits, log: SearchLog
) -> SearchOutcome:
    assert root.point is not None
    sign = 1 if model.sense == "min" else -1
    costs = {j: sign * c for j, c in model.objective.items()}
    model = replace(model, sense="min", objective=costs, constant=sign * model.constant)
    objective = sum((c * root.point[j] for j, c in costs.items()), ZERO if root.exact else 0.0)
    fractional = fractional_among(model.integers, root.point)
    log.begin()
    if not fractional and (root.exact or is_solution(model, root.point)):
        log.only_node("integer", objective)
        return SearchOutcome(root, 1)
    try:
        tight, propagator = _tightened(model)
    except NoIntegerPoint as reason:
        log.only_node("infeasible", objective)
        log.remark(str(reason))
        return SearchOutcome(Answer("infeasible", iterations=root.iterations, exact=root.exact), 1)

    small = (len(model.rows) + 1) * (len(model.variables) + 1) <= SMALL
    wants_exact = small if arithmetic is None else arithmetic == "exact"
    incumbent = Incumbent(tight, exact=root.exact and wants_exact)
    reach = divisibility.reach(model) if _has_unbounded_integers(tight) else math.inf
    log.rules(tight, incumbent.step)
    in_floats = partial(_in_floats, tight, propagator, limits)
    if incumbent.exact:
        exact = ExactRelaxation(tight, limits, root.iterations)
        search = BranchAndBound(exact, propagator, incumbent, root.point, reach)
        # The root stays the plain relaxation, as whoever works by hand would have it.
        first = Relaxed("optimal", objective, fractional, basis=exact.start(model, root))
        visits = search.run(objective, None, first)
        if arithmetic is None:
            visits = _exact_while_cheap(visits, search, exact, in_floats, log)
    else:
        search = BranchAndBound(
            in_floats(root.iterations), propagator, incumbent, root.point, reach
        )
        visits = search.run(float(objective), root.basis)
    for visit in visits:
        log.visit(visit)
        log.progress(search)
    log.end(search)

    status: Status = "infeasible" if incumbent.point is None else "optimal"
    bound = None
    if search.has_work():
        status, bound = "limit", log.objective(search.lowest_bound())
    iterations = search.relaxation.iterations
    answer = Answer(status, incumbent.point, iterations=iterations, exact=incumbent.exact)
    return SearchOutcome(polished(model, answer, limits, arithmetic), search.nodes, bound)


def _exact_while_cheap(
    visits: Iterator[Visit],
    search: BranchAndBound,
    exact: ExactRelaxation,
    in_floats: Callable[[int], Relaxation],
    log: SearchLog,
) -> Iterator[Visit]:
    """Work is counted, not timed, so that every machine gives the same answer."""
    for visit in visits:
        yield visit
        if exact.budget.spent > EXACT_WORK and search.has_work():
            with suppress(OptionError, OverflowError):  # numbers too large for floats stay exact
                search.go_on_in_floats(in_floats(exact.iterations), _basis_of)
                log.switched(search.nodes)
            break
    yield from visits


def _basis_of(dictionary: Dictionary | None) -> Basis | None:
    return dictionary.basis() if dictionary else None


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
