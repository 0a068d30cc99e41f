"""The user's text on its way to the grammar."""

import re
from collections.abc import Callable, Iterable

from lpcli.errors import InputError
from lpcli.formats.expressions import NO_PARAMETER, Parameter
from lpcli.formats.text import BLOCK_COMMENT, SourceText, find_name
from lpcli.model import DefaultSign, Note

Edit = tuple[int, int, str]  # from, to, and what stands there instead


class Passage:
    """`code` is what the grammar is to read. Each of its characters remembers where it came from.

    It starts as the text without its comments, and with ASCII for typeset symbols.
    """

    def __init__(self, content: str, parameter: Parameter = NO_PARAMETER) -> None:
        self.content, self.parameter = content, parameter
        self._text = SourceText(content, rf"#.*|//.*|{BLOCK_COMMENT}")
        self.code = self._text.code
        self.comments = self._text.comments
        self.warnings: list[Note] = []
        self.guesses: list[Note] = []  # warnings that end with their line's row, as it was read
        self.unwrapped = False
        self.default_sign: DefaultSign | None = None  # where the kind of text implies one
        self._origins: list[int] | None = None

    def origin(self, offset: int) -> int:
        return offset if self._origins is None else self._origins[offset]

    def line_at(self, offset: int) -> int:
        return self._text.line_at(self.origin(offset))

    def as_typed(self, offset: int) -> str:
        """The user's own character, such as × where the code has *."""
        return self.content[self.origin(offset) : self.origin(offset) + 1]

    def find(self, name: str) -> int:
        return find_name(name, self.code)

    def error(self, message: str, offset: int) -> InputError:
        return self._text.error(message, self.origin(offset))

    def error_at(self, message: str, origin: int) -> InputError:
        """For a place in the user's text that the code no longer has."""
        return self._text.error(message, origin)

    def warn(self, message: str, offset: int) -> None:
        self.warnings.append(Note(message, self.line_at(offset)))

    def guess(self, message: str, offset: int) -> None:
        self.guesses.append(Note(message, self.line_at(offset)))

    def rearrange(self, pieces: Iterable[tuple[int, int, str | None]]) -> None:
        """Make the code of stretches of the old one, each as it is (None) or with a new text."""
        old = self._origins or range(len(self.code) + 1)
        texts: list[str] = []
        origins: list[int] = []
        for start, end, text in pieces:
            texts.append(self.code[start:end] if text is None else text)
            length = len(texts[-1])
            kept = old[start : min(end, start + length)]
            origins += kept
            origins += [kept[-1] if kept else old[start]] * (length - len(kept))
        self.code, self._origins = "".join(texts), [*origins, old[-1]]

    def edit(self, edits: Iterable[Edit]) -> bool:
        """Make edits that do not overlap, and say whether there were any."""
        pieces: list[tuple[int, int, str | None]] = []
        position = 0
        for start, end, text in sorted(edits, key=lambda edit: edit[:2]):
            if start >= position and self.code[start:end] != text:
                pieces += [(position, start, None), (start, end, text)]
                position = end
        if pieces:
            self.rearrange([*pieces, (position, len(self.code), None)])
        return bool(pieces)

    def replace(self, pattern: str, new: str | Callable[[re.Match[str]], str]) -> bool:
        """As `re.sub`, where ^ and $ match at each line."""
        matches = re.finditer(pattern, self.code, re.MULTILINE)
        return self.edit((*m.span(), new(m) if callable(new) else m.expand(new)) for m in matches)

    def drop(self, pattern: str) -> bool:
        """Take away what each match has in its groups, such as the stars of **bold**."""
        matches = re.finditer(pattern, self.code, re.MULTILINE)
        return self.edit((*span, "") for m in matches for span in m.regs[1:] if span[0] >= 0)
