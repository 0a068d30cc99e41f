"""Exact certificates of infeasibility and unboundedness, from floating-point ones.

A floating-point certificate fails where a sum should be zero and is not quite. The basis tells
which entries are free: those are rounded to simple fractions, and the rest is solved for.
"""

from collections.abc import Mapping
from fractions import Fraction
from math import isfinite

from lpcli.core.answer import Vector
from lpcli.sparse.exact.factors import BasisFactors
from lpcli.sparse.exact.program import Program, activity, rounded
from lpcli.sparse.exact.rationals import Rationals, equation_of
from lpcli.sparse.exact.work import PY_OP, Counted
from lpcli.sparse.problem import BASIC

# A sum this small beside its terms counts as zero, and a fraction this near a value as equal to it.
TOLERANCE = 1e-10


def farkas_near(factors: BasisFactors, multipliers: Vector) -> Counted[Rationals | None]:
    """From float multipliers, a combination of the rows of M that is a contradiction, or None."""
    program, n = factors.program, factors.program.n
    sums = {n + i: -multiplier for i, multiplier in enumerate(multipliers) if multiplier}
    sizes: dict[int, float] = {}
    for row, multiplier in zip(program.model.rows, multipliers, strict=True):
        for j, coefficient in row.terms.items() if multiplier else ():
            if factors.places[j] == BASIC:
                term = multiplier * rounded(coefficient)
                sums[j], sizes[j] = sums.get(j, 0.0) + term, sizes.get(j, 0.0) + abs(term)
    weights = {
        j: -total
        for j, total in sums.items()
        if factors.places[j] == BASIC
        and abs(total) > TOLERANCE * sizes.get(j, 0.0)
        and (program.lower if total > 0 else program.upper)[j] is not None
    }
    yield 10 * PY_OP * len(sums)
    costs = simplified(weights)
    combination = program.vector_of(costs)
    yield from factors.reduce_costs(combination)
    remove_costs(combination, costs)
    return combination if is_contradiction(program, combination) else None


def remove_costs(reduced_costs: Rationals, basic_costs: Mapping[int, Fraction]) -> None:
    """Turns the reduced costs of `basic_costs`, in place, into a combination of the rows of M."""
    for j, cost in basic_costs.items():
        reduced_costs.put(j, -cost)


def is_contradiction(program: Program, combination: Rationals) -> bool:
    """Whether `combination·z > 0` for every z within the bounds, so that `Mz = 0` has none."""
    corner = {}
    for j, coefficient in enumerate(combination.numerators):
        if coefficient:
            bound = program.lower[j] if coefficient > 0 else program.upper[j]
            if bound is None:
                return False
            corner[j] = bound
    return sign_of_product(corner, combination) > 0


def ray_near(factors: BasisFactors, ray: Vector) -> Counted[Rationals | None]:
    """From a float ray, a direction for z that lowers the cost and meets no bound, or None."""
    program, places = factors.program, factors.places
    moves = {j: move for j, move in enumerate(ray) if move and places[j] != BASIC}
    for j, row in enumerate(program.model.rows, program.n):
        if places[j] != BASIC:
            move = activity(row.terms, ray)
            if abs(move) > TOLERANCE * sum(abs(rounded(a) * ray[k]) for k, a in row.terms.items()):
                moves[j] = move
                yield 10 * PY_OP * len(row.terms)
    unblocked = {
        j: move
        for j, move in moves.items()
        if (program.upper if move > 0 else program.lower)[j] is None
    }
    direction = program.vector_of(simplified(unblocked))
    yield from factors.solve_basics(direction)
    for j, numerator in enumerate(direction.numerators):
        if numerator and (program.upper if numerator > 0 else program.lower)[j] is not None:
            return None
    improving = 1 if program.model.sense == "max" else -1
    return direction if sign_of_product(program.model.objective, direction) == improving else None


def sign_of_product(terms: Mapping[int, Fraction], vector: Rationals) -> int:
    """The sign of `terms·vector`: −1, 0 or 1."""
    total, _ = vector.dot(equation_of(list(terms), list(terms.values())))
    return 1 if total > 0 else -1 if total < 0 else 0


def simplified(vector: Mapping[int, float]) -> dict[int, Fraction]:
    """Simple fractions in the same proportions. Entries that are rounding error are dropped."""
    finite = {j: value for j, value in vector.items() if isfinite(value)}
    largest = max(map(abs, finite.values()), default=0.0)
    return {
        j: simple_fraction(value / largest)
        for j, value in finite.items()
        if abs(value) > 1e-14 * largest
    }


def simple_fraction(value: float) -> Fraction:
    """A short fraction within TOLERANCE of a value in [−1, 1], or else the value itself."""
    exact = Fraction(value)
    simple = exact.limit_denominator(round(1e5 / abs(value)))
    return simple if abs(simple - exact) <= TOLERANCE * abs(value) else exact
