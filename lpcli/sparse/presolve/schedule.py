"""The order in which the rules are tried, and when to stop.

A rule changes the workspace, and appends to its history whatever needs an undo. A local rule takes
one row (with its activity measured) or one column, and returns whether it has dealt with it.
"""

from collections.abc import Callable
from functools import partial

import cython
import numpy as np

from lpcli.sparse.presolve.covered_row import remove_covered_rows
from lpcli.sparse.presolve.dependent_equations import remove_dependent_equations
from lpcli.sparse.presolve.dominated_column import remove_dominated_columns
from lpcli.sparse.presolve.free_column import remove_free_columns
from lpcli.sparse.presolve.parallel_columns import remove_parallel_columns
from lpcli.sparse.presolve.parallel_rows import remove_parallel_rows
from lpcli.sparse.presolve.singleton_column import remove_singleton_columns
from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.sparse.presolve.doubleton_equation import remove_doubleton_equation
    from lpcli.sparse.presolve.fixed_column import remove_fixed_column
    from lpcli.sparse.presolve.forcing_row import remove_forcing_row
    from lpcli.sparse.presolve.linked import END
    from lpcli.sparse.presolve.redundant_row import detect_infeasible_row, remove_redundant_row
    from lpcli.sparse.presolve.singleton_row import remove_singleton_row
    from lpcli.sparse.presolve.unblocked_column import remove_unblocked_column
    from lpcli.sparse.presolve.workspace import Workspace

PresolveRule = Callable[["Workspace"], None]

MAX_ROUNDS = 12
MIN_PROGRESS = 0.05  # the share of the rows and columns that a round must remove to earn another

ROUND_RULES: list[PresolveRule] = [
    partial(remove_free_columns, max_fill=0),
    remove_dominated_columns,
    remove_covered_rows,
    remove_parallel_rows,
    remove_parallel_columns,
    partial(remove_free_columns, max_fill=50),
]
# A slack is taken out last, because its equation is then no longer there to substitute with.
FINAL_RULES: list[PresolveRule] = [remove_singleton_columns, remove_dependent_equations]


def reduce(work: Workspace) -> None:
    """Apply all the rules, in rounds, until a round removes little or `work.is_finished()`."""
    apply_local_rules(work)
    for _ in range(MAX_ROUNDS):
        before = _size(work)
        _sweep(work, ROUND_RULES)
        if _size(work) >= (1.0 - MIN_PROGRESS) * before:
            break
    _sweep(work, FINAL_RULES)


def _sweep(work: Workspace, rules: list[PresolveRule]) -> None:
    """Applies each rule once, with the local rules after each."""
    for rule in rules:
        if not work.is_finished():
            rule(work)
            apply_local_rules(work)


def _size(work: Workspace) -> int:
    """How many rows and columns are left."""
    return work.rows.remaining + work.columns.remaining


def apply_local_rules(work: Workspace) -> None:
    """Try the rules that look at a single row or column, on each one that has changed."""
    while (work.rows.waiting or work.columns.waiting) and not work.is_finished():
        while not work.is_finished() and (j := work.columns.pop()) != END:
            if not remove_fixed_column(work, j):
                remove_unblocked_column(work, j)
        while not work.is_finished() and (i := work.rows.pop()) != END:
            if _reduce_row(work, i) and work.rows.size[i] == 1 and not work.rows.removed[i]:
                _reduce_row(work, i)  # what a doubleton equation leaves would lengthen a column


def _reduce_row(work: Workspace, i: int) -> bool:
    """Apply the first local rule that fits row i. Return whether one did."""
    work.measure_activity(i)
    return (
        detect_infeasible_row(work, i)
        or remove_redundant_row(work, i)
        or remove_singleton_row(work, i)
        or remove_forcing_row(work, i)
        or remove_doubleton_equation(work, i)
    )


def reduced_problem(work: Workspace, original: Problem) -> Problem:
    """What is left to solve: nothing if a row is impossible, the original if no rule applied."""
    if work.nears_overflow():
        return original
    if work.infeasible_row != END:
        start, row, none = np.zeros(1, np.int32), np.empty(0, np.int32), np.empty(0)
        return Problem(start, row, none, none, none, none, none, none)
    if not work.history and work.rows.remaining == work.rows.count:
        return original
    return work.remainder()
