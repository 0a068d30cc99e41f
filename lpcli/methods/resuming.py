"""Going on from a tableau that is at hand: adding a row, and counting the pivots of many runs."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeVar

from lpcli.core.answer import Limits, Method
from lpcli.core.bigm import Value, dot
from lpcli.core.budget import OverBudget
from lpcli.core.names import Names
from lpcli.core.steps import Step, TableauStep
from lpcli.core.tableau import Tableau
from lpcli.methods.simplex import Run
from lpcli.model import ONE, ZERO, Terms

T = TypeVar("T")


class Work:
    """Runs the pieces of one task within its limits, and passes their steps to `record`."""

    def __init__(self, limits: Limits, record: Callable[[Step], None] | None = None) -> None:
        self.limits = limits
        self.record = record or _ignore
        self.pivots_by: Counter[Method] = Counter()

    @property
    def pivots(self) -> int:
        return self.pivots_by.total()

    def follow(self, run: Run[T], method: Method, *, shown: bool = True) -> T:
        """Where the run ends. Raises OverBudget at a limit."""
        record = self.record if shown else _ignore
        while True:
            try:
                step = next(run)
            except StopIteration as end:
                ending: T = end.value
                return ending
            if isinstance(step, TableauStep) and step.pivots:
                if self.limits.reached(self.pivots):
                    record(step._replace(move="limit", entering=None, leaving=None))
                    raise OverBudget
                self.pivots_by[method] += 1
            record(step)


def _ignore(step: Step) -> None:
    pass


def with_row(tableau: Tableau, terms: Terms, rhs: Fraction, name: str, slack: str) -> Tableau:
    """The tableau with one more row, `terms + slack = rhs`, whose slack is basic."""
    system, count = tableau.system, len(tableau.costs)
    row = [*(terms.get(j, ZERO) for j in range(count)), ONE]
    system = system._replace(
        columns=[*system.columns, Names(system.columns).fresh(slack)],
        equations=[*system.equations, Names(system.equations).fresh(name)],
        matrix=[*([*old, ZERO] for old in system.matrix), row],
        rhs=[*system.rhs, rhs],
        costs=[*system.costs, ZERO],
    )
    larger = Tableau(
        system,
        [*tableau.basis, count],
        [*([*old, ZERO] for old in tableau.rows), row],
        [*tableau.rhs, rhs],
        [*tableau.costs, ZERO],
        tableau.objective,
        [*([*old, ZERO] for old in tableau.inverse), [*(ZERO for _ in tableau.basis), ONE]],
    )
    for h, k in enumerate(tableau.basis):
        if k in terms:
            larger = larger.eliminate(h, k)
    return larger


def without_slack_row(tableau: Tableau, slack: int) -> Tableau:
    """Takes back a `with_row` whose slack is basic. Later columns move one to the left."""
    rest = tableau.without_row(tableau.row_of(slack))

    def narrowed(entries: Sequence[T]) -> list[T]:
        return [*entries[:slack], *entries[slack + 1 :]]

    system = rest.system._replace(
        columns=narrowed(rest.system.columns),
        matrix=[narrowed(row) for row in rest.system.matrix],
        costs=narrowed(rest.system.costs),
    )
    return rest._replace(
        system=system,
        basis=[j - (j > slack) for j in rest.basis],
        rows=[narrowed(row) for row in rest.rows],
        costs=narrowed(rest.costs),
    )


def with_costs(tableau: Tableau, costs: Sequence[Value]) -> Tableau:
    """The same basis, priced with other costs."""
    system, basic = tableau.system._replace(costs=costs), [costs[j] for j in tableau.basis]
    reduced = [c - dot(basic, (row[j] for row in tableau.rows)) for j, c in enumerate(costs)]
    objective = system.constant + dot(basic, tableau.rhs)
    return tableau._replace(system=system, costs=reduced, objective=objective)
