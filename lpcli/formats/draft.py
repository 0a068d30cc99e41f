"""A model while it is being read: what all the readers share."""

import math
from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from itertools import repeat
from typing import Any

from lpcli.core.wording import listed
from lpcli.errors import InputError
from lpcli.formats.limits import MAX_WARNINGS
from lpcli.formats.numbers import INFINITE_BOUND, Limit, Numbers, is_beyond
from lpcli.model import ONE, ZERO, Format, Model, Note, Row, Script, Sense, Source, Variable

FORMAT_NAMES = {
    "textbook": "the textbook format",
    "lpsolve": "lp_solve LP",
    "cplex": "CPLEX LP",
    "lindo": "LINDO",
    "mps": "MPS",
    "mathprog": "MathProg",
}
NOT_LINEAR = "not linear; each term must be a number times one variable"
NO_SEMICOLON = "a semicolon is missing here; in lp_solve's format, every statement ends with one"
NO_RELATION = "this constraint has no relation; add <=, >= or = and a right-hand side"
CROSSED_RANGE = "the relations of a range must point the same way, as in 2 <= x + y <= 8"
LOST_CHARACTER = "a character was lost when this file was saved; type it again"
NO_BOUND = (
    "a bound has one variable and a line of its own, as in 0 <= x <= 4 or x free; "
    "a constraint goes under Subject To"
)
SEMI_CONTINUOUS = "semi-continuous variables"
SOS = "SOS constraints (special ordered sets)"
_MANY = 4  # warnings of one kind, which then become one


def unsupported(feature: str, line: int, column: int = 1) -> InputError:
    return InputError(
        f"{feature} are not supported: lpsolve solves linear models, with or without "
        "integer variables; remove or reformulate this part",
        line,
        column,
    )


def unique(name: str, taken: set[str]) -> str:
    """`name` or, if that is taken, `name` with a number. The result is added to `taken`."""
    candidate, number = name, 2
    while candidate in taken:
        candidate = f"{name}_{number}"
        number = number + 1 if number < 9 else max(number + 1, len(taken))  # stays linear
    taken.add(candidate)
    return candidate


class Draft:
    """Variables are numbered as they first appear: looking a name up in `columns` adds it."""

    def __init__(self, format: Format) -> None:
        self.format = format
        self.name = ""
        self.sense: Sense = "min"
        self.objective_name = ""
        self.objective_line: int | None = None
        self.objective: dict[int, Fraction] = {}
        self.constant = ZERO
        self.columns: defaultdict[str, int] = defaultdict()
        self.columns.default_factory = self.columns.__len__
        self.lower: dict[str, Fraction | None] = {}
        self.upper: dict[str, Fraction | None] = {}
        self.integers: set[str] = set()
        self.rows: list[Row] = []  # an unnamed row has the name ""
        self.row_lines: list[int] = []
        self.lower_lines: dict[str, int] = {}
        self.upper_lines: dict[str, int] = {}
        self.numbers = Numbers()
        self.warnings: list[Note] = []
        self.comments: list[Note] = []
        self.unwrapped = False  # taken out of markup, prose or a table
        self.script = Script()
        self._warnings_by_kind: defaultdict[str, list[Note]] = defaultdict(list)
        self._names: list[str] = []

    def by_variable(self) -> list[dict[str, Any]]:
        """The tables that are keyed by a variable's name."""
        return [self.columns, self.lower, self.upper, self.lower_lines, self.upper_lines]

    def warn(self, text: str, line: int | None, kind: str = "") -> None:
        """Give a `kind` to a warning that can come for line after line."""
        alike = self._warnings_by_kind[kind] if kind else []
        alike.append(Note(text, line))
        if len(alike) < _MANY:
            self.warnings.append(alike[-1])

    def warn_of_unused(self, names: list[str], line: int) -> None:
        self.warn(
            f"{listed(names)}: declared, but in neither the objective nor a constraint; "
            "check the spelling",
            line,
        )

    def name_of(self, column: int) -> str:
        if column >= len(self._names):
            self._names = list(self.columns)
        return self._names[column]

    def add_row(
        self,
        name: str,
        terms: dict[int, Fraction],
        lower: Limit | None,
        upper: Limit | None,
        line: int,
    ) -> None:
        low = _open(lower, -math.inf, line) if isinstance(lower, float) else lower
        high = _open(upper, math.inf, line) if isinstance(upper, float) else upper
        if low is not None and high is not None and low is not high and low > high:
            text = "the lower limit is above the upper one, so this is read as two rows"
            self.warn(text, line, kind="crossed limits")
            self.rows.append(Row(name, terms, low, None))
            self.row_lines.append(line)
            name, low = name and f"{name}_upper", None
        self.rows.append(Row(name, terms, low, high))
        self.row_lines.append(line)

    def set_lower(self, name: str, value: Limit, line: int) -> None:
        self.lower[name] = _open(value, -math.inf, line) if isinstance(value, float) else value
        self.lower_lines[name] = line

    def set_upper(self, name: str, value: Limit, line: int) -> None:
        self.upper[name] = _open(value, math.inf, line) if isinstance(value, float) else value
        self.upper_lines[name] = line

    def set_bounds(self, name: str, lower: Limit | None, upper: Limit | None, line: int) -> None:
        """One statement of a tool's file. Of two bounds on one side, the later one holds."""
        replaces_lower = lower is not None and self.lower.get(name) is not None
        if replaces_lower or (upper is not None and self.upper.get(name) is not None):
            text = f"{name} is given a bound twice on one side; the later one holds"
            self.warn(f"{text}, but solvers disagree, so remove one", line, kind="bound twice")
        if lower is not None:
            self.set_lower(name, lower, line)
        if upper is not None:
            self.set_upper(name, upper, line)

    def set_integers(self, names: list[str], line: int) -> None:
        """One list of integer or binary variables in a tool's file."""
        for name in names:
            if name in self.integers:
                text = (
                    f"{name} is declared integer or binary twice; if once as binary, it is binary"
                )
                self.warn(text, line, kind="kind twice")
            self.integers.add(name)

    def set_integer(self, name: str) -> None:
        self.integers.add(name)

    def set_binary(self, name: str, line: int) -> None:
        self.set_lower(name, ZERO, line)
        self.set_upper(name, ONE, line)
        self.integers.add(name)

    def narrow_to_binary(self, name: str, line: int) -> None:
        """Make a variable binary, but keep any bound of its own that is tighter."""
        lower, upper = self.lower.get(name), self.upper.get(name)
        if lower is None or lower.numerator < 0:
            self.set_lower(name, ZERO, line)
        if upper is None or upper > 1:
            self.set_upper(name, ONE, line)
        self.integers.add(name)

    def drop_huge_bounds(self) -> None:
        for bounds, is_upper in ((self.lower, False), (self.upper, True)):
            distinct = dict(zip(map(id, bounds.values()), bounds.values(), strict=True)).values()
            huge = {
                x for x in distinct if x and is_beyond(x, INFINITE_BOUND) and (x > 0) == is_upper
            }
            if huge:
                bounds.update({name: None for name, bound in bounds.items() if bound in huge})

    def lone_negative_uppers(self) -> list[str]:
        """The variables with a negative upper bound and no lower one, on which tools disagree."""
        return [
            name
            for name, upper in self.upper.items()
            if name not in self.lower and upper is not None and upper.numerator < 0
        ]

    def model(self) -> Model:
        names = list(self.columns)
        fields = zip(
            names,
            map(self.lower.get, names, repeat(ZERO)),
            map(self.upper.get, names),
            map(self.integers.__contains__, names),
            strict=True,
        )
        # As Variable._make, without a Python call for each of up to a million variables.
        variables = tuple(map(tuple.__new__, repeat(Variable), fields))
        rows = self._named_rows()
        warnings = sorted(dict.fromkeys(self._merged_warnings()), key=lambda note: note.line or 0)
        if len(warnings) > MAX_WARNINGS:
            warnings[MAX_WARNINGS:] = [Note(f"and {len(warnings) - MAX_WARNINGS:,} more warnings")]
        source = Source(
            format=self.format,
            warnings=tuple(warnings),
            comments=tuple(self.comments),
            row_lines={row.name: line for row, line in zip(rows, self.row_lines, strict=True)},
            lower_lines=self.lower_lines,
            upper_lines=self.upper_lines,
            unwrapped=self.unwrapped,
            script=self.script,
        )
        return Model(
            self.sense,
            self.objective,
            variables,
            rows,
            self.constant,
            self.name,
            self.objective_name,
            source,
        )

    def _merged_warnings(self) -> list[Note]:
        """Of many warnings of one kind, the first speaks for all."""
        many = [notes for notes in self._warnings_by_kind.values() if len(notes) >= _MANY]
        merged = {note for notes in many for note in notes[:_MANY]}
        warnings = [note for note in self.warnings if note not in merged]
        for first, *others in many:
            lines = listed(dict.fromkeys(str(note.line) for note in others), 5)
            text = f"{first.text} (and {len(others):,} more like it: line {lines})"
            warnings.append(Note(text, first.line))
        return warnings

    def rewrite_warnings(self, rewrite: Callable[[str], str]) -> None:
        for notes in (self.warnings, *self._warnings_by_kind.values()):
            notes[:] = [Note(rewrite(note.text), note.line) for note in notes]

    def _named_rows(self) -> tuple[Row, ...]:
        taken = {row.name for row in self.rows}
        if len(taken) == len(self.rows) and "" not in taken:
            return tuple(self.rows)
        seen: set[str] = set()
        rows = []
        for position, row in enumerate(self.rows, start=1):
            name = row.name
            if not name:
                name = unique(f"R{position}", taken)
            elif name in seen:
                name = unique(name, taken)
                self.warn(
                    f"two rows are named {row.name}; this one is called {name}",
                    self.row_lines[position - 1],
                    kind="row name twice",
                )
            seen.add(name)
            rows.append(Row(name, *row[1:]))
        return tuple(rows)


def _open(limit: float, open_end: float, line: int) -> Fraction | None:
    """An infinite limit is none, if it is on the right side."""
    if limit != open_end:
        side = "a lower limit of +infinity" if open_end < 0 else "an upper limit of -infinity"
        raise InputError(
            f"no value can meet {side}; check the sign, the relation and the size", line, 1
        )
    return None
