"""A feasible start from artificial variables, and getting rid of them again."""

from collections.abc import Mapping, Sequence

from lpcli.core.bigm import Value
from lpcli.core.names import Names
from lpcli.core.steps import TableauStep
from lpcli.core.tableau import System, Tableau
from lpcli.methods.rules import PivotRule, least
from lpcli.methods.simplex import Run
from lpcli.model import ONE, ZERO


def without_costs(system: System) -> System:
    return system._replace(costs=[ZERO] * len(system.costs), constant=ZERO)


def with_artificials(system: System, units: Mapping[int, int], cost: Value) -> Tableau:
    """The basis of the unit columns in `units`, by row, and an artificial in each other row."""
    names = Names(system.columns)
    bare = [i for i in range(len(system.equations)) if i not in units]
    signs = [-ONE if b < ZERO else ONE for b in system.rhs]
    extended = system._replace(
        columns=[*system.columns, *(names.fresh(system.added.artificial(i)) for i in bare)],
        matrix=[
            [*row, *(signs[i] if i == k else ZERO for k in bare)]
            for i, row in enumerate(system.matrix)
        ],
        costs=[*system.costs, *(cost for _ in bare)],
    )
    basis = {**units, **{i: j for j, i in enumerate(bare, len(system.columns))}}
    return Tableau.at(extended, [basis[i] for i in range(len(basis))])


def drive_out(
    tableau: Tableau, count: int, rule: PivotRule, phase: int, *, stay_optimal: bool
) -> Run[Tableau]:
    """Pivot out the artificials, all at zero, that follow the first `count` columns.

    One stays only if its row is redundant.
    """
    start = tableau
    for leaving in [j for j in tableau.basis if j >= count]:
        row = tableau.rows[tableau.row_of(leaving)]
        ratios = {j: tableau.costs[j] / abs(row[j]) for j in range(count) if row[j]}
        if ratios:
            entering = least(ratios)[0] if stay_optimal else min(ratios)
            yield TableauStep(phase, tableau, "drive-out", rule.name, entering, leaving)
            tableau = tableau.pivot(entering, leaving)
    if tableau is not start:
        yield TableauStep(phase, tableau, "tidied", rule.name)
    return tableau


def without_artificials(tableau: Tableau, system: System) -> tuple[Tableau, Sequence[str]]:
    """`system` at the basis that `drive_out` left, and the redundant equations that it loses."""
    count = len(system.columns)
    redundant = sorted(tableau.own_equation(h) for h, j in enumerate(tableau.basis) if j >= count)
    names = [system.equations[i] for i in redundant]
    for i in reversed(redundant):
        system = system.without_equation(i)
    return Tableau.at(system, [j for j in tableau.basis if j < count]), names
