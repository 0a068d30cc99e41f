"""The part of a feasible region that a picture shows, found by clipping in exact arithmetic."""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

from lpcli.core.formula import Formula
from lpcli.model import ONE, ZERO, Model, Row
from lpcli.report.models import row_formula
from lpcli.report.notation import NOTHING
from lpcli.report.plot.path import Point

Window = Sequence[tuple[Fraction, Fraction]]  # from where to where each axis runs

_FAR = Fraction(10**60)  # a corner this far out is not a vertex, but where an open region was cut
MOST_LATTICE_POINTS = 1_500
MOST_CROSSED = 12  # half-spaces whose crossings may decide the window


class HalfSpace(NamedTuple):
    """`normal·x ≤ limit`. `name` is empty for a variable's bound."""

    normal: Point
    limit: Fraction
    name: str = ""
    formula: Formula = NOTHING

    def excess(self, point: Point) -> Fraction:
        return sum((a * x for a, x in zip(self.normal, point, strict=True)), -self.limit)


def half_spaces(model: Model) -> list[HalfSpace]:
    bounds = [Row("", {j: ONE}, x.lower, x.upper) for j, x in enumerate(model.variables)]
    found = []
    for row in (*model.rows, *bounds):
        normal = tuple(row.terms.get(j, ZERO) for j in range(len(model.variables)))
        written = row_formula(model, row)
        if row.upper is not None:
            found.append(HalfSpace(normal, row.upper, row.name, written))
        if row.lower is not None:
            found.append(HalfSpace(tuple(-a for a in normal), -row.lower, row.name, written))
    return found


def walls(window: Window) -> Iterator[HalfSpace]:
    for j, (low, high) in enumerate(window):
        unit = tuple(ONE if k == j else ZERO for k in range(len(window)))
        yield HalfSpace(unit, high)
        yield HalfSpace(tuple(-a for a in unit), -low)


def is_inside(point: Point, window: Window) -> bool:
    """Whether it is in the window, and not on its border."""
    return all(low < x < high for x, (low, high) in zip(point, window, strict=True))


def between(start: Point, end: Point, share: Fraction) -> Point:
    return tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))


def middle(points: Sequence[Point]) -> Point:
    return tuple(sum(axis, ZERO) / len(points) for axis in zip(*points, strict=True))


def lattice(model: Model, sides: Sequence[HalfSpace], window: Window) -> list[Point]:
    """The feasible points of a model whose variables are all integer, unless they are too many."""
    if not all(x.integer for x in model.variables):
        return []
    if math.prod(high - low + 1 for low, high in window) > MOST_LATTICE_POINTS:
        return []
    whole = [[ZERO + k for k in range(math.ceil(a), math.floor(b) + 1)] for a, b in window]
    return [p for p in product(*whole) if all(side.excess(p) <= 0 for side in sides)]


def clip(polygon: Sequence[Point], sides: Iterable[HalfSpace]) -> list[Point]:
    """What is left of a convex polygon, by Sutherland and Hodgman: perhaps a segment, or less."""
    for side in sides:
        corners, kept = [(point, side.excess(point)) for point in polygon], []
        for (p, at_p), (q, at_q) in zip(corners, corners[1:] + corners[:1], strict=True):
            if at_p <= 0:
                kept.append(p)
            if at_p * at_q < 0:
                kept.append(between(p, q, at_p / (at_p - at_q)))
        if not (polygon := list(dict.fromkeys(kept))):
            break
    return list(polygon)


def outline(window: Window) -> list[Point]:
    """The corners of a window with one or two axes, in order."""
    if len(window) == 1:
        return [(end,) for end in window[0]]
    (left, right), (bottom, top) = window
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def boundary(side: HalfSpace, window: Window) -> list[Point]:
    """The line or plane of `side`, within the window."""
    k = next((j for j, a in enumerate(side.normal) if a), None)
    if k is None:
        return []
    corners = []
    for rest in outline([*window[:k], *window[k + 1 :]]):
        value = -side.excess((*rest[:k], ZERO, *rest[k:])) / side.normal[k]
        corners.append((*rest[:k], value, *rest[k:]))
    return clip(corners, walls(window))


def vertices(sides: Sequence[HalfSpace], dimension: int) -> list[Point]:
    everywhere = [(-_FAR, _FAR)] * dimension
    if dimension == 2:
        corners = clip(outline(everywhere), sides)
    else:
        corners = [point for side in sides for point in clip(boundary(side, everywhere), sides)]
    return [point for point in dict.fromkeys(corners) if max(map(abs, point)) < _FAR]


def window_for(sides: Sequence[HalfSpace], points: Sequence[Point], dimension: int) -> Window:
    """Around the vertices and `points`, with more room on a side where the region goes on."""
    corners = vertices(sides, dimension)
    shown = [*points, *corners]
    if len(corners) <= dimension:  # too few to give a scale, so see where the limits lie
        shown += _landmarks(sides[:MOST_CROSSED], dimension)
    spans = [(min(axis), max(axis)) for axis in zip(*shown, strict=True)]
    widest = max(high - low for low, high in spans) or ONE
    sizes = [high - low or widest for low, high in spans]
    # An axis on which all the points agree gets the scale of the others.
    margins = [
        size / 7 if high > low else size / 2 for size, (low, high) in zip(sizes, spans, strict=True)
    ]
    window = [(low - gap, high + gap) for (low, high), gap in zip(spans, margins, strict=True)]
    is_open = [bool(clip(boundary(wall, window), sides)) for wall in walls(window)]
    return [
        (low - size / 3 * is_open[2 * j + 1], high + size / 3 * is_open[2 * j])
        for j, ((low, high), size) in enumerate(zip(window, sizes, strict=True))
    ]


def _landmarks(sides: Sequence[HalfSpace], dimension: int) -> Iterator[Point]:
    """The origin, the point of each boundary nearest to it, and the crossings of lines."""
    yield (ZERO,) * dimension
    for normal, limit, *_ in sides:
        if square := sum(a * a for a in normal):
            yield tuple(a * limit / square for a in normal)
    if dimension == 2:
        for ((a, b), e, *_), ((c, d), f, *_) in combinations(sides, 2):
            if determinant := a * d - b * c:
                yield (e * d - b * f) / determinant, (a * f - e * c) / determinant
