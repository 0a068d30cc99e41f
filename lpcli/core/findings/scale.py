"""Scales a direction, or a set of multipliers, to the least whole numbers."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm


def whole_numbers(vector: Sequence[Fraction]) -> list[int]:
    """The least positive multiple of the vector that has no fractions."""
    common = lcm(*(a.denominator for a in vector))
    return reduced([a.numerator * (common // a.denominator) for a in vector])


def reduced(vector: list[int]) -> list[int]:
    divisor = gcd(*vector)
    return [a // divisor for a in vector] if divisor > 1 else vector


def plain(vector: Sequence[Fraction]) -> list[Fraction]:
    return list(map(Fraction, whole_numbers(vector)))
