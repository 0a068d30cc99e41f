"""Blocks as lines of fixed-width text. Nothing is ever cut off.

Rich's own tables crop or fold a cell that does not fit, and cannot continue in a second block of
columns, so lines are laid out here and Rich colours them.
"""

import re
from collections.abc import Callable, Iterator, Sequence

from rich.cells import cell_len

from lpcli.report import blocks
from lpcli.report.blocks import Block, Cell, Span, Style, Text

Line = list[Span]

INDENT = 2
WIDEST_PROSE = 88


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
        widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
        fits = INDENT - 1 + sum(width + 1 for width in widths if width) <= self._width
        for row in rows:
            line: Line = []
            for piece, width, side in zip(row, widths, block.align, strict=True):
                if fits and width:
                    line += [*_pad(piece, width, side), _gap(1)]
                elif piece:
                    line += [*piece, _gap(1)]
            if fits:
                yield [_gap(INDENT), *line]
            else:
                yield from _wrap([_gap(INDENT)], line, self._width, hang=4)

    def _table(self, table: blocks.Table) -> Iterator[Line]:
        columns = [self._column(table, j) for j in range(len(table.align))]
        widths = [min(map(_width, column)) for column in columns]
        needs = [max(map(_width, column)) + (j in table.bars) for j, column in enumerate(columns)]
        # The last column's right margin is not printed.
        parts = blocks.column_blocks(needs, self._width - (INDENT - 1) + 1)
        bar, headed = self._line("│", "faint"), bool(table.header)
        for part in parts:
            if part is not parts[0]:
                yield []
            # What parted the first column from the second parts it from each block.
            barred = {*table.bars, *(part[1:2] if 1 in table.bars else ())}
            rule = "".join("┼" * (j in barred) + "─" * widths[j] for j in part)[1:-1]
            for i in range(headed + len(table.rows)):
                if (headed and i == 1) or i - headed in table.rules:
                    yield [_gap(INDENT), *self._line(rule, "faint")]
                line = [_gap(INDENT - 1)]
                for j in part:
                    line += bar + columns[j][i] if j in barred else columns[j][i]
                yield line

    def _column(self, table: blocks.Table, j: int) -> list[Line]:
        """Its header and cells, each with a margin on both sides that the pivot's brackets use."""
        cells = [blocks.cell(row[j]) for row in table.rows]
        if table.header:
            cells.insert(0, Cell(table.header[j]))
        texts = [self._line(entry.text) for entry in cells]
        asides = [self._line(entry.aside and " " + entry.aside, "faint") for entry in cells]
        width, aside_width = (max(map(_width, lines), default=0) for lines in (texts, asides))
        if width > self._width:  # the terminal wraps such a number; padding would wrap the rest too
            width = aside_width = 0
        column = []
        for text, aside in zip(texts, asides, strict=True):
            if text and text[0].style == "pivot":
                text = [Span("[", "pivot"), *text, Span("]", "pivot"), *aside]
                column.append([*_pad(text, width + 2, table.align[j]), _gap(aside_width)])
            else:
                text = _pad(text, width, table.align[j]) + _pad(aside, aside_width, "l")
                column.append([_gap(1), *text, _gap(1)])
        return column


def _gap(width: int) -> Span:
    return Span(" " * width)


def _width(line: Sequence[Span]) -> int:
    return sum(len(text) if text.isascii() else cell_len(text) for text, _ in line)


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
    """Each with the space after it. A sign stays with what follows it."""
    word: Line = []
    for part, style in text:
        for piece in re.findall(r"[^ ]* |[^ ]+", part):
            word.append(Span(piece, style))
            if piece.endswith(" ") and "".join(s.text for s in word) not in _SIGNS:
                yield word
                word = []
    if word:
        yield word


_SIGNS = {f"{sign} " for sign in ("+", "-", "=", "<", ">", "<=", ">=", "≤", "≥", "≈")}
