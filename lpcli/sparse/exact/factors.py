"""Exact solves with a basis B and with its transpose."""

from math import inf

import cython

from lpcli.sparse.exact import dense
from lpcli.sparse.exact.lifting import LiftedBlock
from lpcli.sparse.exact.modular import primes
from lpcli.sparse.exact.rationals import Integer, Nonzero, Ratio, RatioVector
from lpcli.sparse.exact.work import PY_OP, YIELD_EVERY, Counted

if not cython.compiled:
    from lpcli.sparse.arrays import BASIC
    from lpcli.sparse.exact.blocks import BlockOrder
    from lpcli.sparse.exact.program import Program
    from lpcli.sparse.exact.rationals import Equation, Rationals, gmp_if_long, lcm, quotient


class DiagonalBlock:
    """A diagonal block of B: some equations, and the basic variables that they determine."""

    def __init__(self, equations: list[Equation], columns: list[int]) -> None:
        self.equations, self.columns = equations, columns
        self.inverse: dense.Inverse | None = None
        self.longest = inf  # bits, beyond which lifting gives up

    def entries(self) -> list[Nonzero]:
        """The non-zeros, by their positions within the block."""
        position = {j: k for k, j in enumerate(self.columns)}
        entries = []
        for i, equation in enumerate(self.equations):
            for k in range(len(equation.columns)):
                j = position.get(equation.columns[k])
                if j is not None:
                    entries.append((i, j, equation.coefficients[k]))
        return entries

    def factor(self, nonsingular: bool) -> Counted[tuple[list[int], list[int]]]:
        """Returns the positions of the dependent equations and columns: none, if it can be solved.

        A block that is singular modulo two primes counts as singular, unless known `nonsingular`.
        """
        size, entries = len(self.columns), self.entries()
        if size <= dense.MAX_SIZE:
            self.inverse = dense.inverse_of(size, entries)
            yield 3 * PY_OP * size**3
        dependent: tuple[list[int], list[int]] = [], []
        for attempt, prime in enumerate(() if self.inverse else primes()):
            self.lifted = LiftedBlock(size, entries, prime)
            dependent = yield from self.lifted.factor()
            if not dependent[0] or (attempt and not nonsingular):
                break
        return dependent

    def solve(self, rhs: list[Ratio], transposed: bool) -> Counted[RatioVector]:
        """The x with `block · x = rhs`, or the same for the block's transpose."""
        common: Integer = 1
        for numerator, denominator in rhs:
            if numerator:
                common = lcm(common, denominator)
        integers = [n * (common // d) if n else 0 for n, d in rhs]
        if not any(integers):
            return integers, 1
        if self.inverse:
            numerators, denominator = self.inverse.times(integers, transposed)
            yield len(rhs) ** 2 * (3 * PY_OP + common.bit_length() // 4)
        else:
            numerators, denominator = yield from self.lifted.solve(
                integers, transposed, self.longest
            )
        return numerators, gmp_if_long(denominator * common)


class BasisFactors:
    """B in block triangular form. Call `factor` before `solve_basics` and `reduce_costs`.

    A singular basis is changed in the caller's `places`, and `repaired` then says so.
    """

    def __init__(self, program: Program, equations: list[Equation], places: bytearray) -> None:
        self.program, self.equations, self.places = program, equations, places
        self.repaired = False
        self.arrange()

    def arrange(self) -> None:
        """Sets `steps` and `blocks` from `places`, after repairing a singular pattern."""
        order = BlockOrder(self.equations, self.places)
        while order.unmatched_rows or order.unmatched_columns:
            self.repair(order.unmatched_rows, order.unmatched_columns)
            order = BlockOrder(self.equations, self.places)
        # In the order of substitution: a block, or an equation and the variable it determines.
        self.steps: list[DiagonalBlock | tuple[Equation, int]] = []
        self.blocks: list[tuple[DiagonalBlock, list[int]]] = []  # each with its rows
        start = 0
        for size in order.sizes:
            if size == 1:
                i = order.rows[start]
                self.steps.append((self.equations[i], order.column_of[i]))
            else:
                rows = order.rows[start : start + size]
                block = DiagonalBlock(
                    [self.equations[i] for i in rows], [order.column_of[i] for i in rows]
                )
                self.steps.append(block)
                self.blocks.append((block, rows))
            start += size

    def repair(self, rows: list[int], columns: list[int]) -> None:
        """Replaces `columns` in the basis by the activities of `rows`."""
        self.repaired = True
        for j in columns:
            self.places[j] = self.program.nonbasic_place(j)
        for i in rows:
            self.places[self.program.n + i] = BASIC

    def forecast(self) -> int:
        """The likely work of factoring and solving the blocks.

        A determinant is about as long as its diagonal, and passes some of that on to later blocks.
        """
        work = earlier_bits = 0
        for block, rows in self.blocks:
            diagonal = zip(block.equations, block.columns, strict=True)
            bits = sum([equation.coefficient(j).bit_length() - 1 for equation, j in diagonal])
            work += len(rows) * PY_OP * (100 + bits // 2 + earlier_bits // 8)
            earlier_bits += bits
        return work

    def limit_lengths(self, mean_bits: float) -> None:
        """Lets a solve raise OverBudget if one block alone takes the mean length beyond this."""
        for block, rows in self.blocks:
            block.longest = mean_bits * len(self.equations) / len(rows)

    def factor(self, nonsingular: bool = False) -> Counted[None]:
        """Factors every block, and repairs the basis until none is singular."""
        while True:
            singular = False
            for block, rows in self.blocks:
                dependent_rows, dependent_columns = yield from block.factor(nonsingular)
                if dependent_rows:
                    singular = True
                    columns = [block.columns[k] for k in dependent_columns]
                    self.repair([rows[k] for k in dependent_rows], columns)
            if not singular:
                return
            self.arrange()

    @cython.locals(z=Rationals)
    def solve_basics(self, z: Rationals) -> Counted[None]:
        """Given z with zeros in the basis, fills those in: `z_B = −B⁻¹ N z_N`."""
        work = 0
        for step in self.steps:
            if isinstance(step, tuple):
                work += substitute(z, step[0], step[1])
            else:
                rhs = [z.dot(equation) for equation in step.equations]
                numerators, denominator = yield from step.solve(rhs, False)
                for k, j in enumerate(step.columns):
                    if numerators[k]:
                        z.numerators[j], z.denominators[j] = -numerators[k], denominator
            if work > YIELD_EVERY:
                yield work
                work = 0
        yield work

    @cython.locals(costs=Rationals)
    def reduce_costs(self, costs: Rationals) -> Counted[None]:
        """Turns costs c, in place, into reduced costs `c − Mᵀ B⁻ᵀ c_B`."""
        work = 0
        for step in reversed(self.steps):
            if isinstance(step, tuple):
                work += eliminate(costs, step[0], step[1])
            else:
                rhs = [(costs.numerators[j], costs.denominators[j]) for j in step.columns]
                numerators, denominator = yield from step.solve(rhs, True)
                for k, equation in enumerate(step.equations):
                    if numerators[k]:
                        costs.subtract(equation, numerators[k], denominator)
                        yield work_on(equation, denominator)
            if work > YIELD_EVERY:
                yield work
                work = 0
        yield work


def substitute(z: Rationals, equation: Equation, j: int) -> int:
    """Solves an equation for z[j], which is zero so far. Returns the work."""
    total, denominator = z.dot(equation)
    if not total:
        return 0
    z.numerators[j], z.denominators[j] = quotient(-total, denominator, equation.coefficient(j))
    return work_on(equation, denominator)


def eliminate(costs: Rationals, equation: Equation, j: int) -> int:
    """Subtracts the multiple of an equation that clears costs[j]. Returns the work."""
    if not costs.numerators[j]:
        return 0
    multiple, scale = quotient(costs.numerators[j], costs.denominators[j], equation.coefficient(j))
    costs.subtract(equation, multiple, scale)
    return work_on(equation, scale)


def work_on(equation: Equation, denominator: Integer) -> int:
    """The work that long numbers add to a pass over an equation."""
    bits: int = denominator.bit_length()
    return (len(equation.columns) + 4) * (bits // 2)
