"""What `lpsolve check` finds out about a point, a dual point or a basis."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from lpcli.core.answer import Form
from lpcli.core.findings import Exact
from lpcli.core.tableau import Tableau
from lpcli.model import Model

# Where a value stands between its limits. "fixed" is at both of them.
Standing = Literal["below", "lower", "between", "upper", "above", "fixed"]

MOST_WRITTEN_OUT = 60  # variables and rows; past it, a point gets verdicts and no reasoning


class Improvement(NamedTuple):
    """A feasible direction with the objective's change per unit, and where it has to stop."""

    direction: Exact
    rate: Fraction
    step: Fraction | None = None  # None if it never has to
    end: Exact | None = None


class Slackness(NamedTuple):
    """The equations of complementary slackness, and what comes of them.

    `duals` are their one solution, or one of many that is dual feasible; else None.
    """

    duals: Exact | None
    reduced_costs: Exact | None
    improvement: Improvement | None
    solutions: Literal["none", "one", "many"] | None = None  # counted only in a small model


class PointCheck(NamedTuple):
    """Sequences go by position. At an infeasible point nothing after `bounds` is worked out.

    `rank` counts the independent active constraints. `surplus` counts the other active ones,
    apart from equations that follow from other equations.
    """

    model: Model
    point: Sequence[Fraction]
    objective: Fraction
    activities: Sequence[Fraction]
    rows: Sequence[Standing]
    bounds: Sequence[Standing]
    rank: int = 0
    surplus: int = 0
    slackness: Slackness | None = None

    @property
    def is_small(self) -> bool:
        return len(self.bounds) + len(self.rows) <= MOST_WRITTEN_OUT

    @property
    def feasible(self) -> bool:
        return self.slackness is not None

    @property
    def vertex(self) -> bool:
        return self.feasible and self.rank == len(self.point)

    @property
    def degenerate(self) -> bool:
        return self.vertex and self.surplus > 0

    @property
    def optimal(self) -> bool:
        return self.slackness is not None and self.slackness.improvement is None


class DualCheck(NamedTuple):
    """Dual values in the signs of a result, one for each row. Sequences go by position.

    `wrong_rows` have a dual value of the wrong sign, and `wrong_variables` such a reduced cost.
    If there are none, `objective` is the dual's, and `point` is an `optimum` if the model has one.
    """

    model: Model
    duals: Sequence[Fraction]
    reduced_costs: Sequence[Fraction]
    wrong_rows: Sequence[int]
    wrong_variables: Sequence[int]
    objective: Fraction | None
    optimum: Fraction | None = None
    point: Sequence[Fraction] | None = None

    @property
    def is_small(self) -> bool:
        return len(self.duals) + len(self.reduced_costs) <= MOST_WRITTEN_OUT

    @property
    def feasible(self) -> bool:
        return self.objective is not None

    @property
    def optimal(self) -> bool:
        return self.feasible and self.objective == self.optimum


class BasicSolution(NamedTuple):
    """One side of a basis: the primal or the dual.

    `signed` are the numbers that must not be negative, and `zeros` names those that are zero
    though the basis does not make them so. `solvable` is whether the side's equations hold.
    """

    values: Exact
    signed: Exact
    zeros: Sequence[str]
    solvable: bool = True

    @property
    def negative(self) -> list[str]:
        return [name for name, value in self.signed.items() if value < 0]

    @property
    def feasible(self) -> bool:
        return self.solvable and not self.negative

    @property
    def degenerate(self) -> bool:
        return bool(self.zeros)


class Basic(NamedTuple):
    """A basis of a form, with its two solutions there. `point` and `objective` are the user's."""

    basis: Sequence[str]
    primal: BasicSolution
    dual: BasicSolution
    point: Exact
    objective: Fraction

    @property
    def optimal(self) -> bool:
        return self.primal.feasible and self.dual.feasible


class BasisCheck(NamedTuple):
    """`dependent` are the rows (standard form) or variables that the basis can do without."""

    model: Model
    form: Form
    converted: Model
    rewrites: Sequence[str]
    basic: Basic
    dependent: Sequence[str]
    point_is_optimal: bool
    tableau: Tableau  # on the inequality form, that of its dual
