"""Blocks as a LaTeX document."""

import re
from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files

from lpcli.report import blocks
from lpcli.report.blocks import Block, Cell, Style, Text
from lpcli.report.export import SCRIPT
from lpcli.report.export.latex_text import escape

# Widths are in digits. A line holds this many, and a column has this much space around it.
LINE, PADDING = 82, 2

_COMMANDS: dict[Style, str] = {
    "strong": "strong",
    "good": "strong",
    "bad": "strong",
    "faint": "faint",
    "code": "texttt",
    "chosen": "chosen",
    "pivot": "pivot",
}
_FRACTION = re.compile(r"(?<![\w/.])(\d{1,20})/(\d{1,20})(?![\w/.])")
_TWIGS = str.maketrans("─│├└", "-|+`")


def render(document: Iterable[Block]) -> str:
    preamble = files("lpcli.report.export").joinpath("preamble.tex").read_text(encoding="utf-8")
    body = "\n\n".join(map(_block, document))
    return f"{preamble}\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"


def _block(block: Block) -> str:
    match block:
        case blocks.Heading(text, 1):
            return rf"{{\LARGE\bfseries {_text(text)}\par}}"
        case blocks.Heading(text, level):
            command = r"\room{32mm}\subsection*" if level == 2 else r"\room{42mm}\subsubsection*"
            return rf"{command}{{\boldmath {_text(text)}}}"
        case blocks.Paragraph(text):
            return _text(text)
        case blocks.Bullets(items):
            return _list(map(_text, items))
        case blocks.Facts(items):
            return _list(f"{_text(label)}: {_text(value)}" for label, value in items)
        case blocks.Equations():
            return _equations(block)
        case blocks.Table():
            return "\n\n".join(_tables(block))
        case blocks.Listing(lines):
            plain = (blocks.plain_text(line).translate(_TWIGS) for line in lines)
            code = "".join(
                rf"\mbox{{}}{escape(line)}\par".replace(" ", r"\ ") + "\n" for line in plain
            )
            return f"{{\\ttfamily\\footnotesize\\raggedright\\parskip=0pt\n{code}}}"


def _environment(name: str, options: str, lines: Iterable[str]) -> str:
    return "\n".join([rf"\begin{{{name}}}{options}", *lines, rf"\end{{{name}}}"])


def _list(items: Iterable[str]) -> str:
    lines = [rf"\item {item}" for item in items]
    return _environment("itemize", r"\setlength{\parskip}{0pt}", lines) if lines else ""


def _grid(columns: str, lines: Sequence[str], stretch: float) -> str:
    """On one page if it is short enough, and else on as many as it takes."""
    if len(lines) > 25:
        table = _environment("longtable", f"{{{columns}}}", lines)
    else:
        table = r"\hspace*{1em}" + _environment("tabular", f"{{{columns}}}", lines)
    return f"{{\\renewcommand{{\\arraystretch}}{{{stretch}}}%\n{table}\\par}}"


def _equations(block: blocks.Equations) -> str:
    grid = [row for row in block.rows if len(row) > 1]
    widths = [max(_width(piece) for piece in column) for column in zip(*grid, strict=True)]
    if sum(width + 1 for width in widths if width) > LINE:
        grid = []
    used = [j for j, width in enumerate(widths) if width]
    parts = []
    if grid and used:
        lines = [" & ".join(_text(row[j]) for j in used) + r" \\" for row in grid]
        parts.append(_grid("@{}" + r"@{\ }".join(block.align[j] for j in used), lines, 1.1))
    for row in block.rows:
        if len(row) == 1 or not grid:
            line = "\n".join(_text(piece) for piece in row if blocks.plain_text(piece))
            parts.append(rf"{{\raggedright\parskip=2pt\leftskip=3em\hspace*{{-2em}}{line}\par}}")
    return "\n".join(parts)


def _tables(table: blocks.Table) -> Iterator[str]:
    """One for each block of columns that fits on a line."""
    rows = [[blocks.cell(entry) for entry in row] for row in (table.header, *table.rows)]
    columns = list(zip(*rows, strict=True))
    asides = [max(len(cell.aside) for cell in column) for column in columns]
    widths = [max(_width(cell.text) for cell in column) for column in columns]
    specs = list(table.align)
    for j, width in enumerate(widths):
        room = LINE // 3 if j == 0 else LINE - widths[0] - asides[j] - 3 * PADDING
        if width > room:  # it breaks over several lines
            widths[j], specs[j] = room, rf">{{\raggedright\arraybackslash}}p{{{room / 2}em}}"
        specs[j] += r"@{\ }l" if asides[j] else ""
    needs = [width + aside + PADDING for width, aside in zip(widths, asides, strict=True)]
    for part in blocks.column_blocks(needs, LINE):
        barred = table.bars_in(part)
        lines = [" & ".join(_cell(row[j], asides[j] > 0) for j in part) + r" \\" for row in rows]
        for i in range(len(table.rows)):
            if i == 0 or i in table.rules:
                lines[i + 1] = r"\hline " + lines[i + 1]
        yield _grid("".join("|" * (j in barred) + specs[j] for j in part), lines, 1.35)


def _cell(cell: Cell, with_aside: bool) -> str:
    text = _text(cell.text, stacked=True)
    return rf"{text} & \faint{{{escape(cell.aside)}}}" if with_aside else text


def _width(text: Text) -> int:
    """About how many digits wide it is set. A code point is written out in eight."""
    return sum(
        1 if ord(c) < 0x500 or 0x2000 <= ord(c) < 0x2300 else 9 for c in blocks.plain_text(text)
    )


def _text(text: Text, *, stacked: bool = False) -> str:
    parts = []
    for content, style in blocks.spans(text):
        code = _math(content) if style == "math" else escape(content)
        if stacked and len(content) < 60:
            code = _FRACTION.sub(r"$\\frac{\1}{\2}$", code)
        if style == "pivot" and len(content) > LINE // 2:  # a box cannot break
            style, code = "chosen", f"{{[}}{code}{{]}}"
        parts.append(rf"\{_COMMANDS[style]}{{{code}}}" if style in _COMMANDS and code else code)
    return "".join(parts)


def _math(notation: str) -> str:
    """Our own notation has letters, subscripts and inverses, and nothing that TeX reserves."""
    code = SCRIPT.sub(lambda m: f"_{{{m[1]}}}" if m[1] else "^{-1}", notation)
    return "$" + "".join(c if c.isascii() else rf"\text{{{escape(c)}}}" for c in code) + "$"
