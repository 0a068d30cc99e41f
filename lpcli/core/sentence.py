"""What a solver says, in a form that a report can typeset and put into a style's own signs."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lpcli.core.bigm import Value
from lpcli.core.formula import Formula, filled
from lpcli.core.style import DEFAULT_NOTATION, Notation


class Minimised(NamedTuple):
    """A cost or a multiplier, which changes its sign where a style keeps a maximum."""

    value: Value


class ReducedCost(NamedTuple):
    """One of the minimum, which is said as it stands in the style's row of the objective."""

    value: Value


class Sentence(str):
    """As a string it is plain text in the default style, which is what JSON holds.

    The template is one for `formula.filled`. It may use the keys of `Notation.words` too.
    """

    template: str
    values: Mapping[str, object]

    def pieces(self, notation: Notation) -> list[object]:
        return _pieces(self.template, self.values, notation)


def sentence(template: str, **values: object) -> Sentence:
    pieces = _pieces(template, values, DEFAULT_NOTATION)
    said = Sentence("".join(map(str, pieces)))
    said.template, said.values = template, values
    return said


def in_a_row(items: Iterable[Formula]) -> list[object]:
    """Formulas with commas between them, as a value for a template."""
    pieces: list[object] = [piece for item in items for piece in (", ", item)]
    return pieces[1:]


def _pieces(template: str, values: Mapping[str, object], notation: Notation) -> list[object]:
    def in_style(value: object) -> object:
        if isinstance(value, ReducedCost):
            return notation.entry(value.value)
        return notation.own(value.value) if isinstance(value, Minimised) else value

    own = {name: in_style(value) for name, value in values.items()}
    return list(filled(template, {**notation.words, **own}))
