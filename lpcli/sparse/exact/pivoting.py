"""The choices of the primal simplex method, in exact arithmetic."""

from typing import NamedTuple

from lpcli.sparse.exact.magnitudes import FloatArray, magnitude
from lpcli.sparse.exact.program import Program
from lpcli.sparse.exact.rationals import Ratio, Rationals
from lpcli.sparse.problem import AT_LOWER, AT_UPPER


class Vertex(NamedTuple):
    """A basic solution, feasible or not, with the `violations` and `improving` of Program."""

    places: bytearray
    z: Rationals
    violations: dict[int, int]
    reduced_costs: Rationals
    improving: list[int]


class Blocker(NamedTuple):
    """The variable that stops a move, the bound at which it stops, and the length of the step."""

    variable: int
    place: int
    step: Ratio


def dantzig_choice(vertex: Vertex, unit: FloatArray) -> int:
    """The improving variable with the largest reduced cost, z[j] being in units of `2^unit[j]`."""
    numerators, denominators = vertex.reduced_costs.numerators, vertex.reduced_costs.denominators
    return max(
        vertex.improving, key=lambda j: magnitude(numerators[j], denominators[j])[1] + unit[j]
    )


def ratio_test(program: Program, vertex: Vertex, direction: Rationals) -> Blocker | None:
    """The first variable to reach a bound along `direction`, or None. Ties go to the lowest index.

    A variable outside its bounds stops at the one it violates, and does not block a move away.
    """
    first = None
    for j, rate in enumerate(direction.numerators):
        if not rate:
            continue
        heading, side = 1 if rate > 0 else -1, vertex.violations.get(j)
        if side == heading:
            continue
        place = AT_UPPER if (side or heading) > 0 else AT_LOWER
        bound = program.upper[j] if place == AT_UPPER else program.lower[j]
        if bound is None:
            continue
        distance, denominator = vertex.z.excess(j, bound)
        if not distance:
            return Blocker(j, place, (0, 1))
        step = abs(distance) * direction.denominators[j], denominator * abs(rate)
        if first is None or step[0] * first.step[1] < first.step[0] * step[1]:
            first = Blocker(j, place, step)
    return first
