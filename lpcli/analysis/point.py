"""Is a point feasible, a vertex, degenerate, optimal? All in exact arithmetic."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from lpcli.analysis.rank import rank_of, without
from lpcli.core.findings.check import Improvement, PointCheck, Slackness, Standing
from lpcli.core.numbers import whole_multiple
from lpcli.core.options import Options
from lpcli.methods.bounded import ratio_test
from lpcli.methods.dictionary import Dictionary
from lpcli.model import ZERO, Model, Row, Variable, value_of
from lpcli.proof.exact import check_optimal, check_point
from lpcli.solver.engines import SMALL, tableau_size
from lpcli.solver.pipeline import solve_lp
from lpcli.solver.solved import named


def examine_point(model: Model, point: Sequence[Fraction]) -> PointCheck:
    activities = [value_of(row.terms, point) for row in model.rows]
    rows = list(map(_standing, model.rows, activities))
    bounds = list(map(_standing, model.variables, point))
    objective = model.objective_at(point)
    check = PointCheck(model, point, objective, activities, rows, bounds)
    if {"below", "above"} & {*rows, *bounds}:
        return check

    active = [row.terms for row, at in zip(model.rows, rows, strict=True) if at != "between"]
    held = {j for j, at in enumerate(bounds) if at != "between"}
    independent = rank_of([without(held, terms) for terms in active])
    if surplus := len(active) - independent:
        surplus -= _dependent_equations(check)
    slackness = _verdict(check)
    if check.is_small:
        slackness = _by_hand(check, slackness)
    return check._replace(rank=len(held) + independent, surplus=surplus, slackness=slackness)


def _standing(item: Row | Variable, value: Fraction) -> Standing:
    if item.lower is not None and value < item.lower:
        return "below"
    if item.upper is not None and value > item.upper:
        return "above"
    if value == item.lower:
        return "fixed" if value == item.upper else "lower"
    return "upper" if value == item.upper else "between"


def _dependent_equations(check: PointCheck) -> int:
    """How many equations follow from the others and from the fixed variables."""
    fixed = {j for j, at in enumerate(check.bounds) if at == "fixed"}
    equations = [without(fixed, row.terms) for row in check.model.rows if row.relation == "="]
    return len(equations) - rank_of(equations)


def _by_hand(check: PointCheck, verdict: Slackness) -> Slackness:
    """Solve the equations of complementary slackness, as a student would.

    Once the variables at no bound are exchanged for active rows, the objective's row holds y.
    """
    model, n = check.model, len(check.point)
    inside = {j for j, at in enumerate(check.bounds) if at == "between"}
    active = [k for k, at in enumerate(check.rows, n) if at != "between"]
    dictionary = Dictionary(model)
    exchanged = dictionary.pivot_all(inside, active)
    costs = dictionary.reduced_costs()
    if not inside.isdisjoint(costs):
        return verdict._replace(solutions="none")
    if exchanged < len(active):
        return verdict._replace(solutions="many")
    duals = {row.name: costs.get(k, ZERO) for k, row in enumerate(model.rows, n)}
    reduced = {x.name: costs.get(j, ZERO) for j, x in enumerate(model.variables)}
    return Slackness(duals, reduced, verdict.improvement, "one")


def _verdict(check: PointCheck) -> Slackness:
    """Optimise over the directions that the active constraints allow. Either none improves, and
    the duals of that LP suit the point; or it is unbounded along an improving direction."""
    model = check.model
    cone = replace(
        model,
        variables=tuple(
            Variable(x.name, *_sides(at))
            for x, at in zip(model.variables, check.bounds, strict=True)
        ),
        rows=tuple(
            Row(row.name, row.terms, *_sides(at))
            for row, at in zip(model.rows, check.rows, strict=True)
        ),
    )
    # On the inequality form the direction is an edge, as in a step of the primal method.
    small = tableau_size(cone, "inequality") <= SMALL
    answer = solve_lp(
        cone, Options(form="inequality" if small else None, arithmetic="exact")
    ).answer
    if answer.ray is not None:
        return Slackness(None, None, _improvement(check, whole_multiple(answer.ray)))
    assert answer.multipliers is not None
    reduced = check_optimal(model, check.point, answer.multipliers).reduced_costs
    duals = named(model.rows, answer.multipliers)
    return Slackness(duals, named(model.variables, reduced), None)


def _sides(standing: Standing) -> tuple[Fraction | None, Fraction | None]:
    return (
        ZERO if standing in ("lower", "fixed") else None,
        ZERO if standing in ("upper", "fixed") else None,
    )


def _improvement(check: PointCheck, direction: Sequence[Fraction]) -> Improvement:
    model = check.model
    rates = [*direction, *(value_of(row.terms, direction) for row in model.rows)]
    stop = ratio_test(Dictionary(model, check.point), {k: a for k, a in enumerate(rates) if a})
    found = Improvement(named(model.variables, direction), value_of(model.objective, direction))
    if stop is None:
        return found
    end = [x + stop[0] * d for x, d in zip(check.point, direction, strict=True)]
    check_point(model, end)
    return found._replace(step=stop[0], end=named(model.variables, end))
