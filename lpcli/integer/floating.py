"""The nodes in floating point, on the sparse engine.

The engine only proposes. A node is closed on a safe bound or else solved again in fractions, and
every solution is completed and checked in fractions.
"""

import math
from typing import Any

import cython
import numpy as np

from lpcli.core.answer import Number, Vector
from lpcli.integer.bound import Bounds, restricted
from lpcli.integer.completion import completed
from lpcli.integer.effort import Effort
from lpcli.integer.finite_bounds import Box, finite_bounds
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.relaxation import Relaxed, fractional_among
from lpcli.model import Model, value_of
from lpcli.sparse.problem import Problem, Solution

if not cython.compiled:
    from lpcli.integer.bound import Bound
    from lpcli.integer.safe_bound import SafeBound
    from lpcli.sparse.arrays import INF, Memory, floats, ints
    from lpcli.sparse.simplex import Simplex

    rint = round

NEARLY_WHOLE = 1e-6
SAME = 1e-8  # as a share of the objective
PROBE_PIVOTS = 25


class FloatRelaxation:
    def __init__(
        self, model: Model, problem: Problem, box: Box, incumbent: Incumbent, effort: Effort
    ) -> None:
        """`problem` has the model's variables and integer points."""
        self.model, self.problem, self.incumbent, self.effort = model, problem, incumbent, effort
        self.simplex, self.safe = Simplex(problem), SafeBound(problem)
        self.m, self.n = self.simplex.m, self.simplex.n
        self.memory = memory = Memory()
        integers = np.array(model.integers, np.int32)
        self.integers, self.count = ints(memory.keep(integers)), len(integers)
        self.root_lower, self.root_upper = floats(problem.lower), floats(problem.upper)
        # The bounds of the node, those that the engine has now, and those that proofs may use.
        self.lower = floats(memory.keep(problem.lower.copy()))
        self.upper = floats(memory.keep(problem.upper.copy()))
        self.set_lower = floats(memory.keep(problem.lower.copy()))
        self.set_upper = floats(memory.keep(problem.upper.copy()))
        self.proof_lower, self.proof_upper = memory.floats(self.n), memory.floats(self.n)
        self.box, self.box_cutoff = box, INF
        self.x, self.y = memory.floats(self.n + self.m), memory.floats(self.m)
        self.bound = -INF  # the safe bound of the last node, if that ended with a branch
        self.basis_bytes = 450 + self.n + 9 * self.m

    def solve(self, bounds: Bounds, basis: Any, cutoff: Number) -> Relaxed:
        if relaxed := self.attempt(bounds, basis, float(cutoff), True):
            return relaxed
        answer = self.effort.solve_exactly(restricted(self.model, bounds))
        if answer.point is None:
            return Relaxed("limit" if answer.status == "limit" else "infeasible")
        objective = value_of(self.model.objective, answer.point)
        fractional = fractional_among(self.model.integers, answer.point)
        point = None if fractional else answer.point
        return Relaxed("optimal", float(objective), objective, fractional, point, basis)

    def attempt(self, bounds: Bounds, basis: Any, cutoff: float, proving: bool) -> Relaxed | None:
        """The node in floating point. None if that neither closes nor splits it.

        Unless `proving`, a solution is returned even where the node may hold a better one.
        """
        self.start_from(basis)
        self.narrow_to(bounds)
        self.bound = -INF
        if self.bounds_cross():
            return Relaxed("infeasible")
        outcome = self.effort.dual_simplex(self.simplex, cutoff)
        if outcome == "cutoff":
            if not proving or self.safe_bound(True) > cutoff:
                return Relaxed("cutoff", self.simplex.objective())
            outcome = self.effort.dual_simplex(self.simplex)
        if outcome == "infeasible" and (not proving or self.safe_bound(False) > 0.0):
            return Relaxed("infeasible")
        if outcome == "optimal":
            return self.optimum(cutoff, proving)
        return Relaxed("limit") if outcome == "limit" else None

    def optimum(self, cutoff: float, proving: bool) -> Relaxed | None:
        objective, bound = self.simplex.objective(), self.safe_bound(True)
        if bound > cutoff:
            return Relaxed("cutoff", objective)
        if objective - cutoff > SAME * abs(objective):
            return None
        basis = self.simplex.save()
        if fractional := self.fractional(NEARLY_WHOLE):
            self.bound = bound
            return Relaxed("optimal", objective, bound, fractional, None, basis)
        barely = self.fractional(0.0)
        if (point := self.rounded(objective)) is not None:
            value = value_of(self.model.objective, point)
            if not proving or bound > self.incumbent.cutoff_for(value):
                return Relaxed("optimal", float(value), value, (), point)
        elif barely:  # 1e-7 of a binary variable can open a row with a large coefficient
            return Relaxed("optimal", objective, bound, barely, None, basis)
        return None

    def values(self) -> list[float]:
        """Of the model's variables, at the last node that ended with a branch."""
        return [self.x[j] for j in range(self.n)]

    def safe_bound(self, with_costs: bool) -> float:
        """From the engine's dual values or, without the costs, from its Farkas multipliers."""
        if with_costs:
            self.simplex.compute()
        self.read_multipliers(not with_costs)
        bound = self.bound_within_box(with_costs)
        if bound == -INF and self.incumbent.cutoff < self.box_cutoff:
            # A better solution has been found since, and its objective may bound more variables.
            self.box_cutoff = float(self.incumbent.cutoff)
            self.box = finite_bounds(self.model, self.box_cutoff, self.effort)
            return self.bound_within_box(with_costs)
        return bound

    def bound_within_box(self, with_costs: bool) -> float:
        lower, upper = floats(self.box.lower), floats(self.box.upper)
        for j in range(self.n):
            self.proof_lower[j] = max(self.lower[j], lower[j])
            self.proof_upper[j] = min(self.upper[j], upper[j])
        return self.safe.objective(self.y, self.proof_lower, self.proof_upper, with_costs)

    def read_multipliers(self, of_ray: bool) -> None:
        """Without those that are only noise: any multipliers give a true bound."""
        simplex, largest = self.simplex, 0.0
        scaled = simplex.state.ray if of_ray else simplex.state.y
        for i in range(self.m):
            largest = max(largest, abs(scaled[i]))
        for i in range(self.m):
            is_noise = abs(scaled[i]) < 1e-12 * largest
            self.y[i] = (
                0.0 if is_noise else scaled[i] * simplex.cost_unit / simplex.unit[self.n + i]
            )

    def bounds_cross(self) -> bool:
        for k in range(self.count):
            if self.lower[self.integers[k]] > self.upper[self.integers[k]]:
                return True
        return False

    def probe(self, bounds: Bounds, basis: Any, cutoff: Number) -> Number:
        self.start_from(basis)
        self.narrow_to(bounds)
        outcome = self.effort.dual_simplex(self.simplex, float(cutoff), PROBE_PIVOTS)
        if outcome in ("infeasible", "cutoff"):
            return INF
        objective = self.simplex.objective()
        return INF if objective > cutoff else objective

    def fixings(self, cutoff: Number) -> Bounds:
        """A variable cannot move further from its bound than its reduced cost allows."""
        found = []
        gap = (float(cutoff) - self.bound) * (1.0 + 1e-9)  # and more than rounding can take
        for k in range(self.count if gap < INF else 0):
            j = self.integers[k]
            lower, upper = self.proof_lower[j], self.proof_upper[j]
            rate = max(self.safe.least[j], -self.safe.most[j])
            if lower < upper and rate > 0.0 and gap / rate + 1e-4 < min(upper - lower, 1e9):
                steps = int(gap / rate + 1e-4)
                if self.safe.least[j] > 0.0 and abs(lower) < 1e15:
                    found.append(Bound(j, True, math.ceil(lower) + steps))
                elif self.safe.most[j] < 0.0 and abs(upper) < 1e15:
                    found.append(Bound(j, False, math.floor(upper) - steps))
        return tuple(found)

    def start_from(self, basis: Any) -> None:
        if isinstance(basis, Solution):
            self.simplex.set_basis(basis.column_status, basis.row_status)
        elif basis is not None:
            self.simplex.restore(basis)

    def narrow_to(self, bounds: Bounds) -> None:
        for k in range(self.count):
            j = self.integers[k]
            self.lower[j], self.upper[j] = self.root_lower[j], self.root_upper[j]
        for bound in bounds:
            j = bound.variable
            if bound.is_upper:
                self.upper[j] = min(self.upper[j], -bound.least)
            else:
                self.lower[j] = max(self.lower[j], bound.least)
        self.pass_on_bounds()

    def pass_on_bounds(self) -> None:
        for k in range(self.count):
            j = self.integers[k]
            if self.lower[j] != self.set_lower[j] or self.upper[j] != self.set_upper[j]:
                self.set_lower[j], self.set_upper[j] = self.lower[j], self.upper[j]
                self.simplex.set_bounds(j, self.lower[j], self.upper[j])

    def fractional(self, tolerance: float) -> list[tuple[int, float]]:
        self.simplex.read_values(self.x)
        found = []
        for k in range(self.count):
            j = self.integers[k]
            value = self.x[j]
            if self.lower[j] < value < self.upper[j] and abs(value - rint(value)) > tolerance:
                found.append((j, value))
        return found

    def rounded(self, objective: float) -> Vector | None:
        """The solution with the integers rounded, if there is one at about this objective."""
        whole = {}
        for k in range(self.count):
            j = self.integers[k]
            value = min(max(rint(self.x[j]), self.lower[j]), self.upper[j])
            self.lower[j] = self.upper[j] = value
            whole[j] = int(value)
        self.pass_on_bounds()
        # Floating point first, since most points that a big M lets through fail there already.
        if self.count < self.n:
            if self.effort.dual_simplex(self.simplex) != "optimal":
                return None
            if self.simplex.objective() - objective > SAME * (1 + abs(objective)):
                return None
        return completed(self.model, whole, self.effort)
