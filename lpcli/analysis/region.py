"""The vertices, extreme rays and lines of a region, by the double description method.

A point x is the ray (x, 1) of a cone in one more dimension, and a direction d is its ray (d, 0).
The method starts from all of space, and cuts it down by one constraint after another. It works
in whole numbers, and degenerate vertices cost it nothing.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import comb
from operator import mul
from typing import NamedTuple

from lpcli.analysis.members import inequality, members_of
from lpcli.core.findings import Member
from lpcli.core.findings.geometry import Corner, Direction, Region
from lpcli.core.numbers import reduced, whole_numbers
from lpcli.errors import OptionError
from lpcli.model import ZERO, Model, is_fixed, value_of

MOST_VARIABLES = 60
MOST_ROWS = 500
MOST_VERTICES = 20_000  # that a region of its dimension and number of inequalities can have

WholeVector = list[int]


def region_of(model: Model) -> Region:
    """Raises OptionError, before any search, for a model past the limits."""
    n = len(model.variables)
    if n > MOST_VARIABLES or len(model.rows) > MOST_ROWS:
        raise OptionError(
            f"geometry lists every vertex, so it takes at most {MOST_VARIABLES} variables and "
            f"{MOST_ROWS} rows. This model has {n:,} and {len(model.rows):,}"
        )
    cone, inequalities = _Cone(n + 1), []
    for member in members_of(model):
        if is_fixed(member.item(model)):
            cone.hold_at_zero(_normal(model, member))
        else:
            inequalities.append(member)
    dimension = len(cone.lines) - 1
    if (most := most_vertices(len(inequalities) + 1, dimension)) > MOST_VERTICES:
        raise OptionError(
            f"with {len(inequalities)} inequalities in {dimension} dimensions the region may have "
            f"{most:,} vertices and rays, and geometry stops at {MOST_VERTICES:,}"
        )
    cone.cut([0] * n + [1], len(inequalities))
    # The bounds, which come last, keep the cone small if they cut first.
    for k in reversed(range(len(inequalities))):
        cone.cut(_normal(model, inequalities[k]), k)
    corners = []
    for (*x, t), tight in cone.rays:
        if t:
            point = [Fraction(a, t) for a in x]
            active = [inequalities[k] for k in _bits(tight)]
            objective = model.objective_at(point)
            degenerate = len(active) > dimension - len(cone.lines)
            corners.append(Corner(point, objective, active, degenerate))
    if not corners:
        return Region(model, (), (), ())
    corners.sort(key=lambda c: (-c.objective if model.sense == "max" else c.objective, c.point))
    rays = sorted((ray.vector for ray in cone.rays if not ray.vector[-1]), reverse=True)
    lines = [max(line, [-a for a in line]) for line in cone.lines]
    return Region(model, corners, _directions(model, rays), _directions(model, lines))


def most_vertices(inequalities: int, dimension: int) -> int:
    """McMullen's upper bound, for a region of at most this dimension."""
    return max(
        (
            comb(inequalities - (d + 1) // 2, d // 2)
            + comb(inequalities - d // 2 - 1, (d - 1) // 2)
            for d in range(1, min(dimension, inequalities - 1) + 1)
        ),
        default=1,
    )


class _Ray(NamedTuple):
    vector: WholeVector
    tight: int  # a bit for each inequality that it meets with equality


class _Cone:
    """The sums of any multiples of `lines` and non-negative multiples of `rays`."""

    def __init__(self, size: int) -> None:
        self.lines = [[int(i == j) for j in range(size)] for i in range(size)]
        self.rays: list[_Ray] = []
        self._cuts = 0
        self._pointed_dimension = 0

    def hold_at_zero(self, normal: WholeVector) -> WholeVector | None:
        """Turn everything into the plane `normal·v = 0`, at the cost of a line that crosses it.

        Returns the half of that line on the positive side; None, with no change, if none crosses.
        """
        line = next((line for line in self.lines if _dot(normal, line)), None)
        if line is None:
            return None
        self.lines.remove(line)
        half = line if _dot(normal, line) > 0 else [-a for a in line]
        self.lines = [_crossing(normal, half, other) for other in self.lines]
        self.rays = [_Ray(_crossing(normal, half, vector), tight) for vector, tight in self.rays]
        return half

    def cut(self, normal: WholeVector, number: int) -> None:
        """Keep the part with `normal·v ≥ 0`."""
        bit = 1 << number
        if half := self.hold_at_zero(normal):
            self.rays = [_Ray(vector, tight | bit) for vector, tight in self.rays]
            self.rays.append(_Ray(half, self._cuts))
            self._pointed_dimension += 1
        else:
            sides = [(_dot(normal, ray.vector), ray) for ray in self.rays]
            inside = [ray for side, ray in sides if side > 0]
            outside = [ray for side, ray in sides if side < 0]
            on = [_Ray(ray.vector, ray.tight | bit) for side, ray in sides if side == 0]
            for a, b in self._neighbours(inside, outside):
                on.append(_Ray(_crossing(normal, a.vector, b.vector), a.tight & b.tight | bit))
            self.rays = inside + on
        self._cuts |= bit

    def _neighbours(self, some: list[_Ray], others: list[_Ray]) -> Iterator[tuple[_Ray, _Ray]]:
        """Two rays are neighbours if no third one is tight wherever both of them are."""
        tight_at = dict.fromkeys(_bits(self._cuts), 0)
        for position, ray in enumerate(self.rays if some and others else ()):
            for k in _bits(ray.tight):
                tight_at[k] |= 1 << position
        everyone, needed = (1 << len(self.rays)) - 1, self._pointed_dimension - 2
        for a in some:
            tight = a.tight
            for b in [b for b in others if (tight & b.tight).bit_count() >= needed]:
                sharing = everyone
                for k in _bits(tight & b.tight):
                    sharing &= tight_at[k]
                if sharing.bit_count() == 2:
                    yield a, b


def _normal(model: Model, member: Member) -> WholeVector:
    """`ax ≤ b` as `(−a, b)·(x, 1) ≥ 0`."""
    terms, limit = inequality(model, member)
    return whole_numbers([*(-terms.get(j, ZERO) for j in range(len(model.variables))), limit])


def _crossing(normal: WholeVector, inside: WholeVector, other: WholeVector) -> WholeVector:
    """`other` plus the multiple of `inside` that puts it in the plane."""
    a, b = _dot(normal, inside), _dot(normal, other)
    return reduced([a * v - b * u for u, v in zip(inside, other, strict=True)])


def _dot(a: WholeVector, b: WholeVector) -> int:
    return int(sum(map(mul, a, b)))


def _bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def _directions(model: Model, vectors: Sequence[WholeVector]) -> list[Direction]:
    directions = [list(map(Fraction, vector[:-1])) for vector in vectors]
    return [Direction(d, value_of(model.objective, d)) for d in directions]
