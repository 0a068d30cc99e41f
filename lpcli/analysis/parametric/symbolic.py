"""A tableau whose right-hand sides or costs hold the parameter as a symbol."""

from collections.abc import Sequence
from fractions import Fraction
from typing import cast

from lpcli.core.answer import Answer
from lpcli.core.bigm import BigM, M, Value, constant_part, evaluated, m_part, with_symbol
from lpcli.core.findings.parametric import Affine, Interval, ParametricModel, ParametricPiece
from lpcli.core.steps import TableauStep
from lpcli.core.tableau import System, Tableau
from lpcli.forms import Conversion
from lpcli.forms.columns import Columns
from lpcli.methods import bases, certificates
from lpcli.model import ONE, ZERO


class SymbolicForm:
    """The standard form that the model has at `t`, with the parameter put back in."""

    def __init__(
        self, parametric: ParametricModel, t: Fraction, conversion: Conversion, optimal: Tableau
    ) -> None:
        self._parametric, self._conversion = parametric, conversion
        system = bases.system_of(conversion.model, "standard", optimal.system.added)

        def moving(value: Value, slope: Fraction) -> Value:
            return with_symbol(constant_part(value) - slope * t, slope, parametric.name)

        sense = 1 if parametric.model.sense == "min" else -1
        slopes, constant = [ZERO] * len(system.costs), parametric.constant
        for k, (j, sign, offset) in enumerate(Columns(parametric.model).parts):
            slopes[k] = sense * sign * parametric.costs.get(j, ZERO)
            constant += offset * parametric.costs.get(j, ZERO)
        self.system: System = system._replace(
            rhs=[moving(b, self._slope_of_row(i)) for i, b in enumerate(system.rhs)],
            costs=list(map(moving, system.costs, slopes)),
            constant=cast(Fraction, moving(system.constant, sense * constant)),
        )
        self.start = bases.extended(Tableau.at(self.system, optimal.basis))

    def _slope_of_row(self, i: int) -> Fraction:
        unit = [ONE if k == i else ZERO for k in range(len(self._conversion.model.rows))]
        signs = self._conversion.undo(Answer("infeasible", multipliers=unit)).multipliers or ()
        return sum((signs[k] * slope for k, slope in self._parametric.rhs.items()), ZERO)

    def conditions(self, tableau: Tableau) -> dict[int, BigM]:
        """By variable, the values or reduced costs that hold t. None of them may be negative."""
        if self._parametric.rhs:
            pairs = list(zip(tableau.basis, tableau.rhs, strict=True))
        else:
            pairs = list(enumerate(tableau.costs))
        return {j: value for j, value in pairs if isinstance(value, BigM)}

    def interval(self, tableau: Tableau) -> Interval:
        """Where the basis is optimal."""
        values = self.conditions(tableau).values()
        return Interval(
            max((-v.constant / v.factor for v in values if v.factor > 0), default=None),
            min((-v.constant / v.factor for v in values if v.factor < 0), default=None),
        )

    def just_past(self, tableau: Tableau, t: Fraction, direction: int) -> Tableau:
        """The tableau an infinitesimal step past t, times M: the slopes count only among ties."""

        def past(values: Sequence[Value]) -> list[Value]:
            pairs = zip(evaluated(values, t), map(m_part, values), strict=True)
            return [M * value + direction * slope for value, slope in pairs]

        if self._parametric.rhs:
            return tableau._replace(rhs=past(tableau.rhs), objective=ZERO)
        return tableau._replace(costs=past(tableau.costs), objective=ZERO)

    def optimal_piece(self, tableau: Tableau, interval: Interval) -> ParametricPiece:
        def answer_at(t: Fraction) -> Answer:
            y = certificates.by_equation(
                self.system, tableau.system, evaluated(tableau.multipliers(), t)
            )
            return self._conversion.undo(Answer("optimal", evaluated(tableau.point(), t), y))

        zero, one = answer_at(ZERO), answer_at(ONE)
        point = _through(zero.point or (), one.point or ())
        multipliers = _through(zero.multipliers or (), one.multipliers or ())
        basis = [self.system.columns[j] for j in tableau.basis]
        return ParametricPiece(interval, "optimal", point, multipliers, basis=basis)

    def infeasible_piece(self, farkas: Sequence[Fraction], interval: Interval) -> ParametricPiece:
        return fixed_piece(
            self._conversion.undo(Answer("infeasible", multipliers=farkas)), interval
        )

    def last_piece(self, end: TableauStep, interval: Interval) -> ParametricPiece:
        """Beyond the step at which no pivot was possible."""
        if farkas := certificates.impossible_row(self.system, end):
            return self.infeasible_piece(farkas, interval)
        point = certificates.finite_point(self.system, end.tableau)
        answer = Answer("unbounded", point, ray=certificates.open_edge(self.system, end))
        return fixed_piece(self._conversion.undo(answer), interval)


def fixed_piece(answer: Answer, interval: Interval) -> ParametricPiece:
    """A piece whose certificate is the same for every t."""
    point, multipliers = (
        None if vector is None else [Affine(value) for value in vector]
        for vector in (answer.point, answer.multipliers)
    )
    return ParametricPiece(interval, answer.status, point, multipliers, answer.ray)


def _through(at_zero: Sequence[Fraction], at_one: Sequence[Fraction]) -> list[Affine]:
    return [Affine(a, b - a) for a, b in zip(at_zero, at_one, strict=True)]
