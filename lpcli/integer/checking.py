"""Checks a floating-point solution exactly, and restates an exact answer for the search."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from lpcli.core.answer import Answer, Limits, Vector
from lpcli.core.options import Arithmetic
from lpcli.errors import ProofError
from lpcli.integer.relaxation import Bounds, Relaxed, fractional_among
from lpcli.model import Model
from lpcli.proof import verify_integer_point
from lpcli.solver.pipeline import solve_within


def is_solution(model: Model, point: Vector) -> bool:
    """Whether floats pass the usual check, and meet rows of integer variables exactly.

    The usual tolerance would let a capacity of a thousand million be exceeded by ten.
    """
    try:
        verify_integer_point(model, Answer("optimal", point, exact=False))
    except ProofError:
        return False
    whole = {j: int(point[j]) for j, x in enumerate(model.variables) if x.integer}
    for row in model.rows:
        if row.terms.keys() <= whole.keys():
            total = sum(a * whole[j] for j, a in row.terms.items() if whole[j])
            if (row.lower is not None and total < row.lower) or (
                row.upper is not None and total > row.upper
            ):
                return False
    return True


def in_floats(model: Model, answer: Answer) -> Relaxed:
    """What an exact answer says of a node. Values stay exact where a float could look whole."""
    if (x := answer.point) is None:
        return Relaxed("limit" if answer.status == "limit" else "infeasible")
    objective = float(sum(c * x[j] for j, c in model.objective.items()))
    if fractional := fractional_among(model.integers, x):
        return Relaxed("optimal", objective, fractional)
    return Relaxed("optimal", objective, point=[float(value) for value in x])


def polished(model: Model, answer: Answer, limits: Limits, arithmetic: Arithmetic | None) -> Answer:
    """Solve the continuous part on the model's own rows, free of the slack that cuts leave."""
    if answer.exact or answer.point is None or all(x.integer for x in model.variables):
        return answer
    variables = tuple(
        x._replace(lower=Fraction(value), upper=Fraction(value)) if x.integer else x
        for x, value in zip(model.variables, answer.point, strict=True)
    )
    with suppress(ProofError):  # the point in hand has passed its check
        rest = solve_within(
            replace(model, variables=variables), limits, answer.iterations, arithmetic
        )
        answer = answer._replace(iterations=rest.iterations)
        if rest.point is not None and is_solution(model, point := [*map(float, rest.point)]):
            return answer._replace(point=point)
    return answer


def restricted(model: Model, bounds: Bounds) -> Model:
    variables = list(model.variables)
    for j, is_upper, value in bounds:
        x = variables[j]
        if is_upper and (x.upper is None or value < x.upper):
            variables[j] = x._replace(upper=Fraction(value))
        elif not is_upper and (x.lower is None or value > x.lower):
            variables[j] = x._replace(lower=Fraction(value))
    return replace(model, variables=tuple(variables))
