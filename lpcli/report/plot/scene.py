"""What a picture of a region is to show, apart from how it is drawn."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lpcli.core.steps import Branch, Cut
from lpcli.core.style import DEFAULT_NOTATION, Style
from lpcli.model import ZERO, Model
from lpcli.report.plot.path import Path, Point
from lpcli.report.plot.polytope import HalfSpace, Window, between, clip, walls, window_for
from lpcli.result import Result

MOST_FACES = 500  # rows of a polytope that is drawn


class Scene(NamedTuple):
    """`point` gets a star, or is where `ray` starts. With no `path`, nothing was solved.

    An integer model shows its `nodes` in place of the path, which is only the relaxation's.
    """

    model: Model
    point: Point | None = None
    point_name: str = "optimum"
    is_optimal: bool = False
    ray: Point | None = None
    path: Path | None = None
    nodes: Sequence[Branch] = ()
    letter: str = "z"  # for an objective that has no name
    cuts: Sequence[Cut] = ()

    @property
    def route(self) -> list[Point]:
        """The stops of the path, if it is drawn."""
        return list(self.path.stops.values()) if self.path and not self.model.has_integers else []

    @property
    def level(self) -> Fraction | None:
        """The objective at the star."""
        if self.point is None or self.ray is not None:
            return None
        return self.model.objective_at(self.point)

    def window(self, sides: Sequence[HalfSpace]) -> Window:
        """It holds the vertices, the path, the star and a stretch of the ray."""
        points = [*self.route, *([self.point] if self.point else [])]
        size = max((max(axis) - min(axis) for axis in zip(*points, strict=True)), default=ZERO)
        return window_for(sides, [*points, *self._along_ray(size / 2)], len(self.model.variables))

    def ray_within(self, window: Window) -> list[Point]:
        """From the point along the ray, nearly to the edge of the window."""
        if not (ray := self._along_ray(max(high - low for low, high in window))):
            return []
        return [ray[0], between(ray[0], clip(ray, walls(window))[-1], Fraction(19, 20))]

    def _along_ray(self, length: Fraction) -> list[Point]:
        """Its start, and the point where some coordinate has changed by `length`."""
        if self.point is None or self.ray is None:
            return []
        scale = length / max(map(abs, self.ray))
        return [self.point, tuple(x + scale * d for x, d in zip(self.point, self.ray, strict=True))]


def has_region(model: Model) -> bool:
    """Whether its region can be drawn."""
    count = len(model.variables)
    return count == 2 or (count == 3 and len(model.rows) <= MOST_FACES)


def scene_of(result: Result, path: Path, style: Style = DEFAULT_NOTATION.style) -> Scene:
    certificate, names = result.certificate, [x.name for x in result.model.variables]
    point, ray = (
        tuple(Fraction(values[name]) for name in names) if values else None
        for values in ((certificate.point, certificate.ray) if certificate else (None, None))
    )
    nodes = [step for step in result.steps if isinstance(step, Branch)]
    is_optimal = result.status == "optimal"
    name = "optimum" if is_optimal else "best so far"
    # Where the trace negates a maximum, its z is not the objective that is drawn.
    letter = "f" if result.model.sense == "max" and not style.keeps_sense else "z"
    cuts = [step for step in result.steps if isinstance(step, Cut)]
    return Scene(result.model, point, name, is_optimal, ray, path, nodes, letter, cuts)
