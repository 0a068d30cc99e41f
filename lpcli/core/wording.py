"""Counts, lists and quotations for the sentences of messages and reports."""

from collections.abc import Iterable


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """`1 row`, `1,200 rows`."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def joined(items: Iterable[str], conjunction: str = "and") -> str:
    """All the items, as in a sentence: `a, b and c`."""
    *others, last = items
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def listed(names: Iterable[str], most: int = 12) -> str:
    """The first `most` names, and a count of the rest: `a, b, c and 5 more`."""
    names = list(names)
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def shorten(text: str) -> str:
    """A user's text, cut to a length that a message can quote."""
    return text if len(text) <= 40 else f"{text[:39]}…"
