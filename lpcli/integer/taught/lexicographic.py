"""The lexicographic rule: of all optima take that with the least first variable, and so on."""

from collections.abc import Mapping
from fractions import Fraction
from functools import partial

from lpcli.core.bigm import Value
from lpcli.core.steps import PHASE_TWO, Choice, TableauStep
from lpcli.core.tableau import Tableau
from lpcli.methods.resuming import Work, with_costs
from lpcli.methods.rules import PivotRule
from lpcli.methods.simplex import primal_simplex
from lpcli.model import ONE, ZERO


def least_optimum(optimal: Tableau, count: int, work: Work) -> Tableau:
    """Minimise each of the first `count` columns in turn, by pivots that spoil nothing before."""
    tableau, columns = optimal, range(len(optimal.costs))
    level = frozenset(columns)
    for k in range(count):
        level = frozenset(j for j in level if not tableau.costs[j])
        tableau = with_costs(tableau, [ONE if j == k else ZERO for j in columns])
        run = primal_simplex(tableau, PivotRule("bland"), PHASE_TWO, partial(_among, level))
        tableau = work.follow(run, "primal", shown=False).tableau
    return with_costs(tableau, optimal.system.costs)


def _among(allowed: frozenset[int], candidates: Mapping[int, Value]) -> frozenset[int]:
    return allowed.intersection(candidates)


def lexicographic_pick(choice: Choice) -> int:
    """A `Chooser` for the dual simplex. It breaks ties so that the optimum stays the least."""
    step = choice.step
    if choice.role == "leaving":
        return choice.preferred
    assert isinstance(step, TableauStep) and step.leaving is not None
    row = step.tableau.rows[step.tableau.row_of(step.leaving)]

    def change(entering: int) -> list[Fraction]:
        return [rate / -row[entering] for rate in step.tableau.edge(entering)]

    return min(choice.candidates, key=change)
