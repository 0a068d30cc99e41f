"""Substitutions that leave every variable with a lower bound of zero."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from lpcli.core.answer import Answer, Vector
from lpcli.core.formula import variable
from lpcli.core.names import Names
from lpcli.core.sentence import sentence
from lpcli.forms.rewrite import Rewrite, like
from lpcli.model import ZERO, Model, Row, Terms, Variable


class Substitution(NamedTuple):
    """`x = offset + Σ sign·part`."""

    parts: Sequence[tuple[int, Variable]]
    offset: Fraction = ZERO
    note: str = ""


def negate_nonpositive(model: Model) -> Rewrite | None:
    """A variable with only an upper bound becomes one with only a lower bound."""
    names, changes = Names(x.name for x in model.variables), {}
    for j, x in enumerate(model.variables):
        if x.lower is None and x.upper is not None:
            new = x._replace(name=names.fresh(f"{x.name}_n"), lower=-x.upper, upper=None)
            note = sentence(
                "${x} ≤ {a}$: put ${x} = −{new}$.",
                x=variable(x.name),
                a=x.upper,
                new=variable(new.name),
            )
            changes[j] = Substitution([(-1, new)], note=note)
    return _substitute(model, changes)


def shift_to_zero(model: Model) -> Rewrite | None:
    names, changes = Names(x.name for x in model.variables), {}
    for j, x in enumerate(model.variables):
        if x.lower:
            # An integer stays one only if it is shifted by a whole number.
            shift = Fraction(-(-x.lower // 1)) if x.integer else x.lower
            upper = None if x.upper is None else x.upper - shift
            new = x._replace(name=names.fresh(f"{x.name}_s"), lower=ZERO, upper=upper)
            text = "${x} ≥ {a}$: put ${x} = {a} + {new}$."
            note = sentence(text, x=variable(x.name), a=shift, new=variable(new.name))
            changes[j] = Substitution([(1, new)], shift, note)
    return _substitute(model, changes)


def split_free(model: Model) -> Rewrite | None:
    names, changes = Names(x.name for x in model.variables), {}
    for j, x in enumerate(model.variables):
        if x.is_free:
            plus = x._replace(name=names.fresh(f"{x.name}_p"), lower=ZERO)
            minus = x._replace(name=names.fresh(f"{x.name}_n"), lower=ZERO)
            text = "{x} is free: put ${x} = {p} − {n}$."
            note = sentence(text, x=variable(x.name), p=variable(plus.name), n=variable(minus.name))
            changes[j] = Substitution([(1, plus), (-1, minus)], note=note)
    return _substitute(model, changes)


def _substitute(model: Model, changes: Mapping[int, Substitution]) -> Rewrite | None:
    if not changes:
        return None
    every = [changes.get(j) or Substitution([(1, x)]) for j, x in enumerate(model.variables)]
    starts = accumulate((len(change.parts) for change in every), initial=0)
    # For each old variable, its new columns with their signs.
    columns = [
        [(k, sign) for k, (sign, _) in enumerate(change.parts, start)]
        for start, change in zip(starts, every, strict=False)
    ]

    def rewritten(terms: Terms) -> Terms:
        return {k: a if sign > 0 else -a for j, a in terms.items() for k, sign in columns[j]}

    def constant(terms: Terms) -> Fraction:
        return sum((a * every[j].offset for j, a in terms.items() if every[j].offset), ZERO)

    def rewritten_row(row: Row) -> Row:
        moved = constant(row.terms)
        lower, upper = (None if side is None else side - moved for side in (row.lower, row.upper))
        return Row(row.name, rewritten(row.terms), lower, upper)

    def combined(values: Vector) -> Vector:
        return [sum(sign * values[k] for k, sign in parts) for parts in columns]

    def undo(answer: Answer) -> Answer:
        if answer.point is not None:
            pairs = zip(every, combined(answer.point), strict=True)
            answer = answer._replace(point=[like(answer, c.offset) + x for c, x in pairs])
        if answer.ray is not None:
            answer = answer._replace(ray=combined(answer.ray))
        if basis := answer.basis:
            basic = (j for j, parts in enumerate(columns) for k, _ in parts if k in basis.variables)
            answer = answer._replace(basis=basis._replace(variables=frozenset(basic)))
        return answer

    substituted = replace(
        model,
        variables=tuple(part for change in every for _, part in change.parts),
        objective=rewritten(model.objective),
        constant=model.constant + constant(model.objective),
        rows=tuple(map(rewritten_row, model.rows)),
    )
    return Rewrite(substituted, [change.note for change in changes.values()], undo)
