"""The checks in rational arithmetic, with no tolerance."""

from collections.abc import Iterable
from fractions import Fraction

from lpcli.core.answer import Vector
from lpcli.errors import ProofError
from lpcli.model import ONE, ZERO, Model, Row, Terms, Variable
from lpcli.proof.checked import Checked
from lpcli.proof.sums import values_at


def check_point(model: Model, x: Vector) -> Checked:
    """x is within the bounds of every row and variable."""
    return _feasible(model, x, _activities(model, x))


def check_optimal(model: Model, x: Vector, y: Vector) -> Checked:
    """x is feasible, and a non-zero dual value or reduced cost has its item at the right bound."""
    activities = _activities(model, x)
    checked = _feasible(model, x, activities)
    reduced = _minus_rows(model.objective, model, y)
    maximum = model.sense == "max"
    for item, value, dual in zip(_items(model), (*activities, *x), (*y, *reduced), strict=True):
        if dual and value != (item.upper if (dual > 0) == maximum else item.lower):
            raise ProofError(f"the objective can still be improved by moving {item.name}")
    return checked._replace(reduced_costs=reduced)


def check_farkas(model: Model, y: Vector) -> None:
    """Within the variables' bounds, `Σ y_i · row_i` is always above what the rows allow it."""
    if any(variable.bounds_cross for variable in model.variables):
        return
    right = _largest(model.rows, y)
    least_left = -_largest(model.variables, _minus_rows({}, model, y))
    if least_left <= right:
        raise ProofError("the sum of the rows is no contradiction")


def check_ray(model: Model, x: Vector, ray: Vector) -> None:
    """x is feasible, and along the ray no bound is met and the objective improves."""
    check_point(model, x)
    rates = (*_activities(model, ray), *ray)
    for item, rate in zip(_items(model), rates, strict=True):
        if rate and (item.upper if rate > 0 else item.lower) is not None:
            raise ProofError(f"the ray runs into a limit of {item.name}")
    gain = _value(model.objective, ray)
    if (gain if model.sense == "max" else -gain) <= 0:
        raise ProofError("the ray does not improve the objective")


def _feasible(model: Model, x: Vector, activities: Vector) -> Checked:
    for item, value in zip(_items(model), (*activities, *x), strict=True):
        if item.lower is not None and value < item.lower:
            raise ProofError(f"{item.name} is below its lower limit")
        if item.upper is not None and value > item.upper:
            raise ProofError(f"{item.name} is above its upper limit")
    slacks = []
    for row, value in zip(model.rows, activities, strict=True):
        distances = [abs(value - bound) for bound in (row.lower, row.upper) if bound is not None]
        slacks.append(min(distances, default=ZERO))
    return Checked(model.constant + _value(model.objective, x), slacks)


def _items(model: Model) -> list[Row | Variable]:
    return [*model.rows, *model.variables]


def _largest(items: Iterable[Row | Variable], weights: Vector) -> Fraction:
    """The most that the weighted sum can be, with each item within its bounds."""
    bounds = {}
    for k, (item, weight) in enumerate(zip(items, weights, strict=True)):
        if weight:
            bound = item.upper if weight > 0 else item.lower
            if bound is None:
                raise ProofError(f"the sum of the rows needs a limit that {item.name} lacks")
            bounds[k] = bound
    return _value(bounds, weights)


def _activities(model: Model, x: Vector) -> list[Fraction]:
    return values_at([row.terms for row in model.rows], x)


def _value(terms: Terms, x: Vector) -> Fraction:
    return values_at([terms], x)[0]


def _minus_rows(start: Terms, model: Model, y: Vector) -> list[Fraction]:
    """The coefficients of `start − Σ y_i · row_i`."""
    columns: list[dict[int, Fraction]] = [{} for _ in model.variables]
    for i, row in enumerate(model.rows):
        if y[i]:
            for j, a in row.terms.items():
                columns[j][i] = a
    for j, a in start.items():
        columns[j][len(y)] = a
    return values_at(columns, [*(-weight for weight in y), ONE])
