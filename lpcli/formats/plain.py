"""The fast path: long runs in the shape that programs write, which are one token each.

The grammar has checked a run's shape, so here it is only cut at its blanks.
"""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction

import cython

from lpcli.formats.numbers import Numbers
from lpcli.formats.terms import StatedLimits, stated

if not cython.compiled:
    from lpcli.core.fraction_slots import numerator_of

PlainRow = tuple[str, list[str], list[Fraction], StatedLimits, int]  # with its label, and its line


def terms(run: str, numbers: Numbers) -> tuple[list[str], list[Fraction]]:
    """The names and the coefficients of a run such as `+ 3 x - y`."""
    return _terms(run.split(), numbers)


def rows(run: str, line: int, numbers: Numbers) -> list[PlainRow]:
    """Each ends with a relation and a number, on one line. `line` is the run's first."""
    found: list[PlainRow] = []
    words: list[str] = []  # of the row so far
    first_line = line
    for number, text in enumerate(run.split("\n"), line):
        for part in text.split(";"):
            if not words:
                first_line = number
            words += part.split()
            if len(words) > 1 and words[-2][0] in "<>=":
                label = words.pop(0)[:-1] if words[0][-1] == ":" else ""
                limits = stated(words[-2][0], numbers.limit(words[-1]))
                names, values = _terms(words[:-2], numbers)
                found.append((label, names, values, limits, first_line))
                words = []
    return found


def bounds(run: str, line: int, numbers: Numbers) -> Iterator[tuple[str, StatedLimits, int]]:
    limit = numbers.limit
    for number, words in enumerate(map(str.split, run.split("\n")[1:]), start=line + 1):
        if len(words) == 2:
            yield words[0], (-math.inf, math.inf), number
        elif words[0][0] in "+-.0123456789":
            yield words[2], (limit(words[0]), limit(words[4]) if words[3:] else None), number
        else:
            yield words[0], stated(words[1][0], limit(words[2])), number


def by_column(
    names: list[str], values: list[Fraction], columns: Mapping[str, int]
) -> dict[int, Fraction] | None:
    """The terms of a row. None if a name comes twice or a coefficient is zero."""
    terms = {}
    for k in range(len(names)):
        if not numerator_of(values[k]):
            return None
        terms[columns[names[k]]] = values[k]
    return terms if len(terms) == len(names) else None


def _terms(words: list[str], numbers: Numbers) -> tuple[list[str], list[Fraction]]:
    """A sign stands alone, or touches the number or the name that follows it."""
    names, values, coefficient = [], [], ""
    for word in words:
        has_sign = word[0] in "+-"
        if len(word) == has_sign or "0" <= word[has_sign] <= "9":
            coefficient += word
            continue
        if has_sign:
            coefficient, word = word[0], word[1:]
        if not coefficient or coefficient[-1] in "+-":
            coefficient += "1"
        names.append(word)
        values.append(numbers[coefficient])
        coefficient = ""
    return names, values
