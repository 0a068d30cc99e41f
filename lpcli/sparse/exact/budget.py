"""The budget of a finish that was not asked for, in units of `work`, from sizes and counts."""

from lpcli.core.answer import Answer
from lpcli.model import Model
from lpcli.sparse.exact.factors import BasisFactors
from lpcli.sparse.exact.program import Program
from lpcli.sparse.exact.work import PY_OP, Work

# A model with at most this many non-zeros, variables and rows in all is always finished.
SMALL_MODEL = 1000
# Any other may take this much work, plus this share of the floating-point solve's.
ALLOWANCE, SHARE_OF_SOLVE = 1_000_000, 1 / 10
# Where the status itself may rest on a tolerance, the budget is this many times larger.
STATUS_FACTOR = 10
# Checking and printing fractions may take this much work, plus as much as the solve.
OUTPUT_ALLOWANCE = 100_000_000


def is_small(model: Model) -> bool:
    size = len(model.variables) + len(model.rows)
    return size <= SMALL_MODEL and size + model.nonzeros <= SMALL_MODEL


def budget_for(model: Model, answer: Answer, nonzeros: int) -> int:
    """The work that the finish may take: 0 if its answer would be slow to check and print."""
    size = len(model.variables) + len(model.rows)
    solve = 300 * (nonzeros + size) + answer.iterations * (5000 + size + nonzeros // 2)
    if PY_OP * (300 * size + 40 * nonzeros) > OUTPUT_ALLOWANCE + solve:
        return 0
    return ALLOWANCE + int(SHARE_OF_SOLVE * solve)


def basic_solution(model: Model, answer: Answer, nonzeros: int, budget: int) -> Work[Answer | None]:
    """The exact point and dual values at the answer's basis; None if singular or over budget.

    Whether the basis is optimal is left to the proof, which goes through the whole model anyway.
    """
    if answer.basis is None:
        return None
    scans = PY_OP * (6 * len(model.variables) + 5 * len(model.rows) + nonzeros // 2)
    if scans + 60 * PY_OP * len(answer.basis.variables) > budget:
        return None
    program = Program(model)
    places = program.places_of(answer.basis, answer.point)
    z = program.nonbasic_values(places)
    factors = BasisFactors(program, program.tight_equations(places, z), places)
    sweeps = scans + 12 * PY_OP * sum([len(equation.columns) for equation in factors.equations])
    if factors.repaired or sweeps + factors.forecast() > budget:
        return None

    yield sweeps
    yield from factors.factor()
    if factors.repaired:
        return None
    yield from factors.solve_basics(z)
    costs = program.costs()
    yield from factors.reduce_costs(costs)
    point, duals = yield from program.optimum(z, costs)
    return Answer("optimal", point, duals, None, answer.basis, answer.iterations)
