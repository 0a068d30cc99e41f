"""The last digits of an answer: a step of refinement, then noise set to zero."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import INF, Floats, Memory
    from lpcli.sparse.state import State

NOISE = 1e-4  # as a share of the primal tolerance


def polish_point(state: State, x: Floats) -> None:
    """Refine the basic entries of x, and put those within noise of a bound or of 0 on it."""
    state.refiner.refine_point(state.basic, x)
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
    """Refine the basic entries of a ray, and set its noise to zero."""
    state.refiner.refine_point(state.basic, ray)
    drop_noise(state, ray, state.size, INF)


def polish_multipliers(state: State, y: Floats) -> None:
    """Refine y for the present costs, making it exact in the rows whose logical is basic."""
    state.refiner.refine_multipliers(state.basic, y, state.cost)
    drop_noise(state, y, state.m, 1.0)
    for p in range(state.m):
        if state.basic[p] >= state.n:
            y[state.basic[p] - state.n] = 0.0 - state.cost[state.basic[p]]


def polish_farkas(state: State, y: Floats) -> None:
    """Refine Farkas multipliers, as those of a cost of −1, 0 or 1 in each basic variable."""
    memory = Memory()
    zeros, cost = memory.floats(state.size), memory.floats(state.size)
    state.matrix.subtract_products(zeros, y, cost)
    for j in range(state.size):
        cost[j] = 1.0 if cost[j] < -0.5 else -1.0 if cost[j] > 0.5 else 0.0
    state.refiner.refine_multipliers(state.basic, y, cost)
    drop_noise(state, y, state.m, INF)


def drop_noise(state: State, vector: Floats, size: int, cap: float) -> None:
    """Zero the entries that are noise beside the largest one, or beside `cap` if that is less."""
    largest = 0.0
    for k in range(size):
        largest = max(largest, abs(vector[k]))
    for k in range(size):
        if abs(vector[k]) <= NOISE * state.primal_tolerance * min(largest, cap):
            vector[k] = 0.0
