"""The relaxation as a heuristic needs it: a node that is in doubt is given up, not settled."""

from typing import Any

from lpcli.core.answer import Number
from lpcli.integer.bound import Bounds
from lpcli.integer.floating import FloatRelaxation
from lpcli.integer.relaxation import Relaxed


class UnprovedRelaxation:
    def __init__(self, nodes: FloatRelaxation) -> None:
        self.nodes, self.basis_bytes, self.solves = nodes, nodes.basis_bytes, 0

    def solve(self, bounds: Bounds, basis: Any, cutoff: Number) -> Relaxed:
        self.solves += 1
        return self.nodes.attempt(bounds, basis, float(cutoff), False) or Relaxed("infeasible")

    def probe(self, bounds: Bounds, basis: Any, cutoff: Number) -> Number:
        return self.nodes.probe(bounds, basis, cutoff)

    def fixings(self, cutoff: Number) -> Bounds:
        return self.nodes.fixings(cutoff)
