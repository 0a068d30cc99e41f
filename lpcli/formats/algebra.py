"""What the transformers of CPLEX LP, lp_solve and LINDO share: sums, and relations of them."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from lark import Token, Transformer, v_args
from lark.exceptions import UnexpectedInput, VisitError

from lpcli.core.fraction_slots import numerator_of
from lpcli.core.wording import listed, shorten
from lpcli.errors import InputError
from lpcli.formats import expressions, plain
from lpcli.formats.draft import CROSSED_RANGE, Draft
from lpcli.formats.exponents import exponent_traps
from lpcli.formats.expressions import Linear
from lpcli.formats.grammar import parser
from lpcli.formats.numbers import Limit, NumberError, as_limit, within_limits
from lpcli.formats.odd_names import Masks
from lpcli.formats.terms import FLIPPED, NOT_A_NUMBER, StatedLimits, direction_of, stated
from lpcli.formats.text import SourceText
from lpcli.model import ONE, Format


class Operand(NamedTuple):
    """A term, a sum or a limit, and where it stands in the text."""

    value: Linear
    start: int
    end: int
    mentions: int = 0  # of variables: `x + x` has two
    infinity: float = 0.0  # the value, if it is infinite


class Comparison(NamedTuple):
    """The variables of a relation on one side, and its constants on the others."""

    terms: dict[str, Fraction]
    limits: StatedLimits
    start: int
    mentions: int


@v_args(inline=True)
class Algebra(Transformer[Token, Any]):
    """Fills a draft from a parse tree. Each public method but `read` is a rule of the grammars."""

    format: Format
    comment: str  # a pattern

    def __init__(self, content: str) -> None:
        super().__init__(visit_tokens=False)
        self.text = SourceText(content, self.comment)
        self.draft = Draft(self.format)
        self.draft.comments = self.text.comments
        self.masks = Masks(self.text, self.draft)
        self.place = 0  # of what is being read, for an error in a number

    def read(self) -> Draft:
        try:
            self._transform_text()
            self._check_names()
        except InputError as error:
            raise InputError(self.masks.shown(error.message), error.line, error.column) from None
        self.masks.restore_names()
        return self.draft

    def _transform_text(self) -> None:
        try:
            self.transform(parser(self.format).parse(self.text.code))
        except UnexpectedInput as error:
            from lpcli.formats.advice import syntax_error

            raise syntax_error(self.text, self.format, error) from None
        except VisitError as error:
            if isinstance(error.orig_exc, NumberError):
                raise self._number_error(error.orig_exc) from None
            raise error.orig_exc from None

    def constant(self, number: Token) -> Operand:
        return Operand(expressions.number(self._number(number)), *span(number))

    def term(self, number: Token | None, name: Token) -> Operand:
        value = expressions.variable(self._name(name), self._number(number) if number else ONE)
        return Operand(value, span(number or name)[0], span(name)[1], 1)

    def signed(self, *parts: Any) -> Operand:
        *signs, term = parts
        value = expressions.negated(term.value) if signs.count("-") % 2 else term.value
        return Operand(value, span(signs[0])[0], term.end, term.mentions)

    def terms(self, run: Token) -> Operand:
        self.place = span(run)[0]
        names, values = plain.terms(run, self.draft.numbers)
        end = self.place + len(run.rstrip())
        return Operand(_added(names, values), self.place, end, len(names))

    def sum(self, *parts: Operand) -> Operand:
        self.place = parts[0].start
        value = expressions.total(part.value for part in parts)
        return Operand(value, parts[0].start, parts[-1].end, sum(part.mentions for part in parts))

    def limit(self, number: Token) -> Operand:
        self.place = span(number)[0]
        size = re.sub(r"\A[\s+-]++", "", number)
        sign = "-" * (number[: -len(size)].count("-") % 2)
        value = self.draft.numbers.limit(sign + size)
        if isinstance(value, float):
            return Operand(Linear({}), *span(number), infinity=value)
        return Operand(expressions.number(value), *span(number))

    def objective(self, direction: Token | None, *parts: Any) -> bool:
        """Returns whether the direction is stated. Only lp_solve may leave it out: it maximises."""
        draft, (*label, sum) = self.draft, parts
        draft.sense = "min" if direction and direction.lower().startswith("min") else "max"
        draft.objective_name = name_in(*label)
        if sum:
            draft.objective, draft.constant = self._by_column(sum.value.terms), sum.value.constant
        return direction is not None

    def row(self, label: Token | None, *parts: Any) -> None:
        self._add_row(label, self._compare(*parts))

    def plain_rows(self, run: Token) -> None:
        for row in self._plain_rows(run):
            self._add_plain_row(*row)

    def _name(self, name: Token) -> str:
        return str(name)

    def _number(self, number: Token) -> Fraction:
        self.place = span(number)[0]
        return self.draft.numbers[str(number)]

    def _by_column(self, terms: dict[str, Fraction]) -> dict[int, Fraction]:
        """Numbers the variables that are new, even those whose coefficient is zero."""
        columns = map(self.draft.columns.__getitem__, terms)
        return {j: a for j, a in zip(columns, terms.values(), strict=True) if numerator_of(a)}

    def _compare(
        self,
        left: Operand | None,
        relation: Token,
        right: Operand,
        second: Token | None = None,
        last: Operand | None = None,
    ) -> Comparison:
        left = left or Operand(Linear({}), *span(relation))
        way, mentions = direction_of(relation), left.mentions + right.mentions
        self.place = left.start
        if second and last:
            self._check_range(left, way, second, last)
            low, high = self._gap(left, right), self._gap(last, right)
            limits = (low, high) if way == "<" else (high, low)
            return Comparison(right.value.terms, limits, left.start, mentions)
        if right.mentions and not left.mentions:
            limit = self._gap(left, right)
            return Comparison(right.value.terms, stated(FLIPPED[way], limit), left.start, mentions)
        terms = expressions.difference(left.value, right.value).terms
        return Comparison(terms, stated(way, self._gap(right, left)), left.start, mentions)

    def _check_range(self, first: Operand, way: str, second: Token, last: Operand) -> None:
        if first.mentions or last.mentions:
            raise self._error(RUN_TOGETHER, second)
        if way == "=" or way != direction_of(second):
            raise self._error(CROSSED_RANGE, second)

    def _gap(self, limit: Operand, variables: Operand) -> Limit:
        """A limit, less the constant that stands beside the variables."""
        if variables.infinity:
            raise self.text.error("infinity can only be a limit of variables", variables.start)
        value, constant = limit.infinity or as_limit(limit.value.constant), variables.value.constant
        return value if isinstance(value, float) or not constant else value - constant

    def _add_row(self, label: Token | None, row: Comparison) -> None:
        line = self.text.line_at(span(label)[0] if label else row.start)
        self.draft.add_row(name_in(label), self._by_column(row.terms), *row.limits, line)

    def _plain_rows(self, run: Token) -> list[plain.PlainRow]:
        self.place = span(run)[0]
        return plain.rows(run, run.line or 1, self.draft.numbers)

    def _add_plain_row(
        self, label: str, names: list[str], values: list[Fraction], limits: StatedLimits, line: int
    ) -> None:
        draft = self.draft
        if (terms := plain.by_column(names, values, draft.columns)) is None:
            terms = self._by_column(_added(names, values).terms)
        draft.add_row(label, terms, limits[0], limits[1], line)

    def _bounds(self, bound: Comparison) -> tuple[str, StatedLimits]:
        """The variable of a relation such as `-2 x >= -8`, and the limits on it."""
        [(name, factor)] = bound.terms.items()
        self.draft.columns[name]
        low, high = (_divided(limit, factor) for limit in bound.limits)
        return name, ((low, high) if factor > 0 else (high, low))

    def _error(self, message: str, token: Token) -> InputError:
        return self.text.error(message, span(token)[0])

    def _number_error(self, error: NumberError) -> InputError:
        """Put the caret under the number at fault: the first bad one from `place` on."""
        numbers = re.compile(r"(?<![\w.])(?:\d++\.?\d*+|\.\d++)(?:[eE][+-]?\d++)?|\b(?i:nan)\b")
        for number in numbers.finditer(self.text.code, self.place):
            try:
                self.draft.numbers[number[0]]
            except NumberError as found:
                return self.text.error(str(found), number.start())
        return self.text.error(str(error), self.place)

    def _warn_of_negative_uppers(self, remedy: str) -> None:
        if names := self.draft.lone_negative_uppers():
            self.draft.warn(
                f"the upper bound of {listed(names)} is negative and the lower one stays at 0, "
                f"so no value fits; to allow negative values, {remedy}",
                self.draft.upper_lines[names[0]],
            )

    def _names_like(self, pattern: str) -> list[str]:
        """The variables that start with a pattern. One search of them all is quicker than many."""
        return re.findall(rf"\n(?={pattern})(.*)", "\n" + "\n".join(self.draft.columns) + "\n")

    def _warn_of_arithmetic(self, names: Sequence[str]) -> None:
        if names:
            self.draft.warn(
                f"{listed(map(shorten, names))} {'are each' if names[1:] else 'is'} read as the "
                "name of one variable: this format has no division, parentheses or lists",
                self.text.line_at(self.text.find(names[0])),
            )

    def _check_names(self) -> None:
        for name in self._names_like(r"(?i:nan|inf|infinity)\n"):
            if not self._is_surely_a_variable(name):
                raise self.text.error(f"'{name}' {NOT_A_NUMBER}", self.text.find(name))
        for warning, start in exponent_traps(self.text.code, self._names_like(r"[eE][\d\n]")):
            self.draft.warn(warning, self.text.line_at(start), kind="exponent")

    def _is_surely_a_variable(self, name: str) -> bool:
        draft = self.draft
        is_declared = name in draft.lower or name in draft.upper or name in draft.integers
        return is_declared or bool(re.search(rf"[\s+-][\d.]++ {name}\s", self.text.code))


RUN_TOGETHER = (
    "two constraints run together here; part them (a range has numbers at both ends: "
    "2 <= x + y <= 8)"
)


def span(token: Token) -> tuple[int, int]:
    return token.start_pos or 0, token.end_pos or 0


def name_in(label: Token | None = None) -> str:
    """A label without its colon, or LINDO's parenthesis."""
    return label[:-1].rstrip(":").rstrip() if label else ""


def _added(names: list[str], values: list[Fraction]) -> Linear:
    terms = dict(zip(names, values, strict=True))
    if len(terms) < len(names):
        return expressions.total(map(expressions.variable, names, values))
    return Linear(terms)


def _divided(limit: Limit | None, factor: Fraction) -> Limit | None:
    if isinstance(limit, Fraction):
        return limit if factor == 1 else within_limits(limit / factor)
    return limit and (limit if factor > 0 else -limit)
