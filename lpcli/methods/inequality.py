"""The four methods on the inequality form, `max cx, Ax ≤ b`.

`system` is its dual, `min yb, yA = c, y ≥ 0`, which is in standard form. There, the point is y,
the multipliers are x and the reduced costs are the slacks `b − Ax`. So the primal method here is
the dual simplex there, an artificial variable is a row `±x_j ≤ M`, and a bounding row is a
variable t by which rows may be violated.
"""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction

from lpcli.core.answer import Answer, Basis, Method
from lpcli.core.bigm import M, Value, m_part
from lpcli.core.formula import Formula, formula, term, variable
from lpcli.core.names import Names
from lpcli.core.sentence import in_a_row, sentence
from lpcli.core.steps import PHASE_ONE, PHASE_TWO, Remark, TableauStep
from lpcli.core.tableau import System, Tableau
from lpcli.methods import artificials, bases, bounding, certificates
from lpcli.methods.bases import Given, Start
from lpcli.methods.primal_dual import primal_dual as primal_dual_loop
from lpcli.methods.rules import PivotRule
from lpcli.methods.simplex import Run, dual_simplex, negative_in_m, primal_simplex
from lpcli.model import ONE, ZERO

_RELAX = (
    "The first basis is not feasible. Let the rows outside it be violated by {t}, "
    "and add $−{t} ≤ 0$ as row {row}. "
)
_AT_COST_M = "Maximise $cx − M·{t}$, with $M$ larger than any number."


def suited_method(system: System) -> Method:
    """The method that can start as the model stands."""
    if not bases.completed(system).tableau.negative_costs():
        return "primal"
    return "dual" if len(_dual_feasible_units(system)) == len(system.equations) else "two-phase"


def primal(system: System, given: Given, rule: PivotRule) -> Run[Answer]:
    start = given.basis or bases.completed(system)
    yield from _held_at_zero(start.dependent, PHASE_ONE)
    if not start.tableau.negative_costs():
        return (yield from _optimise(system, start, rule))
    slack = len(system.columns)
    relaxed, t = _relaxed(system, start.tableau.system, bounding.non_basic(start.tableau), M)
    yield Remark(PHASE_ONE, sentence(_RELAX + _AT_COST_M, t=t, row=slack + 1), "Big M")
    tableau = yield from bounding.pivot_on_bound(start.tableau, relaxed, rule)
    end = yield from dual_simplex(tableau, rule, PHASE_TWO)
    ray = _open_direction(system, end)
    if ray and end.tableau.costs[slack] and negative_in_m(end.tableau.negative_values()):
        text = "{t} is still positive, so this direction proves nothing yet. Go on with the rows "
        yield Remark(PHASE_TWO, sentence(text + "whose multiplier is negative in $M$.", t=t))
        end = yield from dual_simplex(end.tableau, rule, PHASE_TWO, negative_in_m)
    tableau = end.tableau
    if tableau.costs[slack]:
        yield _violated(t, tableau.costs[slack], PHASE_TWO)
        return Answer("infeasible", multipliers=certificates.point_in_m(system, tableau))
    if ray:
        return _unbounded(system, tableau, ray)
    tableau = yield from bounding.release_bound(tableau, slack, rule, PHASE_TWO)
    return (yield from _conclude(system, start._replace(tableau=tableau)))


def two_phase(system: System, given: Given, rule: PivotRule) -> Run[Answer]:
    start = given.basis or bases.completed(system)
    yield from _held_at_zero(start.dependent, PHASE_ONE)
    if not start.tableau.negative_costs():
        text = "The first vertex is feasible, so phase I is not needed."
        yield Remark(PHASE_TWO, text, "Phase II")
        return (yield from _optimise(system, start, rule))
    own, slack = start.tableau.system, len(system.columns)
    aimless = own._replace(rhs=[ZERO] * len(own.rhs), constant=ZERO)
    auxiliary, t = _relaxed(system, aimless, bounding.non_basic(start.tableau), ONE)
    yield Remark(PHASE_ONE, sentence(_RELAX + "Maximise $−{t}$.", t=t, row=slack + 1), "Phase I")
    tableau = yield from bounding.pivot_on_bound(start.tableau, auxiliary, rule)
    tableau = (yield from dual_simplex(tableau, rule, PHASE_ONE)).tableau
    if tableau.costs[slack]:
        yield _violated(t, tableau.costs[slack], PHASE_ONE)
        return Answer("infeasible", multipliers=certificates.finite_point(system, tableau))
    tableau = yield from bounding.release_bound(tableau, slack, rule, PHASE_ONE)
    text = "${t} = 0$, so this vertex is feasible. Drop {t}, and restore the model's own objective."
    yield Remark(PHASE_TWO, sentence(text, t=t), "Phase II")
    feasible = start._replace(tableau=bounding.without_bounding_row(tableau, own))
    return (yield from _optimise(system, feasible, rule))


def dual(system: System, given: Given, rule: PivotRule) -> Run[Answer]:
    count = len(system.columns)
    if start := given.basis:
        yield from _held_at_zero(start.dependent, PHASE_TWO)
        tableau = start.tableau
    else:
        tableau = artificials.with_artificials(system, _dual_feasible_units(system), M)
        if box := _box(tableau.system, count):
            text = "No basis with $y ≥ 0$ is at hand. Add {box}, with $M$ larger than any number."
            yield Remark(PHASE_TWO, sentence(text, box=box), "Bounding rows")
    end = yield from primal_simplex(tableau, rule, PHASE_TWO)
    if farkas := certificates.open_edge(system, end):
        return Answer("infeasible", multipliers=farkas)
    tableau = end.tableau
    if m_part(tableau.objective):
        text = "A bounding row has a positive multiplier, so the objective grows with $M$: "
        yield Remark(PHASE_TWO, sentence(text + "the model is unbounded."))
        return _unbounded(system, tableau, certificates.multipliers_in_m(system, tableau))
    if any(i >= count for i in tableau.basis):
        text = "The bounding rows have multiplier 0, so the objective does not depend on $M$."
        yield Remark(PHASE_TWO, sentence(text))
        tableau = yield from artificials.drive_out(
            tableau, count, rule, PHASE_TWO, stay_optimal=True
        )
        tableau, dependent = artificials.without_artificials(tableau, system)
        yield from _held_at_zero(dependent, PHASE_TWO)
    return _optimum(system, tableau)


def primal_dual(system: System, given: Given, rule: PivotRule) -> Run[Answer]:
    working, slack = system, len(system.columns)
    x: list[Value] = [ZERO] * len(system.equations)
    if start := given.basis:
        x = [*certificates.finite_multipliers(system, start.tableau)]
    elif (lowest := min(system.costs, default=ZERO)) < ZERO:
        working, t = _relaxed(system, system, range(slack), M)
        x.append(-lowest)
        text = "$x = 0$ is not feasible. Let every row be violated by {t}, add $−{t} ≤ 0$ as row "
        text += "{row}, and start from ${t} = {value}$. " + _AT_COST_M
        yield Remark(PHASE_ONE, sentence(text, t=t, row=slack + 1, value=-lowest), "Big M")
    end = yield from primal_dual_loop(working, x, rule)
    tableau = end.restricted
    if working is not system and end.y[-1]:
        yield _violated(variable(working.equations[-1]), end.y[-1], PHASE_TWO)
        return Answer("infeasible", multipliers=certificates.point_in_m(system, tableau))
    point = certificates.by_equation(system, working, end.y)
    if end.direction is not None:
        ray = certificates.by_equation(system, working, end.direction)
        return Answer("unbounded", point, ray=ray)
    if working is not system:
        tableau = yield from bounding.release_bound(
            tableau, slack, rule, PHASE_TWO, restricted=True
        )
    # With an artificial left in the restricted basis, x need not be a vertex.
    is_vertex = all(i < len(working.columns) for i in tableau.basis)
    basis = _basis(system, tableau) if is_vertex else None
    return Answer("optimal", point, certificates.finite_point(system, tableau), basis=basis)


METHODS = {"primal": primal, "dual": dual, "two-phase": two_phase, "primal-dual": primal_dual}


def _dual_feasible_units(system: System) -> dict[int, int]:
    return bases.unit_columns(system, lambda entry, cost: entry * cost >= ZERO)


def _optimise(system: System, start: Start, rule: PivotRule) -> Run[Answer]:
    end = yield from dual_simplex(start.tableau, rule, PHASE_TWO)
    if ray := _open_direction(system, end):
        return _unbounded(system, end.tableau, ray)
    return (yield from _conclude(system, start._replace(tableau=end.tableau)))


def _conclude(system: System, end: Start) -> Run[Answer]:
    """The vertex is optimal with some variables held at zero; freeing them may open a line."""
    if end.contradiction is None:
        return _optimum(system, end.tableau)
    text = "$x$ is feasible, and the region holds a line along which the objective grows: "
    yield Remark(PHASE_TWO, sentence(text + "the model is unbounded."))
    line = certificates.negated(certificates.in_order(system, end.contradiction))
    return _unbounded(system, end.tableau, line)


def _open_direction(system: System, end: TableauStep) -> list[Fraction] | None:
    """ξ, if no row limits the step along it."""
    weights = certificates.impossible_row(system, end)
    return weights and certificates.negated(weights)


def _unbounded(system: System, tableau: Tableau, direction: Sequence[Fraction]) -> Answer:
    return Answer("unbounded", certificates.finite_multipliers(system, tableau), ray=direction)


def _optimum(system: System, tableau: Tableau) -> Answer:
    x = certificates.finite_multipliers(system, tableau)
    y = certificates.finite_point(system, tableau)
    return Answer("optimal", x, y, basis=_basis(system, tableau))


def _basis(system: System, tableau: Tableau) -> Basis:
    kept = set(tableau.system.equations)
    return Basis(
        frozenset(j for j, name in enumerate(system.equations) if name in kept),
        frozenset(range(len(system.columns))).difference(tableau.basis),
    )


def _relaxed(
    system: System, working: System, rows: Collection[int], cost: Value
) -> tuple[System, Formula]:
    """Let `rows` be violated by a new variable t ≥ 0, at `cost`. Gives its name too."""
    t = Names(system.equations).fresh("t")
    multiplier = f"y{len(system.columns) + 1}"
    return bounding.with_bounding_row(working, rows, cost, -ONE, t, multiplier), variable(t)


def _violated(t: Formula, amount: Value, phase: int) -> Remark:
    text = "{t} cannot fall below {amount}: the model is infeasible."
    return Remark(phase, sentence(text, t=t, amount=amount))


def _box(system: System, count: int) -> list[object]:
    """The bounding rows with their numbers, as the pieces of a sentence."""
    pieces: list[object] = []
    for i in range(count, len(system.columns)):
        for name, entry in zip(system.equations, system.column(i), strict=True):
            if entry:
                row = formula("{x} ≤ M", x=term(entry, name, first=True))
                pieces += [", ", row, f" as row {i + 1}"]
    return pieces[1:]


def _held_at_zero(variables: Sequence[str], phase: int) -> Iterator[Remark]:
    if variables:
        text = "$A$ has rank below $n$, so the region has no vertex. The other variables can make "
        text += "up for {names} in every row: hold that at 0."
        yield Remark(phase, sentence(text, names=in_a_row(map(variable, variables))))
