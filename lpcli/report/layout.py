"""Blocks as lines of fixed-width text. Nothing is ever cut off.

Rich's own tables crop or fold a cell that does not fit, and cannot continue in a second block of
columns, so lines are laid out here and Rich colours them.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from lpcli.core.formula import Formula
from lpcli.report import blocks
from lpcli.report.blocks import Block, Emphasis, Text
from lpcli.report.outline import outline


class Ink(NamedTuple):
    """Characters as they are printed. A formula stays on one line, if any line can hold it."""

    text: str
    emphasis: Emphasis = "plain"
    is_formula: bool = False


InkLine = list[Ink]

INDENT = 2
WIDEST_PROSE = 88

_TWIGS = str.maketrans({"│": "│  ", "├": "├─ ", "└": "└─ ", " ": "   ", "…": "… "})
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

    def lines(self, block: Block) -> Iterator[InkLine]:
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
            case blocks.Tree():
                yield from self._tree(block)

    def _line(self, text: Text, emphasis: Emphasis = "plain") -> InkLine:
        return [
            Ink(self._spell(plain), emphasis if own == "plain" else own, isinstance(part, Formula))
            for part, own in blocks.spans(text)
            if (plain := str(part))
        ]

    def _tree(self, tree: blocks.Tree) -> Iterator[InkLine]:
        """A line that is too long has the facts on a second one."""
        for entry in outline(tree):
            twig = self._line(" " * INDENT + entry.twig.translate(_TWIGS), "faint")
            label, facts = [*twig, *self._line(entry.label)], self._line(entry.facts)
            if _width(label) + 1 + _width(facts) <= self._prose:
                yield [*label, _gap(1), *facts]
            else:
                yield label
                yield [*self._line(f"  {entry.stem.translate(_TWIGS)} ", "faint"), *facts]

    def _heading(self, title: InkLine, level: int) -> Iterator[InkLine]:
        rest = self._prose - _width(title) - 1
        if level < 3 and rest > 0:
            yield title + self._line(" " + "═─"[level - 1] * rest, "faint")
        else:
            yield from _wrap([], title, self._prose)

    def _equations(self, block: blocks.Equations) -> Iterator[InkLine]:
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

    def _table(self, table: blocks.Table) -> Iterator[InkLine]:
        lines = table.lines()
        columns = [
            self._column(table, j, cells) for j, cells in enumerate(zip(*lines, strict=True))
        ]
        widths = [min(map(_width, column)) for column in columns]
        needs = [max(map(_width, column)) + (j in table.bars) for j, column in enumerate(columns)]
        if table.labels in table.bars and len(needs) > table.labels:  # it stands in every block
            needs[0] += 1
            needs[table.labels] -= 1
        parts = table.column_blocks(needs, self._width - (INDENT - 1))
        bar = self._line("│", "faint")
        for part in parts:
            if part is not parts[0]:
                yield []
            barred = table.bars_in(part)
            rule = "".join("┼" * (j in barred) + "─" * widths[j] for j in part)[1:-1]
            for i in range(len(lines)):
                if table.is_ruled(i):
                    yield [_gap(INDENT), *self._line(rule, "faint")]
                line = [_gap(INDENT - 1)]
                for j in part:
                    line += bar + columns[j][i] if j in barred else columns[j][i]
                yield line

    def _column(self, table: blocks.Table, j: int, cells: Sequence[blocks.Cell]) -> list[InkLine]:
        """Its header and cells, each with a margin on both sides that the pivot's brackets use."""
        texts = [self._line(entry.text) for entry in cells]
        asides = [self._line(entry.aside, "faint") for entry in cells]
        asides = [aside and [_gap(1), *aside] for aside in asides]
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


def _equation_column(pieces: Sequence[InkLine], side: str) -> list[InkLine]:
    """The pieces at one width, each with a space after it."""
    if any(map(_is_pivot, pieces)):
        pieces = [_bracketed(p) if _is_pivot(p) else [*p, _gap(1)] for p in pieces]
    width = max(map(_width, pieces))
    if side == "n":
        return [[_gap(2), *_pad(piece, width, "l"), _gap(1)] for piece in pieces]
    return [[*_pad(piece, width, side), _gap(1)] for piece in pieces]


def _is_pivot(line: InkLine) -> bool:
    return bool(line) and line[0].emphasis == "pivot"


def _bracketed(line: InkLine) -> InkLine:
    """A pivot must be seen without colour too."""
    return [Ink("[", "pivot"), *line, Ink("]", "pivot")] if _is_pivot(line) else line


def _gap(width: int) -> Ink:
    return Ink(" " * width)


def _width(line: Sequence[Ink]) -> int:
    return sum(text_width(ink.text) for ink in line)


def _pad(line: InkLine, width: int, side: str) -> InkLine:
    gap = _gap(width - _width(line))
    return [*line, gap] if side == "l" else [gap, *line]


def _wrap(lead: InkLine, text: InkLine, width: int, hang: int = 0) -> Iterator[InkLine]:
    """Break `text` between words, with `lead` before the first line and a margin under it."""
    margin = _width(lead) + hang
    line, used, started = list(lead), _width(lead), False
    for word in _words(text, width - margin):
        size = _width(word)
        if started and used + size - word[-1].text.endswith(" ") > width:
            yield line
            line, used = [_gap(margin)], margin
        line += word
        used, started = used + size, True
    yield line


def _words(text: InkLine, room: int) -> Iterator[InkLine]:
    """Each with the space after it. A formula is one word; so are `+ 3 x` and `x ≤ 3` in one that
    is too long for that, if they fit."""
    word: InkLine = []
    written = ""
    for ink in text:
        is_whole = ink.is_formula and text_width(ink.text) < room - 1
        for piece in [ink.text] if is_whole else re.findall(r"[^ ]* |[^ ]+", ink.text):
            belongs = piece in _RELATIONS or _UNFINISHED.search(written[-40:])
            is_bound = belongs and len(written) + len(piece) <= room
            if written.endswith(" ") and not is_bound:
                yield word
                word, written = [], ""
            word.append(ink._replace(text=piece))
            written += piece
    if word:
        yield word
