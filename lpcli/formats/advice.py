"""A syntax error in a tool's format, in the user's words: the first row of ADVICE that fits."""

import re
from typing import NamedTuple

from lark.exceptions import UnexpectedInput, UnexpectedToken

from lpcli.errors import InputError
from lpcli.formats.draft import (
    LOST_CHARACTER,
    NO_BOUND,
    NO_RELATION,
    NO_SEMICOLON,
    NOT_LINEAR,
    SEMI_CONTINUOUS,
    SOS,
    unsupported,
)
from lpcli.formats.text import SourceText
from lpcli.model import Format


class Advice(NamedTuple):
    """In the pattern, ▸ is where the parser stopped, and the group `at` is where the caret goes."""

    pattern: str
    message: str  # may name the pattern's groups
    formats: tuple[Format, ...] = ("cplex", "lpsolve", "lindo")


def _no(feature: str) -> str:
    return unsupported(feature, 1).message


CPLEX: tuple[Format, ...] = ("cplex",)
LPSOLVE: tuple[Format, ...] = ("lpsolve",)
LINDO: tuple[Format, ...] = ("lindo",)
_NAME = r"[^\W\d][^\s▸<>=+*;:-]{0,39}+"
_DIRECTION = r"m(?:ax|in)(?:imi[sz]e|imum)?\b"
_LINE = r"(?<![^\n])[ \t]*+"
_HEADER = r"subject to|such that|bounds|generals|binaries|integers"

ADVICE = (
    Advice(r"\A\s*+▸", "a CPLEX LP file starts with Minimize or Maximize", CPLEX),
    Advice(r"\A\s*+(?:title.*\s*+)?▸", "a LINDO model starts with MAX or MIN", LINDO),
    # What we do not solve.
    Advice(rf"{_LINE}(?P<at>)semi[\w -]*+\s*+▸", _no(SEMI_CONTINUOUS), CPLEX),
    Advice(rf"{_LINE}(?P<at>)sos[12]?\s*+▸", _no(SOS), CPLEX),
    Advice(rf"{_LINE}(?P<at>)gen\w* ?cons\w*+\s*+▸", _no("general constraints"), CPLEX),
    Advice(rf"{_LINE}(?P<at>)pwl\w*+\s*+▸", _no("piecewise-linear terms"), CPLEX),
    Advice(r"(?P<at>)▸?s[12]▸? *+:▸?:", _no(SOS), CPLEX),
    Advice(r"(?P<at>)multi-objectives", _no("several objectives"), CPLEX),
    Advice(r"▸\[[^\]]*[\^*]", _no("quadratic terms"), CPLEX),
    Advice(r"(?P<at>)-▸>", _no("indicator constraints"), CPLEX),
    Advice(r"(?P<at>)\bsos[12]?\s[^;]*▸", _no(SOS), LPSOLVE),
    Advice(r"(?P<at>)\b(?:sec|sin)\s[^;]*▸", _no(SEMI_CONTINUOUS), LPSOLVE),
    Advice(r"▸qcp\b", _no("quadratic terms"), LINDO),
    Advice(r"▸(?:\^|\*\*|[²³])|\*▸\*", f"a power is {NOT_LINEAR}"),
    Advice(rf"{_NAME}\s*+▸\*\s*+[^\W\d]", f"a product of variables is {NOT_LINEAR}"),
    Advice(r"▸(?:≠|!=)|(?P<at>)<▸>", "'not equal' cannot be part of a linear program"),
    # Numbers and signs that the format does not have.
    Advice(
        r"(?<![\w.])(?P<at>)(?P<whole>[1-9]\d{0,2})▸,(?P<part>\d{3})(?!\d)",
        "the comma in {whole},{part} could be a decimal comma or a thousands separator; "
        "leave it out, or use a decimal point",
    ),
    Advice(
        r"(?<![\w.])(?P<at>)(?P<whole>\d{1,30})▸,(?P<part>\d{1,30})",
        "{whole},{part} has a decimal comma; write {whole}.{part}",
    ),
    Advice(
        r"\b(?P<at>)(?P<word>nan|inf|infinity)[ \t]++▸[^\W\d]",
        "'{word}' is not a finite number, so it cannot be a coefficient",
    ),
    Advice(r"▸\*\s*+[\d.]", "in this format, write the coefficient before its variable, as in 3 x"),
    Advice(
        r"▸(?P<mark>[()/*])", "this format has no '{mark}' here; work it out to terms like 0.5 x"
    ),
    Advice("▸\ufffd", LOST_CHARACTER),
    # The layout.
    Advice(
        rf"{_LINE}(?P<at>){_DIRECTION}\s*+▸(?<!\A)(?=[^;]*[^\s;])|\S\s++▸{_DIRECTION}",
        "a model has only one objective; remove one, or make it a comment",
    ),
    Advice(
        r"(?<![\w.])end\s(?s:.*)▸",
        "only FREE, GIN, INT, SLB, SUB and TITLE may follow END, each with one variable (and a "
        "number, for SLB and SUB); move constraints above END",
        LINDO,
    ),
    Advice(
        r"[<>=](?P<at>)\s*+▸[\s+-]*+[^\W\d]",
        "in LINDO, only a number may follow a relation; move the variables to the left",
        LINDO,
    ),
    Advice(
        r"(?P<at>)(?P<mark>[<>=]++|[+*-])\s*+▸(?![\w.(])",
        "a number or a variable is missing after '{mark}'",
    ),
    Advice(r"▸(?P<mark>[^\w\s<>=+.;-])", "'{mark}' cannot stand here; remove it"),
)

_REACH = 300  # characters on each side of the fault that a pattern sees


def syntax_error(text: SourceText, format: Format, error: UnexpectedInput) -> InputError:
    code, stop = text.code, _stop(text.code, error)
    if format == "lpsolve" and (place := missing_semicolon(code, stop)):
        return text.error(NO_SEMICOLON, place)
    start = max(0, len(code[:stop].rstrip()) - _REACH)
    view = f"{'…' * bool(start)}{code[start:stop].replace('▸', '?')}▸{code[stop : stop + _REACH]}"
    start -= bool(start)
    for pattern, message, formats in ADVICE:
        found = re.finditer(pattern, view, re.IGNORECASE) if format in formats else ()
        for match in found:
            if match.start() <= stop - start + 1:
                at = match.start("at") if "at" in match.re.groupindex else -1
                place = stop if at < 0 else min(start + at, stop)
                return text.error(message.format(**match.groupdict()), place)
    expected = set(getattr(error, "expected", None) or getattr(error, "allowed", None) or ())
    message, place = _from_the_context(code, format, stop, expected)
    return text.error(message, place)


def _stop(code: str, error: UnexpectedInput) -> int:
    """Where the text that the parser could not take begins."""
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        return len(code.rstrip())
    start = error.pos_in_stream or 0
    return len(code) - len(code[start:].lstrip())


def _from_the_context(code: str, format: Format, stop: int, expected: set[str]) -> tuple[str, int]:
    end = len(code[:stop].rstrip())
    before = re.split(r"[\s+-]", code[max(0, end - 40) : end])[-1]
    ahead = re.split(r"(?<=\S)[\s+-]", code[stop : stop + 40].strip())[0]
    ends_line = "\n" in code[end:stop] or not ahead
    section = _section(code, stop) if format == "cplex" else ""
    if section.startswith("bound"):
        line_start = code.rfind("\n", 0, end if ends_line and "RELATION" in expected else stop)
        return NO_BOUND, len(code) - len(code[line_start:].lstrip())
    if section.startswith(("gen", "int", "bin")):
        return f"'{ahead}' is no name; this section lists variables, with spaces between", stop
    if format != "lpsolve" and not re.search(
        r"(?i)\b(?:s\.?t|subj\w*\s*to|such\s*that)\b", code[:stop]
    ):
        if ends_line or ahead[0] in "<>=":
            return "'Subject To' is missing, or misspelt, between the objective and the rows", stop
    elif (ends_line or ahead == ";") and "RELATION" in expected:
        return NO_RELATION, end
    if not ahead:
        return "the model ends too soon; complete this line", stop
    if ahead[0] in "<>=":
        return "a relation cannot stand here; the objective has none, and a row at most two", stop
    if not ends_line and before[-1:].isalnum() and ahead[0].isalnum():
        advice = "" if ahead[0].isdigit() else f" (for one name, write {before}_{ahead})"
        return f"a sign or a relation is missing between '{before}' and '{ahead}'{advice}", stop
    return f"'{ahead}' cannot stand here; check this line and the one above", stop


def _section(code: str, stop: int) -> str:
    headers = re.findall(
        r"(?im)^[ \t]*+(bounds?|gen\w*+|int\w*+|bin\w*+|lazy.*|subj.*)[ \t]*+$", code[:stop]
    )
    return str(headers[-1]).lower() if headers else ""


def missing_semicolon(code: str, stop: int) -> int | None:
    """The end of a line before `stop` at which its statement was complete."""
    start = code.rfind(";", 0, stop) + 1
    is_complete = start == 0  # an objective needs no relation
    lines = re.compile(r"\S(?:.*\S)?").finditer(code, start)
    line = next(lines, None)
    while line and line.end() <= stop:
        this, end, line = line[0], line.end(), next(lines, None)
        following = line[0] if line else ""
        is_complete |= bool(re.search(r"[<>=]|^(?i:int|bin|free)\w* ", this))
        runs_on = this[-1] in "+-*<>=:," or re.match(r"[<>=*;]|[+-][^<>=]*+$", following)
        if is_complete and not runs_on:
            return end
    return None
