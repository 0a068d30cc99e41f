"""What the slack and artificial variables are called."""

import re
from collections import Counter
from typing import Literal, NamedTuple

from lpcli.core.names import LOW_DIGITS, PLAIN_DIGITS
from lpcli.core.options import Slacks
from lpcli.model import Model

_NUMBERED = re.compile(r"([^\W\d_]+?)(?:(_?)([0-9]{1,9})|([₀-₉]{1,9}))")


class AddedNames(NamedTuple):
    """`s` and `w` are numbered by their row, and `x` goes on from the model's own variables."""

    letter: Slacks = "s"
    spelling: Literal["x1", "x_1", "x₁"] = "x1"
    last_x: int = 0
    structural: int = 0  # columns of the standard form before the slacks

    def slack(self, row: int, column: int) -> str:
        """Rows and columns count from 0."""
        index = self.last_x + column - self.structural if self.letter == "x" else row
        return self._spelled(self.letter, index + 1)

    def artificial(self, row: int) -> str:
        return self._spelled("a", row + 1)

    def _spelled(self, letter: str, index: int) -> str:
        if self.spelling == "x₁":
            return letter + str(index).translate(LOW_DIGITS)
        return f"{letter}_{index}" if self.spelling == "x_1" else f"{letter}{index}"


def added_names(model: Model, letter: Slacks | None) -> AddedNames:
    """With a letter they follow the model's spelling. With none they are s1 and a1, as in JSON."""
    free = sum(x.is_free for x in model.variables)
    structural = len(model.variables) + free
    if letter is None:
        return AddedNames(structural=structural)
    matches = [match for x in model.variables if (match := _NUMBERED.fullmatch(x.name))]
    spellings = Counter[Literal["x1", "x_1", "x₁"]](
        "x₁" if match[4] else "x_1" if match[2] else "x1" for match in matches
    )
    indices = [int(m[3] or m[4].translate(PLAIN_DIGITS)) for m in matches if m[1] == "x"]
    all_are_x = len(indices) == len(model.variables)
    last_x = max([*indices, 0 if all_are_x else len(model.variables)])
    spelling = spellings.most_common(1)[0][0] if spellings else "x1"
    return AddedNames(letter, spelling, last_x, structural)
