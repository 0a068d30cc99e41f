"""The leaving row, by dual steepest edge: the largest violation per length of its row of B⁻¹."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Memory, sqrt
    from lpcli.sparse.state import State
    from lpcli.sparse.vector import SparseVector

MIN_WEIGHT = 1e-4
LONG_LIST = 5  # times the length that a shortened list should have


class DualSteepestEdge:
    """A position's score is `merit / weight`. Every position that scores above `cutoff` is in a
    list of candidates, so an iteration that changes few values need not scan them all."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.memory = memory = Memory()
        self.merit = memory.floats(self.state.m)  # the squared violation, or 0 within the tolerance
        self.candidates, self.listed = memory.ints(self.state.m + 1), memory.int8s(self.state.m)
        self.count, self.cutoff = 0, 0.0
        self.target_length = 50 + int(sqrt(self.state.m))

    def list_all(self) -> None:
        """Score every position anew, and list all that are infeasible."""
        self.count, self.cutoff = 0, 0.0
        for p in range(self.state.m):
            self.listed[p] = False
            if not self.state.weight[p] < 1e200:  # overflow would hide the row for good
                self.state.weight[p] = 1.0
            self.rescore(p)

    def rescore(self, p: int) -> None:
        """Compute the merit of position p, and list it if it is infeasible."""
        state = self.state
        value = state.value[p]
        violation = max(state.basic_lower[p] - value, value - state.basic_upper[p])
        self.merit[p] = violation * violation if violation > state.primal_tolerance else 0.0
        if self.merit[p] > 0.0 and not self.listed[p]:
            self.listed[p], self.candidates[self.count] = True, p
            self.count += 1

    def move(self, direction: SparseVector, step: float) -> None:
        """Subtract `step · direction` from the basic values, and `rescore` without branches."""
        value, lower, upper = self.state.value, self.state.basic_lower, self.state.basic_upper
        merit, candidates, listed, count = self.merit, self.candidates, self.listed, self.count
        index, entry, tolerance = direction.index, direction.value, self.state.primal_tolerance
        weight, cutoff = self.state.weight, self.cutoff
        for k in range(direction.count):
            p = index[k]
            value[p] = x = value[p] - step * entry[k]
            violation = max(max(lower[p] - x, x - upper[p]), -1.0)
            merit[p] = square = violation * violation * (violation > tolerance)
            wanted = square > cutoff * weight[p]
            candidates[count] = p
            count += wanted > listed[p]
            listed[p] |= wanted
        self.count = count

    def choose(self) -> int:
        """The best position to leave, or −1 if all are feasible."""
        chosen = self.scan()
        if chosen < 0 and self.cutoff > 0.0:
            self.list_all()
            chosen = self.scan()
        if self.count > LONG_LIST * self.target_length:
            self.shorten(chosen)
        return chosen

    def scan(self) -> int:
        """The best candidate, or −1. Those that have fallen below the cutoff leave the list."""
        merit, weight, cutoff = self.merit, self.state.weight, self.cutoff
        candidates, listed = self.candidates, self.listed
        chosen, best, kept = -1, cutoff, 0
        for k in range(self.count):
            p = candidates[k]
            if merit[p] > best * weight[p]:
                chosen, best = p, merit[p] / weight[p]
            candidates[kept] = p
            listed[p] = wanted = merit[p] > cutoff * weight[p]
            kept += wanted
        self.count = kept
        return chosen

    def shorten(self, chosen: int) -> None:
        """Raise the cutoff so that about `target_length` candidates stay, `chosen` among them."""
        merit, weight, candidates = self.merit, self.state.weight, self.candidates
        score = 0.0
        for k in range(self.count // self.target_length):
            p = candidates[k * self.target_length]
            score = max(score, merit[p] / weight[p])
        self.cutoff, kept = 0.999 * score, 0
        for k in range(self.count):
            p = candidates[k]
            # Of those that tie with the sample, and there may be thousands, a few will do.
            least = self.cutoff if kept < self.target_length or p == chosen else 1.001 * score
            self.listed[p] = merit[p] > least * weight[p]
            candidates[kept] = p
            kept += self.listed[p]
        self.count = kept

    def correct_weight(self, p: int) -> bool:
        """Set p's weight from `inverse_row`. False if the estimate had been far too low."""
        estimate = self.state.weight[p]
        self.state.weight[p] = max(self.state.inverse_row.squared_norm(), 1e-30)  # never zero
        return not estimate < 0.25 * self.state.weight[p]

    def update_weights(self, p: int, pivot: float) -> None:
        """Update for a pivot in p, by Forrest and Goldfarb's recurrence: `τ = B⁻¹ inverse_row`."""
        state = self.state
        weight, dense, column, tau = state.weight, state.dense, state.column, state.scratch
        state.factor.solve(state.inverse_row, tau)
        for k in range(tau.count):
            dense[tau.index[k]] = tau.value[k]
        square, cross, least = weight[p] / (pivot * pivot), 2.0 / pivot, MIN_WEIGHT
        for k in range(column.count):
            i, entry = column.index[k], column.value[k]
            weight[i] = max(weight[i] + entry * (entry * square - cross * dense[i]), least)
        weight[p] = max(square, least)
        for k in range(tau.count):
            dense[tau.index[k]] = 0.0

    def compute_weights(self) -> None:
        """Compute exact weights, within a budget. `correct_weight` mends the others in time."""
        state = self.state
        budget = 200.0 * state.matrix.start[state.size]
        for p in range(state.m):
            if budget < 0.0:
                break
            state.factor.solve_row(p, state.inverse_row)
            budget -= state.inverse_row.count + (state.m >> 7)
            state.weight[p] = state.inverse_row.squared_norm()
