"""Exact sums of products, for fractions that may have thousands of digits.

Adding Fractions takes a gcd for every term. Here a vector is put over one denominator as far as it
goes, so that a sum is one of integers, and only a value that is kept is put in lowest terms.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd as int_gcd
from numbers import Rational
from typing import Any

from lpcli.model import ZERO, Row, Terms

# A Python int, or a gmpy2.mpz.
Integer = Any
# A numerator and a positive denominator, not always in lowest terms.
Ratio = tuple[Integer, Integer]

# GMP makes up for the time it takes to import on one denominator of LONG_BITS, or on many that
# pass SHORT_BITS by MANY_BITS in all.
SHORT_BITS, LONG_BITS, MANY_BITS = 256, 3000, 2_000_000
SLOTS = 1021
WORD_BITS = 60  # by how much a common denominator may exceed the longest one


class RatioCache:
    """`as_integer_ratio`, which is slow, for the many numbers of a model that are one object."""

    def __init__(self) -> None:
        self.numbers: list[Any] = [ZERO] * SLOTS
        self.ratios: list[Ratio] = [(0, 1)] * SLOTS

    def of(self, number: Any) -> Ratio:
        slot = id(number) // 16 % SLOTS
        if self.numbers[slot] is not number:
            self.ratios[slot] = number.as_integer_ratio()
            self.numbers[slot] = number
        return self.ratios[slot]

    def minus(self, ratio: Ratio, number: Fraction) -> Ratio:
        numerator, denominator = ratio
        p, q = self.of(number)
        if not p:
            return ratio
        if q == 1:
            return numerator - p * denominator, denominator
        return numerator * q - p * denominator, denominator * q


class CommonVector:
    """Entry j is `numerators[j] / denominators[j]`, with one denominator for as many as suit it."""

    def __init__(self, values: Sequence[Fraction | float]) -> None:
        self.numerators: list[Integer] = [0] * len(values)
        self.denominators: list[Integer] = [1] * len(values)
        positions: dict[int, list[int]] = {}  # of the non-zeros, by their denominator
        ratios = RatioCache()
        for j, value in enumerate(values):
            numerator, denominator = ratios.of(value)
            if numerator:
                self.numerators[j] = numerator
                positions.setdefault(denominator, []).append(j)

        self.longest = max(positions, default=1).bit_length()
        excess = sum([(q.bit_length() - SHORT_BITS) * len(at) for q, at in positions.items()])
        self.gcd: Any = int_gcd
        integer: Any = int
        if self.longest > LONG_BITS or excess > MANY_BITS:
            import gmpy2

            self.gcd, integer = gmpy2.gcd, gmpy2.mpz

        # The denominators of a solution are mostly large parts of one determinant.
        common, sharing = integer(1), []
        for denominator in sorted(positions, reverse=True):
            own = integer(denominator) if denominator.bit_length() > SHORT_BITS else denominator
            multiple = common * (own // self.gcd(common, own)) if common % own else common
            if multiple.bit_length() <= WORD_BITS + min(self.longest, 2 * own.bit_length()):
                common = multiple
                sharing.append((own, positions[denominator]))
            else:
                for j in positions[denominator]:
                    self.denominators[j] = own
        for own, entries in sharing:
            factor = common // own
            for j in entries:
                self.numerators[j], self.denominators[j] = self.numerators[j] * factor, common


class Sums:
    """Sums of multiples of the entries of x, all zero at first.

    Sum k is `totals[k] / (scales[k] · denominators[k])`, plus the ratios in `parts[k]`. The scale
    comes from the coefficients, and the denominator from x.
    """

    def __init__(self, size: int, x: CommonVector) -> None:
        self.x = x
        self.totals: list[Integer] = [0] * size
        self.scales: list[int] = [1] * size
        self.denominators: list[Integer] = [1] * size
        self.parts: dict[int, list[Ratio]] = {}
        self.coefficients = RatioCache()
        self.known: dict[Ratio, Fraction] = {}  # since a Fraction is slow to make, too

    def add(self, k: int, coefficient: Fraction, value: Integer, denominator: Integer) -> None:
        """Adds `coefficient · value / denominator` to sum k."""
        p, q = self.coefficients.of(coefficient)
        total, scale, common = self.totals[k], self.scales[k], self.denominators[k]
        if not total:
            self.totals[k], self.scales[k], self.denominators[k] = p * value, q, denominator
            return
        if q == 1:
            if scale != 1:
                p *= scale
        elif q != scale:
            if scale % q:
                factor = q // int_gcd(scale, q)
                self.scales[k] = scale = scale * factor
                total *= factor
            p *= scale // q
        if denominator is common:
            self.totals[k] = total + p * value
        elif common == 1:
            self.totals[k], self.denominators[k] = total * denominator + p * value, denominator
        elif denominator == 1:
            self.totals[k] = total + p * value * common
        elif common.bit_length() > 2 * self.x.longest + SHORT_BITS:
            # Unrelated denominators have a long multiple, so such a sum is taken in parts.
            self.parts.setdefault(k, []).append((total, scale * common))
            self.totals[k], self.denominators[k] = p * value, denominator
        else:
            self.totals[k], self.denominators[k] = self.plus(total, common, p * value, denominator)

    def plus(self, p: Integer, q: Integer, r: Integer, s: Integer) -> Ratio:
        """`p / q + r / s`"""
        shared = int_gcd(q, s) if type(q) is int and type(s) is int else self.x.gcd(q, s)
        if shared == s:
            return p + r * (q // s), q
        factor = s // shared
        return p * factor + r * (q // shared), q * factor

    def ratio(self, k: int) -> Ratio:
        total = self.totals[k]
        last = (total, self.scales[k] * self.denominators[k]) if total else (0, 1)
        return self.added([last, *self.parts[k]]) if self.parts and k in self.parts else last

    def added(self, ratios: list[Ratio]) -> Ratio:
        """The sum, by halves."""
        if len(ratios) == 1:
            return ratios[0]
        middle = len(ratios) // 2
        (p, q), (r, s) = self.added(ratios[:middle]), self.added(ratios[middle:])
        return self.plus(p, q, r, s)

    def fraction(self, ratio: Ratio) -> Fraction:
        """The Fraction of a ratio. Its parts are Python ints."""
        numerator, denominator = ratio
        if not numerator:
            return ZERO
        if type(numerator) is not int or type(denominator) is not int:
            shared = self.x.gcd(numerator, denominator)  # GMP's, which is far faster than Python's
            return Fraction(_LowestTerms(numerator // shared, denominator // shared))  # type: ignore[call-overload,no-any-return]
        fraction = self.known.get(ratio)
        if fraction is None:
            fraction = Fraction(numerator) if denominator == 1 else Fraction(numerator, denominator)
            self.known[ratio] = fraction
        return fraction


class _LowestTerms:
    """A Fraction made from a Rational takes its parts as they are, with no second gcd."""

    def __init__(self, numerator: Integer, denominator: Integer) -> None:
        self.numerator, self.denominator = int(numerator), int(denominator)


Rational.register(_LowestTerms)


def values_at(expressions: Sequence[Terms], x: CommonVector) -> Sums:
    """The value of each linear expression at the point x."""
    sums = Sums(len(expressions), x)
    for k, terms in enumerate(expressions):
        for j, coefficient in terms.items():
            if value := x.numerators[j]:
                sums.add(k, coefficient, value, x.denominators[j])
    return sums


def less_rows(terms: Terms, rows: Sequence[Row], y: CommonVector, size: int) -> Sums:
    """The `size` coefficients of `terms − Σ y_i · row_i`."""
    sums = Sums(size, y)
    for j, coefficient in terms.items():
        sums.totals[j], sums.scales[j] = sums.coefficients.of(coefficient)
    for i, row in enumerate(rows):
        if weight := -y.numerators[i]:
            for j, coefficient in row.terms.items():
                sums.add(j, coefficient, weight, y.denominators[i])
    return sums


def nearest_floats(numbers: Iterable[Any], missing: float) -> list[float]:
    """The nearest doubles, with `missing` for None. Raises OverflowError if there is none."""
    ratios, floats = RatioCache(), []
    for number in numbers:
        if type(number) is Fraction:
            numerator, denominator = ratios.of(number)
            floats.append(numerator / denominator)
        else:
            floats.append(missing if number is None else number)
    return floats
