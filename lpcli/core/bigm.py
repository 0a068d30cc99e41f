"""Numbers `a + b·M`, where the symbol M compares as larger than any number."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import total_ordering

from lpcli.model import ONE, ZERO


@total_ordering
class BigM:
    """`constant + factor·M`. The factor is never zero: arithmetic then gives a plain Fraction.

    With another `symbol` it is a linear function of a parameter. That is only calculated with,
    since the order is still that for a large value.
    """

    __slots__ = ("constant", "factor", "symbol")

    def __init__(self, constant: Fraction, factor: Fraction, symbol: str = "M") -> None:
        self.constant = constant
        self.factor = factor
        self.symbol = symbol

    def __add__(self, other: Value) -> Value:
        return with_symbol(
            self.constant + constant_part(other), self.factor + m_part(other), self.symbol
        )

    __radd__ = __add__

    def __neg__(self) -> BigM:
        return BigM(-self.constant, -self.factor, self.symbol)

    def __sub__(self, other: Value) -> Value:
        return self + -other

    def __rsub__(self, other: Value) -> Value:
        return -self + other

    def __mul__(self, other: Value) -> Value:
        if isinstance(other, BigM):
            # M stands in the costs or in the right-hand sides, never in both.
            return NotImplemented
        return with_symbol(self.constant * other, self.factor * other, self.symbol)

    __rmul__ = __mul__

    def __truediv__(self, other: Fraction) -> BigM:
        return BigM(self.constant / other, self.factor / other, self.symbol)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, BigM):
            return False
        return (self.factor, self.constant) == (other.factor, other.constant)

    def __lt__(self, other: Value | int) -> bool:
        if isinstance(other, BigM):
            return (self.factor, self.constant) < (other.factor, other.constant)
        return self.factor < 0

    def __hash__(self) -> int:
        return hash((self.factor, self.constant))

    def __repr__(self) -> str:
        return f"BigM({self.constant!r}, {self.factor!r})"


Value = Fraction | BigM

M = BigM(ZERO, ONE)


def with_symbol(constant: Fraction, factor: Fraction, symbol: str) -> Value:
    return BigM(constant, factor, symbol) if factor else constant


def constant_part(value: Value) -> Fraction:
    return value.constant if isinstance(value, BigM) else value


def m_part(value: Value) -> Fraction:
    return value.factor if isinstance(value, BigM) else ZERO


def least_m(values: Iterable[Value]) -> Fraction:
    """The least M ≥ 0 from which on values that are non-negative symbolically really are."""
    return max([ZERO, *(-v.constant / v.factor for v in values if isinstance(v, BigM))])


def evaluated(values: Iterable[Value], m: Fraction) -> list[Fraction]:
    return [v.constant + v.factor * m if isinstance(v, BigM) else v for v in values]


def dot(left: Iterable[Value], right: Iterable[Value]) -> Value:
    total: Value = ZERO
    for a, b in zip(left, right, strict=True):
        if a and b:
            total += a * b
    return total
