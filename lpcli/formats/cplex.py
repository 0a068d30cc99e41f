"""The reader of CPLEX LP."""

import math
import re
from collections.abc import Iterator
from functools import cache

from lpcli.formats.algebra import AlgebraReader, Relation
from lpcli.formats.draft import Draft, unsupported
from lpcli.formats.stand_ins import restore
from lpcli.formats.terms import Limits, direction_of, stated
from lpcli.formats.text import Token, Tree
from lpcli.model import ZERO

SECTIONS = {
    word: section
    for section, words in {
        "DIRECTION": "max maximize maximise maximum min minimize minimise minimum",
        "_SUBJECT_TO": "st s.t. s.t st. subjectto suchthat",
        "more rows": "lazyconstraints usercuts",
        "_BOUNDS": "bounds bound",
        "_GENERALS": "general generals gen gens integer integers int ints",
        "_BINARIES": "binary binaries bin bins",
        "semi-continuous variables": "semi semis semi-continuous semicontinuous semi-integer",
        "SOS constraints (special ordered sets)": "sos sos1 sos2",
        "general constraints": "generalconstraints generalconstraint gencons genconstrs",
        "piecewise-linear terms": "pwlobj pwl",
        "end": "end",
    }.items()
    for word in words.split()
}
_KEYWORD = (
    r"\n[ \t]*+(?=[BbEeGgIiLlMmPpSsUu])((?i:subject\s*+to|such\s*+that|s\.t\.?|st\.?|end|bounds?"
    r"|general[ \t]++constraints?|gen(?:erals?|s|cons(?:trs)?)?|int(?:egers?|s)?|pwl(?:obj)?"
    r"|bin(?:ary|aries|s)?|semi(?:s|[- ]?continuous|-integer)?|sos[12]?|user[ \t]++cuts"
    r"|lazy[ \t]++constraints|m(?:ax|in)(?:imi[sz]e|imum)?))(?![^\s:+-])"
)
_DIRECTION = r"\s*+((?i:m(?:ax|in)(?:imi[sz]e|imum)?))(?![^\s:+-])(?:[ \t]*+:)?"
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
    return _Reader(content).read()


class _Reader(AlgebraReader):
    format = "cplex"
    comment = r"\\.*"

    def tokens(self) -> Iterator[Token]:
        self.draft.distinctive = "\\" in self.text.content
        direction = re.compile(_DIRECTION).match(self.code)
        if not direction:
            start = len(self.code) - len(self.code.lstrip())
            raise self.text.error("a CPLEX LP file starts with Minimize or Maximize", start)
        headers = [Token("DIRECTION", direction[1], direction.start(1), direction.end())]
        headers += self._headers(direction.end())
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

    def _headers(self, start: int) -> Iterator[Token]:
        """The keywords that open sections. A token's value is where its section's body starts."""
        code = self.code
        found = list(re.compile(_KEYWORD).finditer(code, start))

        @cache
        def is_variable(word: str) -> bool:
            rows_end = next((m.start() for m in found if self._is_alone(m) and m[1] == word), None)
            use = re.compile(rf"{re.escape(word)}(?![^\s<>=+-])(?<![^\s\d+-]{re.escape(word)})")
            return bool(use.search(code, start, rows_end or len(code)))

        current, rows_seen = Token("DIRECTION", "", 0), False
        for index, match in enumerate(found):
            word = match[1]
            kind = SECTIONS["".join(word.lower().split())]
            rest = code[match.end() : match.end() + 80].partition("\n")[0].strip()
            if self._follows_operator(match.start(), current):
                continue
            if kind == "_SUBJECT_TO":
                later = found[index + 1 : index + 20]
                if rows_seen or (rest and word.isalpha() and any(map(self._opens_rows, later))):
                    continue
                rows_seen = True
            elif (
                (rest.startswith(("+", "-", "<", ">", "=")) and not self._opens_bounds(kind, rest))
                or rest.lower() == "free"
                or (rest.startswith(":") and self._is_label(kind, match))
            ):
                continue
            elif current.type in ("_GENERALS", "_BINARIES") and is_variable(word):
                if self._is_listed_name(match, current, index == len(found) - 1):
                    continue
            elif kind == "DIRECTION" and not rest and current.type == "DIRECTION":
                continue
            body = code.index(":", match.end()) + 1 if rest.startswith(":") else match.end()
            current = Token(kind, word, match.start(1), body)
            yield current
            if kind == "end":
                return

    def _is_alone(self, keyword: re.Match[str]) -> bool:
        rest = self.code[keyword.end() : keyword.end() + 80].partition("\n")[0]
        return not rest.strip() and not self._follows_operator(keyword.start(), None)

    def _opens_rows(self, keyword: re.Match[str]) -> bool:
        kind = SECTIONS["".join(keyword[1].lower().split())]
        return kind == "_SUBJECT_TO" and (self._is_alone(keyword) or not keyword[1].isalpha())

    def _opens_bounds(self, kind: str, rest: str) -> bool:
        return kind == "_BOUNDS" and bool(re.match(r"(?i)[+-]\s*+([\d.]++|inf\w*+)\s*+[<>]", rest))

    def _follows_operator(self, offset: int, section: Token | None) -> bool:
        """Whether a term is still to come, so that the next word is a name."""
        before = self.code[max(0, offset - 200) : offset].rstrip()
        in_rows = section is not None and section.type == "_SUBJECT_TO"
        if in_rows and section and before.endswith(":"):
            return bool(offset - section.value > 2)
        return before.endswith(("+", "-"))

    def _is_label(self, kind: str, keyword: re.Match[str]) -> bool:
        """`end: x >= 1` is a row, but some people put a colon after `Bounds`."""
        after = self.code[keyword.end() : keyword.end() + 2000].partition(":")[2]
        if after.partition("\n")[0].strip():
            return True
        return kind not in ("_BOUNDS", "_GENERALS", "_BINARIES") or keyword[1].islower()

    def _is_listed_name(self, keyword: re.Match[str], header: Token, is_last: bool) -> bool:
        """In a list of names, a variable that is called `bin` looks just like a header."""
        if keyword[1].lower() == "end":
            return not is_last
        indent = keyword.start(1) - keyword.start() - 1
        header_indent = header.start - self.code.rfind("\n", 0, header.start) - 1
        if indent > header_indent or keyword[1].islower() != header.text.islower():
            return True
        self.draft.warn(
            f"'{keyword[1]}' is read as a section's header; indent it if it is the variable",
            self.text.line_at(keyword.start(1)),
        )
        return False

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
        elif re.match(r"[Ss][12]\s*+::", ahead) if token.text[:1] in "Ss" else None:
            feature = "SOS constraints (special ordered sets)"
        if feature:
            raise unsupported(feature, *self.text.place(token.start))
        return token

    def _rows(self, position: int, end: int) -> Iterator[Token]:
        plain_row = self.grammar.pattern(_PLAIN_ROW).match
        while True:
            rows = []
            while row := plain_row(self.code, position, end):
                self.start = position
                if not (run := self.run(row[3])):
                    break
                limits = stated(direction_of(row[4]), self.limit(row[5]))
                rows.append(Relation(row[2] or "", run, limits, row.start(1)))
                position = row.end()
            if rows:
                yield Token("PLAIN_ROWS", "", position, rows)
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
            if len(bound.run.columns) != 1 or bound.run.values[0] is ZERO:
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
