"""What a trace remembers from earlier steps: the view, the form, the method and the letters."""

from typing import NamedTuple

from lpcli.core.answer import Form, Method
from lpcli.core.names import Names
from lpcli.core.options import View
from lpcli.core.steps import PHASE_ONE, Converted, Move, TableauStep
from lpcli.model import Model


class TraceContext(NamedTuple):
    view: View
    form: Form = "standard"
    method: Method = "primal"
    # Columns of the standard form, or rows of the inequality form. The method adds any others.
    size: int = 0
    # The letters for the objective and for a sum of artificials, unless variables have them.
    z: str = "z"
    w: str = "w"
    negated: bool = False  # whether the conversion turned the objective round
    usable: frozenset[int] | None = None  # the columns of the restricted primal
    last_move: Move | None = None

    def after_conversion(self, step: Converted, original: Model) -> "TraceContext":
        names = Names(x.name for x in step.model.variables)
        size = len(step.model.variables if step.form == "standard" else step.model.rows)
        negated = step.model.sense != original.sense
        z = names.fresh("z′" if negated and original.objective_name == "z" else "z")
        return TraceContext(self.view, step.form, step.method, size, z, names.fresh("w"), negated)

    @property
    def moves_by_rounds(self) -> bool:
        """Whether x moves once in a round, and not with each pivot."""
        return self.form == "inequality" and self.method == "primal-dual"

    def objective(self, step: TableauStep) -> str:
        auxiliary = step.restricted or (step.phase == PHASE_ONE and self.method == "two-phase")
        return self.w if auxiliary else self.z

    def columns(self, step: TableauStep) -> list[int]:
        """The columns to show."""
        if self.usable is None:
            return list(range(len(step.tableau.costs)))
        return sorted(self.usable.union(step.tableau.basis))
