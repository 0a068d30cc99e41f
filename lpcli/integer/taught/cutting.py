"""Gomory's method: cut a fractional vertex off with a row of its own tableau, and solve again."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal

from lpcli.core.answer import Answer
from lpcli.core.bigm import constant_part
from lpcli.core.budget import OverBudget
from lpcli.core.numbers import whole_multiple
from lpcli.core.options import Options
from lpcli.core.sentence import sentence
from lpcli.core.steps import PHASE_TWO, Cut, Stage
from lpcli.core.tableau import System, Tableau
from lpcli.core.wording import counted
from lpcli.errors import OptionError
from lpcli.forms.columns import Columns
from lpcli.integer.taught import sources
from lpcli.integer.taught.found import Found, own_objective, vertex
from lpcli.integer.taught.lexicographic import least_optimum, lexicographic_pick
from lpcli.methods.resuming import Work, with_row, without_slack_row
from lpcli.methods.rules import PivotRule
from lpcli.methods.simplex import dual_simplex
from lpcli.model import Model, Terms

PLAIN_CUTS = 10  # before the lexicographic rule takes over
MOST_CUTS, MOST_CUTS_BY_GAIN = 2_000, 200
LONGEST_CUT = 1_000  # bits in a denominator; mixed cuts may close in on a point for ever

_FALLING_BACK = (
    "After {cuts} the point is still fractional, and this choice of rows need not end. From now on "
    "the point is the optimum with the least first variable, then the least second, and so on "
    "({pivots} to get there); ties of the dual simplex keep it so. The source is {source}, and a "
    "cut whose slack is basic is dropped."
)
_FIRST_ROW = "the first row that is fractional, beginning with the objective's"
_BEST_ROW = "the row, or the sum of two, whose cut moves the objective most"


class CuttingPlanes:
    """`model` is in whole numbers. With any continuous variable, the cuts are mixed-integer."""

    def __init__(self, model: Model, options: Options, work: Work) -> None:
        self._model, self._work, self._columns = model, work, Columns(model)
        self._rule = options.rule or "dantzig"
        self._structural = len(self._columns.parts)
        self._is_mixed = len(model.integers) < len(model.variables)
        parts = enumerate(self._columns.parts)
        self._integer = {k for k, part in parts if model.variables[part.variable].integer}
        # Only then is the lexicographic rule known to end.
        self._has_whole_objective = set(model.objective) <= set(model.integers)
        self._most_cuts = MOST_CUTS if self._has_whole_objective else MOST_CUTS_BY_GAIN
        self._cuts = 0

    def run(self, root: Tableau) -> Found:
        """From the optimal tableau of the relaxation."""
        tableau, gave_up = root, ""
        try:
            while sources.by_fraction(tableau, self._integer):
                if self._work.limits.out_of_time():
                    raise OverBudget
                if self._cuts == self._most_cuts or _is_too_long(tableau):
                    gave_up = f"{counted(self._cuts, 'cut')} have not reached an integer point, "
                    gave_up += "and more need not. Try --integer branch"
                    raise OverBudget
                if self._cuts == PLAIN_CUTS:
                    tableau = self._fall_back(tableau)
                    if not sources.by_fraction(tableau, self._integer):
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
            _FALLING_BACK,
            cuts=counted(self._cuts, "cut"),
            pivots=counted(pivots, "pivot"),
            source=_FIRST_ROW if self._has_whole_objective else _BEST_ROW,
        )
        self._work.record(Stage("The lexicographic rule", text, least, is_drawn=pivots > 0))
        return least

    def _with_cut(self, tableau: Tableau, first: System, is_lexicographic: bool) -> Tableau:
        whole = self._integer_columns(tableau.system, len(first.columns))
        chosen_by: Literal["fraction", "order", "gain"]
        if not is_lexicographic:
            chosen_by, rows = "fraction", sources.by_fraction(tableau, self._integer)
        elif self._has_whole_objective:
            chosen_by, rows = "order", list(sources.by_order(tableau, self._integer))
        else:
            chosen_by, rows = "gain", sources.by_gain(tableau, self._integer, whole)
        for source in rows:
            weights = (
                sources.mixed_weights(source, whole)
                if self._is_mixed
                else sources.pure_weights(source)
            )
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
        *coefficients, limit = whole_multiple([*own[0].values(), own[1]])
        self._work.record(
            Cut(
                self._cuts,
                source,
                chosen_by,
                whole if self._is_mixed else None,
                weights,
                {names[j]: a for j, a in zip(own[0], coefficients, strict=True)},
                limit,
                dict(zip(names, vertex(self._columns, tableau), strict=True)),
                own_objective(self._model, tableau),
                after,
            )
        )
        return after

    def _integer_columns(self, system: System, first_cut: int) -> frozenset[int]:
        """A slack is integer if its row's other columns are. That of a mixed cut never is."""
        if not self._is_mixed:
            return frozenset(range(len(system.columns)))
        slacks = set()
        for slack in range(self._structural, first_cut):
            row = system.matrix[_equation_of(system, slack)]
            if all(j in self._integer for j in range(self._structural) if row[j]):
                slacks.add(slack)
        return frozenset(self._integer | slacks)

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
