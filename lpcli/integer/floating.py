"""The nodes in floating point, on the sparse engine."""

from typing import Any

import cython
import numpy as np

from lpcli.answer import Basis, Limits, Number
from lpcli.integer.checking import in_floats, is_solution, restricted, solve_within
from lpcli.integer.relaxation import Bound, Bounds, Relaxed
from lpcli.integer.restart import dual_simplex
from lpcli.model import Model
from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, BASIC, INF, Memory, floats, ints
    from lpcli.sparse.simplex import Simplex

    rint = round

NEARLY_WHOLE = 1e-6
ROUNDING_COST = 1e-9  # the share of the objective that rounding such values may cost
PROBE_PIVOTS = 25


class FloatRelaxation:
    def __init__(self, model: Model, problem: Problem, limits: Limits, iterations: int) -> None:
        """`problem` has the model's variables and integer points, and its rows come first."""
        self.model, self.problem, self.limits = model, problem, limits
        self.simplex = Simplex(problem)
        self.n, size = self.simplex.n, self.simplex.n + self.simplex.m
        self.memory = memory = Memory()
        integers = np.flatnonzero([x.integer for x in model.variables]).astype(np.int32)
        self.integers, self.count = ints(memory.keep(integers)), len(integers)
        self.root_lower, self.root_upper = floats(problem.lower), floats(problem.upper)
        self.lower, self.upper = memory.floats(self.n), memory.floats(self.n)
        # The bounds that the engine has now.
        self.set_lower = floats(memory.keep(problem.lower.copy()))
        self.set_upper = floats(memory.keep(problem.upper.copy()))
        self.x = memory.floats(size)
        self.basis_bytes = 450 + size + 8 * self.simplex.m
        self.other_iterations, self.prices_hold = iterations, False

    @property
    def iterations(self) -> int:
        return self.simplex.iterations + self.other_iterations

    def solve(self, bounds: Bounds, basis: Any, cutoff: Number) -> Relaxed:
        self.start_from(basis)
        self.narrow_to(bounds)
        outcome = dual_simplex(self.simplex, self.limits, self.iterations, float(cutoff))
        self.prices_hold = outcome == "optimal"
        if outcome == "infeasible" or outcome == "limit":
            return Relaxed(outcome)
        if outcome == "cutoff":
            return Relaxed(outcome, self.simplex.objective())
        if outcome == "optimal":
            objective = self.simplex.objective()
            if objective > cutoff:
                return Relaxed("cutoff", objective)
            basis = self.simplex.save()
            if fractional := self.fractional(NEARLY_WHOLE):
                return Relaxed(outcome, objective, fractional, None, basis)
            # 1e-7 of a binary variable can open a row with a large coefficient.
            barely = self.fractional(0.0)
            self.prices_hold = False
            if solution := self.rounded(objective):
                return solution
            if barely:
                return Relaxed(outcome, objective, barely, None, basis)
        # Floating point cannot settle this node.
        answer = solve_within(restricted(self.model, bounds), self.limits, self.iterations, "exact")
        self.other_iterations += answer.iterations - self.iterations
        return in_floats(self.model, answer)._replace(basis=basis)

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

    def fixings(self, room: Number) -> Bounds:
        """A variable at a bound cannot move further than its reduced cost allows."""
        found = []
        spare = float(room)
        for k in range(self.count if self.prices_hold else 0):
            j = self.integers[k]
            lower, upper = self.lower[j], self.upper[j]
            price = self.simplex.reduced_cost(j) if lower < upper else 0.0
            if abs(price) > 1e-7 * spare and price != 0.0:
                steps = int(spare / abs(price) + 1e-4)
                if steps < upper - lower and self.x[j] == (lower if price > 0.0 else upper):
                    value = lower + steps if price > 0.0 else upper - steps
                    found.append(Bound(j, price > 0.0, int(value)))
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
        size = min(abs(cost), abs(cost + float(self.model.constant)))
        noise = 1e-14 * float(abs(self.problem.cost) @ abs(point))
        if cost - objective > ROUNDING_COST * size + noise or not is_solution(self.model, values):
            return None
        return Relaxed("optimal", cost, point=values)
