"""A model that reductions can change in place, and that remembers how to undo them."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from gmpy2 import mpq

from lpcli.core.answer import Vector
from lpcli.integer.divisibility import NoIntegerPoint
from lpcli.integer.propagation import Propagator
from lpcli.model import ZERO, Model, Row, Variable

Mpq = Any  # GMP's fraction, which is many times quicker than Python's
NO_POINT = "Presolve finds that no integer point meets all the rows."


class Rewritten(NamedTuple):
    """A model, and the way from its points back to those of the one that it came from."""

    model: Model
    restore: Callable[[Vector], Vector]

    def then(self, later: "Rewritten") -> "Rewritten":
        return Rewritten(later.model, lambda point: self.restore(later.restore(point)))


class EditableModel:
    """Rows and columns keep their numbers. `limits[i]` and `bounds[j]` are [lower, upper].

    Whatever changes is added to `changed_rows` or `changed_columns`, for the rules to look at.
    """

    def __init__(self, model: Model, propagator: Propagator) -> None:
        def exact(number: Fraction | None) -> Mpq:
            return None if number is None else mpq(*number.as_integer_ratio())

        self.original = model
        self.rows = {i: {j: exact(a) for j, a in r.terms.items()} for i, r in enumerate(model.rows)}
        self.limits = [[exact(row.lower), exact(row.upper)] for row in model.rows]
        self.bounds = [[exact(x.lower), exact(x.upper)] for x in model.variables]
        self._implied = {
            j: [exact(bound) for bound in propagator.range_at_root(j)]
            for j, x in enumerate(model.variables)
            if not x.integer
        }
        self.integer = [x.integer for x in model.variables]
        self.costs = {j: exact(c) for j, c in model.objective.items()}
        self.constant = exact(model.constant)
        self.columns: dict[int, set[int]] = {j: set() for j in range(len(model.variables))}
        for i, terms in self.rows.items():
            for j in terms:
                self.columns[j].add(i)
        self.changed_rows, self.changed_columns = set(self.rows), set(self.columns)
        self._substitutions: list[tuple[int, Mapping[int, Mpq], Mpq]] = []

    def narrow(self, j: int, lower: Mpq | None, upper: Mpq | None) -> None:
        """Give variable j these bounds where they are tighter, rounded if it is an integer."""
        bounds = self.bounds[j]
        lower = max((b for b in (lower, bounds[0]) if b is not None), default=None)
        upper = min((b for b in (upper, bounds[1]) if b is not None), default=None)
        if self.integer[j]:
            lower, upper = lower and mpq(-(-lower // 1)), upper and mpq(upper // 1)
        if lower is not None and upper is not None and lower > upper:
            raise NoIntegerPoint(NO_POINT)
        if [lower, upper] != bounds:
            self.bounds[j] = [lower, upper]
            self.changed_columns.add(j)
            self.changed_rows |= self.columns[j]

    def extreme(self, j: int, is_upper: bool) -> Mpq | None:
        """A bound of variable j or, if it is continuous, a tighter one that its rows imply."""
        own = self.bounds[j][is_upper]
        implied = None if self.integer[j] else self._implied[j][is_upper]
        if own is None or implied is None:
            return implied if own is None else own
        return min(own, implied) if is_upper else max(own, implied)

    def set_limits(self, i: int, lower: Mpq | None, upper: Mpq | None) -> None:
        """A row with no limit left is removed."""
        self.limits[i] = [lower, upper]
        self.changed_columns.update(self.rows[i])
        if lower is None and upper is None:
            for j in self.rows.pop(i):
                self.columns[j].remove(i)

    def substitute(self, j: int, terms: Mapping[int, Mpq], constant: Mpq) -> None:
        """Put `terms + constant` in the place of variable j, whose bounds are forgotten."""
        for i in self.columns.pop(j):
            row = self.rows[i]
            factor = row.pop(j)
            if constant:
                self.limits[i] = [b if b is None else b - factor * constant for b in self.limits[i]]
            _add_multiple(row, factor, terms)
            for k in terms:
                (self.columns[k].add if k in row else self.columns[k].discard)(i)
            self.changed_rows.add(i)
        if cost := self.costs.pop(j, None):
            self.constant += cost * constant
            _add_multiple(self.costs, cost, terms)
        self.changed_columns.update(terms)
        self._substitutions.append((j, terms, constant))

    def rewritten(self) -> Rewritten:
        @cache
        def plain(number: Mpq) -> Any:
            return None if number is None else _fraction(number)

        old, place = self.original, {j: k for k, j in enumerate(self.columns)}
        variables = tuple(
            Variable(
                old.variables[j].name,
                plain(self.bounds[j][0]),
                plain(self.bounds[j][1]),
                self.integer[j],
            )
            for j in place
        )
        rows = tuple(
            Row(
                old.rows[i].name,
                {place[j]: plain(a) for j, a in terms.items()},
                *map(plain, self.limits[i]),
            )
            for i, terms in self.rows.items()
        )
        costs = {place[j]: plain(c) for j, c in self.costs.items()}
        substitutions = self._substitutions

        def restore(point: Vector) -> Vector:
            values = {j: mpq(*point[k].as_integer_ratio()) for j, k in place.items()}
            for j, terms, constant in reversed(substitutions):
                values[j] = constant + sum(a * values[k] for k, a in terms.items())
            return [_fraction(values[j]) for j in range(len(values))]

        return Rewritten(Model("min", costs, variables, rows, plain(self.constant)), restore)


def _add_multiple(total: dict[int, Mpq], factor: Mpq, terms: Mapping[int, Mpq]) -> None:
    for k, a in terms.items():
        if value := total.get(k, 0) + factor * a:
            total[k] = value
        else:
            del total[k]


def _fraction(number: Mpq) -> Fraction:
    return Fraction(int(number.numerator), int(number.denominator)) if number else ZERO
