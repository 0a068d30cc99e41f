"""What every simplex loop does between iterations: pause, refactorise, and doubt its verdicts."""

import cython

if not cython.compiled:
    from lpcli.sparse.state import TIGHT, State

    # How a loop ends, and then how a single iteration may end besides.
    OPTIMAL, INFEASIBLE, UNBOUNDED, CUT_OFF, LIMIT, FAILED, PAUSED = range(7)
    PIVOTED, RETRY, WORN, UNSTABLE = range(7, 11)

TRUSTED_UPDATES = 30  # a verdict reached after more updates is confirmed on new factors
MOST_TROUBLES = 500
# Iterations per variable: a loop that needs more is going round in rounding error.
MOST_TRIES, MOST_TIGHT_TRIES = 200.0, 3.0
STALL = 30  # pivots without progress


class Loop:
    def __init__(self, state: State) -> None:
        self.state = state

    def begin(self) -> None:
        self.troubles = self.state.repairs = 0
        self.idle, self.stalls, self.lost = 0, 0, 0.0
        tight = min(self.state.primal_tolerance, self.state.dual_tolerance) < TIGHT
        self.patience = 10_000.0 + (MOST_TIGHT_TRIES if tight else MOST_TRIES) * self.state.size
        if not self.state.factored:
            self.state.refactor()
        self.refresh()

    def refresh(self) -> None:
        """Compute the solution anew, and restore whatever the method's iterations rely on."""
        raise NotImplementedError

    def iterate(self) -> int:
        raise NotImplementedError

    def run(self) -> int:
        """Iterate up to a verdict or a pause."""
        state = self.state
        confirming = state.primal_fresh and state.dual_fresh
        while self.troubles + state.repairs < MOST_TROUBLES and self.patience > 0:
            self.patience -= 1
            outcome = self.iterate()
            if outcome == PIVOTED:
                confirming = False
                if state.factor.is_worn():
                    state.refactor()
                    self.refresh()
                if state.iterations >= state.pause_at:
                    return PAUSED
            elif outcome == WORN:
                state.refactor()
                self.refresh()
            elif outcome == UNSTABLE:
                self.troubles += 1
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

    def stalling(self, progress: float) -> float:
        """Count a pivot's gain in the objective, which tolerances can make negative.

        Return how strongly to perturb: not at all, unless the best objective has stood for long.
        """
        self.lost -= progress
        self.idle += 1
        if self.lost < -1e-4 * self.state.primal_tolerance * self.state.dual_tolerance:
            self.lost, self.idle = 0.0, 0
        if self.idle < STALL:
            return 0.0
        self.lost, self.idle = 0.0, 0
        self.stalls += 1
        return min(1.0 + 0.1 * self.stalls, 100.0)

    def agree(self, by_column: float, by_row: float) -> bool:
        """Whether the pivot is the same in its column and its row, so the factors are sound."""
        tolerance = 1e-7 if self.state.factor.updates else 1e-3
        return abs(by_column - by_row) < tolerance * abs(by_column)
