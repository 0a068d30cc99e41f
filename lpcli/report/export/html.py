"""Blocks as HTML that needs no other file: a whole page, or a fragment of someone else's."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files
from itertools import pairwise
from string import Template

from lpcli.core.formula import Formula
from lpcli.report import blocks
from lpcli.report.blocks import Block, Heading, Picture, Text
from lpcli.report.export import merge_listings
from lpcli.report.export.mathml import mathml
from lpcli.report.export.typesetting import places, with_distinct_names
from lpcli.report.outcome import METHOD_NAMES
from lpcli.report.outline import children_of, outline
from lpcli.report.spelling import printable

_TWIGS = {"│": "stem", "├": "twig stem", "└": "twig", " ": "", "…": "dots"}


def fragment(document: Iterable[Block]) -> str:
    """With its own styles, which reach no further. It has no script, and suits a notebook."""
    body = "\n".join(map(_block, merge_listings(with_distinct_names(document))))
    return (
        f'<div class="lpsolve">\n<style>\n{_asset("blocks.css").template}</style>\n{body}\n</div>'
    )


def render(document: Sequence[Block]) -> str:
    """The document begins with its title. If it has steps, its picture stands beside them."""
    document = with_distinct_names(document)
    title = document[0]
    assert isinstance(title, Heading)
    pictures = [block for block in document if isinstance(block, Picture)]
    before, steps, after = _parts([b for b in document if not isinstance(b, Picture)])
    if steps:
        slides, figure = "\n".join(map(_slide, steps)), "".join(map(_block, pictures))
        middle = _asset("steps.html").substitute(slides=slides, figure=figure)
        body = [*map(_block, before), middle, *map(_block, after)]
    else:
        body = list(map(_block, document))
    return _asset("page.html").substitute(
        title=_escape(blocks.plain_text(title.text)),
        style=_asset("blocks.css").template + _asset("page.css").template,
        body="\n".join(body),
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
        return list(document), [], []
    methods = [Heading(name) for name in METHOD_NAMES.values()]
    # A method that goes on from another model's basis has no heading of its own.
    lead_in = enumerate(sections[: numbered[0]])
    method = next((i for i, section in lead_in if section[0] in methods), numbered[0] - 1)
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
            return _equations(block)
        case blocks.Table():
            return _scrolling("numbers", _table(block))
        case blocks.Listing(lines):
            return "<pre>" + "\n".join(map(_text, lines)) + "</pre>"
        case blocks.Tree():
            # A narrow screen shows the outline in any case.
            return (_top_down(block) if places(block) else "") + _outline(block)
        case blocks.Picture(svg):
            return f"<figure>{svg[svg.index('<svg') :]}</figure>"


def _scrolling(kind: str, rows: Iterable[str]) -> str:
    content = "\n".join(rows)
    return f'<div class="wide"><table class="{kind}">\n{content}\n</table></div>'


def _equations(block: blocks.Equations) -> str:
    """The lines that span all the columns come last, and wrap as text does."""
    rows, lines = [], []
    for row in block.rows:
        if len(row) == 1:
            lines.append(f'<p class="line">{_text(row[0])}</p>')
        else:
            pieces = zip(row, block.align, strict=True)
            cells = (f'<td class="{side}">{_text(piece)}</td>' for piece, side in pieces)
            rows.append(f"<tr>{''.join(cells)}</tr>")
    return "\n".join([_scrolling("equations", rows), *lines])


def _table(table: blocks.Table) -> Iterator[str]:
    lines = table.lines()
    with_asides = {j for line in lines for j, cell in enumerate(line) if cell.aside}
    for i, line in enumerate(lines):
        tag, cells = "th" if i < table.head else "td", []
        for j, cell in enumerate(line):
            held = " label" if j < table.labels else " pinned" * (j >= len(line) - table.pinned)
            classes = table.align[j] + " bar" * (j in table.bars) + held
            cells.append(f'<{tag} class="{classes}">{_text(cell.text)}</{tag}>')
            if j in with_asides:
                cells.append(f'<{tag} class="aside{held}">{_text(cell.aside)}</{tag}>')
        rule = ' class="rule"' if table.is_ruled(i) else ""
        yield f"<tr{rule}>{''.join(cells)}</tr>"


def _top_down(tree: blocks.Tree) -> str:
    children = children_of(tree)

    def branch(position: int) -> str:
        node = tree.nodes[position]
        box = "<br>".join(map(_text, node.lines))
        below = "".join(map(branch, children[position]))
        return f'<li><div class="node">{box}</div>{below and f"<ul>{below}</ul>"}</li>'

    return f'<div class="wide boxes"><ul class="tree">{branch(0)}</ul></div>'


def _outline(tree: blocks.Tree) -> str:
    lines = []
    for entry in outline(tree):
        twigs = "".join(f'<i class="{_TWIGS[sign]}"></i>' for sign in entry.twig)
        lines.append(f"<div>{twigs}<span>{_text(entry.label)} {_text(entry.facts)}</span></div>")
    return '<div class="wide outline">\n' + "\n".join(lines) + "\n</div>"


def _text(text: Text) -> str:
    parts = []
    for content, emphasis in blocks.spans(text):
        code = mathml(content) if isinstance(content, Formula) else _escape(content)
        parts.append(
            f'<span class="{emphasis}">{code}</span>' if code and emphasis != "plain" else code
        )
    return "".join(parts)


def _escape(text: str) -> str:
    return escape(printable(text))
