"""A document as a list of blocks, which the terminal, HTML, Markdown and LaTeX each draw.

All text is plain. Nothing in it is markup, so it may hold a user's names as they are; each
renderer escapes it, and spells signs such as ≤ and − in whatever its medium has.
"""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

# "math" is for our own notation, never for a name: there, `_B` is a subscript.
Style = Literal["plain", "strong", "faint", "code", "math", "good", "bad", "chosen", "pivot"]


class Span(NamedTuple):
    text: str
    style: Style = "plain"


Text = str | Span | list[str | Span]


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

    `align` has an "l" or an "r" for each piece. A line of just one piece spans all the columns.
    """

    rows: Sequence[Sequence[Text]]
    align: str


class Cell(NamedTuple):
    """An entry of a table with something beside it, such as the decimal of a fraction."""

    text: Text
    aside: str = ""


class Table(NamedTuple):
    """A table too wide for the page is drawn in blocks of columns, each led by the first column.

    `align` has an "l" or an "r" for each column. There is a line before each column in `bars`,
    above each row in `rules`, and under the header.
    """

    header: Sequence[Text]
    rows: Sequence[Sequence[Text | Cell]]
    align: str
    bars: Collection[int] = ()
    rules: Collection[int] = ()

    def bars_in(self, block: Sequence[int]) -> set[int]:
        """A line after the first column stands there in every block of columns."""
        return {*self.bars, *(block[1:2] if 1 in self.bars else ())}


class Listing(NamedTuple):
    """Lines in a fixed-width font, kept as they are. Listings in a row join up."""

    lines: Sequence[Text]


Block = Heading | Paragraph | Bullets | Facts | Equations | Table | Listing


def spans(text: Text) -> list[Span]:
    parts = text if isinstance(text, list) else [text]
    return [Span(part) if isinstance(part, str) else part for part in parts]


def plain_text(text: Text) -> str:
    return text if isinstance(text, str) else "".join(span.text for span in spans(text))


def cell(entry: Text | Cell) -> Cell:
    return entry if isinstance(entry, Cell) else Cell(entry)


def phrase(template: str, **values: object) -> list[str | Span]:
    """Text with notation between dollar signs: `phrase("$y_B$ ≥ 0 at {point}", point=…)`.

    The values go in after the template is cut, so a dollar sign in one of them is only that.
    """
    pieces = [piece.format_map(values) for piece in template.split("$")]
    return [Span(piece, "math") if i % 2 else piece for i, piece in enumerate(pieces) if piece]


def column_blocks(widths: Sequence[float], room: float) -> list[list[int]]:
    """The columns of a table in blocks that fit into `room`. Each begins with column 0."""
    blocks, used = [[0]], widths[0]
    for j, width in enumerate(widths[1:], 1):
        if used + width > room and len(blocks[-1]) > 1:
            blocks.append([0])
            used = widths[0]
        blocks[-1].append(j)
        used += width
    return blocks
