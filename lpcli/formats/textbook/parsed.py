"""A typed model as the transformer hands it on: its statements, with their sums worked out."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from lark import Token

from lpcli.formats.expressions import Linear
from lpcli.formats.textbook.words import KINDS
from lpcli.model import Sense

ELLIPSIS, EVERY_VARIABLE = "...", "*"  # as they stand in a list of names
INFINITE_NAMES = ("inf", "infinity", "∞")
NOTHING = Linear({})


class Side(NamedTuple):
    """An expression, or a list of names."""

    value: Linear
    start: int
    names: Sequence[str] = ()  # if it is nothing but a name, or a list
    is_signed: bool = False  # it starts with + or -, so it may go on from the line above
    tag: str = ""  # the name in brackets after it
    infinity: float | None = None
    is_spaced: bool = False  # a list with only blanks between two of its names


class Kinds(NamedTuple):
    """Such as `are integers` or `∈ Z+, i = 1, 2`."""

    tokens: Sequence[Token] = ()

    @property
    def kinds(self) -> list[str]:
        return [kind for t in self.tokens if t.type != "INDICES" for kind in KINDS[t.type]]

    @property
    def indices(self) -> str:
        return " ".join(token for token in self.tokens if token.type == "INDICES")


class Statement(NamedTuple):
    """Sides with relations between them. There may be no relation, and a lone kind has no side."""

    start: int
    sides: Sequence[Side]
    relations: Sequence[tuple[str, int]] = ()  # each is <, > or =, with its offset
    kinds: Kinds = Kinds()


class Objective(NamedTuple):
    sense: Sense
    name: str
    side: Side


class Parsed(NamedTuple):
    objective: Objective
    items: list[Statement | Token]  # the tokens are breaks, labels, headers, `bounds` and `end`
    variables: set[str]  # the names in the objective, and in any side that is more than a name


def start_of(part: Any) -> int:
    start: int = (part.start_pos or 0) if isinstance(part, Token) else part.start
    return start
