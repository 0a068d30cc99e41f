"""Gomory's method: cut a fractional vertex off with a row of its own tableau, and solve again."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from lpcli.core.answer import Answer
from lpcli.core.bigm import constant_part
from lpcli.core.budget import OverBudget
from lpcli.core.numbers import plain
from lpcli.core.options import Options
from lpcli.core.sentence import sentence
from lpcli.core.steps import PHASE_TWO, Cut, SourceRow, Stage
from lpcli.core.tableau import System, Tableau
from lpcli.core.wording import counted
from lpcli.errors import OptionError
from lpcli.forms.columns import Columns
from lpcli.integer.taught.found import Found, own_objective, vertex
from lpcli.integer.taught.lexicographic import least_optimum, lexicographic_pick
from lpcli.methods.resuming import Work, with_row, without_slack_row
from lpcli.methods.rules import PivotRule
from lpcli.methods.simplex import dual_simplex
from lpcli.model import Model, Terms

PLAIN_CUTS = 10  # before the lexicographic rule takes over
MOST_CUTS = 2_000
LONGEST_CUT = 1_000  # bits in a denominator; mixed cuts may close in on a point for ever

_FALLING_BACK = (
    "After {cuts} the point is still fractional, and this choice of rows need not end. From now on "
    "the point is the optimum with the least first variable, then the least second, and so on "
    "({pivots} to get there); ties of the dual simplex keep it so. The source row is the first "
    "that is fractional, beginning with the objective's, and a cut whose slack is basic is dropped."
)


class CuttingPlanes:
    """`model` is in whole numbers. With any continuous variable, the cuts are mixed-integer."""

    def __init__(self, model: Model, options: Options, work: Work) -> None:
        self._model, self._work, self._columns = model, work, Columns(model)
        self._rule = options.rule or "dantzig"
        self._structural = len(self._columns.parts)
        self._is_mixed = len(model.integers) < len(model.variables)
        self._cuts = 0

    def run(self, root: Tableau) -> Found:
        """From the optimal tableau of the relaxation."""
        tableau, gave_up = root, ""
        try:
            while self._fractional_rows(tableau):
                if self._work.limits.out_of_time():
                    raise OverBudget
                if self._cuts == MOST_CUTS or _is_too_long(tableau):
                    gave_up = f"{counted(self._cuts, 'cut')} have not reached an integer point, "
                    gave_up += "and more need not. Try --integer branch"
                    raise OverBudget
                if self._cuts == PLAIN_CUTS:
                    tableau = self._fall_back(tableau)
                    if not self._fractional_rows(tableau):
                        break
                is_lexicographic = self._cuts >= PLAIN_CUTS
                if is_lexicographic:
                    tableau = _without_loose_cuts(tableau, len(root.costs))
                rule = PivotRule(self._rule, lexicographic_pick if is_lexicographic else None)
                cut = self._with_cut(tableau, root.system, is_lexicographic)
                end = self._work.follow(dual_simplex(cut, rule, PHASE_TWO), "dual")
                if end.move == "no-entering":
                    return Found(Answer("infeasible"), 1, self._cuts)
                tableau = end.tableau
        except OverBudget:
            bound = own_objective(self._model, tableau)
            return Found(Answer("limit"), 1, self._cuts, bound, gave_up)
        done = "Every integer variable is whole, so this point is optimal."
        self._work.record(Stage("No more cuts" if self._cuts else "No cut is needed", done))
        return Found(Answer("optimal", vertex(self._columns, tableau)), 1, self._cuts)

    def _fall_back(self, tableau: Tableau) -> Tableau:
        before = self._work.pivots
        least = least_optimum(tableau, self._structural, self._work)
        pivots = self._work.pivots - before
        text = sentence(
            _FALLING_BACK, cuts=counted(self._cuts, "cut"), pivots=counted(pivots, "pivot")
        )
        self._work.record(Stage("The lexicographic rule", text, least, is_drawn=pivots > 0))
        return least

    def _with_cut(self, tableau: Tableau, first: System, is_lexicographic: bool) -> Tableau:
        integer = self._integer_columns(tableau.system, len(first.columns))
        sources = self._in_order(tableau) if is_lexicographic else self._by_fraction(tableau)
        for source in sources:
            weights = self._weights(source, integer)
            terms, rhs = self._without_slacks(tableau.system, weights, source.value % 1)
            if own := self._columns.to_model(terms, rhs):
                break
        else:
            raise OptionError(
                "no cut can be written in the model's variables, since a free one is not basic. "
                "Give the free variables a bound, or use --integer branch"
            )
        slack = first.added.slack(
            len(first.equations) + self._cuts, len(first.columns) + self._cuts
        )
        self._cuts += 1
        after = with_row(tableau, terms, rhs, f"cut{self._cuts}", slack)
        names = [x.name for x in self._model.variables]
        *coefficients, limit = plain([*own[0].values(), own[1]])
        self._work.record(
            Cut(
                self._cuts,
                source,
                integer if self._is_mixed else None,
                weights,
                {names[j]: a for j, a in zip(own[0], coefficients, strict=True)},
                limit,
                dict(zip(names, vertex(self._columns, tableau), strict=True)),
                own_objective(self._model, tableau),
                after,
            )
        )
        return after

    def _is_integer(self, column: int) -> bool:
        return self._model.variables[self._columns.parts[column].variable].integer

    def _integer_columns(self, system: System, first_cut: int) -> frozenset[int]:
        """A slack is integer if its row's other columns are. That of a mixed cut never is."""
        if not self._is_mixed:
            return frozenset(range(len(system.columns)))
        own = {j for j in range(self._structural) if self._is_integer(j)}
        slacks = set()
        for slack in range(self._structural, first_cut):
            row = system.matrix[_equation_of(system, slack)]
            if all(j in own for j in range(self._structural) if row[j]):
                slacks.add(slack)
        return frozenset(own | slacks)

    def _fractional_rows(self, tableau: Tableau) -> list[SourceRow]:
        """Those of the model's integer variables, from the top down."""
        rows = zip(tableau.basis, tableau.rows, tableau.rhs, strict=True)
        return [
            SourceRow(j, row, constant_part(value))
            for j, row, value in rows
            if j < self._structural and self._is_integer(j) and constant_part(value) % 1
        ]

    def _by_fraction(self, tableau: Tableau) -> list[SourceRow]:
        return sorted(self._fractional_rows(tableau), key=lambda row: -(row.value % 1))

    def _in_order(self, tableau: Tableau) -> Iterator[SourceRow]:
        """Each row is turned so that its cut pushes its variable up to the next whole number."""
        costs = {j: constant_part(c) for j, c in enumerate(tableau.system.costs) if c}
        if all(map(self._is_integer, costs)):
            scale = Fraction(math.lcm(*(c.denominator for c in costs.values())))
            value = scale * constant_part(tableau.system.constant - tableau.objective)
            if value % 1:
                entries = [scale * constant_part(cost) for cost in tableau.costs]
                yield SourceRow(None, entries, value, scale)
        for row in sorted(self._fractional_rows(tableau)):
            yield SourceRow(row.basic, [-a for a in row.entries], -row.value, -row.factor)

    def _weights(self, source: SourceRow, integer: frozenset[int]) -> list[Fraction]:
        """The cut is `weights·x ≥ f`, where f is the fractional part of the source row's value."""
        if not self._is_mixed:
            return [a % 1 for a in source.entries]
        f = source.value % 1

        def weight(j: int, a: Fraction) -> Fraction:
            if j in integer:
                return a % 1 if a % 1 <= f else f * (1 - a % 1) / (1 - f)
            return a if a >= 0 else f * -a / (1 - f)

        return [weight(j, a) for j, a in enumerate(source.entries)]

    def _without_slacks(
        self, system: System, weights: Sequence[Fraction], f: Fraction
    ) -> tuple[Terms, Fraction]:
        """`−weights·x ≤ −f`, with each slack replaced by what its own equation makes it."""
        left, rhs = [-w for w in weights[: self._structural]], -f
        for slack in range(self._structural, len(weights)):
            if weights[slack]:
                i = _equation_of(system, slack)
                factor = weights[slack] / system.matrix[i][slack]
                left = [a + factor * b for a, b in zip(left, system.matrix[i], strict=False)]
                rhs += factor * constant_part(system.rhs[i])
        return {j: a for j, a in enumerate(left) if a}, rhs


def _equation_of(system: System, slack: int) -> int:
    return next(i for i, row in enumerate(system.matrix) if row[slack])


def _without_loose_cuts(tableau: Tableau, first_cut: int) -> Tableau:
    for slack in sorted((j for j in tableau.basis if j >= first_cut), reverse=True):
        tableau = without_slack_row(tableau, slack)
    return tableau


def _is_too_long(tableau: Tableau) -> bool:
    return any(constant_part(b).denominator.bit_length() > LONGEST_CUT for b in tableau.rhs)
