"""The point in a solution file: ours, or that of Gurobi, MIPLIB, SCIP, HiGHS, CBC or GLPK."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import takewhile
from typing import NamedTuple

from lpcli.core.findings.solution import PrintedPoint
from lpcli.core.names import name_key
from lpcli.core.numbers import parse_number
from lpcli.core.wording import shorten
from lpcli.errors import InputError
from lpcli.formats import named_content
from lpcli.formats.decode import decode, tidy
from lpcli.formats.numbers import NumberError, exact
from lpcli.model import ZERO, Model

FEWEST_DIGITS = 6  # no solver prints fewer, so a shorter number has only lost its zeros

NumberedLines = Sequence[tuple[int, str]]  # each with its number
NameList = Sequence[str]


class Assignment(NamedTuple):
    name: str
    spelling: str
    line: int


def read_solution(path: str, model: Model) -> PrintedPoint:
    file, content = named_content(path)
    try:
        text = tidy(decode(content)[0])
        reader = next(reader for mark, reader in _LAYOUTS if re.search(mark, text))
        names = [x.name for x in model.variables]
        found = list(reader(list(enumerate(text.split("\n"), 1)), names))
        if not found and not re.search(_ALL_ZERO, text):
            raise InputError("the file holds no values; give a name and a value on each line")
        return _point(found, names)
    except InputError as error:
        raise InputError(error.message, error.line, file=file) from None


def _pairs(lines: NumberedLines, names: NameList) -> Iterator[Assignment]:
    """A name and a value, with the headings of MIPLIB, SCIP and lp_solve."""
    known = set(names)
    heading = (
        r"#|=obj=|=infeas=|solution status:|objective value:|no solution|Value of objective"
        r"|Actual values of the variables"
    )
    for number, line in takewhile(lambda line: not re.match("Actual.* con|Dual ", line[1]), lines):
        *name, value = re.sub(r"\(obj:.*", "", line).strip().rsplit(maxsplit=1) or [""]
        is_known = bool(name) and name[0] in known
        if is_known or (value and not re.match(heading, line.lstrip())):
            if not name:
                raise InputError("expected a variable's name and its value", number)
            yield Assignment(name[0], value, number)


def _table(lines: NumberedLines, names: NameList) -> Iterator[Assignment]:
    known, separator = set(names), ";" if ";" in lines[0][1] else ","
    for number, line in lines:
        try:
            name, value, *_ = *next(csv.reader([line], delimiter=separator), []), "", ""
        except csv.Error:
            raise InputError("expected a variable's name and its value", number) from None
        value = value.strip().replace(",", ".") if separator == ";" else value.strip()
        is_header = number == 1 and value[:1].isalpha()
        if (name or value) and not is_header:
            yield Assignment(
                name if name in known else name.removeprefix("'").strip(), value, number
            )


def _highs(lines: NumberedLines, names: NameList) -> Iterator[Assignment]:
    """The first list of columns holds the values. A sparse one has an index after each."""
    start = next((at for at, (_, line) in enumerate(lines) if line.startswith("# Columns")), None)
    if start is None or not any(line.startswith("Objective") for _, line in lines[:start]):
        return
    header = re.fullmatch(r"# Columns (-?)(\d{1,9}).*", lines[start][1])
    listed = lines[start + 1 : start + 1 + int(header[2])] if header else ()
    if not header or len(listed) < int(header[2]):
        raise InputError("the list of columns is cut short", lines[start][0])
    for number, line in listed:
        name, value, *_ = *line.rsplit(maxsplit=2 if header[1] else 1), "", ""
        yield Assignment(name, value, number)


def _highs_table(lines: NumberedLines, names: NameList) -> Iterator[Assignment]:
    row = r"\s*\d+ +(?:[A-Z]{2} +)?\S+ +\S+ +(\S+) +(?:[A-Z][\w-]+|\S+) +(\S.*)"
    for number, line in takewhile(lambda line: line[1] != "Rows", lines[2:]):
        if not (found := re.fullmatch(row, line)):
            raise InputError("expected a line of HiGHS's table of columns", number)
        yield Assignment(found[2].strip(), found[1], number)


def _cbc(lines: NumberedLines, names: NameList) -> Iterator[Assignment]:
    """If the rows are listed too, the columns begin where the index starts again."""
    found: list[Assignment] = []
    last = -1
    for number, line in lines[1:]:
        if fields := re.fullmatch(r"(?:\*\*)?\s*(\d{1,9}) +(\S.*?) +(\S+) +\S+\s*", line):
            if int(fields[1]) <= last:
                found.clear()
            found.append(Assignment(fields[2], fields[3], number))
            last = int(fields[1])
        elif line.strip():
            raise InputError("expected CBC's index, name, value and reduced cost", number)
    return iter(found)


def _glpk_report(lines: NumberedLines, names: NameList) -> Iterator[Assignment]:
    """From `glpsol -o`. After a long name, the rest is on the next line."""
    start = next(at for at, (_, line) in enumerate(lines) if "No. Column name" in line)
    rows = iter(takewhile(lambda line: line[1].strip(), lines[start + 2 :]))
    known = set(names)
    for number, line in rows:
        name, rest = line[7:19].strip(), line[19:].split()
        if (whole := line[7:].strip()) in known or " " not in whole:
            name, rest = whole, next(rows, (number, ""))[1].split()
        values = [field for field in rest if field not in ("*", "B", "NL", "NU", "NF", "NS")]
        yield Assignment(name, values[0] if values else "", number)


def _glpk_raw(lines: NumberedLines, names: NameList) -> Iterator[Assignment]:
    """From `glpsol -w`. It has no names, so the columns are taken in the model's order."""
    columns = [(number, line.split()) for number, line in lines if line.startswith("j ")]
    if len(columns) != len(names):
        raise InputError(f"the file has {len(columns):,} columns, and the model {len(names):,}")
    for name, (number, fields) in zip(names, columns, strict=True):
        values = [field for field in fields[2:] if not field.isalpha()]
        yield Assignment(name, values[0] if values else "", number)


# The first mark that a file has chooses its reader.
_LAYOUTS: Sequence[tuple[str, Callable[[NumberedLines, NameList], Iterator[Assignment]]]] = (
    (r"(?m)^# Primal solution values", _highs),
    (r"\AColumns\n +Index", _highs_table),
    (r"\A[^\n#]* - objective value ", _cbc),
    (r"No\. Column name", _glpk_report),
    (r"(?m)^s (?:bas|mip|ipt) \d+ \d+ ", _glpk_raw),
    (
        r'\A(?:"[^"\n]*+"|[^\s#,;(\[][^\n,;(\[]*+)[,;] ?(?:[-+\d.][^\s]*+|[^\d\n]*+)(?:\n|\Z)',
        _table,
    ),
    ("", _pairs),
)
# Solvers that leave out the zeros say this much of a point that has nothing else.
_ALL_ZERO = r"(?mi)^(?:=obj=|objective value:|# objective value|# Columns -?0|optimal - objective)"


def _point(found: Sequence[Assignment], names: NameList) -> PrintedPoint:
    positions = {name: j for j, name in enumerate(names)}
    by_key: dict[tuple[str, ...], int | None] = {}
    if any(one.name not in positions for one in found):
        for j, name in enumerate(names):
            by_key[name_key(name)] = None if name_key(name) in by_key else j
    printed: dict[int, Decimal | Fraction] = {}
    for name, spelling, line in found:
        position = positions[name] if name in positions else by_key.get(name_key(name))
        if position is None:
            raise InputError(f"the model has no variable named {shorten(name)}", line)
        if position in printed:
            raise InputError(f"{shorten(name)} has a value already", line)
        printed[position] = _number(spelling, line)
    decimals = [value for value in printed.values() if isinstance(value, Decimal)]
    digits = max([FEWEST_DIGITS, *(len(value.as_tuple().digits) for value in decimals)])
    values = [printed.get(j, ZERO) for j in range(len(names))]
    radii = [_radius(value, digits) for value in values]
    return PrintedPoint([Fraction(value) for value in values], radii, len(names) - len(printed))


def _number(spelling: str, line: int) -> Decimal | Fraction:
    """A quotient such as 7/3 is meant exactly."""
    if "/" in spelling and (quotient := parse_number(spelling)) is not None:
        return quotient
    try:
        return Decimal(spelling) if exact(spelling) else ZERO
    except NumberError as error:
        raise InputError(str(error), line) from None


def _radius(value: Decimal | Fraction, digits: int) -> Fraction:
    """Half a unit in the last place: its own if it looks rounded, or else that of the longest."""
    if isinstance(value, Fraction):
        return ZERO
    _, own, exponent = value.as_tuple()
    looks_rounded = int(exponent) < 0 and len(own) >= FEWEST_DIGITS
    place = int(exponent) if looks_rounded else value.adjusted() + 1 - digits
    return Fraction(10) ** place / 2
