"""Identical blocks, such as bins, machines or colours, are put in an order.

Colour refinement proposes which variables to swap between two blocks. A swap counts only once it
is seen, in exact arithmetic, to leave the model as it is.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

import numpy as np
from numpy.typing import NDArray

from lpcli.core.names import Names
from lpcli.model import ONE, ZERO, Model, Row

Colours = NDArray[np.uint64]  # of the variables, and then of the rows
Swap = dict[int, int]  # from each variable that moves to its twin

WORK = 20_000_000  # non-zeros that all refinements together may go through
MOST_ORBITS = 4  # that are tried
MOST_ORDER_TERMS = 4  # of the rows that order the blocks, for each non-zero of the model


def without_symmetry(model: Model) -> Model:
    """Of the solutions that differ only by the order of identical blocks, at least one stays."""
    blocks = identical_blocks(model)
    if not blocks:
        return model
    twins = [list(same) for same in zip(*blocks, strict=True)]
    alone = list(_exclusive(model, twins))
    variables, order = list(model.variables), []
    if alone:
        # Sort the blocks by the first item that each holds, with the weightiest items first.
        weight = _weights(model)
        alone.sort(key=lambda same: -weight[same[0]])
        for t, same in enumerate(alone):
            for j in same[t + 1 :]:
                variables[j] = variables[j]._replace(upper=ZERO)
            for b in range(2, min(t + 1, len(same))):
                order.append({same[b]: -ONE} | {alone[s][b - 1]: ONE for s in range(b - 1, t)})
        if sum(map(len, order)) > MOST_ORDER_TERMS * model.nonzeros:
            order = []
    else:
        same = max(twins, key=lambda same: (variables[same[0]].integer, same[0] in model.objective))
        order = [{a: ONE, b: -ONE} for a, b in pairwise(same)]
    names = Names(row.name for row in model.rows)
    rows = (Row(names.fresh(f"order{k}"), terms, ZERO) for k, terms in enumerate(order, 1))
    return replace(model, variables=tuple(variables), rows=(*model.rows, *rows))


def identical_blocks(model: Model) -> list[list[int]]:
    """Disjoint lists of variables, any two of which can be swapped place by place. May be empty."""
    graph = _Graph(model)
    colours = graph.refined(graph.first_colours)
    orbits: dict[int, list[int]] = {}
    for j in model.integers:
        orbits.setdefault(int(colours[j]), []).append(j)
    best: list[list[int]] = []
    sizes = Counter(map(len, orbits.values()))
    # Where k blocks are identical, many orbits have k members.
    likely = {len(orbit): orbit for orbit in orbits.values() if len(orbit) > 1}
    for size in sorted(likely, key=lambda size: -sizes[size] * size)[:MOST_ORBITS]:
        first, *others = likely[size]
        swaps = (graph.swap_of(colours, first, other) for other in others)
        blocks = _blocks_of(list(takewhile(lambda swap: _is_symmetry(model, swap), swaps)))
        if len(blocks) > 1 and sum(map(len, blocks)) > sum(map(len, best)):
            best = blocks
    return best


def _blocks_of(swaps: Sequence[Swap]) -> list[list[int]]:
    """The first block is what the swaps have in common; of a single swap, either half."""
    if not swaps:
        return []
    first = sorted(j for j, k in swaps[0].items() if (j in swaps[1] if swaps[1:] else j < k))
    blocks, taken = [first], set(first)
    for swap in swaps:
        block = [swap[j] for j in first if j in swap]
        if len(swap) != 2 * len(first) or len(block) < len(first) or not taken.isdisjoint(block):
            break
        blocks.append(block)
        taken.update(block)
    return blocks


class _Graph:
    """Variables and rows are its vertices, and the non-zeros its edges."""

    def __init__(self, model: Model) -> None:
        self.n = n = len(model.variables)
        kinds: list[Hashable] = [
            (x[1:], model.objective.get(j)) for j, x in enumerate(model.variables)
        ]
        self.first_colours = _numbered([*kinds, *(row[2:] for row in model.rows)])
        rows = np.repeat(np.arange(len(model.rows)) + n, [len(row.terms) for row in model.rows])
        columns = np.array([j for row in model.rows for j in row.terms], np.intp)
        values = _numbered(a.as_integer_ratio() for row in model.rows for a in row.terms.values())
        self.tail, self.head = np.append(rows, columns), np.append(columns, rows)
        self.value, self.work = np.append(values, values), 0

    def refined(self, colours: Colours) -> Colours:
        """Until vertices of one colour have the same edges to each colour, or the work is done."""
        count = 0
        while count < (count := len(np.unique(colours))) and self.work < WORK:
            self.work += len(self.tail) + 10 * len(colours)
            total = colours.copy()
            np.add.at(total, self.tail, _mixed(colours[self.head] ^ self.value))
            colours = _mixed(total)
        return colours

    def swap_of(self, colours: Colours, first: int, other: int) -> Swap:
        """The swap of two variables and of what goes with them, or nothing if that is unclear."""
        one, two = colours.copy(), colours.copy()
        one[first] = two[other] = 1
        one[other] = two[first] = 2
        one, two = self.refined(one), self.refined(two)
        # What looks the same from both sides stays in place, and so tells the rest apart.
        stays = np.flatnonzero(one == two)
        one[stays] = two[stays] = _mixed(stays.astype(np.uint64) + np.uint64(3))
        one, two = self.refined(one)[: self.n], self.refined(two)[: self.n]
        twin = dict(zip(two.tolist(), range(self.n), strict=True))
        if len(twin) < self.n or twin.keys() != set(one.tolist()):
            return {}
        return {int(j): twin[int(one[j])] for j in np.flatnonzero(one != two)}


def _is_symmetry(model: Model, swap: Swap) -> bool:
    if not swap or any(swap.get(k) != j for j, k in swap.items()):
        return False
    variables, costs = model.variables, model.objective
    if any(
        variables[j][1:] != variables[k][1:] or costs.get(j) != costs.get(k)
        for j, k in swap.items()
    ):
        return False
    rows = [row for row in model.rows if not swap.keys().isdisjoint(row.terms)]
    before = Counter((frozenset(row.terms.items()), row[2:]) for row in rows)
    after = Counter(
        (frozenset((swap.get(j, j), a) for j, a in row.terms.items()), row[2:]) for row in rows
    )
    return before == after


def _exclusive(model: Model, twins: Sequence[list[int]]) -> Iterable[list[int]]:
    """The twins of which at most one can be non-zero: an item, which goes to one block."""
    packings = [
        row.terms.keys()
        for row in model.rows
        if row.upper == 1
        and all(a == 1 and model.variables[j].lower == 0 for j, a in row.terms.items())
    ]
    for same in twins:
        if model.variables[same[0]].integer and any(row >= set(same) for row in packings):
            yield same


def _weights(model: Model) -> list[float]:
    """For each variable, the sum of its shares in its rows."""
    weight = [0.0] * len(model.variables)
    for row in model.rows:
        total = sum(map(abs, row.terms.values()))
        for j, a in row.terms.items():
            weight[j] += float(abs(a) / total)
    return weight


def _numbered(kinds: Iterable[Hashable]) -> Colours:
    numbers: dict[Hashable, int] = {}
    return _mixed(
        np.array([numbers.setdefault(kind, len(numbers) + 1) for kind in kinds], np.uint64)
    )


def _mixed(x: Colours) -> Colours:
    """A hash of each number."""
    x = (x ^ (x >> np.uint64(31))) * np.uint64(0x9E3779B97F4A7C15)
    return (x ^ (x >> np.uint64(29))) * np.uint64(0xD1B54A32D192ED03)
