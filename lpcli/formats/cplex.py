"""The reader of CPLEX LP."""

import math
import re
from collections import Counter
from typing import Any

from lark import Token, v_args

from lpcli.core.wording import shorten
from lpcli.formats import plain
from lpcli.formats.algebra import RUN_TOGETHER, Algebra, Operand, span
from lpcli.formats.draft import NO_BOUND, Draft
from lpcli.formats.stand_ins import restore
from lpcli.model import ZERO


def read(content: str) -> Draft:
    return _Cplex(content).read()


@v_args(inline=True)
class _Cplex(Algebra):
    format = "cplex"
    comment = r"\\.*"

    def __init__(self, content: str) -> None:
        super().__init__(content)
        self._refuse_latex()
        self.masks.cover_cplex_names()
        self.binaries: dict[str, int] = {}  # with their lines
        self.new_on_the_right: dict[str, int] = {}

    def start(self, *_: None) -> None:
        draft = self.draft
        self._warn_of_negative_uppers("add a lower bound of -inf")
        for name, line in self.binaries.items():
            draft.narrow_to_binary(name, line)
        self._read_comments()
        self._warn_of_units()
        self._check_punctuation()
        draft.drop_huge_bounds()
        restore(draft)

    def end(self, end: Token) -> None:
        if tail := end.lstrip()[len("end") :].lstrip():
            start = span(end)[1] - len(tail)
            if re.search(r"(?im)[<>=]|^[ \t]*+(?:free|gin|int|slb|sub|title|bin|gen|bound)", tail):
                raise self.text.error("nothing may follow End; move this up", start)
            self.draft.warn("the text after End is ignored", self.text.line_at(start))

    def open_row(self, label: Token | None, left: Operand, relation: Token, right: Operand) -> None:
        rest_of_line = re.compile(r"[ \t]*+(?![^\s:<>=]++[ \t]*+:)(?=\S)")
        if more := rest_of_line.match(self.text.code, right.end):
            raise self.text.error(RUN_TOGETHER, more.end())
        if right.mentions and "\n" in self.text.code[span(relation)[1] : right.start]:
            raise self._error(f"a number is missing after '{relation}'", relation)
        for name in right.value.terms:
            if name not in self.draft.columns and name not in left.value.terms:
                self.new_on_the_right[name] = relation.line or 1
        self.row(label, left, relation, right)

    def variable(self, *parts: Any) -> Operand:
        *signs, number, name = parts
        term = self.term(number, name)
        if not any(term.value.terms.values()):
            raise self._error("this bound has no variable, since its coefficient is zero", number)
        return self.signed(*signs, term) if signs else term

    def bound(self, *parts: Any) -> None:
        bound = self._compare(*parts)
        end = next(part.end for part in reversed(parts) if part)
        is_broken = re.search(r"[^\s<>=+-][ \t]*+\n", self.text.code[bound.start : end])
        if is_broken or not re.compile(r"[ \t]*+(?![^\n])").match(self.text.code, end):
            raise self.text.error(NO_BOUND, bound.start)
        name, (lower, upper) = self._bounds(bound)
        self.draft.set_bounds(name, lower, upper, self.text.line_at(bound.start))

    def free(self, name: Token) -> None:
        self.draft.columns[str(name)]
        self.draft.set_bounds(str(name), -math.inf, math.inf, name.line or 1)

    def plain_bounds(self, run: Token) -> None:
        self.place, draft = span(run)[0], self.draft
        for name, (lower, upper), line in plain.bounds(run, run.line or 1, draft.numbers):
            draft.columns[name]
            draft.set_bounds(name, lower, upper, line)

    def kinds(self, header: Token, *runs: Token) -> None:
        draft, line = self.draft, header.end_line or 1
        names = [self._listed(name) for run in runs for name in run.split()]
        if unknown := [name for name in names if name not in draft.columns]:
            first = self.text.code.find(unknown[0], span(header)[1])
            draft.warn_of_unused(unknown, self.text.line_at(first))
            self._by_column(dict.fromkeys(unknown, ZERO))
        draft.set_integers(names, line)
        if "bin" in header.lower():
            self.binaries.update(dict.fromkeys(names, line))

    def _listed(self, word: str) -> str:
        """The variable that a word in a list means: it may be masked there, or have a comma."""
        columns = self.draft.columns
        if word in columns:
            return word
        name = self.masks.names.get(word, word.removesuffix(","))
        return name if name in columns else word

    def _refuse_latex(self) -> None:
        """As a comment, `\\leq 4` would leave half a row, which would join the next one."""
        for note in self.draft.comments:
            if command := re.match(r"[lg]eq?(?:q|slant)? *+-?[\d.]", note.text):
                start = self.text.content.find("\\" + command[0])
                if start >= 0:
                    message = "in CPLEX LP, a backslash starts a comment; write <= or >="
                    raise self.text.error(message, start)

    def _warn_of_units(self) -> None:
        """In `x + y <= 4 hours`, the last word is a variable."""
        draft = self.draft
        if self.new_on_the_right:
            uses = Counter(column for row in draft.rows for column in row.terms)
            for name, line in self.new_on_the_right.items():
                is_declared = name in draft.lower or name in draft.upper or name in draft.integers
                if uses[draft.columns[name]] < 2 and not is_declared:
                    text = (
                        f"{name}, after the relation, is read as a variable, but has no other use"
                    )
                    draft.warn(text, line, kind="unit")

    def _read_comments(self) -> None:
        draft = self.draft
        for comment in draft.comments[:5]:
            if comment.text.lower().startswith("problem name:"):
                draft.name = comment.text.partition(":")[2].strip()
        for comment in draft.comments:
            if constant := re.fullmatch(r"constant term = (-?[\d.]++(?:e[+-]\d++)?)", comment.text):
                self._take_glpk_constant(constant[1], comment.line)

    def _take_glpk_constant(self, number: str, line: int | None) -> None:
        """GLPK writes the objective's constant only as a comment."""
        draft = self.draft
        if not draft.constant:
            draft.constant = draft.numbers[number]
            draft.warn(
                f"GLPK wrote the objective's constant, {shorten(number)}, in this comment, and it "
                "is counted; other solvers leave it out, so add it to the objective",
                line,
            )

    def _check_punctuation(self) -> None:
        """Names may hold ( ) / , and ; so what a person means as arithmetic can pass for one."""
        arithmetic = []
        for name in self._names_like(r"[^\n(),/;]*+[(),/;]"):
            if name.count("(") != name.count(")") and not self.masks.shows_writer:
                message = "CPLEX LP has no parentheses around sums; multiply them out"
                raise self.text.error(message, self.text.find(name))
            is_subscripted = name[0] != "(" and not re.search(r"^[^(\[]*[,;/]|[)\]][,;/]", name)
            parts = re.findall(r"[^(),/;]+", name)
            if not is_subscripted and all(p in self.draft.columns or p.isdecimal() for p in parts):
                arithmetic.append(name)
        self._warn_of_arithmetic(arithmetic)
