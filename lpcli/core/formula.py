"""Mathematics as data: numbers, letters and signs, which each medium draws in its own way.

Every atom has its plain `text`, so `str(formula)` is what a terminal shows. A user's name comes in
only through `variable` or as a value of a template, and is never read as notation.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from lpcli.core.bigm import BigM
from lpcli.core.names import PLAIN_DIGITS
from lpcli.core.numbers import exact_text

Quantity = Fraction | BigM | Decimal | float | int

FLOAT_DIGITS = 10


class MathNumber(NamedTuple):
    """`digits / denominator × 10^exponent`, without a sign."""

    text: str
    digits: str
    denominator: str = ""
    exponent: str = ""


class MathLetter(NamedTuple):
    """One italic letter. Its scripts hold only ASCII letters, digits, commas and a minus."""

    text: str
    letter: str
    subscript: str = ""
    superscript: str = ""
    is_name: bool = False  # of a variable, and not our own notation


class MathSign(NamedTuple):
    """A "prefix" is the minus of `−x`, and a "mark" is a bracket, a comma or the like."""

    text: str
    role: Literal["relation", "operation", "prefix", "mark", "space"]


class MathWord(NamedTuple):
    """Any text within a formula. The name of a variable is italic."""

    text: str
    italic: bool = False


MathAtom = MathNumber | MathLetter | MathSign | MathWord


class Formula(NamedTuple):
    atoms: tuple[MathAtom, ...]

    def __bool__(self) -> bool:
        return bool(self.atoms)

    def __str__(self) -> str:
        return "".join(atom.text for atom in self.atoms)


_SPACE, _NEGATIVE = MathSign(" ", "space"), MathSign("−", "prefix")
_LETTER = "[A-Za-zα-ωȳ]"
_INDEXED = re.compile(
    rf"({_LETTER})([0-9]{{0,9}})(?:_([0-9]{{1,9}}|[A-Za-z0-9]{{1,3}}))?(?:_([A-Za-z]))?(′)?"
)
_NOTATION = re.compile(rf"\{{(\w+)\}}|({_LETTER})(?:_([A-Za-z]))?(⁻¹)?|([0-9]+)|(.)")


@lru_cache(maxsize=4096)
def variable(name: str) -> Formula:
    """`x1`, `x_1` and `x₁` are a letter with a subscript. A longer name stays a word."""
    if match := _INDEXED.fullmatch(name.translate(PLAIN_DIGITS)):
        letter, *indices, prime = match.groups(default="")
        return Formula((MathLetter(name, letter, ",".join(filter(None, indices)), prime, True),))
    return Formula((MathWord(name, italic=True),))


def number(value: Quantity) -> Formula:
    """`−9/2`, `3 − 4M/7` or `0.25`. An exact value keeps every digit."""
    if isinstance(value, BigM):
        return _with_m(value)
    if isinstance(value, Decimal):
        return numeral(f"{value:f}" if -7 < value.adjusted() < 21 else f"{value:e}")
    if isinstance(value, float):
        return numeral(f"{value + 0.0:.{FLOAT_DIGITS}g}")
    return numeral(exact_text(Fraction(value)))


@lru_cache(maxsize=512)  # most entries of a tableau are the same few numbers
def numeral(digits: str) -> Formula:
    """A number as Python prints it: `-9/2`, `1.5e-07` or `inf`."""
    sign, size = ((_NEGATIVE,), digits[1:]) if digits.startswith("-") else ((), digits)
    if size == "inf":
        return Formula((*sign, MathSign("∞", "mark")))
    mantissa, _, exponent = size.partition("e")
    top, _, bottom = mantissa.partition("/")
    power = exponent and str(int(exponent)).replace("-", "−")
    return Formula((*sign, MathNumber(size.replace("-", "−"), top, bottom, power)))


def _with_m(value: BigM) -> Formula:
    """A fraction times M is `5M/3` in a line of text, where `5/3 M` could be read as 5/(3M)."""
    if value.symbol != "M":
        return expression([(value.factor, value.symbol)], value.constant, constant_first=True)
    top, _, bottom = exact_text(abs(value.factor)).partition("/")
    size = MathNumber("" if top == "1" else top, top, bottom)
    m = MathLetter(f"M/{bottom}" if bottom else "M", "M")
    multiple = Formula((m,) if abs(value.factor) == 1 else (size, m))
    product = term(1 if value.factor > 0 else -1, multiple, first=not value.constant)
    return spaced([number(value.constant), product]) if value.constant else product


def signed(coefficient: Quantity, factor: Formula | str) -> tuple[bool, Formula]:
    """Whether a term is negative, and the term without its sign. A string names a variable."""
    if isinstance(coefficient, BigM) and coefficient.constant:
        negative, size = False, formula("({a})", a=coefficient)
    else:
        negative = coefficient < 0
        size = number(-coefficient if negative else coefficient)
    if not factor:
        return negative, size
    factor = variable(factor) if isinstance(factor, str) else factor
    return negative, factor if str(size) == "1" else spaced([size, factor])


def term(coefficient: Quantity, factor: Formula | str, *, first: bool = False) -> Formula:
    """`+ 3 x1`, `− x2` or `+ (2 + M) x3`; the `first` of a sum is `3 x1` or `−x2`."""
    negative, product = signed(coefficient, factor)
    if first:
        return Formula((_NEGATIVE, *product.atoms)) if negative else product
    return Formula((MathSign("−" if negative else "+", "operation"), _SPACE, *product.atoms))


def expression(
    terms: Iterable[tuple[Quantity, Formula | str]],
    constant: Quantity = 0,
    *,
    constant_first: bool = False,
) -> Formula:
    """`3 x1 − x2 + 5`, from pairs of a coefficient and a variable. Zeros are left out."""
    pairs = [(constant, ""), *terms] if constant_first else [*terms, (constant, "")]
    present = [(a, factor) for a, factor in pairs if a]
    if not present:
        return number(0)
    return spaced(term(a, factor, first=not i) for i, (a, factor) in enumerate(present))


def total(names: Iterable[str]) -> Formula:
    """The sum of some variables."""
    return expression((1, name) for name in names)


def spaced(parts: Iterable[Formula]) -> Formula:
    return _separated(parts, (_SPACE,))


def with_commas(parts: Iterable[Formula]) -> Formula:
    return _separated(parts, (MathSign(",", "mark"), _SPACE))


def _separated(parts: Iterable[Formula], separator: tuple[MathAtom, ...]) -> Formula:
    atoms: list[MathAtom] = []
    for part in parts:
        if part.atoms:
            atoms += (*separator, *part.atoms) if atoms else part.atoms
    return Formula(tuple(atoms))


def formula(template: str, **values: object) -> Formula:
    """Our own notation, with values in braces: `formula("y = c_B B⁻¹ = {y}", y=vector(y))`.

    A value is a formula, a number, or a string, which stays an upright word.
    """
    atoms: list[MathAtom] = []
    for item in _read(template):
        if not isinstance(item, str):
            atoms.append(item)
        elif isinstance(value := values[item], Formula):
            atoms += value.atoms
        else:
            atoms += number(value).atoms if isinstance(value, Quantity) else [MathWord(str(value))]
    return Formula(tuple(atoms))


@cache
def _read(template: str) -> list[MathAtom | str]:
    """The atoms of a template. A string stands for the value of that name."""
    items: list[MathAtom | str] = []
    for match in _NOTATION.finditer(template):
        field, letter, subscript, inverse, digits, sign = match.groups(default="")
        if field:
            items.append(field)
        elif letter:
            items.append(MathLetter(match[0], letter, subscript, inverse and "−1"))
        elif digits:
            items.append(MathNumber(digits, digits))
        elif sign in "=<>≤≥≈≠←↔":
            items.append(MathSign(sign, "relation"))
        elif sign == "−" and template[match.end() : match.end() + 1].strip():
            items.append(_NEGATIVE)
        elif sign in "+−×·÷":
            items.append(MathSign(sign, "operation"))
        else:
            items.append(_SPACE if sign == " " else MathSign(sign, "mark"))
    return items


def filled(template: str, values: Mapping[str, object]) -> Iterator[object]:
    """The pieces of a sentence that has values in braces and formulas between dollar signs.

    The values go in after the template is cut, so a dollar sign in one of them is only that.
    Outside a formula an int is a count, any other number a formula, and a list several pieces.
    """
    for i, part in enumerate(template.split("$")):
        if i % 2:
            yield formula(part, **values)
            continue
        for k, piece in enumerate(re.split(r"\{(\w+)\}", part)):
            value = values[piece] if k % 2 else piece
            if isinstance(value, list):
                yield from value
            elif isinstance(value, Quantity):
                yield str(value) if isinstance(value, int) else number(value)
            elif value:
                yield value
