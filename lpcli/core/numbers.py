"""Numbers to and from text, decimals and floats, whatever their size; vectors in whole numbers."""

import re
from collections.abc import Iterable, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, Inexact
from fractions import Fraction
from functools import cache
from math import gcd, lcm
from operator import truediv

from lpcli.core.bigm import BigM

# Python prints an int in quadratic time, and may refuse to from 640 digits on.
_LONG_BITS = 2100
_LONGEST_NUMBER = 200_000  # characters; reading digits takes quadratic time too
_FRACTION = r"([-+]?[0-9]+)(?: ?/ ?([0-9]+))?"
_DECIMAL = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?([0-9]+))?"


def exact_text(value: Fraction | BigM | float) -> str:
    """`9/2`, `-38/7+4/7*M` or `0.25`. Without M, it is text that `Fraction` reads."""
    if isinstance(value, BigM):
        size = abs(value.factor)
        symbol = "M" if size == 1 else f"{exact_text(size)}*M"
        constant = exact_text(value.constant) if value.constant else ""
        sign = "-" if value.factor < 0 else "+" if constant else ""
        return constant + sign + symbol
    if isinstance(value, float):
        return repr(float(value) + 0.0)
    if value.denominator == 1:
        return _digits(value.numerator)
    return f"{_digits(value.numerator)}/{_digits(value.denominator)}"


def all_exact_texts(values: Iterable[Fraction | BigM | float]) -> list[str]:
    """`exact_text` of each. Many are zero, and the others share few denominators."""
    denominator_text = cache(lambda q: "" if q == 1 else f"/{_digits(q)}")

    def text(value: Fraction | BigM | float) -> str:
        if type(value) is not Fraction:
            return exact_text(value)
        p, q = value.as_integer_ratio()
        return _digits(p) + denominator_text(q)

    return [text(value) if value else "0" for value in values]


def _digits(integer: int) -> str:
    if integer.bit_length() < _LONG_BITS:
        return str(integer)
    import gmpy2

    return str(gmpy2.mpz(integer))


def brief(value: Fraction | Decimal | float) -> str:
    """A number that fits in a line: as it is if that is short, or else to twelve digits."""
    text = str(value).lower() if isinstance(value, Decimal) else exact_text(value)
    return text if len(text) <= 16 else f"~{to_decimal(Fraction(value), 12)[0]:g}"


def about(amount: Fraction) -> str:
    """To two digits."""
    return f"{to_decimal(amount, 2)[0].normalize():.2g}"


def to_decimal(value: Fraction, digits: int) -> tuple[Decimal, bool]:
    """The value to at most so many significant digits, and whether that is exact."""
    context = Context(digits, Emin=MIN_EMIN, Emax=MAX_EMAX, traps=[])
    return context.divide(value.numerator, value.denominator), not context.flags[Inexact]


def to_float(value: Fraction | float) -> float | None:
    """The nearest float, never minus zero; None for a number beyond the range of floats."""
    try:
        # Dividing its parts is twice as fast as `float` of a Fraction.
        return (
            truediv(*value.as_integer_ratio()) if type(value) is Fraction else float(value)
        ) + 0.0
    except OverflowError:
        return None


def relative_gap(objective: Fraction | float, bound: Fraction | float) -> float:
    """Their distance, as a share of the larger in size."""
    a, b = Fraction(objective), Fraction(bound)
    return float(abs(a - b) / (max(abs(a), abs(b)) or 1))


def parse_number(text: str, exponent_digits: int = 4) -> Fraction | Decimal | None:
    """A Fraction for `82` or `7/2`, a Decimal for `3.5` or `1e3`, and None for other text."""
    text = text.replace("−", "-")
    if len(text) > _LONGEST_NUMBER:
        return None
    if match := re.fullmatch(_FRACTION, text):
        # By way of Decimal, which Python's limit on digits does not bind.
        top, bottom = int(Decimal(match[1])), int(Decimal(match[2] or 1))
        return Fraction(top, bottom) if bottom else None
    match = re.fullmatch(_DECIMAL, text)
    return Decimal(text) if match and len(match[1] or "") <= exponent_digits else None


def whole_numbers(vector: Sequence[Fraction]) -> list[int]:
    """The least positive multiple of the vector that has no fractions."""
    common = lcm(*(a.denominator for a in vector))
    return reduced([a.numerator * (common // a.denominator) for a in vector])


def reduced(vector: list[int]) -> list[int]:
    divisor = gcd(*vector)
    return [a // divisor for a in vector] if divisor > 1 else vector


def whole_multiple(vector: Sequence[Fraction]) -> list[Fraction]:
    return list(map(Fraction, whole_numbers(vector)))
