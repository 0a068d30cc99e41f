"""Names that a format can hold."""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from lpcli.core.wording import listed
from lpcli.model import Model, Note

_LONGEST = 200


class NameRule(NamedTuple):
    holds: Callable[[str], object]
    repair: Callable[[str], str]  # a similar name, with the format's characters only
    key: Callable[[str], Hashable] = str  # names with the same key are read as one


def ascii_name(name: str, also: str = "") -> str:
    """A name of letters, digits, underscores and the characters `also`."""
    letters = []
    for character in unicodedata.normalize("NFKD", re.sub(r"[+⁺]\Z", "_plus", name)):
        if character.isascii():
            letters.append(character if character.isalnum() or character in also else "_")
        elif character.isalpha():  # λ is "GREEK SMALL LETTER LAMDA"
            letters.append(re.split("[ -]", unicodedata.name(character, "_"))[-1].lower())
        elif not unicodedata.combining(character):
            letters.append("_")
    return "".join(letters).strip("_") + ("_minus" if name.endswith(("-", "⁻")) else "")


def with_safe_names(
    model: Model, variable_rule: NameRule, row_rule: NameRule, warnings: list[Note]
) -> Model:
    old_variables = [variable.name for variable in model.variables]
    old_rows = [row.name for row in model.rows]
    variables = _safe(old_variables, variable_rule, "x")
    # The objective is named last, so that it never takes a row's name.
    *rows, objective = _safe([*old_rows, model.objective_name or "obj"], row_rule, "r")
    for kind, old, new in (("variables", old_variables, variables), ("rows", old_rows, rows)):
        changes = [f"{a!r} to {b}" for a, b in zip(old, new, strict=True) if a != b]
        if changes:
            text = f"renamed {kind} whose names this format cannot hold: {listed(changes, 20)}"
            warnings.append(Note(text))
    return replace(
        model,
        variables=tuple(
            v._replace(name=name) for v, name in zip(model.variables, variables, strict=True)
        ),
        rows=tuple(row._replace(name=name) for row, name in zip(model.rows, rows, strict=True)),
        name=" ".join("".join(filter(str.isprintable, model.name)).split())[:_LONGEST],
        objective_name=objective,
    )


def _safe(names: Sequence[str], rule: NameRule, prefix: str) -> list[str]:
    """Good names are placed first, so that a repaired one never displaces them."""
    taken: set[Hashable] = set()
    serials = count(2)

    def claim(name: str) -> bool:
        # Every reader composes its text, so a name in another form would come back respelt.
        if len(name) > 255 or not unicodedata.is_normalized("NFC", name):
            return False
        if not rule.holds(name) or rule.key(name) in taken:
            return False
        taken.add(rule.key(name))
        return True

    def alternatives(name: str) -> Iterator[str]:
        stem = rule.repair(name[:_LONGEST])[:_LONGEST]
        yield stem
        stem = ascii_name(stem)[:_LONGEST]
        if not rule.holds(stem):
            stem = f"{prefix}_{stem}" if stem and rule.holds(f"{prefix}_{stem}") else prefix
            yield stem
        for serial in serials:
            yield f"{stem}_{serial}"
            yield f"{prefix}{serial}"

    kept = [claim(name) for name in names]
    return [
        name if is_kept else next(filter(claim, alternatives(name)))
        for name, is_kept in zip(names, kept, strict=True)
    ]
