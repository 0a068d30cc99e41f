"""A tool's file that could be a textbook model too: where would the two meanings part?"""

from lpcli.core.names import name_key
from lpcli.core.wording import listed
from lpcli.formats.draft import FORMAT_NAMES, Draft
from lpcli.model import ZERO, Row


def warn_if_textbook_differs(draft: Draft) -> None:
    if alike := _spelt_alike(draft):
        difference, line = f"{listed(alike)} would not be variables of their own", None
    elif negative := _could_be_negative(draft):
        difference, line = f"{listed(list(negative))} could be negative", min(negative.values())
    else:
        return
    draft.warn(
        f"read as {FORMAT_NAMES[draft.format]}; in a textbook model {difference}: "
        "--format textbook reads it so",
        line,
    )


def _spelt_alike(draft: Draft) -> list[str]:
    """To a textbook, x1, X1, x_1 and x[1] are one variable."""
    seen, alike = set(), []
    for name in draft.columns:
        key = name_key(name)
        if key in seen:
            alike.append(name)
        seen.add(key)
    return alike


def _could_be_negative(draft: Draft) -> dict[str, int]:
    """The variables that only the tool's default keeps from it, each with the line that hints so.

    A textbook frees a variable that has a negative limit, and all that have no sign where
    others have one.
    """
    floored = set(draft.lower)
    signs = [
        draft.lower_lines[name]
        for name, low in draft.lower.items()
        if low == 0 and name not in draft.upper
    ]
    signs += [draft.upper_lines[name] for name, high in draft.upper.items() if high == 0]
    hints = {name: draft.upper_lines[name] for name in draft.lone_negative_uppers()}
    for row, line in zip(draft.rows, draft.row_lines, strict=True):
        if len(row.terms) == 1:
            [(column, factor)] = row.terms.items()
            name = draft.name_of(column)
            limits = [None if limit is None else limit / factor for limit in row[2:]]
            low = limits[0] if factor > 0 else limits[1]
            if low is not None and low >= 0:
                floored.add(name)
            if any(limit is not None and limit < 0 for limit in limits):
                hints[name] = line
            if _is_sign(row):
                signs.append(line)
                hints[name] = line
    if signs and None not in draft.lower.values():
        hints = {name: hints.get(name, min(signs)) for name in draft.columns}
    return {name: line for name, line in hints.items() if name not in floored}


def _is_sign(row: Row) -> bool:
    return not row.name and 1 in row.terms.values() and row[2:] in ((ZERO, None), (None, ZERO))
