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
from lpcli.integer.checking import restricted, solve_exactly
from lpcli.integer.divisibility import NoIntegerPoint
from lpcli.integer.exact import ExactRelaxation
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.propagation import Propagator
from lpcli.integer.relaxation import Relaxation, Relaxed, fractional_among
from lpcli.integer.search import BranchAndBound, Visit
from lpcli.integer.search_log import SearchLog
from lpcli.integer.strengthening import strengthened
from lpcli.methods.dictionary import Dictionary
from lpcli.model import Model, value_of
from lpcli.solver.engines import LARGEST_TABLEAU, SMALL

# Of a Dictionary's work: a few times what it costs to load the sparse engine.
EXACT_WORK = 2_000_000


# Between the numbers of one row. Beyond it, a double cannot hold the small ones beside the large.
WIDEST_SPREAD = 10**11


class SearchOutcome(NamedTuple):
    """`answer.point` is the best solution in fractions, also at a limit.

    `answer.exact` is whether the whole search was. `bound` is in the model's sense.
    """

    answer: Answer
    nodes: int = 0
    bound: Number | None = None


def search_from_root(
    model: Model, root: Answer, arithmetic: Arithmetic | None, limits: Limits, log: SearchLog
) -> SearchOutcome:
    """`root` is the exact answer of the relaxation."""
    if root.status == "optimal":
        return _branch_and_bound(model, root, arithmetic, limits, log)
    if root.ray is None:
        return SearchOutcome(root, int(root.status == "infeasible"))
    # With rational data the model is now unbounded or infeasible, and one integer point decides.
    log.has_objective, level = False, replace(model, objective={})
    start = solve_exactly(level, limits, root.iterations)
    if start.status != "optimal":
        return SearchOutcome(start)
    answer, nodes, _ = _branch_and_bound(level, start, arithmetic, limits, log)
    if answer.point is not None:
        scale = math.lcm(*(root.ray[j].denominator for j in model.integers))
        answer = answer._replace(status="unbounded", ray=[scale * d for d in root.ray])
    return SearchOutcome(answer, nodes)


def _branch_and_bound(
    model: Model, root: Answer, arithmetic: Arithmetic | None, limits: Limits, log: SearchLog
) -> SearchOutcome:
    assert root.point is not None
    sign = 1 if model.sense == "min" else -1
    costs = {j: sign * c for j, c in model.objective.items()}
    model = replace(model, sense="min", objective=costs, constant=sign * model.constant)
    objective, fractional = (
        value_of(costs, root.point),
        fractional_among(model.integers, root.point),
    )
    log.begin()
    if not fractional:
        log.only_node("integer", objective)
        return SearchOutcome(Answer("optimal", root.point, iterations=root.iterations), 1)
    try:
        tight, propagator = _tightened(model)
    except NoIntegerPoint as reason:
        log.only_node("infeasible", objective)
        log.remark(str(reason))
        return SearchOutcome(Answer("infeasible", iterations=root.iterations), 1)

    size = (len(model.rows) + 1) * (len(model.variables) + 1)
    starts_exact = size <= SMALL if arithmetic is None else arithmetic == "exact"
    stays_exact = arithmetic == "exact"
    if not stays_exact and size <= LARGEST_TABLEAU and _is_beyond_floats(tight, propagator):
        starts_exact = stays_exact = True
    incumbent = Incumbent(tight, starts_exact)
    reach = divisibility.reach(model) if _has_unbounded_integers(tight) else math.inf
    log.rules(tight, incumbent.step)
    in_floats = partial(_in_floats, tight, propagator, incumbent, limits)
    if starts_exact:
        exact = ExactRelaxation(tight, limits, root.iterations)
        tree = BranchAndBound(exact, propagator, incumbent, root.point, reach)
        # The root stays the plain relaxation, as whoever works by hand would have it.
        basis = exact.start(model, root)
        visits = tree.run(
            objective, None, Relaxed("optimal", objective, objective, fractional, None, basis)
        )
        if not stays_exact:
            visits = _exact_while_cheap(visits, tree, exact, in_floats, log)
    else:
        floating = in_floats(root.iterations)
        tree = BranchAndBound(floating, propagator, incumbent, root.point, reach)
        visits = tree.run(objective, root.basis)
    for visit in visits:
        log.visit(visit)
        log.progress(tree)
    log.end(tree)

    status: Status = "infeasible" if incumbent.point is None else "optimal"
    bound = None
    if tree.has_work():
        status, bound = "limit", log.objective(tree.lowest_bound())
    iterations = tree.relaxation.iterations
    answer = Answer(status, incumbent.point, iterations=iterations, exact=incumbent.exact)
    return SearchOutcome(answer, tree.nodes, bound)


def _exact_while_cheap(
    visits: Iterator[Visit],
    tree: BranchAndBound,
    exact: ExactRelaxation,
    in_floats: Callable[[int], Relaxation],
    log: SearchLog,
) -> Iterator[Visit]:
    """Work is counted, not timed, so that every machine gives the same answer."""
    for visit in visits:
        yield visit
        if exact.budget.spent > EXACT_WORK and tree.has_work():
            with suppress(OptionError, OverflowError):  # numbers too large for floats stay exact
                tree.go_on_in_floats(in_floats(exact.iterations), _basis_of)
                log.switched(tree.nodes)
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


def _is_beyond_floats(model: Model, propagator: Propagator) -> bool:
    """Whether a big M is left that would have nearly every node solved again in fractions."""

    def has_wide_row(model: Model) -> bool:
        sizes = ([abs(a) for a in row.terms.values()] for row in model.rows if row.terms)
        return any(max(row) > WIDEST_SPREAD * min(row) for row in sizes)

    return has_wide_row(model) and has_wide_row(strengthened(model, propagator))


def _in_floats(
    model: Model, propagator: Propagator, incumbent: Incumbent, limits: Limits, spent: int
) -> Relaxation:
    # Small models never load NumPy.
    from lpcli.integer.cuts import with_cuts
    from lpcli.integer.finite_bounds import finite_bounds
    from lpcli.integer.floating import FloatRelaxation

    model = strengthened(model, propagator)
    box, spent = finite_bounds(model, math.inf, limits, spent)
    problem, spent = with_cuts(model, box, limits, spent)
    return FloatRelaxation(model, problem, box, incumbent, limits, spent)
