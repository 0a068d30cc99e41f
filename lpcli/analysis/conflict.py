"""An irreducible conflict: rows and bounds that no point meets, and none of which can be spared.

Write each limit as `a_k x ≤ b_k`. Weights `y ≥ 0` with `Σ y_k a_k = 0` and `Σ y_k b_k < 0` prove a
set of limits infeasible. Those weights form a cone, and its extreme rays are exactly the
irreducible sets (Gleeson and Ryan). So one LP finds a conflict, where dropping the members one by
one would take an LP for each.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from lpcli.analysis import OUT_OF_TIME, NotFound
from lpcli.analysis.members import inequality, members_of
from lpcli.analysis.rank import rank_of, without
from lpcli.core.answer import Answer, Limits, Progress
from lpcli.core.budget import Budget, OverBudget
from lpcli.core.findings import Member
from lpcli.core.steps import Event, Observer
from lpcli.errors import LpError
from lpcli.model import ONE, ZERO, Model, Row, Variable
from lpcli.proof import verify
from lpcli.solver.pipeline import solve_within

Weights = Mapping[Member, Fraction]

FEW_ROWS = 2  # a conflict with no more is not worth a search for a smaller one


def conflict_of(
    model: Model, answer: Answer, limits: Limits, observe: Observer | None = None
) -> list[Member]:
    """The members, in the model's order. Whatever the engine, they are proved exactly."""
    members = list(members_of(model))
    for j, x in enumerate(model.variables):
        if x.bounds_cross:
            return [m for m in members if m.kind == "bound" and m.position == j]
    # The rows of the proof at hand hold a conflict, unless rounding misled it. The whole model
    # takes longer to search, and often holds a smaller one.
    assert answer.multipliers is not None
    near = [m for m in members if m.kind == "bound" or answer.multipliers[m.position]]
    found: list[list[Member]] = []
    for candidates in (near, members) if len(near) < len(members) else (members,):
        try:
            weights = _extreme_weights(model, candidates, limits, observe)
            _prove(model, weights, limits)
        except NotFound:
            if candidates is members and not found:
                raise
        else:
            found.append(list(weights))
            if _size(found[0])[0] <= FEW_ROWS:
                break
    return min(found, key=_size)


def _size(conflict: Sequence[Member]) -> tuple[int, int]:
    return sum(member.kind == "row" for member in conflict), len(conflict)


def _extreme_weights(
    model: Model, members: Sequence[Member], limits: Limits, observe: Observer | None
) -> Weights:
    def report(event: Event) -> None:
        if observe and isinstance(event, Progress):
            observe(Progress("conflict", event.iterations))

    try:
        found = solve_within(_farkas_model(model, members), limits, 0, "exact", report)
    except LpError as error:
        raise NotFound(str(error)) from None
    if found.status == "limit":
        raise NotFound(OUT_OF_TIME)
    if found.point is None:
        raise NotFound("in exact arithmetic the model is feasible. Solve it with --exact")
    return {m: Fraction(y) for m, y in zip(members, found.point, strict=True) if y}


def _farkas_model(model: Model, members: Sequence[Member]) -> Model:
    """The weights that give `0 ≤ −1`. The least sum of them tends to use few members."""
    columns: list[dict[int, Fraction]] = [{} for _ in model.variables]
    limits, costs = {}, {}
    for k, member in enumerate(members):
        terms, limit = inequality(model, member)
        for j, a in terms.items():
            columns[j][k] = a
        if limit:
            limits[k] = -limit
        if member.kind == "row":
            costs[k] = max(map(abs, terms.values()), default=ONE)
    rows = [Row(f"column{j}", terms, ZERO, ZERO) for j, terms in enumerate(columns) if terms]
    weights = tuple(Variable(f"y{k}") for k in range(len(members)))
    return Model("min", costs, weights, (*rows, Row("limits", limits, ONE, ONE)))


def _prove(model: Model, weights: Weights, limits: Limits) -> None:
    """The weights show the set infeasible. And they are the only way in which its left sides
    depend on each other, so without any one member the rest can even hold as equations."""
    rows = [member for member in weights if member.kind == "row"]
    multipliers = [weights[m] if m.side == "upper" else -weights[m] for m in rows]
    verify(part_of(model, list(weights)), Answer("infeasible", multipliers=multipliers))
    bounded = {member.position for member in weights if member.kind == "bound"}
    left_sides = [without(bounded, model.rows[member.position].terms) for member in rows[1:]]
    try:
        rank = len(bounded) + rank_of(left_sides, Budget(limits=limits))
    except OverBudget:
        raise NotFound(OUT_OF_TIME) from None
    if rank != len(weights) - 1:
        raise NotFound("the set that the search ended with could not be proved irreducible")


def part_of(model: Model, members: Sequence[Member]) -> Model:
    """The model with these rows, whole, and no bounds but these."""
    variables = [Variable(x.name, None, None) for x in model.variables]
    for member in members:
        if member.kind == "bound":
            x, limit = variables[member.position], member.limit(model)
            x = x._replace(lower=limit) if member.side == "lower" else x._replace(upper=limit)
            variables[member.position] = x
    rows = (model.rows[member.position] for member in members if member.kind == "row")
    return replace(model, variables=tuple(variables), rows=tuple(rows))
