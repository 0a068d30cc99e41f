"""By how much a sum of rows, weighted by Farkas's multipliers, cannot be met."""

from fractions import Fraction
from typing import NamedTuple

from lpcli.core.answer import Vector
from lpcli.model import ONE, ZERO, Model
from lpcli.proof import sums


class Contradiction(NamedTuple):
    """`shortfall` is the least left side less the greatest right side.

    `size` is that of the numbers in it, where a row's limit counts for at least 1.
    """

    shortfall: Fraction
    size: Fraction


def contradiction_of(model: Model, multipliers: Vector) -> Contradiction:
    """The multipliers have passed their check, so a limit that is missing counts for nothing."""
    shortfall = size = ZERO
    for row, multiplier in zip(model.rows, multipliers, strict=True):
        if multiplier:
            y, limit = Fraction(multiplier), (row.upper if multiplier > 0 else row.lower) or ZERO
            shortfall, size = shortfall - y * limit, size + abs(y) * max(ONE, abs(limit))
    negated = sums.less_rows({}, model.rows, sums.CommonVector(multipliers), len(model.variables))
    for j, x in enumerate(model.variables):
        if x.lower or x.upper:
            a = -negated.fraction(negated.ratio(j))
            least = a * ((x.lower if a > 0 else x.upper) or ZERO)
            shortfall, size = shortfall + least, size + abs(least)
    return Contradiction(shortfall, size)
