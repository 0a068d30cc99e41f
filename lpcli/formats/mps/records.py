"""What one line says in each section of an MPS file."""

import re
from collections.abc import Container
from fractions import Fraction
from itertools import islice

from lpcli.errors import InputError
from lpcli.formats.draft import SEMI_CONTINUOUS, SOS, Draft, unsupported
from lpcli.formats.mps.tables import PLAIN_BOUNDS, VALUED_BOUNDS, MpsTables
from lpcli.formats.numbers import Limit, Numbers, exact, within_limits
from lpcli.model import ZERO

Fields = list[str]


class _FortranNumbers(Numbers):
    @staticmethod
    def convert(spelling: str) -> Fraction:
        is_fortran = ("D" in spelling or "d" in spelling) and not spelling[0].isalpha()
        return exact(spelling.upper().replace("D", "E") if is_fortran else spelling)


class MpsRecords:
    """Each method named after a section takes the fields of the current `line`."""

    def __init__(self) -> None:
        self.draft = Draft("mps")
        self.values = _FortranNumbers()
        self.tables = MpsTables(self.draft)
        self.terms = self.tables.terms
        self.line, self.number = "", 0
        self.section = self.set_name = self.column = ""
        self.in_integer_block = False
        self.block_start = (0, 0)  # the count of columns before it, and its line

    def _sense(self, fields: Fields) -> None:
        word = fields[0].upper()
        if word not in ("MAX", "MAXIMIZE", "MAXIMISE", "MIN", "MINIMIZE", "MINIMISE"):
            raise self._error("OBJSENSE must be MAX or MIN", fields[0])
        self.draft.sense = "max" if word.startswith("MAX") else "min"
        self.tables.sense_stated = True

    def _objective_name(self, fields: Fields) -> None:
        self.draft.objective_name = " ".join(fields)

    def _row(self, fields: Fields) -> None:
        fields = without_comment(fields, 2)
        kind = fields[0].upper()
        if kind not in ("N", "L", "G", "E"):
            raise self._error("a row starts with its type: N, L, G or E", fields[0])
        if len(fields) != 2:
            raise self._error("expected a row's type and one name, without spaces", fields[-1])
        name = fields[1]
        if name in self.terms:
            raise self._error(f"there is already a row named {name}; rename one", name)
        self.tables.kinds[name] = kind, self.number
        self.terms[name] = {}

    def _column(self, fields: Fields) -> None:
        if "MARKER" in self.line.upper() and self._marker(fields):
            return
        # In fixed MPS, a blank name continues the column above.
        continued = self.line.startswith(" " * 12) and self.column and self._starts_pair(fields)
        if not continued:
            self.column, fields = fields[0], fields[1:]
            if self.in_integer_block and self.column in self.draft.columns:
                self.tables.marked.setdefault(self.column, self.number)
        position = self.draft.columns[self.column]
        for row, spelling in self._pairs(fields):
            terms, value = self.terms[row], self.values[spelling]
            if position in terms:
                text = f"{self.column} has two entries in row {row}; they are added"
                self.draft.warn(text, self.number, kind="entry twice")
                value = within_limits(terms[position] + value)
            terms[position] = value
            if not value:
                self.tables.zeros.append((terms, position))

    def _marker(self, fields: Fields) -> bool:
        words = [field.strip("'\"").upper() for field in " ".join(fields).split()]
        if "MARKER" not in words[:-1]:
            return False
        if "SOSORG" in words:
            raise unsupported(SOS, self.number)
        if "INTORG" not in words and "INTEND" not in words:
            return False
        if self.in_integer_block:
            self._close_integer_block()
        if "INTORG" in words:
            self.in_integer_block, self.block_start = True, (len(self.draft.columns), self.number)
        self.column = ""
        return True

    def _close_integer_block(self) -> None:
        """Mark the columns that are new since the block began."""
        columns, (count, line) = self.draft.columns, self.block_start
        names = list(islice(reversed(columns), len(columns) - count))
        self.tables.marked.update(dict.fromkeys(reversed(names), line + 1))
        self.in_integer_block = False

    def _starts_pair(self, fields: Fields) -> bool:
        """Whether the line has no name before its first row and value."""
        if fields[0] not in self.terms:
            return False
        return len(fields) % 2 == 0 or (len(fields) > 2 and fields[1] not in self.terms)

    def _pairs(self, fields: Fields) -> list[tuple[str, str]]:
        pairs: list[tuple[str, str]] = []
        for index in range(0, len(fields), 2):
            row = fields[index]
            if row not in self.terms:
                if row[0] in "$*":
                    return pairs
                raise self._error(f"there is no row named {row}; declare it under ROWS", row)
            if index + 1 == len(fields):
                raise self._error(f"the value for row {row} is missing", row)
            pairs.append((row, fields[index + 1]))
        if not pairs:
            raise self._error("expected a section's name, or a name, a row and a value")
        return pairs

    def _row_values(self, fields: Fields) -> None:
        if not self._starts_pair(fields):
            self.set_name, fields = fields[0], fields[1:]
        entries = self.tables.entries(self.section, self.set_name)
        for row, spelling in self._pairs(fields):
            is_constant = self.tables.kinds[row][0] == "N"
            value = self.values[spelling] if is_constant else self.values.limit(spelling)
            entries.append((row, "", value, self.number))

    def _bound(self, fields: Fields) -> None:
        kind, *rest = without_comment(fields, 3, self.draft.columns)
        kind = kind.upper()
        if kind in ("SC", "SI"):
            raise unsupported(SEMI_CONTINUOUS, self.number, 2)
        if kind not in VALUED_BOUNDS and kind not in PLAIN_BOUNDS:
            raise self._error(
                "a bound starts with its type: LO, UP, FX, FR, MI, PL, BV, LI or UI", fields[0]
            )
        value: Limit = ZERO
        columns = self.draft.columns
        # A type that needs no value may have one all the same, and the set's name may be blank.
        unneeded = len(rest) == 3 or (len(rest) == 2 and rest[1] not in columns)
        if len(rest) > 1 and (kind in VALUED_BOUNDS or (unneeded and rest[-2] in columns)):
            value = self.values.limit(rest.pop())
        elif kind in VALUED_BOUNDS:
            rest = []
        if len(rest) not in (1, 2):
            raise self._error("expected a bound's type, a set's name, a column and a value")
        if len(rest) == 2:
            self.set_name = rest[0]
        name = rest[-1]
        if name not in columns:
            if len(rest) == 1 or " " in name:
                raise self._error(f"there is no column named {name} under COLUMNS", name)
            text = f"{name} has a bound but is not under COLUMNS"
            self.draft.warn(text, self.number, kind="bound only")
            columns[name]
        self.tables.entries("BOUNDS", self.set_name).append((name, kind, value, self.number))

    def _error(self, message: str, field: str = "") -> InputError:
        found = re.search(rf"(?<!\S){re.escape(field[:40])}" if field else r"\S", self.line)
        return InputError(message, self.number or None, found.start() + 1 if found else None)


def without_comment(fields: Fields, start: int, names: Container[str] = ()) -> Fields:
    for index in range(start, len(fields)):
        if fields[index][0] in "$*" and fields[index] not in names:
            return fields[:index]
    return fields
