"""The entering column, by the bound-flipping ratio test with Harris's tolerances.

As the dual step grows, reduced costs reach zero one after another. A boxed variable may pass that
breakpoint by flipping to its other bound, which uses up part of the leaving row's violation.
The step ends where none is left. Among the breakpoints that the dual tolerance cannot tell from
that one, the largest pivot enters.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import INF, Memory, copysign
    from lpcli.sparse.state import State

GOOD_PIVOT_SHARE = 0.1  # of the largest pivot passed; a shorter step is better than a worse pivot


class BoundFlipping:
    """Breakpoint k is where `variable[k]`, whose pivot has this `size`, is reached: at `ratio`."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.memory = memory = Memory()
        room = self.state.size + 1
        self.variable = memory.ints(room)
        self.heap, self.passed = memory.ints(room), memory.ints(room)
        self.size, self.ratio = memory.floats(room), memory.floats(room)
        self.count = self.waiting = self.flips = 0

    def choose(self, violation: float, sign: float, min_pivot: float) -> int:
        """The entering variable for the pivot `row`, or −1 if a `shortfall` of `violation` stays.

        `sign` is +1 if the leaving variable is above its bound. Pivots up to `min_pivot` count as
        zero. The first `flips` variables in `passed` must then flip.
        """
        state = self.state
        self.keep_within(self.collect(violation, sign, min_pivot))
        reached = 0
        while reached == 0 or violation > state.primal_tolerance:
            if self.waiting == 0:
                self.shortfall = violation
                return -1
            self.passed[reached] = k = self.pop()
            reached += 1
            j = self.variable[k]
            violation -= self.size[k] * (state.upper[j] - state.lower[j])
        last = reached - 1
        k = self.passed[last]
        harris = self.ratio[k] + state.dual_tolerance / self.size[k]
        while self.waiting and self.ratio[self.heap[0]] <= harris:
            self.passed[reached] = k = self.pop()
            reached += 1
            harris = min(harris, self.ratio[k] + state.dual_tolerance / self.size[k])
        return self.choose_pivot(last, reached)

    def collect(self, violation: float, sign: float, min_pivot: float) -> float:
        """List the breakpoints, with dual slacks in `ratio`. Return Harris's bound on the step."""
        state = self.state
        index, value, moves = state.row.index, state.row.value, state.moves
        variable, size, slack = self.variable, self.size, self.ratio
        count = 0
        for k in range(state.row.count):
            entry = sign * value[k]
            variable[count], size[count] = index[k], entry
            count += (moves[index[k]] & ((entry > min_pivot) + 2 * (entry < -min_pivot))) != 0
        self.count = count
        bound, tolerance, reduced = INF, state.dual_tolerance, state.reduced_cost
        for k in range(count):
            j, entry = variable[k], abs(size[k])
            slack[k] = room = reduced[j] * copysign(1.0, size[k])
            size[k] = entry
            if room + tolerance < bound * entry and (
                entry * (state.upper[j] - state.lower[j]) >= violation
            ):
                bound = max(room + tolerance, 0.0) / entry
        return bound

    def keep_within(self, bound: float) -> None:
        """Put the breakpoints up to `bound` in a heap, with the least ratio on top."""
        kept = 0
        for k in range(self.count):
            if self.ratio[k] <= bound * self.size[k]:
                self.ratio[k] /= self.size[k]
                self.heap[kept] = k
                kept += 1
        self.waiting = kept
        for place in range((kept >> 1) - 1, -1, -1):
            self.sift(place, self.heap[place])

    def sift(self, place: int, k: int) -> None:
        """Put breakpoint k in the heap, at `place` or as far below it as its ratio requires."""
        heap, ratio = self.heap, self.ratio
        while 2 * place + 1 < self.waiting:
            child = 2 * place + 1
            if child + 1 < self.waiting:
                child += ratio[heap[child + 1]] < ratio[heap[child]]
            if ratio[k] <= ratio[heap[child]]:
                break
            heap[place] = heap[child]
            place = child
        heap[place] = k

    def pop(self) -> int:
        """Take the breakpoint with the least ratio off the heap, which must not be empty."""
        first = self.heap[0]
        self.waiting -= 1
        self.sift(0, self.heap[self.waiting])
        return first

    def choose_pivot(self, last: int, reached: int) -> int:
        """The variable with the largest pivot in `passed[last:reached]`, or an earlier one if
        that is too small. Leaves the variables to flip in `passed[:flips]`."""
        passed, size, ratio = self.passed, self.size, self.ratio
        largest = 0.0
        for place in range(reached):
            largest = max(largest, size[passed[place]])
        chosen = passed[last]
        for place in range(last + 1, reached):
            if size[passed[place]] > size[chosen]:
                chosen = passed[place]
        while size[chosen] < min(GOOD_PIVOT_SHARE * largest, 1.0):
            last -= 1
            chosen = passed[last]
        self.flips = 0
        for place in range(last):
            k = passed[place]
            if ratio[k] < ratio[chosen]:
                passed[self.flips] = self.variable[k]
                self.flips += 1
        return self.variable[chosen]
