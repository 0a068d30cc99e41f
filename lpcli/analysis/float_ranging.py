"""The ratio tests of sensitivity analysis in floating point, on the sparse engine's factors.

The values and reduced costs are those of the answer, so the ranges agree with what is printed.
"""

import numpy as np
from numpy.typing import NDArray

from lpcli.analysis import OUT_OF_TIME, NotFound
from lpcli.analysis.ranges import Allowable, Ranging
from lpcli.core.answer import Basis, Limits, Vector
from lpcli.errors import OptionError
from lpcli.solver.solved import Solved
from lpcli.sparse.convert import problem_of
from lpcli.sparse.problem import AT_LOWER, BASIC, Problem
from lpcli.sparse.scaling import scaled
from lpcli.sparse.simplex import Simplex

FloatArray = NDArray[np.float64]

NOISE = 1e-11  # a smaller entry of the scaled tableau counts as zero
AT_LIMIT = 1e-11  # of 1 + the value


def float_ranging(solved: Solved, limits: Limits) -> Ranging:
    assert solved.answer.basis
    optimum = solved.optimum()
    try:
        problem = problem_of(solved.model)
        point, slacks = _floats(optimum.point), _floats(optimum.slacks)
        reduced_costs = np.concatenate((_floats(optimum.reduced_costs), _floats(optimum.duals)))
    except (OptionError, OverflowError):
        raise NotFound("the model is too large for fractions, and its numbers for floats") from None
    n = len(point)
    simplex, is_basic = _factored(problem, solved.answer.basis)
    basic, units = simplex.basic(), scaled(problem, True)[1].unit
    values, below, above = _distances(problem, point, slacks, is_basic)
    # A reduced cost may not turn in favour of a move that its variable is free to make.
    no_fall, no_rise = (below, above) if solved.model.sense == "max" else (above, below)
    cost_below = np.where((no_fall > 0) & ~is_basic, np.maximum(reduced_costs, 0.0), np.inf)
    cost_above = np.where((no_rise > 0) & ~is_basic, np.maximum(-reduced_costs, 0.0), np.inf)

    def in_time(k: int) -> int:
        if limits.out_of_time():
            raise NotFound(OUT_OF_TIME)
        return k

    costs = list(map(_allowable, cost_below[:n].tolist(), cost_above[:n].tolist()))
    for p in np.flatnonzero(basic < n).tolist():
        row = simplex.tableau_row(in_time(p))
        costs[basic[p]] = _ratio_test(-row, units[basic[p]] / units, cost_below, cost_above)
    distances, rows = (below[basic], above[basic]), {}
    basic_units = units[basic]
    for i in np.flatnonzero(~is_basic[n:]).tolist():
        column = simplex.tableau_column(in_time(n + i))
        rows[i] = _ratio_test(-column, basic_units / units[n + i], *distances)
    return Ranging(
        values[n:].tolist(),
        costs,
        rows,
        exact=False,
        degenerate=bool(np.any(is_basic & (np.minimum(below, above) == 0))),
        tied=bool(np.any(~is_basic & (reduced_costs == 0) & (below + above > 0))),
    )


def _factored(problem: Problem, basis: Basis) -> tuple[Simplex, NDArray[np.bool_]]:
    simplex, n = Simplex(problem), len(problem.cost)
    status = np.full(n + len(problem.row_lower), AT_LOWER, np.int8)
    status[[*basis.variables, *(n + i for i in basis.rows)]] = BASIC
    simplex.set_basis(status[:n], status[n:])
    simplex.objective()  # factors the basis, and mends it if it is singular
    if np.any(status[simplex.basic()] != BASIC):
        raise NotFound("the optimal basis is too close to singular for floating point")
    return simplex, status == BASIC


def _distances(
    problem: Problem, point: FloatArray, slacks: FloatArray, is_basic: NDArray[np.bool_]
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The variables and activities, and how far each is above its lower and below its upper."""
    n, m = len(point), len(slacks)
    products = problem.value * np.repeat(point, np.diff(problem.start))
    values: FloatArray = np.concatenate((point, np.bincount(problem.row, products, m)))
    lower = np.concatenate((problem.lower, problem.row_lower))
    upper = np.concatenate((problem.upper, problem.row_upper))
    nearer = np.where(upper - values <= values - lower, upper, lower)
    at_limit = np.abs(values - nearer) <= AT_LIMIT * (1 + np.abs(values))
    at_limit[n:] = np.isfinite(nearer[n:]) & ((slacks == 0) | ~is_basic[n:])
    values = np.clip(np.where(at_limit, nearer, values), lower, upper)
    return values, values - lower, upper - values


def _ratio_test(
    rates: FloatArray, units: FloatArray, below: FloatArray, above: FloatArray
) -> Allowable:
    moving = np.flatnonzero(np.abs(rates) > NOISE * units)
    rates, below, above = rates[moving], below[moving], above[moving]
    decrease = np.where(rates > 0, below, above) / np.abs(rates)
    increase = np.where(rates > 0, above, below) / np.abs(rates)
    return _allowable(float(decrease.min(initial=np.inf)), float(increase.min(initial=np.inf)))


def _allowable(decrease: float, increase: float) -> Allowable:
    return Allowable(
        None if decrease == np.inf else decrease, None if increase == np.inf else increase
    )


def _floats(values: Vector) -> FloatArray:
    return np.array([float(value) for value in values], np.float64)
