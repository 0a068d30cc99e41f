"""The reader of MPS, fixed and free.

MPS is a table and not a language, so it needs no grammar. Lines are split at blanks; only if
that fails are they cut at the fixed columns, where names may hold spaces.
"""

import re
from collections.abc import Callable, Container, Iterator
from fractions import Fraction

from lpcli.errors import InputError
from lpcli.formats.draft import Draft, unsupported
from lpcli.formats.mps_tables import PLAIN_BOUNDS, VALUED_BOUNDS, MpsEntry, MpsTables
from lpcli.formats.numbers import Limit, NumberError, Numbers, exact, within_limits
from lpcli.formats.stand_ins import restore
from lpcli.model import ZERO, Note

_UNSUPPORTED = {
    "QUADOBJ": "quadratic terms",
    "QMATRIX": "quadratic terms",
    "QSECTION": "quadratic terms",
    "QCMATRIX": "quadratic constraints",
    "CSECTION": "conic constraints",
    "SOS": "SOS constraints (special ordered sets)",
    "SETS": "SOS constraints (special ordered sets)",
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

Fields = list[str]


def read(text: str) -> Draft:
    try:
        return _MpsReader(str.split).read(text)
    except InputError as free_error:
        try:
            return _MpsReader(_fixed_fields).read(text)
        except InputError as fixed_error:
            further = (fixed_error.line or 0) > (free_error.line or 0)
            raise fixed_error if further else free_error from None


def _fixed_fields(line: str) -> Fields:
    """The fields that are not blank. A line that ignores the columns is split at blanks."""
    if not line or "\t" in line or any(line[start:end].strip() for start, end in _FIXED_GAPS):
        return line.split()
    return [field for start, end in _FIXED_FIELDS if (field := line[start:end].strip())]


def _lines(text: str) -> Iterator[str]:
    """The lines, a megabyte at a time, to keep memory low."""
    start = 0
    while (end := text.find("\n", start + 2**20)) >= 0:
        yield from text[start:end].split("\n")
        start = end + 1
    yield from text[start:].split("\n")


class _FortranNumbers(Numbers):
    def __missing__(self, spelling: str) -> Fraction:
        is_fortran = ("D" in spelling or "d" in spelling) and not spelling[0].isalpha()
        value = exact(spelling.upper().replace("D", "E") if is_fortran else spelling)
        self[spelling] = value
        return value


class _MpsReader:
    def __init__(self, split: Callable[[str], Fields]) -> None:
        self.split = split
        self.draft = Draft("mps")
        self.values = _FortranNumbers()
        self.line = ""
        self.number = 0
        self.tables = MpsTables(self.draft)
        self.terms = self.tables.terms
        self.column = ""
        self.in_integer_block = False
        self.section = ""
        self.set_name = ""

    def read(self, text: str) -> Draft:
        try:
            self._read_sections(text)
        except NumberError as error:
            raise self._error(str(error), self._first_bad_number()) from None
        self.tables.finish()
        restore(self.draft)
        return self.draft

    def _read_sections(self, text: str) -> None:
        readers = {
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
        split, terms, values = self.split, self.terms, self.values
        read_fields: Callable[[Fields], None] = self._stray
        column, position = None, 0
        for number, line in enumerate(_lines(text), start=1):
            fields = split(line)
            if not fields:
                continue
            self.line, self.number = line, number
            # Most lines of a large file add one or two new entries to the current column.
            if fields[0] == column and len(fields) in (3, 5):
                first, last = terms.get(fields[1]), terms.get(fields[-2])
                if first is not None and last is not None and position not in first:
                    if len(fields) == 3:
                        first[position] = values[fields[2]]
                        continue
                    if first is not last and position not in last:
                        first[position], last[position] = values[fields[2]], values[fields[4]]
                        continue
            if (
                line[0] == "*"
                or (line[0] == "#" and not terms)
                or (fields[0][0] == "*" and not self._is_data(fields))
            ):
                self.draft.comments.append(Note(line.strip()[1:].strip(), number))
            elif not self._is_header(fields):
                read_fields(fields)
                if self.section == "COLUMNS" and self.column:
                    column, position = self.column, self.draft.columns[self.column]
            elif self._start_section() == "ENDATA":
                self._read_tail(text)
                return
            else:
                read_fields, column = readers.get(self.section, self._stray), None
                if self.section.startswith("OBJ") and (rest := line.split()[1:]):
                    read_fields(rest)
        raise self._error("the file ends without ENDATA; if it is complete, add that line")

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

    def _start_section(self) -> str:
        word, *rest = self.line.split(maxsplit=1)
        self.section, self.set_name = word.upper(), ""
        if self.section in _UNSUPPORTED:
            raise unsupported(_UNSUPPORTED[self.section], self.number)
        if self.section == "NAME":
            self.draft.name = "".join(rest).strip()
        if self.section == "ENDATA" and not self.terms and not self.draft.columns:
            raise self._error("there is no model before ENDATA; it needs ROWS and COLUMNS")
        return self.section

    def _read_tail(self, text: str) -> None:
        """What follows ENDATA: comments, or the quadratic part, where CPLEX used to put it."""
        tail = text.split("\n", self.number)[self.number :]
        warned = False
        for number, line in enumerate(_lines("".join(tail)), start=self.number + 1):
            word = "".join(line.split()[:1]).upper()
            if word.startswith("*"):
                self.draft.comments.append(Note(line.strip()[1:].strip(), number))
            elif word in _UNSUPPORTED:
                raise unsupported(_UNSUPPORTED[word], number)
            elif word and not warned:
                self.draft.warn("the text after ENDATA is ignored", number)
                warned = True

    def _stray(self, fields: Fields) -> None:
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
            if self.in_integer_block:
                self.tables.marked.setdefault(self.column, self.number)
        position = self.draft.columns[self.column]
        for row, spelling in self._pairs(fields):
            terms, value = self.terms[row], self.values[spelling]
            if position in terms:
                self.draft.warn(
                    f"{self.column} has two entries in row {row}; they are added", self.number
                )
                value = within_limits(terms[position] + value)
            terms[position] = value

    def _marker(self, fields: Fields) -> bool:
        words = [field.strip("'\"").upper() for field in " ".join(fields).split()]
        if "MARKER" not in words[:-1]:
            return False
        if "SOSORG" in words:
            raise unsupported(_UNSUPPORTED["SOS"], self.number)
        if "INTORG" not in words and "INTEND" not in words:
            return False
        self.in_integer_block = "INTORG" in words
        self.column = ""
        return True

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
            entries.append(MpsEntry(row, "", value, self.number))

    def _bound(self, fields: Fields) -> None:
        kind, *rest = _without_comment(fields, 3, self.draft.columns)
        kind = kind.upper()
        if kind in ("SC", "SI"):
            raise unsupported("semi-continuous variables", self.number, 2)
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
            self.draft.warn(f"{name} has a bound but is not under COLUMNS", self.number)
            columns[name]
        self.tables.entries("BOUNDS", self.set_name).append(
            MpsEntry(name, kind, value, self.number)
        )

    def _first_bad_number(self) -> str:
        known = (self.terms, self.draft.columns, self.values, (self.set_name,))
        for field in self.split(self.line)[1:]:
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
