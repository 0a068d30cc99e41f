"""The four methods on the standard form, `min cx, Ax = b, x ≥ 0, b ≥ 0`.

Each builds its own start unless it is given one, and ends with a certificate.
"""

from collections.abc import Iterator, Sequence

from lpcli.core.answer import Answer, Basis, Method
from lpcli.core.bigm import M, Value, m_part
from lpcli.core.formula import Formula, formula, total, variable
from lpcli.core.names import Names
from lpcli.core.sentence import Minimised, in_a_row, sentence
from lpcli.core.steps import PHASE_ONE, PHASE_TWO, Remark
from lpcli.core.tableau import System, Tableau
from lpcli.core.wording import joined
from lpcli.methods import artificials, bases, bounding, certificates
from lpcli.methods.bases import Given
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


def primal(system: System, given: Given, rule: PivotRule) -> Run[Answer]:
    count = len(system.columns)
    if start := given.basis:
        yield from _dropped(start.dependent)
        return (yield from _optimise(system, start.tableau, rule))
    tableau = artificials.with_artificials(system, _units_to_keep(system, given), M)
    if added := tableau.system.columns[count:]:
        text = "{rows} gets an artificial variable: {added}. "
        text += "They cost {cost}, where $M$ is a symbol larger than any number."
        names = in_a_row(map(variable, added))
        said = sentence(text, rows=_bare_rows(given), added=names, cost=Minimised(M))
        yield Remark(PHASE_TWO, said, "Big M")
    end = yield from primal_simplex(tableau, rule, PHASE_TWO)
    ray = certificates.open_edge(system, end)
    if ray and m_part(end.tableau.objective) and negative_in_m(end.tableau.negative_costs()):
        text = "An artificial variable is still positive, so this column proves nothing yet. Go on "
        yield Remark(
            PHASE_TWO,
            sentence(text + "with the columns that {lower} the $M$ part of the objective."),
        )
        end = yield from primal_simplex(end.tableau, rule, PHASE_TWO, negative_in_m)
    tableau = end.tableau
    if m_part(tableau.objective):
        text = "An artificial variable is positive, and no column can {lower} the $M$ part of the "
        yield Remark(PHASE_TWO, sentence(text + "objective: the model is infeasible."))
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


def two_phase(system: System, given: Given, rule: PivotRule) -> Run[Answer]:
    count, units = len(system.columns), _units_to_keep(system, given)
    if given.basis or len(units) == len(system.equations):
        yield Remark(
            PHASE_TWO, "The first basis is feasible, so phase I is not needed.", "Phase II"
        )
        return (yield from primal(system, given, rule))
    tableau = artificials.with_artificials(artificials.without_costs(system), units, ONE)
    added = total(tableau.system.columns[count:])
    w = variable(Names(system.columns).fresh("w"))
    text = "{rows} gets an artificial variable. Minimise their sum, ${w} = {added}$."
    yield Remark(PHASE_ONE, sentence(text, rows=_bare_rows(given), w=w, added=added), "Phase I")
    tableau = (yield from primal_simplex(tableau, rule, PHASE_ONE)).tableau
    if tableau.objective:
        text = "{added} cannot fall below {value}: the model is infeasible."
        yield Remark(PHASE_ONE, sentence(text, added=added, value=tableau.objective))
        farkas = certificates.negated(certificates.finite_multipliers(system, tableau))
        return Answer("infeasible", multipliers=farkas)
    tableau = yield from artificials.drive_out(tableau, count, rule, PHASE_ONE, stay_optimal=False)
    tableau, redundant = artificials.without_artificials(tableau, system)
    yield from _dropped(redundant, PHASE_ONE)
    text = "The artificial variables are zero. Drop them, and restore the model's own costs."
    yield Remark(PHASE_TWO, text, "Phase II")
    return (yield from _optimise(system, tableau, rule))


def dual(system: System, given: Given, rule: PivotRule) -> Run[Answer]:
    if (start := given.basis) is None:
        start = bases.completed(system)
        yield from _how_the_basis_is_made(system)
    if start.contradiction:
        text = "The equations add up to 0 = a number that is not zero: the model is infeasible."
        yield Remark(PHASE_ONE, text)
        return Answer("infeasible", multipliers=certificates.in_order(system, start.contradiction))
    yield from _dropped(start.dependent, PHASE_ONE)
    tableau, slack = start.tableau, len(system.columns)
    if bounded := bool(tableau.negative_costs()):
        extended, row = _bounded(tableau.system, sorted(bounding.non_basic(tableau)))
        text = "Some {reduced_cost} is {negative}, so the dual simplex cannot start. Add the row "
        text += "{row}, where $M$ is larger than any number."
        yield Remark(PHASE_ONE, sentence(text, row=row), "Bounding row")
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


def primal_dual(system: System, given: Given, rule: PivotRule) -> Run[Answer]:
    working, slack = system, len(system.columns)
    y: list[Value] = [ZERO] * len(system.equations)
    if given.dual_point is not None:
        y = [*given.dual_point]
    elif given.basis:
        y = [*certificates.finite_multipliers(system, given.basis.tableau)]
    elif (lowest := min(system.costs, default=ZERO)) < ZERO:
        working, row = _bounded(system, range(slack))
        y.append(lowest)
        text = "A cost is {negative_cost}, so $y = 0$ is not dual feasible. Add the row {row}, "
        text += "where $M$ is larger than any number, with the {least} cost, {cost}, as multiplier."
        yield Remark(PHASE_ONE, sentence(text, row=row, cost=Minimised(lowest)), "Bounding row")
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


def _units_to_keep(system: System, given: Given) -> dict[int, int]:
    return {} if given.all_artificials else _feasible_units(system)


def _bare_rows(given: Given) -> str:
    return "Every row" if given.all_artificials else "Each row with no unit column"


def _how_the_basis_is_made(system: System) -> Iterator[Remark]:
    """What `bases.completed` does to the rows."""
    units = bases.unit_columns(system)
    if negated := [(i, j) for i, j in sorted(units.items()) if system.matrix[i][j] < 0]:
        rows = joined(system.equations[i] for i, _ in negated)
        names = in_a_row(variable(system.columns[j]) for _, j in negated)
        text = "Multiply {rows} by $−1$, to get a unit column for {names}. The dual simplex allows "
        yield Remark(PHASE_ONE, sentence(text + "a negative right side.", rows=rows, names=names))
    if len(units) < len(system.equations):
        yield Remark(PHASE_ONE, "Not every row has a unit column: elimination completes a basis.")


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


def _bounded(system: System, columns: Sequence[int]) -> tuple[System, Formula]:
    """The system with a bounding row, and that row as it is written."""
    name = Names(system.equations).fresh("bound")
    wanted = system.added.slack(len(system.equations), len(system.columns))
    slack = Names(system.columns).fresh(wanted)
    row = formula("{left} = M", left=total([*(system.columns[j] for j in columns), slack]))
    return bounding.with_bounding_row(system, columns, M, ONE, name, slack), row


def _verdict_on_bound(multiplier: Value) -> Remark:
    text = "The bounding row's multiplier is {y}, so the objective "
    text += (
        "{falls} as $M$ grows: the model is unbounded." if multiplier else "does not depend on $M$."
    )
    return Remark(PHASE_TWO, sentence(text, y=Minimised(multiplier)))


def _dropped(equations: Sequence[str], phase: int = PHASE_TWO) -> Iterator[Remark]:
    for name in equations:
        yield Remark(phase, f"Row {name} is redundant: it follows from the others. Drop it.")
