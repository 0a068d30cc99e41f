"""The lines of a text, and what the grammar makes of each one alone."""

import re
from typing import NamedTuple

from lpcli.errors import InputError
from lpcli.formats.textbook.parsed import Parsed, Statement
from lpcli.formats.textbook.passage import Passage
from lpcli.formats.textbook.transformer import parse

LONGEST_SENTENCE = 1000


class Line(NamedTuple):
    start: int
    text: str

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def lines_of(passage: Passage) -> list[Line]:
    return [Line(line.start(), line[0].rstrip()) for line in re.finditer(r"\S.*", passage.code)]


def runs_on(text: str) -> bool:
    """Whether it ends in an operator. The plus of x ∈ R+ is none."""
    return text.endswith(tuple("+-*/<>=(")) and "∈" not in text


def without_remark(text: str) -> str:
    """Without the words in brackets at its end."""
    remark = re.search(r"[ \t][(\[][^()\[\]<>=]*+[)\]][ \t,;.]*+\Z", text)
    return text[: remark.start()] if remark else text


def parsed(text: str) -> Parsed | None:
    """A model's first line, or None if the grammar refuses it."""
    try:
        return parse(Passage(f"{text} 1" if runs_on(text) else text))
    except InputError:
        return None


def statements_in(text: str) -> list[Statement] | None:
    """A line below the objective, or None if the grammar refuses it."""
    left_side = "0 " if text.startswith(("<", ">", "=")) else ""
    model = parsed(f"min 0\n{left_side}{text.rstrip(',')}")
    return None if model is None else [item for item in model.items if isinstance(item, Statement)]
