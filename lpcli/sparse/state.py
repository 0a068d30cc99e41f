"""What all four methods work on: a basis, its solution, and the pivot that changes them."""

import cython

from lpcli.core.answer import Method
from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.sparse.arrays import (
        AT_LOWER,
        AT_UPPER,
        AT_ZERO,
        BASIC,
        INF,
        Floats,
        Memory,
        floats,
        sqrt,
    )
    from lpcli.sparse.lu.factor import Factor
    from lpcli.sparse.matrix import ConstraintMatrix
    from lpcli.sparse.refine import IterativeRefiner
    from lpcli.sparse.vector import SparseVector

TIGHT_TOLERANCE = 1e-8  # below this tolerance, every solution is refined
SOLVE_ERROR = 1e-14  # the error of a solve, as a share of the length of its result


class State:
    def __init__(self, problem: Problem) -> None:
        self.matrix = ConstraintMatrix(problem)
        self.factor = Factor(self.matrix)
        self.refiner = IterativeRefiner(self.factor)
        self.m, self.n, self.size = m, n, size = self.matrix.m, self.matrix.n, self.matrix.size
        self.memory = memory = Memory()
        self.true_cost, self.cost = memory.floats(size), memory.floats(size)
        self.true_lower, self.lower = memory.floats(size), memory.floats(size)
        self.true_upper, self.upper = memory.floats(size), memory.floats(size)
        self.x, self.reduced_cost = memory.floats(size), memory.floats(size)
        self.status = memory.int8s(size)
        # The status again, but 0 if fixed: so its bit 1 says "may rise", and its bit 2 "may fall".
        self.moves = memory.int8s(size)
        self.basic, self.value, self.y = memory.ints(m), memory.floats(m), memory.floats(m)
        self.basic_lower, self.basic_upper = memory.floats(m), memory.floats(m)
        self.weight = memory.floats(m)  # the squared length of each row of B⁻¹
        self.dense = memory.floats(m)  # all zero between uses
        self.ray = memory.floats(size)  # of an unbounded problem; by row, of an infeasible one
        self.column, self.scratch = SparseVector(m), SparseVector(m)
        self.inverse_row, self.row = SparseVector(m), SparseVector(size)

        self.primal_tolerance = self.dual_tolerance = 1e-7
        self.factored = self.primal_fresh = self.dual_fresh = False
        self.iterations = self.pause_at = self.stop_at = self.repairs = 0
        self.entering = self.leaving = -1
        self.method: Method = "dual"
        self.phase, self.seed = 2, 1

        cost, lower, upper = floats(problem.cost), floats(problem.lower), floats(problem.upper)
        for j in range(n):
            self.true_cost[j], self.true_lower[j], self.true_upper[j] = cost[j], lower[j], upper[j]
            self.status[j] = AT_LOWER if abs(lower[j]) <= abs(upper[j]) else AT_UPPER
        lower, upper = floats(problem.row_lower), floats(problem.row_upper)
        for i in range(m):
            self.true_lower[n + i], self.true_upper[n + i] = lower[i], upper[i]
            self.basic[i], self.weight[i] = n + i, 1.0
        self.costs_changed = self.bounds_changed = True
        self.restore_costs()
        self.restore_bounds()

    def place(self, j: int, side: int) -> None:
        """Make j non-basic at `side`, or at its other bound if it has none there."""
        lower, upper = self.lower[j], self.upper[j]
        if upper < INF and (side == AT_UPPER or lower == -INF):
            self.status[j], self.x[j] = AT_UPPER, upper
        elif lower > -INF:
            self.status[j], self.x[j] = AT_LOWER, lower
        else:
            self.status[j], self.x[j] = AT_ZERO, 0.0
        self.moves[j] = 0 if lower == upper else self.status[j]
        self.primal_fresh = False

    def place_all(self) -> None:
        """Make `x` and `moves` agree with `status` and the present bounds."""
        for j in range(self.size):
            if self.status[j] == BASIC:
                self.moves[j], self.x[j] = 0, 0.0
            else:
                self.place(j, self.status[j])
        self.primal_fresh = False

    def refactor(self) -> None:
        """Factorise the basis. Logicals replace dependent columns, which counts as a repair."""
        if self.factor.build(self.basic):
            self.repairs += 1
            for j in range(self.size):
                if self.status[j] == BASIC:
                    side = AT_LOWER if abs(self.lower[j]) <= abs(self.upper[j]) else AT_UPPER
                    self.place(j, side)
            for p in range(self.m):
                self.status[self.basic[p]], self.weight[p] = BASIC, 1.0
            self.place_all()
        self.factored = True
        self.primal_fresh = self.dual_fresh = False

    def compute_primal(self) -> None:
        """Compute `value` from `x` and the factors, unless it is `primal_fresh`."""
        if self.primal_fresh:
            return
        self.solve_for_basics(self.x)
        self.scratch.scatter(self.value, self.m)
        if self.needs_refining(self.primal_tolerance):
            self.read_point(self.x)
            self.refiner.refine_point(self.basic, self.x)
            for p in range(self.m):
                self.value[p], self.x[self.basic[p]] = self.x[self.basic[p]], 0.0
        self.primal_fresh = True

    def solve_for_basics(self, x: Floats) -> None:
        """`scratch = −B⁻¹N x_N`, where x is zero in the basic variables."""
        for j in range(self.size):
            if x[j] != 0.0:
                self.matrix.add_column(j, -x[j], self.dense)
        self.scratch.gather(self.dense, self.m)
        self.factor.solve(self.scratch, self.scratch)

    def compute_dual(self) -> None:
        """Compute `y` and `reduced_cost` from `cost` and the factors, unless `dual_fresh`."""
        if self.dual_fresh:
            return
        for p in range(self.m):
            self.dense[p] = self.cost[self.basic[p]]
        self.scratch.gather(self.dense, self.m)
        self.factor.solve_transposed(self.scratch, self.scratch)
        self.scratch.scatter(self.y, self.m)
        if refining := self.needs_refining(self.dual_tolerance):
            self.refiner.refine_multipliers(self.basic, self.y, self.cost)
        self.matrix.subtract_products(self.cost, self.y, self.reduced_cost)
        if refining:
            self.matrix.drop_cancelled(self.y, self.reduced_cost)
        for p in range(self.m):
            self.reduced_cost[self.basic[p]] = 0.0
        self.dual_fresh = True

    def needs_refining(self, tolerance: float) -> bool:
        """Whether the error of the solve in `scratch` may reach the tolerance."""
        error = SOLVE_ERROR * sqrt(self.scratch.squared_norm())
        return tolerance < TIGHT_TOLERANCE or error > tolerance

    def copy_basic_bounds(self) -> None:
        """Set `basic_lower` and `basic_upper`, the bounds by position."""
        for p in range(self.m):
            self.basic_lower[p] = self.lower[self.basic[p]]
            self.basic_upper[p] = self.upper[self.basic[p]]

    def update_duals(self, p: int, q: int, step: float) -> None:
        """Subtract `step · row` from the reduced costs, before q enters in position p."""
        reduced, index, value = self.reduced_cost, self.row.index, self.row.value
        if step != 0.0:
            for k in range(self.row.count):
                reduced[index[k]] -= step * value[k]
        reduced[q], reduced[self.basic[p]] = 0.0, -step

    def exchange(self, p: int, q: int, side: int, value: float, pivot: float) -> None:
        """Pivot: q enters with this value, and the variable in position p leaves for `side`.
        The last `solve_column` must have been of q, and the last `solve_row` of p."""
        self.entering, self.leaving = q, self.basic[p]
        self.place(self.leaving, side)
        self.status[q], self.moves[q], self.x[q] = BASIC, 0, 0.0
        self.basic[p], self.value[p] = q, value
        self.basic_lower[p], self.basic_upper[p] = self.lower[q], self.upper[q]
        self.matrix.stop_pricing(q)
        if self.moves[self.leaving]:
            self.matrix.start_pricing(self.leaving)
        self.factor.update(p, pivot)
        self.iterations += 1
        self.primal_fresh = self.dual_fresh = False

    def restore_costs(self) -> None:
        """Takes back any shift or perturbation of the costs."""
        if self.costs_changed:
            for j in range(self.size):
                self.cost[j] = self.true_cost[j]
            self.costs_changed = self.dual_fresh = False

    def restore_bounds(self) -> None:
        """Takes back any change of the bounds, and puts the non-basic variables on theirs."""
        if self.bounds_changed:
            for j in range(self.size):
                self.lower[j], self.upper[j] = self.true_lower[j], self.true_upper[j]
            self.place_all()
            self.bounds_changed = False

    def primal_violation(self, p: int) -> float:
        """How far position p is outside its bounds: negative when it is within them."""
        j = self.basic[p]
        return max(self.lower[j] - self.value[p], self.value[p] - self.upper[j])

    def dual_violation(self, j: int) -> float:
        """How fast the cost falls when j moves in a direction that its bounds allow."""
        moves, reduced = self.moves[j], self.reduced_cost[j]
        return max(-reduced * (moves & 1), reduced * (moves >> 1))

    def is_primal_feasible(self) -> bool:
        """Whether every basic value is within its bounds, up to the tolerance."""
        worst = 0.0
        for p in range(self.m):
            worst = max(worst, self.primal_violation(p))
        return worst <= self.primal_tolerance

    def is_dual_feasible(self) -> bool:
        """Whether every reduced cost has its right sign, up to the tolerance."""
        worst = 0.0
        for j in range(self.size):
            worst = max(worst, self.dual_violation(j))
        return worst <= self.dual_tolerance

    def read_point(self, x: Floats) -> None:
        """Write the value of every variable, basic or not, to x."""
        for j in range(self.size):
            x[j] = self.x[j]
        for p in range(self.m):
            x[self.basic[p]] = self.value[p]

    def read_true_point(self, x: Floats) -> None:
        """Write to x the basic solution for the true bounds, while phase I has replaced them."""
        for j in range(self.size):
            lower, upper = self.true_lower[j], self.true_upper[j]
            x[j] = upper if (self.status[j] == AT_UPPER and upper < INF) or lower == -INF else lower
            if self.status[j] == BASIC or abs(x[j]) == INF:
                x[j] = 0.0
        overhead = self.factor.overhead  # looking must not change what the method does next
        self.solve_for_basics(x)
        self.factor.overhead = overhead
        for k in range(self.scratch.count):
            x[self.basic[self.scratch.index[k]]] = self.scratch.value[k]

    def objective(self, cost: Floats) -> float:
        """`costᵀx` at the present point."""
        total = 0.0
        for j in range(self.size):
            total += cost[j] * self.x[j]
        for p in range(self.m):
            total += cost[self.basic[p]] * self.value[p]
        return total

    def size_of_terms(self, y: Floats) -> float:
        """`|y|ᵀ |[A −I]| |x|`, by which to judge the rounding error in a sum of rows."""
        matrix, total = self.matrix, 0.0
        for k in range(self.size + self.m):
            j = k if k < self.size else self.basic[k - self.size]
            value = self.x[j] if k < self.size else self.value[k - self.size]
            if value != 0.0:
                for e in range(matrix.start[j], matrix.start[j + 1]):
                    total += abs(y[matrix.row[e]] * matrix.value[e] * value)
        return total

    def random(self) -> float:
        """A number from 0 to 1, in the same sequence on every run and machine."""
        self.seed = self.seed * 48271 % 2147483647
        return self.seed / 2147483647.0
