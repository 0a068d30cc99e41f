"""The ranges of costs and right-hand sides over which an optimal basis stays optimal.

Two ratio tests on the final tableau give them. A cost may move until the price of a non-basic
variable changes its sign, and a binding limit until a basic variable reaches a limit of its own.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from math import inf

from lpcli.analysis import OUT_OF_TIME, NotFound
from lpcli.analysis.crossover import at_optimal_basis
from lpcli.analysis.dictionary import Allowance, OutOfWork, Walk, is_fixed
from lpcli.analysis.ranges import Leeway, Leeways, ranges_from
from lpcli.core.answer import Basis, Limits
from lpcli.core.findings import Sensitivity
from lpcli.model import ONE, ZERO, Terms
from lpcli.proof import verify
from lpcli.result import Result
from lpcli.solver.engines import SMALL, tableau_size
from lpcli.solver.pipeline import with_evidence

# Operations on fractions, after which the ranges of a large model are left to floating point.
OPERATIONS = 150_000
OPERATIONS_IF_PREFERRED = 1_500_000

MOVED = (
    "The method ended at an optimum that belongs to no basis, and ranges need one. So the values "
    "and duals shown are those of an optimal basis reached from there."
)


def ranges_of(result: Result, limits: Limits, prefer_exact: bool) -> tuple[Sensitivity, Result]:
    """The ranges, and the result at their basis: the same object, unless it had to move."""
    assert result.answer
    if result.arithmetic == "exact":
        operations: float = OPERATIONS_IF_PREFERRED if prefer_exact else OPERATIONS
        if result.answer.basis is None or tableau_size(result.model, result.form) <= SMALL:
            operations = inf
        try:
            walk = at_optimal_basis(result, Allowance(operations, limits))
            leeways = _leeways(walk, result.model.sense == "max")
        except OutOfWork:
            if limits.reached(0):
                raise NotFound(OUT_OF_TIME) from None
        else:
            return ranges_from(result.model, leeways), _moved_to(walk, result)
    from lpcli.analysis.float_leeways import float_leeways

    return ranges_from(result.model, float_leeways(result, limits)), result


def _leeways(walk: Walk, maximum: bool) -> Leeways:
    def price_room(k: int, rate: Fraction) -> Fraction | None:
        """A price may not turn in favour of a move that k is free to make."""
        if walk.room(k, rate if maximum else -rate) == 0:
            return None
        return -walk.prices.get(k, ZERO) / rate

    n, size = walk.n, len(walk.items)
    costs = [_leeway(walk, walk.rates.get(j, {j: ONE}), price_room) for j in range(n)]
    binding = (k for k in range(n, size) if k not in walk.rates)
    limits = {k - n: _leeway(walk, walk.column(k), walk.room) for k in binding}
    movable = {k for k in range(size) if not is_fixed(walk.items[k])}
    return Leeways(
        walk.values[n:],
        costs,
        limits,
        exact=True,
        # An equation that follows from the others is basic in every basis.
        degenerate=any(
            walk.at_limit(b) and (b in movable or not movable.isdisjoint(rates))
            for b, rates in walk.rates.items()
        ),
        tied=any(k in movable and k not in walk.prices for k in walk.non_basic()),
    )


def _leeway(walk: Walk, rates: Terms, room: Callable[[int, Fraction], Fraction | None]) -> Leeway:
    walk.allowance.spend(4 * len(rates), next(iter(rates.values()), ONE))
    return Leeway(
        _least(room(k, -rate) for k, rate in rates.items()),
        _least(room(k, rate) for k, rate in rates.items()),
    )


def _least(rooms: Iterable[Fraction | None]) -> Fraction | None:
    return min((room for room in rooms if room is not None), default=None)


def _moved_to(walk: Walk, result: Result) -> Result:
    assert result.answer
    n, size = walk.n, len(walk.items)
    point, duals = walk.values[:n], [walk.prices.get(k, ZERO) for k in range(n, size)]
    if point == list(result.variables.values()) and duals == list(result.duals.values()):
        return result
    basis = Basis(
        frozenset(k for k in walk.rates if k < n), frozenset(k - n for k in walk.rates if k >= n)
    )
    answer = result.answer._replace(point=point, multipliers=duals, basis=basis)
    return with_evidence(replace(result, answer=answer), answer, verify(result.model, answer))
