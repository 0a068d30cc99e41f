"""The four methods on the standard form, `min cx, Ax = b, x ≥ 0, b ≥ 0`.

Each builds its own start unless it is given one, and ends with a certificate.
"""

from collections.abc import Iterator, Sequence

from lpcli.core.answer import Answer, Basis, Method
from lpcli.core.bigm import M, Value, m_part
from lpcli.core.names import Names
from lpcli.core.numbers import exact_text
from lpcli.core.steps import PHASE_ONE, PHASE_TWO, Remark
from lpcli.core.tableau import System, Tableau
from lpcli.methods import artificials, bases, bounding, certificates
from lpcli.methods.bases import Start
from lpcli.methods.primal_dual import primal_dual as primal_dual_loop
from lpcli.methods.rules import PivotRule
from lpcli.methods.simplex import Run, dual_simplex, negative_in_m, primal_simplex
from lpcli.model import ONE, ZERO


def suited_method(system: System) -> Method:
    """The method that can start as the model stands."""
    if len(_feasible_units(system)) == len(system.equations):
        return "primal"
    units = bases.unit_columns(system)
    if len(units) == len(system.equations) and not bases.completed(system).tableau.negative_costs():
        return "dual"
    return "two-phase"


def primal(system: System, start: Start | None, rule: PivotRule) -> Run[Answer]:
    count = len(system.columns)
    if start:
        yield from _dropped(start.dependent)
        return (yield from _optimise(system, start.tableau, rule))
    tableau = artificials.with_artificials(system, _feasible_units(system), M)
    if added := tableau.system.columns[count:]:
        text = f"Each row with no unit column gets an artificial variable: {', '.join(added)}. "
        yield Remark(PHASE_TWO, text + "They cost M, a symbol larger than any number.", "Big M")
    end = yield from primal_simplex(tableau, rule, PHASE_TWO)
    ray = certificates.open_edge(system, end)
    if ray and m_part(end.tableau.objective) and negative_in_m(end.tableau.negative_costs()):
        text = "An artificial variable is still positive, so this column proves nothing yet. Go on "
        yield Remark(PHASE_TWO, text + "with the columns that lower the M part of the cost.")
        end = yield from primal_simplex(end.tableau, rule, PHASE_TWO, negative_in_m)
    tableau = end.tableau
    if m_part(tableau.objective):
        text = "An artificial variable is positive, and no column lowers the M part of the cost: "
        yield Remark(PHASE_TWO, text + "the model is infeasible.")
        farkas = certificates.negated(certificates.multipliers_in_m(system, tableau))
        return Answer("infeasible", multipliers=farkas)
    if ray:
        return Answer("unbounded", certificates.finite_point(system, tableau), ray=ray)
    if all(j < count for j in tableau.basis):
        return _optimum(system, tableau)
    tableau = yield from artificials.drive_out(tableau, count, rule, PHASE_TWO, stay_optimal=True)
    tableau, redundant = artificials.without_artificials(tableau, system)
    if not redundant:
        return _optimum(system, tableau)
    yield from _dropped(redundant)
    return (yield from _optimise(system, tableau, rule))


def two_phase(system: System, start: Start | None, rule: PivotRule) -> Run[Answer]:
    count, units = len(system.columns), _feasible_units(system)
    if start or len(units) == len(system.equations):
        yield Remark(
            PHASE_TWO, "The first basis is feasible, so phase I is not needed.", "Phase II"
        )
        return (yield from primal(system, start, rule))
    tableau = artificials.with_artificials(artificials.without_costs(system), units, ONE)
    total = " + ".join(tableau.system.columns[count:])
    text = f"Each row with no unit column gets an artificial variable. Minimise {total}."
    yield Remark(PHASE_ONE, text, "Phase I")
    tableau = (yield from primal_simplex(tableau, rule, PHASE_ONE)).tableau
    if tableau.objective:
        text = f"{total} cannot fall below {exact_text(tableau.objective)}: "
        yield Remark(PHASE_ONE, text + "the model is infeasible.")
        farkas = certificates.negated(certificates.finite_multipliers(system, tableau))
        return Answer("infeasible", multipliers=farkas)
    tableau = yield from artificials.drive_out(tableau, count, rule, PHASE_ONE, stay_optimal=False)
    tableau, redundant = artificials.without_artificials(tableau, system)
    yield from _dropped(redundant, PHASE_ONE)
    text = "The artificial variables are zero. Drop them, and restore the model's own costs."
    yield Remark(PHASE_TWO, text, "Phase II")
    return (yield from _optimise(system, tableau, rule))


def dual(system: System, start: Start | None, rule: PivotRule) -> Run[Answer]:
    if start is None:
        start = bases.completed(system)
        if len(bases.unit_columns(system)) < len(system.equations):
            yield Remark(
                PHASE_ONE, "Not every row has a unit column: elimination completes a basis."
            )
    if start.contradiction:
        text = "The equations add up to 0 = a number that is not zero: the model is infeasible."
        yield Remark(PHASE_ONE, text)
        return Answer("infeasible", multipliers=certificates.in_order(system, start.contradiction))
    yield from _dropped(start.dependent, PHASE_ONE)
    tableau, slack = start.tableau, len(system.columns)
    if bounded := bool(tableau.negative_costs()):
        extended, row = _bounded(tableau.system, sorted(bounding.non_basic(tableau)))
        text = f"A reduced cost is negative, so the dual simplex cannot start. Add the row {row}, "
        yield Remark(PHASE_ONE, text + "where M is larger than any number.", "Bounding row")
        tableau = yield from bounding.pivot_on_bound(tableau, extended, rule)
    end = yield from dual_simplex(tableau, rule, PHASE_TWO)
    if farkas := certificates.impossible_row(system, end):
        return Answer("infeasible", multipliers=farkas)
    tableau = end.tableau
    if bounded:
        yield _verdict_on_bound(-tableau.costs[slack])
        if tableau.costs[slack]:
            return _unbounded_in_m(system, tableau)
        tableau = yield from bounding.release_bound(tableau, slack, rule, PHASE_TWO)
    return _optimum(system, tableau)


def primal_dual(system: System, start: Start | None, rule: PivotRule) -> Run[Answer]:
    working, slack = system, len(system.columns)
    y: list[Value] = [ZERO] * len(system.equations)
    if start:
        y = [*certificates.finite_multipliers(system, start.tableau)]
    elif (lowest := min(system.costs, default=ZERO)) < ZERO:
        working, row = _bounded(system, range(slack))
        y.append(lowest)
        text = f"A cost is negative, so y = 0 is not dual feasible. Add the row {row}, where M is "
        text += f"larger than any number, with the least cost, {exact_text(lowest)}, as multiplier."
        yield Remark(PHASE_ONE, text, "Bounding row")
    end = yield from primal_dual_loop(working, y, rule)
    if end.direction is not None:
        farkas = certificates.negated(certificates.by_equation(system, working, end.direction))
        return Answer("infeasible", multipliers=farkas)
    tableau = end.restricted
    if working is not system:
        yield _verdict_on_bound(end.y[-1])
        if end.y[-1]:
            return _unbounded_in_m(system, tableau)
        tableau = yield from bounding.release_bound(
            tableau, slack, rule, PHASE_TWO, restricted=True
        )
    # With an artificial left in the restricted basis, y need not belong to any basis.
    basic = frozenset(j for j in tableau.basis if j < slack)
    basis = Basis(basic, frozenset()) if len(basic) == len(system.equations) else None
    duals = certificates.by_equation(system, working, end.y)
    return Answer("optimal", certificates.finite_point(system, tableau), duals, basis=basis)


METHODS = {"primal": primal, "dual": dual, "two-phase": two_phase, "primal-dual": primal_dual}


def _feasible_units(system: System) -> dict[int, int]:
    return bases.unit_columns(system, lambda entry, _: entry > 0)


def _optimise(system: System, tableau: Tableau, rule: PivotRule) -> Run[Answer]:
    end = yield from primal_simplex(tableau, rule, PHASE_TWO)
    if ray := certificates.open_edge(system, end):
        return Answer("unbounded", certificates.finite_point(system, end.tableau), ray=ray)
    return _optimum(system, end.tableau)


def _optimum(system: System, tableau: Tableau) -> Answer:
    kept = set(tableau.system.equations)
    basis = Basis(
        frozenset(j for j in tableau.basis if j < len(system.columns)),
        frozenset(i for i, name in enumerate(system.equations) if name not in kept),
    )
    point = certificates.finite_point(system, tableau)
    return Answer("optimal", point, certificates.finite_multipliers(system, tableau), basis=basis)


def _unbounded_in_m(system: System, tableau: Tableau) -> Answer:
    point = certificates.finite_point(system, tableau)
    return Answer("unbounded", point, ray=certificates.point_in_m(system, tableau))


def _bounded(system: System, columns: Sequence[int]) -> tuple[System, str]:
    """The system with a bounding row, and that row in words."""
    name = Names(system.equations).fresh("bound")
    slack = Names(system.columns).fresh(f"s{len(system.equations) + 1}")
    text = " + ".join([*(system.columns[j] for j in columns), slack]) + " = M"
    return bounding.with_bounding_row(system, columns, M, ONE, name, slack), text


def _verdict_on_bound(multiplier: Value) -> Remark:
    text = f"The bounding row's multiplier is {exact_text(multiplier)}, so the objective "
    ending = "falls as M grows: the model is unbounded." if multiplier else "does not depend on M."
    return Remark(PHASE_TWO, text + ending)


def _dropped(equations: Sequence[str], phase: int = PHASE_TWO) -> Iterator[Remark]:
    for name in equations:
        yield Remark(phase, f"Row {name} is redundant: it follows from the others. Drop it.")
