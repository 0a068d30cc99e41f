"""The choices of the primal simplex method, in exact arithmetic."""

from typing import NamedTuple

from lpcli.sparse.exact.magnitudes import Array, magnitude
from lpcli.sparse.exact.program import Program
from lpcli.sparse.exact.rationals import Ratio, Rationals
from lpcli.sparse.problem import AT_LOWER, AT_UPPER


class Vertex(NamedTuple):
    """A basic solution. `violations` has −1 for a variable below its limits, and 1 above."""

    places: bytearray
    z: Rationals
    violations: dict[int, int]
    reduced_costs: Rationals
    improving: list[int]


class Blocker(NamedTuple):
    """The variable that stops a move, where it stops, and after how long a step."""

    variable: int
    place: int
    step: Ratio


def steepest(vertex: Vertex, unit: Array) -> int:
    """Dantzig's rule, with z[j] measured in units of `2^unit[j]`."""
    numerators, denominators = vertex.reduced_costs.numerators, vertex.reduced_costs.denominators
    return max(
        vertex.improving, key=lambda j: magnitude(numerators[j], denominators[j])[1] + unit[j]
    )


def ratio_test(program: Program, vertex: Vertex, direction: Rationals) -> Blocker | None:
    """The first variable to reach a limit, with ties to the lowest index.

    A variable outside its limits stops at the one it violates, and does not block a move away.
    """
    first = None
    for j, rate in enumerate(direction.numerators):
        if not rate:
            continue
        heading, side = 1 if rate > 0 else -1, vertex.violations.get(j)
        if side == heading:
            continue
        place = AT_UPPER if (side or heading) > 0 else AT_LOWER
        limit = program.upper[j] if place == AT_UPPER else program.lower[j]
        if limit is None:
            continue
        distance, denominator = vertex.z.excess(j, limit)
        if not distance:
            return Blocker(j, place, (0, 1))
        step = abs(distance) * direction.denominators[j], denominator * abs(rate)
        if first is None or step[0] * first.step[1] < first.step[0] * step[1]:
            first = Blocker(j, place, step)
    return first
