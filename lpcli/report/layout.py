"""Blocks as lines of fixed-width text. Nothing is ever cut off.

Rich's own tables crop or fold a cell that does not fit, and cannot continue in a second block of
columns, so lines are laid out here and Rich colours them.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from lpcli.report import blocks
from lpcli.report.blocks import Block, Span, Style, Text

Line = list[Span]

INDENT = 2
WIDEST_PROSE = 88

_RELATIONS = {"= ", "< ", "> ", "<= ", ">= ", "≤ ", "≥ ", "≈ "}
_UNFINISHED = re.compile(r"(^| )([<>]?=|[<>≤≥≈]|[-+]( [\d./]+)?) $")


def text_width(text: str) -> int:
    """How many columns of a terminal the text fills."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len  # not at the top, as a batch's summary loads no Rich

    return cell_len(text)


def table_row(cells: Iterable[str], widths: Iterable[int], align: str, gap: str = " ") -> str:
    """A row of a table that is printed as it comes. A cell that is too wide pushes the rest."""
    padded = []
    for text, width, side in zip(cells, widths, align, strict=True):
        fill = " " * (width - text_width(text))
        padded.append(text + fill if side == "l" else fill + text)
    return gap.join(padded)


class Layout:
    """`spell` gives the characters that will be printed, so that their width can be measured."""

    def __init__(self, width: int, spell: Callable[[str], str]) -> None:
        self._width, self._prose, self._spell = width, min(width, WIDEST_PROSE), spell

    def lines(self, block: Block) -> Iterator[Line]:
        match block:
            case blocks.Heading(text, level):
                yield from self._heading(self._line(text, "strong"), level)
            case blocks.Paragraph(text):
                yield from _wrap([], self._line(text), self._prose)
            case blocks.Bullets(items):
                for item in items:
                    yield from _wrap(self._line(" " * INDENT + "• "), self._line(item), self._prose)
            case blocks.Facts(items):
                labels = [self._line(label) for label, _ in items]
                width = max(map(_width, labels), default=0)
                for label, (_, value) in zip(labels, items, strict=True):
                    lead = [_gap(INDENT), *_pad(label, width, "l"), _gap(2)]
                    yield from _wrap(lead, self._line(value), self._width)
            case blocks.Equations():
                yield from self._equations(block)
            case blocks.Table():
                yield from self._table(block)
            case blocks.Listing(lines):
                yield from map(self._line, lines)

    def _line(self, text: Text, style: Style = "plain") -> Line:
        return [
            Span(self._spell(part), style if own in ("plain", "math") else own)
            for part, own in blocks.spans(text)
            if part
        ]

    def _heading(self, title: Line, level: int) -> Iterator[Line]:
        rest = self._prose - _width(title) - 1
        if level < 3 and rest > 0:
            yield title + self._line(" " + "═─"[level - 1] * rest, "faint")
        else:
            yield from _wrap([], title, self._prose)

    def _equations(self, block: blocks.Equations) -> Iterator[Line]:
        rows = [[self._line(piece) for piece in row] for row in block.rows]
        grid = [row for row in rows if len(row) > 1]
        columns = [
            _equation_column(column, side)
            for column, side in zip(zip(*grid, strict=True), block.align, strict=False)
            if any(column)
        ]
        fits = INDENT - 1 + sum(_width(column[0]) for column in columns) <= self._width
        aligned = zip(*columns, strict=True)
        for row in rows:
            if fits and len(row) > 1:
                yield [_gap(INDENT), *chain.from_iterable(next(aligned, ()))]
            else:
                line = [span for piece in row if piece for span in (*_bracketed(piece), _gap(1))]
                yield from _wrap([_gap(INDENT)], line, self._width, hang=4)

    def _table(self, table: blocks.Table) -> Iterator[Line]:
        columns = [self._column(table, j) for j in range(len(table.align))]
        widths = [min(map(_width, column)) for column in columns]
        needs = [max(map(_width, column)) + (j in table.bars) for j, column in enumerate(columns)]
        if 1 in table.bars and len(needs) > 1:  # that line stands in every block
            needs[0], needs[1] = needs[0] + 1, needs[1] - 1
        parts = blocks.column_blocks(needs, self._width - (INDENT - 1))
        bar = self._line("│", "faint")
        for part in parts:
            if part is not parts[0]:
                yield []
            barred = table.bars_in(part)
            rule = "".join("┼" * (j in barred) + "─" * widths[j] for j in part)[1:-1]
            for i in range(1 + len(table.rows)):  # the header is line 0
                if i == 1 or i - 1 in table.rules:
                    yield [_gap(INDENT), *self._line(rule, "faint")]
                line = [_gap(INDENT - 1)]
                for j in part:
                    line += bar + columns[j][i] if j in barred else columns[j][i]
                yield line

    def _column(self, table: blocks.Table, j: int) -> list[Line]:
        """Its header and cells, each with a margin on both sides that the pivot's brackets use."""
        cells = [blocks.cell(row[j]) for row in (table.header, *table.rows)]
        texts = [self._line(entry.text) for entry in cells]
        asides = [self._line(entry.aside and " " + entry.aside, "faint") for entry in cells]
        width, aside_width = (max(map(_width, lines), default=0) for lines in (texts, asides))
        if width > self._width:  # the terminal wraps such a number; padding would wrap the rest too
            width = aside_width = 0
        width += any(_is_pivot(text) and _width(text) == width for text in texts)  # for the bracket
        column = []
        for text, aside in zip(texts, asides, strict=True):
            if _is_pivot(text):
                text = _pad(_bracketed(text), width + 2, table.align[j])
                column.append([*text, _gap(aside_width)])
            else:
                text = _pad(text, width, table.align[j]) + _pad(aside, aside_width, "l")
                column.append([_gap(1), *text, _gap(1)])
        if j + 1 in table.bars and any(map(_is_pivot, texts)):
            column = [[*line, _gap(1)] for line in column]
        return column


def _equation_column(pieces: Sequence[Line], side: str) -> list[Line]:
    """The pieces at one width, each with a space after it."""
    if any(map(_is_pivot, pieces)):
        pieces = [_bracketed(p) if _is_pivot(p) else [*p, _gap(1)] for p in pieces]
    width = max(map(_width, pieces))
    return [[*_pad(piece, width, side), _gap(1)] for piece in pieces]


def _is_pivot(line: Line) -> bool:
    return bool(line) and line[0].style == "pivot"


def _bracketed(line: Line) -> Line:
    """A pivot must be seen without colour too."""
    return [Span("[", "pivot"), *line, Span("]", "pivot")] if _is_pivot(line) else line


def _gap(width: int) -> Span:
    return Span(" " * width)


def _width(line: Sequence[Span]) -> int:
    return sum(text_width(text) for text, _ in line)


def _pad(line: Line, width: int, side: str) -> Line:
    gap = _gap(width - _width(line))
    return [*line, gap] if side == "l" else [gap, *line]


def _wrap(lead: Line, text: Line, width: int, hang: int = 0) -> Iterator[Line]:
    """Break `text` between words, with `lead` before the first line and a margin under it."""
    margin = _width(lead) + hang
    line, used, started = list(lead), _width(lead), False
    for word in _words(text):
        size = _width(word)
        if started and used + size - word[-1].text.endswith(" ") > width:
            yield line
            line, used = [_gap(margin)], margin
        line += word
        used, started = used + size, True
    yield line


def _words(text: Line) -> Iterator[Line]:
    """Each with the space after it. A term such as `+ 3 x` is one word, and so is `x ≤ 3`."""
    word: Line = []
    written = ""
    for part, style in text:
        for piece in re.findall(r"[^ ]* |[^ ]+", part):
            ended = written.endswith(" ") and not _UNFINISHED.search(written[-40:])
            if ended and piece not in _RELATIONS:
                yield word
                word, written = [], ""
            word.append(Span(piece, style))
            written += piece
    if word:
        yield word
