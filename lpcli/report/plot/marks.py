"""What the pictures of a plane and of space share: colours, the path and the answer."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from matplotlib import patheffects
from matplotlib.artist import Artist
from matplotlib.lines import Line2D

from lpcli.model import ZERO
from lpcli.report.notation import number, rounded
from lpcli.report.plot.path import Path, Point
from lpcli.report.plot.polytope import HalfSpace, Window, clip, walls, window_for
from lpcli.result import Result

# What each mark means, for the legend.
Legend = list[tuple[Artist, str]]
# From the coordinates of a point to its place on the page.
Projection = Callable[..., Sequence[float]]

REGION, PATH, ANSWER, GREY = "#cfe5f7", "#1a1a1a", "#d1342f", "#8a8f98"
# Told apart with the common kinds of colour blindness too.
COLOURS = ("#0072b2", "#d98200", "#008f66", "#b5569a", "#6a51a3", "#8c6d31", "#3aa6d9", "#7a8b00")
MOST_NAMED = 12
RING = "stop-"  # how the id of a ring begins


def axes_of(points: Iterable[Point]) -> list[list[float]]:
    return [[float(x) for x in axis] for axis in zip(*points, strict=True)]


def label_number(value: Fraction | float) -> str:
    return text if len(text := number(value)) <= 12 else rounded(value)


def colours(sides: Sequence[HalfSpace]) -> dict[str, str]:
    """By row. Bounds, and rows past the first few, are grey."""
    names = list(dict.fromkeys(side.name for side in sides if side.name))[:MOST_NAMED]
    return {name: COLOURS[i % len(COLOURS)] for i, name in enumerate(names)}


def caption(side: HalfSpace) -> str:
    return f"{side.name}: {side.text}" if side.name else side.text


def answer_points(result: Result) -> list[Point]:
    """The point of the certificate, if it has one."""
    values = result.certificate and result.certificate.point
    return [tuple(Fraction(values[x.name]) for x in result.model.variables)] if values else []


def window_of(result: Result, path: Path, sides: Sequence[HalfSpace]) -> Window:
    """It holds the vertices, the path, the answer and a stretch of the improving direction."""
    points = [*path.stops.values(), *answer_points(result)]
    size = max((max(axis) - min(axis) for axis in zip(*points, strict=True)), default=ZERO)
    return window_for(sides, [*points, *_ray(result, size / 2)], len(result.model.variables))


def ray_within(result: Result, window: Window) -> list[Point]:
    """From the feasible point along the improving direction, nearly to the edge of the window."""
    if not (ray := _ray(result, max(high - low for low, high in window))):
        return []
    return [ray[0], _between(ray[0], clip(ray, walls(window))[-1], Fraction(19, 20))]


def draw_solve(
    axes: Any, result: Result, path: Path, window: Window, project: Projection
) -> Legend:
    """The numbered path, and where it ends."""

    def flat(point: Point) -> Sequence[float]:
        return project(*map(float, point))[:2]

    def arrow(start: Point, end: Point, colour: str, width: float) -> None:
        style = {"arrowstyle": "-|>", "mutation_scale": 17, "shrinkA": 0, "shrinkB": 0}
        props = {**style, "color": colour, "linewidth": width}
        axes.annotate("", flat(end), flat(start), arrowprops=props, zorder=6)

    key = _draw_stops(axes, path)
    for start, end in pairwise(path.stops.values()):
        if start != end:
            arrow(
                _between(start, end, Fraction(1, 2)), _between(start, end, Fraction(3, 5)), PATH, 0
            )
    halo = [patheffects.withStroke(linewidth=3, foreground="white")]
    for point, text in stop_numbers(path).items():
        style = {"textcoords": "offset points", "fontweight": "bold", "path_effects": halo}
        axes.annotate(text, flat(point), (7, 7), zorder=8, **style)
    if result.certificate and result.certificate.ray:
        start, end = ray_within(result, window)
        arrow(start, end, ANSWER, 2.2)
        text = f"improving direction {_vector(result.certificate.ray.values())}"
        key.append((Line2D([], [], color=ANSWER, linewidth=2.2), text))
    elif result.objective is not None:
        place = axes_of(answer_points(result))
        (star,) = axes.plot(*place, "*", color=ANSWER, markersize=15, zorder=7)
        key.append((star, f"{answer_name(result)} {_vector(result.variables.values())}"))
    return key


def draw_thin_region(axes: Any, corners: Sequence[Point]) -> Any:
    """A segment or a point."""
    style = {"marker": "o", "markersize": 18} if len(corners) == 1 else {"linewidth": 9}
    return axes.plot(*axes_of(corners), color="#9cc9ee", zorder=2, **style)[0]


def answer_name(result: Result) -> str:
    return "optimum" if result.status == "optimal" else "best so far"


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


def _draw_stops(axes: Any, path: Path) -> Legend:
    if not path.stops:
        return [(Line2D([], [], linewidth=0), "no path: only tableaux keep their points")]
    points = axes_of(path.stops.values())
    (line,) = axes.plot(*points, color=PATH, linewidth=1.6, marker="o", markersize=4.5, zorder=6)
    for k, point in path.stops.items():
        ring(axes, k, axes_of([point]))
    note = "" if path.m is None else f", drawn with M = {label_number(path.m)}"
    return [(line, f"path, by {path.unit}{note}")]


def ring(axes: Any, stop: int, place: Sequence[Sequence[float]]) -> None:
    """For the HTML report, whose script shows the ring of the current step."""
    style = {"markersize": 17, "markerfacecolor": "none", "markeredgewidth": 2.5}
    name = f"{RING}{stop}-{len(axes.figure.axes)}"
    axes.plot(*place, "o", color=ANSWER, gid=name, zorder=9, **style)


def _ray(result: Result, length: Fraction) -> list[Point]:
    """Its start, and the point where some coordinate has changed by `length`."""
    if not (result.certificate and (ray := result.certificate.ray)):
        return []
    (start,) = answer_points(result)
    direction = [Fraction(ray[x.name]) for x in result.model.variables]
    scale = length / max(map(abs, direction))
    return [start, tuple(x + scale * d for x, d in zip(start, direction, strict=True))]


def _between(start: Point, end: Point, share: Fraction) -> Point:
    return tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))


def _vector(values: Iterable[Fraction | float]) -> str:
    return f"({', '.join(map(label_number, values))})"
