"""Looks for good solutions early, within a share of the search's own work.

A heuristic proves nothing. What it finds is completed and checked exactly, like any solution.
"""

import math
from collections.abc import Iterator
from itertools import cycle
from typing import Any

from lpcli.integer.bound import Bounds
from lpcli.integer.completion import completed
from lpcli.integer.floating import FloatRelaxation
from lpcli.integer.heuristics.diving import RULES, dive, locks_of
from lpcli.integer.heuristics.jump import FeasibilityJump
from lpcli.integer.heuristics.neighbourhood import (
    Neighbourhood,
    near_the_bound,
    search_within,
    where_they_agree,
)
from lpcli.integer.heuristics.unproved import UnprovedRelaxation
from lpcli.integer.relaxation import Relaxed
from lpcli.integer.search import BranchAndBound
from lpcli.model import Model, value_of
from lpcli.sparse.convert import problem_of

SHARE = 0.25  # of the tree's own work
NODE_WORK = 8  # a node's overhead, in pivots
JUMP_WORK = 1_000_000  # in non-zeros, of which 5,000 take as long as a pivot
JUMP_EVERY = 4  # turns
INTERVAL = 30  # nodes between two turns, at the least


class Heuristics:
    def __init__(self, model: Model, relaxation: FloatRelaxation, tree: BranchAndBound) -> None:
        self.model, self.tree, self.relaxation = model, tree, UnprovedRelaxation(relaxation)
        self.locks, self.rules = locks_of(model), cycle(RULES)
        self.schedule = cycle(
            [where_they_agree, None, where_they_agree, None, near_the_bound, None]
        )
        self.first_node = tree.nodes
        self.due = tree.nodes + INTERVAL
        self.turns = self.successes = self.pivots = self.jump_work = 0
        self.jumps = FeasibilityJump(problem_of(model), [x.integer for x in model.variables])

    def at_the_root(self, root: Relaxed) -> Iterator[None]:
        """Yields before each turn, so that the caller may have had enough."""
        self._jump()
        for turn in (None, None, where_they_agree, near_the_bound):
            yield
            self._turn((), root.basis, turn)

    def between_nodes(self) -> None:
        tree = self.tree
        if tree.nodes < self.due or tree.diving or not tree.queue:
            return
        self.due = tree.nodes + INTERVAL
        if self._has_work_to_spare():
            self._turn(tree.queue[0].inherited, tree.queue[0].basis, next(self.schedule))
            if self.turns % JUMP_EVERY == 0:
                self._jump()

    def _has_work_to_spare(self) -> bool:
        """The share falls as turns come to nothing, but not while there is no solution at all."""
        tree = self.tree
        own_work = self.pivots + NODE_WORK * self.relaxation.solves + self.jump_work // 5000
        tree_work = tree.effort.iterations - tree.first_pivot - self.pivots
        tree_work += NODE_WORK * (tree.nodes - self.first_node)
        luck = min(0.2 + (1 + 3 * self.successes) / (1 + self.turns), 2)
        return own_work < SHARE * (2 if tree.incumbent.cutoff == math.inf else luck) * tree_work

    def _jump(self) -> None:
        """From the last relaxation's point. Once a mixed model has a solution, it seldom helps."""
        incumbent, integers = self.tree.incumbent, self.model.integers
        if incumbent.cutoff < math.inf and len(integers) < len(self.model.variables):
            return
        work = JUMP_WORK + 100 * self.model.nonzeros
        start, cutoff = self.relaxation.nodes.values(), float(incumbent.cutoff)
        if found := self.jumps.search(start, cutoff, float(incumbent.step), work):
            point = completed(self.model, {j: int(found[j]) for j in integers}, self.tree.effort)
            if point is not None:
                incumbent.offer(point, value_of(self.model.objective, point))
        self.jump_work += work

    def _turn(self, bounds: Bounds, basis: Any, neighbourhood: Neighbourhood | None) -> None:
        """From the relaxation within these bounds, search a neighbourhood or else dive."""
        tree, relaxation, incumbent = self.tree, self.relaxation, self.tree.incumbent
        objective, pivots = incumbent.objective, tree.effort.iterations
        lp = relaxation.solve(bounds, basis, incumbent.cutoff)
        if not lp.fractional:
            return
        if neighbourhood is None:
            dive(relaxation, tree, bounds, lp, next(self.rules), self.locks)
        elif within := neighbourhood(relaxation, lp, incumbent, self.model.integers):
            search_within(within, relaxation, tree, lp)
        self.turns += 1
        self.successes += incumbent.objective < objective
        self.pivots += tree.effort.iterations - pivots
