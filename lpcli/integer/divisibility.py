"""What follows from whole numbers alone, before any search. All of it is exact."""

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from lpcli.core.answer import Vector
from lpcli.core.numbers import exact_text
from lpcli.model import ONE, ZERO, Model, Row, Terms, Variable, is_fixed

Limited = TypeVar("Limited", Row, Variable)

MOST_EQUATION_TERMS = 400  # solving equations in whole numbers takes cubic time


class NoIntegerPoint(Exception):
    """The message says why, as a sentence."""


def with_rounded_limits(model: Model) -> Model:
    """The same integer points, with each limit rounded to a value that can be taken."""
    variables = tuple(_rounded(x, ONE, ZERO) if x.integer else x for x in model.variables)
    model = replace(model, variables=variables)
    rows, fixed = [], fixed_values(model)
    for row in model.rows:
        step, offset = spacing(model, row.terms, fixed)
        rows.append(_rounded(row, step, offset) if step else row)
    return replace(model, rows=tuple(rows))


def fixed_values(model: Model) -> Terms:
    return {j: x.upper or ZERO for j, x in enumerate(model.variables) if is_fixed(x)}


def spacing(model: Model, terms: Terms, fixed: Terms) -> tuple[Fraction, Fraction]:
    """At any integer point, the terms are an offset plus a multiple of a step: (step, offset).

    `fixed` has the values of the fixed variables. The step is zero where the terms
    can vary continuously, or not at all.
    """
    moving, offset = [], ZERO
    for j, a in terms.items():
        if j in fixed:
            offset += a * fixed[j]
        elif model.variables[j].integer:
            moving.append(a)
        else:
            return ZERO, ZERO
    return _gcd(moving), offset


def check_equations(model: Model) -> None:
    """Raise NoIntegerPoint if the equations have no whole solution even without the bounds.

    A search cannot find that out where integer variables are unbounded. This is Euclid's
    algorithm on the columns; a continuous variable divides everything.
    """
    equations = [row for row in model.rows if row.relation == "="]
    if sum(len(row.terms) for row in equations) > MOST_EQUATION_TERMS:
        return
    remaining = [(dict(row.terms), row.upper or ZERO) for row in equations]
    while remaining:
        terms, rhs = remaining[0]
        if not terms:
            remaining.pop(0)
            if rhs:
                raise NoIntegerPoint("The equations have no solution in whole numbers.")
            continue
        k = min(terms, key=lambda j: (model.variables[j].integer, abs(terms[j])))
        a, whole = terms[k], model.variables[k].integer
        # Write x_k as a new variable, less multiples of the others, plus a constant.
        multiples = {j: b // a if whole else b / a for j, b in terms.items() if j != k}
        constant = rhs // a if whole else rhs / a
        for position, (other, limit) in enumerate(remaining):
            if factor := other.get(k):
                changed = other | {j: other.get(j, ZERO) - factor * q for j, q in multiples.items()}
                if not multiples:  # it stands alone in its equation, which settles its value
                    changed[k] = ZERO
                kept = {j: b for j, b in changed.items() if b}
                remaining[position] = kept, limit - factor * constant


def whole_ray(model: Model, ray: Vector) -> list[Fraction]:
    """The least multiple of a ray that takes the integer variables in whole steps."""
    scale = math.lcm(*(ray[j].denominator for j in model.integers))
    return [scale * rate for rate in ray]


def has_unbounded_integers(model: Model) -> bool:
    return any(x.integer and (x.lower is None or x.upper is None) for x in model.variables)


def reach(model: Model) -> float:
    """If there is an integer optimum, one is this near to any optimum of the relaxation.

    The distance is n times the largest subdeterminant of the matrix in whole numbers (Cook,
    Gerards, Schrijver and Tardos), and Hadamard's inequality bounds that.
    """
    n, squares = len(model.variables), []
    for row in model.rows:
        if row.terms:
            squares.append(
                int(sum(a * a for a in row.terms.values()) / _gcd(row.terms.values()) ** 2)
            )
    product = 1
    for square in sorted(squares, reverse=True)[:n]:
        product *= square
        if product > 10**24:
            return math.inf
    return n * (math.isqrt(product) + 1)


def _rounded(item: Limited, step: Fraction, offset: Fraction) -> Limited:
    if (
        step == 1
        and not offset
        and all(b is None or b.denominator == 1 for b in (item.lower, item.upper))
    ):
        return item
    lower = None if item.lower is None else item.lower + (offset - item.lower) % step
    upper = None if item.upper is None else item.upper - (item.upper - offset) % step
    if lower is not None and upper is not None and lower > upper:
        raise NoIntegerPoint(
            f"At an integer point {item.name} can be {exact_text(upper)} or {exact_text(lower)}, "
            "but nothing between, where its limits are."
        )
    return item._replace(lower=lower, upper=upper)


def _gcd(numbers: Iterable[Fraction]) -> Fraction:
    """The largest number of which all are whole multiples."""
    ratios = [a.as_integer_ratio() for a in numbers]
    return Fraction(math.gcd(*[p for p, _ in ratios]), math.lcm(*[q for _, q in ratios]))
