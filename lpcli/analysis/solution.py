"""Judging another solver's point: as it is written, and within the digits that were printed."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from lpcli.core.answer import Limits
from lpcli.core.findings.solution import Holds, PrintedPoint, SolutionCheck, Violation
from lpcli.errors import ProofError
from lpcli.model import ONE, ZERO, Model, Row, Terms, Variable, value_of, violation
from lpcli.result import Result
from lpcli.solver.pipeline import solve_within

FLOAT_ERROR = Fraction(1, 10**9)  # of an optimum that we know only in floating point


def examine_solution(point: PrintedPoint, solved: Result, limits: Limits) -> SolutionCheck:
    """`solved` is our own answer to the model."""
    model = solved.model
    objective = model.objective_at(point.values)
    violations = sorted(_violations(model, point.values), reverse=True)
    feasible: Holds = "no" if violations else "as written"
    check = SolutionCheck(
        model, point, objective, feasible, "no", violations, solved.status, solved.objective
    )
    is_optimum = _comparison(check, solved)
    if not violations:
        _require_agreement(check, is_optimum)
        if solved.status == "optimal" and is_optimum(objective):
            return check._replace(optimal="as written")
    if solved.status == "optimal" and not solved.rounded and _prints_as(solved, point):
        return check._replace(
            feasible="within digits" if violations else feasible, optimal="within digits"
        )
    try:
        best = _best_nearby(model, point, limits)
    except TimeoutError:
        return check._replace(feasible="unknown" if violations else feasible, optimal="unknown")
    if best is None:
        return check
    check = check._replace(feasible="within digits" if violations else feasible)
    if solved.status != "limit":
        return check._replace(optimal="within digits" if is_optimum(best) else "no")
    shortfall = check._replace(objective=best).shortfall
    is_beaten = shortfall is not None and shortfall > 0 and not is_optimum(best)
    return check._replace(optimal="no" if is_beaten else "unknown")


def _violations(model: Model, x: Sequence[Fraction]) -> Iterator[Violation]:
    for row in model.rows:
        if miss := violation(row, value_of(row.terms, x)):
            yield Violation(miss, row.name, "row")
    for variable, value in zip(model.variables, x, strict=True):
        if miss := violation(variable, value):
            yield Violation(miss, variable.name, "bound")
        if variable.integer and value.denominator > 1:
            yield Violation(abs(value - round(value)), variable.name, "integrality")


def _comparison(check: SolutionCheck, solved: Result) -> Callable[[Fraction], bool]:
    """Whether a value of the objective is ours."""
    if check.optimum is None:
        return lambda _: False
    optimum = Fraction(check.optimum)
    error = ZERO if solved.arithmetic == "exact" else FLOAT_ERROR * abs(optimum)
    return lambda value: abs(value - optimum) <= error


def _require_agreement(check: SolutionCheck, is_optimum: Callable[[Fraction], bool]) -> None:
    """A feasible point that refutes our own answer must not be judged by it."""
    is_better = (check.shortfall or ZERO) < 0 and not is_optimum(check.objective)
    if check.status == "infeasible" or (check.status == "optimal" and is_better):
        raise ProofError("the point in the file is feasible, and better than our own answer")


def _prints_as(solved: Result, point: PrintedPoint) -> bool:
    triples = zip(solved.variables.values(), point.values, point.radii, strict=True)
    return all(abs(Fraction(own) - value) <= radius for own, value, radius in triples)


def _best_nearby(model: Model, point: PrintedPoint, limits: Limits) -> Fraction | None:
    """The best objective of a feasible point that would be printed the same, if there is one.

    That is a linear program in the steps t, each between −1 and 1, of x = centre + radius · t.
    """
    centres, radii = [], []
    for x, value, radius in zip(model.variables, point.values, point.radii, strict=True):
        low = value - radius if x.lower is None else max(value - radius, x.lower)
        high = value + radius if x.upper is None else min(value + radius, x.upper)
        if x.integer:  # only the nearest whole number is tried
            whole = Fraction(round(value))
            low, high = max(low, whole), min(high, whole)
        if low > high:
            return None
        centres.append((low + high) / 2)
        radii.append((high - low) / 2)
    steps = {j: k for k, j in enumerate(j for j, radius in enumerate(radii) if radius)}

    def per_step(terms: Terms) -> tuple[Terms, Fraction]:
        """The terms in t, scaled by the most that they can add up to; and that reach."""
        moving = {steps[j]: a * radii[j] for j, a in terms.items() if j in steps}
        reach = sum(map(abs, moving.values()), ZERO)
        return {k: a / reach for k, a in moving.items()}, reach

    rows = []
    for row in model.rows:
        (terms, reach), value = per_step(row.terms), value_of(row.terms, centres)
        if violation(row, value) > reach:
            return None
        lower, upper = (_within_reach(limit, value, reach) for limit in (row.lower, row.upper))
        if (lower, upper) != (None, None):
            rows.append(Row(row.name, terms, lower, upper))
    costs, reach = per_step(model.objective)
    variables = tuple(Variable(model.variables[j].name, -ONE, ONE) for j in steps)
    answer = solve_within(Model(model.sense, costs, variables, tuple(rows)), limits, 0, "exact")
    if answer.status == "limit":
        raise TimeoutError
    if answer.point is None:
        return None
    gain = reach * value_of(costs, answer.point)
    return model.objective_at(centres) + gain


def _within_reach(limit: Fraction | None, value: Fraction, reach: Fraction) -> Fraction | None:
    """A row's limit in the scale of the steps, or None if no step can cross it."""
    if limit is None or not reach or abs(limit - value) > reach:
        return None
    return (limit - value) / reach
