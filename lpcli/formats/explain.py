"""A syntax error, in the user's words."""

import re
from collections.abc import Set

from lpcli.errors import InputError
from lpcli.formats.draft import NOT_LINEAR, PunctuationError
from lpcli.formats.text import Text, Token

_ENDS = {"$END", "_STOP", "NEWLINE", "COMMA", "_END", "_BOUNDS", "_GENERALS", "_BINARIES"}
_WORDS = {"NAME", "TERMS"}
_OPERATORS = {"SIGN", "RELATION", "TIMES", "OVER", "OPEN"}
MISSING_RELATION = "this constraint has no relation; add <=, >= or = and a right-hand side"

_CHARACTERS = {
    "^": f"a power is {NOT_LINEAR}",
    "|": f"an absolute value is {NOT_LINEAR}",
    "≠": "'not equal' cannot be part of a linear program; use <=, >= or =",
    "%": "write a percentage as a decimal, such as 0.25",
    "$": "leave out the currency sign",
    "€": "leave out the currency sign",
    "£": "leave out the currency sign",
    ":": "a colon belongs after a row's name, which is one word at the start of the row",
    "\ufffd": "a character was lost when this file was saved; type it again",
}


def explain(text: Text, previous: Token, token: Token, expected: Set[str]) -> InputError:
    if comma := _decimal_comma(text.code, token.start):
        return text.error(decimal_comma_advice(comma[0]), comma.start(), PunctuationError)
    message, offset = _message(text.code, previous, token, expected)
    return text.error(message, offset)


def decimal_comma_advice(number: str) -> str:
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", number):
        return (
            f"the comma in {number} could be a decimal comma or a thousands separator; "
            f"write {number.replace(',', '')}, or use a decimal point"
        )
    if number.count(",") > 1:
        return f"{number[:40]} is no number; a decimal has one point, and no comma"
    point = number.replace(".", "").replace(",", ".")
    return f"{number[:40]} has a decimal comma; write {point[:40]}"


def _decimal_comma(code: str, offset: int) -> re.Match[str] | None:
    numbers = re.compile(r"(?<![\w.])\d[\d.]*+(?:,\d[\d.]*+)+")
    for number in numbers.finditer(code, max(0, offset - 40), offset + 40):
        if number.start() < offset < number.end():
            return number
    return None


def _message(code: str, previous: Token, token: Token, expected: Set[str]) -> tuple[str, int]:
    shown, before = token.first_word, previous.last_word
    ahead = code[token.start : token.start + 40]
    new_line = "\n" in code[previous.end : token.start]
    if ahead.startswith("**") or (previous.text == "*" and shown == "*"):
        return _CHARACTERS["^"], token.start
    if ahead.startswith("!=") or previous.text + token.text == "<>":
        return _CHARACTERS["≠"], token.start
    if before.lower() in ("nan", "inf", "infinity") and token.type in _WORDS:
        return (
            f"'{before}' is not a finite number, so it cannot be a coefficient",
            previous.end - len(before),
        )
    if token.type == "OTHER":
        return _stray_character(token.text, previous, ahead), token.start
    if token.type == "DIRECTION":
        return "a model has only one objective; remove one, or make it a comment", token.start
    if token.type == "ELLIPSIS":
        return (
            "write out every term: ... only stands in a list, as in x1, ..., x8 >= 0",
            token.start,
        )
    if previous.type in _OPERATORS:
        return f"a number or a variable is missing after '{previous.text}'", previous.start
    if "CLOSE" in expected and (token.type in _ENDS or token.type == "RELATION"):
        return "a parenthesis is still open here; close it with )", token.start
    if token.type == "CLOSE":
        return "this parenthesis closes nothing; remove it, or open one before it", token.start
    if previous.type in ("DIRECTION", "LABEL") and token.type != "RELATION":
        return "an expression such as 3 x + 2 y must follow here", previous.end
    if "RELATION" in expected and (token.type in _ENDS or new_line or token.type == "LABEL"):
        return MISSING_RELATION, previous.end
    if "_SUBJECT_TO" in expected and (new_line or token.type == "$END"):
        return "'Subject To' or a sign is missing after the objective's last term", previous.end
    if token.type == "RELATION":
        return (
            "a relation cannot stand here; the objective has none, and each constraint "
            "goes on a line of its own"
        ), token.start
    if previous.type in _WORDS and token.type in _WORDS and not shown[0].isdigit():
        return (
            f"'{before} {shown}' is two names in a row; a name cannot hold a space (write "
            f"{before}_{shown}), terms need + or - between them, and a product is not linear"
        ), token.start
    if token.type in ("NUMBER", "TERMS") and previous.type in (*_WORDS, "NUMBER", "CLOSE"):
        return (
            f"a sign (+, -) or a relation (<=, >=, =) is missing between '{before}' and "
            f"'{shown}'; a name or a number cannot hold a space"
        ), token.start
    if token.type == "$END":
        return "the model ends too soon; complete this line", token.start
    return f"'{shown}' cannot stand here; check this line and the one above", token.start


def _stray_character(character: str, previous: Token, ahead: str) -> str:
    if character == "*" and previous.type in _WORDS:
        if re.match(r"\*\s*[\d.]", ahead):
            return "in this format, write the coefficient before its variable, as in 3 x"
        return f"a product of variables is {NOT_LINEAR}"
    if character in "()/*":
        return f"this format has no '{character}' here; work it out to terms such as 0.5 x"
    if character in _CHARACTERS:
        return _CHARACTERS[character]
    shown = character if character.isprintable() else f"U+{ord(character):04X}"
    return f"'{shown}' has no meaning here; remove it, or make this text a comment"
