"""The points that a method visited, in the user's own variables."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from lpcli.core.bigm import BigM, Value, evaluated
from lpcli.core.steps import Converted, PrimalUpdate, Step, TableauStep, VertexStep
from lpcli.model import ZERO

Point = tuple[Fraction, ...]
# From a point of the converted model to the same point of the user's.
ToUserPoint = Callable[[Sequence[Fraction]], Sequence[Fraction]]


class Path(NamedTuple):
    """`stops` are keyed by their number in the trace. `m` stands for M, if a point holds it."""

    stops: dict[int, Point]
    unit: str = "iteration"
    m: Fraction | None = None


def path_of(steps: Sequence[Step], undo: ToUserPoint) -> Path:
    converted = next((step for step in steps if isinstance(step, Converted)), None)
    if converted is None:
        return Path({})
    rounds = [step.dual.y for step in steps if isinstance(step, PrimalUpdate)]
    by_rounds = converted.form == "inequality" and converted.method == "primal-dual"
    symbolic = dict(enumerate(rounds, 1) if by_rounds else _by_iteration(steps))
    count, m = len(converted.model.variables), _large_enough(steps)

    def stops(m: Fraction) -> dict[int, Point]:
        return {k: tuple(undo(evaluated(x[:count], m))) for k, x in symbolic.items()}

    drawn = stops(m)
    return Path(drawn, "round" if by_rounds else "iteration", None if drawn == stops(m + 1) else m)


def _by_iteration(steps: Sequence[Step]) -> Iterator[tuple[int, Sequence[Value]]]:
    pivots = 0
    for step in steps:
        if isinstance(step, TableauStep):
            yield pivots, step.tableau.point()
            pivots += step.pivots
        elif isinstance(step, VertexStep):
            yield pivots, step.x
            pivots += step.dual.pivots


def _large_enough(steps: Sequence[Step]) -> Fraction:
    """A number at which every value with M has the sign that the method took it to have."""
    values: list[Value] = []
    for step in steps:
        inner = step.dual if isinstance(step, VertexStep) else step
        if isinstance(inner, TableauStep):
            values += [*inner.tableau.rhs, *inner.tableau.costs]
    roots = (-value.constant / value.factor for value in values if isinstance(value, BigM))
    return Fraction(math.floor(max([ZERO, *roots]) * Fraction(5, 4)) + 2)
