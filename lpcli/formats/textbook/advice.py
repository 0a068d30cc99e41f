"""A syntax error in a typed model, in the user's words."""

import re

from lark.exceptions import UnexpectedInput, UnexpectedToken

from lpcli.core.wording import shorten
from lpcli.errors import InputError
from lpcli.formats.draft import LOST_CHARACTER, NO_RELATION, NOT_LINEAR
from lpcli.formats.textbook.passage import Passage
from lpcli.formats.textbook.words import keyword

NO_DIRECTION = "a model starts with its direction and objective, such as: max 3x + 2y"
ONE_OBJECTIVE = (
    "this is a second objective, and a model has only one objective; "
    "keep one model in each file, or make this a comment"
)
_WRITE_OUT = "write out every term: ... only stands in a list, as in x1, ..., x8 >= 0"
_NOT_EQUAL = "'not equal' cannot be part of a linear program; use <=, >= or ="

# What stands at the fault, as a pattern, and what to say of it.
_FAULTS = {
    r"\^|\*\*|(?<=\*)\*": f"a power is {NOT_LINEAR}",
    r"\|": f"an absolute value is {NOT_LINEAR}",
    r"≠|!=|(?<=<)>": _NOT_EQUAL,
    r"%": "write a percentage as a decimal, such as 0.25",
    r"[$€£]": "leave out the currency sign",
    r"[∑Σ]": "write out every term of the sum",
    r"\.\.|…": _WRITE_OUT,
    r":": "a colon belongs after a row's name, at the start of the row",
    r"\ufffd": LOST_CHARACTER,
}


def syntax_error(passage: Passage, error: UnexpectedInput) -> InputError:
    code = passage.code
    is_at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
    at = len(code.rstrip()) if is_at_end else error.pos_in_stream or 0
    before = code[:at].rstrip()
    ahead = code[at:].lstrip(" \t")[:40]
    if second := _second_objective(passage, at):
        return second
    for pattern, message in _FAULTS.items():
        if re.compile(pattern).match(code, at):
            return passage.error(message, at)
    operator = re.search(r"(?:[<>=]+|[-+*/(])\Z", before[-3:])
    if operator and re.match(r"[-+*/<>=,;)\]\n\w]|\Z", ahead):  # else what follows is the fault
        message = f"a number or a variable is missing after '{operator[0]}'"
        return passage.error(message, len(before) - len(operator[0]))
    line = before[before.rfind("\n") + 1 :]
    if line.count("(") > line.count(")") and re.match(r"[<>=,;\n]|\Z", ahead):
        return passage.error("a parenthesis is still open here; close it with )", at)
    return passage.error(_message(line, ahead), at)


def _message(line: str, ahead: str) -> str:
    last = re.split(r"[\s+<>=-]", line[-40:])[-1]
    word = re.match(r"[\w.']*+", ahead)
    if not ahead.strip():
        return "the model ends too soon; an expression such as 3 x + 2 y must follow here"
    if ahead[0] in ")]":
        return "this parenthesis closes nothing; remove it, or open one before it"
    if ahead[0] in "<>=":
        return (
            "a relation cannot stand here; the objective has none, and each constraint "
            "goes on a line of its own"
        )
    if word and word[0] and last[-1:].isalpha() and word[0][0].isalpha():
        return _two_names_advice(last.lstrip("0123456789."), word[0])
    if word and word[0] and re.search(r"[\w)]\Z", last):
        return (
            f"a sign (+, -) or a relation (<=, >=, =) is missing between '{last}' and "
            f"'{word[0]}'; a name or a number cannot hold a space"
        )
    if (word and word[0]) or ahead[0] in "+-*/,;([":
        return f"'{ahead.split()[0]}' cannot stand here; check this line and the one above"
    shown = ahead[0] if ahead[0].isprintable() else f"U+{ord(ahead[0]):04X}"
    return f"'{shown}' has no meaning here; remove it, or make this text a comment"


def _second_objective(passage: Passage, offset: int) -> InputError | None:
    """The error, if the offset's line starts with a direction and is not the first to do so."""
    code, direction = passage.code, keyword("MAXIMISE", "MINIMISE")
    line_start = code.rfind("\n", 0, offset) + 1
    start = line_start + len(code[line_start:offset]) - len(code[line_start:offset].lstrip())
    if direction.match(code, start) and direction.search(code, 0, line_start):
        return passage.error(ONE_OBJECTIVE, start)
    return None


def two_names(passage: Passage, start: int) -> InputError:
    """Where two names stand side by side, at or after an offset."""
    pair = re.compile(r"(?<![^\s,\d])([^\s,]++)\s++([^\s,<>=+-]++)").search(passage.code, start)
    if not pair:
        return passage.error(f"a product of variables is {NOT_LINEAR}", start)
    if pair[1].lower() in ("nan", "inf", "infinity"):
        message = f"'{pair[1]}' is not a finite number, so it cannot be a coefficient"
        return passage.error(message, pair.start())
    advice = _two_names_advice(shorten(pair[1]), shorten(pair[2]))
    return _second_objective(passage, start) or passage.error(advice, pair.start(2))


def misspelt_header(words: str) -> str:
    """A hint to end a message with, if the words are nearly a header."""
    from difflib import get_close_matches

    words = words.lower()
    close = get_close_matches(words.strip(": ")[:40], ["subject to", "such that"], 1, 0.8)
    return f"; did you mean '{close[0]}'?" if close and close[0] not in words else ""


def _two_names_advice(first: str, second: str) -> str:
    if hint := misspelt_header(f"{first} {second}"):
        return f"'{first} {second}' is not understood{hint}"
    if len(first.rstrip("0123456789_")) == 1 or len(second.rstrip("0123456789_")) == 1:
        return (
            f"'{first} {second}' is two names in a row; terms need + or - between them, "
            "a product is not linear, and other words belong in a comment (#)"
        )
    return (
        f"'{first} {second}' is two names in a row; if they are one name, write {first}_{second}; "
        "terms need + or - between them, and other words belong in a comment (#)"
    )


def lone_expression(passage: Passage, start: int) -> InputError:
    return _second_objective(passage, start) or passage.error(NO_RELATION, start)


def comma_advice(number: str) -> str:
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", number):
        return (
            f"the comma in {number} could be a decimal comma or a thousands separator; "
            f"write {number.replace(',', '')}, or use a decimal point"
        )
    if number.count(",") > 1:
        return f"{shorten(number)} is no number; a decimal has one point, and no comma"
    point = number.replace(".", "").replace(",", ".")
    return f"{shorten(number)} has a decimal comma; write {shorten(point)}"
