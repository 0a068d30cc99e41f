"""Makes a problem smaller before the simplex sees it, and carries the answer back afterwards."""

from typing import NamedTuple

from lpcli.sparse.presolve.postsolve import restore
from lpcli.sparse.presolve.schedule import reduce, reduced_problem
from lpcli.sparse.presolve.workspace import Workspace
from lpcli.sparse.problem import Problem, Solution


class Presolved(NamedTuple):
    """`problem` is what is left to solve. It may have no rows, or no columns either."""

    problem: Problem
    work: Workspace | None = None

    def postsolve(self, solution: Solution) -> Solution:
        """The solution of the original problem, from that of the reduced one.

        Go by the status that this returns: where presolve has proved the original infeasible,
        it leaves an empty problem, and the proof comes back here.
        """
        return solution if self.work is None else restore(self.work, solution)


def presolve(problem: Problem) -> Presolved:
    """The problem is not changed. Where no rule applies, it is itself the reduced problem."""
    work = Workspace(len(problem.row_lower), len(problem.cost), len(problem.value))
    if not work.load(problem):
        return Presolved(problem)
    reduce(work)
    reduced = reduced_problem(work, problem)
    return Presolved(problem) if reduced is problem else Presolved(reduced, work)
