"""The exact completion of a solution: its integers are fixed, and the rest is solved for."""

from collections.abc import Mapping
from fractions import Fraction

from lpcli.core.answer import Vector
from lpcli.integer.effort import Effort
from lpcli.model import ZERO, Model, Row, value_of


def completed(model: Model, whole: Mapping[int, int], effort: Effort) -> Vector | None:
    """The best point with these values of the integer variables. None if none is found."""
    for j, value in whole.items():
        _, lower, upper, _ = model.variables[j]
        if (lower is not None and value < lower) or (upper is not None and value > upper):
            return None
    point = [Fraction(whole[j]) if whole.get(j) else ZERO for j in range(len(model.variables))]
    continuous = [j for j in range(len(point)) if j not in whole]
    place = {j: k for k, j in enumerate(continuous)}
    rows = []
    for row in model.rows:
        fixed = value_of(row.terms, point)
        lower, upper = (
            None if limit is None else limit - fixed for limit in (row.lower, row.upper)
        )
        if terms := {place[j]: a for j, a in row.terms.items() if j in place}:
            rows.append(Row(row.name, terms, lower, upper))
        elif (lower or 0) > 0 or (upper or 0) < 0:
            return None
    if not continuous:
        return point
    costs = {place[j]: c for j, c in model.objective.items() if j in place}
    variables = tuple(model.variables[j] for j in continuous)
    rest = effort.solve_exactly(Model(model.sense, costs, variables, tuple(rows))).point
    if rest is None:
        return None
    for j, value in zip(continuous, rest, strict=True):
        point[j] = value
    return point
