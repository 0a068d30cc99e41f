"""A dense, exact simplex tableau. It is immutable: a pivot gives a new one."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, TypeVar

from lpcli.core.added import AddedNames
from lpcli.core.bigm import Value, dot
from lpcli.core.row_operations import divided, minus
from lpcli.model import ONE, ZERO

T = TypeVar("T")
DenseRows = Sequence[Sequence[Fraction]]

# In `Tableau.basis`, a row that has no basic variable yet.
NO_VARIABLE = -1


class System(NamedTuple):
    """`min costs·x + constant` with `matrix·x = rhs` and `x ≥ 0`."""

    columns: Sequence[str]
    equations: Sequence[str]
    matrix: DenseRows
    rhs: Sequence[Value]
    costs: Sequence[Value]
    constant: Fraction = ZERO
    added: AddedNames = AddedNames()  # what a method calls the columns that it adds

    def column(self, j: int) -> list[Fraction]:
        return [row[j] for row in self.matrix]

    def reduced_costs(self, y: Sequence[Value]) -> list[Value]:
        return [cost - dot(y, self.column(j)) for j, cost in enumerate(self.costs)]

    def without_equation(self, i: int) -> System:
        return self._replace(
            equations=_without(self.equations, i),
            matrix=_without(self.matrix, i),
            rhs=_without(self.rhs, i),
        )


class SingularBasis(Exception):
    """`column` is a combination of the columns that come before it in the basis."""

    def __init__(self, column: int) -> None:
        super().__init__(column)
        self.column = column


class Tableau(NamedTuple):
    """A system at a basis B: `rows` is B⁻¹A, `rhs` is B⁻¹b and `costs` are the reduced costs.

    Variables are given by their column. `basis` names the basic one of each row.
    """

    system: System
    basis: Sequence[int]
    rows: DenseRows
    rhs: Sequence[Value]
    costs: Sequence[Value]
    objective: Value
    inverse: DenseRows

    @staticmethod
    def blank(system: System) -> Tableau:
        """The system as it stands, before any variable is basic."""
        size = range(len(system.equations))
        identity = [[ONE if i == k else ZERO for k in size] for i in size]
        basis = [NO_VARIABLE for _ in size]
        return Tableau(
            system, basis, system.matrix, system.rhs, system.costs, system.constant, identity
        )

    @staticmethod
    def at(system: System, basis: Sequence[int]) -> Tableau:
        """The rows come in the order of `basis`, followed by any that it leaves uncovered."""
        tableau = Tableau.blank(system)
        for column in basis:
            row = next((i for i in tableau.uncovered_rows() if tableau.rows[i][column]), None)
            if row is None:
                raise SingularBasis(column)
            tableau = tableau.eliminate(row, column)
        return tableau._rows([*map(tableau.row_of, basis), *tableau.uncovered_rows()])

    def row_of(self, variable: int) -> int:
        return self.basis.index(variable)

    def uncovered_rows(self) -> list[int]:
        return [i for i, variable in enumerate(self.basis) if variable == NO_VARIABLE]

    def negative_costs(self) -> dict[int, Value]:
        return {j: cost for j, cost in enumerate(self.costs) if cost < ZERO}

    def negative_values(self) -> dict[int, Value]:
        return {j: value for j, value in zip(self.basis, self.rhs, strict=True) if value < ZERO}

    def primal_ratios(self, entering: int) -> dict[int, Value]:
        """`b_i / a_ik` over `a_ik > 0`, by basic variable."""
        rows = zip(self.basis, self.rows, self.rhs, strict=True)
        return {j: value / row[entering] for j, row, value in rows if row[entering] > 0}

    def dual_ratios(self, leaving: int) -> dict[int, Value]:
        """`c_j / −a_hj` over `a_hj < 0`, by column."""
        row = self.rows[self.row_of(leaving)]
        return {j: self.costs[j] / -entry for j, entry in enumerate(row) if entry < 0}

    def point(self) -> list[Value]:
        """The basic solution."""
        values = dict(zip(self.basis, self.rhs, strict=True))
        return [values.get(j, ZERO) for j in range(len(self.costs))]

    def edge(self, entering: int) -> list[Fraction]:
        """How every variable changes per unit of a non-basic one."""
        rates = {j: -row[entering] for j, row in zip(self.basis, self.rows, strict=True)}
        rates[entering] = ONE
        return [rates.get(j, ZERO) for j in range(len(self.costs))]

    def multipliers(self) -> list[Value]:
        """`c_B B⁻¹`, one for each equation of the system."""
        basic_costs = [self.system.costs[j] for j in self.basis]
        return [dot(basic_costs, column) for column in zip(*self.inverse, strict=True)]

    def pivot(self, entering: int, leaving: int) -> Tableau:
        return self.eliminate(self.row_of(leaving), entering)

    def eliminate(self, h: int, k: int) -> Tableau:
        """Make column k the unit column of row h."""
        rows, rhs, inverse = list(self.rows), list(self.rhs), list(self.inverse)
        if (pivot := rows[h][k]) != 1:
            rows[h], inverse[h] = divided(rows[h], pivot), divided(inverse[h], pivot)
            rhs[h] /= pivot
        for i, row in enumerate(self.rows):
            if i != h and (factor := row[k]):
                rows[i] = minus(row, factor, rows[h])
                inverse[i] = minus(inverse[i], factor, inverse[h])
                rhs[i] -= factor * rhs[h]
        costs, objective = self.costs, self.objective
        if cost := costs[k]:
            costs = [c - cost * a if a else c for c, a in zip(costs, rows[h], strict=True)]
            objective += cost * rhs[h]
        basis = [k if i == h else j for i, j in enumerate(self.basis)]
        return Tableau(self.system, basis, rows, rhs, costs, objective, inverse)

    def own_equation(self, h: int) -> int:
        """The equation that only row h is made from. Row h is uncovered, or has a unit column."""
        columns = enumerate(zip(*self.inverse, strict=True))
        return next(i for i, column in columns if not any(_without(column, h)))

    def without_row(self, h: int) -> Tableau:
        """Drop row h together with its own equation."""
        equation = self.own_equation(h)
        rest = self._rows([i for i in range(len(self.rows)) if i != h])
        return rest._replace(
            system=self.system.without_equation(equation),
            inverse=[_without(row, equation) for row in rest.inverse],
        )

    def with_rows_swapped(self, h: int, i: int) -> Tableau:
        return self._rows([{h: i, i: h}.get(row, row) for row in range(len(self.rows))])

    def _rows(self, order: Sequence[int]) -> Tableau:
        return self._replace(
            basis=[self.basis[i] for i in order],
            rows=[self.rows[i] for i in order],
            rhs=[self.rhs[i] for i in order],
            inverse=[self.inverse[i] for i in order],
        )


def _without(items: Sequence[T], index: int) -> list[T]:
    return [*items[:index], *items[index + 1 :]]
