"""Carries a solution of the reduced problem back, by undoing the reductions in reverse order."""

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.sparse.problem import Solution

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, BASIC, INF, floats, int8s
    from lpcli.sparse.presolve.linked import END
    from lpcli.sparse.presolve.reduction import RestoredPoint, nearest_side
    from lpcli.sparse.presolve.workspace import Workspace


def restore(work: Workspace, solution: Solution) -> Solution:
    """The solution of the original problem, from that of `work.remainder()`."""
    status = "infeasible" if work.infeasible_row != END else solution.status
    m, n = work.rows.count, work.columns.count
    point = RestoredPoint(m, n, status != "infeasible", True)
    if work.infeasible_row != END:
        point.y[work.infeasible_row] = work.farkas_sign
        for j in range(work.columns.count):
            if not work.columns.removed[j]:
                lower, upper = work.lower[j], work.upper[j]
                point.place(j, nearest_side(lower, upper), lower, upper)
    else:
        _scatter(work, solution, point)
    _choose_sides(work, point)
    _undo_history(work, point)

    ray = None
    if status == "unbounded" and solution.ray is not None:
        direction = RestoredPoint(m, n, False, False)
        _scatter(work, solution._replace(x=solution.ray), direction)
        direction.y_array[:] = 0.0
        direction.column_status_array[:] = direction.row_status_array[:] = BASIC
        _undo_history(work, direction)
        ray = direction.x_array
    statuses = point.column_status_array, point.row_status_array
    return Solution(status, point.x_array, point.y_array, *statuses, ray)


def _undo_history(work: Workspace, point: RestoredPoint) -> None:
    """Takes the point back through every reduction, the last one first."""
    for reduction in reversed(work.history):
        reduction.undo(work, point)


def _scatter(work: Workspace, solution: Solution, point: RestoredPoint) -> None:
    """Copy a solution of the reduced problem into `point`, under the original numbers."""
    vectors: list[NDArray[Any]] = [np.ascontiguousarray(part) for part in solution[1:5]]
    if [len(part) for part in vectors] != [work.columns.remaining, work.rows.remaining] * 2:
        raise ValueError("the solution is not one of the reduced problem")
    x, y = floats(vectors[0]), floats(vectors[1])
    column_status, row_status = int8s(vectors[2]), int8s(vectors[3])
    k = 0
    for j in range(work.columns.count):
        if not work.columns.removed[j]:
            point.x[j], point.column_status[j] = x[k], column_status[k]
            k += 1
    k = 0
    for i in range(work.rows.count):
        if not work.rows.removed[i]:
            point.y[i], point.row_status[i] = y[k], row_status[k]
            k += 1


def _choose_sides(work: Workspace, point: RestoredPoint) -> None:
    """Compute the reduced costs. Where two limits are equal, and everywhere under Farkas
    multipliers, set the non-basic status by the sign of the dual value or reduced cost."""
    farkas = not point.with_costs
    for i in range(work.rows.count):
        if point.row_status[i] == BASIC:
            if not farkas:
                point.y[i] = 0.0
        elif farkas or work.is_equation(i):
            lower, upper = work.row_lower[i], work.row_upper[i]
            point.row_status[i] = _side_for(point.y[i], point.row_status[i], lower, upper)
    for j in range(work.columns.count):
        status, lower, upper = point.column_status[j], work.lower[j], work.upper[j]
        if work.columns.removed[j] or (status == BASIC and not farkas):
            continue
        point.reduced_cost[j] = point.price(work, j)
        if status != BASIC and (farkas or lower == upper):
            point.place(j, _side_for(point.reduced_cost[j], status, lower, upper), lower, upper)


def _side_for(dual: float, status: int, lower: float, upper: float) -> int:
    """The finite limit that the sign of `dual` calls for, or else `status`."""
    if dual > 0.0 and lower > -INF:
        return AT_LOWER
    if dual < 0.0 and upper < INF:
        return AT_UPPER
    return status
