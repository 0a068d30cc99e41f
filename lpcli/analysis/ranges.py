"""From the two ratio tests to the ranges that textbooks print, in either arithmetic."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from lpcli.core.answer import Vector
from lpcli.core.findings import Range, Sensitivity
from lpcli.model import ZERO, Model


class Leeway(NamedTuple):
    """How far something may fall, and how far it may rise. None is without end."""

    fall: Any
    rise: Any


class Leeways(NamedTuple):
    """Of each cost, and of the limit of each non-basic row, by position."""

    activities: Vector
    costs: Sequence[Leeway]
    limits: Mapping[int, Leeway]
    exact: bool
    degenerate: bool
    tied: bool


def ranges_from(model: Model, leeways: Leeways) -> Sensitivity:
    def number(value: Fraction | None) -> Any:
        return value if leeways.exact or value is None else float(value)

    costs = {
        x.name: _around(number(model.objective.get(j, ZERO)), leeway)
        for j, (x, leeway) in enumerate(zip(model.variables, leeways.costs, strict=True))
    }
    rhs = {}
    for i, (row, activity) in enumerate(zip(model.rows, leeways.activities, strict=True)):
        limits = number(row.lower), number(row.upper)
        rhs[row.name] = _rhs_range(limits, activity, leeways.limits.get(i))
    return Sensitivity(costs, rhs, leeways.exact, leeways.degenerate, leeways.tied)


def _rhs_range(limits: tuple[Any, Any], activity: Any, leeway: Leeway | None) -> Range:
    """Of a row with two limits, the nearer one moves, and it may not pass the other."""
    lower, upper = limits
    if lower is None and upper is None:
        return Range(None, None, None)
    if lower == upper:
        return _around(upper, leeway or Leeway(0, 0))
    if lower is None or (upper is not None and upper - activity <= activity - lower):
        if leeway is None:
            return Range(upper, min(activity, upper), None)
        value, low, high = _around(upper, leeway)
        return Range(
            value, max((end for end in (low, lower) if end is not None), default=None), high
        )
    if leeway is None:
        return Range(lower, None, max(activity, lower))
    value, low, high = _around(lower, leeway)
    return Range(value, low, min((end for end in (high, upper) if end is not None), default=None))


def _around(value: Any, leeway: Leeway) -> Range:
    low = None if leeway.fall is None else _sum(value, -leeway.fall)
    return Range(value, low, None if leeway.rise is None else _sum(value, leeway.rise))


def _sum(a: Any, b: Any) -> Any:
    """In floating point, what is left of two numbers that cancel is only rounding error."""
    total = a + b
    return 0.0 if isinstance(total, float) and abs(total) <= 1e-12 * abs(a) else total
