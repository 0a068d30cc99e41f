"""The reader of lp_solve's LP format."""

import math
import re
from itertools import pairwise
from typing import Any

from lark import Token, v_args

from lpcli.core.wording import listed
from lpcli.formats.algebra import Algebra, Comparison, Operand, name_in, span
from lpcli.formats.draft import NO_SEMICOLON, NOT_LINEAR, SEMI_CONTINUOUS, SOS, Draft, unsupported
from lpcli.formats.numbers import Limit
from lpcli.formats.text import BLOCK_COMMENT
from lpcli.model import ONE, ZERO

OPENING_COMMENT = "/* Objective function */"  # lp_solve and its editor start every file so
KINDS = ("int", "integer", "bin", "binary", "free")
UNSUPPORTED = {"sec": SEMI_CONTINUOUS, "sin": SEMI_CONTINUOUS, "sos": SOS, "sos1": SOS, "sos2": SOS}


def read(content: str) -> Draft:
    return _LpSolve(content).read()


@v_args(inline=True)
class _LpSolve(Algebra):
    format = "lpsolve"
    comment = rf"//.*|{BLOCK_COMMENT}"

    def __init__(self, content: str) -> None:
        super().__init__(content)
        if OPENING_COMMENT in content:
            self.masks.cover_lpsolve_names()
        self.positions: dict[str, int] = {}  # of the rows, by name
        self.declarations: list[tuple[Token, tuple[Token, ...]]] = []

    def start(self, has_direction: bool, *statements: None) -> None:
        if not has_direction:
            self._maximise_by_default(bool(statements))
        for kind, members in self.declarations:
            self._declare(kind.lower(), self._known(kind, members), kind.line or 1)
        self._warn_of_negative_uppers("give it a lower bound of -1e30")
        names = self._names_like(r"[^\n^/]*+[\^/][\d.]++\n")
        for name in names:
            if "^" in name:
                caret = self.text.find(name) + name.index("^")
                raise self.text.error(f"a power is {NOT_LINEAR}", caret)
        self._warn_of_arithmetic(names)

    def sum(self, *parts: Operand) -> Operand:
        for left, right in pairwise(parts):
            if self.text.code[right.start] not in "+-":
                self._warn_of_missing_sign(left, right)
        return super().sum(*parts)

    def row(self, label: Token | None, *parts: Any) -> None:
        """With no label, a relation of one variable is a bound."""
        row = self._compare(*parts)
        if label or row.mentions > 1 or 0 in row.terms.values():
            self._note_position(name_in(label))
            self._add_row(label, row)
        elif row.mentions:
            self._add_bound(row, self.text.line_at(row.start))
        else:
            raise self.text.error("this relation has no variable; add one", row.start)

    def plain_rows(self, run: Token) -> None:
        for label, names, values, limits, line in self._plain_rows(run):
            if label or len(names) > 1 or not values[0]:
                self._note_position(label)
                self._add_plain_row(label, names, values, limits, line)
            else:
                self._add_bound(Comparison({names[0]: values[0]}, limits, self.place, 1), line)

    def other_limit(self, label: Token, relation: Token, side: Operand) -> None:
        """`name: <= 6;` gives an earlier row its other limit."""
        draft, name = self.draft, name_in(label)
        if side.mentions:
            raise self._error("a sum is missing before this relation", relation)
        if name not in self.positions:
            message = f"there is no row named {name} above; a range must come after its row"
            raise self._error(message, label)
        position, (lower, upper) = self.positions[name], self._compare(None, relation, side).limits
        row = draft.rows[position]
        if None not in (lower, row.lower) or None not in (upper, row.upper):
            message = f"{name} already has a limit on this side; a range adds the other one"
            raise self._error(message, label)
        lower, upper = row.lower if lower is None else lower, row.upper if upper is None else upper
        count = len(draft.rows)
        draft.add_row(row.name, dict(row.terms), lower, upper, label.line or 1)
        draft.rows[position] = draft.rows.pop(count)
        draft.row_lines.pop(count)

    def declaration(self, kind: Token, *names: Token) -> None:
        if names and kind.lower() in UNSUPPORTED:
            raise unsupported(UNSUPPORTED[kind.lower()], *self.text.place(span(kind)[0]))
        self.declarations.append((kind, names))  # it may come before the variable's first row

    def _check_range(self, first: Operand, way: str, second: Token, last: Operand) -> None:
        if first.mentions or last.mentions:
            from lpcli.formats.advice import missing_semicolon

            if place := missing_semicolon(self.text.code, span(second)[0]):
                raise self.text.error(NO_SEMICOLON, place)
        super()._check_range(first, way, second, last)

    def _note_position(self, label: str) -> None:
        count = len(self.draft.rows)
        self.positions[label or f"R{count + 1}"] = count

    def _add_bound(self, bound: Comparison, line: int) -> None:
        """Of two bounds on one side, the tighter one holds."""
        draft, (name, (lower, upper)) = self.draft, self._bounds(bound)
        old_lower, old_upper = draft.lower.get(name), draft.upper.get(name)
        if None not in (lower, old_lower) or None not in (upper, old_upper):
            message = f"{name} is given a bound twice on one side; the tighter one holds"
            draft.warn(message, line, kind="bound twice")
        if lower is not None and (old_lower is None or lower > old_lower):
            draft.set_lower(name, lower, line)
        if upper is not None and (old_upper is None or upper < old_upper):
            draft.set_upper(name, upper, line)

    def _known(self, kind: Token, names: tuple[Token, ...]) -> list[str]:
        columns = self.draft.columns
        for before, name in pairwise(names):
            if name.lower() in KINDS and name not in columns:
                raise self.text.error(NO_SEMICOLON, span(before)[1])
        if unknown := [name for name in names if name not in columns]:
            message = f"{listed(unknown)}: declared, but not in the model, so ignored"
            self.draft.warn(message, kind.line, kind="unused")
        return [str(name) for name in names if name in columns]

    def _declare(self, kind: str, names: list[str], line: int) -> None:
        draft = self.draft
        if kind != "free":
            draft.set_integers(names, line)
        for name in names:
            if kind.startswith("bin"):
                self._replace_bounds(name, kind, ZERO, ONE, line)
            elif kind == "free":
                self._free(name, line)

    def _free(self, name: str, line: int) -> None:
        """lp_solve drops the bounds that stand above `free`. One below it is meant to hold."""
        draft = self.draft
        lower = draft.lower[name] if draft.lower_lines.get(name, 0) > line else None
        upper = draft.upper[name] if draft.upper_lines.get(name, 0) > line else None
        lower_limit = -math.inf if lower is None else lower
        self._replace_bounds(name, "free", lower_limit, math.inf if upper is None else upper, line)

    def _replace_bounds(self, name: str, kind: str, lower: Limit, upper: Limit, line: int) -> None:
        draft = self.draft
        old_lower, old_upper = draft.lower.get(name), draft.upper.get(name)
        if old_lower not in (None, lower) or old_upper not in (None, upper):
            message = f"{name} is declared {kind}, which drops its bounds, as lp_solve does"
            draft.warn(message, line, kind="bound dropped")
        draft.set_lower(name, lower, line)
        if upper != math.inf or name in draft.upper:
            draft.set_upper(name, upper, line)

    def _maximise_by_default(self, has_statements: bool) -> None:
        start = len(self.text.code) - len(self.text.code.lstrip())
        if not has_statements:
            raise self.text.error("a model starts with max: or min: and its objective", start)
        self.draft.warn(
            "the objective has no direction, so it is maximised; write max: or min: before it",
            self.text.line_at(start),
        )

    def _warn_of_missing_sign(self, left: Operand, right: Operand) -> None:
        code = self.text.code
        before = re.split(r"[\s+-]", code[left.start : left.end])[-1]
        after = code[right.start : right.end].split()[0]
        for word, start in ((before, left.end - len(before)), (after, right.start)):
            above = code[max(0, start - 80) : start]
            if word.lower() in KINDS and above.rstrip(" \t").endswith("\n"):
                raise self.text.error(NO_SEMICOLON, len(code[:start].rstrip()))
        self.draft.warn(
            f"'{before} {after}' is read as a sum, {before} + {after}; "
            "if it is one name, write it without the space",
            self.text.line_at(right.start),
            kind="missing sign",
        )
