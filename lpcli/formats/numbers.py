"""Numbers, from their spelling to exact fractions."""

import math
import sys
from fractions import Fraction
from itertools import repeat

from lpcli.formats.limits import MAX_DIGITS
from lpcli.model import ONE, ZERO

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
_POWERS = [10**power for power in range(40)]


class NumberError(ValueError):
    """A spelling is no number, or is beyond the limits. The reader adds the place."""


class Numbers(dict[str, Fraction]):
    """The value of each spelling, made once: the engines convert each distinct object once."""

    def __init__(self) -> None:
        super().__init__({"0": ZERO, "1": ONE, "+1": ONE, "-1": MINUS_ONE})
        self._limits: dict[str, Limit] = {}

    def __missing__(self, spelling: str) -> Fraction:
        # Most numbers are short decimals, which need none of the checks in `exact`.
        whole, _, decimals = spelling.partition(".")
        unsigned = whole[1:] if whole[:1] in "+-" else whole
        if len(spelling) < 30 and (unsigned + decimals).isdecimal():
            digits = int(whole + decimals)
            value = Fraction(digits, _POWERS[len(decimals)]) if digits else ZERO
        else:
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

    def of_all(self, spellings: list[str]) -> list[Fraction]:
        """Where numbers have stopped repeating, it is quicker to convert many at once."""
        are_new = len(self) >= _REMEMBERED and len(spellings) > 9 and spellings[-1] not in self
        if are_new and (values := exact_all(spellings)):
            return values
        return list(map(self.__getitem__, spellings))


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
    return Fraction(digits, 10**-power) if power < 0 else Fraction(digits * 10**power)


def exact_all(spellings: list[str]) -> list[Fraction] | None:
    """`exact` for many valid decimals at once. None if any is zero, long or has an exponent."""
    bare = "|".join(spellings).replace(" ", "")
    try:
        tops = list(map(int, bare.replace(".", "").split("|")))
        bottoms = [_POWERS[len(number.partition(".")[2])] for number in bare.split("|")]
    except (ValueError, IndexError):
        return None
    if 0 in tops or max(map(abs, tops)) >= _POWERS[-1]:
        return None
    return list(map(Fraction.__new__, repeat(Fraction), tops, bottoms))  # a sixth quicker


def as_limit(value: Limit) -> Limit:
    if isinstance(value, float) or not is_beyond(value, INFINITE):
        return value
    return math.inf if value > 0 else -math.inf


def is_beyond(value: Fraction, size: int) -> bool:
    top = abs(value.numerator)
    return top >= size and top >= size * value.denominator


def within_limits(value: Fraction) -> Fraction:
    """Check a computed number: a chain of products or sums could otherwise grow without end."""
    top, bottom = value.numerator.bit_length(), value.denominator.bit_length()
    if top - bottom < -1074 or (top - bottom > 1022 and abs(value) > sys.float_info.max):
        raise NumberError(OUT_OF_RANGE)
    if max(top, bottom) > MAX_DIGITS * 3.5:
        raise NumberError(TOO_LONG)
    return value


def _not_a_number(spelling: str) -> str:
    if spelling.count(",") == 1 and spelling.strip("+-").replace(",", "").isdecimal():
        return f"'{spelling}' has a decimal comma; write {spelling.replace(',', '.')}"
    return f"'{spelling[:40]}' is not a finite number; write one such as 2, -0.5 or 1e3"
