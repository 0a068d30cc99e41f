"""A model with a parameter, and what `lpsolve parametric` finds out about it."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from lpcli.core.answer import Answer, Status
from lpcli.core.formula import Formula, formula, variable
from lpcli.core.steps import Step
from lpcli.model import ZERO, Model, Row, Terms


class Affine(NamedTuple):
    """`constant + slope·t`."""

    constant: Fraction
    slope: Fraction = ZERO

    def at(self, t: Fraction) -> Fraction:
        return self.constant + self.slope * t


class Interval(NamedTuple):
    """None is an infinite end. A finite one belongs to the interval unless it is open."""

    low: Fraction | None = None
    high: Fraction | None = None
    open_low: bool = False
    open_high: bool = False

    @property
    def is_point(self) -> bool:
        return self.low is not None and self.low == self.high

    def nearest(self, t: Fraction) -> Fraction:
        """The number between the ends that is nearest to t."""
        t = t if self.low is None else max(t, self.low)
        return t if self.high is None else min(t, self.high)

    def inside(self) -> Fraction:
        if self.low is None:
            return ZERO if self.high is None else self.high - 1
        return self.low + 1 if self.high is None else (self.low + self.high) / 2

    def written(self, name: str) -> Formula:
        """`0 ≤ t < 2`, `t > 2`, `t = 2` or `−∞ < t < ∞`."""
        below, above = ("<" if is_open else "≤" for is_open in (self.open_low, self.open_high))
        if self.low is None:
            template = "−∞ < {t} < ∞" if self.high is None else "{t} " + above + " {b}"
        elif self.high is None:
            template = "{t} > {a}" if self.open_low else "{t} ≥ {a}"
        else:
            template = "{t} = {a}" if self.is_point else f"{{a}} {below} {{t}} {above} {{b}}"
        return formula(template, t=variable(name), a=self.low, b=self.high)


class ParametricModel(NamedTuple):
    """`model` is that at t = 0. Per unit of t, its limits move by `rhs` or its costs by `costs`."""

    model: Model
    name: str
    rhs: Terms  # by row
    costs: Terms
    constant: Fraction = ZERO  # the slope of the objective's constant
    span: Interval = Interval()

    def at(self, t: Fraction) -> Model:
        model, rows = self.model, list(self.model.rows)
        for i, slope in self.rhs.items():
            name, terms, *limits = model.rows[i]
            rows[i] = Row(name, terms, *(None if b is None else b + slope * t for b in limits))
        costs = {
            j: cost
            for j in sorted({*model.objective, *self.costs})
            if (cost := model.objective.get(j, ZERO) + t * self.costs.get(j, ZERO))
        }
        constant = model.constant + t * self.constant
        return replace(model, objective=costs, constant=constant, rows=tuple(rows))


class ParametricPiece(NamedTuple):
    """An interval with one outcome, and the evidence of an `Answer` as functions of t."""

    interval: Interval
    status: Status
    point: Sequence[Affine] | None = None
    multipliers: Sequence[Affine] | None = None
    ray: Sequence[Fraction] | None = None
    basis: Sequence[str] = ()  # columns of the standard form
    objective: Affine | None = None

    def answer_at(self, t: Fraction) -> Answer:
        point, multipliers = (
            None if vector is None else [value.at(t) for value in vector]
            for vector in (self.point, self.multipliers)
        )
        return Answer(self.status, point, multipliers, self.ray)


class ParametricResult(NamedTuple):
    """The pieces are proved, and cover the span in rising order."""

    parametric: ParametricModel
    pieces: Sequence[ParametricPiece]
    iterations: int
    steps: Sequence[Step] = ()

    @property
    def is_complete(self) -> bool:
        return all(piece.status != "limit" for piece in self.pieces)
