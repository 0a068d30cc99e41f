"""The CSV table of `--record` and `--expect`. docs/ci.md describes its format, which is fixed."""

import csv
import io
import os
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple
from urllib.parse import quote, unquote_to_bytes

from lpcli.analysis.expectation import STATUSES, Expectation, Malformed, Stated, Verdict
from lpcli.batch.discovery import identity
from lpcli.batch.task import Task, unreadable
from lpcli.core import exit_codes
from lpcli.core.answer import Number
from lpcli.core.numbers import exact_text, parse_number
from lpcli.core.wording import shorten
from lpcli.errors import InputError
from lpcli.formats.decode import decode, read_limited
from lpcli.formats.files import write_whole

COLUMNS = ("model", "status", "objective")
_OTHER_NAMES = {"file": "model", "path": "model"}
_DELIMITERS = ",;\t|"
_ENCODED = "file:"
_LONGEST_CELL = 32_000  # characters; a spreadsheet cuts off a longer one


class ExpectationRow(NamedTuple):
    model: str
    status: str
    objective: str
    others: Sequence[str] = ()  # the user's own columns, and any cells beyond them
    line: int | None = None


class ExpectationTable:
    """The status and objective expected of each model. It starts empty; `read` loads a file."""

    def __init__(self, path: str) -> None:
        self.path = path
        is_stream = os.path.exists(path) and not os.path.isfile(path)
        self._folder = "" if is_stream else os.path.dirname(path)
        self._delimiter = ","
        self._other_columns: list[str] = []
        self._rows: dict[str, list[ExpectationRow]] = {}  # by the model's identity

    @classmethod
    def read(cls, path: str) -> "ExpectationTable":
        table = cls(path)
        lines = io.StringIO(_text_of(path), newline="").readlines()
        for row in table._parse(lines):
            table._rows.setdefault(identity(table._file_of(row)), []).append(row)
        return table

    def apply(self, tasks: Sequence[Task]) -> list[Task]:
        """The tasks with their expectations, then a failing task for each row that is at fault."""
        unused = dict(self._rows)
        applied = []
        for task in tasks:
            rows = unused.pop(identity(task.file), ())
            applied.append(task._replace(stated=tuple(map(self._stated, rows))))
        for row in (row for rows in unused.values() for row in rows):
            file, stated = self._file_of(row), self._stated(row)
            if not os.path.isfile(file):
                reason = "the model is gone; restore it, or delete its row"
            elif isinstance(stated, Malformed):
                reason = f"malformed expectation: {stated.reason}"
            else:
                continue  # this run is on other models
            fault = Verdict(exit_codes.FAILED, reason, row.line, self.path)
            applied.append(Task(file, fault=fault))
        return applied

    def record(self, file: str, status: str, objective: Number | None) -> None:
        key = identity(file)
        others = self._rows[key][0].others[: len(self._other_columns)] if key in self._rows else ()
        cell = _model_cell(self._relative(file))
        self._rows[key] = [ExpectationRow(cell, status, _objective_cell(objective), others)]

    def write(self) -> None:
        """Save the table, without the rows whose model is gone."""
        rows = [row for key, rows in self._rows.items() if os.path.lexists(key) for row in rows]
        output = io.StringIO()
        writer = csv.writer(output, delimiter=self._delimiter, lineterminator="\n")
        writer.writerow([*COLUMNS, *self._other_columns])
        for row in sorted(rows, key=lambda row: row.model):
            blanks = [""] * (len(self._other_columns) - len(row.others))
            writer.writerow([row.model, row.status, row.objective, *row.others, *blanks])
        text = output.getvalue()
        # Without the mark, Excel takes UTF-8 for a Windows code page.
        write_whole(self.path, text if text.isascii() else "\ufeff" + text)

    def _parse(self, lines: list[str]) -> Iterator[ExpectationRow]:
        above, self._delimiter, header = self._find_header(lines)
        names = _column_names(header)
        ours = [names.index(name) for name in COLUMNS]
        theirs = [j for j, name in enumerate(names) if name and j not in ours]
        self._other_columns = [header[j] for j in theirs]
        unnamed = [j for j, name in enumerate(names) if not name and j > ours[-1]]
        csv.field_size_limit(max(csv.field_size_limit(), sum(map(len, lines))))
        reader = csv.reader(lines[above:], delimiter=self._delimiter, skipinitialspace=True)
        line = above + 1
        for cells in reader:
            cells = [cell.strip() for cell in cells] + [""] * (len(header) - len(cells))
            if any("\n" in cell and cell.count(self._delimiter) > 1 for cell in cells):
                raise InputError("a quotation mark is not closed", line, file=self.path)
            model, status, objective = (cells[j] for j in ours)
            is_remark = next(filter(None, cells), "#").startswith("#")
            if not is_remark and _column_names(cells)[: len(names)] != names:
                if not model:
                    raise InputError("this row names no model", line, file=self.path)
                beyond = filter(None, [cells[j] for j in unnamed] + cells[len(header) :])
                yield ExpectationRow(
                    model, status, objective, (*(cells[j] for j in theirs), *beyond), line
                )
            line = above + reader.line_num + 1

    def _find_header(self, lines: list[str]) -> tuple[int, str, list[str]]:
        """The header's line number, delimiter and cells. A title may stand above it."""
        for number, line in enumerate(lines[:100], 1):
            for delimiter in _DELIMITERS:
                cells = next(csv.reader([line[:10_000]], delimiter=delimiter), [])
                if set(COLUMNS) <= set(_column_names(cells)):
                    return number, delimiter, [cell.strip() for cell in cells]
        raise InputError(
            "this is not a table of expectations: no row has the headings model, status and "
            "objective. Write one with --record",
            file=self.path,
        )

    def _stated(self, row: ExpectationRow) -> Stated:
        status = STATUSES.get(row.status.lower())
        if status is None:
            fault = f"the status is “{shorten(row.status)}”; write optimal, infeasible or unbounded"
        elif len(row.others) > len(self._other_columns):
            fault = "the row has more cells than there are headings; is a decimal comma unquoted?"
        elif not row.objective:
            return Expectation(status, None, row.line, self.path)
        elif status != "optimal":
            fault = f"an {status} model has no objective"
        else:
            try:
                objective = _read_objective(row.objective, self._delimiter)
                return Expectation(status, objective, row.line, self.path)
            except ValueError as error:
                fault = f"the objective “{shorten(row.objective)}” {error}"
        return Malformed(fault, row.line, self.path)

    def _file_of(self, row: ExpectationRow) -> str:
        if row.model.startswith(_ENCODED):
            path = unquote_to_bytes(row.model.removeprefix(_ENCODED))
        else:
            path = row.model.replace("\\", "/").encode()
        # By way of bytes, so that a name is the same in every locale.
        name = os.fsdecode(path.removeprefix(b"./").replace(b"\0", b"%00"))
        return os.path.join(self._folder, name)

    def _relative(self, file: str) -> str:
        """The path as it was spelled, unless a link makes that lead elsewhere from the table."""
        folder = self._folder or os.curdir
        path = os.path.relpath(file, folder)
        if identity(os.path.join(folder, path)) != identity(file):
            path = os.path.relpath(identity(file), os.path.realpath(folder))
        return path.replace(os.sep, "/")


def _text_of(path: str) -> str:
    try:
        with open(path, "rb") as stream:
            text = decode(read_limited(stream))[0]
    except OSError as error:
        raise InputError(unreadable("table", error).reason, file=path) from None
    except InputError:
        raise InputError("this is not a text file; save the table as CSV", file=path) from None
    return text.rstrip("\x1a\0").replace("\ufeff", "")


def _column_names(cells: Sequence[str]) -> list[str]:
    names = [cell.strip().strip('"').lower() for cell in cells]
    return names if "model" in names else [_OTHER_NAMES.get(name, name) for name in names]


def _model_cell(path: str) -> str:
    """The path, in a form that a spreadsheet takes for neither a formula nor a number."""
    path = os.fsencode(path).decode(errors="surrogateescape")
    if not path.isprintable() or "\\" in path or path.endswith(" "):
        return _ENCODED + quote(path, errors="surrogateescape")
    is_plain = (path[0].isalnum() or path[0] in "._") and re.search(r"\.[^\W\d]+$", path)
    return path if is_plain and not path.startswith(_ENCODED) else f"./{path}"


def _objective_cell(value: Number | None) -> str:
    """The value as a cell. A word before it keeps a spreadsheet from reading 7/2 as a date."""
    if value is None:
        return ""
    text = exact_text(value)
    if isinstance(value, float):
        return f"about {text}"
    if len(text) > _LONGEST_CELL:
        return f"about {Decimal(value.numerator) / value.denominator:e}"
    return text if value.denominator == 1 and abs(value) < 10**9 else f"exactly {text}"


def _read_objective(cell: str, delimiter: str) -> Fraction | Decimal:
    """The number in a cell. A ValueError's message continues “the objective … ”."""
    text = cell.removeprefix("'").lower()
    word = next((word for word in ("about", "exactly") if text.startswith(word)), "")
    text = text.removeprefix(word).strip().replace("−", "-")
    if delimiter == "," and not word and re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        raise ValueError(
            f"could mean {text.replace(',', '')} or {text.replace(',', '.')}; write one of those"
        )
    value = parse_number(_with_point(text))
    if value is None:
        raise ValueError(
            "is not a number; write one such as 82, “exactly 7/2” or “about 3.5”, "
            "which a spreadsheet leaves alone"
        )
    if word == "about" and isinstance(value, Fraction):
        return Decimal(value.numerator) / value.denominator
    return Fraction(value) if word == "exactly" else value


def _with_point(text: str) -> str:
    """A number without its thousands separators, and with a point for a decimal comma."""
    grouped = r"[-+]?[1-9]\d{0,2}(?P<mark>[,. '’\xa0\u202f])\d{3}(?:(?P=mark)\d{3})*([.,]\d+)?"
    if match := re.fullmatch(grouped, text):
        mark, decimals = match["mark"], match[2] or ""
        is_decimal_mark = mark in ".," and text.count(mark) == 1 and not decimals
        if not is_decimal_mark and not decimals.startswith(mark):
            text = text.replace(mark, "")
    return text.replace(",", ".")
