"""A model in matrices: `max cx, Ax <= b` or a call of linprog, with data as in MATLAB or NumPy."""

import re
from typing import NamedTuple

from lpcli.formats.textbook.passage import Edit, Passage
from lpcli.formats.unwrap.matrices import (
    BRACKETS,
    ENTRY,
    LITERAL,
    TRANSPOSE,
    Matrix,
    changed,
    matrix_in,
)
from lpcli.model import Note

_MARK = r"\[[-\d.,/ ]++;\s*+[-\d]|\[\s*+\[|=\s*+(?:[\w.]++\(\s*+)?-?\[\s*+-?[\d.]++[\s,;]|linprog"
_NAME = r"[^\W\d]\w*+"
_DEFINITION = (
    rf"(?<![\w.])({_NAME}){TRANSPOSE}? *+= *+(-?) *+({LITERAL})({TRANSPOSE})?"
    r"(?=[ \t]*+(?:[;,.\n]|and\b|\Z))[;,.]?"
)
_CALL = rf"(?m)^.*?(int)?linprog *+({BRACKETS});?"
# What stands before and after a whole statement.
_OPENING = r"(?<![\w.)\]+*/^-])(?<![+*/-] )"
_CLOSING = r"(?= *+(?:[,;.}\n(:|]|and\b|s\.t|st\b|su|where|with|\Z))"
_SIDE = rf"(-? *+(?:{BRACKETS}|{_NAME}|[\d.]++){TRANSPOSE}?)"
_MATLAB = ("c", "A_ub", "b_ub", "A_eq", "b_eq", "lb", "ub")
_SCIPY = ("c", "A_ub", "b_ub", "A_eq", "b_eq", "bounds")


class NamedMatrix(NamedTuple):
    rows: Matrix
    origin: int  # in the user's text


def unwrap(passage: Passage) -> None:
    if not re.search(_MARK, passage.code):
        return
    for comment in re.finditer(r"(?<!\d)%(.*)", passage.code):
        passage.comments.append(Note(comment[1].strip(), passage.line_at(comment.start())))
    passage.drop(r"((?<!\d)%.*)|^((?:import|from) [\w., ]++$)")
    arrays = _Arrays(passage)
    if call := re.search(_CALL, passage.code):
        _write_out_call(arrays, call)
    else:
        _write_out_statements(arrays)
    arrays.finish()


class _Arrays:
    """The matrices that a text defines, and the typed rows that they make."""

    def __init__(self, passage: Passage) -> None:
        self.passage = passage
        self.named: dict[str, NamedMatrix] = {}
        self.unused: list[str] = []
        self.vector, self.variables = "x", list[str]()
        self.bounds: list[str] = []
        edits: list[Edit] = []
        for found in re.finditer(_DEFINITION, passage.code):
            if (rows := matrix_in(found[3])) is not None and not self._is_equation(found, rows):
                self._define(found[1], changed(rows, found[2], bool(found[4])), found.start())
                edits.append((*found.span(), " "))
        passage.edit(edits)

    def _is_equation(self, found: re.Match[str], rows: Matrix) -> bool:
        """`Ax = [1; 2]` defines nothing, and nor does `bounds=[...]` in a call."""
        before = found.string[max(found.start() - 200, 0) : found.start()]
        is_product = re.fullmatch(r"[A-Z]\w*x|x", found[1]) and rows and not _are_names(rows)
        return bool(is_product) or "linprog" in before.rpartition(";")[2]

    def _define(self, name: str, rows: Matrix, offset: int) -> None:
        if name in self.named:
            raise self.passage.error(f"{name} is given twice; keep one model in each file", offset)
        self.named[name] = NamedMatrix(rows, self.passage.origin(offset))
        self.unused += [name] if rows else []
        if _are_names(rows):
            self.vector, self.variables = name, self.flat(name, offset)

    def value(self, text: str, offset: int) -> Matrix:
        """Of a name or a literal, with its sign and its transposition."""
        parts = re.fullmatch(rf"(?s)(-?) *+(.*?)({TRANSPOSE})?", text.strip())
        assert parts
        sign, core, transposed = parts.groups()
        self.unused = [name for name in self.unused if name != core]
        rows = self.named[core].rows if core in self.named else matrix_in(core)
        if rows is None and not re.fullmatch(ENTRY, core):
            message = f"{core[:40]} is not given; add its numbers, as in A = [3 2; 1 2]"
            raise self.passage.error(message, offset)
        return changed([[core]] if rows is None else rows, sign, bool(transposed))

    def flat(self, text: str, offset: int, length: int | None = None) -> list[str]:
        """The entries of a vector. A lone number stands for as many as are needed."""
        rows = self.value(text, offset)
        entries = [entry for row in rows for entry in row]
        if length and re.fullmatch(ENTRY, text.strip()):
            return entries * length
        if len(entries) > len(rows) > 1 or length not in (None, len(entries)):
            count = f" of {length} numbers" if length else ""
            raise self.passage.error(f"{text[:40].strip()} must be a vector{count}", offset)
        return entries

    def sum(self, numbers: list[str], offset: int) -> str:
        self.variables = self.variables or [f"{self.vector}{n + 1}" for n in range(len(numbers))]
        if len(numbers) != len(self.variables):
            message = f"a row has {len(numbers)} numbers for {len(self.variables)} variables"
            raise self.passage.error(message, offset)
        return " + ".join(f"{a}*{x}" for a, x in zip(numbers, self.variables, strict=True))

    def rows(self, matrix: str, relation: str, side: str, offset: int) -> str:
        rows = self.value(matrix, offset)
        pairs = zip(rows, self.flat(side, offset, len(rows)), strict=True)
        return "\n".join(f"{self.sum(row, offset)} {relation} {limit}" for row, limit in pairs)

    def bound(self, relation: str, side: str, offset: int) -> None:
        if self.value(side, offset):
            none = "-inf" if ">" in relation else "inf"
            for x, limit in zip(
                self.variables, self.flat(side, offset, len(self.variables)), strict=True
            ):
                self.bounds.append(
                    f"{x} {relation} {limit.replace('np.', '').replace('None', none)}"
                )

    def append(self, lines: list[str]) -> None:
        end = len(self.passage.code)
        self.passage.edit([(end, end, "".join(f"\n{line}" for line in lines))])

    def finish(self) -> None:
        for name in self.unused:
            message = f"{name} is not used; write the model as in: max cx, Ax <= b, x >= 0"
            raise self.passage.error_at(message, self.named[name].origin)
        self.append(["bounds", *self.bounds] if self.bounds else [])


def _are_names(rows: Matrix) -> bool:
    return bool(rows) and not re.fullmatch(ENTRY, rows[0][0].lstrip("-"))


def _write_out_statements(arrays: _Arrays) -> None:
    """`max cx`, `Ax <= b` and `lb <= x <= ub`. Any other statement is a typed one."""
    passage = arrays.passage
    names = "".join(f"{name}|" for name in sorted(arrays.named, key=len, reverse=True)[:50])
    matrix = rf"(-? *+(?:{names}{BRACKETS}|[a-zA-Z])(?:{TRANSPOSE}|T(?= ?[a-z]\b))?)"
    vector = rf"([a-z]|\[ *+[^\W\d][\w,;. ]*+\]{TRANSPOSE}?)"
    product = rf"{matrix} *+[*@]? *+{vector}(?![\w\[])"
    head = r"(?i:\bm(?:ax|in)\w*+)[\s:{]*+(?:\w++(?:\(\w\))? *+= *+)?"
    if not (objective := re.search(head + product + _CLOSING, passage.code)):
        return
    at = objective.start(1)
    if len(objective[2]) > 1:
        arrays.variables = arrays.flat(objective[2], at)
    else:
        arrays.vector = objective[2]
    costs = arrays.flat(re.sub(r"(?<=^[a-z])T$", "", objective[1]), at)
    passage.edit([(at, objective.end(), arrays.sum(costs, at))])

    def rows(found: re.Match[str]) -> str:
        is_listed = len(found[2]) > 1 and arrays.flat(found[2], found.start()) == arrays.variables
        if not is_listed and found[2] != arrays.vector:
            return found[0]
        return " " + arrays.rows(found[1], found[3], found[4], found.start())

    def bounds(found: re.Match[str]) -> str:
        left, left_way, right_way, right = found.groups(default="")
        if not re.search(r"[^\d. -]", left + right):  # x >= 0 is typed already
            return found[0]
        if left:
            arrays.bound(">=" if "<" in left_way else "<=", left, found.start())
        if right:
            arrays.bound(right_way, right, found.start())
        return ""

    passage.replace(rf"{_OPENING}{product} *+([<>]=?|==?) *+{_SIDE}{_CLOSING}", rows)
    limited = rf"(?:{_SIDE} *+([<>]=?) *+)?\b{arrays.vector}\b(?: *+([<>]=?) *+{_SIDE})?"
    passage.replace(_OPENING + limited + _CLOSING, bounds)
    _use_conventional_names(arrays)
    passage.drop(r"(?:^|(?<=\d))([ \t,;.]*+(?:(?:where|with|and)[ \t,;.:]*+)++)$")
    passage.default_sign = "free"
    has_sign = re.search(r"∈|free|negativ|(?<![*\w])[a-z]\w*+ *+>|\d *+<=? *+[a-z]", passage.code)
    if not has_sign and not arrays.bounds:
        x = arrays.vector
        passage.warn(f"no sign is stated for {x}: taken as free; or else add {x} >= 0", at)


def _use_conventional_names(arrays: _Arrays) -> None:
    """Aeq, beq, lb and ub need no statement."""
    end = len(arrays.passage.code)
    for matrix, side in (("Aeq", "beq"), ("A_eq", "b_eq")):
        if matrix in arrays.unused:
            arrays.append([arrays.rows(matrix, "=", side, end)])
    for name, relation in (("lb", ">="), ("ub", "<=")):
        if name in arrays.unused:
            arrays.bound(relation, name, end)


def _write_out_call(arrays: _Arrays, call: re.Match[str]) -> None:
    """linprog minimises. Its variables are free in MATLAB, and non-negative in SciPy."""
    passage, at = arrays.passage, call.start(2)
    is_scipy = re.search(r"A_ub|A_eq|bounds|scipy|np\.|\[\s*+\[", passage.content)
    order = list(_SCIPY if is_scipy else _MATLAB)
    given = _arguments(passage, call, [order[0], "intcon", *order[1:]] if call[1] else order)
    lines = [f"min {arrays.sum(arrays.flat(given.get('c', 'c'), at), at)}"]
    for matrix, relation, side in (("A_ub", "<=", "b_ub"), ("A_eq", "=", "b_eq")):
        if matrix in given or side in given:
            lines.append(
                arrays.rows(given.get(matrix, matrix), relation, given.get(side, side), at)
            )
    if "intcon" in given:
        lines.append(", ".join(f"x{n}" for n in arrays.flat(given["intcon"], at)) + " integer")
    if "bounds" in given:
        pairs = arrays.value(given["bounds"], at)
        if any(len(pair) != 2 for pair in pairs):
            raise passage.error("bounds must be pairs, as in [(0, None), (0, 5)]", at)
        pairs *= len(arrays.variables) if len(pairs) == 1 else 1
        given["lb"], given["ub"] = (f"[{', '.join(p[end] for p in pairs)}]" for end in (0, 1))
    for name, relation in (("lb", ">="), ("ub", "<=")):
        if name in given:
            arrays.bound(relation, given[name], at)
    passage.default_sign = "nonnegative" if is_scipy else "free"
    if not is_scipy and "lb" not in given:
        passage.warn("this is read as MATLAB, where x is free unless lb is given", at)
    passage.edit([(*call.span(), "\n".join(lines))])


def _arguments(passage: Passage, call: re.Match[str], order: list[str]) -> dict[str, str]:
    """The text of each argument that is not empty, by its name."""
    given = {}
    for place, argument in enumerate(re.finditer(rf"(?:{BRACKETS}|[^,\[(])++", call[2][1:-1])):
        name, _, value = (part.strip() for part in argument[0].rpartition("="))
        name = name or (order[place] if place < len(order) else "options")
        if name not in (*order, "method", "options"):
            message = f"linprog's argument {name[:40]} is not read; leave it out"
            raise passage.error(message, call.start(2))
        if value not in ("", "[]", "None"):
            given[name] = value
    return given
