"""A model, a result or a trace, as Python shows it: as the terminal's text, or in a notebook."""

import io
import sys
from collections.abc import Sequence

from lpcli.model import Displayed, Model
from lpcli.report.blocks import Block, Paragraph, Span
from lpcli.report.models import as_typed
from lpcli.report.solution import result_blocks
from lpcli.report.terminal import Terminal
from lpcli.result import Result


def blocks_of(subject: Displayed) -> list[Block]:
    if isinstance(subject, Model):
        return as_typed(subject)
    assert isinstance(subject, Result)
    return [*warning_blocks_of(subject), *result_blocks(subject)]


def warning_blocks_of(result: Result) -> list[Block]:
    return [Paragraph([Span("Warning", "bad"), f": {text}"]) for text in result.warnings]


def as_text(document: Sequence[Block]) -> str:
    text = io.StringIO()
    Terminal(file=text, plain=True).show(document)
    return text.getvalue().removesuffix("\n")


def as_html(document: Sequence[Block]) -> str:
    from lpcli.report.export.html import fragment  # plain `print` needs none of it

    return fragment(document)


def draw(document: Sequence[Block]) -> None:
    """In a notebook's cell if there is one, and otherwise on standard output."""
    ipython = sys.modules.get("IPython")
    if ipython and hasattr(ipython.get_ipython(), "kernel"):
        bundle = {"text/html": as_html(document), "text/plain": as_text(document)}
        ipython.display.display(bundle, raw=True)
    else:
        Terminal().show(document)
