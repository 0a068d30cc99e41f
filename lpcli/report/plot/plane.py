"""A model with two variables, as the graphical method draws it."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from matplotlib import patheffects
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from lpcli.core.formula import variable
from lpcli.core.names import Names
from lpcli.core.wording import counted
from lpcli.model import ZERO, Model
from lpcli.report.plot import marks, polytope
from lpcli.report.plot.branches import draw_branches
from lpcli.report.plot.cuts import draw_cuts
from lpcli.report.plot.labels import FAINT_LINE
from lpcli.report.plot.marks import ANSWER, GREY, REGION, Canvas, axes_of
from lpcli.report.plot.path import Point
from lpcli.report.plot.polytope import HalfSpace, Window
from lpcli.report.plot.scene import Scene

SMALLEST_SHARE = 0.1  # of the picture, for the region
SHAPES = (0.4, 1.35)  # height ÷ width, between which both axes get the same scale


def draw(figure: Figure, scene: Scene) -> list[Canvas]:
    sides = polytope.half_spaces(scene.model)
    whole, near = scene.window(sides), scene._replace(path=None).window(sides)
    share = math.prod((b - a) / (d - c) for (a, b), (c, d) in zip(near, whole, strict=True))
    if share > SMALLEST_SHARE:
        return [_panel(figure.add_subplot(), scene, whole)]
    # The path strays so far, as it does with M, that the region needs a picture of its own.
    figure.set_figwidth(9.6)
    far = Plane(figure.add_subplot(1, 2, 1, title="the whole path"), scene.model, whole)
    far.axes.set_aspect("auto")
    far.constraints(labelled=False)
    far.region()
    far.solve(scene)
    return [far, _panel(figure.add_subplot(1, 2, 2, title="close up"), scene, near)]


def _panel(axes: Any, scene: Scene, window: Window) -> Canvas:
    model = scene.model
    plane = Plane(axes, model, window)
    plane.constraints()
    plane.region()
    plane.vertices([corner for corner in plane.polygon if polytope.is_inside(corner, window)])
    plane.integer_points(polytope.lattice(model, plane.sides, window))
    plane.level_lines(scene.letter, scene.level, scene.point_name)
    if plane.polygon:
        # A region with no area has no room for the arrow, which then goes towards a far corner.
        far_corner = polytope.between(plane.polygon[0], polytope.outline(window)[2], Fraction(1, 2))
        has_area = len(plane.polygon) > 2
        plane.gradient(model, polytope.middle(plane.polygon) if has_area else far_corner)
    best = marks.best_of(model, plane.polygon)
    if model.has_integers:
        draw_branches(plane, model, scene.nodes, plane.polygon, best if scene.ray is None else [])
        draw_cuts(plane, scene.cuts)
    elif scene.is_optimal and model.objective and len(best) == 2:
        plane.optimal_edge(*best)
    plane.solve(scene)
    return plane


class Plane(Canvas):
    """The pieces of the picture, each drawn on its own. `polygon` is the region in the window."""

    def __init__(self, axes: Any, model: Model, window: Window) -> None:
        super().__init__(axes, window)
        self.model, self.sides = model, polytope.half_spaces(model)
        self.polygon = polytope.clip(polytope.outline(window), self.sides)
        (left, right), (bottom, top) = window
        axes.set(xlim=(float(left), float(right)), ylim=(float(bottom), float(top)))
        for label, x in zip((axes.set_xlabel, axes.set_ylabel), model.variables, strict=True):
            label(marks.written(variable(x.name)), fontstyle="italic", fontsize=11)
        # Only then does the gradient stand at a right angle to the level lines.
        if SHAPES[0] <= (top - bottom) / (right - left) <= SHAPES[1]:
            axes.set_aspect("equal")

    def line(self, side: HalfSpace, colour: str, label: str = "", width: float = 1.5) -> bool:
        """A constraint or a cut, with ticks on the side that it forbids. Whether it is in view."""
        a, b = side.normal
        # The ticks go on the left of the line, so it must run with its normal on that side.
        segment = sorted(polytope.boundary(side, self.window), key=lambda p: b * p[0] - a * p[1])
        if len(segment) < 2:
            return False
        ticks = patheffects.TickedStroke(spacing=7, length=0.6, linewidth=0.6, angle=60)
        self.axes.plot(*axes_of(segment), color=colour, path_effects=[ticks], zorder=3)
        self.axes.plot(*axes_of(segment), color=colour, linewidth=width, zorder=3)
        self.labels.avoid(segment)
        if label:
            self.labels.beside_line(segment, label, colour)
        return True

    def constraints(self, *, labelled: bool = True) -> None:
        """Of many rows, only those that touch the region."""
        sides = self.sides
        if len(sides) > 2 * marks.MOST_NAMED and self.polygon:
            sides = [side for side in sides if any(not side.excess(p) for p in self.polygon)]
        colours, bounds, others = marks.colours(sides), [], set()
        in_view: dict[tuple[str, str], bool] = {}
        for side in sides:
            colour, caption = colours.get(side.name, GREY), marks.caption(side)
            is_named = side.name in colours or not side.name
            is_repeat = in_view.get((caption, colour), False)  # the second side of a row
            label = (side.name or caption) if labelled and is_named and not is_repeat else ""
            is_drawn = self.line(side, colour, label, 1.5 if side.name else 1.1)
            if side.name in colours:
                in_view[caption, colour] = is_drawn or is_repeat
            elif is_drawn and side.name:
                others.add(side.name)
            elif is_drawn:
                bounds.append(caption)
        for (caption, colour), is_drawn in in_view.items():
            self.key.append(
                (Line2D([], [], color=colour), caption + " (out of view)" * (not is_drawn))
            )
        grey = [*dict.fromkeys(bounds), *([counted(len(others), "more row")] if others else [])]
        if grey:
            self.key.append((Line2D([], [], color=GREY, linewidth=1.1), ", ".join(grey)))

    def region(self) -> None:
        name = "region of the relaxation" if self.model.has_integers else "feasible region"
        if len(self.polygon) > 2:
            self.key.append((self.shade(self.polygon, REGION), name))
        elif self.polygon:
            self.thin_region(self.polygon, name)
        else:  # tint what each row allows within the bounds: no part gets every tint
            for row, colour in marks.colours(self.sides).items():
                own = [side for side in self.sides if side.name in (row, "")]
                if allowed := polytope.clip(polytope.outline(self.window), own):
                    self.shade(allowed, colour, alpha=0.1)
            self.key.append(
                (Patch(color=GREY, alpha=0.2), "tint: what one row and the bounds allow")
            )

    def shade(self, polygon: Sequence[Point], colour: str, alpha: float = 1) -> Any:
        (patch,) = self.axes.fill(*axes_of(polygon), color=colour, alpha=alpha, lw=0, zorder=1)
        return patch

    def level_lines(
        self, letter: str, through: Fraction | None = None, point_name: str = "optimum"
    ) -> None:
        """Some round values of the objective, and in red the value `through` the starred point."""
        model = self.model
        if not model.objective:
            return
        costs = tuple(model.objective.get(j, ZERO) for j in range(2))
        values = [
            HalfSpace(costs, -model.constant).excess(p) for p in polytope.outline(self.window)
        ]
        locator = MaxNLocator(6, steps=[1, 2, 2.5, 5, 10])
        levels = list(map(float, locator.tick_values(float(min(values)), float(max(values)))))
        name = model.objective_name or Names(x.name for x in model.variables).fresh(letter)

        def dashed(level: Fraction, colour: str, width: float) -> list[Point]:
            segment = polytope.boundary(HalfSpace(costs, level - model.constant), self.window)
            if len(segment) == 2:
                self.axes.plot(
                    *axes_of(segment), color=colour, linewidth=width, dashes=(5, 4), zorder=4
                )
                self.labels.avoid(segment, FAINT_LINE if colour == GREY else 0.6)
            return segment

        for level in levels:
            is_clear = through is None or abs(level - float(through)) > (levels[1] - levels[0]) / 3
            if is_clear and len(segment := dashed(Fraction(level), GREY, 0.7)) == 2:
                self.labels.on_line(segment, f"{name} = {marks.label_number(level)}", GREY)
        key = [(GREY, f"level lines of the objective, {name}")]
        if through is not None:
            dashed(through, ANSWER, 1.2)
            key.append(
                (ANSWER, f"{name} = {marks.label_number(through)}, through the {point_name}")
            )
        self.key += [(Line2D([], [], color=c, linewidth=1, dashes=(5, 4)), text) for c, text in key]
