"""Exact solves for the search in floating point: a solution's continuous part, a doubtful node."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from lpcli.core.answer import Answer, Limits
from lpcli.integer.relaxation import Bounds, Relaxed, fractional_among
from lpcli.model import ZERO, Model, Row, value_of
from lpcli.solver.pipeline import solve_within


def solve_exactly(model: Model, limits: Limits, spent: int) -> Answer:
    """The proved answer of a relaxation, by the dual simplex like every node."""
    return solve_within(model, limits, spent, "exact", method="dual")


def completed(model: Model, whole: Mapping[int, int], limits: Limits, spent: int) -> Answer:
    """The best point with these values of the integer variables, in fractions, if there is one."""
    point = [Fraction(whole[j]) if whole.get(j) else ZERO for j in range(len(model.variables))]
    continuous = [j for j in range(len(point)) if j not in whole]
    place = {j: k for k, j in enumerate(continuous)}
    rows = []
    for row in model.rows:
        fixed = value_of(row.terms, point)
        lower, upper = (
            None if limit is None else limit - fixed for limit in (row.lower, row.upper)
        )
        if terms := {place[j]: a for j, a in row.terms.items() if j in place}:
            rows.append(Row(row.name, terms, lower, upper))
        elif (lower or 0) > 0 or (upper or 0) < 0:
            return Answer("infeasible", iterations=spent)
    if not continuous:
        return Answer("optimal", point, iterations=spent)
    costs = {place[j]: c for j, c in model.objective.items() if j in place}
    variables = tuple(model.variables[j] for j in continuous)
    rest = solve_exactly(Model(model.sense, costs, variables, tuple(rows)), limits, spent)
    if rest.point is None:
        return Answer(rest.status, iterations=rest.iterations)
    for j, value in zip(continuous, rest.point, strict=True):
        point[j] = value
    return Answer("optimal", point, iterations=rest.iterations)


def as_node(model: Model, answer: Answer) -> Relaxed:
    """What an exact answer says of a node."""
    if answer.point is None:
        return Relaxed("limit" if answer.status == "limit" else "infeasible")
    objective = value_of(model.objective, answer.point)
    fractional = fractional_among(model.integers, answer.point)
    point = None if fractional else answer.point
    return Relaxed("optimal", float(objective), objective, fractional, point)


def restricted(model: Model, bounds: Bounds) -> Model:
    variables = list(model.variables)
    for j, is_upper, value in bounds:
        x = variables[j]
        if is_upper and (x.upper is None or value < x.upper):
            variables[j] = x._replace(upper=Fraction(value))
        elif not is_upper and (x.lower is None or value > x.lower):
            variables[j] = x._replace(lower=Fraction(value))
    return replace(model, variables=tuple(variables))
