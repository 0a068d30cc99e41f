"""Numbers as text and as floats, whatever their size."""

from fractions import Fraction

from lpcli.core.bigm import BigM

# Python prints an int in quadratic time, and may refuse to from 640 digits on.
_LONG_BITS = 2100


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


def _digits(integer: int) -> str:
    if integer.bit_length() < _LONG_BITS:
        return str(integer)
    import gmpy2

    return str(gmpy2.mpz(integer))


def to_float(value: Fraction | float) -> float | None:
    """The nearest float, never minus zero; None for a number beyond the range of floats."""
    try:
        return float(value) + 0.0
    except OverflowError:
        return None
