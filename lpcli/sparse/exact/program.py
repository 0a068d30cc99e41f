"""A model in the form `min cost·z, Mz = 0, lower ≤ z ≤ upper`, and scans over its columns."""

from fractions import Fraction
from typing import Any

import cython

from lpcli.core.answer import Basis, Vector
from lpcli.model import Model, Terms
from lpcli.sparse.exact.work import Counted

if not cython.compiled:
    from lpcli.core.fraction_slots import denominator_of, nearest_float, numerator_of
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
    from lpcli.sparse.exact.rationals import Equation, Rationals, equation_of

MINUS_ONE = Fraction(-1)


class Program:
    """The bounds and the costs of z, which has `size` entries. A missing bound is None."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.n = len(model.variables)
        self.size = self.n + len(model.rows)
        bounded: tuple[Any, ...] = model.variables + model.rows
        self.lower: list[Fraction | None] = [item.lower for item in bounded]
        self.upper: list[Fraction | None] = [item.upper for item in bounded]

    def costs(self) -> Rationals:
        """A new vector of the costs to minimise."""
        costs = self.vector_of(self.model.objective)
        if self.model.sense == "max":
            costs.negate()
        return costs

    def basic_costs(self, places: bytearray) -> Rationals:
        """`costs` with zeros outside the basis, which is all that the dual values depend on."""
        costs = Rationals(self.size)
        for j, cost in self.model.objective.items():
            if places[j] == BASIC:
                costs.put(j, cost)
        if self.model.sense == "max":
            costs.negate()
        return costs

    def vector_of(self, entries: Terms) -> Rationals:
        """A vector as long as z, with these entries and zeros elsewhere."""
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
        """The rows of M, cut down to what determines `z_B` and the dual values.

        A row with a basic activity is left empty, and non-basic columns at zero are left out.
        """
        empty, equations = Equation([], []), []
        for i in range(self.size - self.n):
            if places[self.n + i] == BASIC:
                equations.append(empty)
                continue
            columns, fractions = [], []
            for column, coefficient in self.model.rows[i].terms.items():
                j = column
                if places[j] == BASIC or z.numerators[j]:
                    columns.append(column)
                    fractions.append(coefficient)
            columns.append(self.n + i)
            fractions.append(MINUS_ONE)
            equations.append(equation_of(columns, fractions))
        return equations

    def is_fixed(self, j: int) -> bool:
        """Whether the two bounds of variable j are equal."""
        lower, upper = self.lower[j], self.upper[j]
        if lower is None or upper is None or numerator_of(lower) != numerator_of(upper):
            return False
        return bool(denominator_of(lower) == denominator_of(upper))

    def nonbasic_place(self, j: int) -> int:
        """The default place of a non-basic z[j]: its lower bound, else its upper, else zero."""
        if self.lower[j] is not None:
            return AT_LOWER
        return AT_ZERO if self.upper[j] is None else AT_UPPER

    def places_of(self, basis: Basis | None, point: Vector | None) -> bytearray:
        """The places of `basis` (None: all slacks), the rest at the bounds nearest to `point`."""
        places = bytearray(self.size)
        for j in range(self.size):
            places[j] = self.nonbasic_place(j)
        for j in () if basis is None else basis.variables:
            places[j] = BASIC
        for i in range(self.size - self.n) if basis is None else basis.rows:
            places[self.n + i] = BASIC
        if point is None:
            return places
        for j in range(self.size):
            if places[j] == AT_LOWER and self.upper[j] is not None and not self.is_fixed(j):
                i = j - self.n
                value = point[j] if i < 0 else activity(self.model.rows[i].terms, point)
                if value - rounded(self.lower[j]) > rounded(self.upper[j]) - value:
                    places[j] = AT_UPPER
        return places

    def basis_of(self, places: bytearray) -> Basis:
        """The variables and rows that these places mark as basic."""
        variables = [j for j in range(self.n) if places[j] == BASIC]
        rows = [j - self.n for j in range(self.n, self.size) if places[j] == BASIC]
        return Basis(frozenset(variables), frozenset(rows))

    def nonbasic_values(self, places: bytearray) -> Rationals:
        """z with each non-basic entry at its place, and zeros in the basis."""
        z = Rationals(self.size)
        for j in range(self.size):
            if places[j] == AT_LOWER:
                z.put(j, self.lower[j])
            elif places[j] == AT_UPPER:
                z.put(j, self.upper[j])
        return z

    def violations(self, places: bytearray, z: Rationals) -> dict[int, int]:
        """The basic variables below their lower bound, with −1, and above their upper, with 1."""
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
            if cost and places[j] != (AT_LOWER if cost > 0 else AT_UPPER) and not self.is_fixed(j):
                found.append(j)
        return found

    def optimum(self, z: Rationals, reduced_costs: Rationals) -> Counted[tuple[Vector, Vector]]:
        """The model's point and dual values. For a maximum it negates `reduced_costs` in place."""
        if self.model.sense == "max":
            reduced_costs.negate()
        point = yield from z.fractions(0, self.n)
        return point, (yield from reduced_costs.fractions(self.n, self.size))


def rounded(fraction: Any) -> float:
    """The nearest double, or ±1e300 beyond the range of doubles."""
    try:
        return nearest_float(fraction)
    except OverflowError:
        return 1e300 if fraction > 0 else -1e300


def activity(terms: Terms, point: Vector) -> float:
    """`terms·point` in floating point."""
    total = 0.0
    for j, coefficient in terms.items():
        total += rounded(coefficient) * point[j]
    return total
