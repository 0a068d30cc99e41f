"""What a trace remembers from earlier steps: the notation, the form, the method and the letters."""

from typing import NamedTuple

from lpcli.core.answer import Form, Method
from lpcli.core.names import Names
from lpcli.core.steps import PHASE_ONE, Converted, Move, TableauStep
from lpcli.core.style import Notation, Style
from lpcli.model import Model

LONGEST_LETTER = 8  # a longer name of the objective would widen every tableau


def notation_for(notation: Notation, model: Model, converted: Model, form: Form) -> Notation:
    """The user's notation, with the sense and the objective's letter of this model.

    The inequality form has a notation of its own, which no style changes.
    """
    if form == "inequality":
        notation = notation._replace(style=Style())
    negated, own = converted.sense != model.sense, model.objective_name
    if notation.style.keeps_sense:
        letter = own if 0 < len(own) <= LONGEST_LETTER else "z"
    else:
        letter = "z′" if negated and own == "z" else "z"
    z = Names(x.name for x in converted.variables).fresh(letter)
    return notation._replace(negated=negated, z=z)


class TraceContext(NamedTuple):
    notation: Notation
    form: Form = "standard"
    method: Method = "primal"
    # Columns of the standard form, or rows of the inequality form. The method adds any others.
    size: int = 0
    w: str = "w"  # the letter for a sum of artificials, unless a variable has it
    usable: frozenset[int] | None = None  # the columns of the restricted primal
    last_move: Move | None = None
    subject: str = "the model"  # what a dual simplex that fails shows to be infeasible

    def after_conversion(self, step: Converted, original: Model) -> "TraceContext":
        notation = notation_for(self.notation, original, step.model, step.form)
        size = len(step.model.variables if step.form == "standard" else step.model.rows)
        w = Names(x.name for x in step.model.variables).fresh("w")
        if notation.z == w:
            notation = notation._replace(z=Names(x.name for x in step.model.variables).fresh("z"))
        return TraceContext(notation, step.form, step.method, size, w)

    @property
    def moves_by_rounds(self) -> bool:
        """Whether x moves once in a round, and not with each pivot."""
        return self.form == "inequality" and self.method == "primal-dual"

    def notation_at(self, step: TableauStep) -> Notation:
        auxiliary = step.restricted or (step.phase == PHASE_ONE and self.method == "two-phase")
        return self.notation.minimising(self.w) if auxiliary else self.notation

    def columns(self, step: TableauStep) -> list[int] | None:
        """The columns to show, if that is not all of them."""
        return None if self.usable is None else sorted(self.usable.union(step.tableau.basis))
