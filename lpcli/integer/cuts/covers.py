"""Lifted cover cuts, in whole numbers: of some items that do not fit together, one stays out."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.integer.cuts.pool import CutRow
from lpcli.model import Model, Terms


class Knapsack(NamedTuple):
    """`Σ weight · item ≤ capacity`. An item is a binary variable or, if `negated`, 1 less it."""

    columns: NDArray[np.int32]
    negated: NDArray[np.bool_]
    weights: list[int]
    capacity: int


def knapsacks_of(model: Model) -> list[Knapsack]:
    """From each limit of a row, with its other variables where they take the least room."""
    found = []
    for row in model.rows:
        if len(row.terms) > 2 and len({abs(a.numerator) for a in row.terms.values()}) > 1:
            for sign, limit in ((1, row.upper), (-1, row.lower)):
                if limit is not None:
                    found.append(
                        _knapsack(model, {j: sign * a for j, a in row.terms.items()}, sign * limit)
                    )
    return [knapsack for knapsack in found if knapsack]


def cover_cuts(knapsacks: Sequence[Knapsack], x: NDArray[np.float64]) -> Iterator[CutRow]:
    for columns, negated, weights, capacity in knapsacks:
        items = np.where(negated, 1.0 - x[columns], x[columns])
        if not ((items > 1e-6) & (items < 1 - 1e-6)).any():
            continue
        if not (cover := _cover(items.tolist(), weights, capacity)):
            continue
        # An item that weighs as much as the h heaviest of the cover counts for h (Balas).
        heaviest = list(accumulate(sorted((weights[k] for k in cover), reverse=True)))
        counts = np.array([bisect_right(heaviest, weight) for weight in weights], np.float64)
        counts[cover] = 1.0
        used = counts > 0
        limit = len(cover) - 1 - counts[negated].sum()
        yield CutRow(columns[used], np.where(negated, -counts, counts)[used], float(limit))


def _knapsack(model: Model, terms: Terms, limit: Fraction) -> Knapsack | None:
    binary = {}
    for j, a in terms.items():
        x = model.variables[j]
        if (bound := x.lower if a > 0 else x.upper) is None:
            return None
        if bound:
            limit -= a * bound
        if x.is_binary:
            binary[j] = a
    if len(binary) < 2:
        return None
    scale = math.lcm(*(a.denominator for a in binary.values()))
    weights = [abs(a.numerator) * scale // a.denominator for a in binary.values()]
    negated = np.array([a < 0 for a in binary.values()])
    return Knapsack(np.array(list(binary), np.int32), negated, weights, math.floor(limit * scale))


def _cover(items: Sequence[float], weights: Sequence[int], capacity: int) -> list[int]:
    """A minimal set of items that does not fit, and is as nearly packed as can be found."""
    cover, total = [], 0
    present = (k for k, item in enumerate(items) if item > 1e-6)
    for k in sorted(present, key=lambda k: (-items[k], -weights[k])):
        cover.append(k)
        if (total := total + weights[k]) > capacity:
            break
    else:
        return []
    for k in sorted(cover, key=lambda k: (items[k], weights[k])):
        if total - weights[k] > capacity:
            cover.remove(k)
            total -= weights[k]
    return cover
