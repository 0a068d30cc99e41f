"""Labels along the lines of a plane, each where it is farthest from everything else."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from matplotlib.axes import Axes

from lpcli.report.plot.marks import axes_of
from lpcli.report.plot.path import Point
from lpcli.report.plot.polytope import Window

Spot = tuple[float, ...]  # as shares of the window's width and height

SAMPLES = 30  # spots that are tried on a line
CROWDED = 0.025  # with less room than this, a level line goes without its label


class _Line(NamedTuple):
    segment: Sequence[Point]
    spots: list[Spot]
    text: str
    colour: str
    beside: bool


class Labels:
    def __init__(self, axes: Axes, window: Window) -> None:
        self._axes, self._window = axes, window
        self._lines: list[_Line] = []
        self._marks: list[Spot] = []  # points and labels, which need more room than a line does
        self._route: list[Spot] = []

    def avoid(self, route: Sequence[Point]) -> None:
        self._marks += map(self._scaled, route)
        for segment in pairwise(route):
            self._route += self._along(segment)

    def add(self, segment: Sequence[Point], text: str, colour: str, *, beside: bool) -> None:
        """The text stands on the line, or `beside` it on its left."""
        self._lines.append(_Line(segment, self._along(segment), text, colour, beside))

    def place(self) -> None:
        for line in self._lines:
            if line.text:
                others = [other for other in self._lines if other is not line]
                room, spot = max((self._room(spot, line.text, others), spot) for spot in line.spots)
                if line.beside or room > CROWDED:
                    self._marks.append(spot)
                    self._write(line, spot)

    def _room(self, spot: Spot, text: str, lines: Sequence[_Line]) -> float:
        """A smooth minimum of the distances to everything else, so the larger ones break ties."""
        distances = [
            *(min(share, 1 - share) - len(text) / 200 for share in spot),
            _nearest(spot, self._marks) / 1.5,
            _nearest(spot, self._route) + 0.02,
            # A faint level line is less in the way than a constraint.
            *(_nearest(spot, line.spots) * 1.5 + 0.06 * (not line.beside) for line in lines),
        ]
        return 1 / math.hypot(*(1 / max(distance, 0.005) for distance in distances))

    def _write(self, line: _Line, spot: Spot) -> None:
        x, y = (a + t * (b - a) for t, (a, b) in zip(spot, self._window, strict=True))
        (x0, x1), (y0, y1) = axes_of(sorted(line.segment))
        is_above = line.segment[0] < line.segment[1]
        # An empty line of text keeps the label clear of the ticks.
        text = (
            (f"{line.text}\n\n" if is_above else f"\n\n{line.text}") if line.beside else line.text
        )
        self._axes.text(
            x,
            y,
            text,
            color=line.colour,
            fontsize=9.5 if line.beside else 7.5,
            rotation=math.degrees(math.atan2(y1 - y0, x1 - x0)),
            transform_rotates_text=True,
            rotation_mode="anchor",
            ha="center",
            va="center",
            bbox=None if line.beside else {"boxstyle": "round,pad=0.3", "color": "white", "lw": 0},
            zorder=5,
            in_layout=False,
        )

    def _scaled(self, point: Point) -> Spot:
        return tuple(
            float((x - a) / (b - a)) for x, (a, b) in zip(point, self._window, strict=True)
        )

    def _along(self, segment: Sequence[Point]) -> list[Spot]:
        start, end = map(self._scaled, segment)
        shares = [k / SAMPLES for k in range(1, SAMPLES)]
        return [tuple(a + t * (b - a) for a, b in zip(start, end, strict=True)) for t in shares]


def _nearest(spot: Spot, others: Sequence[Spot]) -> float:
    return min((math.dist(spot, other) for other in others), default=math.inf)
