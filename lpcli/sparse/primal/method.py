"""The primal simplex method.

It can start from any basis. A basic variable beyond a bound stands for that bound plus an
artificial variable: it pays a penalty on the excess, and leaves the basis when that reaches zero.
An infinite penalty, with the true costs left out, is phase I.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, BASIC, INF, Memory
    from lpcli.sparse.loop import LIMIT, OPTIMAL, PIVOTED, UNBOUNDED, UNSTABLE, Loop
    from lpcli.sparse.primal.entering import PrimalSteepestEdge
    from lpcli.sparse.primal.leaving import harris_ratio_test, perturb_bounds, relax_bound
    from lpcli.sparse.state import State


class Primal(Loop):
    def __init__(self, state: State) -> None:
        Loop.__init__(self, state)
        self.columns = PrimalSteepestEdge(state)
        self.memory = Memory()
        self.excess = self.memory.int8s(self.state.size)  # +1 above its bounds, −1 below them
        self.artificials, self.penalty = 0, 0.0
        self.min_pivot = 0.0  # the next pivot must be larger

    def begin(self) -> None:
        """Starts the loop with new weights."""
        self.columns.reset()
        for p in range(self.state.m):
            self.state.weight[p] = 1.0  # these pivots do not keep up the dual method's weights
        Loop.begin(self)

    def mark_artificials(self) -> None:
        """Give an artificial to each basic variable that is beyond a bound, and to no other."""
        state = self.state
        state.compute_primal()
        self.drop_artificials()
        for p in range(state.m):
            if state.primal_violation(p) > state.primal_tolerance:
                j = state.basic[p]
                self.excess[j] = 1 if state.value[p] > state.upper[j] else -1
                self.artificials += 1

    def drop_artificials(self) -> None:
        """Gives every variable its own bounds again."""
        for j in range(self.state.size):
            self.excess[j] = 0
        self.artificials = 0

    def set_penalty(self, penalty: float) -> None:
        """Set `cost` to the true cost plus `penalty` per artificial; if infinite, to their sum."""
        state = self.state
        self.penalty = penalty if penalty < INF else 1.0
        for j in range(state.size):
            state.cost[j] = state.true_cost[j] if penalty < INF else 0.0
            state.cost[j] += self.penalty * self.excess[j]
        state.costs_changed, state.dual_fresh = True, False

    def refresh(self) -> None:
        """Recomputes the values from new factors, with the bounds that artificials imply."""
        state = self.state
        state.compute_primal()
        state.copy_basic_bounds()
        for j in range(state.size):
            if self.excess[j] and state.status[j] != BASIC:  # lost in the repair of a basis
                self.drop_artificial(j)
        for p in range(state.m):
            j = state.basic[p]
            if self.excess[j] > 0:
                state.basic_lower[p], state.basic_upper[p] = state.upper[j], INF
            elif self.excess[j] < 0:
                state.basic_lower[p], state.basic_upper[p] = -INF, state.lower[j]
            elif state.primal_violation(p) > state.primal_tolerance:
                relax_bound(state, p, state.value[p])
        state.compute_dual()
        state.matrix.price_only(state.moves)

    def choose_entering(self) -> int:
        """The entering variable, or −1 at an optimum."""
        return self.columns.choose(self.state.moves)

    def iterate(self) -> int:
        """Picks a column and a row, and pivots. Returns how that went."""
        state = self.state
        q = self.choose_entering()
        if q < 0:
            return OPTIMAL
        if state.iterations >= state.stop_at:
            return LIMIT

        direction = 1.0 if state.reduced_cost[q] < 0.0 else -1.0
        max_step = state.upper[q] - state.lower[q]
        state.factor.solve_column(q, state.column)
        min_pivot, self.min_pivot = max(state.primal_tolerance, self.min_pivot), 0.0
        p = harris_ratio_test(state, direction, max_step, min_pivot)
        if p < 0:
            if max_step == INF:
                return self.unbounded(q, direction)
            return self.flip(q, direction * max_step)

        state.factor.solve_row(p, state.inverse_row)
        state.matrix.price(state.inverse_row, state.row)
        pivot = state.column.entry(p)
        if not self.pivots_agree(pivot, state.row.entry(q)):
            if state.factor.updates == 0:  # new factors would not help: the pivot is noise
                self.min_pivot = 2.0 * abs(pivot)
            return UNSTABLE

        leaving, falls = state.basic[p], direction * pivot > 0.0
        step = (state.value[p] - (state.basic_lower[p] if falls else state.basic_upper[p])) / pivot
        side = AT_LOWER if falls else AT_UPPER
        if self.excess[leaving]:
            side = AT_UPPER if self.excess[leaving] > 0 else AT_LOWER
        elif direction * step < 0.0:  # infeasible within the tolerance: no step back
            relax_bound(state, p, state.value[p])
            step = 0.0
        gain = -state.reduced_cost[q] * step
        self.move(step)
        state.update_duals(p, q, state.reduced_cost[q] / pivot)
        self.columns.update_weights(p, q, pivot)
        state.exchange(p, q, side, state.x[q] + step, pivot)
        if self.excess[leaving]:
            self.drop_artificial(leaving)
        if size := self.track_stall(gain):
            perturb_bounds(state, size)
        return PIVOTED

    def move(self, step: float) -> None:
        """Update the basic values for a change of `step` in the entering variable."""
        column, value = self.state.column, self.state.value
        for k in range(column.count):
            value[column.index[k]] -= step * column.value[k]

    def flip(self, q: int, step: float) -> int:
        """Move q by `step` to its other bound, as an iteration that keeps the basis."""
        state = self.state
        self.move(step)
        state.place(q, AT_UPPER if step > 0.0 else AT_LOWER)
        state.entering, state.leaving = q, -1
        state.iterations += 1
        return PIVOTED

    def unbounded(self, q: int, direction: float) -> int:
        """Write to `ray` the edge along which q moves without end, and return UNBOUNDED."""
        state = self.state
        for j in range(state.size):
            state.ray[j] = 0.0
        state.ray[q] = direction
        for k in range(state.column.count):
            state.ray[state.basic[state.column.index[k]]] = -direction * state.column.value[k]
        return UNBOUNDED

    def drop_artificial(self, j: int) -> None:
        """Remove j's artificial, which has left the basis, and its penalty."""
        self.state.cost[j] -= self.penalty * self.excess[j]
        self.state.reduced_cost[j] -= self.penalty * self.excess[j]
        self.excess[j] = 0
        self.artificials -= 1

    def is_infeasible(self) -> bool:
        """Whether an artificial is still above the primal tolerance."""
        state = self.state
        for p in range(state.m):
            if self.excess[state.basic[p]] and state.primal_violation(p) > state.primal_tolerance:
                return True
        return False
