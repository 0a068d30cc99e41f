"""Pivot rules, and the watch for cycles."""

from collections.abc import Iterator, Mapping
from typing import Literal

from lpcli.core.answer import Rule
from lpcli.core.bigm import Value
from lpcli.core.steps import Choice, Chooser, Remark, TableauStep
from lpcli.core.tableau import Tableau

Role = Literal["entering", "leaving"]


class PivotRule:
    """Picks among the variables that a method allows. All ties go to the lowest index.

    With a `chooser`, the rule only advises.
    """

    def __init__(self, name: Rule, chooser: Chooser | None = None) -> None:
        self.name = name
        self._chooser = chooser

    def pick_negative(self, role: Role, step: TableauStep, values: Mapping[int, Value]) -> int:
        preferred = min(values) if self.name == "bland" else least(values)[0]
        return self._pick(Choice(role, step, sorted(values), preferred))

    def pick_least(self, role: Role, step: TableauStep, ratios: Mapping[int, Value]) -> int:
        tied = least(ratios)
        return self._pick(Choice(role, step, tied, tied[0]))

    def watch(self, tableau: Tableau, seen: set[frozenset[int]], phase: int) -> Iterator[Remark]:
        """Change to Bland's rule when a basis comes back."""
        basis = frozenset(tableau.basis)
        if basis in seen and self.name != "bland":
            self.name = "bland"
            text = "This basis has been here before: the rule is cycling. From now on Bland's "
            yield Remark(phase, text + "rule picks the pivots, and it cannot cycle.", "Cycle")
        seen.add(basis)

    def _pick(self, choice: Choice) -> int:
        return self._chooser(choice) if self._chooser else choice.preferred


def least(values: Mapping[int, Value]) -> list[int]:
    """The variables that tie for the least value, lowest index first."""
    smallest = min(values.values())
    return sorted(j for j, value in values.items() if value == smallest)
