"""Branch and bound, for either arithmetic. The model is a minimum."""

import heapq
import math
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from lpcli.core.answer import Number, Vector
from lpcli.core.numbers import to_float
from lpcli.integer.bound import Bound, Bounds
from lpcli.integer.branching import Pseudocosts, children
from lpcli.integer.effort import Effort
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.propagation import Propagator
from lpcli.integer.relaxation import Relaxation, Relaxed

Fate = Literal["branched", "integer", "infeasible", "pruned", "open"]
Stop = Literal["limit", "memory", "depth"]

MOST_BYTES = 2**30  # of open nodes
DEEPEST = 100_000  # branches; only unbounded integer variables lead so far
TRUST = 4  # observations that make a pseudocost reliable
FIRST_PROBES = 3000  # pivots; after these, probes get as many as the nodes
FULL_DIVE_EVERY = 50  # dives: a poor first solution may otherwise never be bettered
PLUNGE = 4  # with a solution in hand, a dive goes on only in the lowest quarter of the gap


class Node(NamedTuple):
    """An open node. The first three fields are its place in the queue."""

    tier: int  # rises every so many levels: an endless branch must wait for all shallower nodes
    estimate: Number  # its parent's objective
    newest_first: int
    bound: Number  # the same, as far as it is proved
    depth: int
    parent: int | None
    inherited: Bounds
    basis: Any
    fixings: Bounds = ()
    branch: Bound | None = None
    value: Number = 0.0  # of the branch's variable, in the parent


class Visit(NamedTuple):
    """What became of a node. If its relaxation was not `solved`, `objective` is its parent's."""

    number: int
    node: Node
    fate: Fate
    objective: Number | None = None
    solved: bool = True
    implied: Bounds = ()
    fractional: tuple[int, Number] | None = None


class _Stopped(Exception):
    """Its argument is the Stop."""


class BranchAndBound:
    def __init__(
        self,
        relaxation: Relaxation,
        propagator: Propagator,
        incumbent: Incumbent,
        effort: Effort,
        pseudocosts: Pseudocosts | None = None,
    ) -> None:
        self.relaxation, self.propagator, self.incumbent = relaxation, propagator, incumbent
        self.effort, self.variables = effort, len(propagator.conflicts)
        self.pseudocosts = pseudocosts or Pseudocosts(propagator.conflicts)
        self.levels_per_tier = 20 + 4 * self.variables
        self.queue: list[Node] = []
        self.diving: Node | None = None
        self.nodes = effort.nodes  # the numbers go on from any earlier tree's
        self.dives = self.probe_pivots = 0
        self.first_pivot = effort.iterations
        self.stop: Stop | None = None
        # No integer variable needs to go further than `reach` from `centre`.
        self.centre: Vector = ()
        self.reach = math.inf
        self.went_out_of_reach = False

    def run(self, root: Relaxed, bounds: Bounds = ()) -> Iterator[Visit]:
        """Visit every node once. `root` is the solved relaxation within these `bounds`."""
        node = Node(0, root.objective, 0, root.bound, 0, None, bounds, None)
        if root.status == "limit":
            self.stop, self.diving = "limit", node
            return
        yield self._settle(node, bounds, root)
        while self.diving or self.queue:
            self.dives += not self.diving
            node, self.diving = self.diving or heapq.heappop(self.queue), None
            try:
                yield self._visit(node)
            except _Stopped as stopped:
                self.stop, self.diving = stopped.args[0], node
                break

    def left_over(self) -> Iterator[Visit]:
        """After a stop, the nodes that were not reached. They do not count as visited."""
        for number, node in enumerate(self._open_nodes(), self.nodes + 1):
            fate: Fate = "pruned" if self.incumbent.rules_out(node.bound) else "open"
            yield Visit(number, node, fate, node.estimate, solved=False)

    def has_work(self) -> bool:
        return not all(self.incumbent.rules_out(node.bound) for node in self._open_nodes())

    def lowest_bound(self) -> Number:
        """While there is work: no solution has a lower objective."""
        lowest = min(node.bound for node in self._open_nodes())
        return min(self.incumbent.next_possible(lowest), self.incumbent.objective)

    def _visit(self, node: Node) -> Visit:
        if self.incumbent.rules_out(node.bound) or self._out_of_reach(node.branch):
            self.nodes += 1
            return Visit(self.nodes, node, "pruned", node.estimate, solved=False)
        self._check_limits(node)
        new = (*node.fixings, node.branch) if node.branch else ()
        implied = self.propagator.implied(node.inherited, new)
        if implied is None:
            self.nodes += 1
            return Visit(self.nodes, node, "infeasible")
        bounds = node.inherited + new + implied
        lp = self.relaxation.solve(bounds, node.basis, self.incumbent.cutoff)
        if lp.status == "limit":
            raise _Stopped("limit")
        if node.branch and lp.status != "infeasible":
            self.pseudocosts.observe(node.branch, node.value, _rise(node.estimate, lp.objective))
        return self._settle(node, bounds, lp)._replace(implied=implied)

    def _settle(self, node: Node, bounds: Bounds, lp: Relaxed) -> Visit:
        self.nodes += 1
        if lp.status == "infeasible":
            return Visit(self.nodes, node, "infeasible")
        if lp.status == "cutoff":
            return Visit(self.nodes, node, "pruned", lp.objective)
        if lp.point is not None and self.incumbent.offer(lp.point, lp.bound):
            return Visit(self.nodes, node, "integer", lp.objective)
        if self.incumbent.rules_out(lp.bound):
            return Visit(self.nodes, node, "pruned", lp.objective)
        fractional = self._branch(node, bounds, lp)
        return Visit(self.nodes, node, "branched", lp.objective, fractional=fractional)

    def _branch(self, node: Node, bounds: Bounds, lp: Relaxed) -> tuple[int, Number]:
        """Queue the two children, and tell on which variable and value they split."""
        relaxation, cutoff, objective = self.relaxation, self.incumbent.cutoff, lp.objective
        fixings = () if cutoff == math.inf else relaxation.fixings(cutoff)
        if len(bounds) > 4 * self.variables:  # keep only the last on each side
            bounds = tuple({b.side: b for b in bounds}.values())

        def probe(branch: Bound) -> float:
            estimate = relaxation.probe((*bounds, *fixings, branch), lp.basis, cutoff)
            return math.inf if estimate == math.inf else _rise(objective, estimate)

        before = self.effort.iterations
        j, value, down_rise, up_rise = self.pseudocosts.choose(lp.fractional, probe, self._trust())
        self.probe_pivots += self.effort.iterations - before
        down, up = children(j, value)
        down_first = down_rise < up_rise and not self._seeks_a_solution()
        tier, order = node.depth // self.levels_per_tier, -2 * self.nodes
        shared = max(node.bound, lp.bound), node.depth + 1, self.nodes, bounds, lp.basis, fixings
        first = Node(tier, objective, order, *shared, down if down_first else up, value)
        second = Node(tier, objective, order + 1, *shared, up if down_first else down, value)
        heapq.heappush(self.queue, second)
        if self._worth_a_dive(first):
            self.diving = first
        else:
            heapq.heappush(self.queue, first)
        return j, value

    def _trust(self) -> int:
        """Probes may take a share of the pivots. Exact pivots are too dear for any."""
        others = self.effort.iterations - self.first_pivot - self.probe_pivots
        return 0 if self.incumbent.exact or self.probe_pivots > FIRST_PROBES + others else TRUST

    def _seeks_a_solution(self) -> bool:
        """Such a dive goes to the end, and upwards, which settles more than downwards does."""
        return self.incumbent.cutoff == math.inf or self.dives % FULL_DIVE_EVERY == 0

    def _worth_a_dive(self, child: Node) -> bool:
        best = self.queue[0]
        if child.tier > best.tier:
            return False
        if self._seeks_a_solution():
            return True
        return child.estimate - best.estimate <= (self.incumbent.cutoff - best.estimate) / PLUNGE

    def _out_of_reach(self, branch: Bound | None) -> bool:
        if branch is None or self.reach == math.inf:
            return False
        distance = branch.value - self.centre[branch.variable]
        too_far = bool((-distance if branch.is_upper else distance) > self.reach)
        self.went_out_of_reach |= too_far
        return too_far

    def _check_limits(self, node: Node) -> None:
        if self.effort.limits.out_of_time():
            raise _Stopped("limit")
        node_bytes = 500 + self.relaxation.basis_bytes + 16 * len(node.inherited)
        if len(self.queue) * node_bytes > MOST_BYTES:
            raise _Stopped("memory")
        if node.depth > DEEPEST + self.variables:
            raise _Stopped("depth")

    def _open_nodes(self) -> list[Node]:
        return [*self.queue, self.diving] if self.diving else self.queue


def _rise(before: Number, after: Number) -> float:
    rise = to_float(after - before)
    return 1e100 if rise is None else min(rise, 1e100)
