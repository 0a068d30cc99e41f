"""Errors and warnings, in the form that editors and CI logs know from compilers."""

from lpcli.errors import InputError, LpError, place
from lpcli.model import Note
from lpcli.report.blocks import Block, Emphasis, Listing, Span, Text
from lpcli.report.layout import text_width
from lpcli.report.terminal import Terminal


def error_blocks(error: LpError, terminal: Terminal) -> list[Block]:
    """The message on one line and, where the place is known, its line with a caret under it."""
    if not isinstance(error, InputError):
        return [Listing(_message("", "error", "bad", str(error)))]
    lines = _message(place(error.file, error.line, error.column), "error", "bad", error.message)
    if error.line and error.source_line and error.source_line.strip():
        lines += _excerpt(error.source_line, error.line, error.column, terminal)
    return [Listing(lines)]


def warning_blocks(note: Note, file: str | None, kind: str = "warning") -> list[Block]:
    return [Listing(_message(place(file, note.line), kind, "strong", note.text))]


def _message(where: str, kind: str, emphasis: Emphasis, text: str) -> list[Text]:
    first, *rest = text.split("\n")
    return [[where and f"{where}: ", Span(f"{kind}:", emphasis), f" {first}"], *rest]


def _excerpt(source: str, line: int, column: int | None, terminal: Terminal) -> list[Text]:
    """A line that is too long is cut down to the part around the caret, so it does not wrap."""
    gutter = f"  {line} │ "
    room = max(terminal.console.width - len(gutter), 16)
    source, at = source.replace("\t", " ").rstrip(), max((column or 1) - 1, 0)
    before = terminal.spell(source[max(at - room, 0) : at].ljust(min(at, room)))
    after = terminal.spell(source[at : at + room + 1])
    if text_width(before + after) >= room:
        dots = terminal.spell("…")
        before = _cropped(before[::-1], max(room // 2, room - text_width(after) - 1), dots)[::-1]
        after = _cropped(after, room - text_width(before), dots)
    lines: list[Text] = [[Span(gutter, "faint"), before + after]]
    if column:
        margin = Span("│ ".rjust(len(gutter)), "faint")
        lines.append([margin, " " * text_width(before), Span("^", "bad")])
    return lines


def _cropped(text: str, room: int, dots: str) -> str:
    if text_width(text) <= room:
        return text
    while text and text_width(text + dots) > room:
        text = text[:-1]
    return text + dots
