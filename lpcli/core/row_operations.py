"""The two row operations of a pivot. A small solve's time goes here, so they are compiled."""

from collections.abc import Sequence
from fractions import Fraction

import cython

if not cython.compiled:
    from lpcli.core.fraction_slots import denominator_of, numerator_of, reduced_fraction


def divided(row: Sequence[Fraction], pivot: Fraction) -> list[Fraction]:
    """`row / pivot`"""
    p, q = denominator_of(pivot), numerator_of(pivot)
    if q < 0:
        p, q = -p, -q
    return [
        reduced_fraction(numerator_of(a) * p, denominator_of(a) * q) if numerator_of(a) else a
        for a in row
    ]


def minus(row: Sequence[Fraction], factor: Fraction, other: Sequence[Fraction]) -> list[Fraction]:
    """`row − factor·other`, with each entry reduced only once."""
    p, q = numerator_of(factor), denominator_of(factor)
    result = list(row)
    for j, entry in enumerate(other):
        if c := numerator_of(entry):
            a, b, d = numerator_of(row[j]), denominator_of(row[j]), denominator_of(entry)
            result[j] = reduced_fraction(a * q * d - b * p * c, b * q * d)
    return result
