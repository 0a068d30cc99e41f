"""Texts that are valid both in a tool's format and as a textbook model."""

import math

from lpcli.core.wording import listed
from lpcli.errors import InputError
from lpcli.formats.draft import FORMAT_NAMES, Draft
from lpcli.formats.limits import TYPED_SIZE
from lpcli.formats.numbers import Limit
from lpcli.formats.textbook.words import name_key
from lpcli.model import ZERO, DefaultSign


def settle(draft: Draft, text: str, default_sign: DefaultSign | None) -> Draft:
    """The tool's reading, with a warning if the textbook's differs.

    The exception is a reading that only an accident makes legal, such as a variable
    named `x1,x2` or `subject`.
    """
    if len(text) > TYPED_SIZE or not (draft.doubtful or _may_differ(draft)):
        return draft
    from lpcli.formats.textbook import reader

    try:
        typed = reader.read(text, default_sign if draft.doubtful else None)
    except InputError:
        return draft
    tool = FORMAT_NAMES[draft.format]
    if draft.doubtful:
        if draft.format == "lpsolve":
            typed.warn(
                f"read as a textbook model; as {tool} it is legal too, but has other variables: "
                "--format lpsolve reads it so",
                draft.warnings[0].line if draft.warnings else None,
            )
        return typed
    if len(typed.columns) < len(draft.columns):
        names = [name for name in draft.columns if name not in typed.columns]
        difference = f"{listed(names)} would not be variables of their own"
        line = next((note.line for note in typed.warnings if "differ only" in note.text), None)
    else:
        ours, theirs = _intervals(draft), _intervals(typed)
        names = [
            name for name in typed.columns if theirs[name_key(name)] != ours.get(name_key(name))
        ]
        if not names:
            return draft
        difference = f"{listed(names)} could be negative"
        line = typed.lower_lines.get(names[0]) or min(typed.lower_lines.values(), default=None)
        line = line or next((note.line for note in typed.warnings), None)
    draft.warn(
        f"read as {tool}; in a textbook model {difference}: --format textbook reads it so", line
    )
    return draft


def _may_differ(draft: Draft) -> bool:
    """Only a variable with a limit of zero or less, or two like names, can be read two ways."""
    limits = [*draft.lower.values(), *draft.upper.values()]
    for row in draft.rows:
        if len(row.terms) == 1:
            [factor] = row.terms.values()
            limits += [limit and limit / factor for limit in (row.lower, row.upper)]
    if any(limit is not None and limit.numerator <= 0 for limit in limits):
        return True
    return len(set(map(name_key, draft.columns))) < len(draft.columns)


def _intervals(draft: Draft) -> dict[tuple[str, ...], tuple[Limit, Limit]]:
    """The values that its bounds and its own rows leave each variable."""
    lows: list[Limit] = [_or(draft.lower.get(name, ZERO), -math.inf) for name in draft.columns]
    highs: list[Limit] = [_or(draft.upper.get(name), math.inf) for name in draft.columns]
    for row in draft.rows:
        if len(row.terms) == 1:
            [(column, factor)] = row.terms.items()
            low, high = (limit and limit / factor for limit in (row.lower, row.upper))
            low, high = (low, high) if factor > 0 else (high, low)
            lows[column] = max(lows[column], _or(low, -math.inf))
            highs[column] = min(highs[column], _or(high, math.inf))
    return dict(zip(map(name_key, draft.columns), zip(lows, highs, strict=True), strict=True))


def _or(limit: Limit | None, infinity: float) -> Limit:
    return infinity if limit is None else limit
