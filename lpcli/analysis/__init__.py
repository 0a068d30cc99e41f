"""The questions that come after a solve: is the optimum unique, how stable is it, what clashes?

Every solve passes through here, so each search is imported only when it is needed.
"""

import time
from typing import NamedTuple

from lpcli.core.answer import Limits
from lpcli.core.findings import Explanation, Uniqueness
from lpcli.core.steps import Observer
from lpcli.errors import LpError
from lpcli.model import is_fixed
from lpcli.solver.solved import Solved

OUT_OF_TIME = "the time limit was reached first"
_OUTCOMES = {
    "infeasible": "the model is infeasible",
    "unbounded": "the model is unbounded",
    "limit": "the solve stopped at a limit",
}


class NotFound(LpError):
    """A finding cannot be had, for this reason. The answer itself stands."""


class Questions(NamedTuple):
    """What is asked for, besides whether the optimum is unique."""

    sensitivity: bool = False
    conflict: bool = False


def explain(
    solved: Solved,
    questions: Questions,
    limits: Limits,
    prefer_exact: bool = False,
    observe: Observer | None = None,
) -> Solved:
    """The answer of an LP with its explanation. For ranges, it may move to an optimal basis."""
    started, status, notes = time.perf_counter(), solved.answer.status, []
    ranges = members = uniqueness = None
    if questions.sensitivity and status != "optimal":
        notes.append(f"There are no ranges, which belong to an optimum: {_OUTCOMES[status]}.")
    elif questions.sensitivity:
        from lpcli.analysis.sensitivity import MOVED, ranges_of

        try:
            ranges, at_basis = ranges_of(solved, limits, prefer_exact)
        except NotFound as reason:
            notes.append(f"No ranges were found: {reason}.")
        else:
            notes += [] if at_basis is solved else [MOVED]
            solved = at_basis
    if questions.conflict and status == "limit":
        notes.append(f"No conflict was looked for: {_OUTCOMES['limit']}.")
    elif questions.conflict and status != "infeasible":
        notes.append("There is no conflict: the model has feasible points.")
    elif questions.conflict:
        from lpcli.analysis.conflict import conflict_of

        try:
            members = conflict_of(solved.model, solved.answer, limits, observe)
        except NotFound as reason:
            notes.append(f"No irreducible conflict was found: {reason}.")
    if status == "optimal" and solved.answer.exact:
        uniqueness = _uniqueness(solved, limits)
    return solved._replace(
        explanation=Explanation(uniqueness, ranges, members, *questions, notes),
        seconds={**solved.seconds, "explain": time.perf_counter() - started},
    )


def _uniqueness(solved: Solved, limits: Limits) -> Uniqueness:
    if _is_dual_nondegenerate(solved):
        return Uniqueness("prices")
    from lpcli.analysis.uniqueness import other_optimum

    return other_optimum(solved, limits)


def _is_dual_nondegenerate(solved: Solved) -> bool:
    """Whether each non-basic variable and row that can move has a reduced cost."""
    model, basis, optimum = solved.model, solved.answer.basis, solved.optimum()
    if basis is None:
        return False
    variables, rows = enumerate(model.variables), enumerate(model.rows)
    return all(
        j in basis.variables or optimum.reduced_costs[j] or is_fixed(x) for j, x in variables
    ) and all(i in basis.rows or optimum.duals[i] or is_fixed(row) for i, row in rows)
