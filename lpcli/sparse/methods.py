"""The four methods from start to verdict: their phases, and the clean-up after perturbation.

Each is a generator that yields whenever its loop pauses, and returns how it ended.
"""

from collections.abc import Generator

import cython

from lpcli.core.answer import Method

if not cython.compiled:
    from lpcli.sparse.arrays import INF
    from lpcli.sparse.crash import crash
    from lpcli.sparse.dual.costs import flip_to_feasibility, perturb_costs, shift_to_feasibility
    from lpcli.sparse.dual.method import Dual
    from lpcli.sparse.loop import FAILED, INFEASIBLE, OPTIMAL, PAUSED, UNBOUNDED, Loop
    from lpcli.sparse.polish import polish_ray
    from lpcli.sparse.primal.method import Primal
    from lpcli.sparse.primal.restricted import PrimalDual
    from lpcli.sparse.state import State

Resumable = Generator[None, None, int]

CLEAR_DESCENT = 1e-4
CLEAN_UP_ROUNDS = 20
PENALTY_GROWTH, PENALTY_RISES = 30.0, 4


class Methods:
    def __init__(self, state: State) -> None:
        self.state, self.dual = state, Dual(state)
        self.primal, self.primal_dual = Primal(state), PrimalDual(state)
        self.working_tolerance, self.final_tolerance = 1e-7, 1e-9
        self.pivots_by: dict[Method, int] = {}

    def solve(self, method: Method, cold: bool) -> Resumable:
        """Solve from the present basis, or from a crash basis if `cold`."""
        state = self.state
        state.primal_tolerance = state.dual_tolerance = self.working_tolerance
        state.restore_costs()
        state.restore_bounds()
        crashed = cold and crash(state, method in ("dual", "primal-dual"))
        if not state.factored:
            state.refactor()
        if crashed and method == "dual":
            self.dual.rows.compute_weights()
        if method in ("dual", "primal-dual"):
            outcome = yield from self.from_dual_feasibility(method, cold)
        else:
            outcome = yield from self.from_primal_feasibility(method)
        if outcome == OPTIMAL:
            outcome = yield from self.clean_up()
        if outcome == UNBOUNDED:
            outcome = yield from self.find_feasible_point(method)
        return outcome

    def from_dual_feasibility(self, method: Method, perturb: bool) -> Resumable:
        """Both phases of the dual or the primal-dual method. Perturbations stay in place."""
        state = self.state
        state.compute_dual()
        stuck = flip_to_feasibility(state)
        if perturb and method == "dual":  # ties do the primal-dual method no harm
            perturb_costs(state, 1.0, True)
        if stuck and (outcome := (yield from self.dual_phase_one(method))) != OPTIMAL:
            return outcome
        return (yield from self.dual_loop(method, 2))

    def dual_phase_one(self, method: Method) -> Resumable:
        """Make the basis dual feasible (OPTIMAL), or find a `ray` (UNBOUNDED).

        With every bound brought to 0 or ±1, the optimum is minus the least dual infeasibility.
        """
        state = self.state
        self.box_bounds()
        outcome = yield from self.dual_loop(method, 1)
        if outcome == OPTIMAL and self.is_descent():
            state.primal_tolerance = 0.01 * self.final_tolerance
            self.box_bounds()
            outcome = yield from self.dual_loop("dual", 1)
            state.primal_tolerance = self.working_tolerance
            if outcome == OPTIMAL and self.is_descent():
                state.read_point(state.ray)
                return UNBOUNDED
        state.restore_bounds()
        # What dual infeasibility is left is slight, and phase II shifts it away.
        return OPTIMAL if outcome == INFEASIBLE else outcome

    def is_descent(self) -> bool:
        """Whether the present point of the phase I problem clearly lowers the true cost."""
        self.state.compute_primal()
        return self.state.objective(self.state.true_cost) < -CLEAR_DESCENT

    def dual_loop(self, method: Method, phase: int) -> Resumable:
        """Reach primal feasibility while dual feasible, for the present bounds."""
        if method != "primal-dual":
            return (yield from self.run(self.dual, "dual", phase))
        state = self.state
        state.compute_dual()
        if flip_to_feasibility(state):
            shift_to_feasibility(state)
        outcome = yield from self.phase_one(self.primal_dual, method, phase)
        self.primal_dual.end()
        return outcome

    def from_primal_feasibility(self, method: Method) -> Resumable:
        """Remove the artificials, by a rising penalty or by phase I, and then run phase II."""
        primal = self.primal
        primal.mark_artificials()
        penalty = self.first_penalty()
        for _ in range(PENALTY_RISES if method == "primal" and primal.artificials else 0):
            primal.set_penalty(penalty)
            outcome = yield from self.run(primal, method, 2)
            if outcome not in (OPTIMAL, UNBOUNDED):
                return outcome
            if not primal.is_infeasible():
                break
            penalty *= PENALTY_GROWTH
        if primal.is_infeasible():
            primal.set_penalty(INF)
            outcome = yield from self.phase_one(primal, method, 1 if method == "two-phase" else 2)
            if outcome != OPTIMAL:
                return outcome
        return (yield from self.primal_phase_two(method))

    def phase_one(self, loop: Primal, method: Method, phase: int) -> Resumable:
        """Minimise the artificials. If some stay: INFEASIBLE, with Farkas's y in `ray`."""
        state, tolerance = self.state, self.state.dual_tolerance
        outcome = yield from self.run(loop, method, phase)
        if outcome == OPTIMAL and loop.is_infeasible():
            state.dual_tolerance, state.dual_fresh = 0.01 * self.final_tolerance, False
            state.compute_dual()
            outcome = yield from self.resume()
            state.dual_tolerance = tolerance
        if outcome == OPTIMAL and loop.is_infeasible():
            for i in range(state.m):
                state.ray[i] = state.y[i]
            return INFEASIBLE
        # A sum of artificials cannot fall without end. That was rounding, for the clean-up to mend.
        return OPTIMAL if outcome == UNBOUNDED else outcome

    def primal_phase_two(self, method: Method) -> Resumable:
        """Minimise the true cost from a primal feasible basis."""
        self.primal.drop_artificials()
        self.state.restore_costs()
        return (yield from self.run(self.primal, method, 2))

    def clean_up(self) -> Resumable:
        """Remove every perturbation, and pivot until optimal within the final tolerance."""
        state = self.state
        state.primal_tolerance = state.dual_tolerance = self.final_tolerance
        for _ in range(CLEAN_UP_ROUNDS):
            state.restore_costs()
            state.restore_bounds()
            state.compute_primal()
            state.compute_dual()
            primal_feasible = state.is_primal_feasible()
            if primal_feasible and state.is_dual_feasible():
                return OPTIMAL
            state.primal_fresh = state.dual_fresh = False  # they may not have been refined yet
            if primal_feasible:
                outcome = yield from self.primal_phase_two("primal")
            else:
                outcome = yield from self.run(self.dual, "dual", 2)
            if outcome != OPTIMAL:
                return outcome
        return FAILED

    def find_feasible_point(self, method: Method) -> Resumable:
        """Given a `ray`, return UNBOUNDED at a feasible basis, or INFEASIBLE if there is none."""
        state = self.state
        state.primal_tolerance = self.final_tolerance
        polish_ray(state, state.ray)
        state.restore_bounds()
        state.compute_primal()
        if state.is_primal_feasible():
            return UNBOUNDED
        state.compute_dual()
        shift_to_feasibility(state)
        outcome = yield from self.dual_loop(method, 1)
        if outcome == OPTIMAL and state.bounds_changed:
            state.restore_bounds()
            outcome = yield from self.dual_loop("dual", 1)
        return UNBOUNDED if outcome == OPTIMAL else outcome

    def run(self, loop: Loop, method: Method, phase: int) -> Resumable:
        """Begin a loop and run it to its end. `method` and `phase` label its pivots."""
        self.state.method, self.state.phase, self.loop = method, phase, loop
        self.loop.begin()
        return (yield from self.resume())

    def resume(self) -> Resumable:
        """Runs the current loop, and yields at each pause. Returns how it ended."""
        while (outcome := self.run_and_count()) == PAUSED:
            yield
        return outcome

    def run_and_count(self) -> int:
        """Run the loop until it pauses or ends, and add its pivots to those of its method."""
        state, before = self.state, self.state.iterations
        outcome = self.loop.run()
        if pivots := state.iterations - before:
            self.pivots_by[state.method] = self.pivots_by.get(state.method, 0) + pivots
        return outcome

    def box_bounds(self) -> None:
        """Replace each finite bound by 0, and each infinite one by ±1."""
        state = self.state
        for j in range(state.size):
            state.lower[j] = -1.0 if state.true_lower[j] == -INF else 0.0
            state.upper[j] = 1.0 if state.true_upper[j] == INF else 0.0
        state.bounds_changed = True
        state.place_all()

    def first_penalty(self) -> float:
        """The largest magnitude of a cost, or 1 if that is more."""
        largest = 1.0
        for j in range(self.state.n):
            largest = max(largest, abs(self.state.true_cost[j]))
        return largest
