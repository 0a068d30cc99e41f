"""A document as a list of blocks, which the terminal, HTML, Markdown and LaTeX each draw.

Text is plain strings and formulas. Nothing in it is markup, so it may hold a user's names as they
are; each renderer escapes it, and spells signs such as ≤ and − in whatever its medium has.
"""

from collections.abc import Collection, Iterable, Sequence
from typing import Literal, NamedTuple

from lpcli.core.formula import Formula, filled
from lpcli.core.sentence import Sentence
from lpcli.core.style import Notation

Emphasis = Literal["plain", "strong", "faint", "code", "good", "bad", "chosen", "pivot"]


class Span(NamedTuple):
    text: str | Formula
    emphasis: Emphasis = "plain"


Inline = str | Formula | Span
Text = Inline | list[Inline]


class Heading(NamedTuple):
    """Level 1 is the document's title, 2 a section and 3 a step.

    `stop` is the number that a step's point has on the path in the plot.
    """

    text: Text
    level: int = 2
    stop: int | None = None


class Paragraph(NamedTuple):
    text: Text


class Bullets(NamedTuple):
    items: Sequence[Text]


class Facts(NamedTuple):
    """Labels, each with a value beside it that may run over several lines."""

    items: Sequence[tuple[Text, Text]]


class Equations(NamedTuple):
    """Lines cut into pieces that line up, or that run on like prose where they are too wide.

    `align` has an "l" or an "r" for each piece, or an "n" for a note that stands apart from the
    formula. A line of just one piece spans all the columns.
    """

    rows: Sequence[Sequence[Text]]
    align: str


class Cell(NamedTuple):
    """An entry of a table with something beside it, such as the decimal of a fraction."""

    text: Text
    aside: Text = ""


TableRow = list[Text | Cell]


class Table(NamedTuple):
    """`align` has an "l" or an "r" for each column. There is a line before each column in `bars`,
    above each row in `rules`, and under the header.

    A table too wide for the page is drawn in blocks of columns, each led by the `labels`. On a
    screen it scrolls instead, between those and the last few, which are `pinned`.
    """

    header: Sequence[Text]
    rows: Sequence[Sequence[Text | Cell]]
    align: str
    bars: Collection[int] = ()
    rules: Collection[int] = ()
    above: Sequence[Text] = ()  # a line over the header
    labels: int = 1
    pinned: int = 0

    @property
    def head(self) -> int:
        """How many lines come before the rows."""
        return 2 if self.above else 1

    def lines(self) -> list[list[Cell]]:
        every = (self.above, self.header, *self.rows) if self.above else (self.header, *self.rows)
        return [[cell(entry) for entry in line] for line in every]

    def is_ruled(self, line: int) -> bool:
        """Whether there is a rule above this one of the `lines`."""
        return line == self.head or line - self.head in self.rules

    def column_blocks(self, widths: Sequence[float], room: float) -> list[list[int]]:
        """The columns in blocks that fit into `room`. The pinned ones stay together if they can."""
        labels, first_pinned = list(range(self.labels)), len(widths) - self.pinned
        margin, pinned = sum(widths[: self.labels]), sum(widths[first_pinned:])
        blocks, used = [labels[:]], margin
        for j in range(self.labels, len(widths)):
            needed = pinned if j == first_pinned and margin + pinned <= room else widths[j]
            if used + needed > room and blocks[-1] != labels:
                blocks.append(labels[:])
                used = margin
            blocks[-1].append(j)
            used += widths[j]
        return blocks

    def bars_in(self, block: Sequence[int]) -> set[int]:
        """A line after the labels stands there in every block of columns."""
        first = block[self.labels : self.labels + 1]
        return {*self.bars, *(first if self.labels in self.bars else ())}


class Listing(NamedTuple):
    """Lines in a fixed-width font, kept as they are. Listings in a row join up."""

    lines: Sequence[Text]


class TreeNode(NamedTuple):
    """`facts` are short, as each gets a line in a box. `parent` is a position in the tree."""

    label: Text
    facts: Sequence[Text]
    parent: int | None = None
    aside: Text = ""  # to the label

    @property
    def lines(self) -> list[Text]:
        return [self.label, *([self.aside] if self.aside else []), *self.facts]


class Tree(NamedTuple):
    """Its nodes depth first: each is followed by all that lie below it."""

    nodes: Sequence[TreeNode]


class Picture(NamedTuple):
    """The SVG itself for HTML, or the name of a file for LaTeX. The others leave it out."""

    source: str


Block = Heading | Paragraph | Bullets | Facts | Equations | Table | Listing | Tree | Picture


def spans(text: Text) -> list[Span]:
    parts = text if isinstance(text, list) else [text]
    return [part if isinstance(part, Span) else Span(part) for part in parts]


def plain_text(text: Text) -> str:
    return text if isinstance(text, str) else "".join(str(span.text) for span in spans(text))


def emphasised(text: Text, emphasis: Emphasis) -> list[Inline]:
    return [Span(span.text, emphasis) for span in spans(text)]


def cell(entry: Text | Cell) -> Cell:
    return entry if isinstance(entry, Cell) else Cell(entry)


def phrase(template: str, **values: object) -> list[Inline]:
    """Text with formulas between dollar signs: `phrase("$y_B ≥ 0$ at {point}", point=…)`.

    The template is always our own. A user's name goes in as a value.
    """
    return _inline(filled(template, values))


def paragraph(template: str, **values: object) -> Paragraph:
    return Paragraph(phrase(template, **values))


def worded(text: str, notation: Notation) -> Text:
    """What a solver said, in the signs of the style."""
    return _inline(text.pieces(notation)) if isinstance(text, Sentence) else text


def some_bullets(said: Sequence[str], notation: Notation, most: int = 40) -> Bullets:
    """A list of what a solver said, with a count in place of all but the first `most`."""
    rest = [f"… and {len(said) - most:,} more."] if len(said) > most else []
    return Bullets([*(worded(text, notation) for text in said[:most]), *rest])


def series(items: Iterable[Text], conjunction: str | None = "and") -> list[Inline]:
    """`a, b and c`; with no conjunction, only commas."""
    parts = [item if isinstance(item, list) else [item] for item in items]
    text: list[Inline] = []
    for i, part in enumerate(parts):
        separator = f" {conjunction} " if conjunction and i == len(parts) - 1 else ", "
        text += [separator, *part] if i else part
    return text


def _inline(pieces: Iterable[object]) -> list[Inline]:
    return [piece if isinstance(piece, Inline) else str(piece) for piece in pieces]
