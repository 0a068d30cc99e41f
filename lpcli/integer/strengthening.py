"""A relaxation that lies closer to the integer points, for the search in floating point."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from lpcli.core.answer import Limits
from lpcli.integer.cuts import with_cuts
from lpcli.integer.propagation import HUGE, Propagator
from lpcli.model import ZERO, Model, Row
from lpcli.sparse.convert import problem_of
from lpcli.sparse.problem import Problem

Interval = tuple[Fraction | None, Fraction | None]


def strengthened(
    model: Model, propagator: Propagator, limits: Limits, spent: int
) -> tuple[Problem, int]:
    """The same integer points with no constant in the objective, and the iterations `spent`.

    The bounds of the integer variables must be whole.
    """
    ranges = [_range(model, propagator, j) for j in range(len(model.variables))]
    rows = tuple(_with_least_coefficients(model, row, ranges) for row in model.rows)
    problem = problem_of(replace(model, rows=rows, constant=ZERO))
    return with_cuts(problem, np.array([x.integer for x in model.variables]), limits, spent)


def _range(model: Model, propagator: Propagator, j: int) -> Interval:
    x, (least, most) = model.variables[j], propagator.range_at_root(j)
    if x.integer:
        return x.lower, x.upper
    lower = (
        Fraction(least)
        if abs(least) < HUGE and (x.lower is None or least > float(x.lower))
        else x.lower
    )
    upper = (
        Fraction(most)
        if abs(most) < HUGE and (x.upper is None or most < float(x.upper))
        else x.upper
    )
    return lower, upper


def _with_least_coefficients(model: Model, row: Row, ranges: list[Interval]) -> Row:
    """Where one step of an integer variable makes a row idle, a smaller coefficient does too.

    With x at most 40 for other reasons, `x ≤ 1000000 y` becomes `x ≤ 40 y`.
    """
    limit = row.upper if row.lower is None else row.lower
    if limit is None or row.relation not in ("<=", ">="):
        return row
    sign = 1 if row.lower is None else -1
    worst = {}
    for j, a in row.terms.items():
        if (value := ranges[j][(a > 0) == (sign > 0)]) is None:
            return row
        worst[j] = value
    excess = sign * (sum(a * worst[j] for j, a in row.terms.items() if worst[j]) - limit)
    if excess <= 0:
        return row
    # A tiny coefficient would do the engine more harm than good.
    continuous = [a * worst[j] for j, a in row.terms.items() if not model.variables[j].integer]
    smallest = min(map(abs, row.terms.values()), default=ZERO)
    least = max(excess, sum(map(abs, continuous), smallest) / 1000)
    terms = dict(row.terms)
    for j, a in row.terms.items():
        if model.variables[j].integer and least < abs(a):
            terms[j] = least if a > 0 else -least
            limit += (terms[j] - a) * worst[j]
    return Row(row.name, terms, None, limit) if sign > 0 else Row(row.name, terms, limit, None)
