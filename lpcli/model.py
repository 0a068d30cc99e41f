"""The intermediate representation: a linear program with exact, sparse coefficients."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Literal, NamedTuple, Protocol

from lpcli.errors import InputError

Sense = Literal["min", "max"]
Format = Literal["textbook", "lpsolve", "cplex", "lindo", "mps", "mathprog"]
DefaultSign = Literal["nonnegative", "free"]

# A linear expression: the coefficient of each variable, keyed by its position. No entry is zero.
Terms = Mapping[int, Fraction]

ZERO = Fraction(0)
ONE = Fraction(1)


class Variable(NamedTuple):
    """`lower ≤ x ≤ upper`, where None is no limit. Bounds may cross: the model is infeasible."""

    name: str
    lower: Fraction | None = ZERO
    upper: Fraction | None = None
    integer: bool = False

    @property
    def bounds_cross(self) -> bool:
        return self.lower is not None and self.upper is not None and self.lower > self.upper

    @property
    def is_free(self) -> bool:
        return self.lower is None and self.upper is None

    @property
    def is_binary(self) -> bool:
        return self.integer and self.lower == 0 and self.upper == 1


class Row(NamedTuple):
    """`lower ≤ terms ≤ upper`, where None is no limit.

    The limits never cross: one multiplier per row could not prove such a row infeasible.
    """

    name: str
    terms: Terms
    lower: Fraction | None = None
    upper: Fraction | None = None

    @property
    def relation(self) -> Literal["<=", ">=", "=", "range", "free"]:
        if self.lower is None:
            return "free" if self.upper is None else "<="
        if self.upper is None:
            return ">="
        return "=" if self.lower == self.upper else "range"


def is_fixed(item: Variable | Row) -> bool:
    """Whether a variable has only one value, or a row is an equation."""
    return item.lower is not None and item.lower == item.upper


def violation(item: Variable | Row, value: Fraction) -> Fraction:
    """How far a value lies outside the limits of a variable or a row. Zero within them."""
    if item.lower is not None and value < item.lower:
        return item.lower - value
    return value - item.upper if item.upper is not None and value > item.upper else ZERO


def value_of(terms: Terms, point: Sequence[Fraction]) -> Fraction:
    return sum((a * point[j] for j, a in terms.items() if point[j]), ZERO)


class Note(NamedTuple):
    """A piece of text about a line of the input: a warning, or one of the file's comments."""

    text: str
    line: int | None = None

    def __str__(self) -> str:
        return self.text if self.line is None else f"line {self.line}: {self.text}"


class SolvedValues(Protocol):
    """What the statements after a MathProg model's `solve` can see of its Result."""

    @property
    def variables(self) -> Mapping[str, Fraction | float]: ...
    @property
    def duals(self) -> Mapping[str, Fraction | float]: ...
    @property
    def reduced_costs(self) -> Mapping[str, Fraction | float]: ...


class Printed(NamedTuple):
    """What those statements print, up to the `error` that stops them, if there is one."""

    text: str
    warnings: Sequence[Note] = ()
    error: InputError | None = None


class Script(NamedTuple):
    """What a MathProg file holds beside its model."""

    found_data: str | None = None  # the data file that was read without being named
    printed: str = ""  # before the solve
    after_solve: Callable[[SolvedValues], Printed] | None = None


class Source(NamedTuple):
    """Where a model came from. Lines count from 1, and are keyed by row or variable name."""

    file: str | None = None
    format: Format | None = None
    warnings: Sequence[Note] = ()
    comments: Sequence[Note] = ()
    row_lines: Mapping[str, int] | None = None
    lower_lines: Mapping[str, int] | None = None
    upper_lines: Mapping[str, int] | None = None
    unwrapped: bool = False  # from markup, prose or a table, so the output shows it as read
    script: Script = Script()


class Displayed:
    """Prints as the command would print it, and is typeset in a notebook.

    Python asks the object itself, so these are the only imports that run up the floors.
    """

    def __str__(self) -> str:
        from lpcli.report.display import as_text, blocks_of

        return as_text(blocks_of(self))

    def _repr_html_(self) -> str:
        from lpcli.report.display import as_html, blocks_of

        return as_html(blocks_of(self))

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {"text/plain": str(self)}


@dataclass(frozen=True)
class Model(Displayed):
    """Minimise or maximise `objective + constant` over the variables' bounds and the rows.

    Names are unique among the variables, and among the rows.
    """

    sense: Sense
    objective: Terms
    variables: tuple[Variable, ...]
    rows: tuple[Row, ...]
    constant: Fraction = ZERO
    name: str = field(default="", compare=False)
    objective_name: str = field(default="", compare=False)
    source: Source = field(default=Source(), compare=False, repr=False)

    @property
    def nonzeros(self) -> int:
        return sum(len(row.terms) for row in self.rows)

    @property
    def has_integers(self) -> bool:
        return any(variable.integer for variable in self.variables)

    @property
    def integers(self) -> list[int]:
        """The positions of the integer variables."""
        return [j for j, variable in enumerate(self.variables) if variable.integer]

    def objective_at(self, point: Sequence[Fraction]) -> Fraction:
        return self.constant + value_of(self.objective, point)

    def relaxed(self) -> "Model":
        """The same model without integrality."""
        if not self.has_integers:
            return self
        return replace(self, variables=tuple(v._replace(integer=False) for v in self.variables))
