"""Blocks as GitHub-flavoured Markdown, with formulas between dollar signs."""

import re
from collections.abc import Iterable

from lpcli.core.formula import Formula, MathWord
from lpcli.report import blocks
from lpcli.report.blocks import Block, Cell, Text
from lpcli.report.export.tex_math import tex
from lpcli.report.export.typesetting import can_be_set, with_distinct_names
from lpcli.report.layout import Layout
from lpcli.report.outline import outline
from lpcli.report.spelling import Spelling, printable

CODE_WIDTH = 100

# An underscore between letters or digits is never markup, and names are full of them.
_MARKUP = re.compile(r"[\\`*\[\]<>|&~$#@]|(?<![^\W_])_|_(?![^\W_])|(?<=\w):(?=[\w/])|(?<=www)\.")
# No escape works in the formulas of every Markdown reader, so only such words go into them.
_SAFE_IN_MATH = re.compile(r"[A-Za-z0-9 ():.,=]*")
_LIST_MARK = re.compile(r"^(\d*)([-+=.)])")


def render(document: Iterable[Block]) -> str:
    return "\n\n".join(filter(None, map(_block, with_distinct_names(document)))) + "\n"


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
        case blocks.Equations():
            return _equations(block) or _code(block)
        case blocks.Listing():
            return _code(block)
        case blocks.Tree():
            return "\n".join(
                f"{'  ' * len(entry.twig)}- {_line(entry.label)} {_text(entry.facts)}"
                for entry in outline(block)
            )
        case blocks.Picture():
            return ""


def _code(block: Block) -> str:
    laid_out = Layout(CODE_WIDTH, Spelling("utf-8")).lines(block)
    code = "\n".join("".join(ink.text for ink in line).rstrip() for line in laid_out)
    fence = "`" * max([2, *map(len, re.findall("`+", code))]) + "`"
    return f"{fence}text\n{code}\n{fence}"


def _equations(block: blocks.Equations) -> str | None:
    """An array, and the lines that span it. None if it is too wide, or a name is unsafe."""
    grid = [row for row in block.rows if len(row) > 1]
    used = [
        j for j, column in enumerate(zip(*grid, strict=True)) if any(map(blocks.plain_text, column))
    ]
    contents = [span.text for row in grid for piece in row for span in blocks.spans(piece)]
    is_wide = any(sum(len(blocks.plain_text(piece)) for piece in row) > CODE_WIDTH for row in grid)
    if is_wide or not all(map(_is_safe, contents)):
        return None
    parts = [_line(row[0]) for row in block.rows if len(row) == 1]
    if used:
        # An array sets wide gaps, so a sign shares a column with the term that follows it.
        columns = _with_signs_joined([[row[j] for row in grid] for j in used])
        align = "".join(block.align[used[k]] for k, _ in columns).replace("n", "l")
        lines = [" & ".join(cells) for cells in zip(*(cells for _, cells in columns), strict=True)]
        body = " \\\\\n".join(line.strip() for line in lines)
        parts.insert(0, f"$$\n\\begin{{array}}{{{align}}}\n{body}\n\\end{{array}}\n$$")
    return "\n\n".join(parts)


def _with_signs_joined(columns: list[list[Text]]) -> list[tuple[int, list[str]]]:
    """The columns in TeX, each with the position of its last part."""
    joined, signs = [], None
    for k, column in enumerate(columns):
        cells = [_in_array(piece) for piece in column]
        if signs:
            cells = [
                f"{{}} {sign} {cell}" if sign else cell
                for sign, cell in zip(signs, cells, strict=True)
            ]
        is_signs = set(cells) <= {"+", "-", ""} and k < len(columns) - 1
        signs = cells if is_signs else None
        if not is_signs:
            joined.append((k, cells))
    return joined


def _in_array(text: Text) -> str:
    parts = []
    for content, emphasis in blocks.spans(text):
        if str(content):
            code = tex(content, str) if isinstance(content, Formula) else rf"\text{{{content}}}"
            parts.append(rf"\boxed{{{code}}}" if emphasis == "pivot" else code)
    return " ".join(parts).replace(r"\text{ }", "~")


def _is_safe(content: str | Formula) -> bool:
    if not isinstance(content, Formula):
        return bool(_SAFE_IN_MATH.fullmatch(content))
    words = (atom.text for atom in content.atoms if isinstance(atom, MathWord))
    return can_be_set(content) and all(map(_SAFE_IN_MATH.fullmatch, words))


def _table(table: blocks.Table) -> str:
    rows = [[_cell(cell) for cell in line] for line in table.lines()]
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
    return f"{_text(cell.text)} {_text(cell.aside)}".strip()


def _line(text: Text) -> str:
    """Text that begins a line, where a number or a dash could begin a list."""
    return _LIST_MARK.sub(r"\1\\\2", _text(text).lstrip())


def _text(text: Text) -> str:
    parts = []
    for part, emphasis in blocks.spans(text):
        content = str(part)
        if content and isinstance(part, Formula) and _is_safe(part):
            code = tex(part, str).replace("<", r"\lt ").replace(">", r"\gt ").strip()
            parts.append(rf"$\boxed{{{code}}}$" if emphasis == "pivot" else f"${code}$")
        elif emphasis == "code":
            parts.append(f"`{content}`" if "`" not in content else _escape(content))
        elif emphasis == "pivot":
            parts.append(f"**[{_escape(content)}]**")
        elif emphasis in ("strong", "good", "bad", "chosen") and (core := content.strip()):
            parts.append(content.replace(core, f"**{_escape(core)}**", 1))
        else:
            parts.append(_escape(content))
    return "".join(parts)


def _escape(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", printable(text))
