"""Linear terms and relations, as every algebraic format has them."""

import math
import re
from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import TypeVar

from lpcli.formats.draft import Draft
from lpcli.formats.grammar import Grammar
from lpcli.formats.numbers import MINUS_ONE, Limit, NumberError, Numbers, exact_all, within_limits
from lpcli.formats.text import Text
from lpcli.model import ONE

Key = TypeVar("Key", bound=Hashable)
Limits = tuple[Limit | None, Limit | None]  # None is a limit that is not stated

FLIPPED = {"<": ">", ">": "<", "=": "="}
NOT_A_NUMBER = "is not a finite number, and cannot be a variable's name; write a number"


def direction_of(relation: str) -> str:
    """One of <, > and =, for any spelling of a relation. No relation is strict."""
    return "<" if "<" in relation else ">" if ">" in relation else "="


def stated(direction: str, side: Limit) -> Limits:
    return None if direction == "<" else side, None if direction == ">" else side


def closed(limits: Limits) -> tuple[Limit, Limit]:
    lower, upper = limits
    return -math.inf if lower is None else lower, math.inf if upper is None else upper


def add_terms(total: dict[Key, Fraction], terms: Iterable[tuple[Key, Fraction]]) -> None:
    for key, value in terms:
        total[key] = within_limits(total[key] + value) if key in total else value


def without_zeros(terms: dict[Key, Fraction]) -> dict[Key, Fraction]:
    return {key: value for key, value in terms.items() if value}


class Coefficients(dict[str, Fraction]):
    """The value of what stands before a name, such as `- 3 `, `2*` or a lone sign."""

    def __init__(self, numbers: Numbers) -> None:
        super().__init__()
        self.numbers = numbers
        self.has_zero = False

    def __missing__(self, spelling: str) -> Fraction:
        bare = "".join(spelling.split()).rstrip("*").removeprefix("+")
        value = ONE if not bare else MINUS_ONE if bare == "-" else self.numbers[bare]
        self.has_zero |= not value
        self[spelling] = value
        return value

    def of_all(self, spellings: list[str]) -> list[Fraction]:
        """Long numbers seldom repeat, and remembering them costs more than converting them."""
        sample = spellings[-1] if len(spellings) > 3 and len(self) > 2000 else ""
        if len(sample) > 9 and sample not in self and (values := exact_all(spellings)):
            return values
        return list(map(self.__getitem__, spellings))


def number_error(text: Text, grammar: Grammar, error: NumberError, start: int) -> Exception:
    """Put the caret under the number at fault: the first bad one from `start` on."""
    numbers = Numbers()
    for number in grammar.pattern(r"(?<![\w.]){NUMBER}").finditer(text.code, start):
        try:
            numbers[number[0]]
        except NumberError as found:
            return text.error(str(found), number.start())
    return text.error(str(error), start)


def warn_of_exponents(text: Text, draft: Draft) -> None:
    """`2e1` is twenty, which is a trap in a model that has a variable e1."""
    names = {name for name in draft.columns if name[0] in "eE" and not name[1:2].isalpha()}
    if not names:
        return
    for number in re.finditer(r"(?<![\w.])([\d.]++)(([eE])[+-]?\d++)(\w*+)", text.code):
        name = number[2] + number[4] if number[2][1].isdigit() else number[3]
        if name in names:
            draft.warn(exponent_warning(number[1], number[2], name), text.line_at(number.start()))


def exponent_warning(mantissa: str, exponent: str, name: str) -> str:
    return (
        f"{mantissa}{exponent} is read as a number with an exponent; "
        f"for {mantissa} times {name}, write {mantissa} {name}"
    )
