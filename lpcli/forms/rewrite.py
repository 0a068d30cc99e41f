"""One rewrite of a model."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from lpcli.core.answer import Answer, Number
from lpcli.model import ZERO, Model


class Rewrite(NamedTuple):
    """The new model, what was done in words, and the map from its answer to the old model's."""

    model: Model
    notes: Sequence[str]
    undo: Callable[[Answer], Answer]


def like(answer: Answer, value: Fraction = ZERO) -> Number:
    """`value` in the arithmetic of `answer`."""
    return value if answer.exact else float(value)
