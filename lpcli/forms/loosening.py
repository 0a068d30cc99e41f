"""A model with each limit moved outwards a little: by its data's rounding, or by a tolerance.

A number with a fractional part and 12 or more significant digits may have been rounded in its
last place, as a ninth of 175 is to 19.4444444444. Every other number is meant as written.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple, TypeVar

from lpcli.core.numbers import to_decimal
from lpcli.model import ONE, ZERO, Model, Row, Terms, Variable, value_of

Limited = TypeVar("Limited", Row, Variable)

ROUNDED_DIGITS = 12
LONGEST_DECIMAL = 400  # digits; no program that rounds writes more
DOUBLE = Fraction(1, 2**50)  # a double's last few bits, which 16 or 17 digits only seem to give
TOLERANCE = Fraction(1, 10**6)  # of a limit or of 1: what floating-point solvers let pass


class Miss(NamedTuple):
    """By how much a point misses the limit of a row, or the bound of a variable."""

    amount: Fraction
    name: str


def significant_digits(number: Fraction) -> int:
    """Of a decimal with a fractional part. Zero for a whole number, or one such as 1/3."""
    if number.denominator == 1 or pow(10, LONGEST_DECIMAL, number.denominator):
        return 0
    return len(to_decimal(number, LONGEST_DECIMAL)[0].as_tuple().digits)


def rounding_error(number: Fraction) -> Fraction:
    """How far the number that was meant may be from this one."""
    if (digits := significant_digits(number)) < ROUNDED_DIGITS:
        return ZERO
    last_place = Fraction(10) ** (to_decimal(number, digits)[0].adjusted() + 1 - digits)
    return max(last_place, DOUBLE * abs(number))


def most_digits(model: Model) -> int:
    """The most significant digits of any decimal in the rows and bounds."""
    numbers = {a for row in model.rows for a in row.terms.values() if a.denominator > 1}
    items: list[Row | Variable] = [*model.rows, *model.variables]
    numbers.update(limit for item in items for limit in (item.lower, item.upper) if limit)
    return max(map(significant_digits, numbers), default=0)


def by_rounding(model: Model, sizes: Sequence[Fraction]) -> Model:
    """Loosened by what rounding may have cost at a point whose values are of these sizes."""

    def error(limit: Fraction, terms: Terms) -> Fraction:
        of_terms = sum(rounding_error(a) * abs(sizes[j]) for j, a in terms.items() if sizes[j])
        return min(rounding_error(limit) + of_terms, _tolerance(limit))

    return _loosened(model, error)


def by_tolerance(model: Model) -> Model:
    """Loosened as floating-point solvers loosen it."""
    return _loosened(model, lambda limit, _: _tolerance(limit))


def largest_miss(model: Model, point: Sequence[Fraction]) -> Miss:
    items: list[Row | Variable] = [*model.rows, *model.variables]
    values = [*(value_of(row.terms, point) for row in model.rows), *point]
    misses = (
        Miss(sign * (value - limit), item.name)
        for item, value in zip(items, values, strict=True)
        for sign, limit in ((-1, item.lower), (1, item.upper))
        if limit is not None
    )
    return max(misses, key=lambda miss: miss.amount, default=Miss(ZERO, ""))


def _tolerance(limit: Fraction) -> Fraction:
    return TOLERANCE * max(ONE, abs(limit))


def _loosened(model: Model, by: Callable[[Fraction, Terms], Fraction]) -> Model:
    def moved(item: Limited, terms: Terms) -> Limited:
        lower = None if item.lower is None else item.lower - by(item.lower, terms)
        upper = None if item.upper is None else item.upper + by(item.upper, terms)
        return item._replace(lower=lower, upper=upper)

    # A sign, or any other whole bound, is never what makes a near miss.
    variables = (
        x if all(b is None or b.denominator == 1 for b in (x.lower, x.upper)) else moved(x, {})
        for x in model.variables
    )
    rows = tuple(moved(row, row.terms) for row in model.rows)
    return replace(model, variables=tuple(variables), rows=rows)
