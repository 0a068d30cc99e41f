"""Rational reconstruction: the fraction that a residue stands for."""

from lpcli.sparse.exact.rationals import Integer, Ratio
from lpcli.sparse.exact.work import PY_OP, YIELD_EVERY, Counted


def reconstruct(residue: Integer, modulus: Integer) -> Counted[Ratio | None]:
    """A fraction congruent to `residue` and much shorter than the modulus, if there is one.

    Euclid's algorithm passes that fraction just before an unusually large quotient (Monagan's
    test), so neither of its parts needs a bound of its own. What counts as unusual grows with
    the modulus: a false find cannot come back for ever.
    """
    unusual = 40 + modulus.bit_length() // 64
    round_work = 20 * PY_OP + modulus.bit_length() // 12
    work = 0
    r0, r1, t0, t1 = modulus, residue, 0, 1  # r ≡ t·residue, for both pairs
    while r0.bit_length() - r1.bit_length() <= unusual:
        if not r1:
            yield work
            return None
        shift = max(0, r0.bit_length() - 62)
        a, b, c, d = leading_steps(r0 >> shift, r1 >> shift)
        if not b:
            a, b, c, d = 0, 1, 1, -(r0 // r1)
        r0, r1, t0, t1 = a * r0 + b * r1, c * r0 + d * r1, a * t0 + b * t1, c * t0 + d * t1
        work += round_work
        if work > YIELD_EVERY:
            yield work
            work = 0
    yield work
    if not r1 and residue:
        return None
    return (r1, t1) if t1 > 0 else (-r1, -t1)


def leading_steps(x: int, y: int) -> tuple[int, int, int, int]:
    """The 2×2 matrix of those Euclid steps that the leading bits x and y decide (Lehmer)."""
    a, b, c, d = 1, 0, 0, 1
    while y + c > 0 and y + d > 0:
        q = (x + a) // (y + c)
        if q != (x + b) // (y + d):
            break
        a, b, c, d = c, d, a - q * c, b - q * d
        x, y = y, x - q * y
    return a, b, c, d
