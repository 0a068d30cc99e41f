"""Models with integer variables: solve the relaxation, search, and check what was found."""

import time
from collections import Counter

from lpcli.core.numbers import relative_gap
from lpcli.core.options import Options
from lpcli.core.steps import Observer
from lpcli.integer.driver import search_from_root
from lpcli.integer.effort import Effort
from lpcli.integer.near_miss import reconsidered
from lpcli.integer.search_log import SearchLog
from lpcli.model import Model
from lpcli.proof import verify, verify_integer_point
from lpcli.result import Search
from lpcli.solver.near_miss import as_written
from lpcli.solver.pipeline import made_exact, solve_lp
from lpcli.solver.solved import Solved


def solve_integer(model: Model, options: Options, observe: Observer | None = None) -> Solved:
    """The method, form, rule and basis are those of the root relaxation."""
    started, limits = time.perf_counter(), options.limits()
    relaxed = solve_lp(model.relaxed(), options, observe)._replace(model=model)
    arithmetic = options.arithmetic if relaxed.answer.exact else "float"
    # All of the search rests on the root, and a big M defeats a check in floating point.
    root = made_exact(model.relaxed(), relaxed.answer, limits)
    effort, log = Effort(limits, root.iterations), SearchLog(model, relaxed.log, options.trace)
    outcome, checked_on = search_from_root(model, root, arithmetic, effort, log), model
    if outcome.answer.status in ("optimal", "infeasible"):
        outcome, checked_on = reconsidered(model, outcome, options.arithmetic, effort, relaxed.log)
    answer, bound = outcome

    # The point is checked exactly. That none is better has no certificate.
    searched, exact = time.perf_counter(), answer._replace(exact=True)
    checked = None if answer.point is None else verify_integer_point(checked_on, exact)
    if answer.status == "unbounded":
        checked = verify(checked_on, exact)
    if checked and answer.status == "optimal":
        bound = checked.objective
    gap = relative_gap(checked.objective, bound) if checked and bound is not None else None
    checking = relaxed.seconds["verify"] + time.perf_counter() - searched
    pivots_by = Counter(relaxed._replace(answer=root).pivots_by()) + effort.other_pivots
    pivots_by["dual"] += effort.iterations - pivots_by.total()
    solved = relaxed._replace(
        answer=answer._replace(iterations=effort.iterations, pivots_by=pivots_by),
        checked=checked if checked_on is model else as_written(model, checked_on, checked),
        seconds={"solve": time.perf_counter() - started - checking, "verify": checking},
        search=Search(effort.nodes, bound, gap),
        rounded=checked_on is not model,
    )
    return solved if answer.exact and arithmetic != "float" else solved.in_floats()
