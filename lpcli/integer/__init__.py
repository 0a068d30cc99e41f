"""Models with integer variables: solve the relaxation, search, and check what was found."""

import math
import time
from dataclasses import replace
from fractions import Fraction

from lpcli.core.answer import Answer, Limits, Vector
from lpcli.core.options import Options
from lpcli.core.steps import Observer
from lpcli.integer.driver import SearchOutcome, branch_and_bound
from lpcli.integer.search_log import SearchLog, gap
from lpcli.model import Model
from lpcli.proof import verify, verify_integer_point
from lpcli.result import Search
from lpcli.solver.pipeline import solve_lp, solve_within
from lpcli.solver.solved import Solved


def solve_integer(model: Model, options: Options, observe: Observer | None = None) -> Solved:
    """The method, form, rule and basis are those of the root relaxation."""
    started, limits = time.perf_counter(), options.limits()
    relaxed = solve_lp(model.relaxed(), options, observe)._replace(model=model)
    root = relaxed.answer
    if root.status in ("infeasible", "limit"):
        return relaxed._replace(search=Search(int(root.status == "infeasible"), None, None))

    log = SearchLog(model, relaxed.log, options.trace)
    if root.status == "optimal":
        answer, nodes, bound = branch_and_bound(model, root, options.arithmetic, limits, log)
    else:
        answer, nodes, bound = _unbounded_or_infeasible(model, root, options, limits, log)
    answer = answer._replace(multipliers=None, basis=None)  # they belong to a relaxation

    # The point is checked against the original model. That none is better has no certificate.
    searched = time.perf_counter()
    checked = None if answer.point is None else verify_integer_point(model, answer)
    if answer.status == "unbounded":
        checked = verify(model, answer)
    if checked and answer.status == "optimal":
        bound = checked.objective
    distance = gap(checked.objective, bound) if checked and bound is not None else None
    checking = relaxed.seconds["verify"] + time.perf_counter() - searched
    seconds = {"solve": time.perf_counter() - started - checking, "verify": checking}
    search = Search(nodes, bound, distance)
    return relaxed._replace(answer=answer, checked=checked, seconds=seconds, search=search)


def _unbounded_or_infeasible(
    model: Model, root: Answer, options: Options, limits: Limits, log: SearchLog
) -> SearchOutcome:
    """With rational data, an unbounded relaxation leaves only these: one integer point decides."""
    log.has_objective = False
    if not root.exact:  # only a ray of fractions can be scaled to whole numbers
        root = solve_within(model, limits, root.iterations, "exact")
        if root.status == "optimal":  # the ray was rounding error
            log.has_objective = True
            return branch_and_bound(model, root, options.arithmetic, limits, log)
        if root.status != "unbounded":
            return SearchOutcome(root)
    level = replace(model, objective={})
    start = solve_within(level, limits, root.iterations, options.arithmetic)
    if start.status != "optimal":
        return SearchOutcome(start)
    outcome = branch_and_bound(level, start, options.arithmetic, limits, log)
    answer = outcome.answer
    if answer.point is not None:
        assert root.ray is not None
        ray = [d if answer.exact else float(d) for d in _whole_ray(model, root.ray)]
        answer = answer._replace(status="unbounded", ray=ray)
    return SearchOutcome(answer, outcome.nodes)


def _whole_ray(model: Model, ray: Vector) -> list[Fraction]:
    """The same direction, with whole steps of the integer variables."""
    steps = [d for x, d in zip(model.variables, ray, strict=True) if x.integer]
    scale = math.lcm(*(d.denominator for d in steps))
    return [scale * d for d in ray]
