"""A model as the exact finish sees it: `min cost·z` with `Mz = 0` and `lower ≤ z ≤ upper`.

z is the model's n variables followed by the activity of each row, so M is `[A, −I]` with every
row scaled to integers. The reduced cost of an activity is then its row's dual value.

A basis is given as `places`: for each entry of z, one of BASIC, AT_LOWER, AT_UPPER and AT_ZERO.
"""

from fractions import Fraction
from typing import Any

import cython

from lpcli.core.answer import Basis, Vector
from lpcli.model import Model, Terms
from lpcli.sparse.exact.work import Work

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
    from lpcli.sparse.exact.rationals import Equation, Rationals, equation_of

MINUS_ONE = Fraction(-1)


class Program:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.n = len(model.variables)
        self.size = self.n + len(model.rows)
        limited: tuple[Any, ...] = model.variables + model.rows
        self.lower: list[Fraction | None] = [item.lower for item in limited]
        self.upper: list[Fraction | None] = [item.upper for item in limited]
        self.cost = self.vector_of(model.objective)
        if model.sense == "max":
            self.cost.negate()

    def vector_of(self, entries: Terms) -> Rationals:
        vector = Rationals(self.size)
        for j, value in entries.items():
            vector.put(j, value)
        return vector

    def equations(self) -> list[Equation]:
        """The rows of M."""
        return [
            equation_of([*row.terms, j], [*row.terms.values(), MINUS_ONE])
            for j, row in enumerate(self.model.rows, self.n)
        ]

    def tight_equations(self, places: bytearray, z: Rationals) -> list[Equation]:
        """Just what determines the basic columns, given the rest of z, and the dual values.

        A row with a basic activity is left empty, and non-basic columns at zero are left out.
        """
        empty, equations = Equation([], []), []
        for i in range(self.size - self.n):
            if places[self.n + i] == BASIC:
                equations.append(empty)
                continue
            columns, fractions = [], []
            terms = self.model.rows[i].terms
            for column, coefficient in terms.items():
                j = column
                if places[j] == BASIC or z.numerators[j]:
                    columns.append(column)
                    fractions.append(coefficient)
            columns.append(self.n + i)
            fractions.append(MINUS_ONE)
            equations.append(equation_of(columns, fractions))
        return equations

    def bounds_cross(self) -> bool:
        return len([j for j in range(self.n) if self.width_sign(j) < 0]) > 0

    def width_sign(self, j: int) -> int:
        """The sign of `upper − lower`: zero for a fixed variable."""
        lower: Any = self.lower[j]
        upper: Any = self.upper[j]
        if lower is None or upper is None:
            return 1
        if lower is upper:
            return 0
        width = upper._numerator * lower._denominator - lower._numerator * upper._denominator
        return 1 if width > 0 else -1 if width < 0 else 0

    def resting_place(self, j: int) -> int:
        """Where z[j] can stand when it is not basic."""
        if self.lower[j] is not None:
            return AT_LOWER
        return AT_ZERO if self.upper[j] is None else AT_UPPER

    def places_of(self, basis: Basis | None, point: Vector | None) -> bytearray:
        """A basis, or that of the slacks, with the rest at the limits nearest to `point`."""
        places = bytearray(self.size)
        for j in range(self.size):
            places[j] = self.resting_place(j)
        for j in () if basis is None else basis.variables:
            places[j] = BASIC
        for i in range(self.size - self.n) if basis is None else basis.rows:
            places[self.n + i] = BASIC
        if point is None:
            return places
        for j in range(self.size):
            if places[j] == AT_LOWER and self.upper[j] is not None and self.width_sign(j):
                value = (
                    point[j] if j < self.n else activity(self.model.rows[j - self.n].terms, point)
                )
                if value - rounded(self.lower[j]) > rounded(self.upper[j]) - value:
                    places[j] = AT_UPPER
        return places

    def basis_of(self, places: bytearray) -> Basis:
        variables = [j for j in range(self.n) if places[j] == BASIC]
        rows = [j - self.n for j in range(self.n, self.size) if places[j] == BASIC]
        return Basis(frozenset(variables), frozenset(rows))

    def nonbasic_values(self, places: bytearray) -> Rationals:
        z = Rationals(self.size)
        for j in range(self.size):
            if places[j] == AT_LOWER:
                z.put(j, self.lower[j])
            elif places[j] == AT_UPPER:
                z.put(j, self.upper[j])
        return z

    def violations(self, places: bytearray, z: Rationals) -> dict[int, int]:
        """The basic variables below their lower limit, with −1, and above their upper, with 1."""
        sides = {}
        for j in range(self.size):
            if places[j] != BASIC:
                continue
            if self.lower[j] is not None and z.compare(j, self.lower[j]) < 0:
                sides[j] = -1
            elif self.upper[j] is not None and z.compare(j, self.upper[j]) > 0:
                sides[j] = 1
        return sides

    def improving(self, places: bytearray, reduced_costs: Rationals) -> list[int]:
        """The non-basic variables that can move so as to lower the cost, in order."""
        found = []
        for j in range(self.size):
            cost = reduced_costs.numerators[j]
            if cost and places[j] != (AT_LOWER if cost > 0 else AT_UPPER) and self.width_sign(j):
                found.append(j)
        return found

    def optimum(self, z: Rationals, reduced_costs: Rationals) -> Work[tuple[Vector, Vector]]:
        """The model's point and dual values, in its own sense."""
        if self.model.sense == "max":
            reduced_costs.negate()
        point = yield from z.fractions(0, self.n)
        return point, (yield from reduced_costs.fractions(self.n, self.size))


def rounded(fraction: Any) -> float:
    """The nearest double, or one of the largest."""
    try:
        nearest: float = fraction._numerator / fraction._denominator
    except OverflowError:
        nearest = 1e300 if fraction > 0 else -1e300
    return nearest


def activity(terms: Terms, point: Vector) -> float:
    total = 0.0
    for j, coefficient in terms.items():
        total += rounded(coefficient) * point[j]
    return total
