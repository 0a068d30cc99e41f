"""The text of an algebraic model: its comments, its tokens and places in it."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from lark.exceptions import UnexpectedToken

from lpcli.errors import InputError
from lpcli.formats.grammar import Grammar
from lpcli.model import Note

# Lark's trees, here holding our own tokens. The grammar says what each one's children are.
Tree = Any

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


class Token(NamedTuple):
    type: str
    text: str
    start: int
    value: Any = None

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def first_word(self) -> str:
        """For messages, since a token may be a long run of terms."""
        return re.split(r"(?<=\S)[\s+-]", self.text[:40].lstrip())[0]

    @property
    def last_word(self) -> str:
        word = re.split(r"[\s+-](?=\S)", self.text[-40:].rstrip())[-1]
        return word.lstrip("0123456789.") or word


class Text:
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
        found = re.search(rf"(?<![^\W\d]){re.escape(name[:200])}(?!\w)", self.code)
        return found.start() if found else max(self.code.find(name), 0)

    def error(self, message: str, offset: int, kind: type[InputError] = InputError) -> InputError:
        return kind(message, *self.place(offset))

    def parse(self, grammar: Grammar, tokens: Iterable[Token]) -> Tree:
        feed: Any = grammar.parser.parse_interactive("").feed_token
        previous = token = Token("", "", 0)
        try:
            for token in tokens:
                feed(token)
                previous = token
            token = Token("$END", "", previous.end)
            return feed(token)
        except UnexpectedToken as error:
            from lpcli.formats.explain import explain

            raise explain(self, previous, token, error.expected) from None

    def lines(self, start: int = 0) -> Iterator[tuple[int, int]]:
        """The start and end of each line that is not blank, without the blanks around it."""
        for line in _LINE.finditer(self.code, start):
            yield line.start(), line.start() + len(line[0].rstrip())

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


_LINE = re.compile(r"\S.*")
