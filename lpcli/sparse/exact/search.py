"""From any basis to the exact answer.

Every basis is solved exactly, and only that decides when to stop. The next basis comes from
iterative refinement while that helps, and otherwise from a pivot of the primal simplex method,
which ends for certain because it falls back on Bland's rule.
"""

from fractions import Fraction
from typing import TYPE_CHECKING

from lpcli.answer import Answer, Limits, Status, Vector
from lpcli.model import ONE, ZERO, Model
from lpcli.sparse.exact.certificates import farkas_near, ray_near
from lpcli.sparse.exact.factors import BasisFactors
from lpcli.sparse.exact.pivoting import Vertex, ratio_test, steepest, violation_costs
from lpcli.sparse.exact.program import Program
from lpcli.sparse.exact.rationals import Rationals
from lpcli.sparse.exact.work import Work, pass_work
from lpcli.sparse.problem import BASIC

if TYPE_CHECKING:
    from lpcli.sparse.exact.refinement import Refiner

MOST_REFINEMENTS = 30


class Search:
    def __init__(self, model: Model, start: Answer, limits: Limits) -> None:
        self.program = Program(model)
        self.equations = self.program.equations()
        self.limits, self.iterations = limits, start.iterations
        self.places = self.program.places_of(start.basis, start.point)
        self.known_regular = False
        # What floating point offers as a certificate at the present basis.
        self.near_farkas = start.multipliers if start.status == "infeasible" else None
        self.near_ray = start.ray
        # Once there is an exact ray, all that is left to find is a feasible point.
        self.ray: Rationals | None = None
        # Whether refinement minimises the total violation, as the pivots always do.
        self.phase_one = False
        self.refiner: Refiner | None = None
        self.refined: set[tuple[bytes, bool]] = set()
        self.pivots_before_refining = 0
        # The bases seen since the last step of positive length, and whether one came back.
        self.stalled_at: set[int] = set()
        self.bland = False

    def run(self) -> Work[Answer]:
        program = self.program
        if program.bounds_cross():
            return self.answer("infeasible", multipliers=[ZERO] * len(self.equations))
        while True:
            factors = BasisFactors(program, self.equations, self.places)
            yield from factors.factor(self.known_regular)
            farkas = yield from self.try_certificates(factors)
            if farkas is not None:
                return (yield from self.infeasible(farkas))

            z = program.nonbasic_values(self.places)
            yield from factors.complete(z)
            violations = program.violations(self.places, z)
            if not violations and self.ray is not None:
                return (yield from self.unbounded(z, self.ray))

            refining = self.should_refine()
            phase_one = bool(violations) and (self.phase_one or not refining)
            costs = violation_costs(program, violations) if phase_one else program.cost.copy()
            yield from factors.reduce(costs)
            improving = program.improving(self.places, costs)
            if not improving and phase_one:
                for j, side in violations.items():  # without the costs, only equations are left
                    costs.put(j, Fraction(-side))
                return (yield from self.infeasible(costs))
            if not improving and not violations:
                return self.answer("optimal", *(yield from program.optimum(z, costs)))

            if self.limits.reached(self.iterations):
                return Answer("limit", iterations=self.iterations)
            vertex = Vertex(self.places, z, violations, costs, improving)
            if refining:
                yield from self.refine(vertex, phase_one)
            else:
                ray = yield from self.pivot(vertex, factors)
                if ray is not None:
                    return (yield from self.unbounded(z, ray))
            yield pass_work(program.model)

    def try_certificates(self, factors: BasisFactors) -> Work[Rationals | None]:
        farkas = None
        if self.near_farkas is not None:
            farkas = yield from farkas_near(factors, self.near_farkas)
            self.phase_one = True
        if self.near_ray is not None and self.ray is None:
            self.ray = yield from ray_near(factors, self.near_ray)
            self.phase_one |= self.ray is not None
        self.near_farkas = self.near_ray = None
        return farkas

    def should_refine(self) -> bool:
        if (bytes(self.places), self.phase_one) in self.refined:
            # Refinement is going round in circles: the pivots get ever longer turns.
            self.pivots_before_refining = max(self.pivots_before_refining, 2 * len(self.refined))
        return not self.pivots_before_refining and len(self.refined) < MOST_REFINEMENTS

    def refine(self, vertex: Vertex, phase_one: bool) -> Work[None]:
        from lpcli.sparse.exact.refinement import Refiner

        self.refined.add((bytes(self.places), self.phase_one))
        self.refiner = self.refiner or Refiner(self.program)
        allowed = 100 + 5 * self.program.size
        if self.limits.iterations is not None:
            allowed = min(allowed, self.limits.iterations - self.iterations)
        others = self.iterations - self.refiner.iterations
        solution = yield from self.refiner.correct(vertex, phase_one, allowed)
        self.iterations = others + self.refiner.iterations
        self.places = bytearray(solution.column_status.tobytes() + solution.row_status.tobytes())
        self.known_regular, self.phase_one = False, phase_one
        if solution.status == "infeasible":
            self.near_farkas = (-solution.y).tolist()
        elif solution.ray is not None:
            self.near_ray = solution.ray.tolist()
        self.stalled_at, self.bland = set(), False

    def pivot(self, vertex: Vertex, factors: BasisFactors) -> Work[Rationals | None]:
        """One step of the primal simplex method. Returns the direction if nothing blocks it."""
        entering = vertex.improving[0] if self.bland else steepest(vertex)
        direction = Rationals(self.program.size)
        direction.put(entering, ONE if vertex.reduced_costs.numerators[entering] < 0 else -ONE)
        yield from factors.complete(direction)
        blocker = ratio_test(self.program, vertex, direction)
        if blocker is None:
            return direction
        self.places[entering] = BASIC
        self.places[blocker.variable] = blocker.place
        self.known_regular = True
        self.iterations += 1
        self.pivots_before_refining = max(0, self.pivots_before_refining - 1)
        if blocker.step[0]:
            self.stalled_at, self.bland = set(), False
        else:
            basis = hash(bytes(self.places))
            self.bland |= basis in self.stalled_at
            self.stalled_at.add(basis)
        return None

    def infeasible(self, combination: Rationals) -> Work[Answer]:
        combination.negate()
        multipliers = yield from combination.fractions(self.program.n, self.program.size)
        return self.answer("infeasible", multipliers=multipliers)

    def unbounded(self, z: Rationals, ray: Rationals) -> Work[Answer]:
        point = yield from z.fractions(0, self.program.n)
        return self.answer("unbounded", point, ray=(yield from ray.fractions(0, self.program.n)))

    def answer(
        self,
        status: Status,
        point: Vector | None = None,
        multipliers: Vector | None = None,
        ray: Vector | None = None,
    ) -> Answer:
        basis = self.program.basis_of(self.places)
        return Answer(status, point, multipliers, ray, basis, self.iterations)
