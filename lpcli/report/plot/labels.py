"""Labels for points and lines, each where it covers the least. Lengths are in points of type."""

import math
from collections.abc import Callable, Iterator, Sequence
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from lpcli.report.plot.path import Point

Spots = Any  # an array with a row for each place on the page

ALONG_A_LINE, AROUND_A_POINT = 24, 16  # places that are tried
GAPS = (7, 13, 21)  # between a point and its label
BESIDE = 11  # from a line to the middle of its label, which clears the ticks
LABEL, POINT, LINE, FAINT_LINE = 30.0, 12.0, 1.0, 0.15  # how bad it is to cover each
CROWDED = 2.0  # a label that may be left out is, if it would cover this much


class _Label(NamedTuple):
    anchor: Sequence[Point]  # a point, or the ends of a line
    text: str
    size: float
    style: dict[str, Any]
    on_the_line: bool = False


class Labels:
    """Collects labels and what they must avoid, and places them once the page is laid out."""

    def __init__(self, axes: Any, flat: Callable[[Point], Sequence[float]]) -> None:
        self._axes, self._flat = axes, flat
        self._things: list[tuple[Sequence[Point], float]] = []
        self._labels: list[_Label] = []

    def avoid(self, ends: Sequence[Point], weight: float = LINE) -> None:
        """A point, or the segment between two."""
        self._things.append((ends, POINT if len(ends) == 1 else weight))

    def at_point(self, point: Point, text: str, size: float = 9, **style: Any) -> None:
        self.avoid([point])
        self._labels.append(_Label([point], text, size, style))

    def beside_line(self, segment: Sequence[Point], text: str, colour: str) -> None:
        """On its left, where the ticks are."""
        self._labels.append(_Label(segment, text, 9.5, {"color": colour}))

    def on_line(self, segment: Sequence[Point], text: str, colour: str) -> None:
        """It is left out if there is no room."""
        self._labels.append(_Label(segment, text, 7.5, {"color": colour}, on_the_line=True))

    def place(self) -> None:
        covered = [(self._spots(ends), weight, ends) for ends, weight in self._things]
        for label in sorted(self._labels, key=lambda one: (one.on_the_line, len(one.anchor))):
            others = [c for c in covered if not (label.on_the_line and c[2] is label.anchor)]
            spots = np.concatenate([np.zeros((0, 2)), *(spots for spots, _, _ in others)])
            weights = np.array([weight for spots, weight, _ in others for _ in spots])
            places = [
                (own + self._cost(label, at, turn, spots, weights), at, turn)
                for at, turn, own in self._candidates(label)
            ]
            cost, centre, angle = min(places, key=itemgetter(0))
            if not label.on_the_line or cost < CROWDED:
                covered.append((self._body(label, centre, angle), LABEL, ()))
                self._write(label, centre, angle)

    def _candidates(self, label: _Label) -> Iterator[tuple[Spots, float, float]]:
        """Places for its middle, each with its angle and a cost of its own."""
        start, end = self._on_page(label.anchor[0]), self._on_page(label.anchor[-1])
        if len(label.anchor) == 1:
            half = np.array([_length(label), label.size]) / 2
            for gap in GAPS:
                for k in range(AROUND_A_POINT):
                    turn = 2 * math.pi * (k + 2) / AROUND_A_POINT
                    way = np.array([math.cos(turn), math.sin(turn)])
                    yield start + gap * way + half * np.clip(1.6 * way, -1, 1), 0.0, gap / 4
            return
        angle = math.atan2(end[1] - start[1], end[0] - start[0])
        shift = np.array([-math.sin(angle), math.cos(angle)]) * BESIDE * (not label.on_the_line)
        upright = math.pi / 2 - (math.pi / 2 - angle) % math.pi
        for k in range(1, ALONG_A_LINE):
            yield start + (end - start) * k / ALONG_A_LINE + shift, upright, 0.0

    def _body(self, label: _Label, centre: Spots, angle: float) -> Spots:
        """A label covers a row of discs, as high as its letters."""
        reach = max(_length(label) - label.size, 0) / 2
        offsets = np.linspace(-reach, reach, math.ceil(reach / 2) + 1)
        return centre + np.outer(offsets, [math.cos(angle), math.sin(angle)])

    def _cost(self, label: _Label, at: Spots, angle: float, spots: Spots, weights: Spots) -> float:
        body, size = self._body(label, at, angle), label.size
        frame = self._axes.bbox.get_points() * 72 / self._axes.figure.dpi
        outside = ((body < frame[0] + size * 0.7) | (body > frame[1] - size * 0.7)).any()
        distances = np.linalg.norm(spots[:, None] - body[None], axis=2).min(axis=1)
        radii = np.where(weights == LABEL, 1.15, 0.75) * size
        # What is near counts a little too, so that of the free places the roomiest wins.
        nearness = np.where(distances < radii, 1, 0.03 * np.exp(-distances / 14))
        return float(weights @ nearness + 20 * LABEL * outside)

    def _write(self, label: _Label, centre: Spots, angle: float) -> None:
        anchor = label.anchor[0]
        self._axes.annotate(
            label.text,
            self._flat(anchor),
            tuple(centre - self._on_page(anchor)),
            textcoords="offset points",
            fontsize=label.size,
            rotation=math.degrees(angle),
            rotation_mode="anchor",
            ha="center",
            va="center",
            bbox={"boxstyle": "round,pad=0.12", "fc": "white", "lw": 0, "alpha": 0.75},
            annotation_clip=False,
            in_layout=False,
            zorder=8,
            **label.style,
        )

    def _on_page(self, point: Point) -> Spots:
        return self._axes.transData.transform(self._flat(point)) * 72 / self._axes.figure.dpi

    def _spots(self, ends: Sequence[Point]) -> Spots:
        start, end = self._on_page(ends[0]), self._on_page(ends[-1])
        return np.linspace(start, end, min(int(math.dist(start, end) / 4), 200) + 1)


def _length(label: _Label) -> float:
    return label.size * sum(0.34 if c in " ,.()/il" else 0.66 for c in label.text)
