"""The notations of the textbooks. A style changes how a step is drawn, and never a pivot.

The methods always minimise. `Notation` turns their numbers into those that a style shows.
"""

from typing import Literal, NamedTuple

from lpcli.core.bigm import Value
from lpcli.core.formula import Formula, formula
from lpcli.core.options import View

StyleName = Literal["minus-z", "zj-cj", "cj-zj", "bottom"]


class Style(NamedTuple):
    keeps_sense: bool = False  # a maximum stays one, and is not negated
    z_minus_c: bool = False  # the objective's row holds z_j − c_j, and not c_j − z_j
    at_foot: bool = False  # that row stands under the others
    z_column: bool = False  # z has a unit column of its own
    shows_costs: bool = False  # c_j above the columns, c_B beside the basis, and a row z_j


STYLES: dict[StyleName, Style] = {
    "minus-z": Style(),
    "zj-cj": Style(keeps_sense=True, z_minus_c=True),
    "cj-zj": Style(keeps_sense=True, at_foot=True, shows_costs=True),
    "bottom": Style(keeps_sense=True, z_minus_c=True, at_foot=True, z_column=True),
}


class Notation(NamedTuple):
    """How the steps are to be shown. The user chooses the first three, and the model the rest."""

    style: Style = STYLES["minus-z"]
    view: View = "tableau"
    detail: bool = False
    negated: bool = False  # whether the conversion turned the model's objective round
    z: str = "z"  # the objective's letter

    def minimising(self, letter: str) -> "Notation":
        """For a sum of artificial variables, which is minimised in every style."""
        return self._replace(negated=False, z=letter)

    @property
    def maximises(self) -> bool:
        return self.negated and self.style.keeps_sense

    @property
    def z_minus_c(self) -> bool:
        """A dictionary holds the coefficients of z in every style."""
        return self.style.z_minus_c and self.view != "dictionary"

    def own(self, value: Value) -> Value:
        """An objective, a cost or a multiplier of the minimum, in the sense that is shown."""
        return -value if self.maximises else value

    def entry(self, reduced_cost: Value) -> Value:
        """A reduced cost of the minimum, as it stands in the objective's row."""
        return -self.own(reduced_cost) if self.z_minus_c else self.own(reduced_cost)

    @property
    def improving(self) -> str:
        """The sign of an entry whose column improves the objective."""
        return "negative" if self.maximises == self.z_minus_c else "positive"

    @property
    def entry_name(self) -> Formula | str:
        if not self.style.keeps_sense:
            return "reduced cost"
        if self.view == "dictionary":
            return "coefficient"
        return formula("z_j − c_j" if self.z_minus_c else "c_j − z_j")

    @property
    def words(self) -> dict[str, Formula | str]:
        """For templates. Each key is the word of the default style, and each value this one's."""
        name, maximises = self.entry_name, self.maximises
        in_objective = self.style.keeps_sense and self.view == "dictionary"
        return {
            "reduced_cost": "coefficient of the objective" if in_objective else name,
            "negative": self.improving,
            "at_least": formula("≥" if self.improving == "negative" else "≤"),
            "negative_cost": "positive" if maximises else "negative",
            "least": "greatest" if maximises else "least",
            "lower": "raise" if maximises else "lower",
            "falls": "grows" if maximises else "falls",
        }


DEFAULT_NOTATION = Notation()
