"""The search as events for the trace and the progress line, in the user's names and sense."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import Literal

from lpcli.core.answer import Number, Progress
from lpcli.core.formula import Formula, formula, variable
from lpcli.core.numbers import exact_text, relative_gap, to_float
from lpcli.core.sentence import in_a_row, sentence
from lpcli.core.steps import PHASE_TWO, Branch, Remark
from lpcli.core.wording import counted
from lpcli.integer.bound import Bound
from lpcli.integer.search import DEEPEST, MOST_BYTES, BranchAndBound, Fate, Node, Visit
from lpcli.model import Model, Note, Row, Variable
from lpcli.solver.solved import Log

MOST_NODES = 1_000  # in a trace
MOST_LIMITS = 12  # in a remark
SECONDS_BETWEEN = 0.2  # two signs of progress

_STOPS = {
    "memory": f"the search stopped, because its open nodes fill {MOST_BYTES >> 20:,} MB",
    "depth": f"the search stopped {DEEPEST:,} branches deep. Give the integer variables bounds",
}


class SearchLog:
    def __init__(self, model: Model, log: Log, trace: bool) -> None:
        self.model, self.log, self.trace = model, log, trace
        self.has_objective = True  # not while any integer point will do
        self._is_cut = False
        self._sign = 1 if model.sense == "min" else -1
        self._searched = replace(model, constant=self._sign * model.constant)
        self._due = time.monotonic() + SECONDS_BETWEEN

    def remark(self, text: str, title: str | None = None) -> None:
        if self.trace:
            self.log.add(Remark(PHASE_TWO, text, title))

    def begin(self) -> None:
        text = "Node 1 is the relaxation. A branch adds a bound, and the dual simplex restarts "
        text += "from the parent's basis."
        if not self.has_objective:
            text = "The relaxation is unbounded, so the model is too if it has an integer point. "
            text += "Search for one, with no regard to the objective."
        self.remark(text, "Branch and bound")

    def rules(self, tight: Model, step: Fraction) -> None:
        if self.trace and (limits := list(_changed_limits(self.model, tight))):
            more = len(limits) - MOST_LIMITS
            template = "Whole numbers allow tighter limits, which the branches use: {limits}"
            template += f" and {more} more." if more > 0 else "."
            self.remark(sentence(template, limits=in_a_row(limits[:MOST_LIMITS])))
        if step:
            self.remark(
                f"At integer points the objective moves in steps of {exact_text(step)}, so a node "
                "is pruned unless its bound beats the best solution by that much."
            )

    def only_node(self, fate: Fate, bound: Number) -> None:
        self.visit(Visit(1, Node(0, bound, 0, bound, 0, None, (), None), fate, bound))

    def starts_again(self, presolved: Model, is_first: bool) -> None:
        """The nodes from here on are those of this model, which is a minimum."""
        self._searched = presolved
        variables = counted(len(presolved.variables), "variable")
        rows = counted(len(presolved.rows), "row")
        again = "starts" if is_first else "starts again"
        self.remark(f"The search {again} on the presolved model, of {variables} and {rows}.")

    def switched(self, nodes: int) -> None:
        text = f"the tree outgrew exact arithmetic after {nodes:,} nodes, so the search went on "
        self.log.add(Note(text + "in floating point. --exact keeps to fractions"))
        self.remark(f"After node {nodes} the search went on in floating point.")

    def end(self, search: BranchAndBound) -> None:
        """Of one tree, finished or not."""
        if self.trace and search.stop:
            for visit in islice(search.left_over(), MOST_NODES):
                self.visit(visit)
        if search.nodes + len(search.queue) > MOST_NODES and not self._is_cut:
            self._is_cut = True
            self.remark(f"Only the first {MOST_NODES:,} nodes are shown.")
        if search.went_out_of_reach:
            self.remark(
                f"A branch that takes a variable more than {search.reach:,} from its value at the "
                "root is pruned: with these coefficients, no best integer point needs to go so far."
            )
        if search.stop in _STOPS:
            self.log.add(Note(_STOPS[search.stop]))

    def objective(self, minimised: Number) -> Number:
        """A tree minimises, and leaves out the constant."""
        return self._sign * (self._searched.constant + minimised)

    def visit(self, visit: Visit) -> None:
        if not self.trace or visit.number > MOST_NODES:
            return
        node, names = visit.node, self._searched.variables
        bound = visit.objective if self.has_objective else None
        self.log.add(
            Branch(
                visit.number,
                node.parent,
                self._named(node.branch) if node.branch else None,
                None if bound is None else self.objective(bound),
                visit.fate,
                visit.fractional and (names[visit.fractional[0]].name, visit.fractional[1]),
                implied=[self._named(bound) for bound in visit.implied],
                solved=visit.solved,
            )
        )

    def progress(self, search: BranchAndBound) -> None:
        if time.monotonic() < self._due:
            return
        stage, best = f"{search.nodes:,} nodes", None
        if self.has_objective and search.has_work():
            bound = self.objective(search.lowest_bound())
            if (shown := to_float(bound)) is not None:
                stage += f", bound {shown:.8g}"
            if search.incumbent.objective < math.inf:
                objective = self.objective(search.incumbent.objective)
                best = to_float(objective)
                stage += f", gap {relative_gap(objective, bound):.2%}"
        self.log.add(Progress(stage, search.effort.iterations, best))
        self._due = time.monotonic() + SECONDS_BETWEEN

    def _named(self, bound: Bound) -> tuple[str, Literal["<=", ">="], int]:
        return (
            self._searched.variables[bound.variable].name,
            "<=" if bound.is_upper else ">=",
            bound.value,
        )


def _changed_limits(before: Model, after: Model) -> Iterator[Formula]:
    items: list[Variable | Row] = [*after.variables, *after.rows]
    for old, new in zip((*before.variables, *before.rows), items, strict=True):
        assert isinstance(old, Variable | Row)
        name = variable(new.name) if isinstance(new, Variable) else new.name
        if new.lower is not None and new.lower != old.lower:
            yield formula("{name} ≥ {limit}", name=name, limit=new.lower)
        if new.upper is not None and new.upper != old.upper:
            yield formula("{name} ≤ {limit}", name=name, limit=new.upper)
