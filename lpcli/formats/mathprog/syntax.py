"""From text to statements, and the places that errors and warnings point at."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple, Protocol

from lark import Token, UnexpectedInput

from lpcli.core.wording import shorten
from lpcli.errors import InputError
from lpcli.formats.grammar import parser
from lpcli.model import Note


class Syntax(Protocol):
    """A node of Lark's tree. Its children are nodes, tokens, and None for what was left out."""

    @property
    def data(self) -> str: ...
    @property
    def children(self) -> list[Any]: ...
    def find_data(self, data: str) -> Iterator["Syntax"]: ...


# What evaluating a model can raise through the model's own fault.
FAULTS = (InputError, ArithmeticError, RecursionError)

_DATA_MODE = "data;\n"
_STRING_OR_COMMENT = r"""'[^'\n]*+'|"[^"\n]*+"|(#.*|/\*(?s:.*?)(?:\*/|\Z))"""
_PROCEDURAL = (
    r"(let|fix|unfix|drop|restore|repeat|if|while|break|continue|problem|objective|read|update"
    r"|delete|purge|redeclare|environ|cd|call|load|function|suffix|solution|reset\s++\w++"
    r"|solve(?=\s++\w++\s*+;))\b"
)
_NOT_READ = (
    (r"<<", "piecewise-linear terms (<< >>)"),
    (r"==>|<==", "logical constraints (==>)"),
    (r"complements\b", "complementarity constraints"),
    (r"(?:coeff|cover|obj)\b(?!\s*+:)", "columnwise coefficients (coeff, obj)"),
    (r"(?<=ordered )by\b|reversed\b", "sets that are ordered by another set"),
)


class ModelText(NamedTuple):
    """A file's text. `name` is None for the model's own file."""

    content: str
    name: str | None = None
    named_at: int | None = None  # the line of the model's own file that leads here
    is_data: bool = False


class TextPlace(NamedTuple):
    text: ModelText
    line: int
    column: int = 1

    def of(self, node: Syntax | Token) -> "TextPlace":
        """The place of a part of this statement."""
        if (token := _first_token(node)) is None:
            return self
        return TextPlace(self.text, (token.line or 1) - self.text.is_data, token.column or 1)

    @property
    def own_line(self) -> int | None:
        """The line in the model's own file."""
        return self.line if self.text.name is None else self.text.named_at

    def error(self, message: str) -> InputError:
        shown = self.text.content.split("\n", self.line)[self.line - 1 :][:1]
        return InputError(message, self.line, self.column, self.text.name, "".join(shown))

    def blame(self, fault: Exception, member: str = "") -> InputError:
        """The fault as an error at this place, unless it has a place already."""
        if isinstance(fault, InputError):
            if fault.line:
                return fault
            message = fault.message
        elif isinstance(fault, RecursionError):
            message = "this is nested too deeply"
        elif isinstance(fault, ZeroDivisionError):
            message = "division by zero"
        else:
            message = "a number is out of range: the limit is that of a double, 1e308"
        return self.error(f"{message} (in {member})" if member else message)

    def note(self, text: str) -> Note:
        where = "" if self.text.name is None else f"{self.text.name}:{self.line}: "
        return Note(where + text, self.own_line)


class Instruction(NamedTuple):
    """A statement or a data block. `kind` is the grammar's name for it."""

    kind: str
    parts: list[Any]
    place: TextPlace

    @classmethod
    def of(cls, node: Syntax | Token, near: TextPlace) -> "Instruction":
        if isinstance(node, Token):
            return cls(node.type, [node], near.of(node))
        return cls(str(node.data), node.children, near.of(node))


def instructions(text: ModelText) -> list[Instruction]:
    prefix = _DATA_MODE if text.is_data else ""
    try:
        tree = parser("mathprog").parse(prefix + text.content)
    except UnexpectedInput as error:
        at_end = getattr(getattr(error, "token", None), "type", "") == "$END"
        position = None if at_end else (error.pos_in_stream or 0) - len(prefix)
        raise _syntax_error(text, position) from None
    return [Instruction.of(node, TextPlace(text, 1)) for node in tree.children]


def comments(content: str) -> Iterator[Note]:
    line, counted = 1, 0
    for found in re.finditer(_STRING_OR_COMMENT, content):
        if found[1]:
            line, counted = line + content.count("\n", counted, found.start()), found.start()
            yield Note(found[1].removeprefix("#").removeprefix("/*").removesuffix("*/"), line)


def without_comments(content: str) -> str:
    """The text with blanks for its comments, so that positions hold."""
    return re.sub(_STRING_OR_COMMENT, lambda m: re.sub(".", " ", m[0]) if m[1] else m[0], content)


def _first_token(node: Syntax | Token) -> Token | None:
    waiting: list[Any] = [node]
    while waiting:
        if isinstance(item := waiting.pop(), Token):
            return item
        if item is not None:
            waiting += reversed(item.children)
    return None


def _syntax_error(text: ModelText, position: int | None) -> InputError:
    """`position` is None at the end of the text."""
    code = without_comments(text.content)
    if position is None:
        position = len(code.rstrip())
    if text.content.startswith("/*", position):
        message = "this comment is never closed with */"
    else:
        message, position = _diagnosis(code, position, text.is_data)
    line_start = code.rfind("\n", 0, position) + 1
    return TextPlace(text, code.count("\n", 0, position) + 1, position - line_start + 1).error(
        message
    )


def _diagnosis(code: str, position: int, is_data: bool) -> tuple[str, int]:
    """What is wrong where the parser stopped, and the position to show."""
    end_of_previous = len(code[:position].rstrip())
    start = code.rfind(";", 0, position) + 1
    start = len(code) - len(code[start:].lstrip("} \t\n"))
    statement, rest = code[start:position], code[position : position + 200]
    is_data = is_data or bool(re.search(r"(?:^|;)\s*+data\s*+;", code[:start]))

    command = re.compile(_PROCEDURAL).match(code, start)
    if not command and re.match(r"for\b", statement):
        command = re.compile(rf"{_PROCEDURAL}|(solve)\b").match(code, position)
    if command:
        return (
            f"AMPL's '{command[0]}' is not supported: lpsolve reads one model with its data, and "
            "runs no script; state the model as it is to be solved"
        ), command.start()
    if network := re.match(r"(node|arc)\s++\w", code[start : start + 200]):
        return f"AMPL's '{network[1]}' is not supported; write var and subject to", start
    for pattern, feature in _NOT_READ:
        if re.compile(pattern).match(code, position):
            return f"{feature} are not supported", position
    if not rest.strip():
        return "the file ends within a statement; is a semicolon missing?", end_of_previous
    if rest[0] in "'\"" and rest[0] not in rest[1:].partition("\n")[0]:
        return "this string is not closed on its line", position
    found = re.match(r"s\.t\.|\w++|[<>=!:]++|\S", rest.lstrip())
    word = shorten(found[0] if found else rest)
    starts_a_line = "\n" in code[end_of_previous:position]
    starts_a_statement = r"(?:set|param|var|m..imize|subj\w*+|solve|display|data|end)\b|s\.t\."
    if statement.strip() and starts_a_line and re.match(starts_a_statement, rest):
        return "a semicolon is missing here", end_of_previous
    return f"'{word}' is not expected here{_hint(statement, word, rest, is_data)}", position


def _hint(statement: str, word: str, rest: str, is_data: bool) -> str:
    if is_data:
        return "; data are plain numbers and symbols, and a symbol with other signs needs quotes"
    if re.match(r"(?:set|param)\b.*:", statement + word, re.DOTALL):
        return "; if these are data, they go after 'data;' or in a file given with --data"
    if word in ("or", "||", "and", "&&"):
        return "; logical constraints are not supported"
    if re.match(r"m..imize\b|s\.t\.|subj", statement) and ":" not in statement:
        return "; an objective or a constraint starts with a name and a colon"
    if word in ("then", "else"):
        return "; 'if' chooses between values, and a row's condition goes in its indexing"
    if word in ("=<", "=>", "≤", "≥"):
        return "; write <= or >="
    if word == "/" and rest.startswith("//"):
        return "; a comment starts with #"
    if re.fullmatch(r"(?:var|param|set)\s++\w++\s*+,\s*+", statement):
        return "; each name needs a declaration of its own"
    if word[0].isalpha() and re.search(r"(?<!\w)[\d.]++ *+\Z", statement[-50:]):
        return "; a product needs a *, as in 3 * x"
    if re.fullmatch(r"\w++\s*+", statement):
        return f"; no statement starts with '{shorten(statement.strip())}'"
    return ""
