"""What differs between two models, whose variables and rows are matched by name."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from lpcli.core.formula import Formula, formula, number, variable
from lpcli.core.sentence import sentence
from lpcli.model import ZERO, Model, Row, Terms, Variable

ChangeKind = Literal["limit", "cost", "entry", "new variable", "new row", "removed"]


class Change(NamedTuple):
    """`name` is that of the variable or row. For an entry of the matrix it is the variable's."""

    kind: ChangeKind
    name: str
    text: str


def changes_between(old: Model, new: Model) -> list[Change]:
    return [*_of_objective(old, new), *_of_variables(old, new), *_of_rows(old, new)]


def _of_objective(old: Model, new: Model) -> Iterator[Change]:
    if old.sense != new.sense:
        yield Change("cost", "", f"The objective is a {new.sense}imum, and was a {old.sense}imum.")
    if old.constant != new.constant:
        text = "The objective's constant goes from {a} to {b}."
        yield Change("cost", "", sentence(text, a=old.constant, b=new.constant))
    for name, a, b in _differing(old, old.objective, new, new.objective, _shared(old, new)):
        text = "The cost of {x} goes from {a} to {b}."
        yield Change("cost", name, sentence(text, x=variable(name), a=a, b=b))


def _of_variables(old: Model, new: Model) -> Iterator[Change]:
    before = {x.name: x for x in old.variables}
    for x in new.variables:
        if (was := before.pop(x.name, None)) is None:
            yield Change("new variable", x.name, sentence("{x} is new.", x=variable(x.name)))
        elif (was.lower, was.upper) != (x.lower, x.upper):
            text = "The bounds of {x} go from {a} to {b}."
            said = sentence(text, x=variable(x.name), a=_limits(was), b=_limits(x))
            yield Change("limit", x.name, said)
    for name in before:
        yield Change("removed", name, sentence("{x} is gone.", x=variable(name)))


def _of_rows(old: Model, new: Model) -> Iterator[Change]:
    before, shared = {row.name: row for row in old.rows}, _shared(old, new)
    in_step = [x.name for x in old.variables] == [x.name for x in new.variables]
    for row in new.rows:
        if (was := before.pop(row.name, None)) is None:
            yield Change("new row", row.name, f"Row {row.name} is new.")
            continue
        if (was.lower, was.upper) != (row.lower, row.upper):
            text = "The right side of {row} goes from {a} to {b}."
            said = sentence(text, row=row.name, a=_limits(was), b=_limits(row))
            yield Change("limit", row.name, said)
        if not (in_step and was.terms == row.terms):
            for name, a, b in _differing(old, was.terms, new, row.terms, shared):
                text = "In {row}, the coefficient of {x} goes from {a} to {b}."
                said = sentence(text, row=row.name, x=variable(name), a=a, b=b)
                yield Change("entry", name, said)
    for name in before:
        yield Change("removed", name, f"Row {name} is gone.")


def _shared(old: Model, new: Model) -> set[str]:
    return {x.name for x in old.variables}.intersection(x.name for x in new.variables)


def _differing(
    old: Model, old_terms: Terms, new: Model, new_terms: Terms, shared: set[str]
) -> Iterator[tuple[str, Fraction, Fraction]]:
    """The variables of both models whose coefficient differs, with the old one and the new."""
    before = {old.variables[j].name: a for j, a in old_terms.items()}
    after = {new.variables[j].name: a for j, a in new_terms.items()}
    for name in {**before, **after}:
        if name in shared and before.get(name) != after.get(name):
            yield name, before.get(name, ZERO), after.get(name, ZERO)


def _limits(item: Row | Variable) -> Formula:
    """`≤ 4`, `= 4` or `[1, 4]`."""
    lower, upper = item.lower, item.upper
    if lower is None and upper is None:
        return formula("({a}, {b})", a=number(-math.inf), b=number(math.inf))
    if lower is None or lower == upper:
        return formula("≤ {b}" if lower is None else "= {b}", b=upper)
    return formula("≥ {a}" if upper is None else "[{a}, {b}]", a=lower, b=upper)
