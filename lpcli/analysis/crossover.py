"""From any optimal pair of solutions to an optimal basis, in exact arithmetic.

The primal-dual method can end at a point that is no vertex, or at duals that belong to no basis.
"""

from fractions import Fraction

from lpcli.analysis.dictionary import Allowance, Walk, add_multiple, is_fixed
from lpcli.model import ONE
from lpcli.result import Result


def at_optimal_basis(result: Result, allowance: Allowance) -> Walk:
    """The result's own basis if it has one. Otherwise its values and prices stay if they can."""
    assert result.answer and result.answer.point is not None
    model, basis = result.model, result.answer.basis
    walk = Walk(model, result.answer.point, allowance)
    if basis:
        tight = (walk.n + i for i in range(len(model.rows)) if i not in basis.rows)
        walk.exchange_all(basis.variables, tight)
    prices = enumerate([*result.reduced_costs.values(), *result.duals.values()])
    _clear_basic_prices(walk, {k: Fraction(price) for k, price in prices if price})
    # A free variable at zero is where a non-basic one belongs.
    walk.to_vertex(k for k in walk.loose() if walk.values[k] or not _is_free(walk, k))
    return walk


def _clear_basic_prices(walk: Walk, prices: dict[int, Fraction]) -> None:
    """Change the duals until no basic variable has a price, and keep them dual feasible."""
    for b in [b for b in walk.rates if b in prices]:
        rates = walk.rates[b]
        movable = [k for k in rates if not is_fixed(walk.items[k])]
        if unpriced := [k for k in rates if k not in prices]:
            walk.exchange(min(unpriced), b)
            continue
        # Handing a share of b's price on to the non-basic variables must change no sign.
        change = {k: prices[b] * rate for k, rate in rates.items()} | {b: -prices[b]}
        stops = [(-prices[k] / change[k], k) for k in movable if prices[k] * change[k] < 0]
        share, stop = min([(ONE, b), *stops], key=lambda found: found[0])
        add_multiple(prices, share, change)
        if stop != b:
            walk.exchange(stop, b)


def _is_free(walk: Walk, k: int) -> bool:
    return walk.items[k].lower is None and walk.items[k].upper is None
