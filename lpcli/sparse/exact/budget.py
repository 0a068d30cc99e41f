"""The budgets of a finish that was not asked for, in units of `work`, from sizes and counts."""

from math import inf
from typing import Literal, NamedTuple

from lpcli.core.answer import Answer
from lpcli.model import Model
from lpcli.sparse.exact.work import PY_OP

Allowance = Literal["cheap", "generous", "unlimited"]

# A model with at most this many non-zeros, variables and rows in all is always finished.
SMALL_MODEL = 1000

# A generous finish may take this much work, plus this multiple of the floating-point solve's.
GENEROUS_ALLOWANCE, MULTIPLE_OF_SOLVE = 1_500_000_000, 4
# A search that has not ended soon is likely to go on for long, so it gets less.
SEARCH_ALLOWANCE = 400_000_000
# Checking and printing cost time and memory in step with the length of the answer. Its
# denominators may have this many bits in all, plus this many per variable, row and non-zero.
OUTPUT_BITS, OUTPUT_BITS_PER_ENTRY = 200_000_000, 100

# A cheap one may take this much, plus this share of the solve's.
ALLOWANCE, SHARE_OF_SOLVE = 1_000_000, 1 / 10
# Where the status itself may rest on a tolerance, it may take this many times more.
STATUS_FACTOR = 10
# Checking and printing its fractions may take this much work, plus as much as the solve.
OUTPUT_ALLOWANCE = 100_000_000


class Allowed(NamedTuple):
    """The work that each part of a finish may take, and the length that its answer may have."""

    forecast: float  # solving the first basis, as it is forecast
    first_basis: float  # the same, as it is counted
    search: float  # finding a better basis, or a certificate
    bits: float = inf  # of `bits_of`


def allowed_for(model: Model, answer: Answer, allowance: Allowance) -> Allowed:
    """What the exact finish may spend on this floating-point answer."""
    if allowance == "unlimited":
        return Allowed(inf, inf, inf)
    size, nonzeros = len(model.variables) + len(model.rows), model.nonzeros
    if size + nonzeros <= SMALL_MODEL:
        return Allowed(inf, inf, inf)
    solve = 300 * (nonzeros + size) + answer.iterations * (5000 + size + nonzeros // 2)
    if allowance == "generous":
        work = MULTIPLE_OF_SOLVE * solve
        bits = OUTPUT_BITS + OUTPUT_BITS_PER_ENTRY * (size + nonzeros)
        return Allowed(inf, GENEROUS_ALLOWANCE + work, SEARCH_ALLOWANCE + work, bits)
    if PY_OP * (300 * size + 40 * nonzeros) > OUTPUT_ALLOWANCE + solve:
        return Allowed(0, 0, 0)
    work = ALLOWANCE + int(SHARE_OF_SOLVE * solve)
    # Twice the forecast stops one that was far out.
    return Allowed(work, 2 * work, STATUS_FACTOR * work)


def bits_of(model: Model, answer: Answer) -> int:
    """About how many bits the denominators of a printed answer have in all.

    The lengths of the point pass on to the slacks, and those of the multipliers to the reduced
    costs. With the zeros of each, that makes as many long numbers as there are rows and variables.
    """
    bits = 0
    for vector, count in (
        (answer.point, len(model.rows)),
        (answer.multipliers, len(model.variables)),
    ):
        lengths = [value.denominator.bit_length() for value in vector or () if value]
        bits += count * sum(lengths) // max(1, len(lengths))
    return bits
