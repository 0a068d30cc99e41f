"""The entering column, by steepest edge within a reference framework.

A variable's weight is the squared length of its edge, counting only the variables that were
non-basic when the framework was set. So all weights start at 1, whatever the basis.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import BASIC, Bytes, Memory
    from lpcli.sparse.state import State

DRIFT = 1e3  # a weight that is wrong by this factor calls for a new framework


class PrimalSteepestEdge:
    def __init__(self, state: State) -> None:
        self.state = state
        self.memory = memory = Memory()
        self.weight = memory.floats(self.state.size)
        self.in_reference = memory.int8s(self.state.size)

    def reset(self) -> None:
        """Make the non-basic variables the reference framework, with all weights 1."""
        for j in range(self.state.size):
            self.weight[j] = 1.0
            self.in_reference[j] = self.state.status[j] != BASIC

    def choose(self, moves: Bytes) -> int:
        """The variable with the steepest descent among those that `moves` allows, or −1."""
        reduced, weight, tolerance = self.state.reduced_cost, self.weight, self.state.dual_tolerance
        chosen, best = -1, 0.0
        for j in range(self.state.size):
            d = reduced[j]
            improves = (moves[j] & ((d < -tolerance) + 2 * (d > tolerance))) != 0
            if d * d * improves > best * weight[j]:
                chosen, best = j, d * d / weight[j]
        return chosen

    def update_weights(self, p: int, q: int, pivot: float) -> None:
        """Update before q enters in p, by Goldfarb and Reid's recurrence: `v = B⁻ᵀ column`."""
        state = self.state
        matrix, column, v, weight = state.matrix, state.column, state.scratch, self.weight
        v.count = 0
        for k in range(column.count):
            if self.in_reference[state.basic[column.index[k]]]:
                v.append(column.index[k], column.value[k])
        exact = self.in_reference[q] + v.squared_norm()
        if not exact < DRIFT * weight[q] < DRIFT * DRIFT * exact + 1.0:
            self.reset()
            self.in_reference[q], self.in_reference[state.basic[p]] = False, True
            return
        state.factor.solve_transposed(v, v)
        for k in range(v.count):
            state.dense[v.index[k]] = v.value[k]
        for k in range(state.row.count):
            j, ratio, product = state.row.index[k], state.row.value[k] / pivot, 0.0
            for e in range(matrix.start[j], matrix.start[j + 1]):
                product += matrix.value[e] * state.dense[matrix.row[e]]
            least = self.in_reference[j] + self.in_reference[q] * ratio * ratio
            weight[j] = max(weight[j] + ratio * (ratio * exact - 2.0 * product), max(least, 1e-4))
        for k in range(v.count):
            state.dense[v.index[k]] = 0.0
        weight[state.basic[p]] = max(exact / (pivot * pivot), 1e-4)
