"""The reader of CPLEX LP."""

import math
import re
from collections.abc import Iterator

from lpcli.formats.algebra import AlgebraReader
from lpcli.formats.cplex_sections import Sections
from lpcli.formats.draft import Draft, unsupported
from lpcli.formats.stand_ins import restore
from lpcli.formats.terms import Limits
from lpcli.formats.text import Token, Tree

_LABEL = r"\s*+(?![Ss][12]\s*+::)({ROW_NAME})[ \t]*+::?"  # MOSEK doubles the colon of a range
_PLAIN_ROW = (
    r"\s*+((?:({ROW_NAME})[ \t]*+:)?)([^<>=:]++)({RELATION})\s*+({SIGN}?[ \t]*+{NUMBER})"
    r"[ \t]*+(?![^\n])"
)
_LIMIT = r"{SIGN}?[ \t]*+(?:{NUMBER}|{INFINITY})"
_PLAIN_BOUND = (
    rf"\s*+(?:({_LIMIT})[ \t]*+<=?[ \t]*+)?({{NAME}})[ \t]*+"
    rf"(?:({{RELATION}})[ \t]*+({_LIMIT})|((?i:free)))?[ \t]*+(?![^\n])"
)
_LAST_NUMBER = r"[\s+-]*+(?:{NUMBER}|{INFINITY})(?=[ \t]*+(?![^\n])|[ \t]++{ROW_NAME}[ \t]*+:)"


def read(content: str) -> Draft:
    return _CplexReader(content).read()


class _CplexReader(AlgebraReader):
    format = "cplex"
    comment = r"\\.*"

    def tokens(self) -> Iterator[Token]:
        self.draft.distinctive = "\\" in self.text.content
        headers = list(Sections(self.text, self.draft).headers())
        ends = [header.start for header in headers[1:]] + [len(self.code)]
        for header, end in zip(headers, ends, strict=True):
            yield from self._section(header, header.value, end)

    def _section(self, header: Token, start: int, end: int) -> Iterator[Token]:
        if header.type == "DIRECTION":
            yield header
            yield from self._objective(start, end)
        elif header.type in ("_SUBJECT_TO", "more rows"):
            yield header._replace(type="_SUBJECT_TO")
            yield from self._rows(start, end)
        elif header.type == "_BOUNDS":
            yield header
            yield from self._bounds(start, end)
        elif header.type in ("_GENERALS", "_BINARIES"):
            yield header
            yield from self._names(start, end)
        elif header.type == "end":
            self._check_tail(start)
        elif self.code[start:end].strip():  # programs write these headers over nothing, too
            raise unsupported(header.type, *self.text.place(header.start))
        if header.type not in ("DIRECTION", "_SUBJECT_TO", "end"):
            self.draft.distinctive = True

    def _check_tail(self, start: int) -> None:
        if tail := re.compile(r"\S").search(self.code, start):
            keywords = r"(?im)[<>=]|^[ \t]*+(?:free|gin|int|slb|sub|title|bin|gen|bound)"
            if re.search(keywords, self.code[start:]):
                raise self.text.error("nothing may follow End; move this up", tail.start())
            self.draft.warn("the text after End is ignored", self.text.line_at(tail.start()))

    def _objective(self, position: int, end: int) -> Iterator[Token]:
        body = self.code[position:end]
        if body.lstrip()[:16].lower() == "multi-objectives":
            raise unsupported("several objectives", *self.text.place(position + 1))
        if label := self._label(position, end):
            yield label
            position = label.end
        self.start = position
        if run := self.run(self.code[position:end]):
            yield Token("TERMS", self.code[position:end].rstrip(), position, run)
            return
        while token := self._symbol(position, end):
            yield token
            position = token.end

    def _label(self, position: int, end: int) -> Token | None:
        label = self.grammar.pattern(_LABEL).match(self.code, position, end)
        return label and Token("LABEL", label[0].lstrip(), label.start(1), label[1])

    def _symbol(self, position: int, end: int) -> Token | None:
        token = self.symbol(position, end)
        if token is None:
            return None
        ahead = self.code[token.start : token.start + 400]
        feature = ""
        if token.text == "[" and re.match(r"\[[^\]]*[\^*]", ahead):
            feature = "quadratic terms"
        elif token.text == "-" and ahead.startswith("->"):
            feature = "indicator constraints"
        elif token.text[0] in "Ss" and re.match(r"[Ss][12]\s*+::", ahead):
            feature = "SOS constraints (special ordered sets)"
        if feature:
            raise unsupported(feature, *self.text.place(token.start))
        return token

    def _rows(self, position: int, end: int) -> Iterator[Token]:
        while True:
            position = yield from self.plain_rows(_PLAIN_ROW, position, end)
            if not (tokens := self._relation(position, end)):
                return
            yield from tokens
            position = tokens[-1].end

    def _relation(self, position: int, end: int) -> list[Token]:
        """The tokens of one row, which ends with the line that has its right-hand side."""
        code, related = self.code, False
        tokens = [label] if (label := self._label(position, end)) else []
        position = tokens[0].end if tokens else position
        while token := self._symbol(position, end):
            if tokens and "\n" in code[position : token.start]:
                operands = {tokens[-1].type, token.type} <= {"TERMS", "NUMBER"}
                if operands or self._label(position, end):
                    break
            tokens.append(token)
            position = token.end
            if token.type == "OTHER":
                break
            if token.type == "RELATION":
                if last := self.grammar.pattern(_LAST_NUMBER).match(code, position, end):
                    end = last.end()
                related = True
            elif token.type == "TERMS" and related:
                self.draft.doubtful = True  # few programs put variables after a relation
        return [*tokens, Token("_STOP", "", position)] if tokens else []

    def _bounds(self, position: int, end: int) -> Iterator[Token]:
        code, plain_bound = self.code, self.grammar.pattern(_PLAIN_BOUND).match
        while True:
            bounds = []
            while bound := plain_bound(code, position, end):
                self.start = position
                if not (limits := self._plain_limits(*bound.groups())):
                    break
                self.draft.columns[bound[2]]
                bounds.append((bound[2], limits, bound.start(2)))
                position = bound.end()
            if bounds:
                yield Token("PLAIN_BOUNDS", "", position, bounds)
            # A bound ends with its line, unless that ends in an operator.
            line = re.compile(r"\s*+(?:[^\n<>=+-]++|[<>=+-]\s*+){1,99}").match(code, position, end)
            if not line or not (tokens := self._relation(position, line.end())):
                return
            yield from tokens
            position = tokens[-1].end

    def _plain_limits(
        self, low: str | None, name: str, relation: str | None, side: str, free: str | None
    ) -> Limits | None:
        lower = self.limit(low) if low else None
        if free:
            return None if low else (-math.inf, math.inf)
        if not relation:
            return (lower, None) if low else None
        if "<" in relation:
            return lower, self.limit(side)
        return None if low else (self.limit(side), None if ">" in relation else self.limit(side))

    def _names(self, start: int, end: int) -> Iterator[Token]:
        columns, names = self.draft.columns, self.code[start:end].split()
        for index, name in enumerate(names):
            if name in columns:
                continue
            if name.endswith(",") and name[:-1] in columns:
                names[index] = name[:-1]
            elif not self.grammar.pattern("{NAME}").fullmatch(name):
                raise self.text.error(
                    f"'{name[:40]}' is no name; this section lists variables, with spaces between",
                    self.code.find(name, start),
                )
        if unknown := [name for name in names if name not in columns]:
            self.draft.warn_of_unused(unknown, self.text.line_at(self.code.find(unknown[0], start)))
            self.columns_of(unknown)
        yield Token("NAMES", "", start, names)

    def build(self, tree: Tree) -> None:
        draft = self.draft
        objective, *sections = tree.children
        self.set_objective(objective.children)
        binaries = []
        for section in sections:
            for item in section.children:
                if section.data == "rows":
                    for row in item.value if isinstance(item, Token) else [self.relation(item)]:
                        self.add_row(row)
                elif section.data == "bounds":
                    self._add_bounds(item)
                elif section.data == "integers":
                    draft.integers.update(item.value)
                else:
                    binaries.append(item)
        self.warn_of_negative_uppers("to allow negative values, add a lower bound of -inf")
        for item in binaries:
            line = self.text.line_at(item.start)
            for name in item.value:
                draft.narrow_to_binary(name, line)
        for comment in draft.comments[:5]:
            if comment.text.lower().startswith("problem name:"):
                draft.name = comment.text.partition(":")[2].strip()
        for comment in draft.comments:
            if comment.text.startswith("constant term = "):
                draft.warn(
                    "GLPK wrote the objective's constant in this comment, so it is left out; "
                    "add it to the objective to count it",
                    comment.line,
                )
        self._check_names()
        draft.drop_huge_bounds()
        restore(draft)

    def _add_bounds(self, item: Tree) -> None:
        draft = self.draft
        if isinstance(item, Token):
            bounds = item.value
        else:
            bound = self.relation(item)
            if len(bound.run.columns) != 1 or bound.run.values[0] == 0:
                raise self.text.error(
                    "a bound has one variable, as in 0 <= x <= 4; move this under Subject To",
                    bound.start,
                )
            bounds = [(draft.name_of(bound.run.columns[0]), self.bounds_of(bound), bound.start)]
        for name, (lower, upper), start in bounds:
            line = self.text.line_at(start)
            if lower is not None:
                draft.set_lower(name, lower, line)
            if upper is not None:
                draft.set_upper(name, upper, line)

    def _check_names(self) -> None:
        """Names may hold ( ) / , and ; so what a person means as arithmetic can pass for one."""
        for name in self.names_matching(r"[^\n(),/;#!]*+[(),/;#!]"):
            if name.count("(") != name.count(")"):
                raise self.text.error(
                    "CPLEX LP has no parentheses around sums; multiply them out",
                    self.text.find(name),
                )
            outside = re.sub(r"\([^()]*+\)|\[[^\[\]]*+\]", "", name)
            if name[0] in "(#!" or "," in outside or ";" in outside or "/" in outside:
                self.draft.doubtful = True
                self._warn_if_arithmetic(name)

    def _warn_if_arithmetic(self, name: str) -> None:
        parts = re.findall(r"[^(),/;]+", name)
        if all(part in self.draft.columns or part.isdecimal() for part in parts):
            self.warn_of_name(name)
