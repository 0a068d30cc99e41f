"""Numbers, from their spelling to exact fractions."""

import math
import sys
from fractions import Fraction

import cython

from lpcli.formats.limits import MAX_DIGITS
from lpcli.model import ONE, ZERO

if not cython.compiled:
    from lpcli.core.fraction_slots import (
        coprime_fraction,
        denominator_of,
        numerator_of,
        reduced_fraction,
    )

# A bound or a right-hand side. The only floats are the two infinities.
Limit = Fraction | float

MINUS_ONE = -ONE
INFINITIES = ("inf", "infinity")
INFINITE = 10**30  # in the tools' formats, a limit of this size is no limit
INFINITE_BOUND = 10**20  # and so is a bound of this size, in CPLEX LP and MPS
OUT_OF_RANGE = (
    "this number is out of range: its exponent is limited to that of a double "
    "(1e-323 to 1e308); rescale the model"
)
TOO_LONG = f"this number is over the limit of {MAX_DIGITS:,} digits; round it"

_REMEMBERED = 2**15  # spellings; in a file with more, most do not come again


class NumberError(ValueError):
    """A spelling is no number, or is beyond the limits. The reader adds the place."""


class Numbers(dict[str, Fraction]):
    """The value of each spelling, made once: the engines convert each distinct object once."""

    def __init__(self) -> None:
        super().__init__({"0": ZERO, "1": ONE, "+1": ONE, "-1": MINUS_ONE})
        self._limits: dict[str, Limit] = {}

    def __missing__(self, spelling: str) -> Fraction:
        value = _short_decimal(str(spelling))
        if value is None:
            value = self.convert(spelling)
        if len(self) < _REMEMBERED:
            self[spelling] = value
        return value

    @staticmethod
    def convert(spelling: str) -> Fraction:
        return exact(spelling)

    def limit(self, spelling: str) -> Limit:
        """A limit in a tool's format: infinite if it says so, or if it is large enough."""
        if (limit := self._limits.get(spelling)) is None:
            if spelling.lstrip("+-").lower() in INFINITIES:
                return -math.inf if spelling[0] == "-" else math.inf
            limit = self._limits[spelling] = as_limit(self[spelling])
        return limit


def exact(spelling: str) -> Fraction:
    """The exact value of a decimal, with or without an exponent."""
    if len(spelling) > MAX_DIGITS:
        raise NumberError(TOO_LONG)
    mantissa, _, exponent = spelling.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    try:
        size = abs(float(spelling.replace("_", "?")))  # checks the syntax and expands nothing
        digits = int(whole + decimals)
    except ValueError:
        raise NumberError(_not_a_number(spelling)) from None
    if not digits:
        return ZERO
    if not 0 < size < math.inf:
        if (whole + decimals).lstrip("+-").startswith("17976") and exponent.lstrip("+") == "308":
            # C programs write their infinity, the largest double, rounded up.
            return Fraction(sys.float_info.max if digits > 0 else -sys.float_info.max)
        raise NumberError(OUT_OF_RANGE)
    power = int(exponent or 0) - len(decimals)
    return reduced_fraction(digits * 10 ** max(power, 0), 10 ** max(-power, 0))


def _short_decimal(spelling: str) -> Fraction | None:
    """What `exact` gives, for most numbers: those with no exponent that fit a machine word."""
    digits, scale, count, has_point = 0, 1, 0, False
    for k in range(len(spelling)):
        character = spelling[k]
        if "0" <= character <= "9" and count < 18:
            digits, count = 10 * digits + ord(character) - ord("0"), count + 1
            scale *= 10 if has_point else 1
        elif character == "." and not has_point:
            has_point = True
        elif k > 0 or character not in "+-":
            return None
    if digits == 0:
        return ZERO if count else None
    while scale % 2 == 0 and digits % 2 == 0:
        digits, scale = digits // 2, scale // 2
    while scale % 5 == 0 and digits % 5 == 0:
        digits, scale = digits // 5, scale // 5
    return coprime_fraction(-digits if spelling[0] == "-" else digits, scale)


def as_limit(value: Limit) -> Limit:
    if isinstance(value, float) or not is_beyond(value, INFINITE):
        return value
    return math.inf if value > 0 else -math.inf


def is_beyond(value: Fraction, size: int) -> bool:
    top: int = abs(numerator_of(value))
    return top >= size and top >= size * denominator_of(value)


def within_limits(value: Fraction) -> Fraction:
    """Check a computed number: a chain of products or sums could otherwise grow without end."""
    top, bottom = numerator_of(value).bit_length(), denominator_of(value).bit_length()
    if top - bottom < -1074 or (top - bottom > 1022 and abs(value) > sys.float_info.max):
        raise NumberError(OUT_OF_RANGE)
    if max(top, bottom) > MAX_DIGITS * 3.5:
        raise NumberError(TOO_LONG)
    return value


def _not_a_number(spelling: str) -> str:
    if spelling.count(",") == 1 and spelling.strip("+-").replace(",", "").isdecimal():
        return f"'{spelling}' has a decimal comma; write {spelling.replace(',', '.')}"
    return f"'{spelling[:40]}' is not a finite number; write one such as 2, -0.5 or 1e3"
