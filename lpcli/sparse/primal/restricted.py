"""The primal-dual method.

It keeps dual feasible multipliers y, as their reduced costs `slack`. The restricted primal is
phase I over the tight columns, those with no slack. At its optimum its own multipliers ȳ give
`y + αȳ`, for the largest α that stays dual feasible, which makes another column tight.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import BASIC, INF
    from lpcli.sparse.primal.leaving import relax_bound
    from lpcli.sparse.primal.method import Primal
    from lpcli.sparse.state import State


class PrimalDual(Primal):
    def __init__(self, state: State) -> None:
        Primal.__init__(self, state)
        self.slack = self.memory.floats(self.state.size)
        self.outer_cost = self.memory.floats(self.state.size)
        self.tight = self.memory.int8s(self.state.size)  # `moves`, for the tight columns only

    def begin(self) -> None:
        """Start from the multipliers of the present basis, which must be dual feasible."""
        state = self.state
        for j in range(state.size):
            self.slack[j], self.outer_cost[j] = state.reduced_cost[j], state.cost[j]
        self.mark_artificials()
        self.widen_artificials()
        self.set_penalty(INF)
        Primal.begin(self)

    def widen_artificials(self) -> None:
        """Relax bounds so that each artificial reaches zero slightly early. One that stayed basic
        at zero would leave y optimal, but not the multipliers of that basis."""
        state = self.state
        for p in range(state.m):
            j = state.basic[p]
            if self.excess[j]:
                bound = state.upper[j] if self.excess[j] > 0 else state.lower[j]
                margin = min(state.primal_tolerance, 0.5 * state.primal_violation(p))
                relax_bound(state, p, bound + self.excess[j] * margin * (1.0 + state.random()))

    def end(self) -> None:
        """Go back from the restricted primal's costs to those that y belongs to."""
        for j in range(self.state.size):
            self.state.cost[j] = self.outer_cost[j]
        self.state.dual_fresh = False

    def choose_entering(self) -> int:
        """A tight column that improves, after a step of y if there is none; −1 at the end."""
        if self.artificials == 0:
            return -1
        q = self.choose_tight()
        if q < 0:  # the restricted primal is optimal
            blocking = self.first_to_tighten()
            if blocking < 0:
                return -1
            self.step_duals(abs(self.slack[blocking] / self.state.reduced_cost[blocking]))
            q = self.choose_tight()
            q = blocking if q < 0 else q
        self.slack[q] = 0.0
        return q

    def choose_tight(self) -> int:
        """The steepest improving column among those with no slack, or −1."""
        moves, slack, tight = self.state.moves, self.slack, self.tight
        tolerance = self.state.dual_tolerance
        for j in range(self.state.size):
            tight[j] = moves[j] & ((slack[j] <= tolerance) + 2 * (slack[j] >= -tolerance))
        return self.columns.choose(tight)

    def first_to_tighten(self) -> int:
        """The column whose slack runs out first as y moves along ȳ, or −1."""
        state = self.state
        moves, rate, tolerance = state.moves, state.reduced_cost, state.dual_tolerance
        first, step = -1, INF
        for j in range(state.size):
            improves = moves[j] & ((rate[j] < -tolerance) + 2 * (rate[j] > tolerance))
            if (improves != 0) & (abs(self.slack[j]) < step * abs(rate[j])):
                first, step = j, abs(self.slack[j] / rate[j])
        return first

    def step_duals(self, step: float) -> None:
        """Update `slack` for `y += step · ȳ`."""
        state = self.state
        for j in range(state.size):
            # An artificial's own reduced cost is zero, so its variable's is minus the penalty.
            rate = -self.excess[j] if state.status[j] == BASIC else state.reduced_cost[j]
            moved = self.slack[j] + step * rate
            self.slack[j] = 0.0 if abs(moved) < 1e-14 * abs(self.slack[j]) else moved
