"""From the answer of the relaxation to that of the integer model, by one tree after another.

A small model gets the plain tree in fractions first, which a student can follow. If that does not
end soon, the search starts again on a presolved model, and again whenever much has been fixed.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from lpcli.core.answer import Answer, Number, Status, Vector
from lpcli.core.options import Arithmetic
from lpcli.errors import OptionError
from lpcli.integer import divisibility
from lpcli.integer.bound import restricted
from lpcli.integer.divisibility import NoIntegerPoint
from lpcli.integer.effort import Effort
from lpcli.integer.exact import ExactRelaxation
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.relaxation import Relaxed, fractional_among
from lpcli.integer.search import BranchAndBound, Visit
from lpcli.integer.search_log import SearchLog
from lpcli.integer.tightening import tightened
from lpcli.model import Model, value_of
from lpcli.solver.engines import LARGEST_TABLEAU, SMALL

# Of a Dictionary's work: about what it costs to load the sparse engine.
EXACT_WORK = 2_000_000
PLAIN_NODES = 1_000
# Between the numbers of one row. Beyond it, a double cannot hold the small ones beside the large.
WIDEST_SPREAD = 10**11


class SearchOutcome(NamedTuple):
    """`answer.point` is the best solution in fractions, also at a limit.

    `answer.exact` is whether the whole search was. `bound` is in the model's sense.
    """

    answer: Answer
    bound: Number | None = None


def search_from_root(
    model: Model, root: Answer, arithmetic: Arithmetic | None, effort: Effort, log: SearchLog
) -> SearchOutcome:
    """`root` is the exact answer of the relaxation."""
    if root.status == "optimal":
        return _Trees(model, arithmetic, effort, log).run(root)
    if root.ray is None:
        effort.nodes += root.status == "infeasible"
        return SearchOutcome(root)
    # With rational data the model is now unbounded or infeasible, and one integer point decides.
    log.has_objective, level = False, replace(model, objective={})
    start = effort.solve_exactly(level)
    if start.status != "optimal":
        return SearchOutcome(start)
    answer = _Trees(level, arithmetic, effort, log).run(start).answer
    if answer.point is not None:
        answer = answer._replace(status="unbounded", ray=divisibility.whole_ray(model, root.ray))
    return SearchOutcome(answer)


class _Trees:
    """What the trees of one search share. Its objectives are minimised, with their constant."""

    def __init__(
        self, model: Model, arithmetic: Arithmetic | None, effort: Effort, log: SearchLog
    ) -> None:
        self.sign = sign = 1 if model.sense == "min" else -1
        costs = {j: sign * c for j, c in model.objective.items()}
        self.model = replace(model, sense="min", objective=costs, constant=sign * model.constant)
        self.arithmetic, self.effort, self.log = arithmetic, effort, log
        self.restore: Callable[[Vector], Vector] = lambda point: point  # from `model` as it is now
        self.best: Vector | None = None
        self.objective: Number = math.inf
        self.bound: Number = -math.inf  # no solution has a lower objective
        self.is_exact, self.is_stopped = True, False

    def run(self, root: Answer) -> SearchOutcome:
        assert root.point is not None
        model, relaxed = self.model, value_of(self.model.objective, root.point)
        self.bound = model.constant + relaxed
        self.log.begin()
        if not fractional_among(model.integers, root.point):
            self.effort.nodes += 1
            self.log.only_node("integer", relaxed)
            return SearchOutcome(Answer("optimal", root.point))
        try:
            self.search(root)
        except NoIntegerPoint as reason:
            self.bound = self.objective
            if self.effort.nodes == 0:
                self.effort.nodes += 1
                self.log.only_node("infeasible", relaxed)
            self.log.remark(str(reason) if self.best is None else "Presolve finds no better point.")
        status: Status = "infeasible" if self.best is None else "optimal"
        if self.bound < self.objective:
            status = "limit"
        answer = Answer(status, self.best, exact=self.is_exact)
        return SearchOutcome(answer, self.sign * self.bound if status == "limit" else None)

    def search(self, root: Answer) -> None:
        has_work_left = False
        if self.arithmetic != "float" and _size(self.model) <= SMALL:
            has_work_left = self.exact_tree(root, EXACT_WORK, PLAIN_NODES) <= EXACT_WORK
        else:
            self.is_exact = self.arithmetic == "exact"
        while self.bound < self.objective and not self.is_stopped:
            from lpcli.integer.presolve import presolved

            is_first = self.effort.nodes == 0
            (self.model, restore), has_new_variables = presolved(self.model)
            self.restore = _composed(self.restore, restore)
            self.log.starts_again(self.model, is_first)
            if self.arithmetic == "exact" or not _suits_floats(self.model):
                self.exact_tree(self.effort.solve_exactly(self.model), math.inf)
                return
            # In the variables of a reduced lattice, a tree is often very small.
            if (has_work_left or has_new_variables) and _size(self.model) <= SMALL:
                has_work_left = False
                self.exact_tree(self.effort.solve_exactly(self.model), EXACT_WORK, PLAIN_NODES // 2)
            if self.bound < self.objective and not self.is_stopped:
                self.float_tree()

    def exact_tree(self, root: Answer, work: float, nodes: float = math.inf) -> int:
        """Its root is the plain relaxation, as whoever works by hand would have it.

        Returns the work that it took, which is counted so that every machine answers alike.
        """
        model = self.model
        if root.point is None:
            self.is_stopped = root.status == "limit"
            self.bound = self.bound if self.is_stopped else self.objective
            return 0
        tight, propagator = tightened(model)
        incumbent = Incumbent(tight, True, self.objective - model.constant)
        if self.effort.nodes == 0:
            self.log.rules(tight, incumbent.step)
        relaxation, objective = (
            ExactRelaxation(tight, self.effort),
            value_of(model.objective, root.point),
        )
        first = Relaxed("optimal", objective, objective, point=root.point)
        if fractional := fractional_among(model.integers, root.point):
            basis = relaxation.start(model, root)
            first = first._replace(fractional=fractional, point=None, basis=basis)
        tree = BranchAndBound(relaxation, propagator, incumbent, self.effort)
        if divisibility.has_unbounded_integers(tight):
            tree.centre, tree.reach = root.point, divisibility.reach(model)
        last = tree.nodes + nodes
        for visit in tree.run(first):
            self.note(visit, tree)
            if relaxation.budget.spent > work or tree.nodes >= last:
                break
        self.conclude(tree)
        return relaxation.budget.spent

    def float_tree(self) -> None:
        from lpcli.integer.branch_and_cut import BranchAndCut  # small models never load NumPy

        if self.is_exact:
            self.log.switched(self.effort.nodes)
        self.is_exact = False
        search = BranchAndCut(self.model, self.objective - self.model.constant, self.effort)
        for visit in search.run(self.bound - self.model.constant):
            self.note(visit, search.tree)
        self.conclude(search.tree)
        self.model = restricted(self.model, search.fixings)

    def note(self, visit: Visit, tree: BranchAndBound) -> None:
        self.effort.nodes = tree.nodes
        self.log.visit(visit)
        self.log.progress(tree)

    def conclude(self, tree: BranchAndBound) -> None:
        self.log.end(tree)
        incumbent, constant = tree.incumbent, self.model.constant
        if incumbent.point is not None:
            self.best, self.objective = (
                self.restore(incumbent.point),
                constant + incumbent.objective,
            )
        self.is_stopped = tree.stop is not None
        self.bound = (
            max(self.bound, constant + tree.lowest_bound()) if tree.has_work() else self.objective
        )


def _size(model: Model) -> int:
    return (len(model.rows) + 1) * (len(model.variables) + 1)


def _composed(
    outer: Callable[[Vector], Vector], inner: Callable[[Vector], Vector]
) -> Callable[[Vector], Vector]:
    return lambda point: outer(inner(point))


def _suits_floats(model: Model) -> bool:
    """Not with numbers beyond a double, nor with a big M that leaves every node in doubt."""
    from lpcli.sparse.convert import problem_of

    try:
        problem_of(model)
    except OptionError:
        return False
    if not model.integers:
        return False
    if _size(model) > LARGEST_TABLEAU:  # too large for a dictionary
        return True
    sizes = ([abs(a) for a in row.terms.values()] for row in model.rows if row.terms)
    return all(max(row) <= WIDEST_SPREAD * min(row) for row in sizes)
