"""From the parse tree to statements: a method for each rule of grammars/textbook.lark."""

import math
import re
from collections.abc import Callable
from fractions import Fraction
from itertools import chain, pairwise, takewhile
from typing import Any, TypeVar

from lark import Token, Transformer_NonRecursive
from lark.exceptions import UnexpectedInput, VisitError

from lpcli.formats import expressions
from lpcli.formats.draft import NOT_LINEAR
from lpcli.formats.exponents import exponent_advice
from lpcli.formats.expressions import Linear, NotLinearError
from lpcli.formats.numbers import NumberError, Numbers
from lpcli.formats.textbook import advice
from lpcli.formats.textbook.keyword_names import parse_tree
from lpcli.formats.textbook.parsed import (
    ELLIPSIS,
    EVERY_VARIABLE,
    INFINITE_NAMES,
    NOTHING,
    Kinds,
    Objective,
    Parsed,
    Side,
    Statement,
    start_of,
)
from lpcli.formats.textbook.passage import Passage
from lpcli.model import ONE, Sense

T = TypeVar("T")


_SENSES: dict[str, Sense] = {"MAXIMISE": "max", "MINIMISE": "min"}
_RELATIONS = {"AT_MOST": "<", "AT_LEAST": ">", "EQUALS": "="}
_IN_A_LIST = ("NAME", "ELLIPSIS", "COMMA", "AND")
_PLAIN_TERM = re.compile(r"(-?) *+([0-9.]*+) ?(\w++)")
_PLAIN_ROW = re.compile(
    r"(?P<NEWLINE>\s++)(?:(?P<HEADER>s\.t\.|subject to)\s++)?(?P<LABEL>\w++:)? *+"
    r"(?P<left>[^<>=]++)(?P<way>.)=? *+(?P<number>.++)"
)


def parse(passage: Passage) -> Parsed:
    code = passage.code.replace("\t", " ")
    if (offset := expressions.first_too_deep(code)) is not None:
        raise passage.error(expressions.TOO_DEEP, offset)
    try:
        parsed: Parsed = _Transformer(passage).transform(parse_tree(code))
    except UnexpectedInput as error:
        raise advice.syntax_error(passage, error) from None
    except VisitError as error:
        raise error.orig_exc from None
    return parsed


def _type(part: Any) -> str:
    return part.type if isinstance(part, Token) else ""


class _Transformer(Transformer_NonRecursive[Token, Any]):
    def __init__(self, passage: Passage) -> None:
        super().__init__(visit_tokens=False)
        self.passage = passage
        self.numbers = Numbers()
        self.variables: set[str] = set()
        self.last_term = NOTHING  # of the sum that was read last

    def __default__(self, rule: str, children: list[Any], meta: Any) -> None:
        raise NotImplementedError(f"the grammar's rule {rule} has no method in the transformer")

    def start(self, parts: list[Any]) -> Parsed:
        objective, *items = parts
        items = [item for part in items for item in (part if isinstance(part, list) else [part])]
        items = [Statement(i.start, [i]) if isinstance(i, Side) else i for i in items]
        return Parsed(objective, items, self.variables)

    def objective(self, parts: list[Any]) -> Objective:
        [side] = [part for part in parts if isinstance(part, Side)]
        tokens = [part for part in parts if isinstance(part, Token)]
        [direction] = [token for token in tokens if token.type in _SENSES]
        # Before the direction, what ends in a colon is a heading and no name.
        titles = [t for t in tokens if t.type == "CALLED" or (t.type == "TITLE" and "=" in t)]
        name = re.split(r"[():=]", titles[-1].lstrip("("))[0].strip() if titles else ""
        if side.tag.isidentifier() and not self.last_term.terms:  # max 3(x) + 2(y)
            side = side._replace(value=self._with_factor(side.value, side.tag, side.start))
        self.variables.update(side.value.terms)
        return Objective(_SENSES[direction.type], name, side)

    def relation(self, parts: list[Any]) -> Statement:
        kinds = Kinds()
        sides = []
        for side in parts[::2]:
            if not isinstance(side, Side):
                side, kinds = side
            sides.append(side)
        if sides[0].is_spaced:
            raise advice.two_names(self.passage, sides[0].start)
        relations = [(_RELATIONS[token.type], token.start_pos) for token in parts[1::2]]
        return Statement(sides[0].start, sides, relations, kinds)

    def qualified(self, parts: list[Any]) -> tuple[Side, Kinds]:
        *limit, after = parts
        return self.sum(limit), Kinds() if isinstance(after, Token) else after

    def declaration(self, parts: list[Any]) -> Statement:
        names = self.sum(parts[:1]) if isinstance(parts[0], Token) else parts[0]
        return Statement(names.start, [names], kinds=parts[-1])

    def kind_first(self, parts: list[Any]) -> list[Statement]:
        kinds, *rest = parts
        if not rest:
            return [Statement(start_of(kinds.tokens[0]), [], kinds=kinds)]
        listed = list(takewhile(lambda part: _type(part) in _IN_A_LIST, rest))
        names, after = self.names(listed), rest[len(listed) :]
        if not after or isinstance(after[0], list):  # int x, free y
            return [Statement(names.start, [names], kinds=kinds), *chain(*after)]
        if isinstance(after[0], Kinds):  # int x, y free
            statement = Statement(names.start, [names], kinds=after[0])
            if len(names.names) > 1 and set(kinds.kinds) != set(after[0].kinds):
                self.passage.warn("both kinds are taken for each of these variables", names.start)
        else:  # int x, y >= 0
            statement = self.relation([names._replace(is_spaced=False), *after])
        return [statement._replace(kinds=Kinds([*kinds.tokens, *statement.kinds.tokens]))]

    def names(self, tokens: list[Token]) -> Side:
        start, names, is_spaced, is_parted = start_of(tokens[0]), [], False, True
        if tokens[0].type == "EVERY" and tokens[0] not in self.variables:
            if len(tokens) == 1:
                return Side(NOTHING, start, [EVERY_VARIABLE])
            tokens = tokens[1:]  # all xi
        for token in tokens:
            is_and = token in ("y", "e") and token not in self.variables and token is not tokens[-1]
            if token.type in ("COMMA", "LIST_SEMICOLON", "AND") or (is_and and not is_parted):
                is_parted = True
            elif token.type == "ELLIPSIS":
                names.append(ELLIPSIS)
                is_parted = True
            else:
                names.append(self._name(token))
                is_spaced, is_parted = is_spaced or not is_parted, False
        value = expressions.variable(names[0]) if len(names) == 1 else NOTHING
        return Side(value, start, names, is_spaced=is_spaced)

    def kinds(self, tokens: list[Token]) -> Kinds:
        for token in tokens:
            if token.type == "FILLER" and token in self.variables and token is tokens[-1]:
                raise self.passage.error(f"write the kind last: {token} integer", start_of(token))
        return Kinds([token for token in tokens if token.type != "FILLER"])

    def sum(self, parts: list[Any]) -> Side:
        start, terms, is_negative = start_of(parts[0]), [], False
        tag = parts.pop() if _type(parts[-1]) == "TAG" else None
        for part in parts:
            if _type(part) == "SIGN":
                is_negative ^= part != "+"
                continue
            self._warn_of_exponent(part, len(parts))
            value = self._value(part)
            terms.append(self._checked(start, expressions.negated, value) if is_negative else value)
            is_infinite = isinstance(part, Token) and part.lower() in INFINITE_NAMES
            infinity = None if not is_infinite else -math.inf if is_negative else math.inf
            is_negative = False
        self.last_term = terms[-1]
        value = self._checked(start, expressions.total, terms) if len(terms) > 1 else terms[0]
        name = tag[1:-1].strip() if tag else ""
        if tag and self._is_factor(tag):
            value, name = self._with_factor(value, name, start_of(tag)), ""
        elif len(parts) == 1 and _type(parts[0]) == "NAME" and not is_infinite:
            return Side(value, start, [str(parts[0])], tag=name)
        self.variables.update(value.terms)
        is_signed = _type(parts[0]) == "SIGN"
        return Side(value, start, (), is_signed, name, infinity if len(terms) == 1 else None)

    def plain_sum(self, tokens: list[Token]) -> Side:
        return self._plain_side(tokens[0], start_of(tokens[0]))

    def plain_row(self, tokens: list[Token]) -> list[Statement | Token]:
        [line], items = tokens, list[Statement | Token]()
        start, parts = start_of(line), _PLAIN_ROW.fullmatch(line)
        assert parts
        for kind in ("NEWLINE", "HEADER", "LABEL"):
            items += [Token(kind, parts[kind], start + parts.start(kind))] if parts[kind] else []
        left = self._plain_side(parts["left"], start + parts.start("left"))
        at = start + parts.start("number")
        limit = self._checked(at, self.numbers.__getitem__, parts["number"])
        sides = [left, Side(Linear({}, limit), at, is_signed=parts["number"][0] == "-")]
        return [*items, Statement(left.start, sides, [(parts["way"], start + parts.start("way"))])]

    def _plain_side(self, text: str, start: int) -> Side:
        names = text.replace(",", " ").split()
        if "," in text or (len(names) == 1 and names[0].isidentifier()):
            return Side(NOTHING if "," in text else Linear({names[0]: ONE}), start, names)
        terms = []
        for term in _PLAIN_TERM.finditer(text):
            spelling = term[1] + (term[2] or "1")
            value = self._checked(start + term.start(2), self.numbers.__getitem__, spelling)
            terms.append(Linear({term[3]: value}))
        total = self._checked(start, expressions.total, terms)
        self.variables.update(total.terms)
        return Side(total, start, is_signed=text[0] == "-")

    def product(self, parts: list[Any]) -> Side:
        """From left to right, so that 1/2x is half of x."""
        value, is_dividing = self._value(parts[0]), False
        parameter = self.passage.parameter.spellings
        for previous, part in pairwise(parts):
            kind, start = _type(part), start_of(part)
            if kind in ("TIMES", "OVER"):
                is_dividing = kind == "OVER"
            elif kind == "SIGN":
                value = value if part == "+" else expressions.negated(value)
            elif kind == "NAME" == _type(previous) and parameter.isdisjoint((previous, part)):
                raise advice.two_names(self.passage, start_of(previous))
            else:
                factor = self._value(part)
                if is_dividing:
                    factor, is_dividing = (
                        self._checked(start, expressions.reciprocal, factor),
                        False,
                    )
                at = start if value.terms and factor.terms else start_of(parts[0])
                value = self._checked(at, self.passage.parameter.product, value, factor)
        return Side(value, start_of(parts[0]))

    def group(self, parts: list[Any]) -> Side:
        lines = [part for part in parts if isinstance(part, Side)]
        for line in lines:
            if line.tag or not (line is lines[0] or line.is_signed):
                raise self.passage.error("a parenthesis is still open here; close it", line.start)
        start = start_of(parts[0])
        return Side(self._checked(start, expressions.total, [line.value for line in lines]), start)

    def _value(self, part: Any) -> Linear:
        if isinstance(part, Side):
            return part.value
        if part.type == "NUMBER":
            return Linear({}, self._checked(part.start_pos, self._number, part))
        return Linear({self._name(part): ONE})

    def _number(self, token: Token) -> Fraction:
        """2,5 is 2.5, unless the comma could part thousands."""
        if "," in token and not re.fullmatch(r"(?![1-9]\d{0,2},\d{3}$)\d+,\d+", token):
            raise NumberError(advice.comma_advice(token))
        return self.numbers[token.replace(",", ".")]

    def _name(self, token: Token) -> str:
        for offset, letter in enumerate("" if token.isascii() else token, start=start_of(token)):
            if letter in "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ":
                raise self.passage.error(f"a power is {NOT_LINEAR}", offset)
            if letter.isnumeric() and not letter.isdigit() and not letter.isalpha():
                raise self.passage.error(f"write {letter} with a slash, as in 1/2", offset)
        return str(token)

    def _is_factor(self, tag: Token) -> bool:
        """`4(y)` is a product, and `4(wood)` and `4 (y)` name their row."""
        name, code, start = tag[1:-1].strip(), self.passage.code, start_of(tag)
        if not code[start - 1].isspace():
            return (
                name.isdecimal() or name in self.variables or len(name.rstrip("0123456789_")) == 1
            )
        if name in self.variables and not self.last_term.terms:
            self.passage.guess(
                f"({name}) is read as this row's name; to multiply by {name}, write *{name}", start
            )
        return False

    def _with_factor(self, total: Linear, factor: str, start: int) -> Linear:
        """The sum, with its last term multiplied by what seemed to be a tag."""
        by = self._value(Token("NUMBER" if factor.isdecimal() else "NAME", factor, start))
        term = self._checked(start, self.passage.parameter.product, self.last_term, by)
        parts = [total, expressions.negated(self.last_term), term]
        return self._checked(start, expressions.total, parts)

    def _warn_of_exponent(self, part: Any, count: int) -> None:
        """A constant such as 2e1 among the terms of a sum is likelier to be 2 times e1."""
        is_constant = count > 2 and _type(part) == "NUMBER"
        if is_constant and (found := re.fullmatch(r"(.+)([eE]\d+)", part)):
            self.passage.guess(exponent_advice(found[1], found[2], found[2]), part.start_pos)

    def _checked(self, start: int, operation: Callable[..., T], *operands: Any) -> T:
        try:
            return operation(*operands)
        except (NotLinearError, NumberError) as error:
            raise self.passage.error(str(error), start) from None
