"""A sparse, exact dictionary of the model as it was written, with its bounds and ranges.

Variable k is the model's own for k < n, and the activity of row k − n from there on. So bounds,
ranges and equations are all just bounds on a variable, and a branch adds no row. The equations
are kept in whole numbers, which makes a pivot many times cheaper than in fractions.
"""

import copy
import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Self

from lpcli.core.answer import Basis
from lpcli.core.budget import Budget
from lpcli.model import Model, Row, Terms, Variable, value_of

Rational = int | Fraction  # int wherever it can be, for speed
# `Σ a_k x_k = 0` in whole numbers. The coefficient of its one basic variable is positive.
WholeEquation = Mapping[int, int]

OBJECTIVE = -1  # the objective's place in its own equation


class Dictionary:
    """The `equations` of the basic variables and of the `objective`, and everyone's `values`.

    At first the rows are basic. The values need not be those of the basic solution. Work is
    counted in multiplications of small numbers.
    """

    def __init__(
        self, model: Model, point: Sequence[Fraction] = (), budget: Budget | None = None
    ) -> None:
        self.n = len(model.variables)
        items: list[Variable | Row] = [*model.variables, *model.rows]
        self.lower = [-math.inf if x.lower is None else _plain(x.lower) for x in items]
        self.upper = [math.inf if x.upper is None else _plain(x.upper) for x in items]
        self.equations = {k: _defining(k, row.terms) for k, row in enumerate(model.rows, self.n)}
        self.set_objective(model.objective)
        self.values: list[Rational] = [0] * len(items)
        if point:
            activities = [value_of(row.terms, point) for row in model.rows]
            self.values = [_plain(value) for value in (*point, *activities)]
        self.budget = budget or Budget()

    def copy(self) -> Self:
        """Cheap, since an equation is never changed in place. The budget is shared."""
        twin = copy.copy(self)
        twin.lower, twin.upper = self.lower.copy(), self.upper.copy()
        twin.equations, twin.values = self.equations.copy(), self.values.copy()
        return twin

    def set_objective(self, terms: Terms) -> None:
        """`terms` are in the non-basic variables."""
        self.objective = _defining(OBJECTIVE, terms)

    def basis(self) -> Basis:
        basic, n = self.equations, self.n
        return Basis(
            frozenset(k for k in basic if k < n), frozenset(k - n for k in basic if k >= n)
        )

    def non_basic(self) -> list[int]:
        return [k for k in range(len(self.values)) if k not in self.equations]

    def point(self) -> list[Fraction]:
        return [Fraction(value) for value in self.values[: self.n]]

    def is_fixed(self, k: int) -> bool:
        return self.lower[k] == self.upper[k]

    def at_bound(self, k: int) -> bool:
        return self.values[k] in (self.lower[k], self.upper[k])

    def can_move(self, k: int, rate: Rational) -> bool:
        return self.values[k] < self.upper[k] if rate > 0 else self.values[k] > self.lower[k]

    def longest_step(self, k: int, rate: Fraction) -> Fraction | None:
        """For how long k can change at this rate before it meets a bound. None is for ever."""
        bound = self.upper[k] if rate > 0 else self.lower[k]
        return None if isinstance(bound, float) else (bound - self.values[k]) / rate

    def row(self, basic: int) -> dict[int, Fraction]:
        """The change of a basic variable per unit of each non-basic one. None is zero."""
        return _solved_for(basic, self.equations[basic])

    def reduced_costs(self) -> dict[int, Fraction]:
        """The same of the objective."""
        return _solved_for(OBJECTIVE, self.objective)

    def column(self, k: int) -> dict[int, Fraction]:
        """The change of each basic variable per unit of the non-basic k."""
        self.budget.spend(len(self.equations) // 4)
        return {b: Fraction(-row[k], row[b]) for b, row in self.equations.items() if k in row}

    def basic_value(self, basic: int) -> Rational:
        """What the non-basic values give a basic variable, or the OBJECTIVE."""
        equation, x = self.objective if basic == OBJECTIVE else self.equations[basic], self.values
        self.budget.spend(20 + len(equation))
        total = -sum([a * x[k] for k, a in equation.items() if k != basic and x[k]])
        quotient, remainder = divmod(total, equation[basic])
        return Fraction(total, equation[basic]) if remainder else quotient

    def pivot(self, entering: int, leaving: int) -> None:
        source = self.equations.pop(leaving)
        if source[entering] < 0:
            source = {k: -a for k, a in source.items()}
        for basic, equation in self.equations.items():
            if entering in equation:
                self.equations[basic] = self._eliminated(entering, equation, source)
        if entering in self.objective:
            self.objective = self._eliminated(entering, self.objective, source)
        self.equations[entering] = source

    def pivot_all(self, entering: Collection[int], leaving: Iterable[int]) -> int:
        """Make as many pivots between the two sets as there are. Returns how many: a rank."""
        # Short rows and columns go first, which keeps the dictionary sparse.
        lengths = dict.fromkeys(entering, 0)
        for equation in self.equations.values():
            for k in equation.keys() & lengths.keys():
                lengths[k] += 1
        waiting, count = sorted(leaving), 0
        while waiting:
            self.budget.spend(len(waiting))
            basic = min(waiting, key=lambda b: len(self.equations[b]))
            waiting.remove(basic)
            if candidates := [k for k in self.equations[basic] if k in lengths]:
                self.pivot(min(candidates, key=lambda k: (lengths[k], k)), basic)
                count += 1
        return count

    def pivot_to(self, basis: Basis) -> None:
        """From the first basis to this one. Its rows then come first, and each kind in order."""
        self.pivot_all(basis.variables, [k for k in self.equations if k - self.n not in basis.rows])
        order = sorted(self.equations, key=lambda k: (k < self.n, k))
        self.equations = {k: self.equations[k] for k in order}

    def _eliminated(self, k: int, equation: WholeEquation, source: WholeEquation) -> WholeEquation:
        """The equation, less the multiple of `source` that takes k out of it."""
        pivot, factor = source[k], equation[k]
        total = {j: pivot * a for j, a in equation.items()}
        for j, a in source.items():
            total[j] = total.get(j, 0) - factor * a
        common = math.gcd(*total.values())
        self.budget.spend(len(total) * (2 + pivot.bit_length() // 30))
        return {j: a // common for j, a in total.items() if a}


def _defining(variable: int, terms: Terms) -> WholeEquation:
    """`variable = terms`, with the denominators cleared."""
    scale = math.lcm(*(a.denominator for a in terms.values()))
    return {variable: scale} | {k: -a.numerator * scale // a.denominator for k, a in terms.items()}


def _solved_for(basic: int, equation: WholeEquation) -> dict[int, Fraction]:
    return {k: Fraction(-a, equation[basic]) for k, a in equation.items() if k != basic}


def _plain(value: Rational) -> Rational:
    return value.numerator if value.denominator == 1 else value
