"""What either method ends with, and how both read a tableau in the model's terms."""

from fractions import Fraction
from typing import NamedTuple

from lpcli.core.answer import Answer
from lpcli.core.bigm import constant_part
from lpcli.core.tableau import Tableau
from lpcli.forms.columns import Columns
from lpcli.model import Model


class Found(NamedTuple):
    """`answer` is unchecked. At a limit it has the best point, and `bound` is what is still open.

    `gave_up` says why, where that limit was not the user's.
    """

    answer: Answer
    nodes: int = 0
    cuts: int = 0
    bound: Fraction | None = None
    gave_up: str = ""


def vertex(columns: Columns, tableau: Tableau) -> list[Fraction]:
    return columns.point([constant_part(value) for value in tableau.point()])


def own_objective(model: Model, tableau: Tableau) -> Fraction:
    """In the model's sense, where the tableau always minimises."""
    value = constant_part(tableau.objective)
    return value if model.sense == "min" else -value
