"""The ranges of costs and right-hand sides over which an optimal basis stays optimal.

Two ratio tests on the final tableau give them. A cost may move until a reduced cost changes its
sign, and a binding limit until a basic variable reaches a bound.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import inf

from lpcli.analysis import OUT_OF_TIME, NotFound
from lpcli.analysis.crossover import at_optimal_basis
from lpcli.analysis.ranges import Allowable, Ranging, ranges_from
from lpcli.core.answer import Limits
from lpcli.core.budget import Budget, OverBudget
from lpcli.core.findings import Sensitivity
from lpcli.methods.dictionary import Dictionary
from lpcli.model import ONE, ZERO, Terms
from lpcli.proof import verify
from lpcli.solver.engines import SMALL, tableau_size
from lpcli.solver.solved import Solved

# Of a Dictionary's work, after which the ranges of a large model are left to floating point.
WORK = 4_000_000
WORK_IF_PREFERRED = 40_000_000

MOVED = (
    "The method ended at an optimum that belongs to no basis, and ranges need one. So the values "
    "and duals shown are those of an optimal basis reached from there."
)


def ranges_of(solved: Solved, limits: Limits, prefer_exact: bool) -> tuple[Sensitivity, Solved]:
    """The ranges, and the answer at their basis: the same object, unless it had to move."""
    model = solved.model
    if solved.answer.exact:
        work: float = WORK_IF_PREFERRED if prefer_exact else WORK
        if solved.answer.basis is None or tableau_size(model, solved.form) <= SMALL:
            work = inf
        try:
            dictionary = at_optimal_basis(solved, Budget(work, limits))
            ranging = _exact_ranging(dictionary, model.sense == "max")
        except OverBudget:
            if limits.out_of_time():
                raise NotFound(OUT_OF_TIME) from None
        else:
            return ranges_from(model, ranging), _moved_to(dictionary, solved)
    from lpcli.analysis.float_ranging import float_ranging

    return ranges_from(model, float_ranging(solved, limits)), solved


def _exact_ranging(dictionary: Dictionary, maximum: bool) -> Ranging:
    n, basic, reduced = dictionary.n, dictionary.equations, dictionary.reduced_costs()

    def longest_dual_step(k: int, rate: Fraction) -> Fraction | None:
        """A reduced cost may not turn in favour of a move that k is free to make."""
        if not dictionary.can_move(k, rate if maximum else -rate):
            return None
        return -reduced.get(k, ZERO) / rate

    def allowable(rates: Terms, step: Callable[[int, Fraction], Fraction | None]) -> Allowable:
        words = next(iter(rates.values()), ONE).denominator.bit_length() // 128
        dictionary.budget.spend(80 * len(rates) * (1 + words + words * words // 16))
        decrease = _least(step(k, -rate) for k, rate in rates.items())
        return Allowable(decrease, _least(step(k, rate) for k, rate in rates.items()))

    rows = (dictionary.row(j) if j in basic else {j: ONE} for j in range(n))
    columns = ((k - n, dictionary.column(k)) for k in dictionary.non_basic() if k >= n)
    movable = {k for k in range(len(dictionary.values)) if not dictionary.is_fixed(k)}
    return Ranging(
        activities=list(map(Fraction, dictionary.values[n:])),
        costs=[allowable(row, longest_dual_step) for row in rows],
        limits={i: allowable(column, dictionary.longest_step) for i, column in columns},
        exact=True,
        # An equation that follows from the others is basic in every basis, and does not count.
        degenerate=any(dictionary.at_bound(k) and not movable.isdisjoint(basic[k]) for k in basic),
        tied=any(k in movable and k not in reduced for k in dictionary.non_basic()),
    )


def _least(steps: Iterable[Fraction | None]) -> Fraction | None:
    return min((step for step in steps if step is not None), default=None)


def _moved_to(dictionary: Dictionary, solved: Solved) -> Solved:
    point, reduced, optimum = dictionary.point(), dictionary.reduced_costs(), solved.optimum()
    duals = [reduced.get(k, ZERO) for k in range(dictionary.n, len(dictionary.values))]
    if point == list(optimum.point) and duals == list(optimum.duals):
        return solved
    answer = solved.answer._replace(point=point, multipliers=duals, basis=dictionary.basis())
    return solved._replace(answer=answer, checked=verify(solved.model, answer))
