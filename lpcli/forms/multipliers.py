"""A model's dual values, carried forward to its standard form."""

from collections.abc import Sequence
from fractions import Fraction

from lpcli.core.answer import Answer
from lpcli.forms import convert
from lpcli.model import ONE, ZERO, Model, Terms


def on_standard_form(model: Model, duals: Sequence[Fraction]) -> list[Fraction]:
    """Multipliers that are dual feasible there, if `duals` are for the model.

    Of the two halves of a range, the one whose slack allows it takes the value. The row of an
    upper bound takes up the reduced cost of its variable, if that is negative.
    """
    conversion = convert(model, "standard")
    standard = conversion.model
    y, reduced, of_bounds = [ZERO] * len(standard.rows), dict(standard.objective), []
    for i, row in enumerate(standard.rows):
        unit = [ONE if k == i else ZERO for k in range(len(y))]
        signs = conversion.undo(Answer("optimal", multipliers=unit)).multipliers or ()
        origin = next((k for k, sign in enumerate(signs) if sign), None)
        if origin is None:
            of_bounds.append(i)
            continue
        value = signs[origin] * duals[origin]
        is_wrong_half = model.rows[origin].relation == "range" and value * _slack(row.terms) > 0
        y[i] = ZERO if is_wrong_half else value
        for j, a in row.terms.items():
            reduced[j] = reduced.get(j, ZERO) - y[i] * a
    for i in of_bounds:
        terms = standard.rows[i].terms
        y[i] = min(reduced.get(min(terms), ZERO), ZERO) * _slack(terms)
    return y


def _slack(terms: Terms) -> Fraction:
    """The coefficient of a row's slack, which is its last column."""
    return terms[max(terms)]
