"""Finite bounds for the variables that state none, so that rounding error can be bounded too.

A reduced cost that is zero but for rounding proves nothing of a variable that can grow without
limit. These bounds serve only such proofs: the relaxation itself does not get them.
"""

import math
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answer import Number
from lpcli.integer.effort import Effort
from lpcli.integer.propagation import Propagator
from lpcli.model import ONE, ZERO, Model, Row, value_of
from lpcli.sparse.convert import bounds_of

MOST_RAYS = 3  # along which variables turn out to have no bound, before the others are given up


class Box(NamedTuple):
    lower: NDArray[np.float64]
    upper: NDArray[np.float64]


def finite_bounds(model: Model, cutoff: Number, effort: Effort) -> Box:
    """Bounds on the integer points with an objective up to `cutoff`."""
    if cutoff != math.inf:
        model = replace(model, rows=(*model.rows, Row("", model.objective, None, Fraction(cutoff))))
    model = _propagated(model)
    # One LP bounds all the variables that have one bound: by their total distance from it.
    signs = {
        j: ONE if x.upper is None else -ONE
        for j, x in enumerate(model.variables)
        if (x.lower is None) != (x.upper is None)
    }
    for _ in range(MOST_RAYS):
        if not signs:
            break
        farthest = effort.solve_exactly(replace(model, sense="max", objective=signs))
        if farthest.ray is not None:
            signs = {j: sign for j, sign in signs.items() if not farthest.ray[j]}
            continue
        if farthest.point is not None:
            model = _propagated(_within_total(model, signs, value_of(signs, farthest.point)))
        break
    return Box(*bounds_of(model.variables))


def _propagated(model: Model) -> Model:
    if all(x.lower is not None and x.upper is not None for x in model.variables):
        return model
    propagator = Propagator(model)
    if propagator.at_the_root() is None:
        return model
    variables = list(model.variables)
    for j, x in enumerate(variables):
        lower, upper = propagator.range_at_root(j)
        variables[j] = x._replace(
            lower=lower if x.lower is None else x.lower, upper=upper if x.upper is None else x.upper
        )
    return replace(model, variables=tuple(variables))


def _within_total(model: Model, signs: dict[int, Fraction], total: Fraction) -> Model:
    """The bounds that follow from `Σ sign·x ≤ total`, where each sign points away from a bound."""
    variables = list(model.variables)
    origins = {j: variables[j].lower or variables[j].upper or ZERO for j in signs}
    distance = math.ceil(total - sum(sign * origins[j] for j, sign in signs.items()))
    if distance < 10**100:
        for j, sign in signs.items():
            lower, upper = sorted((origins[j], origins[j] + sign * distance))
            variables[j] = variables[j]._replace(lower=lower, upper=upper)
    return replace(model, variables=tuple(variables))
