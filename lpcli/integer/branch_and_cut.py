"""One tree in floating point: cuts at its root, heuristics between its nodes."""

import math
from collections.abc import Iterator

from lpcli.core.answer import Number
from lpcli.integer import divisibility
from lpcli.integer.bound import Bounds
from lpcli.integer.cuts import with_cuts
from lpcli.integer.effort import Effort
from lpcli.integer.finite_bounds import finite_bounds
from lpcli.integer.floating import FloatRelaxation
from lpcli.integer.heuristics import Heuristics
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.propagation import Propagator
from lpcli.integer.relaxation import Relaxed
from lpcli.integer.search import BranchAndBound, Visit
from lpcli.model import Model

RESTART_SHARE = 0.3  # of the integer variables: with so many fixed, presolve is worth a new start
RESTART_LEAST = 20
RESTART_NODES = 2000  # a larger tree is not thrown away


class BranchAndCut:
    """`model` is presolved. If the tree ends early for a new start, `fixings` hold for that."""

    def __init__(self, model: Model, known: Number, effort: Effort) -> None:
        self.model, self.effort = model, effort
        self.incumbent, propagator = Incumbent(model, False, known), Propagator(model)
        propagator.at_the_root()
        box = finite_bounds(model, self.incumbent.cutoff, effort)
        problem, self.basis = with_cuts(model, box, self.incumbent.cutoff, effort)
        self.relaxation = FloatRelaxation(model, problem, box, self.incumbent, effort)
        self.tree = BranchAndBound(self.relaxation, propagator, self.incumbent, effort)
        self.heuristics = Heuristics(model, self.relaxation, self.tree)
        self.fixings: Bounds = ()
        reach = (
            divisibility.reach(model) if divisibility.has_unbounded_integers(model) else math.inf
        )
        if reach < math.inf and (centre := effort.solve_exactly(model).point):
            self.tree.centre, self.tree.reach = centre, reach

    def run(self, bound: Number) -> Iterator[Visit]:
        """`bound` is proved already."""
        root, first = self._root(bound), self.effort.nodes
        if root.fractional:
            for _ in self.heuristics.at_the_root(root):
                if self._fixes_much():
                    break
            root = self._root(bound)
        best: Number = math.inf
        for visit in self.tree.run(root):
            yield visit
            self.heuristics.between_nodes()
            if self.incumbent.objective < best and self.tree.nodes < first + RESTART_NODES:
                best = self.incumbent.objective
                if self._fixes_much():
                    return

    def _root(self, bound: Number) -> Relaxed:
        root = self.relaxation.solve((), self.basis, self.incumbent.cutoff)
        self.basis = root.basis or self.basis
        return root if root.point else root._replace(bound=max(bound, root.bound))

    def _fixes_much(self) -> bool:
        """Whether the root's reduced costs, with the best solution, now fix many variables."""
        root = self.relaxation.attempt((), self.basis, float(self.incumbent.cutoff), False)
        if not (root and root.fractional):
            return False
        fixings, variables = self.relaxation.fixings(self.incumbent.cutoff), self.model.variables
        fixed = sum(
            value == (variables[j].lower if is_upper else variables[j].upper)
            for j, is_upper, value in fixings
        )
        if fixed >= max(RESTART_SHARE * len(self.model.integers), RESTART_LEAST):
            self.fixings = fixings
        return bool(self.fixings)
