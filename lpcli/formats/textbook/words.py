"""The grammar's keywords, for the text that the grammar takes whole, such as a label."""

import re
from functools import cache

from lpcli.formats.grammar import parser

# The terminals that name a kind, and what each says of a variable.
KINDS = {
    "FREE": ["free"],
    "REAL": ["real"],
    "REALS": ["real"],
    "CONTINUOUS": ["continuous"],
    "NONNEGATIVE": ["nonnegative"],
    "PLUS_PART": ["nonnegative"],
    "NONPOSITIVE": ["nonpositive"],
    "MINUS_PART": ["nonpositive"],
    "INTEGER": ["integer"],
    "INTEGERS": ["integer"],
    "NATURALS": ["integer", "nonnegative"],
    "BINARY": ["binary"],
    "BITS": ["binary"],
}
ANSWER = r"(?i)solu[tcçz]|l[oö]sung|answer|result|respuesta|resposta|risposta|ответ"
# A label or a few words that hold one of these head the rows below them.
HEADING = r"(?i)restri|constraints|vincoli|contraintes|bedingung|condi|subject|negativ|ограничени"
# LaTeX's max_{x} or max_x. After another direction, max_hours is a name.
DIRECTION_WITH_SUBSCRIPT = r"(?i:m(?:ax|in)_\{|\A(?:(?!m(?:ax|in))[^<>])*+m(?:ax|in)_)"
# The italic and bold letters of typeset mathematics, which are read as plain ones.
MATH_LETTER = "[\U0001d400-\U0001d7ffℎ]"
WHOLE = frozenset({"integer", "binary"})
KIND_WORDS = ("FREE", "REAL", "CONTINUOUS", "NONNEGATIVE", "NONPOSITIVE", "INTEGER", "BINARY")


@cache
def keyword(*terminals: str) -> re.Pattern[str]:
    """Matches any of these terminals at the start of a word. `lastgroup` says which."""
    find = parser("textbook").get_terminal
    groups = (f"(?P<{name}>{find(name).pattern.to_regexp()})" for name in terminals)
    return re.compile(rf"(?<!\w)(?:{'|'.join(groups)})")


def kinds_among(text: str) -> list[str]:
    """The kinds that any words of a text name."""
    return [
        kind for word in keyword(*KIND_WORDS).finditer(text) for kind in KINDS[str(word.lastgroup)]
    ]


def kinds_of(phrase: str) -> list[str]:
    """The kinds that a phrase such as `free in sign` declares. None, if it has other words too."""
    if not phrase:
        return []
    rest = keyword(*KIND_WORDS, "AND", "FILLER").sub("", phrase)
    return [] if rest.strip(" ,") else kinds_among(phrase)
