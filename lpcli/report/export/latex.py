"""Blocks as a LaTeX document."""

from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files

from lpcli.core.formula import Formula, MathAtom, MathLetter, MathNumber
from lpcli.report import blocks
from lpcli.report.blocks import Block, Cell, Emphasis, Text
from lpcli.report.export.latex_text import escape
from lpcli.report.export.tex_math import tex
from lpcli.report.export.typesetting import (
    Place,
    can_be_set,
    places,
    unbroken_parts,
    with_distinct_names,
)
from lpcli.report.outline import children_of, outline

# Widths are in digits. A line holds this many, and a column has this much space around it.
LINE, PADDING = 82, 2.3
# Of a tree, in millimetres: the page, a digit and a line in a box, and the gap under a box.
PAGE, BOX_DIGIT, BOX_LINE, BOX_GAP = 165, 1.65, 4.6, 8

_COMMANDS: dict[Emphasis, str] = {
    "strong": "strong",
    "good": "strong",
    "bad": "strong",
    "faint": "faint",
    "code": "texttt",
    "chosen": "chosen",
    "pivot": "pivot",
}
_TWIGS = {"│": r"\stem", "├": r"\twig", "└": r"\lasttwig", " ": r"\nostem", "…": r"\dots"}


def render(document: Iterable[Block]) -> str:
    preamble = files("lpcli.report.export").joinpath("preamble.tex").read_text(encoding="utf-8")
    body = "\n\n".join(map(_block, with_distinct_names(document)))
    return f"{preamble}\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"


def _block(block: Block) -> str:
    match block:
        case blocks.Heading(text, 1):
            return rf"{{\LARGE\bfseries {_text(text)}\par}}"
        case blocks.Heading(text, level):
            command = r"\room{32mm}\subsection*" if level == 2 else r"\room{42mm}\subsubsection*"
            return rf"{command}{{\boldmath {_text(text)}}}"
        case blocks.Paragraph(text):  # one that ends in a colon stays with what it announces
            return _text(text) + r"\par\nobreak" * blocks.plain_text(text).endswith(":")
        case blocks.Bullets(items):
            return _list(map(_text, items))
        case blocks.Facts(items):
            return _list(f"{_text(label)}: {_text(value)}" for label, value in items)
        case blocks.Equations():
            return _equations(block)
        case blocks.Table():
            return "\n\n".join(_tables(block))
        case blocks.Listing(lines):
            plain = (blocks.plain_text(line) for line in lines)
            code = "".join(
                rf"\mbox{{}}{escape(line)}\par".replace(" ", r"\ ") + "\n" for line in plain
            )
            return f"{{\\ttfamily\\footnotesize\\raggedright\\parskip=0pt\n{code}}}"
        case blocks.Tree():
            return _top_down(block) or _outline(block)
        case blocks.Picture(file):
            return rf"\plot{{{file}}}"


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
        gaps = [r"@{\qquad}" if block.align[j] == "n" else r"@{\ }" for j in used]
        gaps[:2] = ["@{}", r"@{\ \,}"][: len(gaps)]
        columns = "".join(
            gap + block.align[j].replace("n", "l") for gap, j in zip(gaps, used, strict=True)
        )
        parts.append(_grid(columns, lines, 1.3))
    for row in block.rows:
        if len(row) == 1 or not grid:
            line = "\n".join(_text(piece) for piece in row if blocks.plain_text(piece))
            parts.append(
                rf"\nobreak{{\raggedright\parskip=4pt\leftskip=3em\hspace*{{-2em}}{line}\par}}"
            )
    return "\n".join(parts)


def _tables(table: blocks.Table) -> Iterator[str]:
    """One for each block of columns that fits on a line."""
    rows = table.lines()
    columns = list(zip(*rows, strict=True))
    asides = [max(_width(cell.aside) for cell in column) for column in columns]
    widths = [max(_width(cell.text) for cell in column) for column in columns]
    specs = list(table.align)
    for j, width in enumerate(widths):
        room = (
            LINE // 3
            if j < table.labels
            else LINE - sum(widths[: table.labels]) - asides[j] - 4 * table.labels - 4
        )
        if width > room:  # it breaks over several lines
            widths[j], specs[j] = room, rf">{{\raggedright\arraybackslash}}p{{{room / 2}em}}"
        specs[j] += r"@{\ }l" if asides[j] else ""
    needs = [width + aside + PADDING for width, aside in zip(widths, asides, strict=True)]
    for part in table.column_blocks(needs, LINE):
        barred = table.bars_in(part)
        lines = [" & ".join(_cell(row[j], asides[j] > 0) for j in part) + r" \\" for row in rows]
        lines = [r"\hline " * table.is_ruled(i) + line for i, line in enumerate(lines)]
        layout = "".join("|" * (j in barred) + specs[j] for j in part)
        yield _grid(layout, lines, 1.4) + r"\smallskip"


def _cell(cell: Cell, with_aside: bool) -> str:
    text = _text(cell.text)
    return rf"{text} & \faint{{{_text(cell.aside)}}}" if with_aside else text


def _top_down(tree: blocks.Tree) -> str | None:
    """Boxes joined by rules, which LaTeX draws with no package. None if they do not fit."""
    if (spots := places(tree)) is None:
        return None
    leaves, levels = max(spot.across for spot in spots) + 0.5, max(spot.level for spot in spots) + 1
    boxes = [node.lines for node in tree.nodes]
    room = round(max(_width(line) for box in boxes for line in box) * BOX_DIGIT + 6)
    if room * leaves > PAGE:
        return None
    height = BOX_LINE * max(map(len, boxes)) + 2

    def top(spot: Place) -> tuple[float, float]:
        return round(spot.across * room, 1), round(
            (levels - spot.level) * (height + BOX_GAP) - BOX_GAP, 1
        )

    lines = []
    for node, box, spot, below in zip(tree.nodes, boxes, spots, children_of(tree), strict=True):
        x, y = top(spot)
        text = r" \\ ".join(map(_text, box))
        lines.append(rf"\put({x:g},{y:g}){{\treenode{{{room - 3:g}}}{{{height:g}}}{{{text}}}}}")
        if node.parent is not None:
            lines.append(rf"\put({x:g},{y:g}){{\line(0,1){{{BOX_GAP / 2:g}}}}}")
        if below:
            left, right, fork = (
                top(spots[below[0]])[0],
                top(spots[below[-1]])[0],
                y - height - BOX_GAP / 2,
            )
            lines.append(rf"\put({x:g},{fork:g}){{\line(0,1){{{BOX_GAP / 2:g}}}}}")
            lines.append(rf"\put({left:g},{fork:g}){{\line(1,0){{{right - left:g}}}}}")
    size = f"({leaves * room:g},{top(spots[0])[1]:g})"
    return _environment("center", "", [_environment("picture", size, lines)])


def _outline(tree: blocks.Tree) -> str:
    lines = []
    for entry in outline(tree):
        twigs = "".join(_TWIGS[sign] for sign in entry.twig)
        lines.append(rf"\branch{{{twigs}}}{{{_text(entry.label)} {_text(entry.facts)}}}")
    return _environment("outline", "", lines)


def _width(text: Text) -> int:
    """About how many digits wide it is set."""
    return round(sum(_set_width(span.text) for span in blocks.spans(text)))


def _set_width(content: str | Formula) -> float:
    """A fraction is as wide as its longer half, and a code point is written out in eight."""
    if not isinstance(content, Formula) or not can_be_set(content):
        return sum(1 if ord(c) < 0x500 or 0x2000 <= ord(c) < 0x2300 else 9 for c in str(content))
    return sum(map(_atom_width, content.atoms))


def _atom_width(atom: MathAtom) -> float:
    if isinstance(atom, MathNumber) and atom.denominator:
        return 0.5 + 0.8 * max(len(atom.digits), len(atom.denominator))
    if isinstance(atom, MathNumber):
        return len(atom.text) + 2 * bool(atom.exponent)
    if isinstance(atom, MathLetter):
        scripts = max(len(atom.subscript), len(atom.superscript))
        return 1.2 + 0.8 * (atom.letter == "M") + 0.8 * scripts
    if atom.text == " ":
        return 0.5
    return 1.55 if atom.text in "+−×÷=≤≥≈" else _set_width(atom.text)


def _text(text: Text) -> str:
    parts = []
    for content, emphasis in blocks.spans(text):
        code = _math(content) if isinstance(content, Formula) else escape(content)
        if emphasis == "pivot" and _width(content) > LINE // 2:  # a box cannot break
            emphasis, code = "chosen", f"{{[}}{code}{{]}}"
        parts.append(
            rf"\{_COMMANDS[emphasis]}{{{code}}}" if emphasis in _COMMANDS and code else code
        )
    return "".join(parts)


def _math(formula: Formula) -> str:
    """The preamble forbids a break within dollar signs, so a long formula has several pairs."""
    if not formula.atoms or not can_be_set(formula):
        return escape(str(formula))
    parts = enumerate(unbroken_parts(formula))
    return "\\maybreak\n".join(f"${tex(part, escape, continued=k > 0)}$" for k, part in parts)
