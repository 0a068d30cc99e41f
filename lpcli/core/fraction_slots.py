"""The only module that touches the private slots of `Fraction`.

Its properties and its constructor are written in Python, and take several times as long.
"""

from fractions import Fraction
from math import gcd
from typing import Any

new_object = object.__new__


def numerator_of(fraction: Any) -> Any:
    return fraction._numerator


def denominator_of(fraction: Any) -> Any:
    return fraction._denominator


def nearest_float(number: Any) -> float:
    """`float(number)`, for a number of any type."""
    try:
        return float(number._numerator / number._denominator)
    except AttributeError:
        return float(number)


def coprime_fraction(numerator: int, denominator: int) -> Fraction:
    """`Fraction(numerator, denominator)`, for coprime ints with a positive denominator."""
    fraction = new_object(Fraction)
    fraction._numerator, fraction._denominator = numerator, denominator  # type: ignore[attr-defined]
    return fraction


def reduced_fraction(numerator: int, denominator: int) -> Fraction:
    """`Fraction(numerator, denominator)`, for ints with a positive denominator."""
    if denominator != 1 and (common := gcd(numerator, denominator)) != 1:
        return coprime_fraction(numerator // common, denominator // common)
    return coprime_fraction(numerator, denominator)
