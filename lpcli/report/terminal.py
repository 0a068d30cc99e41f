"""Blocks on a terminal, or in a pipe."""

import os
import sys
from collections.abc import Iterable
from typing import IO

from rich.console import Console
from rich.segment import Segment, Segments
from rich.style import Style

from lpcli.report import blocks
from lpcli.report.layout import InkLine, Layout
from lpcli.report.spelling import Spelling

_STYLES: dict[blocks.Emphasis, Style] = {
    "strong": Style(bold=True),
    "faint": Style(dim=True),
    "code": Style(bold=True),
    "good": Style(color="green", bold=True),
    "bad": Style(color="red", bold=True),
    "chosen": Style(color="cyan", bold=True),
    "pivot": Style(color="cyan", bold=True, reverse=True),
}


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Rich would exit with 1, which is our code for a failed expectation."""
        raise BrokenPipeError


class Terminal:
    """Prints blocks at once, with a blank line between them. `width` is the terminal's own.

    `plain` text has no colours, whatever the environment asks for.
    """

    def __init__(
        self,
        *,
        stderr: bool = False,
        file: IO[str] | None = None,
        width: int | None = None,
        plain: bool = False,
    ) -> None:
        self.console: Console = _Console(
            stderr=stderr,
            file=file,
            width=width,
            color_system=None if plain else "auto",
            force_jupyter=False,
            markup=False,
            emoji=False,
            highlight=False,
        )
        self.spell = Spelling(self.console.encoding, ascii_signs=file is None and _in_c_locale())
        self._last: blocks.Block | None = None

    def show(self, document: Iterable[blocks.Block]) -> None:
        layout = Layout(self.console.width, self.spell)
        segments = []
        for block in document:
            joined = isinstance(block, blocks.Listing) and isinstance(self._last, blocks.Listing)
            if self._last is not None and not joined:
                segments.append(Segment.line())
            for line in layout.lines(block):
                segments += [Segment(ink.text, _STYLES.get(ink.emphasis)) for ink in _trimmed(line)]
                segments.append(Segment.line())
            self._last = block
        self.console.print(Segments(segments), crop=False, end="")

    def ask(self, question: str) -> str | None:
        """A line of standard input, or None at its end."""
        self.console.print(f"\n{self.spell(question)} ", end="", soft_wrap=True, style="bold")
        line = sys.stdin.buffer.readline() if sys.stdin else b""
        reply = line.decode(sys.stdin.encoding, "replace").strip() if line else None
        if reply is None or not sys.stdin.isatty():  # no terminal has echoed it
            self.console.print(self.spell(reply or ""), soft_wrap=True)
        return reply


def _in_c_locale() -> bool:
    """Whether the user asked for ASCII with LC_ALL=C, where Python still writes UTF-8."""
    return os.environ.get("LC_ALL") in ("C", "POSIX") and "PYTHONIOENCODING" not in os.environ


def _trimmed(line: InkLine) -> InkLine:
    while line and not line[-1].text.strip():
        line = line[:-1]
    return [*line[:-1], line[-1]._replace(text=line[-1].text.rstrip())] if line else []
