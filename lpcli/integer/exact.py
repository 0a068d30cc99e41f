"""The nodes in exact arithmetic, on a dictionary in which a branch only moves a bound."""

import math
from fractions import Fraction

from lpcli.core.answer import Answer, Number
from lpcli.core.budget import Budget, OverBudget
from lpcli.errors import ProofError
from lpcli.integer.bound import Bounds
from lpcli.integer.effort import Effort
from lpcli.integer.relaxation import Relaxed, fractional_among
from lpcli.methods.bounded import dual_simplex, improving_variables
from lpcli.methods.dictionary import OBJECTIVE, Dictionary
from lpcli.model import Model


class ExactRelaxation:
    def __init__(self, model: Model, effort: Effort) -> None:
        self.model, self.effort = model, effort
        self.integers = model.integers
        self.budget = Budget()  # it only counts; the driver decides when fractions are too dear
        self.basis_bytes = 50 * (len(model.rows) + 1) * (len(model.variables) + 5)

    def start(self, model: Model, root: Answer) -> Dictionary | None:
        """The dictionary at an optimum of `model`, which has looser limits. None at a limit."""
        if root.basis is None:  # primal-dual may end between vertices
            root = self.effort.solve_exactly(model)
        if root.basis is None or root.point is None:
            return None
        dictionary = Dictionary(self.model, root.point, Budget(limits=self.effort.limits))
        try:
            dictionary.pivot_to(root.basis)
        except OverBudget:
            return None
        dictionary.budget = self.budget
        return dictionary

    def solve(self, bounds: Bounds, basis: Dictionary | None, cutoff: Number) -> Relaxed:
        """It ignores `cutoff`, so that the tree shows the true value of each relaxation."""
        if basis is None:
            return Relaxed("limit")
        dictionary = basis.copy()
        lower, upper = dictionary.lower, dictionary.upper
        for j, is_upper, value in bounds:
            if is_upper:
                upper[j] = min(upper[j], value)
            else:
                lower[j] = max(lower[j], value)
        if any(lower[j] > upper[j] for j, _, _ in bounds):
            return Relaxed("infeasible")
        for can_pivot in dual_simplex(dictionary):
            if self.effort.is_used_up():
                return Relaxed("limit")
            if not can_pivot:
                return Relaxed("infeasible")
            self.effort.iterations += 1
        # Each node rests on the root's basis being dual feasible, which another solver vouched for.
        if improving_variables(dictionary):
            raise ProofError("the basis of a node is not optimal")
        return self._optimum(dictionary)

    def probe(self, bounds: Bounds, basis: Dictionary, cutoff: Number) -> Number:
        lp = self.solve(bounds, basis, cutoff)
        return math.inf if lp.status == "infeasible" else lp.objective

    def fixings(self, cutoff: Number) -> Bounds:
        """None: whoever follows the tree by hand could not account for them."""
        return ()

    def _optimum(self, dictionary: Dictionary) -> Relaxed:
        objective = Fraction(dictionary.basic_value(OBJECTIVE))
        if fractional := fractional_among(self.integers, dictionary.values):
            return Relaxed("optimal", objective, objective, fractional, basis=dictionary)
        return Relaxed("optimal", objective, objective, point=dictionary.point())
