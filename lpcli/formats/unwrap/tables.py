"""A table of coefficients: in plain text, in Markdown, or as a spreadsheet saves it."""

import csv
import re
from typing import NamedTuple

from lpcli.formats.textbook.advice import ONE_OBJECTIVE
from lpcli.formats.textbook.passage import Edit, Passage
from lpcli.formats.textbook.words import keyword

_NUMBER = re.compile(r"[-+]? ?(?:\d[\d.,]*+|\.\d++)(?:[eE][-+]?\d++)?(?:/\d++)?")
_RELATION = re.compile(r"'?([<>]=?|=[<>=]?)")
_RULE = r"(?m)^[ \t]*+\|?(?: *+:?-++:? *+\|)++(?: *+:?-++:?)?[ \t]*+$"
# A spreadsheet's column for the value of each left side, and its row for the solution.
_COMPUTED = r"(?i)(?:totals?|lhs|used|usage|sum|left[- ]hand side|actual)\b"
_SOLUTION = r"(?i)(?:solution|values?|decision|optimal)\b"
_AFTER_NAMES = r"(?i)(?: |rhs|b|sign|rel\w*+|limit|sense|type|availab\w++|capacity)*+"
_NO_NUMBER = "a coefficient in this row is no number; write one"
_BLANKS = " "


class TableLine(NamedTuple):
    start: int
    end: int
    cells: list[str]
    is_spaced: bool  # only blanks part its cells

    @property
    def numbers(self) -> list[int]:
        return [at for at, cell in enumerate(self.cells) if _NUMBER.fullmatch(cell)]

    @property
    def relation(self) -> int | None:
        return next((at for at, cell in enumerate(self.cells) if _RELATION.fullmatch(cell)), None)

    @property
    def direction(self) -> str:
        words = map(keyword("MAXIMISE", "MINIMISE").search, self.cells)
        return next((word[0] for word in words if word), "")

    def is_row(self, least: int) -> bool:
        """A label or none, some coefficients, a relation and a number."""
        at, numbers = self.relation, self.numbers
        if at is None or at + 1 not in numbers or numbers.index(at + 1) < least:
            return False
        return all(_is_coefficient(cell) for cell in self.cells[numbers[0] : at])


def unwrap(passage: Passage) -> None:
    is_markdown = passage.replace(_RULE, "")
    passage.drop(r'\A("?sep=."?)$')
    passage.replace("[０-９]", lambda digit: str(int(digit[0])))
    for separator in ("|", "\t", ";", ",", _BLANKS):
        lines = _split(passage.code, separator) if separator in passage.code else []
        if any(line.is_row(1 + (separator in ",\t ")) for line in lines):
            _refuse_hidden_rows(passage)
            _rewrite(passage, lines, [line for line in lines if line.is_row(1)])
            return
    _refuse_bare_numbers(passage)
    if is_markdown:
        _join_cells(passage)
    passage.drop(r"(?<=[^,\n])(,{2,}+|;{2,}+)[ \t]*+$|^([,;]++)$")  # a spreadsheet's empty cells


def _refuse_hidden_rows(passage: Passage) -> None:
    """A cell such as #N/A would turn the rest of its row into a comment."""
    for comment in re.finditer(r"#[^\s#].*", passage.content):
        if re.search(r'[,;\t|]["\' ]*+[<>=≤≥]|^#[A-Z]++[/!?]', comment[0]):
            message = "this cell starts with #, which opens a comment; write a name or a number"
            raise passage.error_at(message, comment.start())


def _split(code: str, separator: str) -> list[TableLine]:
    lines = []
    for line in re.finditer(r"(?m)^.*+", code):
        if separator == _BLANKS:
            text = re.sub(r"(?i)^(\s*m\w+:?\s+\w+ *)=|^\s*s\.t\.", r"\1", line[0])
            words = re.sub(r"([<>=]+)", r" \1 ", re.sub(r"[\[\]|;]|,(?!\d)", " ", text)).split()
            label = next((at for at, word in enumerate(words) if _NUMBER.fullmatch(word)), 0)
            cells = [" ".join(words[:label]), *words[label:]]
        else:
            try:
                cells = next(csv.reader([line[0]], delimiter=separator, skipinitialspace=True))
            except (csv.Error, StopIteration):
                cells = [line[0]]
        if line[0].strip():
            lines.append(
                TableLine(*line.span(), [cell.strip() for cell in cells], separator == _BLANKS)
            )
    return lines


def _is_coefficient(cell: str) -> bool:
    return cell in ("", "-") or bool(_NUMBER.fullmatch(cell))


def _rewrite(passage: Passage, lines: list[TableLine], rows: list[TableLine]) -> None:
    relation = rows[0].relation or 0
    for row in rows:
        if row.relation != relation or len(row.numbers) > row.numbers.index(relation + 1) + 1:
            message = "this row does not have as many numbers as the first; write 0 for none"
            raise passage.error(message, row.start)
    starts = {row.start for row in rows}
    others = [line for line in lines if line.start not in starts]
    heading, costs = _objective(passage, others, rows[0])
    columns = _columns(passage, [costs, *rows], relation)
    header = _header(
        [
            line
            for line in others
            if line.start < min(costs.start, rows[0].start) and line is not heading
        ],
        columns,
    )
    names = _names(passage, header, columns, costs)
    edits: list[Edit] = [
        (line.start, line.end, "") for line in (header, heading) if line and line is not costs
    ]
    edits.append((costs.start, costs.end, f"{heading.direction} {_terms(costs, names)}"))
    for row in rows:
        label = " ".join(re.findall(r"\w+", " ".join(row.cells[: columns[0]])))
        label = (
            "" if keyword("HEADER").fullmatch(" ".join(row.cells[: columns[0]]).strip()) else label
        )
        limit = f"{row.cells[relation].lstrip(chr(39))} {row.cells[relation + 1]}"
        remark = " ".join(row.cells[relation + 2 :]).strip()
        text = f"{label}{':' * bool(label)} {_terms(row, names)} {limit}"
        edits.append((row.start, row.end, f"{text} ({remark.strip('()')})" if remark else text))
    for line in others:
        if line not in (header, heading, costs):
            edits.append((line.start, line.end, _other_line(passage, line, columns)))
    passage.edit(edits)


def _objective(
    passage: Passage, others: list[TableLine], first_row: TableLine
) -> tuple[TableLine, TableLine]:
    """The line with the direction, and the line with the costs. They are often the same."""
    directed = [line for line in others if line.direction and line.relation is None]
    numeric = [line for line in others if line.relation is None and _has_only_numbers(line)]
    if both := [line for line in directed if line in numeric]:
        if len(both) > 1:
            raise passage.error(ONE_OBJECTIVE, both[1].start)
        return both[0], both[0]
    numeric = [line for line in numeric if not re.match(_SOLUTION, " ".join(line.cells).strip())]
    numeric = [line for line in numeric if len(line.numbers) > 1] or numeric
    if len(directed) != 1 or not numeric:
        message = "these coefficients need an objective; add a row with max or min, and the costs"
        raise passage.error(message, (numeric or [first_row])[0].start)
    return directed[0], numeric[0]


def _has_only_numbers(line: TableLine) -> bool:
    """After its label, and but for a direction."""
    if not line.numbers or re.search("[<>=]", "".join(line.cells)):
        return False
    cells = line.cells[line.numbers[0] :]
    return all(
        _is_coefficient(cell) or keyword("MAXIMISE", "MINIMISE").search(cell) for cell in cells
    )


def _columns(passage: Passage, lines: list[TableLine], relation: int) -> list[int]:
    """Those that hold coefficients. The costs are the first line."""
    costs = lines[0]
    columns = sorted({at for line in lines for at in line.numbers if at < relation})
    is_short = len(costs.cells) < relation and costs.cells[-1]
    if is_short or any(costs.cells[at].strip("0") for at in costs.numbers if at >= relation):
        message = "the costs do not line up with the rows; give one number for each variable"
        raise passage.error(message, costs.start)
    for line in lines:
        if not all(map(_is_coefficient, line.cells[columns[0] : line.numbers[0]])):
            raise passage.error(_NO_NUMBER, line.start)
    return columns


def _header(lines: list[TableLine], columns: list[int]) -> TableLine | None:
    """The last of these lines that has a name above each column, and is no sentence."""
    for line in reversed(lines):
        cells = [*line.cells, *[""] * columns[-1]]
        named = columns if len(columns) < 3 else columns[:-1]  # the last may be a computed one
        is_sentence = line.is_spaced and not re.fullmatch(
            _AFTER_NAMES, " ".join(cells[columns[-1] + 1 :])
        )
        if all(cells[at][:1].isalpha() for at in named) and not is_sentence:
            return line
    return None


def _names(
    passage: Passage, header: TableLine | None, columns: list[int], costs: TableLine
) -> dict[int, str]:
    if not header:
        return {at: f"x{number}" for number, at in enumerate(columns, start=1)}
    titles = dict(
        zip(
            columns,
            [*(header.cells[at] for at in columns if at < len(header.cells)), ""],
            strict=False,
        )
    )
    if not titles[columns[-1]] or re.match(_COMPUTED, titles[columns[-1]]):
        title = titles.pop(columns[-1])
        if not title and columns[-1] in costs.numbers:
            raise passage.error("the last column of coefficients has no name", header.start)
        passage.warn("the column before the relations is passed over as computed", header.start)
    names = {at: "_".join(re.findall(r"\w+", title)) for at, title in titles.items()}
    if len({name.lower() for name in names.values()}) < len(names):
        raise passage.error("two columns have the same name; rename one", header.start)
    return names


def _terms(line: TableLine, names: dict[int, str]) -> str:
    numbers = set(line.numbers)
    return " + ".join(
        f"{line.cells[at] if at in numbers else 0}*{name}" for at, name in names.items()
    )


def _other_line(passage: Passage, line: TableLine, columns: list[int]) -> str:
    """A title, a typed row or the signs, without the empty cells around it."""
    text = passage.code[line.start : line.end].strip(' \t,;|"')
    if line.relation == columns[-1] + 1 and not line.is_spaced and len(line.numbers) > 1:
        raise passage.error(_NO_NUMBER, line.start)
    is_title = re.fullmatch(r"[^\d,;|\t]+ \d+", text)  # Exercise 2
    if _has_only_numbers(line) and not set(line.numbers).isdisjoint(columns) and not is_title:
        if not re.match(_SOLUTION, text):
            message = "this row has no relation; add <=, >= or = and a right-hand side"
            raise passage.error(message, line.start)
        passage.warn("this row is passed over as a solution", line.start)
        return ""
    return re.sub(r'[,;\t" ]{0,99}([<>]?=|[<>])[,;\t" ]*+', r" \1 ", text.replace("|", " "))


def _refuse_bare_numbers(passage: Passage) -> None:
    number = _NUMBER.pattern
    rows = list(
        re.finditer(
            rf"(?m)^[^\d\n<>=+]*+{number}(?:[ \t;|\"]++{number}|,(?= ))*+[ \t,;|\"]*+$",
            passage.code,
        )
    )
    if (
        len(rows) > 1
        and not re.search(r"[<>=]", passage.code)
        and re.search(r"\d[ \t,;|]+-?\d", rows[-1][0])
    ):
        raise passage.error(
            "these coefficients have no relations; add <=, >= or = before each right-hand side, "
            "and max or min before the costs",
            rows[-1].start(),
        )


def _join_cells(passage: Passage) -> None:
    """A Markdown table whose cells hold the parts of typed rows."""
    edits: list[Edit] = []
    for line in _split(passage.code, "|"):
        cells = [cell for cell in line.cells if cell]
        if len(line.cells) < 2 or not cells:
            continue
        formulas = [at for at, cell in enumerate(cells) if re.search(r"[<>=+]", cell)]
        first = formulas[0] - (cells[formulas[0]][0] in "<>=+") if formulas else 0
        has_label = first > 0 and re.fullmatch(r"[\w ]+", cells[0]) and not line.direction
        if has_label and not re.fullmatch(r"[\d.]*[^\W\d]\d*", cells[0]):
            cells[0] += ":"
        if (
            formulas
            and len(cells) > formulas[-1] + 1
            and re.fullmatch(r"[^\W\d]{3}[\w ]*", cells[-1])
        ):
            cells[-1] = cells[-1] if cells[-2][-1] in "<>=+" else f"({cells[-1]})"
        edits.append((line.start, line.end, " ".join(cells)))
    passage.edit(edits)
