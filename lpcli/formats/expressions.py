"""The value of a linear expression, for every format: a coefficient for each name, and a constant.

A transformer calls one function for each rule of its grammar. They raise `NotLinearError` or
`NumberError`, which know no place: the reader adds it.
"""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from lpcli.formats.draft import NOT_LINEAR
from lpcli.formats.limits import MAX_DEPTH
from lpcli.formats.numbers import MINUS_ONE, within_limits
from lpcli.model import ONE, ZERO

TOO_DEEP = f"parentheses are nested deeper than the limit of {MAX_DEPTH}"


class NotLinearError(ValueError):
    """A product of variables, or a division by a variable or by zero."""


class Linear(NamedTuple):
    """Names keep the order in which they first appear, and stay even if they cancel."""

    terms: dict[str, Fraction]
    constant: Fraction = ZERO


def number(value: Fraction) -> Linear:
    return Linear({}, value)


def variable(name: str, coefficient: Fraction = ONE) -> Linear:
    return Linear({name: coefficient})


def total(parts: Iterable[Linear]) -> Linear:
    """Give all the terms of a sum at once: adding them in pairs takes quadratic time."""
    terms: dict[str, Fraction] = {}
    constant = ZERO
    for part in parts:
        for name, value in part.terms.items():
            terms[name] = within_limits(terms[name] + value) if name in terms else value
        if part.constant:
            constant = within_limits(constant + part.constant) if constant else part.constant
    return Linear(terms, constant)


def scaled(expression: Linear, factor: Fraction) -> Linear:
    if factor == 1:
        return expression
    terms = {name: within_limits(value * factor) for name, value in expression.terms.items()}
    return Linear(terms, expression.constant and within_limits(expression.constant * factor))


def negated(expression: Linear) -> Linear:
    return scaled(expression, MINUS_ONE)


def difference(left: Linear, right: Linear) -> Linear:
    return total([left, negated(right)])


def product(left: Linear, right: Linear) -> Linear:
    if left.terms and right.terms:
        raise NotLinearError(f"a product of variables is {NOT_LINEAR}")
    return scaled(left, right.constant) if left.terms else scaled(right, left.constant)


class Parameter(NamedTuple):
    """A name that may be a factor of a variable, and then counts as `value`."""

    spellings: frozenset[str] = frozenset()
    value: Fraction = ZERO

    def product(self, left: Linear, right: Linear) -> Linear:
        for factor, other in ((left, right), (right, left)):
            if factor.terms and other.terms and self.spellings.issuperset(factor.terms):
                if not self.spellings.isdisjoint(other.terms):
                    raise NotLinearError(f"a power of the parameter is {NOT_LINEAR}")
                known = factor.constant + self.value * sum(factor.terms.values())
                return total([scaled(Linear(other.terms), known), scaled(factor, other.constant)])
        return product(left, right)


NO_PARAMETER = Parameter()


def reciprocal(divisor: Linear) -> Linear:
    if divisor.terms:
        raise NotLinearError(f"dividing by a variable is {NOT_LINEAR}")
    if not divisor.constant:
        raise NotLinearError("this divides by zero")
    return number(1 / divisor.constant)


def quotient(left: Linear, right: Linear) -> Linear:
    return product(left, reciprocal(right))


def first_too_deep(code: str) -> int | None:
    """The offset of the first bracket beyond the limit of depth, if there is one."""
    depth = 0
    for bracket in re.finditer(r"[()\[\]]", code):
        depth = depth + 1 if bracket[0] in "([" else max(depth - 1, 0)
        if depth > MAX_DEPTH:
            return bracket.start()
    return None
