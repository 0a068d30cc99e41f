"""What an engine is asked, and what it answers. Everything here goes by position, not by name."""

import time
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal, NamedTuple

Method = Literal["primal", "dual", "two-phase", "primal-dual"]
Form = Literal["standard", "inequality"]
Rule = Literal["dantzig", "bland"]
Status = Literal["optimal", "infeasible", "unbounded", "limit"]

Number = Fraction | float
# All Fractions in an exact answer, all floats otherwise.
Vector = Sequence[Any]


class Limits(NamedTuple):
    """When to give up. `deadline` is a reading of `time.monotonic`."""

    iterations: int | None = None
    deadline: float | None = None

    def reached(self, iterations: int) -> bool:
        """Whether another pivot is ruled out, after `iterations` of them."""
        return (self.iterations is not None and iterations >= self.iterations) or self.out_of_time()

    def out_of_time(self) -> bool:
        return self.deadline is not None and time.monotonic() >= self.deadline


class Basis(NamedTuple):
    """The basic variables, and the rows whose slack is basic: as many in all as there are rows.

    Every other variable and row is at one of its limits, or at zero if it has none.
    """

    variables: frozenset[int]
    rows: frozenset[int]


class Answer(NamedTuple):
    """An engine's claim about a model, with the evidence. Nothing here is checked yet.

    optimal     `point`, and `multipliers`: the change of the objective per unit of each row's
                right-hand side, in the model's own sense. `basis`, where the engine ends at one.
    infeasible  `multipliers`, Farkas's: a positive one takes its row's upper limit, a negative
                one the lower, and no point within the bounds meets their sum. All zero where
                the bounds of a variable cross.
    unbounded   a feasible `point` and an improving `ray`.
    limit       nothing.

    `pivots_by` says which method made how many of the `iterations`. Any that it leaves out are
    those of the method that was named.
    """

    status: Status
    point: Vector | None = None
    multipliers: Vector | None = None
    ray: Vector | None = None
    basis: Basis | None = None
    iterations: int = 0
    exact: bool = True
    pivots_by: Mapping[Method, int] | None = None


class Progress(NamedTuple):
    """How far a long solve has come, a few times a second. `objective` is the model's own."""

    stage: str
    iterations: int
    objective: float | None = None
    infeasibility: float | None = None


class Pivot(NamedTuple):
    """One iteration of the sparse engine, as a line of the trace."""

    phase: int
    iteration: int
    method: Method  # differs from the method asked for only in clean-up pivots
    entering: str
    leaving: str | None  # None when the entering variable only moves to its other bound
    objective: float
    infeasibility: float
