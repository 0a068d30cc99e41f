"""The engine as an object that can be solved, changed, and solved again from where it stood.

Every number that goes in or comes out is in the units of the Problem: scaling is internal.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple, get_args

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.core.answer import Method, Status
from lpcli.sparse.problem import Problem, Solution
from lpcli.sparse.scaling import scaled

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, BASIC, INF, Floats, floats, int8s, ints
    from lpcli.sparse.loop import CUT_OFF, FAILED, INFEASIBLE, LIMIT, OPTIMAL, UNBOUNDED
    from lpcli.sparse.methods import Methods
    from lpcli.sparse.polish import polish_farkas, polish_multipliers, polish_point
    from lpcli.sparse.state import State

Outcome = Literal["optimal", "infeasible", "unbounded", "cutoff", "limit", "failed"]
OUTCOMES: dict[int, Outcome] = {
    OPTIMAL: "optimal",
    INFEASIBLE: "infeasible",
    UNBOUNDED: "unbounded",
    CUT_OFF: "cutoff",
    LIMIT: "limit",
    FAILED: "failed",
}
VERDICTS: dict[Outcome, Status] = {status: status for status in get_args(Status)}
NEVER = 2**62


class Snapshot(NamedTuple):
    """A basis, with its steepest-edge weights."""

    status: NDArray[np.int8]
    basic: NDArray[np.int32]
    weight: NDArray[np.float32]


class IterationReport(NamedTuple):
    """Where a paused solve stands, just after a pivot. `leaving` is −1 after a bound flip."""

    method: Method
    phase: int
    entering: int
    leaving: int
    objective: float
    infeasibility: float


class Simplex:
    def __init__(self, problem: Problem, scale: bool = True) -> None:
        self.offset = problem.offset
        problem, (self.units, self.cost_unit) = scaled(problem, scale)
        self.unit = floats(self.units)
        self.state = State(problem)
        self.methods = Methods(self.state)
        self.m, self.n = self.state.m, self.state.n
        self.outcome: Outcome = "limit"
        self.cold = True

    # Solving

    def solve(
        self, method: Method = "dual", iterations: int | None = None, cutoff: float = INF
    ) -> Outcome:
        """Solve from the present basis, in at most this many more iterations.

        The dual method stops with "cutoff" once it has shown the optimum to be above `cutoff`.
        """
        self.pause_after(NEVER)
        for _ in self.steps(method, iterations, cutoff):
            pass
        return self.outcome

    def steps(
        self, method: Method = "dual", iterations: int | None = None, cutoff: float = INF
    ) -> Iterator[None]:
        """`solve`, yielding when `pause_after` says so. `outcome` tells how it ended."""
        allowed = NEVER if iterations is None else min(iterations, NEVER)
        self.state.stop_at = self.state.iterations + allowed
        self.methods.dual.cutoff = (cutoff - self.offset) / self.cost_unit
        self.outcome = "limit"
        if self.bounds_cross():
            for i in range(self.m):
                self.state.ray[i] = 0.0
            self.outcome = "infeasible"
        else:
            cold, self.cold = self.cold, False
            self.outcome = OUTCOMES[(yield from self.methods.solve(method, cold))]

    def pause_after(self, iterations: int) -> None:
        """Let `steps` yield after this many more iterations."""
        self.state.pause_at = self.state.iterations + iterations

    def bounds_cross(self) -> bool:
        """Whether any variable's lower bound is above its upper one."""
        crossed = False
        for j in range(self.state.size):
            crossed |= self.state.true_lower[j] > self.state.true_upper[j]
        return crossed

    # Changing the problem

    def set_bounds(self, j: int, lower: float, upper: float) -> None:
        """Change the bounds of variable j. If it is non-basic, it moves with its bound."""
        state = self.state
        self.check_index(j, state.size)
        state.true_lower[j] = state.lower[j] = lower / self.unit[j]
        state.true_upper[j] = state.upper[j] = upper / self.unit[j]
        if state.status[j] != BASIC:
            state.place(j, state.status[j])

    def set_cost(self, j: int, cost: float) -> None:
        """Sets that of variable j, in the problem's units. The basis stays."""
        self.check_index(j, self.state.size)
        self.state.true_cost[j] = self.state.cost[j] = cost * self.unit[j] / self.cost_unit
        self.state.dual_fresh = False

    def set_tolerances(self, working: float, final: float) -> None:
        """How far a bound or a reduced cost may be violated, after scaling: during the
        iterations, and in an optimum."""
        self.methods.working_tolerance, self.methods.final_tolerance = working, final

    def check_index(self, j: int, limit: int) -> None:
        """Raises IndexError where a raw pointer would not."""
        if not 0 <= j < limit:
            raise IndexError(f"{j} is not from 0 to {limit - 1}")

    # The basis

    def set_basis(self, column_status: NDArray[np.int8], row_status: NDArray[np.int8]) -> None:
        """Start from this basis. If it is singular or of the wrong size, logicals repair it."""
        status = np.concatenate((column_status, row_status)).astype(np.int8)
        if len(status) != self.state.size:
            raise ValueError("a basis needs one status for each column and row")
        basic = np.flatnonzero(status == BASIC)
        if len(basic) != self.m:
            spare = self.n + np.flatnonzero(row_status != BASIC)
            status[basic] = AT_LOWER
            basic = np.concatenate((basic[::-1], spare))[: self.m]
            status[basic] = BASIC
        self.restore(Snapshot(status, basic.astype(np.int32), np.ones(self.m, np.float32)))

    def save(self) -> Snapshot:
        """A copy of the present basis, for `restore`."""
        state = self.state
        status, basic, weight = np.empty(state.size, np.int8), self.basic(), np.empty(self.m)
        status_view, weight_view = int8s(status), floats(weight)
        for j in range(state.size):
            status_view[j] = state.status[j]
        for p in range(self.m):
            weight_view[p] = min(state.weight[p], 1e30)
        return Snapshot(status, basic, weight.astype(np.float32))

    def restore(self, snapshot: Snapshot) -> None:
        """Go back to a basis that `save` gave. The bounds and costs stay as they are now."""
        state = self.state
        if len(snapshot.status) != state.size or len(snapshot.basic) != self.m:
            raise ValueError("the snapshot is of another problem")
        weights = snapshot.weight.astype(np.float64)
        status, basic, weight = int8s(snapshot.status), ints(snapshot.basic), floats(weights)
        for j in range(state.size):
            state.status[j] = status[j]
        for p in range(self.m):
            if state.basic[p] != basic[p]:
                state.factored = False
            state.basic[p], state.weight[p] = basic[p], weight[p]
        state.place_all()
        self.cold = False

    def basic(self) -> NDArray[np.int32]:
        """The variable in each position of the basis."""
        array = np.empty(self.m, np.int32)
        basic = ints(array)
        for p in range(self.m):
            basic[p] = self.state.basic[p]
        return array

    def tableau_row(self, p: int) -> NDArray[np.float64]:
        """Row p of `B⁻¹[A −I]`: how fast the variable in position p falls as each other rises."""
        state = self.state
        self.check_index(p, self.m)
        self.compute()
        inverse, zeros, row = np.empty(self.m), np.zeros(state.size), np.empty(state.size)
        state.factor.solve_row(p, state.inverse_row)
        state.inverse_row.scatter(floats(inverse), self.m)
        state.matrix.subtract_products(floats(zeros), floats(inverse), floats(row))
        row *= -self.unit[state.basic[p]] / self.units
        return row

    def tableau_column(self, j: int) -> NDArray[np.float64]:
        """Column j of `B⁻¹[A −I]`, by position. For j = n + i it is minus column i of B⁻¹."""
        state = self.state
        self.check_index(j, state.size)
        self.compute()
        column = np.empty(self.m)
        state.factor.solve_column(j, state.column)
        state.column.scatter(floats(column), self.m)
        column *= self.units[self.basic()] / self.unit[j]
        return column

    # The solution at the present basis

    @property
    def iterations(self) -> int:
        """The number of iterations of all solves so far."""
        return self.state.iterations

    @property
    def pivots_by(self) -> dict[Method, int]:
        """How many of the `iterations` each method made. Clean-up pivots may be another's."""
        return dict(self.methods.pivots_by)

    def compute(self) -> None:
        """Compute the basic solution for the true costs and bounds. Not during a pause."""
        state = self.state
        state.restore_costs()
        state.restore_bounds()
        if not state.factored:
            state.refactor()
        state.compute_primal()
        state.compute_dual()

    def objective(self) -> float:
        """At the present basis, in the problem's units."""
        self.compute()
        return self.state.objective(self.state.true_cost) * self.cost_unit + self.offset

    def reduced_cost(self, j: int) -> float:
        """Of variable j at the present basis, in the problem's units."""
        self.check_index(j, self.state.size)
        self.compute()
        return self.state.reduced_cost[j] * self.cost_unit / self.unit[j]

    def values(self) -> NDArray[np.float64]:
        """The value of every variable: the columns, and then the rows' activities."""
        self.compute()
        x = np.empty(self.state.size)
        self.read_values(floats(x))
        return x

    def read_values(self, x: Floats) -> None:
        """Write `values` to x, without bringing the solution up to date first."""
        self.state.read_point(x)
        for j in range(self.state.size):
            x[j] *= self.unit[j]

    def report(self) -> IterationReport:
        """The last pivot of a paused solve, with the true objective and total bound violation."""
        state, x_array = self.state, np.empty(self.state.size)
        x, objective, infeasibility = floats(x_array), 0.0, 0.0
        if state.phase == 1 and state.method in ("dual", "primal-dual"):
            state.read_true_point(x)
            lower, upper = state.true_lower, state.true_upper
        else:
            state.read_point(x)
            lower, upper = state.lower, state.upper
        for j in range(state.size):
            objective += state.true_cost[j] * x[j]
            violation = max(lower[j] - x[j], x[j] - upper[j])
            if violation > state.primal_tolerance:
                infeasibility += violation * self.unit[j]
        objective = objective * self.cost_unit + self.offset
        pivot = state.entering, state.leaving
        return IterationReport(state.method, state.phase, *pivot, objective, infeasibility)

    def solution(self) -> Solution:
        """The outcome of the last solve, refined. Anything short of a verdict is a "limit"."""
        state, n = self.state, self.n
        self.compute()
        x_array, y_array = np.empty(state.size), np.empty(self.m)
        x, y, infeasible = floats(x_array), floats(y_array), self.outcome == "infeasible"
        state.primal_tolerance = self.methods.final_tolerance
        state.read_point(x)
        polish_point(state, x)
        for i in range(self.m):
            y[i] = state.ray[i] if infeasible else state.y[i]
        if infeasible:
            polish_farkas(state, y)
        else:
            polish_multipliers(state, y)
        ray = None
        if self.outcome == "unbounded":
            ray = np.array([state.ray[j] * self.unit[j] for j in range(n)])
        status = self.save().status
        for j in range(state.size):
            x[j] *= self.unit[j]
            if state.status[j] != BASIC and state.lower[j] == state.upper[j]:
                status[j] = AT_LOWER if state.reduced_cost[j] >= 0.0 else AT_UPPER
        for i in range(self.m):
            y[i] *= self.cost_unit / self.unit[n + i]
        verdict = VERDICTS.get(self.outcome, "limit")
        return Solution(verdict, x_array[:n], y_array, status[:n], status[n:], ray)
