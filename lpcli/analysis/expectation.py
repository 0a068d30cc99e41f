"""Reads the result that a model is expected to have, and compares the actual one with it.

A single model is judged here too, so this module has to be quick to import.
"""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, get_args

from lpcli.core import exit_codes
from lpcli.core.answer import Status
from lpcli.core.numbers import brief, parse_number, to_decimal
from lpcli.core.wording import shorten
from lpcli.model import ONE, Model
from lpcli.result import Result

TOLERANCE = 1e-6
STATUSES: dict[str, Status] = {s: s for s in get_args(Status) if s != "limit"}

_COMMENT = r"(?i)[\s*#/!\\]*(expect(?:ed|s)?\b)\s*([:=]?)(.*)"
_EXAMPLES = "write “optimal 82”, “optimal 131/14”, “optimal”, “infeasible” or “unbounded”"


class Expectation(NamedTuple):
    """`objective` is a Fraction where it is exact, and a Decimal where it may be rounded."""

    status: Status
    objective: Fraction | Decimal | None = None
    line: int | None = None
    table: str | None = None  # the file that `line` is in, if that is not the model

    def __str__(self) -> str:
        return self.status if self.objective is None else f"{self.status} {brief(self.objective)}"


class Malformed(NamedTuple):
    """An expectation that cannot be understood. It fails its model, which is still solved."""

    reason: str
    line: int | None = None
    table: str | None = None


Stated = Expectation | Malformed


class Verdict(NamedTuple):
    """The exit code of a model on its own, and why. `line` and `table` place the expectation."""

    code: int
    reason: str = ""
    line: int | None = None
    table: str | None = None

    @property
    def passed(self) -> bool:
        return self.code == exit_codes.SUCCESS


def stated_in(model: Model) -> list[Stated]:
    """The expectations in the model's comments."""
    found: list[Stated] = []
    for comment in model.source.comments:
        if "expect" not in comment.text.lower():
            continue
        for offset, text in enumerate(comment.text.split("\n")):
            if match := re.match(_COMMENT, text):
                line = comment.line and comment.line + offset
                stated = _parse(match[3], line)
                if (match[1] + match[2]).lower() == "expect:":
                    found.append(stated)
                elif isinstance(stated, Expectation):  # misspelt: fail rather than ignore it
                    found.append(Malformed(f"write it as “expect: {stated}”", line))
    return found


def _parse(text: str, line: int | None) -> Stated:
    text = " ".join(text.strip().rstrip(";").split())
    word, _, number = text.partition(" ")
    status = STATUSES.get(word.lower())
    if status is None:
        fault = f"“{shorten(word)}” is not a status" if word else "it is empty"
        return Malformed(f"{fault}; {_EXAMPLES}", line)
    if not number:
        return Expectation(status, line=line)
    if status != "optimal":
        return Malformed(f"nothing may follow “{status}”", line)
    objective = parse_number(number)
    if objective is None:
        advice = "write one such as 82, 131/14 or 9.357143, and nothing after it"
        return Malformed(f"“{shorten(number)}” is not a number; {advice}", line)
    return Expectation(status, objective, line)


def judge(result: Result, stated: Sequence[Stated], tolerance: float | None = None) -> Verdict:
    """Every expectation must be met. A model that has none must be optimal."""
    expectations = []
    for one in stated:
        if isinstance(one, Malformed):
            reason = f"malformed expectation: {one.reason}"
            return Verdict(exit_codes.FAILED, reason, one.line, one.table)
        expectations.append(one)
    code = exit_codes.OF_STATUS[result.status]
    if result.status == "limit":  # which neither meets an expectation nor refutes it
        return Verdict(code, f"stopped at a limit (pivots so far: {result.iterations:,})")
    if not expectations:
        reason = f"the model is {result.status}, and no expectation says that it should be"
        return Verdict(code, reason if code else "")
    for expected in expectations:
        if reason := _difference(expected, result, TOLERANCE if tolerance is None else tolerance):
            return Verdict(exit_codes.FAILED, reason, expected.line, expected.table)
    first = expectations[0]
    return Verdict(exit_codes.SUCCESS, f"expected {first}", first.line, first.table)


def _difference(expected: Expectation, result: Result, tolerance: float) -> str:
    """How the result misses the expectation; empty if it meets it."""
    wanted, got, hint = expected.objective, result.objective, ""
    if result.status == expected.status:
        if wanted is None or got is None or Fraction(wanted) == got:
            return ""
        distance = abs(Fraction(got) - Fraction(wanted))
        close = distance <= Fraction(repr(tolerance)) * max(ONE, abs(Fraction(wanted)))
        if isinstance(wanted, Fraction) and isinstance(got, Fraction):
            if close:
                hint = f"; both are exact, and they differ by {to_decimal(distance, 2)[0]:g}"
        elif close:
            return ""
        elif isinstance(wanted, Decimal) and 2 * distance <= _last_place(wanted):
            hint = "; write more digits, or raise --tolerance"
    outcome = result.status if got is None else f"{result.status} {brief(got)}"
    return f"expected {expected}, got {outcome}{hint}"


def _last_place(number: Decimal) -> Fraction:
    """One unit of the last digit: 1/100 for 9.36."""
    return Fraction(10) ** int(number.as_tuple().exponent)
