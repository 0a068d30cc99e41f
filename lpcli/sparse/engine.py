"""From a model to answers: presolve, solve, postsolve, and try harder if an answer is rejected."""

import time
from collections import Counter
from collections.abc import Generator, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answer import Answer, Basis, Limits, Method, Pivot, Progress
from lpcli.core.options import WarmStart
from lpcli.model import Model
from lpcli.sparse.convert import problem_of
from lpcli.sparse.presolve import Presolved, presolve
from lpcli.sparse.problem import AT_LOWER, AT_UPPER, AT_ZERO, BASIC, Problem, Solution
from lpcli.sparse.simplex import Simplex

HUGE = 1e9
SECONDS_PER_SLICE = 0.02  # between two looks at the clock, and at Ctrl-C
SECONDS_PER_REPORT = 0.2


class Attempt(NamedTuple):
    """The tolerances are those of the iterations, and of the clean-up after them."""

    working: float
    final: float
    simplify: bool = False
    scale: bool = True
    warm: bool = True


ATTEMPTS = (
    Attempt(1e-7, 1e-10, simplify=True, warm=False),
    Attempt(1e-9, 1e-12),
    Attempt(1e-7, 1e-7),
    Attempt(1e-11, 1e-14),
    Attempt(1e-9, 1e-11, scale=False),
    Attempt(1e-9, 1e-10, warm=False),
)
FROM_A_START = Attempt(1e-7, 1e-10)  # in place of the first, whose presolve would lose the basis


def run(
    model: Model,
    method: Method,
    limits: Limits,
    *,
    trace: bool = False,
    start: WarmStart | None = None,
) -> Iterator[Pivot | Progress | Answer]:
    """Yield pivots and progress, then an answer. Iterate on to reject it and get another."""
    problem = problem_of(model)
    monitor = Monitor(model, limits, trace)
    solution = None
    pivots_by: Counter[Method] = Counter()
    attempts = ATTEMPTS if start is None else (FROM_A_START, *ATTEMPTS[1:])
    for attempt in attempts:
        posed = without_huge_bounds(problem) if attempt.simplify else problem
        # A trace must name the user's rows and variables, which presolve would take away.
        reduced = presolve(posed) if attempt.simplify and not trace else Presolved(posed)
        simplex = Simplex(reduced.problem, attempt.scale)
        simplex.set_tolerances(attempt.working, attempt.final)
        if attempt.warm and solution:
            simplex.set_basis(solution.column_status, solution.row_status)
        elif attempt.warm and start:
            simplex.set_basis(*statuses_of(problem, start))
        ended = yield from monitor.follow(simplex, method)
        pivots_by += Counter(simplex.pivots_by)
        if not ended:
            yield Answer(
                "limit", iterations=monitor.iterations, exact=False, pivots_by=dict(pivots_by)
            )
            return
        solution = reduced.postsolve(simplex.solution())
        if solution.status != "limit" and (posed is problem or holds_with_huge_bounds(solution)):
            answer = answer_of(problem, solution, monitor.sign, monitor.iterations)
            yield answer._replace(pivots_by=dict(pivots_by))


def statuses_of(problem: Problem, start: WarmStart) -> tuple[NDArray[np.int8], NDArray[np.int8]]:
    """Of the columns and of the rows. One that has lost its bound goes to the other, or to zero."""
    has_lower = np.isfinite(np.concatenate((problem.lower, problem.row_lower)))
    has_upper = np.isfinite(np.concatenate((problem.upper, problem.row_upper)))
    wants_upper = ~has_lower
    wants_upper[list(start.at_upper)] = True
    status = np.where(has_lower, AT_LOWER, AT_ZERO).astype(np.int8)
    status[wants_upper & has_upper] = AT_UPPER
    status[list(start.basic)] = BASIC
    return status[: len(problem.lower)], status[len(problem.lower) :]


def without_huge_bounds(problem: Problem) -> Problem:
    """The problem without its bounds beyond ±HUGE: a variable put there would swamp all others."""
    lower, upper = problem.lower, problem.upper
    far_below, far_above = (-np.inf < lower) & (lower <= -HUGE), (upper >= HUGE) & (upper < np.inf)
    if not (far_below | far_above).any():
        return problem
    return problem._replace(
        lower=np.where(far_below, -np.inf, lower), upper=np.where(far_above, np.inf, upper)
    )


def holds_with_huge_bounds(solution: Solution) -> bool:
    """Whether a verdict reached without the huge bounds is also true with them."""
    if solution.status == "optimal":
        return bool((np.abs(solution.x) < HUGE).all())
    return solution.status == "infeasible"


class Monitor:
    """Runs solves in slices, keeping to the limits and reporting in the model's own terms."""

    def __init__(self, model: Model, limits: Limits, trace: bool) -> None:
        self.model, self.limits, self.trace = model, limits, trace
        self.sign = -1.0 if model.sense == "max" else 1.0
        self.iterations = 0

    def follow(self, simplex: Simplex, method: Method) -> Generator[Pivot | Progress, None, bool]:
        """Solve, yielding pivots and progress. Return whether it ended within the limits."""
        before, allowed, deadline = self.iterations, self.limits.iterations, self.limits.deadline
        looked = reported = time.monotonic()
        if deadline is not None and looked >= deadline:
            return False
        stride = 1
        simplex.pause_after(stride)
        for _ in simplex.steps(method, None if allowed is None else allowed - before):
            self.iterations, now = before + simplex.iterations, time.monotonic()
            if self.trace:
                yield self.pivot(simplex)
            else:
                stride = 2 * stride if now - looked < SECONDS_PER_SLICE else (stride + 1) // 2
            if now - reported >= SECONDS_PER_REPORT:
                reported = now
                yield self.progress(simplex)
            if deadline is not None and now >= deadline:
                return False
            looked = now
            simplex.pause_after(stride)
        self.iterations = before + simplex.iterations
        return simplex.outcome != "limit"

    def pivot(self, simplex: Simplex) -> Pivot:
        """The last pivot as a line of the trace, in the model's names and sense."""
        at = simplex.report()
        names = self.name(at.entering), self.name(at.leaving) if at.leaving >= 0 else None
        objective = self.sign * at.objective + 0.0
        return Pivot(at.phase, self.iterations, at.method, *names, objective, at.infeasibility)

    def progress(self, simplex: Simplex) -> Progress:
        """Where the solve stands, for the progress line."""
        at = simplex.report()
        stage = f"{at.method}, phase {'I' * at.phase}"
        return Progress(stage, self.iterations, self.sign * at.objective + 0.0, at.infeasibility)

    def name(self, j: int) -> str:
        """The model's name for variable j: a column's, or a logical's row's."""
        variables = self.model.variables
        return variables[j].name if j < len(variables) else self.model.rows[j - len(variables)].name


def answer_of(problem: Problem, solution: Solution, sign: float, iterations: int) -> Answer:
    """The solution in the model's sense, with rounding error across a bound or sign removed."""
    basis = Basis(
        frozenset((solution.column_status == BASIC).nonzero()[0].tolist()),
        frozenset((solution.row_status == BASIC).nonzero()[0].tolist()),
    )
    answer = Answer(solution.status, basis=basis, iterations=iterations, exact=False)
    y = solution.y.copy()
    y[np.isinf(np.where(y > 0, problem.row_lower, problem.row_upper))] = 0.0
    if solution.status == "infeasible":
        return answer._replace(multipliers=(0.0 - y).tolist())

    x = np.minimum(np.maximum(solution.x, problem.lower), problem.upper)
    np.copyto(x, problem.lower, where=solution.column_status == AT_LOWER)
    np.copyto(x, problem.upper, where=solution.column_status == AT_UPPER)
    answer = answer._replace(point=(x + 0.0).tolist())
    if solution.ray is None:
        y[solution.row_status == BASIC] = 0.0
        return answer._replace(multipliers=(sign * y + 0.0).tolist())
    open_ended = np.isinf(np.where(solution.ray > 0, problem.upper, problem.lower))
    return answer._replace(ray=(np.where(open_ended, solution.ray, 0.0) + 0.0).tolist())
