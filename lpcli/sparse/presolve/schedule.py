"""The order in which the rules are tried, and when to stop."""

from collections.abc import Callable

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
    from lpcli.sparse.presolve.matrix import END
    from lpcli.sparse.presolve.redundant_row import refute_row, remove_redundant_row
    from lpcli.sparse.presolve.singleton_row import remove_singleton_row
    from lpcli.sparse.presolve.unblocked_column import remove_unblocked_column
    from lpcli.sparse.presolve.workspace import Workspace

Rule = Callable[["Workspace"], None]

MOST_ROUNDS = 12
LEAST_PROGRESS = 0.05  # the share of the rows and columns that a round must remove to earn another


def _substitute_without_fill(work: Workspace) -> None:
    remove_free_columns(work, 0)


def _substitute_with_fill(work: Workspace) -> None:
    remove_free_columns(work, 50)


ROUND: list[Rule] = [
    _substitute_without_fill,
    remove_dominated_columns,
    remove_covered_rows,
    remove_parallel_rows,
    remove_parallel_columns,
    _substitute_with_fill,
]
# A slack is taken out last, because its equation is then no longer there to substitute with.
FINALE: list[Rule] = [remove_singleton_columns, remove_dependent_equations]


def reduce(work: Workspace) -> None:
    apply_local_rules(work)
    for _ in range(MOST_ROUNDS):
        before = _size(work)
        _sweep(work, ROUND)
        if _size(work) >= (1.0 - LEAST_PROGRESS) * before:
            break
    _sweep(work, FINALE)


def _sweep(work: Workspace, rules: list[Rule]) -> None:
    for rule in rules:
        if not work.is_finished():
            rule(work)
            apply_local_rules(work)


def _size(work: Workspace) -> int:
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
    work.measure_activity(i)
    return (
        refute_row(work, i)
        or remove_redundant_row(work, i)
        or remove_singleton_row(work, i)
        or remove_forcing_row(work, i)
        or remove_doubleton_equation(work, i)
    )


def reduced_problem(work: Workspace, original: Problem) -> Problem:
    """What is left to solve: nothing if a row is impossible, the original if no rule applied."""
    if work.nears_overflow():
        return original
    if work.impossible_row != END:
        start, row, none = np.zeros(1, np.int32), np.empty(0, np.int32), np.empty(0)
        return Problem(start, row, none, none, none, none, none, none)
    if not work.history and work.rows.remaining == work.rows.count:
        return original
    return work.remainder()
