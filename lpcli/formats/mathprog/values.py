"""Numbers and symbols: their arithmetic, and how they are spelled.

A number is an int or a Fraction for as long as it is exact. It is a float once it has been
through a function such as `log`, and for Infinity.
"""

import math
import re
import sys
from fractions import Fraction
from functools import lru_cache
from typing import Any

from lpcli.core.wording import shorten
from lpcli.errors import InputError
from lpcli.formats.mathprog.limits import MAX_BITS, MAX_TEXT
from lpcli.formats.numbers import NumberError, exact

Numeric = int | Fraction | float
Atom = Numeric | str
# A member of a set, or the subscripts of a member: an atom if there is one, or else a tuple.
Key = Any

_NUMBER = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")
_BARE = re.compile(r"[^\W\d][\w.+-]*")


def atom_of(word: str) -> Atom:
    """The number that a word spells, or else the word."""
    if len(word) < 19 and word.isascii() and word.isdigit():
        return int(word)
    if not _NUMBER.fullmatch(word):
        return word
    try:
        value = exact(word)
    except NumberError as error:
        raise InputError(str(error)) from None
    return value.numerator if value.denominator == 1 else value


def unquoted(literal: str) -> str:
    return literal[1:-1].replace(2 * literal[0], literal[0])


def number_of(value: Atom) -> Numeric:
    if isinstance(value, str) and isinstance(value := atom_of(value), str):
        raise InputError(f"'{shorten(value)}' is a symbol, and a number is needed here")
    return value


def whole(value: Numeric, what: str) -> int:
    if not is_whole(value):
        raise InputError(f"{what} must be a whole number, not {text_of(value)}")
    return int(value)


def is_whole(value: Numeric) -> bool:
    return value % 1 == 0


def bounded(value: Numeric) -> Numeric:
    """The value, as a double if it has grown too long. Raises OverflowError beyond a double."""
    if type(value) is float or (type(value) is int and value.bit_length() < 1024):
        return value
    top, bottom = value.as_integer_ratio()
    if top.bit_length() > 1023 or bottom.bit_length() > 1023:
        rounded = float(value)
        if top.bit_length() + bottom.bit_length() > MAX_BITS or not rounded:
            return rounded
    return top if bottom == 1 else value


def divide(a: Numeric, b: Numeric) -> Numeric:
    if type(a) is int and type(b) is int:
        return Fraction(a, b) if a % b else a // b
    return a / b


def quotient(a: Numeric, b: Numeric) -> Numeric:
    ratio = divide(a, b)
    return math.trunc(ratio) if math.isfinite(ratio) else ratio


def remainder(a: Numeric, b: Numeric) -> Numeric:
    return a % b if b else a


def less(a: Numeric, b: Numeric) -> Numeric:
    return a - b if a > b else 0


def power(base: Numeric, exponent: Numeric) -> Numeric:
    if is_whole(exponent) and not isinstance(base, float):
        times, length = int(exponent), max(map(int.bit_length, base.as_integer_ratio()))
        if abs(times) * length <= MAX_BITS:
            return bounded(base**times if times >= 0 else Fraction(base) ** times)
    try:
        return math.pow(base, exponent)
    except ValueError:
        raise InputError(f"({text_of(base)}) ^ {text_of(exponent)} is not defined") from None


def joined_text(parts: list[Atom]) -> str:
    text = "".join(map(text_of, parts))
    if len(text) > MAX_TEXT:
        raise InputError(f"this string is over the limit of {MAX_TEXT:,} characters")
    return text


def sort_key(value: Atom) -> tuple[bool, Any]:
    """What atoms are ordered by: any number comes before any symbol."""
    return isinstance(value, str), value


def double_of(value: Numeric) -> float:
    """For printing. glpsol has the largest double for a bound that is missing."""
    return math.copysign(sys.float_info.max, value) if math.isinf(value) else float(value)


def text_of(value: Atom) -> str:
    return value if isinstance(value, str) else f"{double_of(value):.15g}"


@lru_cache(maxsize=2**14)
def spelled(value: Atom) -> str:
    """An atom as a data section would have it, in quotes if it needs them."""
    if isinstance(value, str) and not _BARE.fullmatch(value):
        return "'" + value.replace("'", "''") + "'"
    return text_of(value)


def spelled_member(key: Key) -> str:
    return f"({','.join(map(spelled, key))})" if type(key) is tuple else spelled(key)


def member_name(name: str, key: Key) -> str:
    """As in `ship[rome,2]`."""
    if type(key) is not tuple:
        return f"{name}[{spelled(key)}]"
    return f"{name}[{','.join(map(spelled, key))}]" if key else name
