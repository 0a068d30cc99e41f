"""Linear terms and relations, as every algebraic format has them."""

import math
from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import TypeVar

from lpcli.formats.numbers import Limit, within_limits

K = TypeVar("K", bound=Hashable)
StatedLimits = tuple[Limit | None, Limit | None]  # None is a limit that is not stated

FLIPPED = {"<": ">", ">": "<", "=": "="}
NOT_A_NUMBER = "is not a finite number, and cannot be a variable's name; write a number"


def direction_of(relation: str) -> str:
    """One of <, > and =, for any spelling of a relation. No relation is strict."""
    return "<" if "<" in relation else ">" if ">" in relation else "="


def stated(direction: str, side: Limit) -> StatedLimits:
    return None if direction == "<" else side, None if direction == ">" else side


def closed(limits: StatedLimits) -> tuple[Limit, Limit]:
    lower, upper = limits
    return -math.inf if lower is None else lower, math.inf if upper is None else upper


def add_terms(total: dict[K, Fraction], terms: Iterable[tuple[K, Fraction]]) -> None:
    for key, value in terms:
        total[key] = within_limits(total[key] + value) if key in total else value


def without_zeros(terms: dict[K, Fraction]) -> dict[K, Fraction]:
    return {key: value for key, value in terms.items() if value}
