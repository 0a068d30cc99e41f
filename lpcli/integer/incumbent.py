"""The best solution so far, and which bounds it rules out."""

import math
from fractions import Fraction

from lpcli.core.answer import Number, Vector
from lpcli.integer.divisibility import spacing
from lpcli.model import Model

TIE = 1e-10  # in floating point, objectives that differ by this share are equal
ERROR = 1e-6  # and the objective of a relaxation is taken to be wrong by less than this share


class Incumbent:
    """A node is worth solving only while its bound is at most `cutoff`, and below `objective`."""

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
        self.point, self.objective = point, objective
        if self.exact:
            self.cutoff = objective - self.step
        else:
            size = min(math.fabs(objective), math.fabs(objective + self.constant))
            tie = TIE * max(float(self.unit), size)
            self.cutoff = objective - max(self.step - self._error(objective), tie)
        return True

    def rules_out(self, bound: Number) -> bool:
        return bound > self.cutoff or bound >= self.objective

    def next_possible(self, bound: Number) -> Number:
        """The least objective that an integer point can have, from `bound` on."""
        if not self.step:
            return bound
        least = bound if self.exact else Fraction(bound - self._error(bound))
        possible = least + (self.offset - least) % self.step
        return possible if self.exact else float(possible)

    def to_floats(self) -> None:
        point, objective = [float(value) for value in self.point or ()], float(self.objective)
        self.exact, self.objective = False, math.inf
        self.offer(point, objective)  # with no solution yet it is refused

    def _error(self, objective: Number) -> float:
        step = float(self.step)
        return min(step / 2, ERROR * max(step, math.fabs(objective)))
