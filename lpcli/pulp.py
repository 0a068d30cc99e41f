"""lpsolve as a solver for PuLP 3 and 4: `problem.solve(lpcli.pulp.Solver())`."""

import inspect
import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from lpcli.api import solve
from lpcli.core.names import Names
from lpcli.errors import InputError, LpError
from lpcli.formats.python_values import bound_of, number_of
from lpcli.formats.terms import without_zeros
from lpcli.library import show
from lpcli.model import ZERO, Model, Row, Sense, Variable
from lpcli.result import Result

try:
    import pulp
except ImportError:
    raise ImportError(
        'lpcli.pulp needs PuLP. Install it from lpsolve\'s source folder: pip install ".[pulp]"'
    ) from None

_IS_PULP_4 = hasattr(pulp, "LpSolveStatus")
_FILLER = "__dummy"  # the variable that PuLP puts into an objective that has none


class Solver(pulp.LpSolver):  # type: ignore[misc]
    """Takes the keyword arguments of `lpcli.solve`, and PuLP's own `mip`, `msg` and `timeLimit`.

    `trace=True` shows the steps, and `msg=True` the result. `result` is that of the last solve.
    """

    name = "lpsolve"

    def __init__(
        self, mip: bool = True, msg: bool = False, timeLimit: float | None = None, **arguments: Any
    ) -> None:
        inspect.signature(solve).bind(None, **arguments)  # a misspelt one fails here
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit)
        self.arguments = arguments
        self.result: Result | None = None

    def available(self) -> bool:
        return True

    def copy(self) -> "Solver":
        return Solver(self.mip, self.msg, self.timeLimit, **self.arguments)

    def actualSolve(self, problem: Any, **more: Any) -> Any:
        started = pulp.apis.core.clocks() if _IS_PULP_4 else None
        arguments = {"relax": not self.mip, "time_limit": self.timeLimit, **self.arguments, **more}
        variables = [x for x in problem.variables() if x.name != _FILLER]
        listed = problem.constraints
        constraints = listed() if callable(listed) else list(listed.values())  # before PuLP 3.3
        try:
            result = self.result = solve(_model_of(problem, variables, constraints), **arguments)
        except LpError as error:
            raise pulp.PulpSolverError(f"lpsolve: {error}") from error
        if arguments.get("trace"):
            show(result)
        elif self.msg:
            print(result)
        _hand_back(result, problem, constraints)
        return self._status(result, problem, started, arguments)

    def actualResolve(self, problem: Any, **more: Any) -> Any:
        return self.actualSolve(problem, **more)

    def _status(
        self, result: Result, problem: Any, started: object, arguments: dict[str, Any]
    ) -> Any:
        has_solution = result.objective is not None
        if _IS_PULP_4:
            pivots = arguments.get("max_iterations")
            is_out_of_pivots = pivots is not None and result.iterations >= pivots
            limit = "IterationLimit" if is_out_of_pivots else "TimeLimit"
            name = limit if result.status == "limit" else result.status.title()
            status = pulp.LpSolveStatus[name]
            bound = result.search and result.search.bound
            best_bound = None if bound is None else float(bound)
            return self.buildStats(
                problem, status, has_solution, start=started, best_bound=best_bound
            )
        if result.status != "limit":
            problem.assignStatus(getattr(pulp, f"LpStatus{result.status.title()}"))
        else:  # not "Optimal", as some solvers have it for a point that is only feasible
            found = pulp.LpSolutionIntegerFeasible if has_solution else None
            problem.assignStatus(pulp.LpStatusNotSolved, found)
        return problem.status


def _model_of(problem: Any, variables: Sequence[Any], constraints: Sequence[Any]) -> Model:
    if problem.has_sos() if _IS_PULP_4 else problem.sos1 or problem.sos2:
        raise InputError("SOS constraints (special ordered sets) are not supported")
    positions = {x.name: j for j, x in enumerate(variables)}
    if len(positions) < len(variables):
        twice = next(x.name for j, x in enumerate(variables) if positions[x.name] != j)
        raise InputError(f"two variables are named {twice}; rename one")

    def terms(expression: Any, name: str) -> dict[int, Fraction]:
        pairs = ((x.name, a) for x, a in expression.items() if x.name != _FILLER)
        return without_zeros({positions[x]: number_of(a, f"{x} in {name}") for x, a in pairs})

    names, rows = Names(()), []
    for i, constraint in enumerate(constraints, 1):
        name = names.fresh(constraint.name or f"_C{i}")
        rhs = -number_of(constraint.constant, f"the right-hand side of {name}")
        lower = None if constraint.sense == pulp.LpConstraintLE else rhs
        upper = None if constraint.sense == pulp.LpConstraintGE else rhs
        rows.append(Row(name, terms(constraint, name), lower, upper))
    sense: Sense = "max" if problem.sense == pulp.LpMaximize else "min"
    goal = problem.objective
    costs = {} if goal is None else terms(goal, "the objective")
    constant = ZERO if goal is None else number_of(goal.constant, "the objective's constant")
    columns = tuple(map(_variable, variables))
    return Model(sense, costs, columns, tuple(rows), constant, problem.name)


def _variable(x: Any) -> Variable:
    lower = bound_of(x.lowBound, -math.inf, f"the lower bound of {x.name}")
    upper = bound_of(x.upBound, math.inf, f"the upper bound of {x.name}")
    return Variable(x.name, lower, upper, x.cat != pulp.LpContinuous)


def _hand_back(result: Result, problem: Any, constraints: Sequence[Any]) -> None:
    """With the signs of PuLP's default solver. What the result lacks becomes None."""
    for x in problem.variables():
        x.varValue = 0.0 if x.name == _FILLER else _float(result.variables.get(x.name))
        x.dj = _float(result.reduced_costs.get(x.name))
    for constraint, row in zip(constraints, result.model.rows, strict=True):
        constraint.pi = _float(result.duals.get(row.name))
        slack = result.slacks.get(row.name)
        constraint.slack = _float(-slack if slack and row.upper is None else slack)


def _float(value: Fraction | float | None) -> float | None:
    return None if value is None else float(value)
