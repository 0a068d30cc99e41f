"""The text of an algebraic model: its comments, and places in it."""

import re

from lpcli.errors import InputError
from lpcli.model import Note

# Typeset symbols and the ASCII that means the same. One for one, so that columns do not move.
_SYMBOLS = {
    symbol: plain
    for plain, symbols in {
        "-": "−–—‐‑‒﹣－",
        "+": "＋",
        "<": "≤⩽≦＜",
        ">": "≥⩾≧＞",
        "=": "＝",
        "*": "·×⋅∙∗•",
        "/": "÷⁄∕",
        "'": "′’",
        ",": "，",
        ";": "；",
        ":": "：",
        "(": "（",
        ")": "）",
        "…": "⋯",
        "∈": "∊",
        " ": "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000",
    }.items()
    for symbol in symbols
}
BLOCK_COMMENT = r"/\*(?s:.*?)(?:\*/|\Z)"


def find_name(name: str, code: str) -> int:
    """The offset at which a name first stands by itself, or after its coefficient."""
    found = re.search(rf"(?<![^\W\d]){re.escape(name[:200])}(?!\w)", code)
    return found.start() if found else max(code.find(name), 0)


class SourceText:
    """`code` is the input with blanks in place of its comments."""

    def __init__(self, content: str, comment: str) -> None:
        self.content = self.code = content
        self.comments: list[Note] = []
        self._offset, self._line = 0, 1
        self.code = re.sub(comment, self._take_comment, content)
        if not self.code.isascii():
            for symbol, plain in _SYMBOLS.items():
                self.code = self.code.replace(symbol, plain)
            self.code = re.sub(r"[^\S\0-\x7f]", " ", self.code)

    def line_at(self, offset: int) -> int:
        """Counted from the place last asked for, so a pass over the text takes linear time."""
        if offset >= self._offset:
            self._line += self.code.count("\n", self._offset, offset)
        else:
            self._line -= self.code.count("\n", offset, self._offset)
        self._offset = offset
        return self._line

    def place(self, offset: int) -> tuple[int, int]:
        return self.line_at(offset), offset - self.code.rfind("\n", 0, offset)

    def find(self, name: str) -> int:
        return find_name(name, self.code)

    def error(self, message: str, offset: int) -> InputError:
        return InputError(message, *self.place(offset))

    def _take_comment(self, comment: re.Match[str]) -> str:
        text, line = comment[0], self.line_at(comment.start())
        if text.startswith("/*") and (len(text) < 4 or not text.endswith("*/")):
            raise self.error("this comment is never closed; end it with */", comment.start())
        lines = text.split("\n")
        for number, part in enumerate(lines, start=line):
            body = part.lstrip(" \t#!/\\*").rstrip().removesuffix("*/").removesuffix("*\\")
            if body := body.strip():
                self.comments.append(Note(body, number))
        return "\n".join(" " * len(part) for part in lines)
