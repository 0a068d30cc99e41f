"""Sums and lists as text, in lines of a readable length."""

from collections.abc import Iterable, Sequence

from lpcli.formats.writers.digits import NumberWriter
from lpcli.model import ZERO, Model, Terms

WIDTH = 80


def objective_in_order(model: Model) -> Terms:
    """The objective, with zeros where a reader would else miss or misplace a variable."""
    seen = dict.fromkeys(sorted(model.objective))
    for row in model.rows:
        seen.update(dict.fromkeys(sorted(row.terms)))
    columns = range(len(model.variables))
    if list(seen) == list(columns):
        return model.objective
    return {column: model.objective.get(column, ZERO) for column in columns}


def signed_terms(terms: Terms, names: Sequence[str], digits: NumberWriter) -> list[str]:
    """Such as ['3 x', '- y']. An empty sum is zero times the first variable."""
    pieces = []
    for column in sorted(terms):
        number = digits(terms[column])
        size = number.lstrip("-")
        sign = "+" if size == number else "-"
        pieces.append(
            f"{sign} {names[column]}" if size == "1" else f"{sign} {size} {names[column]}"
        )
    if not pieces:
        return [f"0 {names[0]}" if names else "0"]
    pieces[0] = pieces[0].removeprefix("+ ")
    return pieces


def wrapped(pieces: Iterable[str], indent: str = "", hanging: str = "    ") -> str:
    lines, line = [], ""
    for piece in pieces:
        if not line:
            line = indent + piece
        elif len(line) + len(piece) < WIDTH or line.endswith(":"):
            line += " " + piece
        else:
            lines.append(line)
            line = hanging + piece
    return "\n".join([*lines, line])


def comma_separated(names: Sequence[str], last: str) -> list[str]:
    return [*(f"{name}," for name in names[:-1]), names[-1] + last]
