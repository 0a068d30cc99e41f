"""Exact sums of products, for fractions that may have thousands of digits.

Adding Fractions takes a gcd for every term. Here a sum takes one, and GMP does the long ones.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from lpcli.core.answer import Vector
from lpcli.errors import ProofError
from lpcli.model import ZERO, Terms

LONG_BITS = 3000  # from here on, GMP makes up for the time it takes to import
FEW_TERMS = 64


class _GmpFraction(Fraction):
    """Made from an `mpq`, which is in lowest terms. A Fraction copied from it holds Python ints."""

    @property
    def numerator(self) -> int:
        return int(super().numerator)

    @property
    def denominator(self) -> int:
        return int(super().denominator)


def values_at(expressions: Sequence[Terms], x: Vector) -> list[Fraction]:
    """The value of each linear expression at the point x."""
    # One float would silently turn every sum it touches into floating point.
    if not all(isinstance(value, Fraction) for value in x):
        raise ProofError("an exact certificate holds a number that is not a fraction")
    parts: dict[int, Any] = {j: value.as_integer_ratio() for j, value in enumerate(x) if value}
    integers: Any = math
    if any(denominator.bit_length() > LONG_BITS for _, denominator in parts.values()):
        import gmpy2

        integers, parts = gmpy2, {j: (gmpy2.mpz(p), gmpy2.mpz(q)) for j, (p, q) in parts.items()}

    def added(pairs: list[tuple[int, int]]) -> tuple[int, int]:
        """The sum of some (numerator, denominator), not in lowest terms."""
        if len(pairs) > FEW_TERMS:  # by halves, as unrelated denominators have a long multiple
            middle = len(pairs) // 2
            pairs = [added(pairs[:middle]), added(pairs[middle:])]
        common = integers.lcm(*{q for _, q in pairs})
        return sum([p * (common // q) for p, q in pairs]), common

    def value(terms: Terms) -> Fraction:
        products = [
            (a.numerator * parts[j][0], a.denominator * parts[j][1])
            for j, a in terms.items()
            if j in parts
        ]
        if not products:
            return ZERO
        total, common = added(products)
        if integers is math:
            return Fraction(total, common)
        return Fraction(_GmpFraction(integers.mpq(total, common)))  # Python's gcd is quadratic

    return [value(terms) for terms in expressions]
