"""The fast path: long runs in the shape that programs write, which are one token each.

The grammar has checked a run's shape, so here it is only cut at its blanks.
"""

import math
import re
from collections.abc import Iterator
from fractions import Fraction

from lpcli.formats.numbers import Numbers
from lpcli.formats.terms import Limits, stated

PlainRow = tuple[str, list[str], list[Fraction], Limits, int]  # with its label, and its line

_ROW = r"(\s*+)((?:([^\s:]++):)?([^<>=]++)([<>=]++) ++([^\s;]++);?)"


def terms(run: str, numbers: Numbers) -> tuple[list[str], list[Fraction]]:
    """The names and the coefficients of a run such as `+ 3 x - y`."""
    words = _with_coefficients(run).split()
    return words[1::2], numbers.of_all(words[::2])


def rows(run: str, line: int, numbers: Numbers) -> Iterator[PlainRow]:
    for gap, row, label, body, relation, side in re.findall(_ROW, _with_coefficients(run)):
        words = body.split()
        if len(words) % 2:  # the first term has neither sign nor number
            words.insert(0, "1")
        line += gap.count("\n")
        limits = stated(relation[0], numbers.limit(side))
        yield label, words[1::2], numbers.of_all(words[::2]), limits, line
        line += row.count("\n")


def bounds(run: str, line: int, numbers: Numbers) -> Iterator[tuple[str, Limits, int]]:
    limit = numbers.limit
    for number, words in enumerate(map(str.split, run.split("\n")[1:]), start=line + 1):
        if len(words) == 2:
            yield words[0], (-math.inf, math.inf), number
        elif words[0][0] in "+-.0123456789":
            yield words[2], (limit(words[0]), limit(words[4]) if words[3:] else None), number
        else:
            yield words[0], stated(words[1][0], limit(words[2])), number


def _with_coefficients(run: str) -> str:
    """`+ 3 x - y` as `+3 x -1 y`."""
    run = run.replace("+ ", "+").replace("- ", "-")
    return re.sub(r"-(?![0-9.])", "-1 ", re.sub(r"\+(?![0-9.])", "+1 ", run))
