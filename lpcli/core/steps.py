"""The trace: what the solvers yield and every report draws."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from lpcli.core.answer import Form, Method, Number, Pivot, Progress, Rule
from lpcli.core.bigm import Value
from lpcli.core.tableau import System, Tableau
from lpcli.model import ONE, ZERO, Model, Note

# A step's phase: preparing the model, looking for a start, working on the real objective.
SETUP, PHASE_ONE, PHASE_TWO = 0, 1, 2

Move = Literal[
    # A pivot follows:
    "primal",  # a negative reduced cost enters, and the least ratio leaves
    "dual",  # a negative value leaves, and the least ratio enters
    "drive-out",  # an artificial variable at zero leaves
    "bound",  # the slack of the new bounding row leaves, for the most negative reduced cost
    "release",  # the slack of the bounding row enters, at a reduced cost of zero
    # No pivot follows:
    "no-negative-cost",  # the primal simplex has no column to enter
    "no-negative-value",  # the dual simplex has no row to leave
    "no-leaving",  # the column of `entering` has no positive entry
    "no-entering",  # the row of `leaving` has no negative entry
    "tidied",  # where pivots ended that leave the objective as it is
    "limit",  # the limit on iterations or time is reached
]


class Converted(NamedTuple):
    """The model in the form that the method works on, and the rewrites that led there."""

    form: Form
    method: Method
    rewrites: Sequence[str]
    model: Model
    phase: int = SETUP
    resumes: bool = False  # the method goes on from another model's basis


class Remark(NamedTuple):
    """Something to say between steps: how a start is built, a new phase, a cycle, a conclusion.

    If `text` is a `Sentence`, a report typesets it and words it in the signs of the style.
    """

    phase: int
    text: str
    title: str | None = None
    points: Sequence[str] = ()  # a list under the text


class Stage(NamedTuple):
    """A new section of the work. The steps that follow go on from `tableau`, if it has one."""

    title: str
    text: str
    tableau: Tableau | None = None
    is_drawn: bool = False  # whether the tableau is shown here, since no step will show it
    is_detail: bool = False  # the whole section is shown only with --detail
    method: Method = "dual"
    phase: int = PHASE_TWO


class TableauStep(NamedTuple):
    """A tableau, and what the method does next. `entering` and `leaving` are columns."""

    phase: int
    tableau: Tableau
    move: Move
    rule: Rule
    entering: int | None = None
    leaving: int | None = None
    # The variables that the method may pick first, where that is not all of them: those that
    # bring down the M part or, if `restricted`, the columns of the restricted primal.
    eligible: frozenset[int] | None = None
    restricted: bool = False
    reason: str | None = None  # where a parameter decides, and not the pivot rule

    @property
    def pivots(self) -> bool:
        return self.entering is not None and self.leaving is not None

    @property
    def leaves_first(self) -> bool:
        """Whether the leaving variable is picked first, as in the dual simplex."""
        return self.move in ("dual", "no-entering")

    @property
    def ratios(self) -> Mapping[int, Value]:
        """The ratio test: by basic variable for a primal pivot, by column for a dual one."""
        if self.move in ("primal", "release") and self.entering is not None:
            return self.tableau.primal_ratios(self.entering)
        if self.move == "dual" and self.leaving is not None:
            return self.tableau.dual_ratios(self.leaving)
        return {}

    @property
    def length(self) -> Value | None:
        """The least ratio: how far the pivot moves."""
        return min(self.ratios.values(), default=None)

    @property
    def degenerate(self) -> bool:
        return self.length == ZERO


class DualUpdate(NamedTuple):
    """One outer step of primal-dual: `y` moves by `length` times `direction`.

    `direction` is None at the optimum. `ratios` is empty where nothing limits the move.
    """

    phase: int
    system: System
    y: Sequence[Value]
    active: Sequence[int]
    restricted: Tableau  # at its optimum
    direction: Sequence[Value] | None
    ratios: Mapping[int, Value]

    @property
    def length(self) -> Value | None:
        return min(self.ratios.values(), default=None)


class VertexStep(NamedTuple):
    """A step on `max cx, Ax ≤ b`, read off the same step on its dual, `min yb, yA = c, y ≥ 0`.

    Column i there is row i here (from 0), and the equations there are the variables here. So a
    "dual" move there is a step of the primal method here, and a "primal" one of the dual method.
    A variable that is missing from the equations is held at zero, as A has rank below n.
    """

    dual: TableauStep
    variables: Sequence[str]

    @property
    def phase(self) -> int:
        return self.dual.phase

    @property
    def basis(self) -> list[int]:
        return sorted(self.dual.tableau.basis)

    @property
    def x(self) -> list[Value]:
        return self._by_variable(self.dual.tableau.multipliers())

    @property
    def y(self) -> list[Value]:
        return self.dual.tableau.point()

    @property
    def slacks(self) -> Sequence[Value]:
        """`b − Ax`."""
        return self.dual.tableau.costs

    @property
    def inverse(self) -> list[list[Fraction]]:
        """`A_B⁻¹`: a row for each variable that is not held at zero, a column for each of B."""
        tableau = self.dual.tableau
        columns = [tableau.inverse[tableau.row_of(i)] for i in self.basis]
        return [list(row) for row in zip(*columns, strict=True)]

    @property
    def direction(self) -> Sequence[Value] | None:
        """ξ by variable for the primal method, η in the order of B for the dual method."""
        step, tableau = self.dual, self.dual.tableau
        if step.move in ("dual", "no-entering") and step.leaving is not None:
            return self._by_variable([-a for a in tableau.inverse[tableau.row_of(step.leaving)]])
        if step.move in ("primal", "no-leaving", "release") and step.entering is not None:
            return [tableau.rows[tableau.row_of(i)][step.entering] for i in self.basis]
        return None

    def _by_variable(self, values: Sequence[Value]) -> list[Value]:
        known = dict(zip(self.dual.tableau.system.equations, values, strict=True))
        return [known.get(name, ZERO) for name in self.variables]


class PrimalUpdate(NamedTuple):
    """One outer step of primal-dual on `Ax ≤ b`, where the `y` of `dual` is the point x."""

    dual: DualUpdate

    @property
    def phase(self) -> int:
        return self.dual.phase


Restriction = tuple[str, Literal["<=", ">="], int]


class Branch(NamedTuple):
    """A node of the branch-and-bound tree. The root is node 1 and has no parent or branch."""

    node: int
    parent: int | None
    branch: Restriction | None
    bound: Number | None  # what its relaxation gives, in the model's own sense
    fate: Literal["branched", "integer", "infeasible", "pruned", "open"]
    fractional: tuple[str, Number] | None = None  # the variable it branches on, and its value
    implied: Sequence[Restriction] = ()  # bounds that follow from the branch, by propagation
    solved: bool = True  # if not, its relaxation was left unfinished and `bound` is its parent's
    phase: int = PHASE_TWO
    point: Mapping[str, Fraction] | None = None  # its optimum, where the node is a plain LP


class SourceRow(NamedTuple):
    """`entries·x = value`: a sum of rows, with `multiples` by their basic variable.

    With none, it is the objective's row times `scale`.
    """

    multiples: Mapping[int, Fraction]
    entries: Sequence[Fraction]
    value: Fraction
    scale: Fraction = ONE


class Cut(NamedTuple):
    """One of Gomory's cuts: `weights·x ≥` the fractional part of the source's value.

    In the model's variables it is `terms ≤ rhs`. It removes `point`, which has this `objective`.
    """

    number: int
    source: SourceRow
    chosen_by: Literal["fraction", "order", "gain"]
    integer: frozenset[int] | None  # the integer columns, for a mixed-integer cut
    weights: Sequence[Fraction]
    terms: Mapping[str, Fraction]
    rhs: Fraction
    point: Mapping[str, Fraction]
    objective: Fraction
    tableau: Tableau  # with the cut as its last row
    phase: int = PHASE_TWO


Step = (
    Converted
    | Remark
    | Stage
    | TableauStep
    | DualUpdate
    | VertexStep
    | PrimalUpdate
    | Pivot
    | Branch
    | Cut
)
# Whoever watches a solve is also told of its progress, and of warnings as they arise.
Event = Step | Progress | Note
Observer = Callable[[Event], None]


class Choice(NamedTuple):
    """Half a pivot, put to whoever picks it. `step` holds the other half if that is made."""

    role: Literal["entering", "leaving"]
    step: TableauStep | VertexStep
    candidates: Sequence[int]  # every right pick
    preferred: int  # the pick of the pivot rule


Chooser = Callable[[Choice], int]
