"""The dual simplex method, from a basis that is dual feasible or is made so by shifting costs."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, INF
    from lpcli.sparse.dual.costs import (
        flip_to_feasibility,
        perturb_costs,
        proven_bound,
        shift_cost,
        shift_to_feasibility,
    )
    from lpcli.sparse.dual.entering import BoundFlipping
    from lpcli.sparse.dual.leaving import DualSteepestEdge
    from lpcli.sparse.loop import (
        CUT_OFF,
        INFEASIBLE,
        LIMIT,
        OPTIMAL,
        PIVOTED,
        REFACTOR,
        RETRY,
        UNSTABLE,
        Loop,
    )
    from lpcli.sparse.state import State

ROUNDING = 1e-14  # the error of a sum, as a share of its terms


class Dual(Loop):
    def __init__(self, state: State) -> None:
        Loop.__init__(self, state)
        self.rows, self.ratio_test = DualSteepestEdge(state), BoundFlipping(state)
        self.objective, self.cutoff = 0.0, INF

    def refresh(self) -> None:
        """Recomputes the values from new factors, and restores dual feasibility."""
        state = self.state
        state.compute_dual()
        if flip_to_feasibility(state):
            shift_to_feasibility(state)
        state.compute_primal()
        state.copy_basic_bounds()
        state.matrix.price_only(state.moves)
        self.rows.list_all()
        if self.cutoff < INF:
            self.objective = state.objective(state.cost)

    def iterate(self) -> int:
        """Picks a row and a column, and pivots. Returns how that went."""
        state = self.state
        p = self.rows.choose()
        if p < 0:
            return OPTIMAL
        if self.is_cut_off():
            return CUT_OFF
        if state.iterations >= state.stop_at:
            return LIMIT
        state.factor.solve_row(p, state.inverse_row)
        if not self.rows.correct_weight(p):
            return RETRY

        above = state.value[p] > state.basic_upper[p]
        sign, bound = (1.0, state.basic_upper[p]) if above else (-1.0, state.basic_lower[p])
        state.matrix.price(state.inverse_row, state.row)
        violation, updates = sign * (state.value[p] - bound), state.factor.updates
        min_pivot = state.dual_tolerance * (0.01 if updates < 10 else 0.3 if updates < 20 else 10.0)
        q = self.ratio_test.choose(violation, sign, min_pivot)
        if q < 0:
            return self.no_entering(p, sign, violation)

        state.factor.solve_column(q, state.column)
        pivot, row_pivot = state.column.entry(p), state.row.entry(q)
        if not self.pivots_agree(pivot, row_pivot):
            return self.unstable(p)

        gain = self.flip_bounds()
        if sign * state.reduced_cost[q] * pivot < 0.0:  # within the tolerance: no step back
            shift_cost(state, q, -state.reduced_cost[q])
        primal_step = (state.value[p] - bound) / pivot
        dual_step = state.reduced_cost[q] / row_pivot
        gain += state.reduced_cost[q] * primal_step
        state.update_duals(p, q, dual_step)
        self.rows.update_weights(p, pivot)
        self.rows.move(state.column, primal_step)
        state.exchange(p, q, AT_UPPER if above else AT_LOWER, state.x[q] + primal_step, pivot)
        self.rows.rescore(p)
        self.objective += gain
        if size := self.track_stall(gain):
            perturb_costs(state, size, False)
        return PIVOTED

    def is_cut_off(self) -> bool:
        """Whether the optimum for the true costs is proved to be above `cutoff`."""
        if self.objective <= self.cutoff or self.state.phase == 1:
            return False
        return not self.state.costs_changed or proven_bound(self.state) > self.cutoff

    def no_entering(self, p: int, sign: float, violation: float) -> int:
        """Position p cannot reach its bound: INFEASIBLE, with its row of B⁻¹ in `ray`.
        If rounding may be to blame, REFACTOR or RETRY."""
        state = self.state
        shortfall = self.ratio_test.shortfall
        if state.factor.updates and self.ratio_test.choose(violation, sign, 1e-13) >= 0:
            return REFACTOR  # there are small pivots, which only new factors can judge
        state.inverse_row.scatter(state.y, state.m)
        state.dual_fresh = False
        if shortfall <= ROUNDING * state.size_of_terms(state.y):
            state.value[p] -= sign * min(violation, shortfall + ROUNDING * abs(state.value[p]))
            self.rows.rescore(p)
            return RETRY
        for i in range(state.m):
            state.ray[i] = sign * state.y[i]
        return INFEASIBLE

    def unstable(self, p: int) -> int:
        """Reports that the pivot in row p cannot be trusted."""
        if self.state.factor.updates == 0:  # new factors would not help: prefer any other row
            self.state.weight[p] = min(1e6 * self.state.weight[p], 1e100)
        return UNSTABLE

    def flip_bounds(self) -> float:
        """Flip the variables that the ratio test passed, and return the change of the objective."""
        state, gain = self.state, 0.0
        if self.ratio_test.flips == 0:
            return gain
        for k in range(self.ratio_test.flips):
            j = self.ratio_test.passed[k]
            before = state.x[j]
            state.place(j, AT_UPPER if state.status[j] == AT_LOWER else AT_LOWER)
            gain += state.reduced_cost[j] * (state.x[j] - before)
            state.matrix.add_column(j, state.x[j] - before, state.dense)
        state.scratch.gather(state.dense, state.m)
        state.factor.solve(state.scratch, state.scratch)
        self.rows.move(state.scratch, 1.0)
        return gain
