"""The optimum as a function of a parameter in the right-hand sides or in the costs."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from lpcli.analysis.parametric.checking import check_cover, checked_piece
from lpcli.analysis.parametric.sweep import ParameterSweep
from lpcli.core.budget import OverBudget
from lpcli.core.findings.parametric import (
    Interval,
    ParametricModel,
    ParametricPiece,
    ParametricResult,
)
from lpcli.core.options import Options
from lpcli.core.steps import Step
from lpcli.methods.resuming import Work
from lpcli.solver.last_tableau import require_tableau


def solve_parametric(parametric: ParametricModel, options: Options) -> ParametricResult:
    """What a limit leaves undone is covered by pieces of that status."""
    require_tableau(parametric.model, options, "parametric analysis")
    steps: list[Step] = []
    work = Work(options.limits(), steps.append if options.trace else None)
    sweep = ParameterSweep(parametric, options, work)
    with suppress(OverBudget):
        sweep.run()
    found = [checked_piece(parametric, piece) for piece in sweep.pieces]
    found.sort(key=lambda piece: piece.interval.inside())
    pieces = _merged(list(_with_gaps(found, parametric.span)))
    check_cover(parametric.span, [piece.interval for piece in pieces])
    return ParametricResult(parametric, pieces, work.pivots, steps)


def _with_gaps(pieces: Sequence[ParametricPiece], span: Interval) -> Iterator[ParametricPiece]:
    """The pieces, and between them whatever a limit has left uncovered."""
    if not pieces:
        yield ParametricPiece(span, "limit")
        return
    reached, is_covered = span.low, span.low is None
    for piece in pieces:
        low, _, open_low, _ = piece.interval
        if low != reached or (open_low and not is_covered):
            yield ParametricPiece(Interval(reached, low, is_covered, not open_low), "limit")
        yield piece
        reached, is_covered = piece.interval.high, not piece.interval.open_high
    if reached != span.high or not is_covered:
        yield ParametricPiece(Interval(reached, span.high, is_covered), "limit")


def _merged(pieces: Sequence[ParametricPiece]) -> list[ParametricPiece]:
    """Neighbours with the same outcome become one, unless each is an optimum over some length."""
    merged = [pieces[0]]
    for piece in pieces[1:]:
        last = merged[-1]
        if last.status != piece.status:
            merged.append(piece)
        elif piece.status != "optimal":
            high, open_high = piece.interval.high, piece.interval.open_high
            interval = last.interval._replace(high=high, open_high=open_high)
            merged[-1] = ParametricPiece(interval, piece.status)
        elif last.interval.is_point:
            merged[-1] = piece
        elif not piece.interval.is_point:
            merged.append(piece)
    return merged
