"""What `lpsolve geometry` finds out about a region."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from lpcli.core.answer import Form
from lpcli.core.findings import Member
from lpcli.core.findings.check import Basic
from lpcli.model import Model


class Corner(NamedTuple):
    """A vertex; or, in a region with lines, a point of one of its smallest faces."""

    point: Sequence[Fraction]
    objective: Fraction
    active: Sequence[Member]  # the inequalities; equations are active everywhere
    degenerate: bool


class Direction(NamedTuple):
    """In the least whole numbers, with the objective's change per unit."""

    direction: Sequence[Fraction]
    rate: Fraction


class Region(NamedTuple):
    """The convex hull of `corners`, plus the cone of `rays`, plus `lines`. Best corner first."""

    model: Model
    corners: Sequence[Corner]
    rays: Sequence[Direction]
    lines: Sequence[Direction]

    @property
    def vertices(self) -> Sequence[Corner]:
        return () if self.lines else self.corners

    @property
    def has_objective(self) -> bool:
        return bool(self.model.objective or self.model.constant)

    def improves(self, ray: Direction) -> bool:
        return ray.rate > 0 if self.model.sense == "max" else ray.rate < 0

    @property
    def status(self) -> Literal["optimal", "infeasible", "unbounded"]:
        if not self.corners:
            return "infeasible"
        if any(map(self.improves, self.rays)) or any(line.rate for line in self.lines):
            return "unbounded"
        return "optimal"


class Bases(NamedTuple):
    """Every basis of a form, and the sets of the same size that are none."""

    form: Form
    converted: Model
    bases: Sequence[Basic]
    singular: Sequence[Sequence[str]]
