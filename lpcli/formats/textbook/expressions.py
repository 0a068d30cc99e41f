"""The value of a typed expression: a coefficient for each name, and a constant."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from lpcli.formats.draft import NOT_LINEAR, Draft
from lpcli.formats.grammar import Grammar
from lpcli.formats.numbers import MINUS_ONE, Limit, within_limits
from lpcli.formats.terms import Coefficients, add_terms, exponent_warning
from lpcli.formats.text import Text, Token, Tree
from lpcli.model import ONE, ZERO

_PLAIN_TERM = r"({SIGN}?\s*+{NUMBER}?)\s*+({PLAIN_NAME})\s*+"
INFINITE_NAMES = ("inf", "infinity", "∞")


class Linear(NamedTuple):
    terms: dict[str, Fraction]
    constant: Fraction = ZERO

    def times(self, factor: Fraction) -> "Linear":
        if factor == 1:
            return self
        terms = {
            name: factor if value == 1 else within_limits(value * factor)
            for name, value in self.terms.items()
        }
        return Linear(terms, self.constant and within_limits(self.constant * factor))

    def minus(self, other: "Linear") -> "Linear":
        terms = dict(self.terms)
        add_terms(terms, other.times(MINUS_ONE).terms.items())
        return Linear(terms, within_limits(self.constant - other.constant))


def bare_name(tree: Tree) -> str | None:
    """The name, if the sum is nothing but one name."""
    only, *others = tree.children
    if others or not isinstance(only, Token) or only.type != "NAME":
        return None
    return None if only.text.lower() in INFINITE_NAMES else only.value or only.text


def spaced_names(tree: Tree) -> list[str]:
    """The names, if the sum is nothing but names with blanks between."""
    parts = getattr(tree.children[0], "children", []) if len(tree.children) == 1 else []
    names = [part.text for part in parts if getattr(part, "type", "") == "NAME"]
    return names if len(names) == len(parts) else []


def start_of(tree: Tree) -> int:
    while not isinstance(tree, Token):
        tree = tree.children[0]
    return tree.start


class Evaluator:
    def __init__(self, text: Text, grammar: Grammar, draft: Draft) -> None:
        self.text, self.draft = text, draft
        self.coefficients = Coefficients(draft.numbers)
        self._plain_terms = grammar.pattern(_PLAIN_TERM).findall

    def plain(self, run: str) -> dict[str, Fraction]:
        pairs, values = self._plain_terms(run), self.coefficients
        terms = {name: values[spelling] for spelling, name in pairs}
        if len(terms) < len(pairs):
            terms = {}
            add_terms(terms, ((name, values[spelling]) for spelling, name in pairs))
        return terms

    def side(self, tree: Tree) -> Linear | Limit:
        """One side of a relation: a limit, if it has no variable."""
        *signs, last = tree.children
        is_infinite = isinstance(last, Token) and last.text.lower() in INFINITE_NAMES
        if is_infinite and all(getattr(sign, "type", "") == "SIGN" for sign in signs):
            return -math.inf if [sign.text for sign in signs].count("-") % 2 else math.inf
        value = self.sum(tree)
        return value if value.terms else value.constant

    def sum(self, tree: Tree) -> Linear:
        terms: dict[str, Fraction] = {}
        constant, negative = ZERO, False
        for part in tree.children:
            if isinstance(part, Token):
                if part.type in ("SIGN", "OPEN", "CLOSE"):
                    negative ^= part.text == "-"
                    continue
                if part.type == "NUMBER" and len(tree.children) > 2:
                    self._warn_of_exponent(part)
            value = self._factor(part).times(MINUS_ONE if negative else ONE)
            add_terms(terms, value.terms.items())
            if value.constant:
                constant = within_limits(constant + value.constant) if constant else value.constant
            negative = False
        return Linear(terms, constant)

    def _factor(self, part: Tree) -> Linear:
        if not isinstance(part, Token):
            return self.sum(part) if part.data == "sum" else self._product(part)
        if part.type == "NUMBER":
            return Linear({}, self.draft.numbers[part.value or part.text])
        return Linear({part.text: ONE})

    def _product(self, tree: Tree) -> Linear:
        """From left to right, so that 1/2x is half of x."""
        scale, variable_part = ONE, None
        previous: Tree = None
        for part in tree.children:
            if isinstance(part, Token) and part.type not in ("NUMBER", "NAME"):
                scale = -scale if part.text == "-" else scale
                if part.type in ("TIMES", "OVER"):
                    previous = part
                continue
            value = self._factor(part)
            dividing = isinstance(previous, Token) and previous.type == "OVER"
            if not value.terms:
                if dividing and not value.constant:
                    raise self.text.error("this divides by zero", start_of(part))
                factor = 1 / value.constant if dividing else value.constant
                scale = factor if scale == 1 else within_limits(scale * factor)
            elif dividing:
                raise self.text.error(f"dividing by a variable is {NOT_LINEAR}", start_of(part))
            elif variable_part is not None:
                raise self._product_error(previous, part)
            else:
                variable_part = value
            previous = part
        return Linear({}, scale) if variable_part is None else variable_part.times(scale)

    def _product_error(self, previous: Tree, part: Tree) -> Exception:
        if all(isinstance(token, Token) and token.type == "NAME" for token in (previous, part)):
            from lpcli.formats.explain import explain

            return explain(self.text, previous, part, set())
        return self.text.error(f"a product of variables is {NOT_LINEAR}", start_of(part))

    def _warn_of_exponent(self, number: Token) -> None:
        """A constant such as 2e1 among the terms of a sum is likelier to be 2 times e1."""
        if "e" in number.text.lower() and (parts := re.fullmatch(r"(.+)([eE]\d+)", number.text)):
            warning = exponent_warning(parts[1], parts[2], parts[2])
            self.draft.warn(warning, self.text.line_at(number.start))
