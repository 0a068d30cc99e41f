"""The loop over the lines of an MPS file: comments, headers, and which layout a record has."""

from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from types import ModuleType

from lpcli.formats.draft import SOS, Draft, unsupported
from lpcli.formats.mps.conventions import follow_the_writer
from lpcli.formats.mps.records import Fields, MpsRecords, without_comment
from lpcli.formats.mps.tables import PLAIN_BOUNDS
from lpcli.formats.numbers import NumberError
from lpcli.formats.stand_ins import restore
from lpcli.model import Note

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


def read(text: str) -> Draft:
    return _MpsReader(uses_fast_path=len(text) > _SHORT).read(text)


@cache
def _fast_path() -> ModuleType:
    return import_module("lpcli.formats.mps.runs")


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


class _MpsReader(MpsRecords):
    def __init__(self, uses_fast_path: bool) -> None:
        super().__init__()
        self.uses_fast_path = uses_fast_path
        self.has_tail, self.section_line = False, 0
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
        return len(without_comment(words, 2)) > 2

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

    def _first_bad_number(self) -> str:
        known = (self.terms, self.draft.columns, self.values, (self.set_name,))
        for field in _fixed_fields(self.line)[1:]:
            if not any(field in names for names in known):
                return field
        return self.line.split()[-1]
