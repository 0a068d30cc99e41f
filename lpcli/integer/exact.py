"""The nodes in exact arithmetic: a dual simplex that takes bounds as they are.

The tableau of the four methods needs a new row for each branch. Here a branch only moves a
bound, and the rows are sparse and whole, which makes a pivot many times cheaper.

Variable j is column j for j < n, and the activity of row j − n from there on.
"""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from lpcli.core.answer import Answer, Basis, Limits, Number
from lpcli.errors import ProofError
from lpcli.integer.checking import solve_within
from lpcli.integer.relaxation import Bounds, Relaxed, fractional_among, out_of_time
from lpcli.model import Model, Row, Terms, Variable

Rational = int | Fraction  # int wherever it can be, for speed
Limit = Rational | float  # a float only if infinite
# `Σ a_j x_j = 0` in whole numbers. The coefficient of its one basic variable is positive.
Equation = Mapping[int, int]

OBJECTIVE = -1  # the objective is one more basic variable, which never leaves
STALL = 50  # after this many pivots in one solve, Bland's rule, which cannot cycle


class Dictionary(NamedTuple):
    """The equation of each basic variable, and the value of every variable."""

    equations: Mapping[int, Equation]
    values: list[Rational]


class ExactRelaxation:
    def __init__(self, model: Model, limits: Limits, iterations: int) -> None:
        self.model, self.limits, self.iterations = model, limits, iterations
        self.n = len(model.variables)
        self.integers = [j for j, x in enumerate(model.variables) if x.integer]
        limited: list[Variable | Row] = [*model.variables, *model.rows]
        self.lower = [-math.inf if x.lower is None else _plain(x.lower) for x in limited]
        self.upper = [math.inf if x.upper is None else _plain(x.upper) for x in limited]
        self.work = 0  # about one for each multiplication of small numbers
        self.basis_bytes = 50 * (len(model.rows) + 1) * (self.n + 5)

    def start(self, model: Model, root: Answer) -> Dictionary | None:
        """The dictionary at an optimum of `model`, which has looser limits. None at a limit."""
        if root.basis is None:  # primal-dual may end between vertices
            root = solve_within(model, self.limits, self.iterations, "exact")
            self.iterations = root.iterations
        basis, point = root.basis, root.point
        if basis is None or point is None:
            return None
        n, rows = self.n, self.model.rows
        equations = {n + i: _defining(n + i, row.terms) for i, row in enumerate(rows)}
        equations[OBJECTIVE] = _defining(OBJECTIVE, self.model.objective)
        tight = [n + i for i in range(len(rows)) if i not in basis.rows]
        for entering in sorted(basis.variables):
            if out_of_time(self.limits):
                return None
            leaving = next(j for j in tight if entering in equations[j])
            tight.remove(leaving)
            equations = self._pivot(equations, entering, leaving)
        activities = [sum(a * point[j] for j, a in row.terms.items()) for row in rows]
        return Dictionary(equations, [_plain(value) for value in (*point, *activities)])

    def solve(self, bounds: Bounds, basis: Dictionary | None, cutoff: Number) -> Relaxed:
        """It ignores `cutoff`, so that the tree shows the true value of each relaxation."""
        if basis is None:
            return Relaxed("limit")
        lower, upper = self.lower.copy(), self.upper.copy()
        for j, is_upper, value in bounds:
            if is_upper:
                upper[j] = min(upper[j], value)
            else:
                lower[j] = max(lower[j], value)
        if any(lower[j] > upper[j] for j, _, _ in bounds):
            return Relaxed("infeasible")

        def within_bounds(j: int, value: Rational) -> Rational:
            nearest = min(max(value, lower[j]), upper[j])
            assert not isinstance(nearest, float)
            return nearest

        # A non-basic variable follows its bound, so the basis stays dual feasible.
        equations = basis.equations
        x = [v if j in equations else within_bounds(j, v) for j, v in enumerate(basis.values)]
        bland_from = self.iterations + STALL
        self.work += 4 * len(x)
        while True:
            basic = [j for j in equations if j != OBJECTIVE]
            for j in basic:
                x[j] = self._value(j, equations[j], x)
            wrong = {
                j: abs(Fraction(x[j] - within_bounds(j, x[j])))
                for j in basic
                if not lower[j] <= x[j] <= upper[j]
            }
            if not wrong:
                _check_costs(equations[OBJECTIVE], x, lower, upper)
                return self._optimum(Dictionary(equations, x))
            if self.limits.reached(self.iterations):
                return Relaxed("limit")
            bland = self.iterations >= bland_from
            leaving = min(wrong) if bland else max(wrong, key=wrong.__getitem__)
            costs, too_high = equations[OBJECTIVE], x[leaving] > upper[leaving]
            ratios = [
                (Fraction(abs(costs.get(j, 0)), abs(a)), j)
                for j, a in equations[leaving].items()
                if j != leaving and (x[j] < upper[j] if (a > 0) == too_high else x[j] > lower[j])
            ]
            if not ratios:
                return Relaxed("infeasible")
            x[leaving] = within_bounds(leaving, x[leaving])
            equations = self._pivot(equations, min(ratios)[1], leaving)
            self.work += 10 * len(ratios)
            self.iterations += 1

    def probe(self, bounds: Bounds, basis: Dictionary, cutoff: Number) -> Number:
        lp = self.solve(bounds, basis, cutoff)
        return math.inf if lp.status == "infeasible" else lp.objective

    def fixings(self, room: Number) -> Bounds:
        """None: whoever follows the tree by hand could not account for them."""
        return ()

    def plain_basis(self, dictionary: Dictionary | None) -> Basis | None:
        if dictionary is None:
            return None
        basic, n = dictionary.equations, self.n
        return Basis(
            frozenset(j for j in basic if 0 <= j < n), frozenset(j - n for j in basic if j >= n)
        )

    def _optimum(self, dictionary: Dictionary) -> Relaxed:
        x = dictionary.values
        objective = Fraction(self._value(OBJECTIVE, dictionary.equations[OBJECTIVE], x))
        if fractional := fractional_among(self.integers, x):
            return Relaxed("optimal", objective, fractional, basis=dictionary)
        return Relaxed("optimal", objective, point=[Fraction(value) for value in x[: self.n]])

    def _value(self, basic: int, equation: Equation, x: list[Rational]) -> Rational:
        self.work += 20 + len(equation)
        total = -sum([a * x[j] for j, a in equation.items() if j != basic and x[j]])
        quotient, remainder = divmod(total, equation[basic])
        return Fraction(total, equation[basic]) if remainder else quotient

    def _pivot(
        self, equations: Mapping[int, Equation], entering: int, leaving: int
    ) -> dict[int, Equation]:
        """The new equations. Those that do not change are shared with the old ones."""
        changed = dict(equations)
        source = changed.pop(leaving)
        if source[entering] < 0:
            source = {j: -a for j, a in source.items()}
        pivot = source[entering]
        for basic, equation in changed.items():
            if factor := equation.get(entering):
                total = {j: pivot * a for j, a in equation.items()}
                for j, a in source.items():
                    total[j] = total.get(j, 0) - factor * a
                common = math.gcd(*total.values())
                changed[basic] = {j: a // common for j, a in total.items() if a}
                self.work += len(total) * (2 + pivot.bit_length() // 30)
        changed[entering] = source
        return changed


def _check_costs(
    costs: Equation, x: Sequence[Rational], lower: Sequence[Limit], upper: Sequence[Limit]
) -> None:
    """Each node rests on the root's basis being dual feasible, which another solver vouches for."""
    if any(x[j] != (lower[j] if a < 0 else upper[j]) for j, a in costs.items() if j != OBJECTIVE):
        raise ProofError("the basis of a node is not optimal")


def _defining(variable: int, terms: Terms) -> Equation:
    """`variable = terms`, with the denominators cleared."""
    scale = math.lcm(*(a.denominator for a in terms.values()))
    return {variable: scale} | {j: -a.numerator * scale // a.denominator for j, a in terms.items()}


def _plain(value: Rational) -> Rational:
    return value.numerator if value.denominator == 1 else value
