"""Branch and bound as in a textbook: a node is the plain LP with its branches, and nothing else."""

import math
from fractions import Fraction
from typing import NamedTuple

from lpcli.core.answer import Answer, Status
from lpcli.core.budget import OverBudget
from lpcli.core.formula import formula, variable
from lpcli.core.options import Options
from lpcli.core.sentence import sentence
from lpcli.core.steps import PHASE_TWO, Branch, Restriction, Stage
from lpcli.core.tableau import Tableau
from lpcli.forms.columns import Columns
from lpcli.integer.taught.found import Found, own_objective, vertex
from lpcli.methods.resuming import Work, with_row
from lpcli.methods.rules import PivotRule
from lpcli.methods.simplex import dual_simplex
from lpcli.model import ONE, Model

DEEPEST_BRANCH = 100  # each branch is a row of the tableau

_ORDERS = {
    "depth": "Go depth first, the $≤$ branch before the $≥$ one.",
    "breadth": "Go level by level.",
    "best": "Always go on at the node with the best value.",
}
_CHOICES = {
    "first": "the first variable that is not whole",
    "most-fractional": "the variable that is farthest from a whole number",
}


class Subproblem(NamedTuple):
    """Until it is solved it has no `number`, and `tableau` is its parent's."""

    tableau: Tableau
    parent: int | None = None
    branch: Restriction | None = None
    depth: int = 0
    number: int | None = None


class TextbookSearch:
    def __init__(self, model: Model, options: Options, work: Work) -> None:
        self._model, self._work, self._columns = model, work, Columns(model)
        self._order, self._choice = options.order or "depth", options.branch_on or "first"
        self._rule = options.rule or "dantzig"
        self._position = {x.name: j for j, x in enumerate(model.variables)}
        self._nodes: dict[int, Branch] = {}
        self._best: Tableau | None = None
        self._waiting: list[Subproblem] = []

    def run(self, root: Tableau) -> Found:
        """From the optimal tableau of the relaxation."""
        self._waiting, gave_up = self._judged(Subproblem(root)), ""
        try:
            while self._waiting:
                position = self._next()
                node = self._waiting[position]
                if node.depth > DEEPEST_BRANCH:
                    gave_up = f"the search was stopped {DEEPEST_BRANCH} branches deep, and need "
                    gave_up += "not end. Try another --order, or --integer auto"
                    break
                # A node stays on the list until it is dealt with, for the bound at a limit.
                following = self._branched(node) if node.number else self._solved(node)
                del self._waiting[position]
                self._waiting += following
        except OverBudget:
            pass
        self._record_tree()
        return self._found(gave_up)

    def _next(self) -> int:
        if self._order == "best":
            values = [node.tableau.objective for node in self._waiting]
            return values.index(min(values))
        return -1 if self._order == "depth" else 0

    def _solved(self, node: Subproblem) -> list[Subproblem]:
        """Add the branch to the parent's tableau as a row, and run the dual simplex."""
        assert node.branch is not None
        if self._work.limits.out_of_time():
            raise OverBudget
        name, relation, value = node.branch
        sign, number = ONE if relation == "<=" else -ONE, len(self._nodes) + 1
        row = self._columns.from_model({self._position[name]: sign}, sign * value)
        system = node.tableau.system
        slack = system.added.slack(len(system.equations), len(system.columns))
        tableau = with_row(node.tableau, *row, f"branch{node.depth}", slack)
        text = sentence(
            "Add {branch} to the last tableau of node {parent}, with the slack {s}, and write the "
            "new row in the non-basic variables.",
            branch=formula("{x} ≤ {a}" if sign > 0 else "{x} ≥ {a}", x=variable(name), a=value),
            parent=node.parent,
            s=variable(tableau.system.columns[-1]),
        )
        self._work.record(Stage(f"Node {number}", text, tableau, is_detail=True))
        end = self._work.follow(dual_simplex(tableau, PivotRule(self._rule), PHASE_TWO), "dual")
        if end.move == "no-entering":
            self._nodes[number] = Branch(number, node.parent, node.branch, None, "infeasible")
            return []
        return self._judged(node._replace(tableau=end.tableau))

    def _judged(self, node: Subproblem) -> list[Subproblem]:
        """Number a node that has an optimum. It has to wait if that is fractional."""
        point, number = vertex(self._columns, node.tableau), len(self._nodes) + 1
        fractional = self._fractional(point)
        self._nodes[number] = Branch(
            number,
            node.parent,
            node.branch,
            own_objective(self._model, node.tableau),
            "open" if fractional else "integer",
            fractional,
            point=dict(zip(self._position, point, strict=True)),
        )
        if fractional:
            return [node._replace(number=number)]
        if self._beats_the_best(node):
            self._best = node.tableau
        return []

    def _branched(self, node: Subproblem) -> list[Subproblem]:
        assert node.number is not None
        step = self._nodes[node.number]
        if not self._beats_the_best(node):
            self._nodes[node.number] = step._replace(fate="pruned")
            return []
        assert step.fractional is not None
        self._nodes[node.number] = step._replace(fate="branched")
        name, value = step.fractional
        down = Subproblem(
            node.tableau, node.number, (name, "<=", math.floor(value)), node.depth + 1
        )
        up = down._replace(branch=(name, ">=", math.ceil(value)))
        if self._order == "depth":  # the second is solved only when the search comes back to it
            return [up, down]
        return [*self._solved(down), *self._solved(up)]

    def _beats_the_best(self, node: Subproblem) -> bool:
        return self._best is None or node.tableau.objective < self._best.objective

    def _fractional(self, point: list[Fraction]) -> tuple[str, Fraction] | None:
        """The variable to branch on, with its value."""
        candidates = [j for j in self._model.integers if point[j] % 1]
        if self._choice == "most-fractional":
            candidates.sort(key=lambda j: abs(point[j] % 1 - Fraction(1, 2)))
        if not candidates:
            return None
        return self._model.variables[candidates[0]].name, point[candidates[0]]

    def _record_tree(self) -> None:
        text = "Each node is the relaxation with the branches that lead to it. Branch on {choice}. "
        text += _ORDERS[self._order]
        text += " A node is pruned if its value is no better than that of an integer point."
        said = sentence(text, choice=_CHOICES[self._choice])
        self._work.record(Stage("Branch and bound", said))
        for node in self._nodes.values():
            self._work.record(node)

    def _found(self, gave_up: str) -> Found:
        point = vertex(self._columns, self._best) if self._best else None
        status: Status = "infeasible" if point is None else "optimal"
        bound = None
        if hopeful := [node.tableau for node in self._waiting if self._beats_the_best(node)]:
            status = "limit"
            bound = own_objective(self._model, min(hopeful, key=lambda one: one.objective))
        return Found(
            Answer(status, point), len(self._nodes), bound=bound, gave_up=gave_up if hopeful else ""
        )
