"""Smaller coefficients that keep the integer points, and bring the relaxation closer to them."""

from dataclasses import replace
from fractions import Fraction

from lpcli.integer.propagation import Propagator
from lpcli.model import ZERO, Model, Row

Interval = tuple[Fraction | None, Fraction | None]


def strengthened(model: Model, propagator: Propagator) -> Model:
    """The same integer points. The bounds of the integer variables must be whole."""
    ranges = [
        (x.lower, x.upper) if x.integer else propagator.range_at_root(j)
        for j, x in enumerate(model.variables)
    ]
    rows = tuple(_with_least_coefficients(model, row, ranges) for row in model.rows)
    return replace(model, rows=rows)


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
