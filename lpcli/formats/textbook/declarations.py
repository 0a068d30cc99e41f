"""Statements about bare variables, such as `x1, x2 >= 0` and `int x, y`.

The grammar sees only items between commas. Here the names are gathered into lists, and each
list is given the relation or the kind that ends it, or the kind that opened it.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lpcli.formats.draft import Draft
from lpcli.formats.terms import Limits, closed
from lpcli.formats.text import Text
from lpcli.formats.textbook.signs import sign_of

_WHOLE = {"integer", "binary"}


class Constraint(NamedTuple):
    label: str
    terms: dict[str, Fraction]
    limits: Limits
    start: int


class Declaration(NamedTuple):
    names: list[str]
    start: int
    label: str = ""
    limits: Limits | None = None
    kinds: Sequence[str] = ()
    indices: list[str] | None = None
    is_bound: bool = False

    @property
    def makes_rows(self) -> bool:
        return bool(self.limits and (self.label or not sign_of(*closed(self.limits))))


class Statements:
    def __init__(self, text: Text, draft: Draft) -> None:
        self.text, self.draft = text, draft
        self.items: list[Constraint | Declaration] = []
        self._names: list[str] = []  # the list so far
        self._start = 0  # of its last name
        self._opening: Declaration | None = None  # `int`, until its list ends
        self._is_heading = False  # it stood alone, so it holds for the lines of names below
        self._is_used = False
        self._line: list[Declaration] = []  # the declarations of this line
        self._line_above: list[Declaration] = []
        self._in_bounds = False

    def add_names(self, names: list[str], start: int) -> None:
        self._names += names
        self._start = start

    def add_constraint(self, constraint: Constraint) -> None:
        if self._names or self._opening:
            self.close()
        self._line = []
        self.items.append(constraint)

    def declare(self, declaration: Declaration) -> None:
        names, self._names = self._names + declaration.names, []
        kinds = list(declaration.kinds)
        opening = self._opening
        if opening and not self._is_used and len(names) > 1:
            # `int x, y >= 0`. A heading such as `Non-negativity` adds nothing to what follows.
            kinds += [kind for kind in opening.kinds if kind in _WHOLE or not self._is_heading]
            self._opening = None
        self.close()
        declaration = declaration._replace(names=names, kinds=kinds, is_bound=self._in_bounds)
        if self._line:
            self._warn_of_reach(self._line[-1], declaration)
        self._line.append(declaration)
        self.items.append(declaration)

    def add_kind(self, kinds: list[str], names: list[str], start: int) -> None:
        """A kind before its names, or with none."""
        if not names and self._names and not self._opening:  # x1, x2, free
            self.declare(Declaration([], start, kinds=kinds))
        elif not names and self._line:  # x1 >= 0, x2 >= 0, integer
            self._extend(self._line, kinds, start)
        else:
            self.close()
            self._opening = Declaration([], start, kinds=kinds)
            self._is_heading, self._is_used = not names, False
            self._names, self._start = names, start

    @property
    def is_under_heading(self) -> bool:
        return bool(self._opening) and self._is_heading

    def end_declaration(self) -> None:
        """A semicolon ends `int x1`, where a comma would carry it on."""
        if self._opening and self._names:
            self._end_list()

    def start_bounds(self) -> None:
        self.close()
        self._in_bounds = True

    def end_line(self) -> None:
        if not self._opening:
            self._line_above = self._line
        self._line = []
        if self._names:
            self._end_list()

    def close(self) -> None:
        """End the list, and the reach of a heading."""
        if self._names:
            self._end_list()
        opening, self._opening = self._opening, None
        if not opening or self._is_used or _WHOLE.isdisjoint(opening.kinds):
            return
        if sum(len(declaration.names) for declaration in self._line_above) < 2:
            message = "say which variables are meant, as in: x, y integer"
            raise self.text.error(message, opening.start)
        self._extend(self._line_above, opening.kinds, opening.start)
        self._warn("this is taken to be about the variables on the line above", opening.start)

    def _end_list(self) -> None:
        names, self._names = self._names, []
        if not self._opening:
            raise self.text.error(
                f"'{names[-1]}' stands alone; add a relation (>= 0) or a kind (free, integer), "
                "or make the line a comment with #",
                self._start,
            )
        self.items.append(Declaration(names, self._start, kinds=self._opening.kinds))
        self._is_used = True
        if not self._is_heading:
            self._opening = None

    def _extend(self, declarations: list[Declaration], kinds: Sequence[str], start: int) -> None:
        self.items += [
            Declaration(c.names, start, kinds=kinds, indices=c.indices) for c in declarations
        ]
        declarations.clear()

    def _warn_of_reach(self, before: Declaration, declaration: Declaration) -> None:
        """Two declarations on a line, where the second might be meant for both."""
        if not before.limits or not declaration.limits or before.kinds:
            return
        name = declaration.names[-1]
        if _WHOLE.intersection(declaration.kinds):
            self._warn(
                f"the kind at the end is taken for {name} but not {before.names[-1]}",
                declaration.start,
            )
        opens_with_number = not self.text.code.startswith(before.names[-1], before.start)
        if opens_with_number and before.limits[1] is None and declaration.limits[0] is None:
            self._warn(
                f"this is read as a lower limit on {before.names[-1]} and an upper one on {name}; "
                "for both limits on each, give each variable a range of its own",
                declaration.start,
            )

    def _warn(self, text: str, offset: int) -> None:
        self.draft.warn(text, self.text.line_at(offset))
