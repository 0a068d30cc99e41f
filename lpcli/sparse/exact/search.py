"""From any basis to the exact answer.

Every basis is solved exactly, and only that decides when to stop. The next basis comes from
iterative refinement while that helps, and otherwise from a pivot of the primal simplex method,
which ends for certain because it falls back on Bland's rule.
"""

from collections import Counter
from fractions import Fraction
from functools import cached_property

from lpcli.core.answer import Answer, Limits, Method, Status, Vector
from lpcli.model import ONE, ZERO, Model
from lpcli.sparse.exact.certificates import farkas_near, ray_near, remove_costs
from lpcli.sparse.exact.factors import BasisFactors
from lpcli.sparse.exact.pivoting import Vertex, dantzig_choice, ratio_test
from lpcli.sparse.exact.program import Program
from lpcli.sparse.exact.rationals import Rationals
from lpcli.sparse.exact.refinement import BasisRefiner
from lpcli.sparse.exact.work import Counted, work_per_basis
from lpcli.sparse.problem import BASIC

MOST_REFINEMENTS = 30


class BasisSearch:
    """Goes from the basis of `start`, or else that of the slacks, to an exact answer."""

    def __init__(self, model: Model, start: Answer, limits: Limits) -> None:
        self.program = Program(model)
        self.equations = self.program.equations()
        self.limits = limits
        self.places = self.program.places_of(start.basis, start.point)
        self.nonsingular = False
        self.start, self.exact_pivots = start, 0
        # What floating point offers as a certificate at the present basis.
        self.float_farkas = start.multipliers if start.status == "infeasible" else None
        self.float_ray = start.ray
        # Once there is an exact ray, all that is left to find is a feasible point.
        self.ray: Rationals | None = None
        # Whether refinement minimises the total violation, as the pivots always do.
        self.phase_one = False
        self.refined_from: set[tuple[bytes, bool]] = set()
        self.pivots_per_turn = self.pivots_due = 0
        # The bases seen since the last step of positive length, and whether one came back.
        self.degenerate_bases: set[int] = set()
        self.bland = False

    @cached_property
    def refiner(self) -> BasisRefiner:
        """Made when it is first needed."""
        return BasisRefiner(self.program)

    @property
    def own_pivots(self) -> Counter[Method]:
        """The exact pivots and those of refinement, by method."""
        exact: Counter[Method] = Counter({"primal": self.exact_pivots})
        return exact + self.refiner.pivots_by if self.refined_from else +exact

    @property
    def iterations(self) -> int:
        """The pivots of the floating-point solve and of this search."""
        return self.start.iterations + self.own_pivots.total()

    def run(self) -> Counted[Answer]:
        """The exact answer with its certificate, or "limit" once a limit is reached."""
        program = self.program
        if any(variable.bounds_cross for variable in program.model.variables):
            return self.answer("infeasible", multipliers=[ZERO] * len(self.equations))
        while True:
            yield work_per_basis(program.model)
            factors = BasisFactors(program, self.equations, self.places)
            yield from factors.factor(self.nonsingular)
            farkas = yield from self.try_certificates(factors)
            if farkas is not None:
                return (yield from self.infeasible(farkas))

            z = program.nonbasic_values(self.places)
            yield from factors.solve_basics(z)
            violations = program.violations(self.places, z)
            if not violations and self.ray is not None:
                return (yield from self.unbounded(z, self.ray))
            if self.refined_from and self.refiner.diverged(z, violations):
                self.places = self.refiner.origin
                continue

            refining = self.should_refine()
            phase_one = bool(violations) and (self.phase_one or not refining)
            weights = self.weights_of(violations) if phase_one else {}
            costs = program.vector_of(weights) if phase_one else program.costs()
            yield from factors.reduce_costs(costs)
            improving = program.improving(self.places, costs)
            if not improving and phase_one:
                remove_costs(costs, weights)
                return (yield from self.infeasible(costs))
            if not improving and not violations:
                return self.answer("optimal", *(yield from program.optimum(z, costs)))

            if self.limits.reached(self.iterations):
                return self.stopped()
            vertex = Vertex(self.places, z, violations, costs, improving)
            if refining:
                yield from self.refine(vertex, phase_one)
            elif (ray := (yield from self.pivot(vertex, factors))) is not None:
                return (yield from self.unbounded(z, ray))

    def try_certificates(self, factors: BasisFactors) -> Counted[Rationals | None]:
        """Makes float certificates exact if it can: a ray is kept, a contradiction returned."""
        farkas = None
        if self.float_farkas is not None:
            farkas = yield from farkas_near(factors, self.float_farkas)
            self.phase_one = True
        if self.float_ray is not None and self.ray is None:
            self.ray = yield from ray_near(factors, self.float_ray)
            self.phase_one |= self.ray is not None
        self.float_farkas = self.float_ray = None
        return farkas

    def weights_of(self, violations: dict[int, int]) -> dict[int, Fraction]:
        """The costs of phase one: the sum of the violations, each in its own unit."""
        units = self.refiner.unit
        return {j: side * Fraction(2) ** -int(units[j]) for j, side in violations.items()}

    def should_refine(self) -> bool:
        """Whether the next basis comes from refinement. Starts a turn of pivots if that cycles."""
        if not self.pivots_due and (bytes(self.places), self.phase_one) in self.refined_from:
            # Refinement is going round in circles: the pivots get ever longer turns.
            self.pivots_per_turn = self.pivots_due = 4 * self.pivots_per_turn + 2
        return not self.pivots_due and len(self.refined_from) < MOST_REFINEMENTS

    def refine(self, vertex: Vertex, phase_one: bool) -> Counted[None]:
        """Moves `places` by one refinement, and keeps any float certificate that it finds."""
        self.refined_from.add((bytes(self.places), self.phase_one))
        allowed = 100 + 5 * self.program.size
        if self.limits.iterations is not None:
            allowed = min(allowed, self.limits.iterations - self.iterations)
        solution = yield from self.refiner.correct(vertex, phase_one, allowed)
        self.places = bytearray(solution.column_status.tobytes() + solution.row_status.tobytes())
        self.nonsingular, self.phase_one = False, phase_one
        if solution.status == "infeasible":
            self.float_farkas = (-solution.y).tolist()
        elif solution.ray is not None:
            self.float_ray = solution.ray.tolist()
        self.degenerate_bases, self.bland = set(), False

    def pivot(self, vertex: Vertex, factors: BasisFactors) -> Counted[Rationals | None]:
        """Moves `places` by one primal simplex step. Returns the direction if nothing blocks it."""
        entering = vertex.improving[0] if self.bland else dantzig_choice(vertex, self.refiner.unit)
        rises = vertex.reduced_costs.numerators[entering] < 0
        direction = self.program.vector_of({entering: ONE if rises else -ONE})
        yield from factors.solve_basics(direction)
        blocker = ratio_test(self.program, vertex, direction)
        if blocker is None:
            return direction
        self.places[entering] = BASIC
        self.places[blocker.variable] = blocker.place
        self.nonsingular = True
        self.exact_pivots += 1
        self.pivots_due = max(0, self.pivots_due - 1)
        if blocker.step[0]:
            self.degenerate_bases, self.bland = set(), False
        else:
            basis = hash(bytes(self.places))
            self.bland |= basis in self.degenerate_bases
            self.degenerate_bases.add(basis)
        return None

    def infeasible(self, combination: Rationals) -> Counted[Answer]:
        """The answer, from a combination of rows that cannot be met."""
        combination.negate()
        multipliers = yield from combination.fractions(self.program.n, self.program.size)
        return self.answer("infeasible", multipliers=multipliers)

    def unbounded(self, z: Rationals, ray: Rationals) -> Counted[Answer]:
        """The answer, from a feasible point and an improving ray."""
        point = yield from z.fractions(0, self.program.n)
        return self.answer("unbounded", point, ray=(yield from ray.fractions(0, self.program.n)))

    def answer(
        self,
        status: Status,
        point: Vector | None = None,
        multipliers: Vector | None = None,
        ray: Vector | None = None,
    ) -> Answer:
        """An answer with this evidence, at the present basis."""
        basis = self.program.basis_of(self.places)
        return self.stopped()._replace(
            status=status, point=point, multipliers=multipliers, ray=ray, basis=basis
        )

    def stopped(self) -> Answer:
        """The answer at a limit: only the count of pivots so far."""
        pivots_by = Counter(self.start.pivots_by) + self.own_pivots
        return Answer("limit", iterations=self.iterations, pivots_by=dict(pivots_by))
