"""The reader of classic LINDO."""

import math
import re
from collections.abc import Generator, Iterator
from itertools import islice

from lpcli.formats.algebra import AlgebraReader
from lpcli.formats.draft import Draft, unsupported
from lpcli.formats.text import Token, Tree

_TITLE = r"\s*+(?i:title)\b(.*)"
_DIRECTION = r"\s*+((?i:m(?:ax|in)(?:imi[sz]e)?))(?![^\W\d])"
_LABEL = r"\s*+({ROW_NAME})[ \t]*+\)"
_SUBJECT_TO = r"\s*+((?i:(?:subject\s++to|such\s++that|subj\s++to|st)\b(?!\.\w)\.?|s\.t\b\.?))"
_END = r"\s*+((?i:end))(?![^\s])(?![ \t]*+[-+<>=)])"
_RIGHT_SIDE = r"[\s+-]*+{NUMBER}"
_WORD = r"\s*+(?:(?P<NAME>{NAME})|(?P<NUMBER>{NUMBER})|(?P<SIGN>{SIGN})|(?P<OTHER>\S))"
_STATEMENTS = {
    **dict.fromkeys(["free", "gin", "int", "inte", "integer"], "DECLARATION"),
    **dict.fromkeys(["slb", "sub"], "BOUND"),
}
_COMMANDS = ("go", "leave", "quit")  # of a script that also solves the model


def read(content: str) -> Draft:
    return _LindoReader(content).read()


class _LindoReader(AlgebraReader):
    format = "lindo"
    comment = r"!.*"

    def __init__(self, content: str) -> None:
        super().__init__(content)
        self.spellings: dict[str, str] = {}  # names have no case; the first spelling is kept
        self.draft.distinctive = "!" in content

    def columns_of(self, names: list[str]) -> list[int]:
        return super().columns_of([self.spellings.setdefault(n.casefold(), n) for n in names])

    def tokens(self) -> Iterator[Token]:
        position = self._after_title(0)
        direction = self._keyword("DIRECTION", _DIRECTION, position)
        if not direction:
            start = len(self.code) - len(self.code[position:].lstrip())
            raise self.text.error("a LINDO model starts with MAX or MIN", start)
        yield direction
        position = yield from self._objective(direction.end)
        position = yield from self._rows(position)
        yield from self._statements(position)

    def _keyword(self, kind: str, pattern: str, position: int) -> Token | None:
        match = self.grammar.pattern(pattern).match(self.code, position)
        return match and Token(kind, match[0].lstrip(), match.start(1), match[1])

    def _after_title(self, position: int) -> int:
        if title := re.compile(_TITLE).match(self.code, position):
            self.draft.name, self.draft.distinctive = title[1].strip(), True
        return title.end() if title else position

    def _objective(self, position: int) -> Generator[Token, None, int]:
        if label := self._keyword("LABEL", _LABEL, position):
            yield label
            position = label.end
        while token := self.symbol(position, len(self.code)):
            yield token
            position = token.end
            # Where a term is due, st is a variable.
            header = token.type != "SIGN" and self._keyword("_SUBJECT_TO", _SUBJECT_TO, position)
            if header:
                yield header
                return header.end
        return position

    def _rows(self, position: int) -> Generator[Token, None, int]:
        code, is_first = self.code, True
        while not (last := self._keyword("_END", _END, position)):
            if label := self._keyword("LABEL", _LABEL, position):
                yield label
                position = label.end
            end, related = len(code), False
            if not (token := self.symbol(position, end)):
                return position
            # LINDO takes the y of `x <= 2 y` for the start of the next row.
            if not is_first and not label and "\n" not in code[position : token.start]:
                self._doubt(token)
            while token:
                yield token
                position = token.end
                if token.type == "RELATION" and not related:
                    end, related = self._end_of_row(token), True
                token = self.symbol(position, end)
            yield Token("_STOP", "", position)
            is_first = False
        yield last
        return last.end

    def _end_of_row(self, relation: Token) -> int:
        side = self.grammar.pattern(_RIGHT_SIDE).match(self.code, relation.end)
        if not side:
            raise self.text.error(
                "in LINDO, only a number may follow a relation; move the variables to the left",
                relation.end,
            )
        return side.end()

    def _doubt(self, token: Token) -> None:
        self.draft.doubtful = True
        ahead = self.code[token.start : token.start + 200].partition("\n")[0]
        if token.type != "OTHER" and not re.search("[<>=]", ahead):
            self.draft.warn(
                f"'{ahead.strip()[:40]}' is read as the start of the next row; if it belongs to "
                "this one, move it to the left of the relation",
                self.text.line_at(token.start),
            )

    def _statements(self, position: int) -> Iterator[Token]:
        """What follows END. A statement's first word is a keyword, and its second is a name."""
        previous = ""
        while True:
            if previous not in _STATEMENTS.values():
                position = self._after_title(position)
            if not (match := self.grammar.pattern(_WORD).match(self.code, position)):
                return
            kind, position = match.lastgroup or "", match.end()
            token = Token(kind, match[kind], match.start(kind))
            if kind == "NAME" and previous not in _STATEMENTS.values():
                word = token.text.lower()
                if word in _COMMANDS:
                    continue
                if word == "qcp":
                    raise unsupported("quadratic terms", *self.text.place(token.start))
                if word not in _STATEMENTS:
                    raise self.text.error(
                        "only FREE, GIN, INT, SLB, SUB and TITLE may follow END, each with one "
                        "variable; move constraints above END",
                        token.start,
                    )
                token = token._replace(type=_STATEMENTS[word])
                self.draft.distinctive = True
            yield token
            previous = token.type

    def build(self, tree: Tree) -> None:
        objective, *items = tree.children
        self.set_objective(objective.children)
        for item in items:
            if item.data == "relation":
                self.add_row(self.relation(item))
            else:
                self._statement(*item.children)
        self.warn_of_negative_uppers("to allow negative values, add SLB or FREE")
        for name in self.names_matching(r"[^\n/#]*+[/#]"):
            self.draft.doubtful = True
            if re.fullmatch(r"[^/]*+/[\d.]++", name):
                self.warn_of_name(name)

    def _statement(self, keyword: Token, subject: Token, *number: Token) -> None:
        draft, word, line = self.draft, keyword.text.lower(), self.text.line_at(keyword.start)
        self.start = keyword.start
        if subject.type == "NUMBER":  # INT 3 means the first three variables
            count = min(int(draft.numbers[subject.text]), len(draft.columns))
            names = list(islice(draft.columns, count))
        elif (name := self.spellings.get(subject.text.casefold())) is not None:
            names = [name]
        else:
            raise self.text.error(
                f"there is no variable named {subject.text}; check the spelling", subject.start
            )
        for name in names:
            if word == "free":
                draft.set_lower(name, -math.inf, line)
                draft.set_upper(name, math.inf, line)
            elif word == "gin":
                draft.set_integer(name)
            elif word.startswith("int"):
                draft.set_binary(name, line)
            else:
                limit = self.limit("".join(token.text for token in number))
                (draft.set_lower if word == "slb" else draft.set_upper)(name, limit, line)
