"""The best solution so far, and which bounds it rules out."""

import math
from fractions import Fraction

from lpcli.core.answer import Number, Vector
from lpcli.integer.divisibility import fixed_values, spacing
from lpcli.model import Model

# Where a floating-point search cannot tell steps in the objective, two objectives count as equal
# if they differ by less than both of these shares: of their size, and of a small cost or 1.
TIE_OF_OBJECTIVE, TIE_OF_COST = Fraction(1, 10**9), Fraction(1, 10**3)
MARGIN = Fraction(1, 10**6)  # of the objective: keeps a cutoff clear of the next better value


class Incumbent:
    """A node is worth solving only while its bound is at most `cutoff`, and below `objective`.

    The point and its objective are exact in either arithmetic. An `objective` that is known from
    an earlier search comes with no point.
    """

    def __init__(self, model: Model, exact: bool, objective: Number = math.inf) -> None:
        self.exact, self.constant = exact, model.constant
        self.step, self.offset = spacing(model, model.objective, fixed_values(model))
        costs = sorted(set(map(abs, model.objective.values())))
        self.unit = min([Fraction(1), *costs[len(costs) // 4 :][:1]])
        self.point: Vector | None = None
        self.objective = objective
        self.cutoff = math.inf if objective == math.inf else self.cutoff_for(objective)

    def offer(self, point: Vector, objective: Number) -> bool:
        """Take the point if it is better."""
        if objective >= self.objective:
            return False
        self.point, self.objective, self.cutoff = point, objective, self.cutoff_for(objective)
        return True

    def cutoff_for(self, objective: Number) -> Number:
        """The highest bound that leaves room for a better solution than one of this objective."""
        value = Fraction(objective)
        better = self.next_possible(value) - self.step
        if self.exact:
            return better
        size = max(self.unit, min(abs(value), abs(value + self.constant)))
        if self.step:
            cutoff = better + min((value - better) / 2, MARGIN * size)
        else:
            cutoff = value - min(TIE_OF_OBJECTIVE * size, TIE_OF_COST * self.unit)
        return math.nextafter(float(cutoff), math.inf)

    def rules_out(self, bound: Number) -> bool:
        # Only an exact bound can tie with the objective.
        return bound > self.cutoff or (not isinstance(bound, float) and bound >= self.objective)

    def next_possible(self, bound: Number) -> Fraction:
        """The least objective that an integer point can have, from `bound` on."""
        least = Fraction(bound)
        return least + (self.offset - least) % self.step if self.step else least
