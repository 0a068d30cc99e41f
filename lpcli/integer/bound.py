"""A bound on an integer variable, which a node may hold by the thousand."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from lpcli.model import Model

HUGE = 1e100  # no product of two smaller numbers overflows


class Bound:
    """`x ≤ value` if `is_upper`, else `x ≥ value`.

    In a double it is `±x ≥ least`, where `side` is 2j for x, and 2j + 1 for −x.
    """

    def __init__(self, variable: int, is_upper: bool, value: int) -> None:
        self.variable, self.is_upper, self.value = variable, is_upper, value
        self.side, self.least = 2 * variable + is_upper, clamped(-value if is_upper else value)

    def __iter__(self) -> Iterator[int]:
        return iter((self.variable, self.is_upper, self.value))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Bound) and tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return f"Bound{tuple(self)}"


Bounds = tuple[Bound, ...]


def clamped(number: Fraction | int) -> float:
    """The nearest double within ±HUGE."""
    try:
        return min(max(float(number), -HUGE), HUGE)
    except OverflowError:
        return HUGE if number > 0 else -HUGE


def restricted(model: Model, bounds: Bounds) -> Model:
    variables = list(model.variables)
    for j, is_upper, value in bounds:
        x = variables[j]
        if is_upper and (x.upper is None or value < x.upper):
            variables[j] = x._replace(upper=Fraction(value))
        elif not is_upper and (x.lower is None or value > x.lower):
            variables[j] = x._replace(lower=Fraction(value))
    return replace(model, variables=tuple(variables))
