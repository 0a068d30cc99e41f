"""The questions that come after a solve: is the optimum unique, how stable is it, what clashes?

Every solve passes through here, so each search is imported only when it is needed.
"""

import time
from collections.abc import Sequence
from dataclasses import replace

from lpcli.core.answer import Limits
from lpcli.core.findings import Explanation, Uniqueness
from lpcli.core.steps import Observer
from lpcli.errors import LpError
from lpcli.model import Row, Variable
from lpcli.result import Named, Result

OUT_OF_TIME = "the time limit was reached first"
_OUTCOMES = {
    "infeasible": "the model is infeasible",
    "unbounded": "the model is unbounded",
    "limit": "the solve stopped at a limit",
}


class NotFound(LpError):
    """A finding cannot be had, for this reason. The answer itself stands."""


def explain(
    result: Result,
    deadline: float | None = None,
    *,
    sensitivity: bool = False,
    conflict: bool = False,
    prefer_exact: bool = False,
    observe: Observer | None = None,
) -> Result:
    """The result of an LP with its explanation. For ranges, it may move to an optimal basis."""
    started, limits, notes = time.perf_counter(), Limits(deadline=deadline), []
    ranges = members = uniqueness = None
    if sensitivity and result.status != "optimal":
        notes.append(
            f"There are no ranges, which belong to an optimum: {_OUTCOMES[result.status]}."
        )
    elif sensitivity:
        from lpcli.analysis.sensitivity import MOVED, ranges_of

        try:
            ranges, at_basis = ranges_of(result, limits, prefer_exact)
        except NotFound as reason:
            notes.append(f"No ranges were found: {reason}.")
        else:
            notes += [] if at_basis is result else [MOVED]
            result = at_basis
    if conflict and result.status == "limit":
        notes.append(f"No conflict was looked for: {_OUTCOMES['limit']}.")
    elif conflict and result.status != "infeasible":
        notes.append("There is no conflict: the model has feasible points.")
    elif conflict:
        from lpcli.analysis.conflict import conflict_of

        try:
            members = conflict_of(result, limits, observe)
        except NotFound as reason:
            notes.append(f"No irreducible conflict was found: {reason}.")
    if result.status == "optimal" and result.arithmetic == "exact":
        uniqueness = _uniqueness(result, limits)
    return replace(
        result,
        explanation=Explanation(uniqueness, ranges, members, sensitivity, conflict, notes),
        seconds={**result.seconds, "explain": time.perf_counter() - started},
    )


def _uniqueness(result: Result, limits: Limits) -> Uniqueness:
    if _prices_settle_it(result):
        return Uniqueness("prices")
    from lpcli.analysis.uniqueness import search

    return search(result, limits)


def _prices_settle_it(result: Result) -> bool:
    """Whether each non-basic variable and row has a price, or cannot move at all."""
    if not (basis := result.answer and result.answer.basis):
        return False
    variables = _priced(result.model.variables, result.reduced_costs, basis.variables)
    return variables and _priced(result.model.rows, result.duals, basis.rows)


def _priced(items: Sequence[Row | Variable], prices: Named, basic: frozenset[int]) -> bool:
    return all(
        k in basic or price or (item.lower is not None and item.lower == item.upper)
        for k, (item, price) in enumerate(zip(items, prices.values(), strict=True))
    )
