"""The built-in functions, and AMPL's functions of ordered sets."""

import math
import re
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from fractions import Fraction
from typing import Any

from lpcli.core.wording import shorten
from lpcli.errors import InputError
from lpcli.formats.mathprog.chance import Chance
from lpcli.formats.mathprog.indexing import bare_name
from lpcli.formats.mathprog.scope import Closure, Code, Frame, Scope, Sort
from lpcli.formats.mathprog.sets import Members
from lpcli.formats.mathprog.syntax import Syntax
from lpcli.formats.mathprog.values import Atom, Numeric, divide, power, spelled, text_of, whole

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def _sqrt(x: Numeric) -> Numeric:
    if not isinstance(x, float):
        root = divide(math.isqrt(x.numerator), math.isqrt(x.denominator))
        if root * root == x:
            return root
    return math.sqrt(x)


def _to_digits(cut: Callable[[Numeric], int]) -> Callable[..., Numeric]:
    def rounded(x: Numeric, digits: Numeric = 0) -> Numeric:
        scale = power(10, max(-300, min(whole(digits, "the number of digits"), 300)))
        return divide(cut(x * scale), scale)

    return rounded


def _substr(value: Atom, start: Numeric, length: Numeric | None = None) -> str:
    text, first = text_of(value), whole(start, "a position") - 1
    end = len(text) if length is None else first + whole(length, "a length")
    if not 0 <= first <= end <= len(text):
        raise ValueError
    return text[first:end]


def _str2time(value: Atom, layout: Atom) -> int:
    text, pattern = text_of(value), text_of(layout).replace("%h", "%b")
    if not re.search("%[yY]", pattern):
        text, pattern = f"1970|{text}", f"%Y|{pattern}"
    for attempt in (pattern, pattern.replace("%b", "%B")):
        with suppress(ValueError, re.error):
            moment = datetime.strptime(text, attempt)
            return int(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp())
    raise ValueError


def _time2str(seconds: Numeric, layout: Atom) -> str:
    if "%" in re.sub("%[aAbBCdDeFgGhHIjklmMpPRSTuUVwWyY%]", "", text_of(layout)):
        raise ValueError
    return (_EPOCH + timedelta(seconds=math.floor(seconds))).strftime(text_of(layout))


def _member(position: Numeric, members: Members) -> Any:
    if not 1 <= position <= members.size:
        raise InputError(f"a set of {members.size:,} has no member number {text_of(position)}")
    return members.at(whole(position, "a position") - 1)


def _ord(member: Atom, members: Members) -> int:
    if (position := members.position(member)) is None:
        raise InputError(f"{spelled(member)} is not in the ordered set")
    return position + 1


# Each argument is a number (n), a symbol (s), a set of atoms (a) or any set (t).
_SORTS: dict[str, Sort] = {"n": "number", "s": "symbol", "a": "set", "t": "set"}
_FUNCTIONS: dict[str, tuple[Callable[..., Any], tuple[str, ...], Sort]] = {
    "abs": (abs, ("n",), "number"),
    "ceil": (math.ceil, ("n",), "number"),
    "floor": (math.floor, ("n",), "number"),
    "round": (_to_digits(lambda x: math.floor(x + Fraction(1, 2))), ("n", "nn"), "number"),
    "trunc": (_to_digits(math.trunc), ("n", "nn"), "number"),
    "sqrt": (_sqrt, ("n",), "number"),
    "exp": (math.exp, ("n",), "number"),
    "log": (math.log, ("n",), "number"),
    "log10": (math.log10, ("n",), "number"),
    "sin": (math.sin, ("n",), "number"),
    "cos": (math.cos, ("n",), "number"),
    "tan": (math.tan, ("n",), "number"),
    "asin": (math.asin, ("n",), "number"),
    "acos": (math.acos, ("n",), "number"),
    "atan": (lambda y, x=1: math.atan2(y, x), ("n", "nn"), "number"),
    "atan2": (math.atan2, ("nn",), "number"),
    "min": (lambda *numbers: min(numbers), (), "number"),  # of any number of numbers
    "max": (lambda *numbers: max(numbers), (), "number"),
    "length": (lambda value: len(text_of(value)), ("s",), "number"),
    "substr": (_substr, ("sn", "snn"), "symbol"),
    "gmtime": (lambda: int(time.time()), ("",), "number"),
    "str2time": (_str2time, ("ss",), "number"),
    "time2str": (_time2str, ("ns",), "symbol"),
    "card": (lambda members: members.size, ("t",), "number"),
    "first": (lambda members: _member(1, members), ("a",), "symbol"),
    "last": (lambda members: _member(members.size, members), ("a",), "symbol"),
    "member": (_member, ("na",), "symbol"),
    "Irand224": (Chance.integer, ("",), "number"),
    "Uniform01": (Chance.uniform, ("",), "number"),
    "Uniform": (Chance.uniform, ("nn",), "number"),
    "Normal01": (Chance.normal, ("",), "number"),
    "Normal": (Chance.normal, ("nn",), "number"),
}
_RANDOM = ("Irand224", "Uniform01", "Uniform", "Normal01", "Normal")
_OF_A_MEMBER = ("ord", "ord0", "next", "nextw", "prev", "prevw")


def call(scope: Scope, node: Syntax) -> Code:
    name, *arguments = node.children
    if name in _OF_A_MEMBER:
        return _of_a_member(scope, node)
    if name not in _FUNCTIONS:
        is_declared = name in scope.universe.entities
        hint = f"; subscripts go in square brackets, as in {name}[i]" if is_declared else ""
        raise scope.error(node, f"the function {name} is not supported{hint}")
    function, signatures, sort = _FUNCTIONS[name]
    signatures = signatures or ("n" * max(1, len(arguments)),)
    signature = next((s for s in signatures if len(s) == len(arguments)), None)
    if signature is None:
        counts = " or ".join(str(len(s)) for s in signatures)
        raise scope.error(node, f"the number of arguments of {name} must be {counts}")
    runs = [_argument(scope, name, *pair).run for pair in zip(arguments, signature, strict=True)]
    if name in _RANDOM:
        scope.mark_unsteady()
        runs.insert(0, lambda _: scope.universe.chance)

    def run(frame: Frame) -> Any:
        given = [argument(frame) for argument in runs]
        try:
            return function(*given)
        except ValueError:
            shown = ", ".join(shorten(spelled(value)) for value in given)
            raise InputError(f"{name}({shown}) is not defined") from None

    return Code(sort, run)


def _argument(scope: Scope, name: str, node: Syntax, letter: str) -> Code:
    if (code := scope.compile(node)).sort == "linear":
        raise scope.error(node, f"not linear: {name} is applied to a variable")
    code = scope.expect(node, _SORTS[letter], code)
    if letter == "a" and code.dimension > 1:
        raise scope.error(node, f"{name} needs an ordered set, and a set of tuples is not one")
    return code


def _of_a_member(scope: Scope, node: Syntax) -> Code:
    """`next(t)`, `next(t, WEEKS)` or `next(t, WEEKS, 2)`, and their like."""
    name, *arguments = node.children
    if not 1 <= len(arguments) <= (2 if name.startswith("ord") else 3):
        raise scope.error(node, f"{name} takes a member and its set, as in {name}(t, WEEKS)")
    codes = [_argument(scope, name, *pair) for pair in zip(arguments, "san", strict=False)]
    if len(codes) == 1:
        dummy = scope.dummies.get(bare_name(arguments[0]) or "")
        if not dummy or not dummy.over:
            raise scope.error(node, f"{name} needs the set here too, as in {name}(t, WEEKS)")
        codes.append(dummy.over)
        if not dummy.over.is_fixed:  # it depends on indices that are not named here
            scope.mark_unsteady()
    member, members = codes[0].run, codes[1].run
    distance: Closure = codes[2].run if len(codes) > 2 else lambda _: 1
    wraps, direction = name.endswith("w") or codes[1].is_circular, -1 if "prev" in name else 1

    def position(frame: Frame) -> int:
        value, found = member(frame), members(frame)
        return 0 if name == "ord0" and value not in found else _ord(value, found)

    def neighbour(frame: Frame) -> Any:
        found = members(frame)
        wanted = position(frame) - 1 + direction * whole(distance(frame), "a distance")
        if not wraps and not 0 <= wanted < found.size:
            raise InputError(f"{name}({spelled(member(frame))}) is beyond the end of the set")
        return found.at(wanted % found.size)

    return Code("number", position) if name.startswith("ord") else Code("symbol", neighbour)
