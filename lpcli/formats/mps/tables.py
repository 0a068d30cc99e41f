"""What the sections of an MPS file say, and what that means for the rows and the bounds."""

import math
from fractions import Fraction

from lpcli.core.wording import listed
from lpcli.errors import InputError
from lpcli.formats.draft import Draft
from lpcli.formats.numbers import Limit
from lpcli.formats.terms import StatedLimits
from lpcli.model import ONE, ZERO

VALUED_BOUNDS = {"LO", "UP", "FX", "LI", "UI"}
PLAIN_BOUNDS = {"FR", "MI", "PL", "BV"}


# A line of RHS, RANGES or BOUNDS: a name, a bound's type, a value and the line's number.
MpsEntry = tuple[str, str, Limit, int]


class MpsTables:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.sense_stated = False
        self.kinds: dict[str, tuple[str, int]] = {}  # each row's type and line
        self.terms: dict[str, dict[int, Fraction]] = {}
        self.zeros: list[tuple[dict[int, Fraction], int]] = []  # entries to drop at the end
        self.marked: dict[str, int] = {}  # the variables between markers, and their lines
        self.sets: dict[str, dict[str, list[MpsEntry]]] = {}  # by section, then by the set's name

    def entries(self, section: str, set_name: str) -> list[MpsEntry]:
        return self.sets.setdefault(section, {}).setdefault(set_name, [])

    def finish(self) -> None:
        self._finish_rows()
        self._finish_bounds()
        self.draft.drop_huge_bounds()

    def _chosen(self, section: str) -> list[MpsEntry]:
        """A section's entries. Sets that compete are alternatives, and the first one counts."""
        sets = self.sets.get(section, {})
        entries = [entry for entries in sets.values() for entry in entries]
        if len(sets) > 1:
            first, second, *_ = sets
            keys = [{entry[:2] for entry in entries} for entries in sets.values()]
            compete = sum(map(len, keys)) > len({entry[:2] for entry in entries})
            outcome = f"only the first, {first}, is used" if compete else "they are merged"
            line = sets[second][0][3] if sets[second] else None
            self.draft.warn(f"{section} has {len(sets)} sets; {outcome}", line)
            if compete:
                return sets[first]
        return entries

    def _row_entries(self, section: str) -> dict[str, Limit]:
        values: dict[str, Limit] = {}
        for row, _, value, line in self._chosen(section):
            if row in values and values[row] != value:
                text = f"row {row} is in {section} twice; the last value is used"
                self.draft.warn(text, line, kind="side twice")
            values[row] = value
        return values

    def _finish_rows(self) -> None:
        draft = self.draft
        free_rows = [name for name, (kind, _) in self.kinds.items() if kind == "N"]
        if draft.objective_name and draft.objective_name not in free_rows:
            raise InputError(f"OBJNAME is {draft.objective_name}, but no N row has that name", 1, 1)
        draft.objective_name = draft.objective_name or "".join(free_rows[:1])
        sides, ranges = self._row_entries("RHS"), self._row_entries("RANGES")
        for terms, position in self.zeros:
            if terms.get(position) == 0:
                del terms[position]
        for (name, (kind, line)), terms in zip(
            self.kinds.items(), self.terms.values(), strict=True
        ):
            side = sides.get(name, ZERO)
            if name == draft.objective_name:
                draft.objective, draft.constant = terms, -Fraction(side)
            else:
                draft.add_row(name, terms, *_row_limits(kind, side, ranges.get(name)), line)

    def _finish_bounds(self) -> None:
        draft = self.draft
        for name, kind, value, line in self._chosen("BOUNDS"):
            if kind == "BV":
                self._set_binary(name, line)
            else:
                draft.set_bounds(name, *_bound_limits(kind, value), line)
                if kind in ("LI", "UI"):
                    draft.set_integer(name)
        if names := draft.lone_negative_uppers():
            draft.warn(
                f"a negative UP bound with no lower bound frees the lower one of {listed(names)}; "
                "add a LO or MI bound to say what you mean",
                draft.upper_lines[names[0]],
            )
            for name in names:
                draft.set_lower(name, -math.inf, draft.upper_lines[name])
        draft.integers.update(self.marked)
        if names := [n for n in self.marked if n not in draft.lower and n not in draft.upper]:
            draft.warn(
                f"an integer between markers with no bounds is read as binary: {listed(names)}; "
                "add a PL or UP bound for a general integer",
                self.marked[names[0]],
            )
            for name in names:
                draft.set_binary(name, self.marked[name])

    def _set_binary(self, name: str, line: int) -> None:
        draft = self.draft
        if draft.lower.get(name, ZERO) != 0 or draft.upper.get(name, ONE) != 1:
            text = f"{name} is given a bound and then BV, which drops it; solvers disagree on this"
            draft.warn(text, line, kind="bound dropped")
        draft.set_binary(name, line)


def _bound_limits(kind: str, value: Limit) -> StatedLimits:
    lower = value if kind in ("LO", "LI", "FX") else -math.inf if kind in ("MI", "FR") else None
    upper = value if kind in ("UP", "UI", "FX") else math.inf if kind in ("PL", "FR") else None
    return lower, upper


def _row_limits(kind: str, side: Limit, width: Limit | None) -> StatedLimits:
    if kind == "N":
        return None, None
    if width is None or isinstance(side, float):
        return None if kind == "L" else side, None if kind == "G" else side
    size = -width if width < 0 else width
    if kind == "L" or (kind == "E" and width < 0):
        return side - size, side
    return side, side + size
