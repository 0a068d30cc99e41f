"""Gomory's mixed-integer cuts: the rounding of a row of the optimal tableau."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from lpcli.integer.cuts.pool import CutRow
from lpcli.integer.cuts.rounding import Rounding
from lpcli.sparse.simplex import Simplex

MOST_ROWS = 200
AWAY = 1e-3  # from a whole number
NOISE = 1e-11  # a weight that is this share of the largest counts as zero


def gomory_cuts(rounding: Rounding, simplex: Simplex, whole: NDArray[np.bool_]) -> Iterator[CutRow]:
    """Only the weights of the rows come from the factors, and any weights give a true equation."""
    n, basic = simplex.n, simplex.basic()
    values = simplex.values()[basic]
    is_whole = whole[np.minimum(basic, len(whole) - 1)] & (basic < len(whole))
    distance = np.where(is_whole, np.abs(values - np.rint(values)), 0.0)
    positions = np.argsort(-distance, kind="stable")[:MOST_ROWS]
    for p in positions[distance[positions] > AWAY].tolist():
        weights = simplex.tableau_row(p)[n:]
        rows = np.flatnonzero(np.abs(weights) > NOISE * np.abs(weights).max()).astype(np.int32)
        cuts = rounding.cuts_from(rows, weights[rows])
        yield from (cut for cut in cuts if len(cut.columns) <= 100 + n // 5)
