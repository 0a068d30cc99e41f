"""What is said of bare variables, such as `x1, x2 >= 0` and `int x, y`.

Each statement is whole in the grammar, but a kind, a limit or indices may reach its neighbours.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lpcli.formats.terms import StatedLimits, closed
from lpcli.formats.textbook.parsed import ELLIPSIS
from lpcli.formats.textbook.passage import Passage
from lpcli.formats.textbook.signs import sign_of
from lpcli.formats.textbook.words import WHOLE


class Constraint(NamedTuple):
    label: str
    terms: dict[str, Fraction]
    limits: StatedLimits
    start: int


class Declaration(NamedTuple):
    names: Sequence[str]
    start: int
    label: str = ""
    limits: StatedLimits | None = None
    kinds: Sequence[str] = ()
    indices: str = ""  # as in `i = 1, 2`
    is_bound: bool = False
    opens_with_number: bool = False  # 0 <= x

    @property
    def makes_rows(self) -> bool:
        return bool(self.limits and (self.label or not sign_of(*closed(self.limits))))

    def with_kinds(self, kinds: Sequence[str]) -> "Declaration":
        return self._replace(kinds=list(dict.fromkeys([*self.kinds, *kinds])))


class Declarations:
    """The model's constraints and declarations, in their order."""

    def __init__(self, passage: Passage) -> None:
        self.passage = passage
        self.items: list[Constraint | Declaration] = []
        self.heading: Declaration | None = None  # a kind alone, for the lines of names below it
        self._is_heading_used = False
        self._line: list[Declaration] = []  # the last items, while more may be said of them
        self._has_line_ended = False

    @property
    def last(self) -> Declaration | None:
        """The declaration just before, on this line or the one above."""
        return self._line[-1] if self._line else None

    @property
    def _on_this_line(self) -> list[Declaration]:
        return [] if self._has_line_ended else self._line

    def end_line(self) -> None:
        self._has_line_ended = True

    def close(self) -> None:
        """End the reach of a heading, and of the last line."""
        heading, self.heading = self.heading, None
        if heading and not self._is_heading_used and set(heading.kinds) != {"nonnegative"}:
            if sum(len(declaration.names) for declaration in self._line) < 2:
                message = "say which variables are meant, as in: x, y integer"
                raise self.passage.error(message, heading.start)
            self._line = [declaration.with_kinds(heading.kinds) for declaration in self._line]
            message = "this is taken to be about the variables on the line above"
            self.passage.warn(message, heading.start)
        self.items += self._line
        self._line, self._has_line_ended = [], False

    def add_constraint(self, constraint: Constraint) -> None:
        self.close()
        self.items.append(constraint)

    def add(self, declaration: Declaration, is_under_label: bool = False) -> None:
        """`is_under_label`: the label before this one had a line to itself."""
        if self.heading and not self._is_heading_used and len(declaration.names) > 1:
            # `Non-negativity` adds nothing to the signs below it, but `Integer` does.
            declaration = declaration.with_kinds(sorted(WHOLE.intersection(self.heading.kinds)))
            self._is_heading_used = True
        before = self.last
        is_beside = before and "\n" not in self.passage.code[before.start : declaration.start]
        if before and (is_under_label or is_beside) and _heads_signs(before, declaration):
            self._line[-1] = before = before._replace(label="")
        if self.heading or self._has_line_ended:
            self.close()
        elif before and self.join(declaration):
            return
        elif before and _could_share_kind(before, declaration):
            taken, other = declaration.names[-1], before.names[-1]
            message = f"the kind at the end is taken for {taken} but not {other}"
            self.passage.warn(message, declaration.start)
        self._line.append(declaration)

    def join(self, after: Declaration) -> bool:
        """Make one of `0 <= x1` and `x2, x3 <= 1`, or of `x1 >= 0` and `..., x4 >= 0`."""
        before = self.last
        if not before or not before.limits or before.kinds or self._has_line_ended:
            return False
        (low, high), (lower, upper) = before.limits, after.limits or (None, None)
        is_dotted = after.names[0] == ELLIPSIS and before.limits == after.limits
        is_listed = self.passage.code[before.start : after.start].rstrip().endswith(",")
        is_other_end = (high is None and lower is None) or (low is None and upper is None)
        is_range = before.opens_with_number and not after.opens_with_number and is_other_end
        if not is_dotted and not (is_range and is_listed and (after.limits or not after.kinds)):
            return False
        names = [*before.names, *after.names]
        if len(names) == 2 and after.limits:
            self.passage.guess(
                f"this is read as one range for both {names[0]} and {names[1]}; "
                "for other limits, give each variable a range of its own",
                after.start,
            )
        limits = (lower if low is None else low, upper if high is None else high)
        self._line[-1] = after._replace(names=names, start=before.start, limits=limits, label="")
        return True

    def add_under_heading(self, declaration: Declaration) -> None:
        assert self.heading
        self.items += [*self._line, declaration.with_kinds(self.heading.kinds)]
        self._line, self._is_heading_used = [], True

    def add_kinds(self, kinds: Sequence[str], start: int, is_after_and: bool = False) -> None:
        """A kind with no names is about the declarations on its line, or else it is a heading."""
        if line := self._on_this_line:
            if len(line) > 1 and is_after_and:
                message = "the kind at the end is taken for each variable on this line"
                self.passage.warn(message, start)
            self.items += [declaration.with_kinds(kinds) for declaration in line[:-1]]
            self._line = [line[-1].with_kinds(kinds)]
            return
        if self.heading:
            self.close()
        self.heading, self._is_heading_used = Declaration([], start, kinds=kinds), False

    def add_indices(self, indices: str, start: int) -> None:
        """`i = 1, 2` limits the declarations on its line, or on the line above."""
        if any(map(str.isdecimal, indices)) and not self._line:
            raise self.passage.error(INDICES_ADVICE, start)
        for place in range(len(self._line) - 1, -1, -1):
            known = self._line[place].indices
            if place < len(self._line) - 1 and known:
                break
            self._line[place] = self._line[place]._replace(indices=f"{known[-200:]} {indices}")


INDICES_ADVICE = "indices belong after a family of variables, as in: xi >= 0, i = 1, 2"


def _could_share_kind(before: Declaration, after: Declaration) -> bool:
    """`x >= 0, y >= 0 integer`."""
    is_whole = not WHOLE.isdisjoint(after.kinds)
    return is_whole and bool(before.limits and after.limits) and not before.kinds


def _heads_signs(before: Declaration, after: Declaration) -> bool:
    """In `Signs: x >= 0, y >= 0` the label is a heading, and makes no row of `x >= 0`."""
    if not before.label or not after.limits or before.names[0] in after.names:
        return False
    return not after.makes_rows and not before._replace(label="").makes_rows
