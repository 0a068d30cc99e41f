"""The proof of a piece against the original model: at its ends, or by its direction.

Every condition of a certificate is linear in t. So it holds on a whole interval if it holds at both
ends, or at one point and for the rates of change towards an infinite end.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from lpcli.core.answer import Answer
from lpcli.core.findings.parametric import Affine, Interval, ParametricModel, ParametricPiece
from lpcli.errors import ProofError
from lpcli.model import ONE, ZERO, Model, Row, Variable, value_of
from lpcli.proof import verify
from lpcli.solver.farkas import contradiction_of


def checked_piece(parametric: ParametricModel, piece: ParametricPiece) -> ParametricPiece:
    """The piece, with its objective if it is optimal. Raises ProofError."""
    interval = piece.interval
    inside = interval.inside()
    verify(parametric.at(inside), piece.answer_at(inside))
    for end, is_open, direction in (
        (interval.low, interval.open_low, -ONE),
        (interval.high, interval.open_high, ONE),
    ):
        if end is not None and not is_open:
            verify(parametric.at(end), piece.answer_at(end))
        elif _is_fixed_evidence(parametric, piece):
            room = margin(parametric, piece)
            if (direction * room.slope if end is None else room.at(end)) < 0:
                raise ProofError(f"the proof of “{piece.status}” fails before its piece ends")
        elif end is None:
            verify(*_rates(parametric, piece, direction))
        else:
            raise ProofError("a piece with an optimum holds its own ends")
    if piece.status != "optimal":
        return piece
    at_zero, at_one = (_objective(parametric, piece, t) for t in (ZERO, ONE))
    return piece._replace(objective=Affine(at_zero, at_one - at_zero))


def check_cover(span: Interval, intervals: Sequence[Interval]) -> None:
    first, last = intervals[0], intervals[-1]
    reaches = (first.low, last.high) == (span.low, span.high)
    joined = all(
        a.high == b.low and not (a.open_high and b.open_low) for a, b in pairwise(intervals)
    )
    if not (reaches and joined):
        raise ProofError("the pieces do not cover the parameter's range")


def margin(parametric: ParametricModel, piece: ParametricPiece) -> Affine:
    """By how much a ray improves the objective, or Farkas's sum of rows is contradictory."""

    def at(t: Fraction) -> Fraction:
        model, answer = parametric.at(t), piece.answer_at(t)
        if answer.ray is not None:
            gain = value_of(model.objective, answer.ray)
            return gain if model.sense == "max" else -gain
        if any(x.bounds_cross for x in model.variables):
            return ONE
        return contradiction_of(model, answer.multipliers or ()).shortfall

    return Affine(at(ZERO), at(ONE) - at(ZERO))


def _is_fixed_evidence(parametric: ParametricModel, piece: ParametricPiece) -> bool:
    """Whether the certificate is the same for every t, and only its margin changes."""
    return piece.status == "infeasible" or (piece.status == "unbounded" and not parametric.rhs)


def _rates(
    parametric: ParametricModel, piece: ParametricPiece, direction: Fraction
) -> tuple[Model, Answer]:
    """The model and the answer, with what depends on t replaced by its rate of change."""
    model, answer = parametric.model, piece.answer_at(ZERO)
    if not parametric.rhs:
        costs = {j: direction * slope for j, slope in parametric.costs.items()}
        multipliers = [direction * y.slope for y in piece.multipliers or ()]
        return replace(model, objective=costs), answer._replace(multipliers=multipliers)

    def limits(item: Row | Variable, rate: Fraction) -> list[Fraction | None]:
        return [None if limit is None else direction * rate for limit in (item.lower, item.upper)]

    rows = (
        Row(row.name, row.terms, *limits(row, parametric.rhs.get(i, ZERO)))
        for i, row in enumerate(model.rows)
    )
    variables = (Variable(x.name, limits(x, ZERO)[0], limits(x, ZERO)[1]) for x in model.variables)
    point = [direction * x.slope for x in piece.point or ()]
    rates = replace(model, rows=tuple(rows), variables=tuple(variables))
    return rates, answer._replace(point=point)


def _objective(parametric: ParametricModel, piece: ParametricPiece, t: Fraction) -> Fraction:
    model = parametric.at(t)
    return model.objective_at(piece.answer_at(t).point or ())
