"""The exact solution at the basis where floating point ended, which is nearly always optimal."""

from math import inf

from lpcli.core.answer import Answer
from lpcli.model import Model
from lpcli.sparse.exact.factors import BasisFactors
from lpcli.sparse.exact.program import Program
from lpcli.sparse.exact.work import PY_OP, Counted


def basic_solution(
    model: Model, answer: Answer, budget: float, bits: float = inf
) -> Counted[Answer | None]:
    """The point and dual values at the answer's basis; None if singular or forecast over budget.

    Whether they are optimal is left to the proof, which goes through the whole model anyway.
    Raises OverBudget as soon as it is clear that the answer would be longer than `bits`.
    """
    if answer.basis is None:
        return None
    scans = PY_OP * (6 * len(model.variables) + 5 * len(model.rows) + model.nonzeros // 2)
    if scans + 60 * PY_OP * len(answer.basis.variables) > budget:
        return None
    program = Program(model)
    places = program.places_of(answer.basis, answer.point)
    z = program.nonbasic_values(places)
    factors = BasisFactors(program, program.tight_equations(places, z), places)
    sweeps = scans + 12 * PY_OP * sum([len(equation.columns) for equation in factors.equations])
    if factors.repaired or (budget < inf and sweeps + factors.forecast() > budget):
        return None

    factors.limit_lengths(bits / max(1, program.size))
    yield sweeps
    yield from factors.factor()
    if factors.repaired:
        return None
    yield from factors.solve_basics(z)
    costs = program.basic_costs(places)
    yield from factors.reduce_costs(costs)
    point, duals = yield from program.optimum(z, costs)
    return answer._replace(point=point, multipliers=duals, exact=True)
