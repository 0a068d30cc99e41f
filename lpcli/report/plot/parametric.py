"""The optimum against the parameter."""

from fractions import Fraction
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lpcli.core.findings.parametric import Interval, ParametricResult
from lpcli.core.formula import variable
from lpcli.model import ONE, ZERO
from lpcli.report.notation import OPTIMUM
from lpcli.report.parametric import function_of
from lpcli.report.plot import marks
from lpcli.report.plot.marks import COLOURS, DARK, GREY, Legend
from lpcli.report.plot.picture import blank_figure, finished

MOST_LABELLED = 10  # pieces

_BAND: Any = {"facecolor": "#f3f4f6", "edgecolor": "#c9cdd3", "linewidth": 0}
_SHADES = {"infeasible": "////", "unbounded": "\\\\\\\\", "limit": ".."}


def parametric_figure(result: ParametricResult) -> Figure:
    model, name = result.parametric.model, result.parametric.name
    figure, key, best = blank_figure(), Legend(), OPTIMUM[model.sense]
    axes, window = figure.add_subplot(), _window(result)
    assert window.low is not None and window.high is not None
    corners: dict[Fraction, Fraction] = {}
    is_labelled = len(result.pieces) <= MOST_LABELLED
    for k, piece in enumerate(result.pieces):
        low, high, *_ = piece.interval
        ends = (window.low if low is None else low, window.high if high is None else high)
        span = marks.written(piece.interval.written(name))
        if piece.objective is None:
            band = axes.axvspan(
                float(ends[0]), float(ends[1]), hatch=_SHADES[piece.status], **_BAND
            )
            key.append((band, f"{span}: {piece.status.replace('limit', 'not reached')}"))
            continue
        heights = [float(piece.objective.at(t)) for t in ends]
        colour = COLOURS[k % len(COLOURS) if is_labelled else 0]
        (line,) = axes.plot(list(map(float, ends)), heights, color=colour, linewidth=2)
        corners |= {t: piece.objective.at(t) for t in (low, high) if t is not None}
        if is_labelled:
            key.append((line, f"{span}: {marks.written(function_of(piece.objective, name))}"))
    for corner in corners.items():
        place = float(corner[0]), float(corner[1])
        axes.plot(*place, "o", color=DARK, markersize=4, zorder=5, clip_on=False)
        axes.axvline(place[0], color=GREY, linewidth=0.6, dashes=(2, 3))
        if is_labelled:
            _label(axes, result, *corner)
    margin = (window.high - window.low) / 9
    span_low, span_high, *_ = result.parametric.span
    left = window.low - margin * (span_low is not None)
    axes.set_xlim(float(left), float(window.high + margin * (span_high is not None)))
    axes.margins(y=0.1)
    axes.grid()
    axes.set_axisbelow(True)
    letter = marks.written(variable(name))
    axes.set_xlabel(letter, fontstyle="italic", fontsize=11)
    axes.set_ylabel(model.objective_name or best)
    return finished(figure, f"The {best} as a function of {letter}", key)


def _label(axes: Axes, result: ParametricResult, t: Fraction, value: Fraction) -> None:
    """The curve bends one way throughout, and a corner's label goes on its outer side."""
    parametric = result.parametric
    up = 1 if (parametric.model.sense == "max") == bool(parametric.rhs) else -1
    slopes = [p.objective.slope for p in result.pieces if p.objective and t in p.interval[:2]]
    right = -up if min(slopes) > 0 else up if max(slopes) < 0 else 0
    axes.annotate(
        marks.coordinates((t, value)),
        (float(t), float(value)),
        (3 * right, 6 * up),
        textcoords="offset points",
        ha={-1: "right", 0: "center", 1: "left"}[right],
        va="bottom" if up > 0 else "top",
        fontsize=9,
        bbox={"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1},
    )


def _window(result: ParametricResult) -> Interval:
    """Every finite end, and a stretch of each infinite piece."""
    ends = [t for piece in result.pieces for t in piece.interval[:2] if t is not None] or [ZERO]
    low, high, span = min(ends), max(ends), result.parametric.span
    more = (high - low) / 3 or max(ONE, abs(low))
    return Interval(
        low - more * (span.low is None or span.is_point),
        high + more * (span.high is None or span.is_point),
    )
