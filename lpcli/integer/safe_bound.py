"""Bounds on the objective that rounding cannot have raised, after Neumaier and Shcherbina.

For any multipliers y, `cx = y·Ax + (c − yA)x`, and each term has a least value within the limits
of its row or the bounds of its variable. Every sum here carries a bound on its own rounding
error, and on that of the model's numbers, and that bound is taken off.
"""

import cython

from lpcli.sparse.problem import Problem

if not cython.compiled:
    from lpcli.sparse.arrays import INF, Floats, Memory, floats, ints

    EPSILON = 2.0**-52  # twice the relative error of one operation
    TINY = 2.0**-1022  # more than any underflow can lose


class SafeBound:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.memory = problem, Memory()
        self.m, self.n = len(problem.row_lower), len(problem.cost)
        self.start, self.row = ints(problem.start), ints(problem.row)
        self.value, self.cost = floats(problem.value), floats(problem.cost)
        self.row_lower, self.row_upper = floats(problem.row_lower), floats(problem.row_upper)
        # Each reduced cost of the last call lies between these.
        self.least, self.most = self.memory.floats(self.n), self.memory.floats(self.n)

    def objective(self, y: Floats, lower: Floats, upper: Floats, with_costs: bool) -> float:
        """No point within these bounds has a lower objective. −INF if y shows nothing.

        Without the costs, a bound above zero shows that there is no point. A multiplier that
        needs a limit which its row lacks is set to zero.
        """
        total = error = 0.0
        for i in range(self.m):
            limit = self.row_lower[i] if y[i] > 0.0 else self.row_upper[i]
            if abs(limit) == INF:
                y[i] = 0.0
            elif y[i] != 0.0:
                total += y[i] * limit
                error += abs(total) + 2.0 * abs(y[i] * limit)
        for j in range(self.n):
            self.enclose_reduced_cost(j, y, self.cost[j] if with_costs else 0.0)
            term = min(
                least_product(self.least[j], lower[j], upper[j]),
                least_product(self.most[j], lower[j], upper[j]),
            )
            if term != 0.0:
                total += term
                error += abs(total) + 2.0 * abs(term)
        bound = total - EPSILON * error - TINY
        return bound if abs(bound) < INF else -INF  # also after an overflow

    def enclose_reduced_cost(self, j: int, y: Floats, cost: float) -> None:
        reduced, error = cost, abs(cost)
        for k in range(self.start[j], self.start[j + 1]):
            if y[self.row[k]] != 0.0:
                product = y[self.row[k]] * self.value[k]
                reduced -= product
                error += abs(reduced) + 2.0 * abs(product) + TINY
        self.least[j], self.most[j] = reduced - EPSILON * error, reduced + EPSILON * error


def least_product(factor: float, lower: float, upper: float) -> float:
    """The least value of `factor · x` between the bounds."""
    if factor == 0.0:
        return 0.0
    return factor * (lower if factor > 0.0 else upper)
