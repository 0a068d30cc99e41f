"""Exact solves with a square integer matrix, by Dixon's p-adic lifting.

The matrix is factored once, modulo a prime p. Each solve with those factors gives one more
digit, in base p, of every unknown. When there are enough digits, they determine the fractions.
"""

from functools import lru_cache
from math import inf

import cython

from lpcli.core.budget import OverBudget
from lpcli.sparse.exact.euclid import reconstruct
from lpcli.sparse.exact.rationals import Integer, Nonzero, RatioVector
from lpcli.sparse.exact.work import PY_OP, YIELD_EVERY, Counted

if not cython.compiled:
    from lpcli.sparse.arrays import Ints, Memory
    from lpcli.sparse.exact.modular import BITS, IntList, ModularLU, ModularRows
    from lpcli.sparse.exact.rationals import gmp_if_long


@lru_cache(maxsize=64)
def power(prime: int, exponent: int) -> Integer:
    """`prime ** exponent`, in GMP if it is long."""
    if exponent < 64:
        return prime**exponent
    root = gmp_if_long(power(prime, exponent // 2))
    return gmp_if_long(root * root * prime ** (exponent % 2))


class LiftedBlock:
    """A square matrix with its factors modulo a prime. `factor` comes before `solve`."""

    @cython.locals(i=cython.int, j=cython.int, digit=cython.int, sign=cython.int)
    def __init__(self, size: int, entries: list[Nonzero], prime: int) -> None:
        self.size, self.entries, self.prime = size, entries, prime
        # A solve with the matrix and one with its transpose have much the same denominator.
        self.last_denominator: Integer = 1
        # The entries in base p: the lowest digit of each, and the higher ones.
        self.low_digits, self.high_digits = IntList(3 * len(entries)), IntList(3)
        self.depth = 0
        residues = IntList(3 * len(entries))
        for i, j, value in entries:
            sign = 1 if value > 0 else -1
            rest = abs(value)
            digit = rest % prime
            self.low_digits.add(i, j, sign * digit)
            residues.add(i, j, value % prime)
            place = 0
            while rest >= prime:
                rest, place = rest // prime, place + 1
                digit = rest % prime
                self.high_digits.add(i + place * self.size, j, sign * digit)
            self.depth = max(self.depth, place)
        self.lu = ModularLU(size, residues, prime)

    def factor(self) -> Counted[tuple[list[int], list[int]]]:
        """Returns the rows and the columns without a pivot: none, unless it is singular mod p."""
        while self.lu.pivot():
            if self.lu.work > YIELD_EVERY:
                yield self.lu.work
                self.lu.work = 0
        yield self.lu.work + 10 * PY_OP * len(self.entries)
        return (
            [i for i in range(self.size) if self.lu.row_order[i] < 0],
            [j for j in range(self.size) if self.lu.column_order[j] < 0],
        )

    def solve(
        self, rhs: list[Integer], transposed: bool, longest: float = inf
    ) -> Counted[RatioVector]:
        """The exact x with `matrix · x = rhs`, or the same for the transpose.

        Raises OverBudget once its fractions are known to have parts of over `longest` bits.
        """
        digits = PadicDigits(self, rhs, transposed)
        yield 10 * digits.step_work
        wanted = 3
        while True:
            while digits.count < wanted:
                steps = min(wanted - digits.count, 1 + YIELD_EVERY // digits.step_work)
                yield steps * digits.step_work
                digits.extend(steps)
            solution: RatioVector | None = yield from digits.fractions(self.last_denominator)
            if solution is not None and self.satisfies(solution, rhs, transposed):
                self.last_denominator = solution[1]
                return solution
            if BITS * digits.count > 2 * longest:
                raise OverBudget
            wanted += 2 + wanted // 4

    def satisfies(self, solution: RatioVector, rhs: list[Integer], transposed: bool) -> bool:
        """Whether `solution` solves that system exactly."""
        numerators, denominator = solution
        residual = [b * denominator for b in rhs]
        for i, j, value in self.entries:
            if transposed:
                i, j = j, i
            residual[i] -= value * numerators[j]
        return not any(residual)


class PadicDigits:
    """The digits in base p of the solution of one system, as far as they have been lifted.

    Equations and unknowns are numbered in the order of the pivots.
    """

    @cython.locals(block=LiftedBlock, rows=Ints, columns=Ints, transposed=cython.bint)
    def __init__(self, block: LiftedBlock, rhs: list[Integer], transposed: bool) -> None:
        lu, size, prime = block.lu, block.size, block.prime
        self.block, self.size, self.prime, self.transposed = block, size, prime, transposed
        rows, columns = lu.row_order, lu.column_order
        self.low = ModularRows(size, prime).fill(block.low_digits, rows, columns, transposed)
        self.high = ModularRows(size, prime).fill(block.high_digits, rows, columns, transposed)
        lower = ModularRows(size, prime).fill(lu.lower, rows, columns, transposed)
        upper = ModularRows(size, prime).fill(lu.upper, rows, columns, transposed)
        self.forward, self.backward = (upper, lower) if transposed else (lower, upper)
        entries = block.low_digits.length + block.high_digits.length
        self.step_work = (entries + lu.lower.length + lu.upper.length) // 3 + 25 * size

        self.unknown_order = rows if transposed else columns
        # The right-hand side that remains is `unread + carry`.
        self.unread: list[Integer] = [0] * size
        for i in range(size):
            self.unread[columns[i] if transposed else rows[i]] = rhs[i]
        self.memory = Memory()
        self.carry, self.lowest = self.memory.longs(size), self.memory.longs(size)

        # One vector of digits after another, behind as many of zeros as `high` looks back.
        self.first = block.depth * size
        self.digits = IntList(self.first + 8 * size)
        self.digits.length = self.first
        self.count = 0
        self.hardest = 0  # the unknown that last showed that there were too few digits

    def extend(self, steps: int) -> None:
        """Lifts `steps` more digits of every unknown."""
        self.digits.reserve(steps * self.size)
        for _ in range(steps):
            self.read_digits()
            self.lift(self.digits.length)
            self.digits.length += self.size
        self.count += steps

    def read_digits(self) -> None:
        """Moves the next digit of the right-hand side into the carry."""
        prime: Integer = self.prime
        for i in range(self.size):
            rest = self.unread[i]
            if rest:
                self.unread[i], digit = (0, -1) if rest == -1 else divmod(rest, prime)
                self.carry[i] += int(digit)

    def lift(self, at: int) -> None:
        """Stores from `at` on the digits x with `Bx ≡ rhs`, and leaves `(rhs − Bx) / p` as rhs."""
        x, inverses = self.digits.items, self.block.lu.inverses
        for i in range(self.size):
            self.lowest[i] = self.high.residue(i, self.carry[i], x, at)
            self.carry[i] = self.high.quotient
            digit = self.forward.residue(i, self.lowest[i], x, at)
            x[at + i] = digit * inverses[i] % self.prime if self.transposed else digit
        for i in range(self.size - 1, -1, -1):
            digit = self.backward.residue(i, x[at + i], x, at)
            x[at + i] = digit if self.transposed else digit * inverses[i] % self.prime
        for i in range(self.size):
            self.low.residue(i, self.lowest[i], x, at)
            self.carry[i] += self.low.quotient

    def number(self, j: int, start: int, count: int) -> Integer:
        """The integer with `count` of the digits of unknown j, from digit `start` on."""
        if count > 32:
            half = 32
            while 2 * half < count:
                half *= 2
            high = self.number(j, start + half, count - half)
            return self.number(j, start, half) + high * power(self.prime, half)
        x, at = self.digits.items, self.first + start * self.size + self.unknown_order[j]
        total: Integer = x[at + (count - 1) * self.size] if count % 2 else 0
        base: Integer = self.prime * self.prime
        for k in range(count - count % 2 - 2, -1, -2):
            pair = x[at + k * self.size] + self.prime * x[at + (k + 1) * self.size]
            total = total * base + pair
        return total

    def fractions(self, likely_denominator: Integer) -> Counted[RatioVector | None]:
        """The solution reconstructed from the digits, unchecked; None if they are too few.

        Once the denominator is known, a numerator takes one product, and only as many digits as
        it has itself. A few spare digits show whether the denominator was enough.
        """
        spare = 2 + self.count // 32
        length = min(self.count, 2 * spare)
        modulus, short_modulus = power(self.prime, self.count), power(self.prime, length)
        denominator = likely_denominator if likely_denominator < modulus else 1
        numerators: list[Integer] = [0] * self.size
        work = 0
        for turn in range(self.size):
            j = (self.hardest + turn) % self.size
            numerator = self.number(j, 0, length) * denominator % short_modulus
            if numerator.bit_length() > BITS * (length - spare):
                numerator -= short_modulus
            if numerator.bit_length() > BITS * (length - spare):
                residue = self.number(j, 0, self.count) * denominator % modulus
                ratio = yield from reconstruct(residue, modulus)
                if ratio is None:
                    self.hardest = j
                    return None
                numerator, factor = ratio
                if factor != 1:
                    denominator *= factor
                    numerators = [n * factor if n else n for n in numerators]
                    work += turn * (PY_OP + length)
                length = min(self.count, max(length, numerator.bit_length() // BITS + 2 * spare))
                short_modulus = power(self.prime, length)
            numerators[j] = numerator
            work += PY_OP * (10 + 2 * length) + length * min(length, 100)
            if work > YIELD_EVERY:
                yield work
                work = 0
        yield work + len(self.block.entries) * (3 * PY_OP + 2 * length)
        return numerators, denominator
