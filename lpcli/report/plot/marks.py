"""What the pictures of a plane and of space share: colours, the path, vertices and the answer."""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from matplotlib.artist import Artist
from matplotlib.lines import Line2D

from lpcli.core.formula import Formula, MathLetter, MathNumber, number
from lpcli.core.names import LOW_DIGITS
from lpcli.model import ZERO, Model, value_of
from lpcli.report.notation import rounded
from lpcli.report.plot.labels import Labels
from lpcli.report.plot.path import Path, Point
from lpcli.report.plot.polytope import HalfSpace, Window, between, is_inside
from lpcli.report.plot.scene import Scene

# What each mark means, for the legend.
Legend = list[tuple[Artist, str]]
# From the coordinates of a point to its place on the page.
Projection = Callable[..., Sequence[float]]

REGION, PATH, ANSWER, GREY, DARK = "#cfe5f7", "#1a1a1a", "#d1342f", "#8a8f98", "#3d434b"
GRADIENT = "#5b3a9e"
# Told apart with the common kinds of colour blindness too.
COLOURS = ("#0072b2", "#d98200", "#008f66", "#b5569a", "#8c6d31", "#3aa6d9", "#7a8b00", "#6a51a3")
MOST_NAMED = 12
MOST_VERTICES = 14  # that get their coordinates
RING = "stop-"  # how the id of a ring begins


def axes_of(points: Iterable[Point]) -> list[list[float]]:
    return [[float(x) for x in axis] for axis in zip(*points, strict=True)]


def written(formula: Formula) -> str:
    """`3x₁ + 4x₂ ≤ 24`: as near to print as plain text comes."""
    pieces: list[str] = []
    for k, atom in enumerate(formula.atoms):
        if isinstance(atom, MathLetter) and k >= 2:
            factor = formula.atoms[k - 2]
            if isinstance(factor, MathNumber) and factor.text == factor.digits:
                pieces.pop()  # the space after a plain coefficient
        if isinstance(atom, MathLetter) and atom.subscript.isdigit():
            pieces.append(atom.letter + atom.subscript.translate(LOW_DIGITS) + atom.superscript)
        else:
            pieces.append(atom.text)
    return "".join(pieces)


def label_number(value: Fraction | float) -> str:
    return text if len(text := str(number(value))) <= 12 else str(rounded(value))


def coordinates(values: Iterable[Fraction | float]) -> str:
    return f"({', '.join(map(label_number, values))})"


def colours(sides: Sequence[HalfSpace]) -> dict[str, str]:
    """By row. Bounds, and rows past the first few, are grey."""
    names = list(dict.fromkeys(side.name for side in sides if side.name))[:MOST_NAMED]
    return {name: COLOURS[i % len(COLOURS)] for i, name in enumerate(names)}


def caption(side: HalfSpace) -> str:
    return f"{side.name}: {written(side.formula)}" if side.name else written(side.formula)


def best_of(model: Model, points: Sequence[Point]) -> list[Point]:
    """Those at which the objective is best."""
    values = [value_of(model.objective, point) for point in points]
    best = (max if model.sense == "max" else min)(values, default=None)
    return [point for point, value in zip(points, values, strict=True) if value == best]


class Canvas:
    """Axes that show a window of the model's space. Each mark adds its line to `key`."""

    def __init__(
        self, axes: Any, window: Window, project: Projection = lambda x, y: (x, y)
    ) -> None:
        self.axes, self.window, self._project = axes, window, project
        self.key: Legend = []
        self._named: Sequence[Point] = ()  # the points that have their coordinates
        self.labels = Labels(axes, self._flat)

    def arrow(self, start: Point, end: Point, colour: str, width: float) -> None:
        style = {"arrowstyle": "-|>", "mutation_scale": 17, "shrinkA": 0, "shrinkB": 0}
        props = {**style, "color": colour, "linewidth": width}
        self.axes.annotate("", self._flat(end), self._flat(start), arrowprops=props, zorder=6)
        self.labels.avoid([start, end], 3)

    def vertices(self, corners: Sequence[Point]) -> None:
        """With their coordinates, unless they are too many."""
        if 0 < len(corners) <= MOST_VERTICES:
            self.axes.plot(*axes_of(corners), "o", color=DARK, markersize=3.5, zorder=5)
            self._named = corners
            for corner in corners:
                self.labels.at_point(corner, coordinates(corner), color=DARK)

    def gradient(self, model: Model, middle: Point, share: Fraction = Fraction(1, 6)) -> None:
        """An arrow about `middle`, as long as that `share` of the window."""
        costs = [model.objective.get(j, ZERO) for j in range(len(middle))]
        if not any(costs):
            return
        sizes = (abs(c) / (high - low) for c, (low, high) in zip(costs, self.window, strict=True))
        scale = share / (2 * max(sizes))
        start, end = (
            tuple(x + way * c for x, c in zip(middle, costs, strict=True))
            for way in (-scale, scale)
        )
        self.arrow(start, end, GRADIENT, 2)
        self.labels.at_point(end, "c", 11, color=GRADIENT, fontstyle="italic", fontweight="bold")
        line = Line2D([], [], color=GRADIENT, linewidth=2, marker=">", markevery=[-1])
        self.key.append((line, f"gradient of the objective, c = {coordinates(costs)}"))

    def optimal_edge(self, start: Point, end: Point) -> None:
        """An end on the window's border is where an endless edge leaves the picture."""
        style = {"color": ANSWER, "linewidth": 5, "alpha": 0.75, "solid_capstyle": "butt"}
        (line,) = self.axes.plot(*axes_of([start, end]), zorder=6.5, **style)
        ends = [coordinates(p) for p in sorted((start, end)) if is_inside(p, self.window)]
        extent = ("the whole line", "the ray from {}", "from {} to {}")[len(ends)].format(*ends)
        self.key.append((line, f"optimal edge: {extent}"))

    def solve(self, scene: Scene) -> None:
        """The numbered path, and where it ends."""
        if scene.path:
            for k, point in scene.path.stops.items():
                ring(self.axes, k, axes_of([point]))
        if scene.path and not scene.model.has_integers:
            self._path(scene.path)
        if ray := scene.ray_within(self.window):
            self.arrow(ray[0], ray[1], ANSWER, 2.2)
            text = f"improving direction {coordinates(scene.ray or ())}"
            self.key.append((Line2D([], [], color=ANSWER, linewidth=2.2), text))
        elif scene.point is not None:
            (star,) = self.axes.plot(
                *axes_of([scene.point]), "*", color=ANSWER, markersize=15, zorder=7
            )
            # An optimum in floating point is only near its vertex.
            size = float(max(high - low for low, high in self.window))
            is_named = any(math.dist(scene.point, p) < 1e-6 * size for p in self._named)
            if not is_named and is_inside(scene.point, self.window):
                self.labels.at_point(scene.point, coordinates(scene.point), color=ANSWER)
            self.key.append((star, f"{scene.point_name} {coordinates(scene.point)}"))

    def thin_region(self, corners: Sequence[Point], name: str) -> None:
        """A segment or a point."""
        style = {"marker": "o", "markersize": 18} if len(corners) == 1 else {"linewidth": 9}
        (line,) = self.axes.plot(*axes_of(corners), color="#9cc9ee", zorder=2, **style)
        self.key.append((line, name))

    def integer_points(self, points: Sequence[Point]) -> None:
        if points:
            (dots,) = self.axes.plot(
                *axes_of(points), ".", color=COLOURS[0], markersize=6, zorder=4
            )
            self.key.append((dots, "integer points"))

    def _path(self, path: Path) -> None:
        if not path.stops:
            self.key.append(
                (Line2D([], [], linewidth=0), "no path: only tableaux keep their points")
            )
            return
        style = {"color": PATH, "linewidth": 1.8, "marker": "o", "markersize": 4.5}
        (line,) = self.axes.plot(*axes_of(path.stops.values()), zorder=6, **style)
        note = "" if path.m is None else f", drawn with M = {label_number(path.m)}"
        self.key.append((line, f"path, by {path.unit}{note}"))
        for start, end in pairwise(path.stops.values()):
            if start != end:
                self.labels.avoid([start, end], 2)
                self.arrow(
                    between(start, end, Fraction(1, 2)),
                    between(start, end, Fraction(3, 5)),
                    PATH,
                    0,
                )
        for point, text in stop_numbers(path).items():
            if is_inside(point, self.window):
                self.labels.at_point(point, text, 10, fontweight="bold")

    def _flat(self, point: Point) -> Sequence[float]:
        return self._project(*map(float, point))[:2]


def stop_numbers(path: Path) -> dict[Point, str]:
    """A point that is visited more than once has all its numbers, with runs shortened: `1–4, 7`."""
    runs: dict[Point, list[list[int]]] = {}
    for k, point in path.stops.items():
        own = runs.setdefault(point, [])
        if own and own[-1][-1] == k - 1:
            own[-1].append(k)
        else:
            own.append([k])
    return {
        point: ", ".join(
            f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in own
        )
        for point, own in runs.items()
    }


def ring(axes: Any, stop: int, place: Sequence[Sequence[float]]) -> None:
    """For the HTML report, whose script shows the ring of the current step."""
    style = {"markersize": 17, "markerfacecolor": "none", "markeredgewidth": 2.5}
    name = f"{RING}{stop}-{len(axes.figure.axes)}"
    axes.plot(*place, "o", color=ANSWER, gid=name, zorder=9, **style)
