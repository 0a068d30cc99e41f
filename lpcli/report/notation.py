"""Numbers, vectors and sums, as they are written on a board."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from lpcli.core.formula import (
    FLOAT_DIGITS,
    Formula,
    MathSign,
    Quantity,
    formula,
    number,
    numeral,
    signed,
    spaced,
    term,
    with_commas,
)
from lpcli.core.numbers import to_decimal
from lpcli.report.blocks import Cell

DECIMAL_DIGITS = 6
FULL_DIGITS = 28  # Decimal keeps this many when a sign is changed
LONG_FRACTION = 100  # bits
OPTIMUM = {"max": "maximum", "min": "minimum"}
NOTHING = Formula(())


def in_full(value: Fraction | float) -> Fraction | Decimal:
    """A number of a proof, with every digit: as a decimal where that is the shorter way."""
    if isinstance(value, float):
        return Decimal(repr(value + 0.0)).normalize()
    written, is_exact = to_decimal(value, FULL_DIGITS)
    return written if is_exact and value.denominator >= 10**DECIMAL_DIGITS else value


def decimal(value: Quantity, digits: int = DECIMAL_DIGITS, *, equals: bool = True) -> Formula:
    """What stands beside a fraction: `= 4.5` or `≈ 0.666667`. Other numbers need nothing."""
    if not isinstance(value, Fraction) or value.denominator == 1:
        return NOTHING
    whole = Decimal(abs(value.numerator) // value.denominator).adjusted() + 1
    return _to_digits(value, max(digits, whole + 2) if whole <= 12 else digits, equals)


def rounded(value: Fraction | float) -> Formula:
    """A decimal in place of the fraction: `4.5` or `≈ 0.6666666667`."""
    return number(value) if isinstance(value, float) else _to_digits(value, FLOAT_DIGITS, False)


def _to_digits(value: Fraction, digits: int, equals: bool) -> Formula:
    nearest, is_exact = to_decimal(value, digits)
    template = "≈ {a}" if not is_exact else "= {a}" if equals else "{a}"
    return formula(template, a=numeral(f"{nearest:g}"))


def is_long(value: Quantity) -> bool:
    """Whether it is a fraction too long to take in."""
    if not isinstance(value, Fraction):
        return False
    return value.numerator.bit_length() + value.denominator.bit_length() > LONG_FRACTION


def with_decimal(value: Quantity, digits: int = FLOAT_DIGITS) -> Formula:
    """For a sentence: `2/3 ≈ 0.666667`."""
    return spaced([number(value), decimal(value, digits)])


def number_cell(value: Quantity) -> Cell:
    """For a table, where the fractions line up and so do their decimals."""
    return Cell(number(value), decimal(value))


def braced(items: Iterable[Formula]) -> Formula:
    """A set: `{1, 4}`."""
    if not (inside := with_commas(items).atoms):
        return formula("∅")
    return Formula((MathSign("{", "mark"), *inside, MathSign("}", "mark")))


def vector(values: Iterable[Quantity | Formula]) -> Formula:
    parts = (value if isinstance(value, Formula) else number(value) for value in values)
    return formula("({parts})", parts=with_commas(parts))


def quotient(top: Quantity, bottom: Quantity) -> Formula:
    """`24 ÷ 3`, with brackets wherever they make it plain what is divided by what."""
    above, below = number(top), number(bottom)
    if " " in str(above):
        above = formula("({a})", a=above)
    if bottom < 0:
        below = formula("({b})", b=below)
    elif "/" in str(below):  # a stacked fraction needs none, so only its plain text gets them
        below = Formula(tuple(atom._replace(text=f"({atom.text})") for atom in below.atoms))
    return formula("{a} ÷ {b}", a=above, b=below)


def term_pieces(coefficient: Quantity, factor: Formula | str) -> list[Formula]:
    """A term for `Equations`: its sign and the rest of it, both empty for a zero."""
    if not coefficient:
        return [NOTHING, NOTHING]
    negative, product = signed(coefficient, factor)
    return [formula("−" if negative else "+"), product]


def aligned_terms(
    coefficients: Sequence[Quantity], factors: Sequence[Formula | str]
) -> list[Formula]:
    """A sum as pieces for `Equations`: two for each variable."""
    pieces: list[Formula] = []
    started = False
    for a, factor in zip(coefficients, factors, strict=True):
        is_first = a and not started
        pieces += [NOTHING, term(a, factor, first=True)] if is_first else term_pieces(a, factor)
        started = started or bool(a)
    return pieces if started else [*pieces[:-1], number(0)]
