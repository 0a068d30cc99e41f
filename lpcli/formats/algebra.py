"""What the readers of CPLEX LP, lp_solve and LINDO share: sums, and relations between them."""

import math
import re
from collections.abc import Generator, Iterator
from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

from lpcli.core.wording import listed
from lpcli.formats.draft import Draft
from lpcli.formats.grammar import grammar
from lpcli.formats.limits import MAX_WARNINGS
from lpcli.formats.numbers import (
    INFINITIES,
    Limit,
    NumberError,
    Numbers,
    as_limit,
    within_limits,
)
from lpcli.formats.terms import (
    FLIPPED,
    NOT_A_NUMBER,
    Coefficients,
    Limits,
    add_terms,
    direction_of,
    number_error,
    stated,
    warn_of_exponents,
    without_zeros,
)
from lpcli.formats.text import Text, Token, Tree
from lpcli.model import ZERO, Format

_COEFFICIENT = r"(?:{NUMBER}\s*+(?:\*\s*+)?)?"
_SIGNED_TERM = rf"({{SIGN}}\s*+{_COEFFICIENT})({{NAME}})\s*+"
# A longer run is several tokens, which keeps the memory of the pattern matcher small.
_SYMBOL = (
    rf"\s*+(?:(?P<TERMS>{_COEFFICIENT}{{NAME}}(?:\s*+{{SIGN}}\s*+{_COEFFICIENT}{{NAME}}){{0,999}})"
    r"|(?P<NUMBER>{NUMBER})|(?P<SIGN>{SIGN})|(?P<RELATION>{RELATION})|(?P<OTHER>\S))"
)


class Run(NamedTuple):
    """Terms as they are written: a variable may come twice, and a coefficient may be zero."""

    columns: list[int]
    values: list[Fraction]


class Relation(NamedTuple):
    label: str
    run: Run
    limits: Limits
    start: int


class AlgebraReader:
    """A subclass supplies the tokens, and builds the draft from their tree."""

    format: Format
    comment: str

    def __init__(self, content: str) -> None:
        self.text = Text(content, self.comment)
        self.code = self.text.code
        self.grammar = grammar(self.format)
        self.draft = Draft(self.format)
        self.draft.comments = self.text.comments
        self.coefficients = Coefficients(self.draft.numbers)
        self.start = 0  # of what is being read, for errors in numbers
        self._split_terms = self.grammar.pattern(_SIGNED_TERM).split
        self.limit = cache(partial(_limit, self.draft.numbers))

    def read(self) -> Draft:
        try:
            self.build(self.text.parse(self.grammar, self.tokens()))
        except NumberError as error:
            raise number_error(self.text, self.grammar, error, self.start) from None
        for name in self.names_matching(r"(?i:nan|inf|infinity)\n"):
            raise self.text.error(f"'{name}' {NOT_A_NUMBER}", self.text.find(name))
        warn_of_exponents(self.text, self.draft)
        return self.draft

    def tokens(self) -> Iterator[Token]:
        raise NotImplementedError

    def build(self, tree: Tree) -> None:
        raise NotImplementedError

    def columns_of(self, names: list[str]) -> list[int]:
        return list(map(self.draft.columns.__getitem__, names))

    def run(self, text: str) -> Run | None:
        """The terms of a text such as `3 x + y`, or None if there is anything else in it."""
        text = text.lstrip()
        parts = self._split_terms(text if text.startswith(("+", "-")) else "+" + text)
        if any(parts[::3]):
            return None
        return Run(self.columns_of(parts[2::3]), self.coefficients.of_all(parts[1::3]))

    def plain_rows(self, pattern: str, position: int, end: int) -> Generator[Token, None, int]:
        """One token for all the rows from here on that have the shape that programs write.

        The pattern's groups are the start, the label, the terms, the relation and the number.
        Returns where these rows end.
        """
        plain_row, rows = self.grammar.pattern(pattern).match, []
        while row := plain_row(self.code, position, end):
            self.start = position
            if not (run := self.run(row[3])):
                break
            limits = stated(direction_of(row[4]), self.limit(row[5]))
            rows.append(Relation(row[2] or "", run, limits, row.start(1)))
            position = row.end()
        if rows:
            yield Token("PLAIN_ROWS", "", position, rows)
        return position

    def symbol(self, position: int, end: int) -> Token | None:
        """The next token of a sum or relation. Variables are numbered here, in their order."""
        match = self.grammar.pattern(_SYMBOL).match(self.code, position, end)
        if not match:
            return None
        kind = match.lastgroup or ""
        text, self.start = match[kind], match.start(kind)
        if kind != "TERMS":
            return Token(kind, text, self.start)
        if text.lower() in INFINITIES:
            return Token("NUMBER", text, self.start)
        return Token(kind, text, self.start, self.run(text))

    def terms(self, run: Run) -> dict[int, Fraction]:
        terms = dict(zip(*run, strict=True))
        if len(terms) < len(run.columns):
            terms = {}
            add_terms(terms, zip(*run, strict=True))
            return without_zeros(terms)
        return without_zeros(terms) if self.coefficients.has_zero else terms

    def sum(self, tree: Tree) -> tuple[Run, Limit]:
        run = Run([], [])
        constant: Limit = ZERO
        sign = ""
        for token in tree.children:
            self.start = token.start
            if token.type == "SIGN":
                sign = sign if token.text == "+" else "" if sign else "-"
                continue
            if token.type == "TERMS":
                first, *rest = token.value.values
                run.columns.extend(token.value.columns)
                run.values.extend([-first if sign else first, *rest])
            elif token.text.lower() in INFINITIES:
                if sum(part.type != "SIGN" for part in tree.children) > 1:
                    raise self.text.error(f"'{token.text}' {NOT_A_NUMBER}", token.start)
                constant = -math.inf if sign else math.inf
            else:
                value = self.draft.numbers[sign + token.text]
                constant = within_limits(Fraction(constant) + value) if constant else value
            sign = ""
        return run, constant

    def set_objective(self, parts: list[Tree]) -> None:
        draft = self.draft
        for part in parts:
            if not isinstance(part, Token):
                run, constant = self.sum(part)
                if isinstance(constant, float):
                    raise self.text.error("an objective cannot be infinite", self.start)
                draft.objective, draft.constant = self.terms(run), constant
            elif part.type == "DIRECTION":
                draft.sense = "max" if part.text.lower().startswith("max") else "min"
            else:
                draft.objective_name = part.value

    def relation(self, tree: Tree) -> Relation:
        """Bring the variables to one side and the constants to the others."""
        parts = list(tree.children)
        first = parts[0]
        start = first.start if isinstance(first, Token) else first.children[0].start
        label = parts.pop(0).value if getattr(first, "type", "") == "LABEL" else ""
        sides = [self.sum(part) for part in parts if not isinstance(part, Token)]
        relations = [part for part in parts if isinstance(part, Token)]
        if len(sides) == len(relations):
            sides.insert(0, (Run([], []), ZERO))
        ways = [direction_of(relation.text) for relation in relations]
        if len(ways) == 1:
            (run, left), (other, right) = sides
            if other.columns and not run.columns:
                return Relation(
                    label, other, stated(FLIPPED[ways[0]], self._gap(left, right)), start
                )
            run.columns.extend(other.columns)
            run.values.extend(-value for value in other.values)
            return Relation(label, run, stated(ways[0], self._gap(right, left)), start)
        if len(ways) > 2 or sides[0][0].columns or sides[2][0].columns:
            raise self.text.error(
                "two constraints run together here; part them (a range has numbers at both "
                "ends: 2 <= x + y <= 8)",
                relations[1].start,
            )
        if ways[0] != ways[1] or "=" in ways:
            raise self.text.error(
                "the relations of a range must point the same way, as in 2 <= x + y <= 8",
                relations[1].start,
            )
        run, constant = sides[1]
        low, high = (self._gap(side[1], constant) for side in sides[::2])
        return Relation(label, run, (low, high) if ways[0] == "<" else (high, low), start)

    def _gap(self, limit: Limit, constant: Limit) -> Limit:
        """A limit, less the constant that stands beside the variables."""
        limit = as_limit(limit)
        if isinstance(constant, float):
            raise self.text.error("infinity can only be a limit of variables", self.start)
        return limit if isinstance(limit, float) or not constant else limit - constant

    def add_row(self, relation: Relation) -> None:
        label, run, (lower, upper), self.start = relation
        line = self.text.line_at(self.start)
        self.draft.add_row(label, self.terms(run), lower, upper, line)

    def bounds_of(self, relation: Relation) -> Limits:
        """The limits on the one variable of a relation such as `-2 x >= -8`."""
        [factor] = relation.run.values
        if factor == 1:
            return relation.limits
        low, high = (_divided(limit, factor) for limit in relation.limits)
        return (low, high) if factor > 0 else (high, low)

    def warn_of_negative_uppers(self, remedy: str) -> None:
        if names := self.draft.lone_negative_uppers():
            self.draft.warn(
                f"the upper bound of {listed(names)} is negative and the lower one stays at 0, "
                f"so no value fits; {remedy}",
                self.draft.upper_lines[names[0]],
            )

    def names_matching(self, pattern: str) -> list[str]:
        """The variables that match a pattern. One search of them all is quicker than many."""
        return re.findall(rf"\n(?={pattern})(.*)", "\n" + "\n".join(self.draft.columns) + "\n")

    def warn_of_name(self, name: str) -> None:
        if len(self.draft.warnings) < MAX_WARNINGS:
            self.draft.warn(
                f"{name} is read as the name of one variable: this format has no division, "
                "parentheses or lists",
                self.text.line_at(self.text.find(name)),
            )


def _limit(numbers: Numbers, spelling: str) -> Limit:
    return numbers.limit("".join(spelling.split()).removeprefix("+"))


def _divided(limit: Limit | None, factor: Fraction) -> Limit | None:
    if isinstance(limit, Fraction):
        return within_limits(limit / factor)
    return limit and (limit if factor > 0 else -limit)
