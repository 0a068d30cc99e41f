"""A dual feasible start from a bounding row, and getting rid of it again.

The row comes last among the equations, and its slack last among the columns.
"""

from collections.abc import Collection
from fractions import Fraction

from lpcli.core.bigm import Value
from lpcli.core.steps import PHASE_ONE, TableauStep
from lpcli.core.tableau import System, Tableau
from lpcli.methods.rules import PivotRule, least
from lpcli.methods.simplex import Run
from lpcli.model import ZERO


def with_bounding_row(
    system: System, columns: Collection[int], limit: Value, sign: Fraction, name: str, slack: str
) -> System:
    """Add `Σ columns + slack = limit`, multiplied by `sign`."""
    row = [sign if j in columns else ZERO for j in range(len(system.columns))]
    return system._replace(
        columns=[*system.columns, slack],
        equations=[*system.equations, name],
        matrix=[*([*old, ZERO] for old in system.matrix), [*row, sign]],
        rhs=[*system.rhs, sign * limit],
        costs=[*system.costs, ZERO],
    )


def non_basic(tableau: Tableau) -> set[int]:
    return set(range(len(tableau.costs))).difference(tableau.basis)


def pivot_on_bound(tableau: Tableau, bounded: System, rule: PivotRule) -> Run[Tableau]:
    """The most negative reduced cost enters in the new row, which leaves none negative."""
    slack = len(tableau.costs)
    tableau = Tableau.at(bounded, [*tableau.basis, slack])
    entering = least(tableau.negative_costs())[0]
    yield TableauStep(PHASE_ONE, tableau, "bound", rule.name, entering, slack)
    return tableau.pivot(entering, slack)


def release_bound(
    tableau: Tableau, slack: int, rule: PivotRule, phase: int, *, restricted: bool = False
) -> Run[Tableau]:
    """Make the slack basic, at a reduced cost of zero: then no other value depends on M."""
    if slack not in tableau.basis:
        leaving = least(tableau.primal_ratios(slack))[0]
        yield TableauStep(phase, tableau, "release", rule.name, slack, leaving, None, restricted)
        tableau = tableau.pivot(slack, leaving)
        yield TableauStep(phase, tableau, "tidied", rule.name, restricted=restricted)
    return tableau


def without_bounding_row(tableau: Tableau, system: System) -> Tableau:
    """`system` at the basis that `release_bound` left."""
    return Tableau.at(system, [j for j in tableau.basis if j < len(system.columns)])
