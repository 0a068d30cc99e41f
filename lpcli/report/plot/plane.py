"""A model with two variables: its constraints, region, level lines and path."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import product

from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from lpcli.core.names import Names
from lpcli.model import ZERO
from lpcli.report.plot import marks, polytope
from lpcli.report.plot.labels import Labels
from lpcli.report.plot.marks import ANSWER, GREY, REGION, Legend, axes_of
from lpcli.report.plot.path import Path, Point
from lpcli.report.plot.polytope import HalfSpace, Window
from lpcli.result import Result

MOST_LATTICE_POINTS = 1_500
SMALLEST_SHARE = 0.1  # of the picture, for the region


def draw(figure: Figure, result: Result, path: Path) -> Legend:
    sides = polytope.half_spaces(result.model)
    whole, near = marks.window_of(result, path, sides), marks.window_of(result, Path({}), sides)
    share = math.prod((b - a) / (d - c) for (a, b), (c, d) in zip(near, whole, strict=True))
    if share > SMALLEST_SHARE:
        return _panel(figure.add_subplot(), result, path, sides, whole)
    # The path strays so far, as it does with M, that the region needs a picture of its own.
    figure.set_figwidth(9.6)
    _panel(figure.add_subplot(1, 2, 1, title="the whole path"), result, path, sides, whole)
    return _panel(figure.add_subplot(1, 2, 2, title="close up"), result, path, sides, near)


def _panel(
    axes: Axes, result: Result, path: Path, sides: Sequence[HalfSpace], window: Window
) -> Legend:
    axes.set_xlim(float(window[0][0]), float(window[0][1]))
    axes.set_ylim(float(window[1][0]), float(window[1][1]))
    axes.set_xlabel(result.model.variables[0].name)
    axes.set_ylabel(result.model.variables[1].name)
    polygon = polytope.clip(polytope.outline(window), sides)
    labels = Labels(axes, window)
    labels.avoid(list(path.stops.values()))
    labels.avoid(marks.ray_within(result, window) or marks.answer_points(result))
    key = [
        *_constraints(axes, sides, window, polygon, labels),
        *_region(axes, polygon, sides, window, result.model.has_integers),
        *_lattice(axes, result, sides, window),
        *_level_lines(axes, result, window, labels),
        *marks.draw_solve(axes, result, path, window, lambda x, y: (x, y)),
    ]
    labels.place()
    return key


def _constraints(
    axes: Axes, sides: Sequence[HalfSpace], window: Window, polygon: list[Point], labels: Labels
) -> Legend:
    """Each with ticks on the side that it forbids. Of many, only those that touch the region."""
    if len(sides) > 2 * marks.MOST_NAMED and polygon:
        sides = [side for side in sides if any(not side.excess(point) for point in polygon)]
    colours, key = marks.colours(sides), {}
    labelled: list[tuple[str, set[Point]]] = []
    for side in sides:
        colour, (a, b) = colours.get(side.name, GREY), side.normal
        # The ticks go on the left of the line, so it must run with its normal on that side.
        segment = sorted(polytope.boundary(side, window), key=lambda p: b * p[0] - a * p[1])
        line = Line2D([], [], color=colour, linewidth=1.5 if side.name else 1.1)
        if len(segment) == 2:
            line.set_data(*axes_of(segment))
            ticks = patheffects.TickedStroke(spacing=7, length=0.6, linewidth=0.6, angle=60)
            axes.plot(*axes_of(segment), color=colour, path_effects=[ticks], zorder=3)
            axes.add_line(line).set_zorder(3)
        if side.name in colours or not side.name:
            caption = marks.caption(side)
            if len(segment) == 2:
                is_repeat = (side.name, {*segment}) in labelled  # an equation's second side
                labelled.append((side.name, {*segment}))
                text = "" if is_repeat else side.name or side.text
                labels.add(segment, text, colour, beside=True)
            if side.name:
                key[caption] = line
    return [(line, caption) for caption, line in key.items()]


def _region(
    axes: Axes, polygon: list[Point], sides: Sequence[HalfSpace], window: Window, relaxed: bool
) -> Legend:
    name = "region of the relaxation" if relaxed else "feasible region"
    if len(polygon) > 2:
        return [(axes.fill(*axes_of(polygon), color=REGION, linewidth=0, zorder=1)[0], name)]
    if polygon:
        return [(marks.draw_thin_region(axes, polygon), name)]
    # With no region, tint what each row allows: no part gets every tint.
    for name, colour in marks.colours(sides).items():
        own = [side for side in sides if side.name == name]
        if allowed := polytope.clip(polytope.outline(window), own):
            axes.fill(*axes_of(allowed), color=colour, alpha=0.1, linewidth=0, zorder=1)
    return [(Patch(color=GREY, alpha=0.2), "tint: the side that a row allows")]


def _lattice(axes: Axes, result: Result, sides: Sequence[HalfSpace], window: Window) -> Legend:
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


def _level_lines(axes: Axes, result: Result, window: Window, labels: Labels) -> Legend:
    model = result.model
    if not model.objective:
        return []
    costs = tuple(model.objective.get(j, ZERO) for j in range(2))
    values = [HalfSpace(costs, -model.constant).excess(p) for p in polytope.outline(window)]
    ticks = MaxNLocator(7, steps=[1, 2, 2.5, 5, 10]).tick_values(
        float(min(values)), float(max(values))
    )
    levels = [(float(tick), GREY) for tick in ticks]
    if result.objective is not None:
        best, spacing = float(result.objective), levels[1][0] - levels[0][0]
        levels = [(best, ANSWER), *(one for one in levels if abs(one[0] - best) > spacing / 3)]
    name = model.objective_name or Names(x.name for x in model.variables).fresh("f")
    for level, colour in levels:
        segment = polytope.boundary(HalfSpace(costs, Fraction(level) - model.constant), window)
        if len(segment) == 2:
            width = 1.1 if colour == ANSWER else 0.7
            axes.plot(*axes_of(segment), color=colour, linewidth=width, dashes=(5, 4), zorder=4)
            text = f"{name} = {marks.label_number(level)}" if colour == GREY else ""
            labels.add(segment, text, colour, beside=False)
    line = Line2D([], [], color=GREY, linewidth=0.8, dashes=(5, 4))
    return [(line, f"level lines of the objective, {name}")]
