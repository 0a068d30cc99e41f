"""What the columns of the standard form stand for, in a model without integer variables."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lpcli.model import ZERO, Model, Terms


class Part(NamedTuple):
    """A variable is `offset + sign·column`. A free one is the sum of two such parts."""

    variable: int
    sign: int
    offset: Fraction = ZERO


class Columns:
    """The columns before the slacks. An inequality is a pair: its terms `≤` its right side."""

    def __init__(self, model: Model) -> None:
        self._count = len(model.variables)
        self.parts: list[Part] = []
        for j, x in enumerate(model.variables):
            if x.lower is not None:
                self.parts.append(Part(j, 1, x.lower))
            elif x.upper is not None:
                self.parts.append(Part(j, -1, x.upper))
            else:
                self.parts += [Part(j, 1), Part(j, -1)]

    def point(self, values: Sequence[Fraction]) -> list[Fraction]:
        """The model's point, from the values of the columns."""
        point = [ZERO] * self._count
        for (j, sign, offset), value in zip(self.parts, values, strict=False):
            point[j] += offset + sign * value
        return point

    def from_model(self, terms: Terms, rhs: Fraction) -> tuple[Terms, Fraction]:
        used = [(k, part) for k, part in enumerate(self.parts) if part.variable in terms]
        moved = sum((terms[part.variable] * part.offset for _, part in used), ZERO)
        return {k: terms[part.variable] * part.sign for k, part in used}, rhs - moved

    def to_model(self, terms: Terms, rhs: Fraction) -> tuple[Terms, Fraction] | None:
        """None if the two parts of a free variable do not have opposite coefficients."""
        own = {self.parts[k].variable: a * self.parts[k].sign for k, a in terms.items()}
        back, moved = self.from_model(own, ZERO)
        return (dict(sorted(own.items())), rhs - moved) if back == terms else None
