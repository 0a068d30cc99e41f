"""The signs, bounds and kinds of a typed model's variables, stated or not."""

import math
from collections.abc import Sequence, Set
from typing import NamedTuple

from lpcli.core.wording import listed
from lpcli.errors import InputError
from lpcli.formats.draft import Draft
from lpcli.formats.numbers import Limit
from lpcli.formats.terms import StatedLimits, closed
from lpcli.model import ONE, ZERO, DefaultSign

_SIGNS = {"nonnegative", "nonpositive"}  # x ∈ R+ is real and non-negative


class Sign(NamedTuple):
    kind: str  # nonnegative, nonpositive, free, or real: `x ∈ R` leaves room for `x >= 0`
    by_name: bool  # and not as one of a family
    line: int


class Signs:
    def __init__(self, draft: Draft, parameter: Set[str], only_on_the_right: Set[str]) -> None:
        """The sign of a `parameter` is never guessed, and says nothing of the variables'."""
        self.draft, self._parameter, self._only_on_the_right = draft, parameter, only_on_the_right
        self.stated: dict[str, list[Sign]] = {}
        self.binary: dict[str, int] = {}

    def limit(self, name: str, by_name: bool, label: str, limits: StatedLimits, line: int) -> None:
        """A bare variable against numbers: a sign if unlabelled and against 0, else a row."""
        lower, upper = closed(limits)
        kind = None if label else sign_of(lower, upper)
        if kind:
            self.declare(name, by_name, [kind], line)
            return
        if not label and lower == 0 < upper:  # 0 <= x <= 4 says nothing of the other variables
            self.draft.set_lower(name, ZERO, line)
            lower = -math.inf
        self.draft.add_row(label, {self.draft.columns[name]: ONE}, lower, upper, line)

    def bound(self, name: str, limits: StatedLimits, line: int) -> None:
        lower, upper = limits
        if lower is not None:
            self.draft.set_lower(name, lower, line)
        if upper is not None:
            self.draft.set_upper(name, upper, line)

    def declare(self, name: str, by_name: bool, kinds: Sequence[str], line: int) -> None:
        for kind in kinds:
            if kind == "integer":
                self.draft.set_integer(name)
            elif kind == "binary":
                self.binary[name] = line
            elif kind != "continuous" and not (kind == "real" and _SIGNS.intersection(kinds)):
                self.stated.setdefault(name, []).append(Sign(kind, by_name, line))

    def finish(self, default_sign: DefaultSign | None) -> None:
        draft = self.draft
        for name, signs in self.stated.items():
            self._apply(name, signs)
        for name, line in self.binary.items():
            draft.narrow_to_binary(name, line)
        unsigned = [name for name in draft.columns if name not in draft.lower]
        unsigned = [name for name in unsigned if name not in self._parameter]
        if default_sign is None and unsigned:
            self._guess(unsigned)
        elif default_sign == "free":
            draft.lower.update(dict.fromkeys(unsigned))

    def _apply(self, name: str, signs: list[Sign]) -> None:
        draft = self.draft
        if len(signs) > 1:
            # What is said of a variable by name is an exception to what is said of its family.
            signs = [sign for sign in signs if sign.by_name] or signs
        lines = {sign.kind: sign.line for sign in signs}
        if "free" in lines and ("nonnegative" in lines or "nonpositive" in lines):
            message = f"{name} is declared free and also given a sign; remove one of the two"
            raise InputError(message, max(lines.values()), 1)
        if "nonpositive" in lines:
            draft.set_upper(name, ZERO, lines["nonpositive"])
        if name not in draft.lower:
            lower = ZERO if "nonnegative" in lines else -math.inf
            draft.set_lower(name, lower, lines.get("nonnegative", signs[0].line))
        elif "nonnegative" in lines:
            draft.set_lower(name, max(draft.lower[name] or ZERO, ZERO), lines["nonnegative"])

    def _guess(self, unsigned: list[str]) -> None:
        variables = (name for name in self.stated if name not in self._parameter)
        signs = [sign for name in variables for sign in self.stated[name]]
        if signs and not any(sign.kind in ("free", "real") for sign in signs):
            why = "the file gives the signs of other variables only"
            self._assume(unsigned, "free", why, signs[0].line)
            return
        negative = self._negative_limits()
        if free := [name for name in unsigned if name in negative]:
            self._assume(free, "free", "a negative limit is given", negative[free[0]])
        if others := [name for name in unsigned if name not in negative]:
            self._assume(others, "non-negative", "", self._first_line(others[0]))

    def _assume(self, names: list[str], sign: str, why: str, line: int | None) -> None:
        if sign == "free":
            self.draft.lower.update(dict.fromkeys(names))
        other = "nonnegative" if sign == "free" else "free"
        reading = f"{sign}, since {why}" if why else sign
        hint = ""
        if t := next((name for name in names if name in self._only_on_the_right), None):
            hint = f". If {t} is a parameter, use: lpsolve parametric --parameter {t}"
        self.draft.warn(
            f"no sign is stated for {listed(names, 30)}: taken as {reading}; "
            f"state the sign, or change this with --default-sign {other}{hint}",
            line,
        )

    def _negative_limits(self) -> dict[str, int]:
        """The variables that a row or a bound of their own compares with a negative number."""
        draft, names = self.draft, list(self.draft.columns)
        found = {name: draft.upper_lines[name] for name in draft.lone_negative_uppers()}
        for row, line in zip(draft.rows, draft.row_lines, strict=True):
            if len(row.terms) == 1:
                [(column, value)] = row.terms.items()
                if any(limit and (limit < 0) != (value < 0) for limit in (row.lower, row.upper)):
                    found.setdefault(names[column], line)
        return found

    def _first_line(self, name: str) -> int | None:
        draft, column = self.draft, self.draft.columns[name]
        if column in draft.objective:
            return draft.objective_line
        rows = zip(draft.rows, draft.row_lines, strict=True)
        return next((line for row, line in rows if column in row.terms), draft.objective_line)


def sign_of(lower: Limit, upper: Limit) -> str | None:
    if isinstance(upper, float) and upper > 0:
        return "nonnegative" if not lower else "real" if lower == -math.inf else None
    return "nonpositive" if not upper and lower == -math.inf else None
