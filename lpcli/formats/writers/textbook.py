"""The writer of the textbook format: the model as it would stand on the board."""

import re
from fractions import Fraction

from lpcli.core.names import name_key
from lpcli.formats.draft import unique
from lpcli.formats.textbook.names import in_reading_order
from lpcli.formats.textbook.words import KIND_WORDS, MATH_LETTER, keyword
from lpcli.formats.writers.digits import NumberWriter
from lpcli.formats.writers.names import NameRule, ascii_name, with_safe_names
from lpcli.formats.writers.sums import WIDTH, comma_separated, wrapped
from lpcli.model import ZERO, Model, Note, Row, Terms, Variable

_INDENT = "  "
_VARIABLE = re.compile(r"[^\W\d][\w']*(?:\[[\w,]+\]|(?<=_)\{[\w,]+\}|\([0-9][0-9,]*\)){0,4}")
_LABEL = re.compile(r"\w(?:[\w.'\[\]()]|(?<=\w)[-, ](?=\w))*")
_OPENERS = ("HEADER", "LINK", "MAXIMISE", "MINIMISE")
_KEYWORDS = (*_OPENERS, "END", "BOUNDS", "EVERY", *KIND_WORDS)
_SIGNS = {(ZERO, None): " >= 0", (None, ZERO): " <= 0", (None, None): " free"}


def _holds_variable(name: str) -> bool:
    is_plain = name.isascii() or all(c.isalpha() or c.isascii() or c in "₀₁₂₃₄₅₆₇₈₉" for c in name)
    is_name = _VARIABLE.fullmatch(name) and is_plain and "ⁿ" not in name
    word = name.partition("'")[0]
    is_reserved = word.lower() in ("inf", "infinity", "nan") or keyword(*_KEYWORDS).fullmatch(word)
    return bool(is_name) and not is_reserved and not re.search(MATH_LETTER, name)


def _holds_label(name: str) -> bool:
    is_heading = "negativ" in name.lower() or keyword("HEADER", "LINK").match(f"{name}: x")
    is_label = _LABEL.fullmatch(name) and len(name) < 300
    return bool(is_label) and not is_heading and not re.search(MATH_LETTER, name)


_VARIABLES = NameRule(_holds_variable, ascii_name, name_key)
_ROWS = NameRule(_holds_label, ascii_name)


def write(model: Model, warnings: list[Note]) -> str:
    title = model.objective_name
    model = with_safe_names(model, _VARIABLES, _ROWS, warnings)
    writer = _TextbookWriter(model)
    lines = [f"# {model.name}"] if model.name else []
    lines.append(writer.objective(title))
    if model.rows:
        lines += ["subject to", *writer.rows()]
    lines += writer.signs()
    warnings += writer.digits.warnings()
    return "\n".join([*lines, ""])


class _TextbookWriter:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.names = [variable.name for variable in model.variables]
        self.digits = NumberWriter(fractions=True)

    def objective(self, title: str) -> str:
        model = self.model
        if not (title.isascii() and title.isidentifier() and _holds_variable(title)):
            title = "z"
        if title in self.names:
            title = unique("obj", set(self.names))
        terms = list(self._terms(self._objective_in_order()).values())
        if model.constant:
            terms.append(("-" if model.constant < 0 else "+", self.digits(abs(model.constant))))
        return wrapped([f"{model.sense} {title} = {_first(terms)}", *_rest(terms)], "", _INDENT * 3)

    def _objective_in_order(self) -> Terms:
        """The objective, with zeros where the reader would else miss or misplace a variable."""
        model = self.model
        seen = dict.fromkeys(self.names[column] for column in sorted(model.objective))
        for row in model.rows:
            if list(row.terms.values()) != [1]:  # a bare variable could pass for a family's name
                seen.update(dict.fromkeys(self.names[column] for column in sorted(row.terms)))
        if in_reading_order(seen) == self.names:
            return model.objective
        return {column: model.objective.get(column, ZERO) for column in range(len(self.names))}

    def _terms(self, terms: Terms) -> dict[int, tuple[str, str]]:
        """The sign and the text of each term. An empty sum is zero times the first variable."""
        pieces = {}
        for column, value in sorted(terms.items()) or [(0, ZERO)] * bool(self.names):
            name, size = self.names[column], self.digits(value).lstrip("-")
            # 3x1 is how it is written, but 2e1 would be twenty, and 1/2x reads badly.
            is_short = name[0] not in "eE_" and not name[1:2].isalpha()
            gap = "" if is_short and size.replace(".", "").isdecimal() else " "
            gap = gap and "*" if size == "0" else gap  # `<= 0 ab <= 4` would be two rows
            pieces[column] = "-" if value < 0 else "+", name if size == "1" else size + gap + name
        return pieces

    def rows(self) -> list[str]:
        rows = self.model.rows
        heads = [self._head(row, position) for position, row in enumerate(rows, start=1)]
        tails = [self._tail(row) for row in rows]
        bodies = [self._terms(row.terms) for row in rows]
        if len(self.names) < WIDTH // 4 and self.names:
            lines = _aligned(heads, bodies, tails, len(self.names))
            if max(map(len, lines)) <= WIDTH + 20:
                return lines
        lines = []
        for (label, low), body, tail in zip(heads, bodies, tails, strict=True):
            terms = list(body.values())
            pieces = [" ".join(filter(None, (label, low, _first(terms)))), *_rest(terms)]
            pieces[-1] += f" {tail}"
            lines.append(wrapped(pieces, _INDENT, _INDENT * 3))
        return lines

    def _head(self, row: Row, position: int) -> tuple[str, str]:
        """The label, and the lower limit of a range."""
        limits = {row.lower, row.upper}
        like_a_sign = list(row.terms.values()) == [1] and (ZERO in limits or limits == {None})
        is_needed = row.name != f"R{position}" or like_a_sign or not self.names
        low = f"{self.digits(row.lower or ZERO)} <=" if row.relation == "range" else ""
        return f"{row.name}:" if is_needed else "", low

    def _tail(self, row: Row) -> str:
        if row.upper is None:
            return f">= {self._limit(row.lower)}"
        return f"{'=' if row.relation == '=' else '<='} {self.digits(row.upper)}"

    def _limit(self, lower: Fraction | None) -> str:
        return "-inf" if lower is None else self.digits(lower)

    def signs(self) -> list[str]:
        groups: dict[str, list[str]] = {
            sign: [] for sign in (*_SIGNS.values(), " integer", " binary")
        }
        bounded = []
        for variable in self.model.variables:
            if variable.is_binary:
                groups[" binary"].append(variable.name)
                continue
            if variable[1:3] in _SIGNS:
                groups[_SIGNS[variable[1:3]]].append(variable.name)
            else:
                bounded.append(variable)
            if variable.integer:
                groups[" integer"].append(variable.name)
        lines = [
            wrapped(comma_separated(names, sign), _INDENT, _INDENT * 3)
            for sign, names in groups.items()
            if names
        ]
        return [*lines, "bounds", *map(self._bound, bounded)] if bounded else lines

    def _bound(self, variable: Variable) -> str:
        name, lower, upper, _ = variable
        if upper is None:
            return f"{_INDENT}{name} >= {self._limit(lower)}"
        if lower == upper:
            return f"{_INDENT}{name} = {self.digits(upper)}"
        return f"{_INDENT}{self._limit(lower)} <= {name} <= {self.digits(upper)}"


def _first(terms: list[tuple[str, str]]) -> str:
    """The first term, and the next one's sign: a line that runs on must end in an operator."""
    if not terms:
        return "0"
    sign, text = terms[0]
    return sign.strip("+") + text + (f" {terms[1][0]}" if len(terms) > 1 else "")


def _rest(terms: list[tuple[str, str]]) -> list[str]:
    signs = [f" {sign}" for sign, _ in terms[2:]]
    return [text + sign for (_, text), sign in zip(terms[1:], [*signs, ""], strict=False)]


def _aligned(
    heads: list[tuple[str, str]],
    bodies: list[dict[int, tuple[str, str]]],
    tails: list[str],
    count: int,
) -> list[str]:
    """The rows as a table, with a column for each variable and one for the sign before it."""
    table = []
    for (label, low), body, tail in zip(heads, bodies, tails, strict=True):
        cells = [label, low]
        for column in range(count):
            sign, text = body.get(column, ("", ""))
            cells += ["", sign.strip("+") + text] if column == min(body) else [sign, text]
        table.append([*cells, *tail.split()])
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return [
        _INDENT
        + " ".join(
            cell.rjust(width) if index else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(cells, widths, strict=True))
            if width
        )
        for cells in table
    ]
