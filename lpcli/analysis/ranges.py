"""From the two ratio tests to the ranges that textbooks print, in either arithmetic."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from lpcli.core.answer import Vector
from lpcli.core.findings import Range, Sensitivity
from lpcli.model import ZERO, Model


class Allowable(NamedTuple):
    """The allowable decrease and increase of a number. None is no limit."""

    decrease: Any
    increase: Any


class Ranging(NamedTuple):
    """What is allowable for each cost, and for the limit of each non-basic row, by position."""

    activities: Vector
    costs: Sequence[Allowable]
    limits: Mapping[int, Allowable]
    exact: bool
    degenerate: bool
    tied: bool


def ranges_from(model: Model, ranging: Ranging) -> Sensitivity:
    def number(value: Fraction | None) -> Any:
        return value if ranging.exact or value is None else float(value)

    costs = {
        x.name: _around(number(model.objective.get(j, ZERO)), allowable)
        for j, (x, allowable) in enumerate(zip(model.variables, ranging.costs, strict=True))
    }
    rhs = {}
    for i, (row, activity) in enumerate(zip(model.rows, ranging.activities, strict=True)):
        limits = number(row.lower), number(row.upper)
        rhs[row.name] = _rhs_range(limits, activity, ranging.limits.get(i))
    return Sensitivity(costs, rhs, ranging.exact, ranging.degenerate, ranging.tied)


def _rhs_range(limits: tuple[Any, Any], activity: Any, allowable: Allowable | None) -> Range:
    """Of a row with two limits, the nearer one moves, and it may not pass the other."""
    lower, upper = limits
    if lower is None and upper is None:
        return Range(None, None, None)
    if lower == upper:
        return _around(upper, allowable or Allowable(0, 0))
    if lower is None or (upper is not None and upper - activity <= activity - lower):
        if allowable is None:
            return Range(upper, min(activity, upper), None)
        value, low, high = _around(upper, allowable)
        return Range(
            value, max((end for end in (low, lower) if end is not None), default=None), high
        )
    if allowable is None:
        return Range(lower, None, max(activity, lower))
    value, low, high = _around(lower, allowable)
    return Range(value, low, min((end for end in (high, upper) if end is not None), default=None))


def _around(value: Any, allowable: Allowable) -> Range:
    low = None if allowable.decrease is None else _sum(value, -allowable.decrease)
    return Range(
        value, low, None if allowable.increase is None else _sum(value, allowable.increase)
    )


def _sum(a: Any, b: Any) -> Any:
    """In floating point, what is left of two numbers that cancel is only rounding error."""
    total = a + b
    return 0.0 if isinstance(total, float) and abs(total) <= 1e-12 * abs(a) else total
