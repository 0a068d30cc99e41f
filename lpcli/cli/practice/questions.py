"""Half a pivot as a question: how it is asked, its hints, and what is wrong with a wrong pick.

A pivot has two halves. First one of the negative numbers is picked, then the ratio test answers.
On the inequality form the variables of the tableau are the rows, and go by their numbers.
"""

from collections.abc import Sequence

from lpcli.core.bigm import Value
from lpcli.core.steps import Choice, VertexStep
from lpcli.core.wording import joined
from lpcli.model import ZERO
from lpcli.report.notation import number
from lpcli.report.trace import reasons


class Question:
    """On the inequality form, a reply may give one of the `row_names` for a row's number."""

    def __init__(self, choice: Choice, row_names: Sequence[str] = ()) -> None:
        self.choice = choice
        self._by_row = isinstance(choice.step, VertexStep)
        self._kind = "row" if self._by_row else "variable"
        self._step = choice.step.dual if isinstance(choice.step, VertexStep) else choice.step
        self._tableau = self._step.tableau
        self._row_names = row_names
        self._enters = choice.role == "entering"
        self.opens_pivot = self._step.entering is None and self._step.leaving is None

    @property
    def prompt(self) -> str:
        return f"Which {self._kind} {'enters' if self._enters else 'leaves'}?"

    def name(self, j: int) -> str:
        return f"row {j + 1}" if self._by_row else self._tableau.system.columns[j]

    def meaning(self, reply: str) -> int | None:
        """The variable or row that a reply names. Case is ignored unless that is ambiguous."""
        names = [(self.name(j), j) for j in range(len(self._tableau.costs))]
        if self._by_row:
            numbers = [(str(j + 1), j) for _, j in names]
            names += [*numbers, *((name, j) for j, name in enumerate(self._row_names))]
        exact = [j for name, j in names if name == reply]
        loose = {j for name, j in names if name.casefold() == reply.casefold()}
        return exact[0] if exact else loose.pop() if len(loose) == 1 else None

    def choices(self) -> str:
        """What may be typed."""
        basis, usable = self._tableau.basis, self._step.eligible if self._step.restricted else None
        others = [j for j in range(len(self._tableau.costs)) if j not in basis]
        if usable is not None:
            others = [j for j in others if j in usable]
        names = [
            str(j + 1) if self._by_row else self.name(j)
            for j in (others if self._enters else sorted(basis))
        ]
        return joined(names, "or")

    def hints(self) -> list[str]:
        """Three hints: the rule, the numbers that it compares, and the answer."""
        preferred = self.name(self.choice.preferred)
        if self.opens_pivot:
            values, what = reasons.negatives(self._step), f"The negative {self._quantity}s"
            answer = f"{self._step.rule.capitalize()}'s rule takes {preferred}."
        else:
            values, what = dict(self._step.ratios), "The ratios"
            answer = f"The least ratio is that of {preferred}."
        pairs = [f"{number(value)} for {self.name(j)}" for j, value in sorted(values.items())]
        return [self._rule(), f"{what} are {joined(pairs)}.", answer]

    def objection(self, j: int) -> str | None:
        """Why j is a wrong pick; None if it is a right one."""
        if j in self.choice.candidates:
            return None
        name, basis = self.name(j), "B" if self._by_row else "the basis"
        if self._enters and j in self._tableau.basis:
            return f"{name} is in {basis} already, so it cannot enter."
        if not self._enters and j not in self._tableau.basis:
            return f"{name} is not in {basis}, so it cannot leave."
        if self.opens_pivot:
            return self._not_negative(j)
        return self._not_least(j) if j in self._step.ratios else self._no_ratio(j)

    @property
    def _quantity(self) -> str:
        """The name of the numbers among which a negative one is picked."""
        by_cost = self._step.move == "primal"
        if self._by_row:
            return "slack" if by_cost else "multiplier"
        return "reduced cost" if by_cost else "value"

    def _rule(self) -> str:
        step = self._step
        if self.opens_pivot:
            part = " in M" if step.eligible is not None and not step.restricted else ""
            return f"Pick a {self._kind} whose {self._quantity} is negative{part}."
        if self._by_row and self._enters:
            return "Divide each slack b − Ax by Aξ, where Aξ is positive. The least ratio enters."
        if self._by_row:
            return "Divide each multiplier by η, where η is positive. The least ratio leaves."
        if step.leaving is not None:
            row = self.name(step.leaving)
            return (
                f"Divide each reduced cost by minus its entry in the row of {row}, "
                "where that entry is negative. The least ratio enters."
            )
        assert step.entering is not None
        return (
            f"Divide each value by its entry in the column of {self.name(step.entering)}, where "
            "that entry is positive. The least ratio leaves."
        )

    def _not_negative(self, j: int) -> str:
        step, name = self._step, self.name(j)
        if step.restricted and j not in (step.eligible or ()):
            return f"{name} is not in the restricted problem: its constraint is not tight."
        value = self._tableau.costs[j] if self._enters else self._tableau.point()[j]
        text = f"the {self._quantity} of {name} is {number(value)}"
        if value < ZERO:
            return f"{text}, which is not negative in M, and only the M part counts now."
        if self._by_row and self._enters:
            return f"{text}, so it is not violated."
        if self._by_row:
            return f"{text}, so moving off that row would not raise the objective."
        if not self._enters:
            return f"{text}, which is feasible already. Only a negative one leaves."
        return f"{text}, so raising it would {'raise' if value else 'not change'} the objective."

    def _no_ratio(self, j: int) -> str:
        name, entry = self.name(j), self._entry(j)
        if self._by_row and self._enters:
            return f"{name} has Aξ = {number(-entry)}, so moving along ξ never runs into it."
        if self._by_row:
            return f"{name} has η = {number(entry)}, so its multiplier does not fall."
        if self._enters:
            return (
                f"{name} has the entry {number(entry)} in the leaving row, so raising it does not "
                "raise the negative value. The pivot must be negative."
            )
        return (
            f"{name} has the entry {number(entry)} in the entering column, so it does not fall as "
            "that variable grows. The pivot must be positive."
        )

    def _not_least(self, j: int) -> str:
        """Make the pivot, and show what it breaks."""
        step, first = self._step, self.choice.preferred
        if step.leaving is not None:
            value = self._tableau.pivot(j, step.leaving).costs[first]
            what = "slack" if self._by_row else "reduced cost"
        else:
            assert step.entering is not None
            value = self._tableau.pivot(step.entering, j).point()[first]
            what = "multiplier" if self._by_row else "value"
        return (
            f"the ratio of {self.name(j)} is {number(step.ratios[j])}, which is not the least. "
            f"That step goes too far: the {what} of {self.name(first)} would be {number(value)}."
        )

    def _entry(self, j: int) -> Value:
        """What the pivot would be if the ratio test took j."""
        step, tableau = self._step, self._tableau
        if step.leaving is not None:
            return tableau.rows[tableau.row_of(step.leaving)][j]
        assert step.entering is not None
        return tableau.rows[tableau.row_of(j)][step.entering]
