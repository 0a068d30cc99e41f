"""What is found out about an answer after the solve. Immutable data, in the user's names.

`check` and `geometry` hold the findings of those commands, which a solve never loads.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from lpcli.core.answer import Number
from lpcli.model import Model, Row, Variable

LimitSide = Literal["lower", "upper"]
Exact = Mapping[str, Fraction]
UniquenessKind = Literal["prices", "blocked", "vertex", "ray", "line", "unexamined"]


class Uniqueness(NamedTuple):
    """Whether there are other optima, and how that is known.

    prices      unique: each way to leave the point has a reduced cost that is not zero
    blocked     unique: some reduced cost is zero, but active constraints block every such move
    vertex      `other` is another optimal vertex
    ray         the optimum may move any distance along the direction `other`
    line        the same, forwards and backwards
    unexamined  the reduced costs do not settle it, and the model is too large to search
    """

    kind: UniquenessKind
    other: Exact | None = None

    @property
    def unique(self) -> bool | None:
        return None if self.kind == "unexamined" else self.other is None


class Range(NamedTuple):
    """A cost or a right-hand side, and how far it may move. None is no limit."""

    value: Number | None
    low: Number | None
    high: Number | None


class Sensitivity(NamedTuple):
    """The ranges over which one optimal basis stays optimal.

    `degenerate`: a basic variable or row is at a limit.
    `tied`: a non-basic one has a reduced cost of zero.
    """

    costs: Mapping[str, Range]
    rhs: Mapping[str, Range]
    exact: bool
    degenerate: bool
    tied: bool


class Member(NamedTuple):
    """One limit of a row or of a variable, by position, with its line in the file."""

    kind: Literal["row", "bound"]
    position: int
    side: LimitSide
    line: int | None = None

    def item(self, model: Model) -> Row | Variable:
        return model.rows[self.position] if self.kind == "row" else model.variables[self.position]

    def limit(self, model: Model) -> Fraction:
        limit: Fraction = getattr(self.item(model), self.side)
        return limit


class Explanation(NamedTuple):
    """`conflict` is proved infeasible and irreducible.

    `notes` say why something that was asked for is missing, or what it took.
    """

    uniqueness: Uniqueness | None = None
    sensitivity: Sensitivity | None = None
    conflict: Sequence[Member] | None = None
    sensitivity_asked: bool = False
    conflict_asked: bool = False
    notes: Sequence[str] = ()
