"""The nodes in floating point, on the sparse engine.

The engine only proposes. A node is closed on a safe bound or else solved again in fractions, and
every solution is completed and checked in fractions.
"""

import math
from typing import Any

import cython
import numpy as np

from lpcli.core.answer import Answer, Basis, Limits, Number
from lpcli.integer.checking import as_node, completed, restricted, solve_exactly
from lpcli.integer.finite_bounds import Box, finite_bounds
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.relaxation import Bound, Bounds, Relaxed
from lpcli.integer.restart import dual_simplex
from lpcli.model import Model
from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.integer.safe_bound import SafeBound
    from lpcli.sparse.arrays import AT_LOWER, BASIC, INF, Memory, floats, ints
    from lpcli.sparse.simplex import Simplex

    rint = round

NEARLY_WHOLE = 1e-6
SAME = 1e-8  # as a share of the objective
PROBE_PIVOTS = 25


class FloatRelaxation:
    def __init__(
        self,
        model: Model,
        problem: Problem,
        box: Box,
        incumbent: Incumbent,
        limits: Limits,
        iterations: int,
    ) -> None:
        """`problem` has the model's variables and integer points, and its rows come first."""
        self.model, self.problem, self.incumbent, self.limits = model, problem, incumbent, limits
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
        self.basis_bytes, self.other_iterations = 450 + self.n + 9 * self.m, iterations

    @property
    def iterations(self) -> int:
        return self.simplex.iterations + self.other_iterations

    def solve(self, bounds: Bounds, basis: Any, cutoff: Number) -> Relaxed:
        self.start_from(basis)
        self.narrow_to(bounds)
        self.bound = -INF
        if self.bounds_cross():
            return Relaxed("infeasible")
        outcome = dual_simplex(self.simplex, self.limits, self.iterations, float(cutoff))
        if outcome == "cutoff":
            if self.safe_bound(True) > cutoff:
                return Relaxed("cutoff", self.simplex.objective())
            outcome = dual_simplex(self.simplex, self.limits, self.iterations)
        if outcome == "limit" or (outcome == "infeasible" and self.safe_bound(False) > 0.0):
            return Relaxed(outcome)
        if outcome == "optimal":
            basis = self.simplex.save()
            if relaxed := self.optimum(basis, float(cutoff)):
                return relaxed
        # Floating point cannot settle this node.
        answer = solve_exactly(restricted(self.model, bounds), self.limits, self.iterations)
        return self.node_from(answer)._replace(basis=basis)

    def optimum(self, basis: Any, cutoff: float) -> Relaxed | None:
        """What the engine's optimum shows of the node. None if it neither closes nor splits it."""
        objective, bound = self.simplex.objective(), self.safe_bound(True)
        if bound > cutoff:
            return Relaxed("cutoff", objective)
        if objective - cutoff > SAME * abs(objective):
            return None
        if fractional := self.fractional(NEARLY_WHOLE):
            self.bound = bound
            return Relaxed("optimal", objective, bound, fractional, None, basis)
        barely = self.fractional(0.0)
        solution = self.rounded(objective)
        if solution.point is not None and bound > self.incumbent.cutoff_for(solution.bound):
            return solution
        # 1e-7 of a binary variable can open a row with a large coefficient.
        if barely and solution.point is None:
            return Relaxed("optimal", objective, bound, barely, None, basis)
        return None

    def safe_bound(self, with_costs: bool) -> float:
        """From the engine's dual values or, without the costs, from its Farkas multipliers."""
        if with_costs:
            self.simplex.compute()
        self.read_multipliers(not with_costs)
        bound = self.bound_within_box(with_costs)
        if bound == -INF and self.incumbent.cutoff < self.box_cutoff:
            # A better solution has been found since, and its objective may bound more variables.
            self.box_cutoff, before = float(self.incumbent.cutoff), self.iterations
            self.box, spent = finite_bounds(self.model, self.box_cutoff, self.limits, before)
            self.other_iterations += spent - before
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

    def node_from(self, answer: Answer) -> Relaxed:
        self.other_iterations += answer.iterations - self.iterations
        return as_node(self.model, answer)

    def bounds_cross(self) -> bool:
        for k in range(self.count):
            if self.lower[self.integers[k]] > self.upper[self.integers[k]]:
                return True
        return False

    def probe(self, bounds: Bounds, basis: Any, cutoff: Number) -> Number:
        self.start_from(basis)
        self.narrow_to(bounds)
        outcome = dual_simplex(
            self.simplex, self.limits, self.iterations, float(cutoff), PROBE_PIVOTS
        )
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
        if isinstance(basis, Basis):
            status = np.full(self.n + self.simplex.m, AT_LOWER, np.int8)
            columns, rows = status[: self.n], status[self.n :]
            columns[list(basis.variables)] = BASIC
            rows[list(basis.rows)] = rows[len(self.model.rows) :] = BASIC
            self.simplex.set_basis(columns, rows)
        elif basis is not None:
            self.simplex.restore(basis)

    def narrow_to(self, bounds: Bounds) -> None:
        for k in range(self.count):
            j = self.integers[k]
            self.lower[j], self.upper[j] = self.root_lower[j], self.root_upper[j]
        for bound in bounds:
            j, value = bound[0], bound[2]
            if bound[1]:
                self.upper[j] = min(self.upper[j], value)
            else:
                self.lower[j] = max(self.lower[j], value)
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

    def rounded(self, objective: float) -> Relaxed:
        """The solution with the integers rounded, if there is one at about this objective."""
        whole = {}
        for k in range(self.count):
            j = self.integers[k]
            value = min(max(rint(self.x[j]), self.lower[j]), self.upper[j])
            self.lower[j] = self.upper[j] = value
            whole[j] = int(value)
        self.pass_on_bounds()
        # Floating point first, since most points that a big M lets through fail there already.
        outcome = dual_simplex(self.simplex, self.limits, self.iterations)
        fails = outcome != "optimal" or self.simplex.objective() - objective > SAME * (
            1 + abs(objective)
        )
        if fails or max(map(abs, whole.values())) > 2**53:  # beyond, a bound may have been rounded
            return Relaxed("infeasible")
        return self.node_from(completed(self.model, whole, self.limits, self.iterations))
