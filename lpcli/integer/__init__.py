"""Models with integer variables: solve the relaxation, search, and check what was found."""

import math
import time
from dataclasses import replace
from fractions import Fraction

from lpcli.core.answer import Answer, Limits, Vector
from lpcli.core.options import Options
from lpcli.core.steps import Observer
from lpcli.integer.checking import solve_within
from lpcli.integer.driver import Outcome, branch_and_bound
from lpcli.integer.narration import Narration, gap
from lpcli.model import Model
from lpcli.proof import verify, verify_integer_point
from lpcli.result import Certificate, Result, Search
from lpcli.solver.pipeline import Log, named, solve_lp


def solve_integer(model: Model, options: Options, observe: Observer | None = None) -> Result:
    """The method, form, rule and basis are those of the root relaxation."""
    started, limits = time.perf_counter(), options.limits()
    relaxed = solve_lp(model.relaxed(), options, observe)
    root = relaxed.answer
    assert root
    if root.status in ("infeasible", "limit"):
        nodes = int(root.status == "infeasible")
        return replace(relaxed, model=model, search=Search(nodes, None, None), answer=None)

    log = Log(model, observe)
    log.steps, log.warnings = [*relaxed.steps], [*relaxed.warnings]
    narration = Narration(model, log, options.trace)
    if root.status == "optimal":
        outcome = branch_and_bound(model, root, options.arithmetic, limits, narration)
    else:
        outcome = _unbounded_or_infeasible(model, root, options, limits, narration)

    answer, solved = outcome.answer, time.perf_counter()
    seconds: dict[str, float] = {}
    result = Result(
        model=model,
        status=answer.status,
        method=relaxed.method,
        form=relaxed.form,
        arithmetic="exact" if answer.exact else "float",
        iterations=answer.iterations,
        warnings=log.warnings,
        seconds=seconds,
        steps=log.steps,
    )
    result = _with_evidence(result, outcome)
    checking = relaxed.seconds["verify"] + time.perf_counter() - solved
    seconds.update(solve=time.perf_counter() - started - checking, verify=checking)
    return result


def _unbounded_or_infeasible(
    model: Model, root: Answer, options: Options, limits: Limits, narration: Narration
) -> Outcome:
    """With rational data, an unbounded relaxation leaves only these: one integer point decides."""
    narration.has_objective = False
    if not root.exact:  # only a ray of fractions can be scaled to whole numbers
        root = solve_within(model, limits, root.iterations, "exact")
        if root.status == "optimal":  # the ray was rounding error
            narration.has_objective = True
            return branch_and_bound(model, root, options.arithmetic, limits, narration)
        if root.status != "unbounded":
            return Outcome(root)
    level = replace(model, objective={})
    start = solve_within(level, limits, root.iterations, options.arithmetic)
    if start.status != "optimal":
        return Outcome(start)
    outcome = branch_and_bound(level, start, options.arithmetic, limits, narration)
    answer = outcome.answer
    if answer.point is not None:
        assert root.ray is not None
        ray = [d if answer.exact else float(d) for d in _whole_ray(model, root.ray)]
        answer = answer._replace(status="unbounded", ray=ray)
    return Outcome(answer, outcome.nodes)


def _whole_ray(model: Model, ray: Vector) -> list[Fraction]:
    """The same direction, with whole steps of the integer variables."""
    steps = [d for x, d in zip(model.variables, ray, strict=True) if x.integer]
    scale = math.lcm(*(d.denominator for d in steps))
    return [scale * d for d in ray]


def _with_evidence(result: Result, outcome: Outcome) -> Result:
    """Check the point against the original model. That none is better has no certificate."""
    model, answer = result.model, outcome.answer
    result = replace(result, search=Search(outcome.nodes, outcome.bound, None))
    if answer.point is None:
        return result
    checked = verify_integer_point(model, answer)
    point = named(model.variables, answer.point)
    if answer.status == "unbounded":
        verify(model, answer)
        ray = named(model.variables, answer.ray)
        return replace(result, certificate=Certificate("ray", point, ray=ray))
    bound = checked.objective if answer.status == "optimal" else outcome.bound
    assert bound is not None
    return replace(
        result,
        objective=checked.objective,
        variables=point,
        slacks=named(model.rows, checked.slacks),
        certificate=Certificate("feasible", point),
        search=Search(outcome.nodes, bound, gap(checked.objective, bound)),
    )
