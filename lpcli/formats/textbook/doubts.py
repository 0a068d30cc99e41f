"""Readings that are legal, but may not be what the writer meant."""

import re
from collections.abc import Iterator
from itertools import islice

from lpcli.core.names import name_key
from lpcli.core.numbers import brief
from lpcli.formats.draft import Draft
from lpcli.formats.exponents import exponent_traps
from lpcli.formats.limits import MAX_WARNINGS
from lpcli.formats.textbook.parsed import Objective
from lpcli.formats.textbook.passage import Passage
from lpcli.model import Note, Row, Terms

_SHOWN_TERMS = 12


def check_objective(passage: Passage, objective: Objective, draft: Draft) -> None:
    """`Maximize profit` is a heading, if nothing else speaks of a variable named profit."""
    word = "".join(objective.side.names)
    is_word = len(word) > 2 and word.isalpha()
    if is_word and draft.rows and passage.code.lower().count(word.lower()) == 1:
        message = f"{word} is in no constraint; write the objective's terms, as in max 3x + 2y"
        raise passage.error(message, objective.side.start)


def warn_of_odd_names(passage: Passage, draft: Draft, units: set[str]) -> None:
    for name, doubt in islice(_odd_names(draft, units), MAX_WARNINGS):
        passage.warn(f"{name} {doubt}", passage.find(name))
    names = [name for name in draft.columns if name[0] in "eE" and not name[1:2].isalpha()]
    for warning, start in exponent_traps(passage.code, names):
        passage.guess(warning, start)


def _odd_names(draft: Draft, units: set[str]) -> Iterator[tuple[str, str]]:
    """Variables that are likely something else: the objective, a unit, a product or a family."""
    columns = draft.columns
    if (title := draft.objective_name) in columns and columns[title] not in draft.objective:
        yield title, "is read as a variable of its own, and not as the objective's value"
    if units:
        used = {column for row in draft.rows for column, a in row.terms.items() if a > 0}
        for name in sorted(units & columns.keys() - draft.lower_lines.keys()):
            if columns[name] not in used and columns[name] not in draft.objective:
                yield name, "is read as a variable; if it is a unit, leave it out"
    for name in columns:
        half, rest = len(name) // 2, name[2:].lstrip("0123456789")
        if 0 < half < 4 and name[:half] in columns and name[half:] in columns:
            yield name, f"is read as one variable, not as {name[:half]} times {name[half:]}"
        elif name[:2].lower() == "st" and columns.get(rest) in draft.objective:
            yield name, "is read as one variable; if st is the header, put a space after it"
        elif name[-1] in "ij" and len(name_key(name)) == 2 and name[:-1] + "1" in columns:
            yield name, f"is read as one variable, and not as each of {name[:-1]}1, ..."
        elif half > 1 and re.fullmatch(r"[abc]_?\d+[xy]_?\d+", name):
            yield name, "is read as one variable; a coefficient must be a number"


def with_readings(guesses: list[Note], draft: Draft) -> list[Note]:
    """Each warning, with the row of its line as it was read, or else the one that runs on to it."""
    notes = []
    for text, line in guesses[: MAX_WARNINGS + 1]:
        places = [place for place, at in enumerate(draft.row_lines) if at == line]
        above = [place for place, at in enumerate(draft.row_lines) if at < (line or 0)][-1:]
        if not places and line in draft.lower_lines.values():
            notes.append(Note(text, line))
            continue
        rows = [_row_text(draft.rows[place], draft) for place in (places or above)[:3]]
        reading = ", ".join(rows) or f"{draft.sense} {_sum_text(draft.objective, draft)}"
        notes.append(Note(f"{text} (read as: {reading})", line))
    return notes + guesses[MAX_WARNINGS + 1 :]


def _row_text(row: Row, draft: Draft) -> str:
    terms = _sum_text(row.terms, draft)
    if row.lower is None or row.upper is None:
        relation, limit = ("<=", row.upper) if row.lower is None else (">=", row.lower)
        return terms if limit is None else f"{terms} {relation} {brief(limit)}"
    if row.lower == row.upper:
        return f"{terms} = {brief(row.upper)}"
    return f"{brief(row.lower)} <= {terms} <= {brief(row.upper)}"


def _sum_text(terms: Terms, draft: Draft) -> str:
    text = ""
    for column, value in islice(terms.items(), _SHOWN_TERMS):
        size = "" if abs(value) == 1 else f"{brief(abs(value))} "
        text += f" {'-' if value < 0 else '+'} {size}{draft.name_of(column)}"
    text = "-" + text[3:] if text.startswith(" -") else text[3:] or "0"
    return text + " + ..." * (len(terms) > _SHOWN_TERMS)
