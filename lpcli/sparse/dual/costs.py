"""Changes of cost that keep the dual simplex feasible and moving. All are undone at the end."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, AT_ZERO, BASIC, INF
    from lpcli.sparse.state import State

PERTURBATION = 50.0  # in dual tolerances


def perturb_costs(state: State, size: float, basic_too: bool) -> None:
    """Add random amounts, in proportion to `size`, that keep each reduced cost feasible.
    With `basic_too`, basic columns get them as well, and the duals become stale."""
    scale = size * PERTURBATION * state.dual_tolerance
    for j in range(state.size):
        amount = scale * (1.0 + abs(state.cost[j])) * (1.0 + state.random())
        if basic_too and j < state.n and state.status[j] == BASIC:
            if state.lower[j] > -INF or state.upper[j] < INF:
                state.cost[j] += amount if state.lower[j] > -INF else -amount
                state.costs_changed, state.dual_fresh = True, False
        elif state.moves[j] == AT_LOWER:
            shift_cost(state, j, amount)
        elif state.moves[j] == AT_UPPER:
            shift_cost(state, j, -amount)


def shift_cost(state: State, j: int, amount: float) -> None:
    """Change the cost of a non-basic variable, which changes no reduced cost but its own."""
    state.cost[j] += amount
    state.reduced_cost[j] += amount
    state.costs_changed = True


def flip_to_feasibility(state: State) -> int:
    """Flip each dual infeasible boxed variable. Return how many others stay dual infeasible."""
    stuck = 0
    for j in range(state.size):
        if state.dual_violation(j) > state.dual_tolerance:
            if state.upper[j] - state.lower[j] < INF:
                state.place(j, AT_LOWER if state.reduced_cost[j] > 0.0 else AT_UPPER)
            else:
                stuck += 1
    return stuck


def shift_to_feasibility(state: State) -> None:
    """Shift the cost of each dual infeasible variable until it is just feasible."""
    for j in range(state.size):
        if state.dual_violation(j) > state.dual_tolerance:
            margin = 0.0 if state.moves[j] == AT_ZERO else 1.0 + state.random()
            margin *= state.dual_tolerance if state.reduced_cost[j] < 0.0 else -state.dual_tolerance
            shift_cost(state, j, margin - state.reduced_cost[j])


def proven_bound(state: State) -> float:
    """The lower bound on the true objective that the present multipliers prove."""
    total = 0.0
    for j in range(state.size):
        reduced = state.reduced_cost[j] - (state.cost[j] - state.true_cost[j])
        bound = state.lower[j] if reduced > 0.0 else state.upper[j]
        if abs(bound) == INF and abs(reduced) <= state.dual_tolerance:
            bound = state.x[j]
        total += reduced * bound
    return total
