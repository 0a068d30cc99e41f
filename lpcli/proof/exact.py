"""The checks in rational arithmetic, with no tolerance."""

from collections.abc import Sequence
from fractions import Fraction

from lpcli.core.answer import Vector
from lpcli.errors import ProofError
from lpcli.model import ZERO, Model, Row, Terms, Variable
from lpcli.proof import sums
from lpcli.proof.checked import Checked
from lpcli.proof.sums import Integer, Ratio

# The limits at which a row or a variable stands, as bits.
LOWER, UPPER = 1, 2


def check_point(model: Model, x: Vector) -> Checked:
    """x is within the bounds of every row and variable."""
    return _feasible(model, x)[0]


def check_optimal(model: Model, x: Vector, y: Vector) -> Checked:
    """x is feasible, and a non-zero dual value or reduced cost has its item at the right bound."""
    checked, rows_at, variables_at = _feasible(model, x)
    duals, maximum = _common(y), model.sense == "max"
    for i, row in enumerate(model.rows):
        _cannot_improve(row, rows_at[i], duals.numerators[i], maximum)
    reduced = sums.less_rows(model.objective, model.rows, duals, len(x))
    reduced_costs = []
    for j, variable in enumerate(model.variables):
        cost = reduced.ratio(j)
        _cannot_improve(variable, variables_at[j], cost[0], maximum)
        reduced_costs.append(reduced.fraction(cost))
    return checked._replace(reduced_costs=reduced_costs)


def check_farkas(model: Model, y: Vector) -> None:
    """Within the variables' bounds, `Σ y_i · row_i` is always above what the rows allow it."""
    if any(variable.bounds_cross for variable in model.variables):
        return
    weights, size = _common(y), len(model.variables)
    right = _value(_limits(model.rows, weights.numerators), weights)
    negated = sums.less_rows({}, model.rows, weights, size)
    corner = _limits(model.variables, [negated.ratio(j)[0] for j in range(size)])
    used = [negated.fraction(negated.ratio(j)) if j in corner else ZERO for j in range(size)]
    least_left = -_value(corner, _common(used))
    if least_left <= right:
        raise ProofError("the sum of the rows is no contradiction")


def check_ray(model: Model, x: Vector, ray: Vector) -> None:
    """x is feasible, and along the ray no bound is met and the objective improves."""
    check_point(model, x)
    direction = _common(ray)
    activities = sums.values_at([row.terms for row in model.rows], direction)
    rates = [activities.ratio(i)[0] for i in range(len(model.rows))] + direction.numerators
    items: list[Row | Variable] = [*model.rows, *model.variables]
    for item, rate in zip(items, rates, strict=True):
        if rate and (item.upper if rate > 0 else item.lower) is not None:
            raise ProofError(f"the ray runs into a limit of {item.name}")
    gain = _value(model.objective, direction)
    if (gain if model.sense == "max" else -gain) <= 0:
        raise ProofError("the ray does not improve the objective")


def _feasible(model: Model, x: Vector) -> tuple[Checked, list[int], list[int]]:
    """What follows from a feasible point, and the limits at which its rows and variables stand."""
    point = _common(x)
    activities = sums.values_at([row.terms for row in model.rows], point)
    slacks, rows_at, variables_at, ratios = [], [], [], sums.RatioCache()
    for i, row in enumerate(model.rows):
        at, slack = _within(row, activities.ratio(i), ratios)
        rows_at.append(at)
        slacks.append(activities.fraction(slack))
    for variable, value in zip(model.variables, x, strict=True):
        if value is variable.lower and variable.upper is None:  # as most variables are
            variables_at.append(LOWER)
        else:
            variables_at.append(_within(variable, ratios.of(value), ratios)[0])
    objective = model.constant + _value(model.objective, point)
    return Checked(objective, slacks), rows_at, variables_at


def _within(item: Row | Variable, value: Ratio, ratios: sums.RatioCache) -> tuple[int, Ratio]:
    """The limits at which the item stands with this value, and its distance from the nearer one."""
    lower, upper, at, slack = item.lower, item.upper, 0, (0, 1)
    if lower is not None:
        slack = ratios.minus(value, lower)
        if slack[0] < 0:
            raise ProofError(f"{item.name} is below its lower limit")
        if not slack[0]:
            at |= LOWER
    if upper is not None:
        excess, denominator = slack if upper is lower else ratios.minus(value, upper)
        if excess > 0:
            raise ProofError(f"{item.name} is above its upper limit")
        if not excess:
            at |= UPPER
        if lower is None or (not at & LOWER and -excess * slack[1] < slack[0] * denominator):
            slack = -excess, denominator
    return at, slack


def _cannot_improve(item: Row | Variable, at: int, rate: Integer, maximum: bool) -> None:
    """`rate` has the sign of the objective's change as the item rises."""
    if rate and not at & (UPPER if (rate > 0) == maximum else LOWER):
        raise ProofError(f"the objective can still be improved by moving {item.name}")


def _limits(items: Sequence[Row | Variable], weights: Sequence[Integer]) -> Terms:
    """The limits at which a sum of the items, with weights of these signs, is largest."""
    limits = {}
    for k, (item, weight) in enumerate(zip(items, weights, strict=True)):
        if weight:
            limit = item.upper if weight > 0 else item.lower
            if limit is None:
                raise ProofError(f"the sum of the rows needs a limit that {item.name} lacks")
            if limit:
                limits[k] = limit
    return limits


def _value(terms: Terms, x: sums.CommonVector) -> Fraction:
    total = sums.values_at([terms], x)
    return total.fraction(total.ratio(0))


def _common(vector: Vector) -> sums.CommonVector:
    for value in vector:
        if not isinstance(value, Fraction):
            raise ProofError("an exact certificate holds a number that is not a fraction")
    return sums.CommonVector(vector)
