"""Iterative refinement: the floating-point engine corrects a basis whose errors are magnified.

The problem is shifted so that the exact basic solution is its origin and the exact reduced costs
are its costs. Then it is magnified until the errors that the engine had to ignore are large.
This only ever proposes a basis, so nothing here needs to be exact.
"""

from collections import Counter
from fractions import Fraction
from itertools import chain
from math import inf

import numpy as np

from lpcli.core.answer import Method
from lpcli.sparse.exact.magnitudes import (
    MAX_EXPONENT,
    FloatArray,
    Magnitudes,
    balancing_units,
    in_proportion,
    magnitude,
    magnitudes_of,
)
from lpcli.sparse.exact.pivoting import Vertex
from lpcli.sparse.exact.program import Program
from lpcli.sparse.exact.rationals import Rationals
from lpcli.sparse.exact.work import PY_OP, YIELD_EVERY, Counted
from lpcli.sparse.problem import AT_LOWER, AT_UPPER, AT_ZERO, BASIC, Problem, Solution
from lpcli.sparse.simplex import Simplex

# Sizes after magnifying, as powers of two: of the worst error, and of a typical number on the
# side, primal or dual, that is not being corrected.
ERROR_SIZE, TYPICAL_SIZE = 8, 16
# A correction that makes the worst violation larger by this power of two has diverged.
DIVERGENCE = 12


class BasisRefiner:
    """A Program's matrix in floating point, with z[j] measured in units of `2^unit[j]`."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.pivots_by: Counter[Method] = Counter()
        # The basis that the last correction began at, and the exponent of its worst violation.
        self.origin, self.origin_violation = bytearray(), inf
        # The objective is scaled as one more row, and the bounds as one more column.
        n, size, model = program.n, program.size, program.model
        lines = [*(row.terms for row in model.rows), model.objective]
        either = (low or high for low, high in zip(program.lower, program.upper, strict=True))
        bounds = {j: bound for j, bound in enumerate(either) if bound}
        rows = np.repeat(np.arange(n, size + 1), [len(terms) for terms in lines])
        row = np.array([*rows.tolist(), *bounds], np.int32)
        column = np.array([*chain.from_iterable(lines), *[size + 1] * len(bounds)], np.int32)
        numbers = chain.from_iterable(terms.values() for terms in [*lines, bounds])
        entries = magnitudes_of(a.as_integer_ratio() for a in numbers)
        units = balancing_units(row, column, entries.exponent, size + 2)
        value = entries.magnified(units[column] - units[row])
        self.unit = units[:size]

        kept = np.flatnonzero((row < size) & (column < n) & (np.abs(value) > 2.0**-MAX_EXPONENT))
        kept = kept[np.argsort(column[kept], kind="stable")]
        start = np.searchsorted(column[kept], np.arange(n + 1)).astype(np.int32)
        self.matrix = start, row[kept] - np.int32(n), value[kept]

    def correct(self, vertex: Vertex, phase_one: bool, iterations: int) -> Counted[Solution]:
        """Runs the engine from a vertex for at most `iterations`, and returns where it stopped.

        In phase one, the vertex has the reduced costs of the total violation. The y and the ray
        of the result are in the model's units.
        """
        program, n = self.program, self.program.n
        self.origin = vertex.places
        self.origin_violation = self.worst_violation(vertex.z, vertex.violations)
        lower, upper, cost, weight = self.magnify(vertex, phase_one)
        yield 100 * PY_OP * program.size
        problem = Problem(*self.matrix, cost[:n], lower[:n], upper[:n], lower[n:], upper[n:])
        engine = Simplex(problem, scale=False)
        for j in range(n, program.size):
            engine.set_cost(j, cost[j])
        # In phase one a variable stays outside its bounds, and is let in when it reaches them.
        outside = dict(vertex.violations) if phase_one else {}
        for j, side in outside.items():
            engine.set_bounds(j, *((-inf, lower[j]) if side < 0 else (upper[j], inf)))

        method: Method = "dual" if vertex.violations and not phase_one else "primal"
        places = np.array(vertex.places, np.int8)
        while True:
            engine.set_basis(places[:n], places[n:])
            yield from self.run_engine(engine, method, iterations - engine.iterations)
            solution = engine.solution()
            places = np.concatenate((solution.column_status, solution.row_status))
            arrived = {j: side for j, side in outside.items() if places[j] != BASIC}
            for j, side in arrived.items():
                places[j] = AT_LOWER if outside.pop(j) < 0 else AT_UPPER
                engine.set_bounds(j, lower[j], upper[j])
                engine.set_cost(j, cost[j] - side * weight)
            if solution.status != "optimal" or not arrived or not outside:
                break

        for j in np.flatnonzero(places != BASIC).tolist():
            bounds = program.lower if places[j] == AT_LOWER else program.upper
            if places[j] == AT_ZERO or bounds[j] is None:
                places[j] = program.nonbasic_place(j)
        return solution._replace(
            y=in_proportion(solution.y, -self.unit[n:]),
            ray=None if solution.ray is None else in_proportion(solution.ray, self.unit[:n]),
            column_status=places[:n],
            row_status=places[n:],
        )

    def run_engine(self, engine: Simplex, method: Method, iterations: int) -> Counted[None]:
        """Runs the engine for at most `iterations`, and adds those it makes to the count."""
        others = self.pivots_by - Counter(engine.pivots_by)
        iteration_work = len(self.matrix[1]) + 10 * self.program.size
        pause = 1 + 10 * YIELD_EVERY // iteration_work
        engine.pause_after(pause)
        for _ in engine.steps(method, iterations):
            self.pivots_by = others + Counter(engine.pivots_by)
            yield pause * iteration_work
            engine.pause_after(pause)
        self.pivots_by = others + Counter(engine.pivots_by)

    def diverged(self, z: Rationals, violations: dict[int, int]) -> bool:
        """Whether z, from the last correction, is far less feasible than its origin. Ask once."""
        before, self.origin_violation = self.origin_violation, inf
        return (
            before < inf
            and bool(violations)
            and self.worst_violation(z, violations) > before + DIVERGENCE
        )

    def worst_violation(self, z: Rationals, violations: dict[int, int]) -> float:
        """The exponent of the largest violation in its own unit; inf if there is none."""
        bounds = {-1: self.program.lower, 1: self.program.upper}
        sizes = (
            magnitude(*z.excess(j, bounds[side][j]))[1] - self.unit[j]
            for j, side in violations.items()
        )
        return float(max(sizes, default=inf))

    def magnify(
        self, vertex: Vertex, phase_one: bool
    ) -> tuple[FloatArray, FloatArray, FloatArray, float]:
        """The magnified lower bounds, upper bounds and costs, and the size of a phase-one cost."""
        program, z, d = self.program, vertex.z, vertex.reduced_costs
        above, below = excesses(z, program.lower, 1.0), excesses(z, program.upper, -1.0)
        costs = magnitudes_of(zip(d.numerators, d.denominators, strict=True))
        gaps = np.concatenate((above.exponent - self.unit, below.exponent - self.unit))
        violated = [j if side < 0 else program.size + j for j, side in vertex.violations.items()]
        primal_full, primal_mild = magnifications(gaps, violated)
        dual_full, dual_mild = magnifications(costs.exponent + self.unit, vertex.improving)

        # Mending one side takes steps of ordinary size on the other, which must stay in view.
        # So only the side with the larger errors is magnified in full.
        primal, dual = min(primal_full, primal_mild), min(dual_full, dual_mild)
        if primal_full - primal_mild < dual_full - dual_mild or phase_one:
            primal = primal_full
        if primal_full - primal_mild >= dual_full - dual_mild or phase_one:
            dual = dual_full
        lower, upper = -above.magnified(primal - self.unit), -below.magnified(primal - self.unit)
        return lower, upper, costs.magnified(dual + self.unit), 2.0 ** min(dual, MAX_EXPONENT)


def excesses(z: Rationals, bounds: list[Fraction | None], missing: float) -> Magnitudes:
    """`z − bounds`, which is infinite with the sign `missing` where there is no bound."""
    ratios = (None if bound is None else z.excess(j, bound) for j, bound in enumerate(bounds))
    return magnitudes_of(ratios, missing)


def magnifications(exponents: FloatArray, errors: list[int]) -> tuple[float, float]:
    """The exponents that bring the worst error to ERROR_SIZE, a typical number to TYPICAL_SIZE."""
    finite = np.sort(exponents[np.isfinite(exponents)])
    mild = TYPICAL_SIZE - (finite[3 * len(finite) // 4] if len(finite) else 0.0)
    full = ERROR_SIZE - exponents[errors].max() if errors else inf
    return float(np.rint(full)), float(np.rint(mild))
