"""What the search asks of an LP solver, in either arithmetic.

Throughout the search the objective is minimised, and has no constant.
"""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, Protocol

from lpcli.core.answer import Limits, Number, Vector


class Bound(NamedTuple):
    """`x ≤ value` if `is_upper`, else `x ≥ value`, on an integer variable."""

    variable: int
    is_upper: bool
    value: int


Bounds = tuple[Bound, ...]


class Relaxed(NamedTuple):
    """The outcome of a node's LP.

    An optimum has either `fractional` variables, with their values, or a `point` that solves the
    integer model. After "cutoff", `objective` is as far as the dual simplex got.
    """

    status: Literal["optimal", "infeasible", "cutoff", "limit"]
    objective: Number = 0.0
    fractional: Sequence[tuple[int, Number]] = ()
    point: Vector | None = None
    basis: Any = None  # only the relaxation that made it can read it


class Relaxation(Protocol):
    limits: Limits
    basis_bytes: int  # about how much memory a basis takes

    @property
    def iterations(self) -> int:
        """All pivots so far, those of the root among them."""

    def solve(self, bounds: Bounds, basis: Any, cutoff: Number) -> Relaxed:
        """Restart the dual simplex from `basis`. It may stop once it is above `cutoff`."""

    def probe(self, bounds: Bounds, basis: Any, cutoff: Number) -> Number:
        """A quick estimate of what `solve` would give: inf if that closes the node."""

    def fixings(self, gap: Number) -> Bounds:
        """Bounds that hold wherever the objective is within `gap` of the last optimum."""


def fractional_among(integers: Sequence[int], point: Vector) -> list[tuple[int, Number]]:
    return [(j, point[j]) for j in integers if point[j] % 1]
