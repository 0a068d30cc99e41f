"""Exact solves with a basis B and with its transpose."""

import cython

from lpcli.sparse.exact import dense
from lpcli.sparse.exact.dense import Inverse
from lpcli.sparse.exact.lifting import LiftedBlock
from lpcli.sparse.exact.modular import primes
from lpcli.sparse.exact.rationals import Entry, Integer, Ratio, Solution
from lpcli.sparse.exact.work import BATCH, OBJECT, Work

if not cython.compiled:
    from lpcli.sparse.arrays import BASIC
    from lpcli.sparse.exact.blocks import BlockOrder
    from lpcli.sparse.exact.program import Program
    from lpcli.sparse.exact.rationals import Equation, Rationals, lcm, quotient, widened


class Block:
    """Some equations, and as many basic variables, that have to be solved together."""

    def __init__(self, equations: list[Equation], columns: list[int]) -> None:
        self.equations, self.columns = equations, columns
        self.inverse: Inverse | None = None

    def entries(self) -> list[Entry]:
        position = {j: k for k, j in enumerate(self.columns)}
        entries = []
        for i, equation in enumerate(self.equations):
            for k in range(len(equation.columns)):
                j = position.get(equation.columns[k])
                if j is not None:
                    entries.append((i, j, equation.coefficients[k]))
        return entries

    def factor(self, known_regular: bool) -> Work[tuple[list[int], list[int]]]:
        """Returns the positions of the dependent equations and columns.

        A block that is singular modulo two primes counts as singular, unless `known_regular`.
        """
        size, entries = len(self.columns), self.entries()
        if size <= dense.LARGEST:
            self.inverse = dense.inverse_of(size, entries)
            yield 3 * OBJECT * size**3
        dependent: tuple[list[int], list[int]] = [], []
        for attempt, prime in enumerate(() if self.inverse else primes()):
            self.lifted = LiftedBlock(size, entries, prime)
            dependent = yield from self.lifted.factor()
            if not dependent[0] or (attempt and not known_regular):
                break
        return dependent

    def solve(self, rhs: list[Ratio], transposed: bool) -> Work[Solution]:
        common: Integer = 1
        for numerator, denominator in rhs:
            if numerator:
                common = lcm(common, denominator)
        integers = [n * (common // d) if n else 0 for n, d in rhs]
        if not any(integers):
            return integers, 1
        if self.inverse:
            numerators, denominator = self.inverse.times(integers, transposed)
            yield len(rhs) ** 2 * (3 * OBJECT + common.bit_length() // 4)
        else:
            numerators, denominator = yield from self.lifted.solve(integers, transposed)
        return numerators, widened(denominator * common)


class BasisFactors:
    """A basis of a Program, in block triangular form. `factor` comes before the solves.

    Both solves take a vector over all of z, and change it in place.
    """

    def __init__(self, program: Program, equations: list[Equation], places: bytearray) -> None:
        self.program, self.equations, self.places = program, equations, places
        self.mended = False
        self.arrange()

    def arrange(self) -> None:
        """Finds the blocks. Where the pattern is singular, it first mends the basis."""
        order = BlockOrder(self.equations, self.places)
        while order.spare_rows or order.spare_columns:
            self.mend(order.spare_rows, order.spare_columns)
            order = BlockOrder(self.equations, self.places)
        # In the order of substitution: a Block, or an equation and the variable it determines.
        self.steps: list[Block | tuple[Equation, int]] = []
        self.blocks: list[tuple[Block, list[int]]] = []  # each with its rows
        start = 0
        for size in order.sizes:
            if size == 1:
                i = order.rows[start]
                self.steps.append((self.equations[i], order.column_of[i]))
            else:
                rows = order.rows[start : start + size]
                block = Block([self.equations[i] for i in rows], [order.column_of[i] for i in rows])
                self.steps.append(block)
                self.blocks.append((block, rows))
            start += size

    def mend(self, rows: list[int], columns: list[int]) -> None:
        self.mended = True
        for j in columns:
            self.places[j] = self.program.resting_place(j)
        for i in rows:
            self.places[self.program.n + i] = BASIC

    def entry_count(self) -> int:
        return sum([len(equation.columns) for equation in self.equations])

    def forecast(self) -> int:
        """The likely work on the blocks.

        A determinant is about as long as its diagonal, and passes some of that on to later blocks.
        """
        work = earlier_bits = 0
        for block, rows in self.blocks:
            diagonal = zip(block.equations, block.columns, strict=True)
            bits = sum([equation.coefficient(j).bit_length() - 1 for equation, j in diagonal])
            work += len(rows) * OBJECT * (100 + bits // 2 + earlier_bits // 8)
            earlier_bits += bits
        return work

    def factor(self, known_regular: bool = False) -> Work[None]:
        """Where the basis is singular, activities replace dependent columns in `places`."""
        while True:
            singular = False
            for block, rows in self.blocks:
                spare_rows, spare_columns = yield from block.factor(known_regular)
                if spare_rows:
                    singular = True
                    columns = [block.columns[k] for k in spare_columns]
                    self.mend([rows[k] for k in spare_rows], columns)
            if not singular:
                return
            self.arrange()

    @cython.locals(z=Rationals)
    def complete(self, z: Rationals) -> Work[None]:
        """Given z with zeros in the basis, solves for those entries: `z_B = −B⁻¹ N z_N`."""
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
            if work > BATCH:
                yield work
                work = 0
        yield work

    @cython.locals(costs=Rationals)
    def reduce(self, costs: Rationals) -> Work[None]:
        """Turns costs c into reduced costs, `c − Mᵀ B⁻ᵀ c_B`, which are zero in the basis."""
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
            if work > BATCH:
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
