"""The leaving row, by Harris's ratio test, and the changes of bounds that keep it moving."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import INF
    from lpcli.sparse.state import State

PERTURBATION = 10.0  # in primal tolerances


def harris_ratio_test(state: State, direction: float, max_step: float, min_pivot: float) -> int:
    """The position that stops the entering variable, or −1 if it can move by `max_step`.

    The first pass finds the longest step along `column` that the tolerance allows; the second takes
    the largest pivot that is reached within it. Pivots up to `min_pivot` count as zero.
    """
    column, value, lower, upper = state.column, state.value, state.basic_lower, state.basic_upper
    bound, tolerance = INF, 0.5 * state.primal_tolerance
    for k in range(column.count):
        p, rate = column.index[k], direction * column.value[k]
        slack = max(value[p] - lower[p] if rate > 0.0 else upper[p] - value[p], -tolerance)
        if slack + tolerance < bound * abs(rate) and abs(rate) > min_pivot:
            bound = (slack + tolerance) / abs(rate)
    if max_step <= bound:
        return -1
    chosen, largest = -1, min_pivot
    for k in range(column.count):
        p, rate = column.index[k], direction * column.value[k]
        if abs(rate) > largest:
            slack = value[p] - lower[p] if rate > 0.0 else upper[p] - value[p]
            if slack / abs(rate) <= bound:
                chosen, largest = p, abs(rate)
    return chosen


def relax_bound(state: State, p: int, value: float) -> None:
    """Move a bound of position p outwards, as far as it takes to hold `value`."""
    j = state.basic[p]
    state.basic_lower[p] = state.lower[j] = min(state.lower[j], value)
    state.basic_upper[p] = state.upper[j] = max(state.upper[j], value)
    state.bounds_changed = True


def perturb_bounds(state: State, size: float) -> None:
    """Give each basic variable that sits on a bound a small, random distance from it."""
    for p in range(state.m):
        j, value = state.basic[p], state.value[p]
        if state.basic_lower[p] != state.lower[j] or state.basic_upper[p] != state.upper[j]:
            continue  # an artificial
        if state.true_lower[j] == state.true_upper[j]:
            continue  # it leaves once and for all
        amount = size * PERTURBATION * state.primal_tolerance * (1.0 + state.random())
        amount *= 1.0 + 0.01 * abs(value)
        if value - state.lower[j] < state.primal_tolerance:
            relax_bound(state, p, value - amount)
        if state.upper[j] - value < state.primal_tolerance:
            relax_bound(state, p, value + amount)
