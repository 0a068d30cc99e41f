"""Iterative refinement: the floating-point engine corrects a basis under a magnifying glass.

The problem is shifted so that the exact basic solution is its origin and the exact reduced costs
are its costs. Then it is magnified until the errors that the engine had to ignore are large.
This only ever proposes a basis, so nothing here needs to be exact.
"""

from collections.abc import Iterable
from math import inf, log2, nan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.answer import Method
from lpcli.sparse.exact.pivoting import Vertex
from lpcli.sparse.exact.program import Program
from lpcli.sparse.exact.rationals import Integer, Ratio
from lpcli.sparse.exact.work import BATCH, OBJECT, Work
from lpcli.sparse.problem import AT_LOWER, AT_UPPER, AT_ZERO, BASIC, Problem, Solution
from lpcli.sparse.simplex import Simplex

Array = NDArray[np.float64]

# Sizes after magnifying, as powers of two: of the worst error; of a typical number on the side,
# primal or dual, that is not being corrected; and of the largest number passed on.
ERROR, TYPICAL, LARGEST = 8, 16, 44
SCALING_PASSES = 6


class Sizes(NamedTuple):
    """Numbers of any size, as `sign · 2^exponent`. The exponent of zero is −inf."""

    sign: Array
    exponent: Array

    def magnified(self, shift: Array | float) -> Array:
        exponent = self.exponent + shift
        capped = np.where(self.exponent == inf, inf, np.minimum(exponent, LARGEST))
        with np.errstate(under="ignore"):
            return self.sign * np.exp2(capped)


def sizes_of(ratios: Iterable[Ratio | None], missing: float = nan) -> Sizes:
    """None stands for infinity, with the sign `missing`."""
    pairs = [(missing, inf) if ratio is None else size_of(*ratio) for ratio in ratios]
    table = np.array(pairs, np.float64).reshape(-1, 2)
    return Sizes(table[:, 0], table[:, 1])


def size_of(numerator: Integer, denominator: Integer) -> tuple[float, float]:
    if not numerator:
        return 0.0, -inf
    up, down = max(0, numerator.bit_length() - 64), max(0, denominator.bit_length() - 64)
    leading = int(abs(numerator) >> up) / int(denominator >> down)
    return (1.0 if numerator > 0 else -1.0), log2(leading) + (up - down)


class Refiner:
    """A Program's matrix in floating point, with z[j] measured in units of `2^unit[j]`."""

    def __init__(self, program: Program) -> None:
        self.program, self.iterations = program, 0
        n, rows = program.n, program.model.rows
        row = np.repeat(np.arange(len(rows), dtype=np.int32), [len(r.terms) for r in rows])
        column = np.array([j for r in rows for j in r.terms], np.int32)
        entries = sizes_of(a.as_integer_ratio() for r in rows for a in r.terms.values())

        # Geometric scaling, on the exponents: the numbers themselves may not fit a double.
        row_unit, column_unit = np.zeros(len(rows)), np.zeros(n)
        for _ in range(SCALING_PASSES):
            row_unit = means(row, entries.exponent + column_unit[column], len(rows))
            column_unit = means(column, row_unit[row] - entries.exponent, n)
        self.unit = np.rint(np.concatenate((column_unit, row_unit)))
        value = entries.magnified(self.unit[column] - self.unit[n + row])

        order = np.argsort(column, kind="stable")
        order = order[np.abs(value[order]) > 2.0**-LARGEST]
        start = np.searchsorted(column[order], np.arange(n + 1)).astype(np.int32)
        self.matrix = start, row[order], value[order]

    def correct(self, vertex: Vertex, phase_one: bool, iterations: int) -> Work[Solution]:
        """Where the engine gets to from a vertex. Its y and its ray are in the model's units.

        In phase one, the reduced costs are those of the total violation, and a variable outside
        its limits may go as far as the limit that it violates.
        """
        program, n = self.program, self.program.n
        lower, upper, cost = self.magnify(vertex, phase_one)
        yield 200 * OBJECT * program.size
        for j, side in vertex.violations.items() if phase_one else ():
            lower[j], upper[j] = (-inf, lower[j]) if side < 0 else (upper[j], inf)
        problem = Problem(*self.matrix, cost[:n], lower[:n], upper[:n], lower[n:], upper[n:])
        engine = Simplex(problem, scale=False)
        for j in range(n, program.size):
            engine.set_cost(j, cost[j])
        places = np.array(vertex.places, np.int8)
        engine.set_basis(places[:n], places[n:])

        before, iteration_work = self.iterations, len(problem.value) + 10 * program.size
        pause = 1 + 10 * BATCH // iteration_work
        engine.pause_after(pause)
        method: Method = "dual" if vertex.violations and not phase_one else "primal"
        for _ in engine.steps(method, iterations):
            self.iterations = before + engine.iterations
            yield pause * iteration_work
            engine.pause_after(pause)
        self.iterations = before + engine.iterations

        solution = engine.solution()
        places = np.concatenate((solution.column_status, solution.row_status))
        for j in np.flatnonzero(places != BASIC).tolist():
            if phase_one and j in vertex.violations:
                places[j] = AT_LOWER if vertex.violations[j] < 0 else AT_UPPER
            elif places[j] == AT_ZERO or limit_at(program, j, places[j]) is None:
                places[j] = program.resting_place(j)
        return solution._replace(
            y=in_proportion(solution.y, -self.unit[n:]),
            ray=None if solution.ray is None else in_proportion(solution.ray, self.unit[:n]),
            column_status=places[:n],
            row_status=places[n:],
        )

    def magnify(self, vertex: Vertex, phase_one: bool) -> tuple[Array, Array, Array]:
        """The limits and the costs, as seen from the vertex."""
        program, z, d = self.program, vertex.z, vertex.reduced_costs
        above, below = (
            sizes_of((None if b is None else z.excess(j, b) for j, b in enumerate(limits)), sign)
            for limits, sign in ((program.lower, 1.0), (program.upper, -1.0))
        )
        costs = sizes_of(zip(d.numerators, d.denominators, strict=True))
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
        return lower, upper, costs.magnified(dual + self.unit)


def magnifications(exponents: Array, errors: list[int]) -> tuple[float, float]:
    """The powers of two that bring the worst error, and a typical number, to their sizes."""
    finite = np.sort(exponents[np.isfinite(exponents)])
    mild = TYPICAL - (finite[len(finite) // 2] if len(finite) else 0.0)
    full = ERROR - exponents[errors].max() if errors else inf
    return float(np.rint(full)), float(np.rint(mild))


def means(groups: NDArray[np.int32], values: Array, size: int) -> Array:
    return np.bincount(groups, values, size) / np.maximum(1, np.bincount(groups, minlength=size))


def in_proportion(vector: Array, exponents: Array) -> Array:
    """A multiple of `vector · 2^exponents` that does not overflow."""
    top = exponents[vector != 0].max(initial=-(2.0**30))
    with np.errstate(under="ignore"):
        scaled: Array = np.ldexp(vector, (exponents - top).astype(np.int32))
    return scaled


def limit_at(program: Program, j: int, place: int) -> object:
    return program.lower[j] if place == AT_LOWER else program.upper[j]
