"""A first basis that is better than the logicals alone, and triangular, so it cannot be singular.

An equation's logical has to leave the basis anyway, and a free variable has to enter it. So
columns take the place of equations' logicals, the freest and sparsest first.
"""

import cython
import numpy as np

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, BASIC, INF, Bytes, Floats, Memory, floats
    from lpcli.sparse.state import State

GOOD_PIVOT_SHARE = 0.2  # of the largest entry in the column
MAX_GROWTH = 1e4  # of B⁻¹, which can be exponential along a chain of good pivots


def crash(state: State, keep_multipliers: bool) -> int:
    """Bring columns into a basis of logicals, and return how many. The factors become stale.

    With `keep_multipliers`, only columns without a cost enter: y stays zero, and the basis stays
    as dual feasible as it was.
    """
    matrix, memory = state.matrix, Memory()
    order = np.empty(state.n)
    penalty = floats(order)
    for j in range(state.n):
        bounds = (state.lower[j] > -INF) * 1.0 + (state.upper[j] < INF) * 1.0
        penalty[j] = bounds * state.m + matrix.start[j + 1] - matrix.start[j]
        if state.moves[j] == 0 or (keep_multipliers and state.cost[j] != 0.0):
            penalty[j] = INF
    used, growth, taken = memory.int8s(state.m), memory.floats(state.m), 0
    for j in order.argsort(kind="stable").tolist():
        if penalty[j] == INF:
            break
        i = pivot_row(state, j, used, growth)
        if i >= 0:
            state.place(state.n + i, AT_LOWER)
            state.basic[i], state.status[j], state.moves[j], state.x[j] = j, BASIC, 0, 0.0
            for e in range(matrix.start[j], matrix.start[j + 1]):
                used[matrix.row[e]] = True
            taken += 1
    state.factored = False
    return taken


def pivot_row(state: State, j: int, used: Bytes, growth: Floats) -> int:
    """An equation with a large entry in column j, in a row not `used` by a basic column, or −1.

    Its `growth` is set to a bound on the sum of its column of B⁻¹.
    """
    matrix, largest, inherited = state.matrix, 0.0, 1.0
    for e in range(matrix.start[j], matrix.start[j + 1]):
        largest = max(largest, abs(matrix.value[e]))
        inherited += abs(matrix.value[e]) * growth[matrix.row[e]]
    chosen, pivot = -1, max(GOOD_PIVOT_SHARE * largest, inherited / MAX_GROWTH)
    for e in range(matrix.start[j], matrix.start[j + 1]):
        i = matrix.row[e]
        is_equation = state.lower[state.n + i] == state.upper[state.n + i]
        if is_equation and not used[i] and abs(matrix.value[e]) > pivot:
            chosen, pivot = i, abs(matrix.value[e])
    if chosen >= 0:
        growth[chosen] = inherited / pivot
    return chosen
