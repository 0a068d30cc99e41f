"""The best solution so far, and which bounds it rules out."""

import math
from fractions import Fraction

from lpcli.core.answer import Number, Vector
from lpcli.integer.divisibility import spacing
from lpcli.model import Model

# Where a floating-point search cannot tell steps in the objective, two objectives count as equal
# if they differ by less than both of these shares: of their size, and of the least cost or 1.
TIE_OF_OBJECTIVE, TIE_OF_COST = Fraction(1, 10**10), Fraction(1, 10**4)
MARGIN = Fraction(1, 10**6)  # of the objective: keeps a cutoff clear of the next better value


class Incumbent:
    """A node is worth solving only while its bound is at most `cutoff`, and below `objective`.

    The point and its objective are exact in either arithmetic.
    """

    def __init__(self, model: Model, exact: bool) -> None:
        self.point: Vector | None = None
        self.objective: Number = math.inf
        self.cutoff: Number = math.inf
        self.exact, self.constant = exact, model.constant
        self.step, self.offset = spacing(model, model.objective)
        self.unit = min([Fraction(1), *map(abs, model.objective.values())])

    def offer(self, point: Vector, objective: Number) -> bool:
        """Take the point if it is better."""
        if objective >= self.objective:
            return False
        self.point, self.objective, self.cutoff = point, objective, self.cutoff_for(objective)
        return True

    def cutoff_for(self, objective: Number) -> Number:
        """The highest bound that leaves room for a better solution than one of this objective."""
        value = Fraction(objective)
        return value - self.step if self.exact else self._float_cutoff(value)

    def _float_cutoff(self, value: Fraction) -> float:
        size = max(self.unit, min(abs(value), abs(value + self.constant)))
        if self.step:
            cutoff = value - self.step + min(self.step / 2, MARGIN * size)
        else:
            cutoff = value - min(TIE_OF_OBJECTIVE * size, TIE_OF_COST * self.unit)
        return math.nextafter(float(cutoff), math.inf)

    def rules_out(self, bound: Number) -> bool:
        return bound > self.cutoff or bound >= self.objective

    def next_possible(self, bound: Number) -> Fraction:
        """The least objective that an integer point can have, from `bound` on."""
        least = Fraction(bound)
        return least + (self.offset - least) % self.step if self.step else least

    def to_floats(self) -> None:
        """An OverflowError leaves it as it was."""
        if self.point is not None:
            self.cutoff = self._float_cutoff(Fraction(self.objective))
        self.exact = False
