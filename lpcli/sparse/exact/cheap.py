"""When the exact finish is cheap enough to be done unasked, and the short way to it.

All the estimates are in the units of `work`, from sizes and counts alone.
"""

from lpcli.core.answer import Answer
from lpcli.model import Model
from lpcli.sparse.exact.factors import BasisFactors
from lpcli.sparse.exact.program import Program
from lpcli.sparse.exact.work import OBJECT, Work

# A model with at most this many non-zeros, variables and rows in all is always finished.
CLASSROOM = 1000
# Any other may take this much work, and on top of it a share of the floating-point solve's.
ALLOWANCE, SHARE = 1_000_000, 1 / 10
# Where the status itself may rest on a tolerance, a proof is worth this many times more.
DOUBT = 10
# Checking and printing fractions may take this much work, and as much again as the solve.
AFTERWARDS = 100_000_000


def is_classroom_size(model: Model) -> bool:
    size = len(model.variables) + len(model.rows)
    return size <= CLASSROOM and size + model.nonzeros <= CLASSROOM


def budget_for(model: Model, answer: Answer, nonzeros: int) -> int:
    """The work that the finish may take: none, if its answer would be dear to check and print."""
    size = len(model.variables) + len(model.rows)
    solve = 300 * (nonzeros + size) + answer.iterations * (5000 + size + nonzeros // 2)
    if OBJECT * (300 * size + 40 * nonzeros) > AFTERWARDS + solve:
        return 0
    return ALLOWANCE + int(SHARE * solve)


def basic_solution(model: Model, answer: Answer, nonzeros: int, budget: int) -> Work[Answer | None]:
    """The exact point and dual values of a basis that is said to be optimal, if they are cheap.

    Whether it is optimal is left to the proof, which has to go through the whole model anyway.
    """
    if answer.basis is None:
        return None
    scans = OBJECT * (6 * len(model.variables) + 5 * len(model.rows) + nonzeros // 2)
    if scans + 60 * OBJECT * len(answer.basis.variables) > budget:
        return None
    program = Program(model)
    places = program.places_of(answer.basis, answer.point)
    z = program.nonbasic_values(places)
    factors = BasisFactors(program, program.tight_equations(places, z), places)
    sweeps = scans + 12 * OBJECT * factors.entry_count()
    if factors.mended or sweeps + factors.forecast() > budget:
        return None

    yield sweeps
    yield from factors.factor()
    if factors.mended:
        return None
    yield from factors.complete(z)
    costs = program.cost
    yield from factors.reduce(costs)
    point, duals = yield from program.optimum(z, costs)
    return Answer("optimal", point, duals, None, answer.basis, answer.iterations)
