"""A model made ready for Gomory's cuts, with the same integer points."""

import math
from dataclasses import replace
from fractions import Fraction

from lpcli.core.formula import variable
from lpcli.core.options import Options
from lpcli.core.sentence import sentence
from lpcli.core.steps import SETUP, Remark
from lpcli.methods.resuming import Work
from lpcli.model import ONE, Model, Row, Variable
from lpcli.solver.last_tableau import solve_to_tableau


def with_whole_rows(model: Model, work: Work) -> Model:
    """Rows and bounds of integer variables get whole numbers, so that their slacks are integer.

    A free variable gets a bound that the rows imply: a cut in its two parts is none in the model.
    """
    notes: list[str] = []
    variables = []
    for j, x in enumerate(model.variables):
        new = _with_implied_bound(model, j, work) if x.is_free else _rounded_inwards(x)
        for template, old, limit in (("≥", x.lower, new.lower), ("≤", x.upper, new.upper)):
            if limit != old:
                why = "The rows imply" if x.is_free else "As it is integer,"
                text = "{why} ${x} " + template + " {a}$."
                notes.append(sentence(text, why=why, x=variable(x.name), a=limit))
        variables.append(new)
    rows = []
    for row in model.rows:
        factor = _common_denominator(row) if set(row.terms) <= set(model.integers) else 1
        lower, upper = (None if side is None else side * factor for side in (row.lower, row.upper))
        rows.append(Row(row.name, {j: a * factor for j, a in row.terms.items()}, lower, upper))
        if factor > 1:
            notes.append(sentence("Multiply {row} by {k}.", row=row.name, k=Fraction(factor)))
    if notes:
        text = "A cut needs variables that start from a bound, and is stronger with integer slacks."
        work.record(Remark(SETUP, text, "Before the cuts", notes))
    return replace(model, variables=tuple(variables), rows=tuple(rows))


def _common_denominator(row: Row) -> int:
    return math.lcm(*(a.denominator for a in (*row.terms.values(), row.lower, row.upper) if a))


def _rounded_inwards(x: Variable) -> Variable:
    if not x.integer:
        return x
    lower = None if x.lower is None else Fraction(math.ceil(x.lower))
    return x._replace(lower=lower, upper=None if x.upper is None else Fraction(math.floor(x.upper)))


def _with_implied_bound(model: Model, j: int, work: Work) -> Variable:
    """The bound is rounded outwards, so the relaxation stays as it is. There may be none."""
    x = model.variables[j]
    for sign in (ONE, -ONE):
        extreme = replace(model, sense="min", objective={j: sign})
        answer = solve_to_tableau(extreme, Options(), work, shown=False).answer
        if answer.status == "optimal" and answer.point is not None:
            limit = sign * math.floor(sign * answer.point[j])
            return x._replace(lower=limit) if sign > 0 else x._replace(upper=limit)
    return x
