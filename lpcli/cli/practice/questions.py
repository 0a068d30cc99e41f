"""Half a pivot as a question: how it is asked, its hints, and what is wrong with a wrong pick.

A pivot has two halves. First one of the negative numbers is picked, then the ratio test answers.
On the inequality form the variables of the tableau are the rows, and go by their numbers.
"""

from collections.abc import Sequence

from lpcli.core.bigm import Value
from lpcli.core.formula import number
from lpcli.core.names import known_name
from lpcli.core.steps import Choice, VertexStep
from lpcli.core.style import Notation
from lpcli.core.wording import joined
from lpcli.model import ZERO
from lpcli.report.trace import reasons


class Question:
    """On the inequality form, a reply may give one of the `row_names` for a row's number."""

    def __init__(self, choice: Choice, notation: Notation, row_names: Sequence[str] = ()) -> None:
        self.choice, self._notation = choice, notation
        self._by_row = isinstance(choice.step, VertexStep)
        self._kind = "row" if self._by_row else "variable"
        self._step = choice.step.dual if isinstance(choice.step, VertexStep) else choice.step
        self._tableau = self._step.tableau
        self._row_names = row_names
        # Whether the pick is among reduced costs, which each style shows in its own signs.
        self._by_cost = self._step.move == "primal" and not self._by_row
        self._sign = notation.improving if self._by_cost else "negative"
        self._enters = choice.role == "entering"
        self.opens_pivot = self._step.entering is None and self._step.leaving is None

    @property
    def prompt(self) -> str:
        return f"Which {self._kind} {'enters' if self._enters else 'leaves'}?"

    def name(self, j: int) -> str:
        return f"row {j + 1}" if self._by_row else self._tableau.system.columns[j]

    def meaning(self, reply: str) -> int | None:
        """The variable or row that a reply names, in any spelling that is not ambiguous."""
        names = {self.name(j): j for j in range(len(self._tableau.costs))}
        if self._by_row:
            numbers = {str(j + 1): j for j in names.values()}
            names = {name: j for j, name in enumerate(self._row_names)} | numbers | names
        return names[meant] if (meant := known_name(reply, names)) else None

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
            values = {j: self._shown(v) for j, v in reasons.negatives(self._step).items()}
            is_formula = self._by_cost and not isinstance(self._notation.entry_name, str)
            what = f"The {self._sign} {self._quantity}{'' if is_formula else 's'}"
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
        if self._by_row:
            return "slack" if self._step.move == "primal" else "multiplier"
        return str(self._notation.entry_name) if self._by_cost else "value"

    def _shown(self, value: Value) -> Value:
        return self._notation.entry(value) if self._by_cost else value

    def _rule(self) -> str:
        step = self._step
        if self.opens_pivot:
            part = " in M" if step.eligible is not None and not step.restricted else ""
            return f"Pick a {self._kind} whose {self._quantity} is {self._sign}{part}."
        if self._by_row and self._enters:
            return "Divide each slack b − Ax by Aξ, where Aξ is positive. The least ratio enters."
        if self._by_row:
            return "Divide each multiplier by η, where η is positive. The least ratio leaves."
        entry, negative, positive = self._entry_words
        if step.leaving is not None:
            return (
                f"In the row of {self.name(step.leaving)}, take each {negative} {entry}. Divide "
                f"that column's {self._objective_entry} by it, and drop the sign. "
                "The least ratio enters."
            )
        assert step.entering is not None
        size = "its" if positive == "positive" else "the size of its"
        return (
            f"Divide each value by {size} {entry} in the column of {self.name(step.entering)}, "
            f"where that {entry} is {positive}. The least ratio leaves."
        )

    @property
    def _entry_words(self) -> tuple[str, str, str]:
        """What a tableau's entry, "negative" and "positive" are in the view: a dictionary has the
        entries on the other side of the equals sign."""
        if self._notation.view == "dictionary":
            return "coefficient", "positive", "negative"
        return "entry", "negative", "positive"

    @property
    def _objective_entry(self) -> str:
        return str(self._notation.words["reduced_cost"])

    def _not_negative(self, j: int) -> str:
        step, name = self._step, self.name(j)
        if step.restricted and j not in (step.eligible or ()):
            return f"{name} is not in the restricted problem: its constraint is not tight."
        value = self._tableau.costs[j] if self._enters else self._tableau.point()[j]
        text = f"the {self._quantity} of {name} is {number(self._shown(value))}"
        if value < ZERO:
            return f"{text}, which is not {self._sign} in M, and only the M part counts now."
        if self._by_row and self._enters:
            return f"{text}, so it is not violated."
        if self._by_row:
            return f"{text}, so moving off that row would not raise the objective."
        if not self._enters:
            return f"{text}, which is feasible already. Only a negative one leaves."
        worsen = "lower" if self._notation.maximises else "raise"
        return f"{text}, so raising it would {worsen if value else 'not change'} the objective."

    def _no_ratio(self, j: int) -> str:
        name, entry = self.name(j), self._entry(j)
        if self._by_row and self._enters:
            return f"{name} has Aξ = {number(-entry)}, so moving along ξ never runs into it."
        if self._by_row:
            return f"{name} has η = {number(entry)}, so its multiplier does not fall."
        word, negative, positive = self._entry_words
        text = f"{name} has the {word} {number(entry if word == 'entry' else -entry)}"
        if self._enters:
            return (
                f"{text} in the leaving row, so raising it does not raise the negative value. "
                f"The pivot must be {negative}."
            )
        return (
            f"{text} in the entering column, so it does not fall as that variable grows. "
            f"The pivot must be {positive}."
        )

    def _not_least(self, j: int) -> str:
        """Make the pivot, and show what it breaks."""
        step, first = self._step, self.choice.preferred
        if step.leaving is not None:
            value = self._tableau.pivot(j, step.leaving).costs[first]
            what = "slack" if self._by_row else str(self._notation.entry_name)
            value = self._notation.entry(value)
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
