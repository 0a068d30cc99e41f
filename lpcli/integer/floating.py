"""The nodes in floating point, on the sparse engine."""

from typing import Any

import cython
import numpy as np

from lpcli.core.answer import Basis, Limits, Number
from lpcli.integer.checking import in_floats, is_solution, restricted
from lpcli.integer.relaxation import Bound, Bounds, Relaxed
from lpcli.integer.restart import dual_simplex
from lpcli.model import Model
from lpcli.solver.pipeline import solve_within
from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, BASIC, INF, Memory, floats, ints
    from lpcli.sparse.simplex import Simplex

    rint = round

NEARLY_WHOLE = 1e-6
SAME = 1e-8  # as a share of the objective
PROBE_PIVOTS = 25


class FloatRelaxation:
    def __init__(self, model: Model, problem: Problem, limits: Limits, iterations: int) -> None:
        """`problem` has the model's variables and integer points, and its rows come first."""
        self.model, self.problem, self.limits = model, problem, limits
        self.simplex = Simplex(problem)
        self.m, self.n, self.constant = self.simplex.m, self.simplex.n, float(model.constant)
        self.start, self.row = ints(problem.start), ints(problem.row)
        self.value, self.cost = floats(problem.value), floats(problem.cost)
        self.row_lower, self.row_upper = floats(problem.row_lower), floats(problem.row_upper)
        self.root_lower, self.root_upper = floats(problem.lower), floats(problem.upper)
        self.memory = memory = Memory()
        integers = np.flatnonzero([x.integer for x in model.variables]).astype(np.int32)
        self.integers, self.count = ints(memory.keep(integers)), len(integers)
        # The bounds of the node, and those that the engine has now.
        self.lower = floats(memory.keep(problem.lower.copy()))
        self.upper = floats(memory.keep(problem.upper.copy()))
        self.set_lower = floats(memory.keep(problem.lower.copy()))
        self.set_upper = floats(memory.keep(problem.upper.copy()))
        self.x, self.y = memory.floats(self.n + self.m), memory.floats(self.m)
        self.terms = 0.0  # the size of what the last proven bound added up
        self.at_optimum = False  # whether the engine still stands at the last node's optimum
        self.basis_bytes, self.other_iterations = 450 + self.n + 9 * self.m, iterations

    @property
    def iterations(self) -> int:
        return self.simplex.iterations + self.other_iterations

    def solve(self, bounds: Bounds, basis: Any, cutoff: Number) -> Relaxed:
        self.start_from(basis)
        self.narrow_to(bounds)
        if self.bounds_cross():
            return Relaxed("infeasible")
        outcome = dual_simplex(self.simplex, self.limits, self.iterations, float(cutoff))
        self.at_optimum = False
        if outcome == "limit" or (outcome == "infeasible" and self.proven_bound(True) > 0.0):
            return Relaxed(outcome)
        if outcome == "optimal" or outcome == "cutoff":
            objective, proven = self.simplex.objective(), self.proven_bound(False)
            if proven > cutoff:
                return Relaxed("cutoff", objective)
            if outcome == "optimal" and objective - proven <= self.tolerance(objective):
                basis = self.simplex.save()
                if relaxed := self.optimum(objective, basis):
                    return relaxed
        # Floating point cannot settle this node.
        answer = solve_within(restricted(self.model, bounds), self.limits, self.iterations, "exact")
        self.other_iterations += answer.iterations - self.iterations
        return in_floats(self.model, answer)._replace(basis=basis)

    def optimum(self, objective: float, basis: Any) -> Relaxed | None:
        """None if the point is whole, and yet no solution."""
        if fractional := self.fractional(NEARLY_WHOLE):
            self.at_optimum = True
            return Relaxed("optimal", objective, fractional, None, basis)
        # 1e-7 of a binary variable can open a row with a large coefficient.
        barely = self.fractional(0.0)
        if solution := self.rounded(objective):
            return solution
        return Relaxed("optimal", objective, barely, None, basis) if barely else None

    def proven_bound(self, of_ray: bool) -> float:
        """The least objective that the engine's multipliers allow, in the model's own units.

        The engine's tolerances are for scaled numbers, and can hide a real fault. With a ray the
        costs count as zero, so a bound above zero shows that there is no point.
        """
        self.read_multipliers(of_ray)
        y, bound, self.terms = self.y, 0.0, 0.0
        for i in range(self.m):
            limit = self.row_lower[i] if y[i] > 0.0 else self.row_upper[i]
            if abs(limit) == INF:
                y[i] = 0.0
            else:
                bound += y[i] * limit
                self.terms += abs(y[i] * limit)
        for j in range(self.n):
            reduced = 0.0 if of_ray else self.cost[j]
            size = abs(reduced)
            for k in range(self.start[j], self.start[j + 1]):
                reduced -= y[self.row[k]] * self.value[k]
                size += abs(y[self.row[k]] * self.value[k])
            if abs(reduced) > 1e-11 * size:
                limit = self.lower[j] if reduced > 0.0 else self.upper[j]
                if abs(limit) == INF and abs(reduced) > 1e-8 * size:
                    return -INF
                if abs(limit) < INF:
                    bound += reduced * limit
                    self.terms += size * abs(limit)
        return bound - (1e-10 * self.terms if of_ray else 0.0)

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

    def tolerance(self, objective: float) -> float:
        """How far apart two objectives may be, and yet count as the same."""
        return SAME * min(abs(objective), abs(objective + self.constant)) + 1e-13 * self.terms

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

    def fixings(self, gap: Number) -> Bounds:
        """A variable at a bound cannot move further than its reduced cost allows."""
        found = []
        spare = float(gap)
        for k in range(self.count if self.at_optimum else 0):
            j = self.integers[k]
            lower, upper = self.lower[j], self.upper[j]
            reduced_cost = self.simplex.reduced_cost(j) if lower < upper else 0.0
            if abs(reduced_cost) > 1e-7 * spare and reduced_cost != 0.0:
                steps = int(spare / abs(reduced_cost) + 1e-4)
                if steps < upper - lower and self.x[j] == (lower if reduced_cost > 0.0 else upper):
                    value = lower + steps if reduced_cost > 0.0 else upper - steps
                    found.append(Bound(j, reduced_cost > 0.0, int(value)))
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

    def rounded(self, objective: float) -> Relaxed | None:
        """Fix the integers and solve for the rest, if that gives a solution at no real cost."""
        for k in range(self.count):
            j = self.integers[k]
            whole = min(max(rint(self.x[j]), self.lower[j]), self.upper[j])
            self.lower[j] = self.upper[j] = whole
        self.pass_on_bounds()
        if dual_simplex(self.simplex, self.limits, self.iterations) != "optimal":
            return None
        point = np.clip(self.simplex.solution().x, self.problem.lower, self.problem.upper)
        for k in range(self.count):
            point[self.integers[k]] = self.lower[self.integers[k]]
        cost, values = float(self.problem.cost @ point), (point + 0.0).tolist()
        if cost - objective > self.tolerance(cost) or not is_solution(self.model, values):
            return None
        return Relaxed("optimal", cost, point=values)
