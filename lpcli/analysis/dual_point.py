"""Are some dual values feasible in the dual, and optimal? All in exact arithmetic."""

from collections.abc import Sequence
from fractions import Fraction

from lpcli.core.findings.check import DualCheck
from lpcli.core.options import Options
from lpcli.model import ZERO, Model, Row, Variable
from lpcli.solver.pipeline import solve_lp


def dual_feasibility(model: Model, duals: Sequence[Fraction]) -> DualCheck:
    """Each dual value and reduced cost calls on one limit of its row or variable, by its sign.

    y is feasible if all those limits exist, and its objective is the sum of their prices.
    """
    reduced = [model.objective.get(j, ZERO) for j in range(len(model.variables))]
    for row, y in zip(model.rows, duals, strict=True):
        for j, a in row.terms.items() if y else ():
            reduced[j] -= y * a

    def worth(item: Row | Variable, price: Fraction) -> Fraction | None:
        if not price:
            return ZERO
        limit = item.upper if (price > 0) == (model.sense == "max") else item.lower
        return None if limit is None else price * limit

    of_rows = list(map(worth, model.rows, duals))
    of_variables = list(map(worth, model.variables, reduced))
    wrong_rows = [i for i, value in enumerate(of_rows) if value is None]
    wrong_variables = [j for j, value in enumerate(of_variables) if value is None]
    objective = sum(filter(None, (*of_rows, *of_variables)), model.constant)
    bound = None if wrong_rows or wrong_variables else objective
    return DualCheck(model, duals, reduced, wrong_rows, wrong_variables, bound)


def examine_dual_point(model: Model, duals: Sequence[Fraction]) -> DualCheck:
    check = dual_feasibility(model, duals)
    if not check.feasible:
        return check
    answer = solve_lp(model, Options(arithmetic="exact")).answer
    if answer.status != "optimal" or answer.point is None:
        return check
    optimum = model.objective_at(answer.point)
    return check._replace(optimum=optimum, point=answer.point)
