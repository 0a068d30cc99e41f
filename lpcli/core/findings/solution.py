"""A point that another solver wrote, and what `lpsolve check --solution` makes of it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from lpcli.core.answer import Number, Status
from lpcli.model import Model

# "within digits": some point that would be printed the same has the property, but this one has not.
Holds = Literal["as written", "within digits", "no", "unknown"]


class PrintedPoint(NamedTuple):
    """By position. Printing may have moved each value by up to its `radius`."""

    values: Sequence[Fraction]
    radii: Sequence[Fraction]
    absent: int = 0  # variables that the file leaves out, which are zero


class Violation(NamedTuple):
    amount: Fraction
    name: str
    kind: Literal["row", "bound", "integrality"]


class SolutionCheck(NamedTuple):
    """`status` and `optimum` are from our own solve. At a limit, that is its best value so far."""

    model: Model
    point: PrintedPoint
    objective: Fraction
    feasible: Holds
    optimal: Holds
    violations: Sequence[Violation]  # the largest first
    status: Status
    optimum: Number | None

    @property
    def shortfall(self) -> Fraction | None:
        """By how much the objective is worse than the optimum; negative if it is better."""
        if self.optimum is None:
            return None
        difference = self.objective - Fraction(self.optimum)
        return difference if self.model.sense == "min" else -difference
