"""Vectors of rationals and equations with integer coefficients.

A gcd of long numbers costs far more than a sum, and the entries of a solution share most of
their denominator. So entries are kept as a numerator and a denominator, not in lowest terms.
"""

from fractions import Fraction
from math import gcd as int_gcd
from typing import Any

import cython

from lpcli.model import ZERO
from lpcli.sparse.exact.work import YIELD_EVERY, Counted

if not cython.compiled:
    from lpcli.core.fraction_slots import coprime_fraction, denominator_of, numerator_of

# A Python int, or a gmpy2.mpz once it is long.
Integer = Any
# A numerator and a positive denominator.
Ratio = tuple[Integer, Integer]
# The row, the column and the value of an entry.
Nonzero = tuple[int, int, Integer]
# Numerators, and their common denominator.
RatioVector = tuple[list[Integer], Integer]

# Below this size a gcd is cheap enough to keep a value in lowest terms.
SHORT = 1 << 120
# From this length on, GMP's speed makes up for the time it takes to import.
LONG_BITS = 3000
LONG = 1 << LONG_BITS
MINUS_LONG = -LONG


def gmp_if_long(number: Integer) -> Integer:
    """The same number, handed to GMP if it is long. All that is computed from it stays there."""
    if type(number) is int and not MINUS_LONG < number < LONG:
        import gmpy2

        return gmpy2.mpz(number)
    return number


def gcd(a: Integer, b: Integer) -> Integer:
    """Of Python's integers or GMP's."""
    if type(a) is int and type(b) is int:
        return int_gcd(a, b)
    import gmpy2

    return gmpy2.gcd(a, b)


def lcm(a: Integer, b: Integer) -> Integer:
    """Of two positive integers, Python's or GMP's."""
    return a if a == b or b == 1 else a * (b // gcd(a, b))


def fraction_of(numerator: Integer, denominator: Integer) -> Fraction:
    """The Fraction of a Ratio. GMP takes the gcd of long numbers, as Python's is quadratic."""
    if denominator != 1:
        divisor = gcd(numerator, denominator)
        if divisor != 1:
            numerator, denominator = numerator // divisor, denominator // divisor
    return coprime_fraction(int(numerator), int(denominator))


class Equation:
    """`Σ coefficients[k] · z[columns[k]] = 0`, in integers."""

    def __init__(self, columns: list[int], coefficients: list[Integer]) -> None:
        self.columns = columns
        self.coefficients = coefficients

    def coefficient(self, j: int) -> Integer:
        """That of variable j, or zero."""
        for k in range(len(self.columns) - 1, -1, -1):
            column = self.columns[k]
            if column == j:
                return self.coefficients[k]
        return 0


def equation_of(columns: list[int], fractions: list[Any]) -> Equation:
    """`Σ fractions[k] · z[columns[k]] = 0`, scaled to integers. It takes over both lists."""
    scale: Integer = 1
    last: Integer = 1
    for fraction in fractions:
        denominator = denominator_of(fraction)
        if denominator is not last and scale % denominator:
            scale *= denominator // int_gcd(scale, denominator)
        last = denominator
    whole = scale == 1
    for k in range(len(fractions)):
        numerator = numerator_of(fractions[k])
        fractions[k] = numerator if whole else numerator * (scale // denominator_of(fractions[k]))
    return Equation(columns, fractions)


class Rationals:
    """A vector of rationals, all zero at first."""

    def __init__(self, size: int) -> None:
        self.numerators: list[Integer] = [0] * size
        self.denominators: list[Integer] = [1] * size

    def put(self, j: int, fraction: Any) -> None:
        """Sets entry j to a Fraction's value."""
        self.numerators[j] = numerator_of(fraction)
        self.denominators[j] = denominator_of(fraction)

    def negate(self) -> None:
        """Changes the sign of every entry."""
        self.numerators = [-numerator if numerator else 0 for numerator in self.numerators]

    @cython.locals(j=cython.Py_ssize_t, bits=cython.longlong, work=cython.longlong)
    def fractions(self, start: int, stop: int) -> Counted[list[Fraction]]:
        """The entries from `start` up to `stop`, in lowest terms."""
        fractions = [ZERO] * (stop - start)
        whole: dict[Integer, Fraction] = {}  # equal values as one object are quicker to check
        work = 0
        for j in range(start, stop):
            numerator = self.numerators[j]
            if not numerator:
                continue
            if self.denominators[j] == 1:
                if numerator not in whole:
                    whole[numerator] = fraction_of(numerator, 1)
                fractions[j - start] = whole[numerator]
            else:
                fractions[j - start] = fraction_of(numerator, self.denominators[j])
                bits = self.denominators[j].bit_length()
                work += bits * (4 + min(bits, LONG_BITS) // 400)
                if work > YIELD_EVERY:
                    yield work
                    work = 0
        yield work
        return fractions

    def excess(self, j: int, fraction: Any) -> Ratio:
        """Nonzero j minus a Fraction."""
        p, q = numerator_of(fraction), denominator_of(fraction)
        return self.numerators[j] * q - p * self.denominators[j], self.denominators[j] * q

    def compare(self, j: int, fraction: Any) -> int:
        """The sign of entry j minus a Fraction."""
        left, right = self.numerators[j], numerator_of(fraction)
        if right:
            left, right = left * denominator_of(fraction), right * self.denominators[j]
        return 1 if left > right else -1 if left < right else 0

    def dot(self, equation: Equation) -> Ratio:
        """The left side of an equation at this vector."""
        total: Integer = 0
        common: Integer = 1
        for k in range(len(equation.columns)):
            j = equation.columns[k]
            if not self.numerators[j]:
                continue
            term, denominator = equation.coefficients[k] * self.numerators[j], self.denominators[j]
            if not total:
                total, common = term, denominator
            elif denominator == common:
                total += term
            elif denominator == 1:
                total += term * common
            elif common == 1:
                total, common = total * denominator + term, denominator
            else:
                shared = gcd(common, denominator)
                factor = denominator // shared
                total = total * factor + term * (common // shared)
                common *= factor
        return (total, common) if total else (0, 1)

    def subtract(self, equation: Equation, numerator: Integer, denominator: Integer) -> None:
        """Subtracts `numerator / denominator` times the coefficients of an equation."""
        # Neighbours often have the same denominator, so what is worked out for one is kept.
        last = common = denominator
        factor: Integer = 1
        multiple = numerator
        for k in range(len(equation.columns)):
            j = equation.columns[k]
            entry = self.numerators[j]
            if not entry:
                self.numerators[j] = -equation.coefficients[k] * numerator
                self.denominators[j] = denominator
                continue
            if self.denominators[j] != last:
                last = self.denominators[j]
                shared = 1 if last == 1 or denominator == 1 else gcd(last, denominator)
                factor, multiple = denominator // shared, numerator * (last // shared)
                common = last * factor
            if factor != 1:
                entry *= factor
            self.numerators[j] = entry - equation.coefficients[k] * multiple
            self.denominators[j] = common


def quotient(numerator: Integer, denominator: Integer, divisor: Integer) -> Ratio:
    """`numerator / denominator / divisor`, cancelled as far as that is cheap."""
    if divisor < 0:
        numerator, divisor = -numerator, -divisor
    if divisor == 1 and denominator == 1:
        return numerator, denominator
    if denominator < SHORT:
        divisor, denominator = divisor * denominator, 1
    if divisor != 1:
        shared = gcd(numerator, divisor)
        if shared != 1:
            numerator, divisor = numerator // shared, divisor // shared
        denominator *= divisor
    return gmp_if_long(numerator), gmp_if_long(denominator)
