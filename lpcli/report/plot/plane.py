"""A model with two variables: its constraints, region, level lines and path."""

import math
from collections.abc import Sequence
from itertools import pairwise, product

from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from lpcli.model import ZERO
from lpcli.report.plot import marks, region
from lpcli.report.plot.marks import ANSWER, GREY, PATH, REGION, Key, axes_of
from lpcli.report.plot.path import Path, Point
from lpcli.report.plot.region import HalfSpace, Window
from lpcli.result import Result

MOST_LATTICE_POINTS = 1_500
_HALO = [patheffects.withStroke(linewidth=3, foreground="white")]


def draw(figure: Figure, result: Result, path: Path) -> Key:
    sides, answer = region.half_spaces(result.model), marks.answer_point(result)
    points = [*path.stops.values(), *([answer] if answer else [])]
    window = region.window_for(sides, points, 2)
    axes = figure.add_subplot()
    axes.set_xlim(float(window[0][0]), float(window[0][1]))
    axes.set_ylim(float(window[1][0]), float(window[1][1]))
    axes.set_xlabel(result.model.variables[0].name)
    axes.set_ylabel(result.model.variables[1].name)
    polygon = region.clip(region.outline(window), sides)
    labels = _Labels(axes, window, points)
    key = [
        *_constraints(axes, sides, window, polygon, labels),
        *_region(axes, polygon, sides, window, result.model.has_integers),
        *_lattice(axes, result, sides, window),
        *_level_lines(axes, result, window, labels),
        *marks.draw_stops(axes, path),
        *marks.draw_answer(axes, result),
    ]
    _arrows_and_numbers(axes, path)
    if ray := marks.ray_within(result, window):
        _arrow(axes, *ray, ANSWER, 2.2)
        key.append((Line2D([], [], color=ANSWER, linewidth=2.2), marks.ray_caption(result)))
    labels.place()
    return key


class _Labels:
    """Writes each label along its line, where it is farthest from everything else."""

    def __init__(self, axes: Axes, window: Window, points: Sequence[Point]) -> None:
        self._axes, self._window = axes, window
        self._taken = [self._scaled(point) for point in points]
        self._lines: list[tuple[list[Point], str, str]] = []

    def add(self, segment: list[Point], text: str, colour: str) -> None:
        self._lines.append((segment, text, colour))

    def place(self) -> None:
        samples = [self._along(segment, 40) for segment, _, _ in self._lines]
        for i, (segment, text, colour) in enumerate(self._lines):
            if not text:
                continue
            lines = [p for k, along in enumerate(samples) if k != i for p in along]
            spot = max(samples[i], key=lambda p: self._room(p, lines))
            if self._room(spot, lines) < 0.015 and colour == GREY:
                continue
            self._taken.append(spot)
            (x0, x1), (y0, y1) = axes_of(sorted(segment))
            x, y = (a + t * (b - a) for t, (a, b) in zip(spot, self._window, strict=True))
            self._axes.text(
                x,
                y,
                text,
                color=colour,
                fontsize=8 if colour == GREY else 9.5,
                rotation=math.degrees(math.atan2(y1 - y0, x1 - x0)),
                transform_rotates_text=True,
                ha="center",
                va="center",
                bbox={"boxstyle": "round,pad=0.15", "color": "white", "alpha": 0.85, "lw": 0},
                zorder=5,
                in_layout=False,
            )

    def _room(self, spot: Sequence[float], lines: Sequence[Sequence[float]]) -> float:
        edge = min(*spot, *(1 - share for share in spot))
        to_marks = (math.dist(spot, other) / 1.5 for other in self._taken)
        return min([edge, *to_marks, *(math.dist(spot, other) * 1.5 for other in lines)])

    def _scaled(self, point: Point) -> list[float]:
        return [float((x - a) / (b - a)) for x, (a, b) in zip(point, self._window, strict=True)]

    def _along(self, segment: list[Point], count: int) -> list[list[float]]:
        start, end = map(self._scaled, segment)
        shares = [k / count for k in range(1, count)]
        return [[a + t * (b - a) for a, b in zip(start, end, strict=True)] for t in shares]


def _constraints(
    axes: Axes, sides: Sequence[HalfSpace], window: Window, polygon: list[Point], labels: _Labels
) -> Key:
    """Each with ticks on the side that it forbids. Of many, only those that touch the region."""
    if len(sides) > 2 * marks.MOST_NAMED and polygon:
        sides = [side for side in sides if any(not side.excess(point) for point in polygon)]
    colours, key = marks.colours(sides), {}
    for side in sides:
        colour, (a, b) = colours.get(side.name, GREY), side.normal
        # The ticks go on the left of the line, so it must run with its normal on that side.
        segment = sorted(region.boundary(side, window), key=lambda p: b * p[0] - a * p[1])
        line = Line2D([], [], color=colour, linewidth=1.5 if side.name else 1.1)
        if len(segment) == 2:
            line.set_data(*axes_of(segment))
            ticks = patheffects.TickedStroke(spacing=7, length=0.6, linewidth=0.6, angle=60)
            axes.plot(*axes_of(segment), color=colour, path_effects=[ticks], zorder=3)
            axes.add_line(line).set_zorder(3)
        if side.name in colours or not side.name:
            caption = marks.caption(side)
            if len(segment) == 2:
                labels.add(segment, "" if caption in key else side.name or side.text, colour)
            if side.name:
                key[caption] = line
    return [(line, caption) for caption, line in key.items()]


def _region(
    axes: Axes, polygon: list[Point], sides: Sequence[HalfSpace], window: Window, relaxed: bool
) -> Key:
    name = "region of the relaxation" if relaxed else "feasible region"
    if len(polygon) > 2:
        return [(axes.fill(*axes_of(polygon), color=REGION, linewidth=0, zorder=1)[0], name)]
    if polygon:
        style = {"linewidth": 9, "marker": "o", "markersize": 12 if len(polygon) == 1 else 0}
        return [(axes.plot(*axes_of(polygon), color="#9cc9ee", zorder=2, **style)[0], name)]  # type: ignore[arg-type]
    # With no region, tint what each row allows: no part gets every tint.
    for name, colour in marks.colours(sides).items():
        own = [side for side in sides if side.name == name]
        if allowed := region.clip(region.outline(window), own):
            axes.fill(*axes_of(allowed), color=colour, alpha=0.1, linewidth=0, zorder=1)
    return [(Patch(color=GREY, alpha=0.2), "tint: the side that a row allows")]


def _lattice(axes: Axes, result: Result, sides: Sequence[HalfSpace], window: Window) -> Key:
    if not all(x.integer for x in result.model.variables):
        return []
    if math.prod(high - low + 1 for low, high in window) > MOST_LATTICE_POINTS:
        return []
    whole = [[ZERO + k for k in range(math.ceil(a), math.floor(b) + 1)] for a, b in window]
    points = [p for p in product(*whole) if all(side.excess(p) <= 0 for side in sides)]
    if not points:
        return []
    (dots,) = axes.plot(*axes_of(points), ".", color=marks.COLOURS[0], markersize=5, zorder=4)
    return [(dots, "integer points")]


def _level_lines(axes: Axes, result: Result, window: Window, labels: _Labels) -> Key:
    model = result.model
    if not model.objective:
        return []
    costs = tuple(model.objective.get(j, ZERO) for j in range(2))
    values = [HalfSpace(costs, -model.constant).excess(p) for p in region.outline(window)]
    ticks = MaxNLocator(7).tick_values(float(min(values)), float(max(values)))
    levels = [(float(tick), GREY) for tick in ticks]
    if result.objective is not None:
        best, spacing = float(result.objective), levels[1][0] - levels[0][0]
        levels = [(best, ANSWER), *(one for one in levels if abs(one[0] - best) > spacing / 3)]
    for level, colour in levels:
        segment = region.boundary(HalfSpace(costs, ZERO.from_float(level) - model.constant), window)
        if len(segment) == 2:
            width = 1.1 if colour == ANSWER else 0.7
            axes.plot(*axes_of(segment), color=colour, linewidth=width, dashes=(5, 4), zorder=4)
            labels.add(segment, marks.short(level + 0.0) if colour == GREY else "", colour)
    line = Line2D([], [], color=GREY, linewidth=0.8, dashes=(5, 4))
    return [(line, "level lines of the objective")]


def _arrows_and_numbers(axes: Axes, path: Path) -> None:
    for start, end in pairwise(path.stops.values()):
        if start != end:
            middle = tuple((2 * a + 3 * b) / 5 for a, b in zip(start, end, strict=True))
            _arrow(axes, start, middle, PATH, 0)
    for (x, y), text in marks.labels(path).items():
        axes.annotate(
            text,
            (float(x), float(y)),
            (7, 7),
            textcoords="offset points",
            fontweight="bold",
            path_effects=_HALO,
            zorder=8,
        )


def _arrow(axes: Axes, start: Point, end: Point, colour: str, width: float) -> None:
    (x0, x1), (y0, y1) = axes_of([start, end])
    style = {"arrowstyle": "-|>", "color": colour, "lw": width, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (x1, y1), (x0, y0), arrowprops={**style, "mutation_scale": 17}, zorder=6)
