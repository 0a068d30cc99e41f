"""The tokens of a typed model."""

import re
from collections.abc import Iterator
from functools import cached_property

from lpcli.formats.draft import NOT_LINEAR, Draft
from lpcli.formats.grammar import Grammar
from lpcli.formats.limits import MAX_DEPTH
from lpcli.formats.text import Text, Token
from lpcli.formats.textbook.keywords import Keywords
from lpcli.formats.textbook.lines import LineLayout
from lpcli.formats.textbook.words import fold, kinds_of

_SYMBOL = (
    r"\s*+(?:(?P<SET>{SET})|(?P<NAME>{NAME}|∞)|(?P<ELLIPSIS>{ELLIPSIS})"
    r"|(?P<NUMBER>{NUMBER}(?:,[0-9][0-9.]*+)*)|(?P<SIGN>{SIGN})|(?P<RELATION>{RELATION})"
    r"|(?P<COMMA>{COMMA})|(?P<TIMES>{TIMES})|(?P<OVER>{OVER})|(?P<OPEN>{OPEN})"
    r"|(?P<CLOSE>{CLOSE})|(?P<OTHER>\S))"
)
_PLAIN = (
    r"((?:(?:{SIGN}|(?<![\w.\s]))\s*+{NUMBER}?\s*+{PLAIN_NAME}\s*+)+)"
    r"(?:({RELATION})\s*+({SIGN}?\s*+{NUMBER}))?"
)
_LABEL = re.compile(r"\s*+(\w(?:[\w.'\[\]()]|(?<=\w)[-,](?=\w)| (?=\w))*+) *+:\s*+")
_NUMBERING = r"(?:\((\d++)\)|(\d++)\.)[ \t]++"
_LABEL_AFTER = r"\s*+[(\[]\s*+(\d++[a-z]?|[^\W\d](?:[\w.' ]|(?<=\w{3})-(?=\w{3}))*+)[)\]]"
_FOR_EACH = (
    r"(?i)(?:[,;]\s*+|\s++)\(?(?:(?:∀|for|para|per|pour|f[uü]r|with|con|com)\s*+"
    r"(?:(?:all|each|every|tod[oa]s?|ogni|tout|alle)\s++)?[ijk](?:\s*+,\s*+[ijk])*+\)?\Z"
    r"|(?:∀|(?:for|para|per|pour|f[uü]r|with|con|com)\s++(?:all\s++)?)?"
    r"([ijk](?:\s*+,\s*+[ijk])*+)\s*+(?:=|∈|in\b)([\d\s,;.…(){}\[\]nmijk=]*+)\Z)"
)
_OPERANDS = ("NAME", "NUMBER", "CLOSE")


class Scanner:
    def __init__(self, text: Text, grammar: Grammar, draft: Draft) -> None:
        self.text, self.code, self.grammar, self.draft = text, text.code, grammar, draft
        self.layout = LineLayout(text, draft)
        self.keywords = Keywords(self.layout)

    def tokens(self) -> Iterator[Token]:
        code, plain = self.code, self.grammar.pattern(_PLAIN)
        yield self.layout.direction
        for kind, start, end in self.layout.spans:
            if kind == "bounds":
                yield Token("BOUNDS", "", start)
            elif kind == "objective":
                row = plain.fullmatch(code[start:end])
                if row and not row[2]:
                    yield Token("TERMS", row[1], start)
                else:
                    yield from self._statements(start, end)
            else:
                label, after = self._label(start, end)
                row = plain.fullmatch(code[after:end])
                if row and row[2]:
                    yield Token("PLAIN_ROW", row[0], after, (label, *row.groups()))
                else:
                    yield from self._statements(start, end)
            if code[end - 1 : end] != ",":  # after a comma, a list goes on
                yield Token("NEWLINE", "", end)

    @cached_property
    def _is_numbered(self) -> bool:
        """Whether a line's opening `(2)` or `2.` counts the rows, and is no coefficient."""
        return bool(re.search(r"(?:\n|[:.to] )[ \t]*+(?:\(1\)|1\.)[ \t]", self.code))

    def _label(self, start: int, end: int) -> tuple[str, int]:
        """The label that opens a statement, if any, and where the statement goes on."""
        code = self.code
        if label := _LABEL.match(code, start, min(end, start + 300)):
            name = label[1]
            if kinds_of(name.split()) and not re.search("[<>=]", code[label.end() : end][:999]):
                return "", start
            return ("" if "negativ" in fold(name) else name), label.end()
        head = code[start : start + 24]
        if ")" in head or ". " in head:
            label = re.compile(r"(\w++)\)\s*+").match(code, start, end)
            if not label and self._is_numbered:
                label = re.compile(_NUMBERING).match(code, start, end)
            label = label or re.compile(r"\((\w++)\)\s++(?=[\d.])").match(code, start, end)
            if label:
                return label[label.lastindex or 0], label.end()
        return "", start

    def _statements(self, start: int, end: int) -> Iterator[Token]:
        if self.code[end - 1 : end] == "." and self.code[end - 2] != ".":
            end -= 1  # a full stop
        indices = self._indices(start, end)
        for item in self._items(start, indices.start if indices else end):
            self._read_decimal_commas(item)
            comma = [item.pop()] if item and item[-1].type == "COMMA" else []
            yield from self.keywords.mark(item)
            yield from comma
        if indices:
            yield indices

    def _indices(self, start: int, end: int) -> Token | None:
        """The tail of `xi >= 0, i = 1, 2`. Its value is the list of indices, if it limits them."""
        line = self.code[start:end]
        if "i" not in line and "j" not in line and "k" not in line:
            return None
        generic = re.search(r"\b[^\W\d_][_\[{]*+[ijk]{1,3}\b(?<!\bin)", line)
        if not generic or generic[0] in self.layout.objective_names:
            return None
        tail = re.compile(_FOR_EACH).search(self.code, max(start + generic.end(), end - 200), end)
        if not tail:
            return None
        limited = tail[1] and len(tail[1]) == 1 and "=" not in tail[2]
        listed = re.findall(r"\d+|\.\.+|…|[nm]", tail[2]) if limited else None
        return Token("INDICES", tail[0], tail.start(), listed)

    def _items(self, position: int, end: int) -> Iterator[list[Token]]:
        """The tokens from each comma to the next."""
        code, symbol = self.code, self.grammar.pattern(_SYMBOL).match
        item: list[Token] = []
        depth, related = 0, False
        while True:
            if not item:
                name, after = self._label(position, end)
                if name:
                    item.append(Token("LABEL", code[position:after], position, name))
                position, related = after, False
            if not (match := symbol(code, position, end)):
                break
            kind = match.lastgroup or ""
            token = Token(kind, match[kind], match.start(kind))
            position = match.end()
            if kind == "OPEN":
                if depth == 0 and (label := self._label_after(item, token, end, related)):
                    token, position = label, label.end
                elif (depth := depth + 1) > MAX_DEPTH:
                    raise self.text.error(
                        f"parentheses are nested deeper than the limit of {MAX_DEPTH}", token.start
                    )
            elif kind == "CLOSE":
                depth -= 1
            elif kind == "RELATION":
                if self._is_second_sign(item):
                    yield [*item[:-1], Token("COMMA", "", item[-1].start)]
                    item = item[-1:]
                related = True
            elif kind == "NUMBER" and code.startswith(".", position) and token.text[-1] == ".":
                token, position = token._replace(text=token.text[:-1]), position - 1
            elif kind == "NAME" and not token.text.isascii():
                self._check_name(token)
            item.append(token)
            if token.type == "COMMA":
                yield item
                item = []
        yield item

    def _is_second_sign(self, item: list[Token]) -> bool:
        """`x1 >= 0  x2 >= 0`, with nothing but blanks between the two."""
        kinds = [token.type for token in item[-4:]]
        return (
            kinds == ["NAME", "RELATION", "NUMBER", "NAME"]
            and item[-2].text == "0"
            and item[-2].end < item[-1].start
        )

    def _check_name(self, token: Token) -> None:
        for offset, character in enumerate(token.text, start=token.start):
            if character in "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ":
                raise self.text.error(f"a power is {NOT_LINEAR}", offset)
            if character.isnumeric() and not character.isdigit() and not character.isalpha():
                raise self.text.error(f"write {character} with a slash, as in 1/2", offset)

    def _label_after(self, item: list[Token], at: Token, end: int, related: bool) -> Token | None:
        """`(name)` at the end of a statement."""
        if not item or item[-1].type not in (*_OPERANDS, "SET"):
            return None
        label = re.compile(_LABEL_AFTER).match(self.code, at.start, end)
        if (
            not label
            or self.code[label.end() : min(end, label.end() + 80)].lstrip()[:1] not in ",;"
        ):
            return None
        name, glued = label[1].strip(), item[-1].end == at.start
        if kind := kinds_of(name.split()):
            return Token("KIND", label[0], at.start, kind)
        if not related or (glued and (name.isdigit() or self.layout.is_variable(name))):
            return None
        if item[-1].type == "NUMBER" and name in self.layout.objective_names:
            self.draft.warn(
                f"({name}) is read as this row's name; to multiply by {name}, "
                f"write {item[-1].text}*{name}",
                self.text.line_at(at.start),
            )
        return Token("LABEL", label[0], at.start, "" if "negativ" in fold(name) else name)

    def _read_decimal_commas(self, item: list[Token]) -> None:
        """Read 2,5 as 2.5, unless the comma could also part thousands, or two relations."""
        if not any(token.type == "NUMBER" and "," in token.text for token in item):
            return
        from lpcli.formats.explain import decimal_comma_advice

        relations = [i for i, token in enumerate(item) if token.type == "RELATION"] or [len(item)]
        first_name = next((i for i, token in enumerate(item) if token.type == "NAME"), len(item))
        for index, token in enumerate(item):
            if token.type != "NUMBER" or "," not in token.text:
                continue
            advice = decimal_comma_advice(token.text)
            if max(relations[0], first_name) < index < relations[-1]:
                raise self.text.error(
                    f"{advice}, or put a space after the comma if it parts two constraints",
                    token.start,
                )
            if not re.fullmatch(r"\d+,\d+", token.text) or "thousands" in advice:
                raise self.text.error(advice, token.start)
            item[index] = token._replace(value=token.text.replace(",", "."))
