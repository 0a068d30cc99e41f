"""Rewrites that split, negate or drop rows."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from lpcli.core.answer import Answer
from lpcli.core.names import Names
from lpcli.core.sentence import sentence
from lpcli.forms.rewrite import Rewrite, like
from lpcli.model import Model, Row


class Piece(NamedTuple):
    """A new row: one side or both of the old row `origin`, multiplied by `sign`."""

    origin: int
    row: Row
    sign: int = 1


def drop_free(model: Model) -> Rewrite | None:
    free = [row.name for row in model.rows if row.relation == "free"]
    kept = [Piece(i, row) for i, row in enumerate(model.rows) if row.relation != "free"]
    return _replace_rows(model, kept, [f"Drop {name}, which has no limit." for name in free])


def split_ranges(model: Model) -> Rewrite | None:
    """The lower halves go last, so that row i of the model still gets the slack `s<i>`."""
    upper, lower, notes = _halves(model, ("range",))
    return _replace_rows(model, upper + lower, notes)


def split_two_sided(model: Model) -> Rewrite | None:
    upper, lower, notes = _halves(model, ("range", "="))
    return _replace_rows(model, sorted(upper + lower, key=lambda piece: piece.origin), notes)


def negate_negative_rhs(model: Model) -> Rewrite | None:
    return _negate(
        model,
        lambda row: row.upper is not None and row.upper < 0,
        "so that its right side is $≥ 0$",
    )


def negate_at_least(model: Model) -> Rewrite | None:
    return _negate(model, lambda row: row.relation == ">=", "to turn $≥$ into $≤$")


def _halves(model: Model, relations: Sequence[str]) -> tuple[list[Piece], list[Piece], list[str]]:
    names = Names(row.name for row in model.rows)
    upper, lower = [], []
    notes: list[str] = []
    for i, row in enumerate(model.rows):
        if row.relation in relations:
            other = names.fresh(f"{row.name}_lo")
            upper.append(Piece(i, row._replace(lower=None)))
            lower.append(Piece(i, row._replace(name=other, upper=None)))
            text = "Split {row} into a $≤$ row and a $≥$ row, {other}."
            notes.append(sentence(text, row=row.name, other=other))
        else:
            upper.append(Piece(i, row))
    return upper, lower, notes


def _negate(model: Model, applies: Callable[[Row], bool], why: str) -> Rewrite | None:
    pieces = [
        Piece(i, _negated(row), -1) if applies(row) else Piece(i, row)
        for i, row in enumerate(model.rows)
    ]
    text = "Multiply {row} by $−1$, " + why + "."
    notes = [sentence(text, row=piece.row.name) for piece in pieces if piece.sign < 0]
    return _replace_rows(model, pieces, notes)


def _negated(row: Row) -> Row:
    lower, upper = (None if side is None else -side for side in (row.upper, row.lower))
    return Row(row.name, {j: -a for j, a in row.terms.items()}, lower, upper)


def _replace_rows(model: Model, pieces: Sequence[Piece], notes: Sequence[str]) -> Rewrite | None:
    if not notes:
        return None

    def undo(answer: Answer) -> Answer:
        if answer.multipliers is not None:
            multipliers = [like(answer)] * len(model.rows)
            for piece, y in zip(pieces, answer.multipliers, strict=True):
                multipliers[piece.origin] += piece.sign * y
            answer = answer._replace(multipliers=multipliers)
        if basis := answer.basis:
            tight = {piece.origin for i, piece in enumerate(pieces) if i not in basis.rows}
            loose = frozenset(range(len(model.rows))) - tight
            answer = answer._replace(basis=basis._replace(rows=loose))
        return answer

    return Rewrite(replace(model, rows=tuple(piece.row for piece in pieces)), notes, undo)
