"""What every simplex loop does between iterations: pause, refactorise, and confirm its verdicts."""

import cython

if not cython.compiled:
    from lpcli.sparse.state import TIGHT_TOLERANCE, State

    # How a loop ends; then how an iteration may end besides: done, or to be tried again as it
    # is, on new factors, or on new factors with a stricter pivot threshold.
    OPTIMAL, INFEASIBLE, UNBOUNDED, CUT_OFF, LIMIT, FAILED, PAUSED = range(7)
    PIVOTED, RETRY, REFACTOR, UNSTABLE = range(7, 11)

TRUSTED_UPDATES = 30  # a verdict reached after more updates is confirmed on new factors
MAX_INSTABILITIES = 500
# Iterations per variable: a loop that needs more is cycling on rounding error.
BUDGET, TIGHT_BUDGET = 200.0, 3.0
STALL = 30  # pivots without progress


class Loop:
    """A method's iterations. A subclass supplies `refresh` and `iterate`."""

    def __init__(self, state: State) -> None:
        self.state = state

    def begin(self) -> None:
        """Reset the counters and the iteration budget, factorise if need be, and `refresh`."""
        self.instabilities = self.state.repairs = 0
        self.idle, self.stalls, self.lost = 0, 0, 0.0
        tight = min(self.state.primal_tolerance, self.state.dual_tolerance) < TIGHT_TOLERANCE
        self.budget = 10_000.0 + (TIGHT_BUDGET if tight else BUDGET) * self.state.size
        if not self.state.factored:
            self.state.refactor()
        self.refresh()

    def refresh(self) -> None:
        """Compute the solution anew, and restore whatever the method's iterations rely on."""
        raise NotImplementedError

    def iterate(self) -> int:
        """Try one pivot. Return PIVOTED, a verdict, LIMIT, or why it must be tried again."""
        raise NotImplementedError

    def run(self) -> int:
        """Iterate to a verdict, confirmed on a fresh solution; or to LIMIT, PAUSED or FAILED."""
        state = self.state
        confirming = state.primal_fresh and state.dual_fresh
        while self.instabilities + state.repairs < MAX_INSTABILITIES and self.budget > 0:
            self.budget -= 1
            outcome = self.iterate()
            if outcome == PIVOTED:
                confirming = False
                if state.factor.needs_rebuild():
                    state.refactor()
                    self.refresh()
                if state.iterations >= state.pause_at:
                    return PAUSED
            elif outcome == REFACTOR:
                state.refactor()
                self.refresh()
            elif outcome == UNSTABLE:
                self.instabilities += 1
                markowitz = state.factor.markowitz
                if state.factor.updates < TRUSTED_UPDATES:
                    markowitz.threshold = min(0.9, 1.5 * markowitz.threshold)
                state.refactor()
                self.refresh()
            elif outcome != RETRY:
                if confirming or outcome == LIMIT:
                    return outcome
                if state.factor.updates > TRUSTED_UPDATES:
                    state.refactor()
                self.refresh()
                confirming = True
        return FAILED

    def track_stall(self, progress: float) -> float:
        """Count a pivot's gain in the objective. Return the size of perturbation called for:
        0, unless the best objective has stood for STALL pivots."""
        self.lost -= progress
        self.idle += 1
        if self.lost < -1e-4 * self.state.primal_tolerance * self.state.dual_tolerance:
            self.lost, self.idle = 0.0, 0
        if self.idle < STALL:
            return 0.0
        self.lost, self.idle = 0.0, 0
        self.stalls += 1
        return min(1.0 + 0.1 * self.stalls, 100.0)

    def pivots_agree(self, by_column: float, by_row: float) -> bool:
        """Whether the pivot is the same in its column and its row, so the factors are sound."""
        tolerance = 1e-7 if self.state.factor.updates else 1e-3
        return abs(by_column - by_row) < tolerance * abs(by_column)
