"""The last digits of an answer: a step of iterative refinement, then noise set to zero.

Residuals are summed in twice the precision, so the step leaves little more than the last bit wrong.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import INF, Floats, Memory
    from lpcli.sparse.state import State

NOISE = 1e-4  # of the tolerance


def polish_point(state: State, x: Floats) -> None:
    refine_primal(state, x)
    for p in range(state.m):
        j, noise = state.basic[p], NOISE * state.primal_tolerance
        lower, upper = state.lower[j], state.upper[j]
        if x[j] - lower <= noise * (1.0 + min(abs(lower), abs(x[j]))):
            x[j] = lower
        elif upper - x[j] <= noise * (1.0 + min(abs(upper), abs(x[j]))):
            x[j] = upper
        elif abs(x[j]) <= noise:
            x[j] = 0.0


def polish_ray(state: State, ray: Floats) -> None:
    refine_primal(state, ray)
    drop_noise(state, ray, state.size, INF)


def polish_multipliers(state: State, y: Floats, is_ray: bool) -> None:
    """Correct y so that `Bᵀy` is the basic costs. Those of a dual ray are each −1, 0 or 1."""
    matrix, memory = state.matrix, Memory()
    high, low = state.dense, memory.floats(state.m)
    for p in range(state.m):
        j = state.basic[p]
        for e in range(matrix.start[j], matrix.start[j + 1]):
            subtract_product(high, low, p, matrix.value[e], y[matrix.row[e]])
        wanted = 1.0 if high[p] < -0.5 else -1.0 if high[p] > 0.5 else 0.0
        high[p] = high[p] + (wanted if is_ray else state.cost[j]) + low[p]
    size, correction = take_residual(state), state.scratch
    state.factor.solve_transposed(correction, correction)
    for k in range(correction.count):
        y[correction.index[k]] += size * correction.value[k]
    drop_noise(state, y, state.m, INF if is_ray else 1.0)
    if not is_ray:
        for p in range(state.m):
            if state.basic[p] >= state.n:
                y[state.basic[p] - state.n] = 0.0 - state.cost[state.basic[p]]


def refine_primal(state: State, x: Floats) -> None:
    """Correct the basic entries of x so that `[A −I]x = 0`."""
    matrix, memory = state.matrix, Memory()
    high, low = state.dense, memory.floats(state.m)
    for j in range(state.size):
        if x[j] != 0.0:
            for e in range(matrix.start[j], matrix.start[j + 1]):
                subtract_product(high, low, matrix.row[e], matrix.value[e], x[j])
    for i in range(state.m):
        high[i] += low[i]
    size, correction = take_residual(state), state.scratch
    state.factor.solve(correction, correction)
    for k in range(correction.count):
        x[state.basic[correction.index[k]]] += size * correction.value[k]


def take_residual(state: State) -> float:
    """Move `dense` to `scratch`, enlarged so that a solve does not drop it as rounding error."""
    residual, size = state.scratch, 0.0
    residual.gather(state.dense, state.m)
    for k in range(residual.count):
        size = max(size, abs(residual.value[k]))
    for k in range(residual.count):
        residual.value[k] /= size
    return size


def drop_noise(state: State, vector: Floats, size: int, cap: float) -> None:
    largest = 0.0
    for k in range(size):
        largest = max(largest, abs(vector[k]))
    for k in range(size):
        if abs(vector[k]) <= NOISE * state.primal_tolerance * min(largest, cap):
            vector[k] = 0.0


def subtract_product(high: Floats, low: Floats, i: int, a: float, b: float) -> None:
    """Subtract `a·b` from `high[i] + low[i]`, by Dekker's product and Knuth's sum."""
    a1, b1, product = upper_half(a), upper_half(b), a * b
    error = a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1)
    total = high[i] - product
    taken = high[i] - total
    low[i] += (high[i] - (total + taken)) + (taken - product) - error
    high[i] = total


def upper_half(a: float) -> float:
    """The leading 26 bits."""
    spread = 134217729.0 * a if abs(a) < 1e299 else a
    return spread - (spread - a)
