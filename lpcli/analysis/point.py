"""Is a point feasible, a vertex, degenerate, optimal? All in exact arithmetic."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from lpcli.analysis.dictionary import Dictionary, Walk, value_of
from lpcli.engines import SMALL, tableau_size
from lpcli.findings import Exact
from lpcli.findings.check import Improvement, PointCheck, Slackness, Standing
from lpcli.findings.scale import plain
from lpcli.model import ZERO, Model, Row, Variable
from lpcli.options import Options
from lpcli.pipeline import solve_lp
from lpcli.proof.exact import check_optimal, check_point


def examine_point(model: Model, point: Sequence[Fraction]) -> PointCheck:
    activities = [value_of(row.terms, point) for row in model.rows]
    rows = list(map(_standing, model.rows, activities))
    bounds = list(map(_standing, model.variables, point))
    objective = model.constant + value_of(model.objective, point)
    check = PointCheck(model, point, objective, activities, rows, bounds)
    if {"below", "above"} & {*rows, *bounds}:
        return check

    # Exchange variables for active rows as far as possible: first those that no bound holds.
    n, standings = len(point), [*bounds, *rows]
    inside = {j for j in range(n) if bounds[j] == "between"}
    active = [k for k in range(n, len(standings)) if standings[k] != "between"]
    dictionary = Dictionary(_only_active(model, rows))
    exchanged = dictionary.exchange_all(inside, active)
    rank = n - len(inside) + exchanged
    surplus = len(active) - exchanged
    if surplus:
        surplus -= _dependent_equations(model, standings)
    # The objective's row now solves the equations of complementary slackness, if anything does.
    solutions: Literal["none", "one", "many"] = "one" if exchanged == len(active) else "many"
    if not inside.isdisjoint(dictionary.prices):
        solutions = "none"
    slackness = _verdict(check, solutions)
    if solutions == "one":
        duals = [dictionary.prices.get(k, ZERO) for k in range(n, len(standings))]
        reduced = [dictionary.prices.get(j, ZERO) for j in range(n)]
        slackness = slackness._replace(
            duals=_named(model.rows, duals), reduced_costs=_named(model.variables, reduced)
        )
    return check._replace(rank=rank, surplus=surplus, slackness=slackness)


def _standing(item: Row | Variable, value: Fraction) -> Standing:
    if item.lower is not None and value < item.lower:
        return "below"
    if item.upper is not None and value > item.upper:
        return "above"
    if value == item.lower:
        return "fixed" if value == item.upper else "lower"
    return "upper" if value == item.upper else "between"


def _only_active(model: Model, standings: Sequence[Standing]) -> Model:
    """The other rows are emptied, so that the positions stay."""
    pairs = zip(model.rows, standings, strict=True)
    return replace(
        model, rows=tuple(Row(row.name, {}) if at == "between" else row for row, at in pairs)
    )


def _dependent_equations(model: Model, standings: Sequence[Standing]) -> int:
    """How many equations follow from the others and from the fixed variables."""
    n = len(model.variables)
    equations = [k for k in range(n, len(standings)) if standings[k] == "fixed"]
    movable = [j for j in range(n) if standings[j] != "fixed"]
    return len(equations) - Dictionary(model).exchange_all(movable, equations)


def _verdict(check: PointCheck, solutions: Literal["none", "one", "many"]) -> Slackness:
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
    assert answer
    if answer.ray is not None:
        return Slackness(solutions, None, None, _improvement(check, plain(answer.ray)))
    assert answer.multipliers is not None
    reduced = check_optimal(model, check.point, answer.multipliers).reduced_costs
    duals = _named(model.rows, answer.multipliers)
    return Slackness(solutions, duals, _named(model.variables, reduced), None)


def _sides(standing: Standing) -> tuple[Fraction | None, Fraction | None]:
    return (
        ZERO if standing in ("lower", "fixed") else None,
        ZERO if standing in ("upper", "fixed") else None,
    )


def _improvement(check: PointCheck, direction: Sequence[Fraction]) -> Improvement:
    model = check.model
    rates = [*direction, *(value_of(row.terms, direction) for row in model.rows)]
    stop = Walk(model, check.point).ratio_test({k: rate for k, rate in enumerate(rates) if rate})
    found = Improvement(_named(model.variables, direction), value_of(model.objective, direction))
    if stop is None:
        return found
    end = [x + stop[0] * d for x, d in zip(check.point, direction, strict=True)]
    check_point(model, end)
    return found._replace(step=stop[0], end=_named(model.variables, end))


def _named(items: Sequence[Row | Variable], values: Sequence[Fraction]) -> Exact:
    return {item.name: value for item, value in zip(items, values, strict=True)}
