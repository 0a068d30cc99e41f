"""A row that the bounds of its variables decide: it always holds, or it never does.

An empty row is the simplest case. A row that always holds comes back basic, with no undo.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import INF
    from lpcli.sparse.presolve.workspace import Workspace


def remove_redundant_row(work: Workspace, i: int) -> bool:
    """Remove the row, or just the one limit of a range that cannot be reached."""
    lower, upper = work.row_lower[i], work.row_upper[i]
    lower_holds, upper_holds = work.slack(i, 0, lower) <= 0.0, work.slack(i, 1, upper) >= 0.0
    if lower_holds and upper_holds:
        work.remove_row(i)
        return True
    if -INF < lower < upper < INF and (lower_holds or upper_holds):
        work.set_limits(i, -INF if lower_holds else lower, INF if upper_holds else upper)
    return False


def detect_infeasible_row(work: Workspace, i: int) -> bool:
    """Whether row i misses a limit beyond any tolerance. If so, it becomes `infeasible_row`."""
    if work.slack(i, 0, work.row_upper[i]) < -1e-5 * (1.0 + work.magnitude[2 * i]):
        work.infeasible_row, work.farkas_sign = i, -1.0
    elif work.slack(i, 1, work.row_lower[i]) > 1e-5 * (1.0 + work.magnitude[2 * i + 1]):
        work.infeasible_row, work.farkas_sign = i, 1.0
    return work.infeasible_row == i
