"""What the search asks of an LP solver, in either arithmetic.

Throughout the search the objective is minimised, and has no constant.
"""

import math
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, Protocol

from lpcli.core.answer import Number, Vector
from lpcli.integer.bound import Bounds


class Relaxed(NamedTuple):
    """The outcome of a node's LP.

    `objective` is what the solver found, and after "cutoff" as far as it got; `bound` is proved.
    An optimum has either `fractional` variables, with their values, or a `point` in fractions
    that solves the integer model. Then `bound` is its objective, and the node holds no better.
    """

    status: Literal["optimal", "infeasible", "cutoff", "limit"]
    objective: Number = 0.0
    bound: Number = -math.inf
    fractional: Sequence[tuple[int, Number]] = ()
    point: Vector | None = None
    basis: Any = None  # only the relaxation that made it can read it


class Relaxation(Protocol):
    basis_bytes: int  # about how much memory a basis takes

    def solve(self, bounds: Bounds, basis: Any, cutoff: Number) -> Relaxed:
        """Restart the dual simplex from `basis`. It may stop once it is above `cutoff`."""

    def probe(self, bounds: Bounds, basis: Any, cutoff: Number) -> Number:
        """A quick estimate of what `solve` would give: inf if that closes the node."""

    def fixings(self, cutoff: Number) -> Bounds:
        """Bounds that hold in the last node that was solved, for an objective up to `cutoff`."""


def fractional_among(integers: Sequence[int], point: Vector) -> list[tuple[int, Number]]:
    return [(j, point[j]) for j in integers if point[j] % 1]
