"""Blocks as GitHub-flavoured Markdown."""

import re
from collections.abc import Iterable

from lpcli.report import blocks
from lpcli.report.blocks import Block, Cell, Text
from lpcli.report.layout import Layout
from lpcli.report.spelling import Spelling, printable

CODE_WIDTH = 100

# An underscore between letters or digits is never markup, and names are full of them.
_MARKUP = re.compile(r"[\\`*\[\]<>|&~$#@]|(?<![^\W_])_|_(?![^\W_])|(?<=\w):(?=[\w/])|(?<=www)\.")
_LIST_MARK = re.compile(r"^(\d*)([-+=.)])")


def render(document: Iterable[Block]) -> str:
    return "\n\n".join(map(_block, document)) + "\n"


def _block(block: Block) -> str:
    match block:
        case blocks.Heading(text, level):
            return f"{'#' * level} {_text(text)}"
        case blocks.Paragraph(text):
            return _line(text)
        case blocks.Bullets(items):
            return "\n".join(f"- {_line(item)}" for item in items)
        case blocks.Facts(items):
            return "\n".join(f"- {_line(label)}: {_text(value)}" for label, value in items)
        case blocks.Table():
            return _table(block)
        case blocks.Equations() | blocks.Listing():
            laid_out = Layout(CODE_WIDTH, Spelling("utf-8")).lines(block)
            code = "\n".join("".join(span.text for span in line).rstrip() for line in laid_out)
            fence = "`" * max([2, *map(len, re.findall("`+", code))]) + "`"
            return f"{fence}text\n{code}\n{fence}"


def _table(table: blocks.Table) -> str:
    rows = [[_cell(blocks.cell(entry)) for entry in row] for row in (table.header, *table.rows)]
    # Padded to read well as plain text too, unless a number is very long.
    widths = [min(max(3, *map(len, column)), 30) for column in zip(*rows, strict=True)]
    columns = list(zip(widths, table.align, strict=True))
    rows.insert(1, ["-" * (w - 1) + (":" if side == "r" else "-") for w, side in columns])
    lines = [
        [
            text.rjust(w) if side == "r" else text.ljust(w)
            for text, (w, side) in zip(row, columns, strict=True)
        ]
        for row in rows
    ]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _cell(cell: Cell) -> str:
    return f"{_text(cell.text)} {_escape(cell.aside)}".strip()


def _line(text: Text) -> str:
    """Text that begins a line, where a number or a dash could begin a list."""
    return _LIST_MARK.sub(r"\1\\\2", _text(text).lstrip())


def _text(text: Text) -> str:
    parts = []
    for content, style in blocks.spans(text):
        if style == "code":
            parts.append(f"`{content}`" if "`" not in content else _escape(content))
        elif style == "pivot":
            parts.append(f"**[{_escape(content)}]**")
        elif (
            style in ("strong", "good", "bad", "chosen") and content and content == content.strip()
        ):
            parts.append(f"**{_escape(content)}**")
        else:
            parts.append(_escape(content))
    return "".join(parts)


def _escape(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", printable(text))
