"""What the pictures of a plane and of space share: colours, the path and the answer."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from matplotlib.artist import Artist

from lpcli.report.notation import number, rounded
from lpcli.report.plot.path import Path, Point
from lpcli.report.plot.region import HalfSpace, Window, clip, walls
from lpcli.result import Result

# What each mark means, for the legend.
Key = list[tuple[Artist, str]]

REGION, PATH, ANSWER, GREY = "#cfe5f7", "#1a1a1a", "#d1342f", "#8a8f98"
# Told apart with the common kinds of colour blindness too.
COLOURS = ("#0072b2", "#d98200", "#008f66", "#b5569a", "#6a51a3", "#8c6d31", "#3aa6d9", "#7a8b00")
MOST_NAMED = 12


def axes_of(points: Iterable[Point]) -> list[list[float]]:
    return [[float(x) for x in axis] for axis in zip(*points, strict=True)]


def short(value: Fraction | float) -> str:
    return text if len(text := number(value)) <= 12 else rounded(value)


def colours(sides: Sequence[HalfSpace]) -> dict[str, str]:
    """By row. Bounds, and rows past the first few, are grey."""
    names = list(dict.fromkeys(side.name for side in sides if side.name))[:MOST_NAMED]
    return {name: COLOURS[i % len(COLOURS)] for i, name in enumerate(names)}


def caption(side: HalfSpace) -> str:
    return f"{side.name}: {side.text}" if side.name else side.text


def answer_point(result: Result) -> Point | None:
    values = result.certificate and result.certificate.point
    return tuple(Fraction(values[x.name]) for x in result.model.variables) if values else None


def labels(path: Path) -> dict[Point, str]:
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


def draw_stops(axes: Any, path: Path) -> Key:
    if not path.stops:
        return []
    points = axes_of(path.stops.values())
    (line,) = axes.plot(*points, color=PATH, linewidth=1.6, marker="o", markersize=4.5, zorder=6)
    for k, point in path.stops.items():
        ring(axes, k, axes_of([point]))
    note = "" if path.m is None else f", drawn with M = {short(path.m)}"
    return [(line, f"path, by {path.unit}{note}")]


def ring(axes: Any, stop: int, place: Sequence[Sequence[float]]) -> None:
    """Unseen, until the script of the HTML report lights it up at its step."""
    style = {"markersize": 17, "markerfacecolor": "none", "markeredgewidth": 2.5, "alpha": 0}
    axes.plot(*place, "o", color=ANSWER, gid=f"stop-{stop}", zorder=9, **style)


def draw_answer(axes: Any, result: Result) -> Key:
    point = answer_point(result)
    if point is None or result.objective is None:
        return []
    (star,) = axes.plot(*axes_of([point]), "*", color=ANSWER, markersize=15, zorder=7)
    kind = "optimum" if result.status == "optimal" else "best so far"
    return [(star, f"{kind} ({', '.join(map(short, result.variables.values()))})")]


def ray_within(result: Result, window: Window) -> tuple[Point, Point] | None:
    """From the feasible point along the improving direction, nearly to the edge of the window."""
    start, ray = answer_point(result), result.certificate and result.certificate.ray
    if start is None or not ray:
        return None
    direction = [Fraction(ray[x.name]) for x in result.model.variables]
    scale = max(high - low for low, high in window) / max(map(abs, direction))
    beyond = tuple(x + scale * d for x, d in zip(start, direction, strict=True))
    end = clip([start, beyond], walls(window))[-1]
    return start, tuple(a + (b - a) * Fraction(19, 20) for a, b in zip(start, end, strict=True))


def ray_caption(result: Result) -> str:
    assert result.certificate and result.certificate.ray
    return f"improving direction ({', '.join(map(short, result.certificate.ray.values()))})"
