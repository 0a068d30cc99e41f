"""The reader of MPS, fixed and free.

MPS is a table and not a language, so it needs no grammar. A line is split at its blanks, unless
it keeps to the fixed columns and has a name with a space in it.
"""

import re
from collections.abc import Callable, Container, Iterator
from fractions import Fraction
from functools import cache
from importlib import import_module
from itertools import islice
from types import ModuleType

from lpcli.errors import InputError
from lpcli.formats.draft import SEMI_CONTINUOUS, SOS, Draft, unsupported
from lpcli.formats.mps_tables import PLAIN_BOUNDS, VALUED_BOUNDS, MpsTables
from lpcli.formats.mps_writers import follow_the_writer
from lpcli.formats.numbers import Limit, NumberError, Numbers, exact, within_limits
from lpcli.formats.stand_ins import restore
from lpcli.model import ZERO, Note

_UNSUPPORTED = {
    "QUADOBJ": "quadratic terms",
    "QMATRIX": "quadratic terms",
    "QSECTION": "quadratic terms",
    "QCMATRIX": "quadratic constraints",
    "CSECTION": "conic constraints",
    "SOS": SOS,
    "SETS": SOS,
    "INDICATORS": "indicator constraints",
    "GENCONS": "general constraints",
    "PWLOBJ": "piecewise-linear objectives",
}
SECTIONS = {
    *("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "ROWS", "LAZYCONS", "USERCUTS"),
    *("COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA", *_UNSUPPORTED),
}
_HEADERS_WITH_TEXT = {"NAME", "OBJSENSE", "OBJSENS", "OBJNAME"}
_FIXED_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_FIXED_GAPS = ((0, 1), (3, 4), (12, 14), (22, 24), (36, 39), (47, 49), (61, 62))

_SHORT = 20_000  # characters, which are read before the fast path would be loaded
_BATCH = 2**16  # characters that are cut into lines at a time

Fields = list[str]


def read(text: str) -> Draft:
    return _MpsReader(uses_fast_path=len(text) > _SHORT).read(text)


@cache
def _fast_path() -> ModuleType:
    return import_module("lpcli.formats.mps_runs")


def _fixed_fields(line: str) -> Fields:
    """The fields that are not blank. A line that ignores the columns is split at blanks."""
    if not line or "\t" in line or any(line[start:end].strip() for start, end in _FIXED_GAPS):
        return line.split()
    return [field for start, end in _FIXED_FIELDS if (field := line[start:end].strip())]


def _batches(text: str) -> Iterator[list[str]]:
    start = 0
    while (end := text.find("\n", start + _BATCH)) >= 0:
        yield text[start:end].split("\n")
        start = end + 1
    yield text[start:].split("\n")


class _FortranNumbers(Numbers):
    @staticmethod
    def convert(spelling: str) -> Fraction:
        is_fortran = ("D" in spelling or "d" in spelling) and not spelling[0].isalpha()
        return exact(spelling.upper().replace("D", "E") if is_fortran else spelling)


class _MpsReader:
    def __init__(self, uses_fast_path: bool) -> None:
        self.uses_fast_path = uses_fast_path
        self.draft = Draft("mps")
        self.values = _FortranNumbers()
        self.line = ""
        self.number = 0
        self.tables = MpsTables(self.draft)
        self.terms = self.tables.terms
        self.column = ""
        self.in_integer_block = False
        self.block_start = (0, 0)  # the count of columns before it, and its line
        self.has_tail = False
        self.section = ""
        self.section_line = 0
        self.set_name = ""
        self.readers: dict[str, Callable[[Fields], None]] = {
            "OBJSENSE": self._sense,
            "OBJSENS": self._sense,
            "OBJNAME": self._objective_name,
            "ROWS": self._row,
            "LAZYCONS": self._row,
            "USERCUTS": self._row,
            "COLUMNS": self._column,
            "RHS": self._row_values,
            "RANGES": self._row_values,
            "BOUNDS": self._bound,
        }

    def read(self, text: str) -> Draft:
        try:
            self._read_sections(text)
        except NumberError as error:
            raise self._error(str(error), self._first_bad_number()) from None
        self.tables.finish()
        follow_the_writer(self.draft, self.tables.sense_stated, text)
        restore(self.draft)
        return self.draft

    def _read_sections(self, text: str) -> None:
        first = 1
        for lines in _batches(text):
            index = 0
            while (index := self._read_run(lines, index, first)) < len(lines):
                if fields := lines[index].split():
                    self.line, self.number = lines[index], first + index
                    self._read_line(fields)
                index += 1
            first += len(lines)
        if self.section != "ENDATA":
            raise self._error("the file ends without ENDATA; if it is complete, add that line")

    def _read_run(self, lines: list[str], start: int, first: int) -> int:
        """Read plain lines by the fast path. Returns the index of the first other line."""
        if not self.uses_fast_path:
            return start
        tables, columns, section, end = self.tables, self.draft.columns, self.section, start
        runs = _fast_path()
        if section == "ROWS":
            end = runs.rows(lines, start, first, self.terms, tables.kinds)
        elif section == "COLUMNS":
            end, self.column = runs.columns(
                lines, start, self.terms, columns, self.values, self.column
            )
        elif self.set_name and section in ("RHS", "RANGES", "BOUNDS"):
            read, names = (
                (runs.bounds, columns) if section == "BOUNDS" else (runs.row_values, tables.kinds)
            )
            entries = tables.entries(section, self.set_name)
            end = read(lines, start, first, self.set_name, names, self.values, entries)
        if end > start:
            self.line, self.number = lines[end - 1], first + end - 1
        return end

    def _read_line(self, fields: Fields) -> None:
        line = self.line
        is_starred = fields[0][0] == "*" and (line[0] == "*" or not self._is_data(fields))
        if is_starred or (line[0] == "#" and not self.terms):
            self.draft.comments.append(Note(line.strip()[1:].strip(), self.number))
        elif self.section == "ENDATA":
            self._after_the_end(fields[0].upper())
        elif self._is_header(fields):
            self._start_section()
            if self.section.startswith("OBJ") and fields[1:]:
                self.readers[self.section](fields[1:])
        else:
            fixed = _fixed_fields(line) if self._has_spaced_name(fields) else fields
            self.readers.get(self.section, self._stray)(fixed)

    def _has_spaced_name(self, words: Fields) -> bool:
        """Whether the line is a whole record at the fixed columns, and none at its blanks."""
        line = self.line
        if " " not in line[4:12].strip() + line[14:22].strip() + line[39:47].strip():
            return False
        name, has_value = line[14:22].strip(), bool(line[24:36].strip())
        if self.section == "BOUNDS":
            return name in self.draft.columns and (has_value or words[0].upper() in PLAIN_BOUNDS)
        if self.section in ("COLUMNS", "RHS", "RANGES"):
            is_free = len(words) in (3, 5) and words[1] in self.terms and words[-2] in self.terms
            return has_value and not is_free
        return len(_without_comment(words, 2)) > 2

    def _is_data(self, fields: Fields) -> bool:
        """Tell a name that starts with a star, such as Xpress's *RHS*, from an indented comment."""
        return len(fields) > 2 and fields[1] in self.terms

    def _is_header(self, fields: Fields) -> bool:
        word = fields[0].upper()
        if word not in SECTIONS:
            return False
        if len(fields) == 1:
            return True
        if word in _HEADERS_WITH_TEXT:
            return not self.terms or (self.line[0] != " " and not self._is_data(fields))
        return not self.line[0].isspace() and not self._is_data(fields)

    def _start_section(self) -> None:
        word, *rest = self.line.split(maxsplit=1)
        self.section, self.section_line, self.set_name = word.upper(), self.number, ""
        if self.in_integer_block:
            self._close_integer_block()
        if self.section == "NAME":
            self.draft.name = "".join(rest).strip()
        if self.section == "ENDATA" and not self.terms and not self.draft.columns:
            raise self._error("there is no model before ENDATA; it needs ROWS and COLUMNS")

    def _after_the_end(self, word: str) -> None:
        """CPLEX used to put the quadratic part after ENDATA."""
        if word in _UNSUPPORTED:
            raise unsupported(_UNSUPPORTED[word], self.number)
        if not self.has_tail:
            self.draft.warn("the text after ENDATA is ignored", self.number)
            self.has_tail = True

    def _stray(self, fields: Fields) -> None:
        if self.section in _UNSUPPORTED:  # an empty section holds nothing to refuse
            raise unsupported(_UNSUPPORTED[self.section], self.section_line)
        if self.section == "NAME" and not self.draft.name and len(fields) == 1:
            self.draft.name = fields[0]
            return
        raise self._error("expected a section here: NAME, ROWS, COLUMNS, RHS, RANGES or BOUNDS")

    def _sense(self, fields: Fields) -> None:
        word = fields[0].upper()
        if word not in ("MAX", "MAXIMIZE", "MAXIMISE", "MIN", "MINIMIZE", "MINIMISE"):
            raise self._error("OBJSENSE must be MAX or MIN", fields[0])
        self.draft.sense = "max" if word.startswith("MAX") else "min"
        self.tables.sense_stated = True

    def _objective_name(self, fields: Fields) -> None:
        self.draft.objective_name = " ".join(fields)

    def _row(self, fields: Fields) -> None:
        fields = _without_comment(fields, 2)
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
            raise unsupported(_UNSUPPORTED["SOS"], self.number)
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
        kind, *rest = _without_comment(fields, 3, self.draft.columns)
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

    def _first_bad_number(self) -> str:
        known = (self.terms, self.draft.columns, self.values, (self.set_name,))
        for field in _fixed_fields(self.line)[1:]:
            if not any(field in names for names in known):
                return field
        return self.line.split()[-1]

    def _error(self, message: str, field: str = "") -> InputError:
        found = re.search(rf"(?<!\S){re.escape(field[:40])}" if field else r"\S", self.line)
        return InputError(message, self.number or None, found.start() + 1 if found else None)


def _without_comment(fields: Fields, start: int, names: Container[str] = ()) -> Fields:
    for index in range(start, len(fields)):
        if fields[index][0] in "$*" and fields[index] not in names:
            return fields[:index]
    return fields
