"""Numbers as Python and NumPy hold them. A float means its shortest decimal: 0.1 is a tenth."""

import math
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from numbers import Rational, Real

from lpcli.core.wording import shorten
from lpcli.errors import InputError
from lpcli.formats.numbers import NumberError, exact, within_limits


def number_of(value: object, what: str) -> Fraction:
    """`what` names the value in an error."""
    try:
        if isinstance(value, Rational):
            return within_limits(Fraction(int(value.numerator), int(value.denominator)))
        if not isinstance(value, Real | Decimal):
            raise InputError(f"{what} is {shorten(repr(value))}, which is no number")
        if not math.isfinite(value):
            raise InputError(f"{what} is {value}; give a finite number")
        return _decimal(str(value))
    except NumberError as error:
        raise InputError(f"{what}: {error}") from None


def bound_of(value: object, infinity: float, what: str) -> Fraction | None:
    """None and `infinity` are no bound."""
    if value is None or (isinstance(value, Real | Decimal) and value == infinity):
        return None
    if isinstance(value, Real) and value != value:
        raise InputError(f"{what} is nan; for no bound, give None or {infinity}")
    return number_of(value, what)


_decimal = lru_cache(maxsize=4096)(exact)
