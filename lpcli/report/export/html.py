"""Blocks as one HTML file that needs no other."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files
from itertools import pairwise
from string import Template

from lpcli.report import blocks
from lpcli.report.blocks import Block, Heading, Text
from lpcli.report.export import SCRIPT
from lpcli.report.outcome import METHOD_NAMES
from lpcli.report.spelling import printable


def render(document: Sequence[Block], svg: str | None) -> str:
    """The document begins with its title. The plot stands beside the steps."""
    title = document[0]
    assert isinstance(title, Heading)
    before, steps, after = _parts(document)
    figure = f"<figure>{svg[svg.index('<svg') :]}</figure>" if svg else ""
    if steps:
        slides = "\n".join(map(_slide, steps))
        figure = _asset("steps.html").substitute(slides=slides, figure=figure)
    return _asset("page.html").substitute(
        title=_escape(blocks.plain_text(title.text)),
        style=_asset("page.css").template,
        body="\n".join([*map(_block, before), figure, *map(_block, after)]),
        script=_asset("page.js").template,
    )


def _asset(name: str) -> Template:
    return Template(files("lpcli.report.export").joinpath(name).read_text(encoding="utf-8"))


def _parts(document: Sequence[Block]) -> tuple[list[Block], list[list[Block]], list[Block]]:
    """What precedes the steps, each step with the headings that lead up to it, and what follows."""
    sections: list[list[Block]] = []
    for block in document:
        if isinstance(block, Heading):
            sections.append([])
        sections[-1].append(block)
    numbered = [i for i, section in enumerate(sections) if _stop(section) is not None]
    if not numbered:
        last = max(i for i, block in enumerate(document) if block == Heading("Result"))
        return list(document[:last]), [], list(document[last:])
    methods = [Heading(name) for name in METHOD_NAMES.values()]
    method = next(i for i, section in enumerate(sections) if section[0] in methods)
    starts = [i + 1 for i in (method, *numbered)]
    steps = [_flat(sections[start:end]) for start, end in pairwise(starts)]
    return _flat(sections[: starts[0]]), steps, _flat(sections[starts[-1] :])


def _flat(sections: Iterable[list[Block]]) -> list[Block]:
    return [block for section in sections for block in section]


def _stop(part: Iterable[Block]) -> int | None:
    stops = (block.stop for block in part if isinstance(block, Heading))
    return next((stop for stop in stops if stop is not None), None)


def _slide(step: Sequence[Block]) -> str:
    content = "\n".join(map(_block, step))
    return f'<section class="step" data-stop="{_stop(step)}">\n{content}\n</section>'


def _block(block: Block) -> str:
    match block:
        case blocks.Heading(text, level):
            return f"<h{level}>{_text(text)}</h{level}>"
        case blocks.Paragraph(text):
            return f"<p>{_text(text)}</p>"
        case blocks.Bullets(items):
            return f"<ul>{''.join(f'<li>{_text(item)}</li>' for item in items)}</ul>"
        case blocks.Facts(items):
            pairs = (f"<dt>{_text(label)}</dt><dd>{_text(value)}</dd>" for label, value in items)
            return f"<dl>{''.join(pairs)}</dl>"
        case blocks.Equations():
            return _scrolling("equations", _equations(block))
        case blocks.Table():
            return _scrolling("numbers", _table(block))
        case blocks.Listing(lines):
            return "<pre>" + "\n".join(map(_text, lines)) + "</pre>"


def _scrolling(kind: str, rows: Iterable[str]) -> str:
    content = "\n".join(rows)
    return f'<div class="wide"><table class="{kind}">\n{content}\n</table></div>'


def _equations(block: blocks.Equations) -> Iterator[str]:
    for row in block.rows:
        if len(row) == 1:
            yield f'<tr><td colspan="{len(block.align)}">{_text(row[0])}</td></tr>'
        else:
            pieces = zip(row, block.align, strict=True)
            cells = (f'<td class="{side}">{_text(piece)}</td>' for piece, side in pieces)
            yield f"<tr>{''.join(cells)}</tr>"


def _table(table: blocks.Table) -> Iterator[str]:
    rows = [[blocks.cell(entry) for entry in row] for row in (table.header, *table.rows)]
    with_asides = {j for row in rows for j, cell in enumerate(row) if cell.aside}
    for i, row in enumerate(rows, -1):
        tag, cells = "th" if i < 0 else "td", []
        for j, cell in enumerate(row):
            classes = table.align[j] + " bar" * (j in table.bars)
            cells.append(f'<{tag} class="{classes}">{_text(cell.text)}</{tag}>')
            if j in with_asides:
                cells.append(f'<{tag} class="aside">{_escape(cell.aside)}</{tag}>')
        rule = ' class="rule"' if i in table.rules else ""
        yield f"<tr{rule}>{''.join(cells)}</tr>"


def _text(text: Text) -> str:
    parts = []
    for content, style in blocks.spans(text):
        content = _escape(content)
        if style == "math":
            content = SCRIPT.sub(
                lambda m: f"<sub>{m[1]}</sub>" if m[1] else "<sup>−1</sup>", content
            )
        parts.append(content if style == "plain" else f'<span class="{style}">{content}</span>')
    return "".join(parts)


def _escape(text: str) -> str:
    return escape(printable(text))
