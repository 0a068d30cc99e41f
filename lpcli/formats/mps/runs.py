"""The fast path of the MPS reader: runs of lines with nothing unusual in them.

Each function reads from `lines[start]` on, and returns the index of the first line that it leaves
to the reader. `first` is the number of `lines[0]` in the file. The types are in runs.pxd.
"""

from fractions import Fraction
from typing import Any

import cython

from lpcli.formats.numbers import NumberError, Numbers

if not cython.compiled:
    from lpcli.core.fraction_slots import numerator_of

TermsByRow = dict[str, dict[int, Fraction]]
Entries = list[Any]


def rows(
    lines: list[str], start: int, first: int, terms: TermsByRow, kinds: dict[str, tuple[str, int]]
) -> int:
    for index in range(start, len(lines)):
        fields = lines[index].split()
        if len(fields) != 2 or fields[0] not in ("L", "G", "E") or fields[1] in terms:
            return index
        terms[fields[1]] = {}
        kinds[fields[1]] = fields[0], first + index
    return len(lines)


def columns(
    lines: list[str],
    start: int,
    terms: TermsByRow,
    positions: dict[str, int],
    numbers: Numbers,
    column: str,
) -> tuple[int, str]:
    """`column` is the name on the line before, and the name on the last line read is returned."""
    position = positions.get(column)
    for index in range(start, len(lines)):
        fields = lines[index].split()
        if len(fields) != 3 and len(fields) != 5:
            return index, column
        name = fields[0]
        row, last_row = terms.get(fields[1]), terms.get(fields[-2])
        if row is None or last_row is None or (row is last_row and len(fields) == 5):
            return index, column
        value, last_value = _nonzero(fields[2], numbers), None
        if len(fields) == 5:
            last_value = _nonzero(fields[4], numbers)
        if value is None or (last_value is None and len(fields) == 5):
            return index, column
        if name != column or position is None:
            if name in positions or lines[index][0] == "*":
                return index, column
            column, position = name, len(positions)
            positions[name] = position
        elif position in row or position in last_row or lines[index][0] == "*":
            return index, column
        row[position] = value
        if last_value is not None:
            last_row[position] = last_value
    return len(lines), column


def row_values(
    lines: list[str],
    start: int,
    first: int,
    set_name: str,
    kinds: dict[str, tuple[str, int]],
    numbers: Numbers,
    entries: Entries,
) -> int:
    for index in range(start, len(lines)):
        fields = lines[index].split()
        if len(fields) not in (3, 5) or fields[0] != set_name or lines[index][0] == "*":
            return index
        kind, last_kind = kinds.get(fields[1]), kinds.get(fields[-2])
        if kind is None or last_kind is None or kind[0] == "N" or last_kind[0] == "N":
            return index
        try:
            value, last_value = numbers.limit(fields[2]), numbers.limit(fields[-1])
        except NumberError:
            return index
        entries.append((fields[1], "", value, first + index))
        if len(fields) == 5:
            entries.append((fields[3], "", last_value, first + index))
    return len(lines)


def bounds(
    lines: list[str],
    start: int,
    first: int,
    set_name: str,
    positions: dict[str, int],
    numbers: Numbers,
    entries: Entries,
) -> int:
    for index in range(start, len(lines)):
        fields = lines[index].split()
        if len(fields) != 4 or fields[0] not in ("UP", "LO", "FX"):
            return index
        if fields[1] != set_name or fields[2] not in positions:
            return index
        try:
            entries.append((fields[2], fields[0], numbers.limit(fields[3]), first + index))
        except NumberError:
            return index
    return len(lines)


def _nonzero(spelling: str, numbers: Numbers) -> Fraction | None:
    try:
        value = numbers[spelling]
    except NumberError:
        return None
    return value if numerator_of(value) else None
