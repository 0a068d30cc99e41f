"""Which of a round's cuts are worth a row, and adding and dropping such rows."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.sparse.problem import Problem

MOST_CUTS = 300  # in one round
MOST_ENTRIES = 3_000_000  # of the dense table in which their directions are compared
LEAST_DEPTH = 1e-4
MOST_PARALLEL = 0.9  # the cosine between two cuts


class CutRow(NamedTuple):
    """`values · x[columns] ≤ limit`, which holds exactly at every integer point."""

    columns: NDArray[np.int32]
    values: NDArray[np.float64]
    limit: float


def best_cuts(
    cuts: Sequence[CutRow], x: NDArray[np.float64], cost: NDArray[np.float64], nonzeros: int
) -> list[CutRow]:
    """The deepest and sparsest cuts that point different ways, with `nonzeros` in all.

    One that is nearly parallel to the costs counts for more.
    """
    scored, cost = [], cost / (np.linalg.norm(cost) or 1.0)
    for k, cut in enumerate(cuts):
        length = float(np.sqrt(cut.values @ cut.values))
        depth = (float(cut.values @ x[cut.columns]) - cut.limit) / length
        if depth > LEAST_DEPTH:
            along = abs(float(cut.values @ cost[cut.columns])) / length
            scored.append((-(depth + 0.1 * along) / (10 + len(cut.columns)) ** 0.25, k, length))
    most = min(MOST_CUTS, len(scored), 1 + MOST_ENTRIES // len(x))
    normals, found = np.zeros((len(x), most)), list[CutRow]()
    for _, k, length in sorted(scored):
        columns, values, _ = cut = cuts[k]
        if len(found) == most:
            break
        cosines = (values / length) @ normals[columns, : len(found)]
        if len(columns) <= nonzeros and cosines.max(initial=0.0) < MOST_PARALLEL:
            normals[columns, len(found)] = values / length
            nonzeros -= len(columns)
            found.append(cut)
    return found


def with_rows(lp: Problem, cuts: Sequence[CutRow]) -> Problem:
    m, n = len(lp.row_lower), len(lp.cost)
    new_rows = np.repeat(np.arange(m, m + len(cuts)), [len(cut.columns) for cut in cuts])
    column = np.concatenate([column_numbers(lp), *(cut.columns for cut in cuts)])
    order = np.argsort(column, kind="stable")
    return lp._replace(
        start=np.searchsorted(column[order], np.arange(n + 1)).astype(np.int32),
        row=np.append(lp.row, new_rows)[order].astype(np.int32),
        value=np.concatenate([lp.value, *(cut.values for cut in cuts)])[order],
        row_lower=np.append(lp.row_lower, np.full(len(cuts), -np.inf)),
        row_upper=np.append(lp.row_upper, [cut.limit for cut in cuts]),
    )


def without_rows(lp: Problem, dropped: NDArray[np.bool_]) -> Problem:
    stays = ~dropped[lp.row]
    return lp._replace(
        start=np.searchsorted(column_numbers(lp)[stays], np.arange(len(lp.start))).astype(np.int32),
        row=(np.cumsum(~dropped) - 1)[lp.row[stays]].astype(np.int32),
        value=lp.value[stays],
        row_lower=lp.row_lower[~dropped],
        row_upper=lp.row_upper[~dropped],
    )


def by_rows(lp: Problem) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    """Where each row starts, and the column and the value of each non-zero."""
    order = np.argsort(lp.row, kind="stable")
    starts = np.searchsorted(lp.row[order], np.arange(len(lp.row_lower) + 1))
    return starts.astype(np.int32), column_numbers(lp)[order], lp.value[order]


def column_numbers(lp: Problem) -> NDArray[np.int32]:
    """The column of each non-zero."""
    return np.repeat(np.arange(len(lp.cost), dtype=np.int32), np.diff(lp.start))
