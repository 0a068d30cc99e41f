"""The two forms of a linear program, each reached by a chain of rewrites that can be undone."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from lpcli.core.added import AddedNames, added_names
from lpcli.core.answer import Answer, Form
from lpcli.core.options import Slacks
from lpcli.forms import bounds, objective, rows, slacks, variables
from lpcli.forms.rewrite import Rewrite
from lpcli.model import Model


def _chain(form: Form, added: AddedNames) -> Sequence[Callable[[Model], Rewrite | None]]:
    if form == "standard":  # min cx, Ax = b, x ≥ 0, b ≥ 0
        return (
            objective.minimise,
            variables.negate_nonpositive,
            variables.shift_to_zero,
            variables.split_free,
            rows.drop_free,
            rows.split_ranges,
            bounds.upper_bounds_to_rows,
            partial(slacks.add_slacks, added=added),
            rows.negate_negative_rhs,
        )
    return (  # max cx, Ax ≤ b, x free
        objective.maximise,
        rows.drop_free,
        rows.split_two_sided,
        bounds.bounds_to_rows,
        rows.negate_at_least,
    )


class Conversion(NamedTuple):
    """A model in one of the forms, and the way back."""

    model: Model
    rewrites: Sequence[Rewrite]

    @property
    def notes(self) -> list[str]:
        return [note for rewrite in self.rewrites for note in rewrite.notes]

    def undo(self, answer: Answer) -> Answer:
        """From an answer for the converted model, the answer for the original."""
        for rewrite in reversed(self.rewrites):
            answer = rewrite.undo(answer)
        return answer


def convert(model: Model, form: Form, letter: Slacks | None = None) -> Conversion:
    """`letter` is that of the slack variables."""
    rewrites = []
    for rule in _chain(form, added_names(model, letter)):
        if rewrite := rule(model):
            rewrites.append(rewrite)
            model = rewrite.model
    return Conversion(model, rewrites)
