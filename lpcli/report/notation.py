"""Numbers, vectors and linear expressions, as they are written on a board."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from lpcli.core.bigm import BigM
from lpcli.core.numbers import exact_text, to_decimal
from lpcli.report.blocks import Cell

Quantity = Fraction | BigM | Decimal | float | int

FLOAT_DIGITS = 10
DECIMAL_DIGITS = 6
FULL_DIGITS = 28  # Decimal keeps this many when a sign is changed
LONG_FRACTION = 100  # bits
OPTIMUM = {"max": "maximum", "min": "minimum"}


def number(value: Quantity) -> str:
    """`−9/2`, `3 − 4/7 M` or `0.25`. An exact value keeps every digit."""
    if isinstance(value, BigM):
        return expression([(value.factor, "M")], value.constant, constant_first=True)
    if isinstance(value, Decimal):
        return (f"{value:f}" if -7 < value.adjusted() < 21 else f"{value:e}").replace("-", "−")
    if isinstance(value, float):
        return f"{value + 0.0:.{FLOAT_DIGITS}g}".replace("inf", "∞").replace("-", "−")
    return exact_text(Fraction(value)).replace("-", "−")


def in_full(value: Fraction | float) -> Fraction | Decimal:
    """A number of a proof, with every digit: as a decimal where that is the shorter way."""
    if isinstance(value, float):
        return Decimal(repr(value + 0.0)).normalize()
    written, is_exact = to_decimal(value, FULL_DIGITS)
    return written if is_exact and value.denominator >= 10**DECIMAL_DIGITS else value


def decimal(value: Quantity, digits: int = DECIMAL_DIGITS) -> str:
    """What stands beside a fraction: `= 4.5` or `≈ 0.666667`. Other numbers need nothing."""
    if not isinstance(value, Fraction) or value.denominator == 1:
        return ""
    whole = Decimal(abs(value.numerator) // value.denominator).adjusted() + 1
    precision = max(digits, whole + 2) if whole <= 12 else digits
    nearest, is_exact = to_decimal(value, precision)
    return f"{'=' if is_exact else '≈'} {nearest:g}".replace("-", "−")


def rounded(value: Fraction | float) -> str:
    """A decimal in place of the fraction: `4.5` or `≈ 0.6666666667`."""
    if isinstance(value, float):
        return number(value)
    nearest, is_exact = to_decimal(value, FLOAT_DIGITS)
    return f"{'' if is_exact else '≈ '}{nearest:g}".replace("-", "−")


def is_long(value: Quantity) -> bool:
    """Whether it is a fraction too long to take in."""
    if not isinstance(value, Fraction):
        return False
    return value.numerator.bit_length() + value.denominator.bit_length() > LONG_FRACTION


def with_decimal(value: Quantity, digits: int = FLOAT_DIGITS) -> str:
    """For a sentence: `2/3 ≈ 0.666667`."""
    return f"{number(value)} {decimal(value, digits)}".rstrip()


def number_cell(value: Quantity) -> Cell:
    """For a table, where the fractions line up and so do their decimals."""
    return Cell(number(value), decimal(value))


def braced(items: Iterable[object]) -> str:
    """A set: `{1, 4}`."""
    inside = ", ".join(map(str, items))
    return f"{{{inside}}}" if inside else "∅"


def vector(values: Iterable[Quantity]) -> str:
    return f"({', '.join(map(number, values))})"


def term(coefficient: Quantity, name: str, *, first: bool = False) -> str:
    """`+ 3 x1`, `− x2` or `+ (2 + M) x3`; the `first` of a sum is `3 x1` or `−x2`."""
    if isinstance(coefficient, BigM) and coefficient.constant:
        negative, size = False, f"({number(coefficient)})"
    else:
        negative = coefficient < 0
        size = number(-coefficient if negative else coefficient)
    product = name if size == "1" and name else f"{size} {name}".rstrip()
    if first:
        return f"−{product}" if negative else product
    return f"{'−' if negative else '+'} {product}"


def expression(
    terms: Iterable[tuple[Quantity, str]], constant: Quantity = 0, *, constant_first: bool = False
) -> str:
    """`3 x1 − x2 + 5`, from pairs of a coefficient and a name. Zeros are left out."""
    pairs = [(constant, ""), *terms] if constant_first else [*terms, (constant, "")]
    present = [(a, name) for a, name in pairs if a]
    return " ".join(term(a, name, first=not i) for i, (a, name) in enumerate(present)) or "0"


def aligned_terms(coefficients: Sequence[Quantity], names: Sequence[str]) -> list[str]:
    """A sum as pieces for `Equations`: a sign and a product for each name, empty for a zero."""
    pieces: list[str] = []
    for a, name in zip(coefficients, names, strict=True):
        if not a:
            pieces += ["", ""]
        elif any(pieces):
            pieces += term(a, name).split(" ", 1)
        else:
            pieces += ["", term(a, name, first=True)]
    return pieces if any(pieces) else [*pieces[:-1], "0"]
