"""Two columns that are multiples of one another do the same job.

At the same price they are one variable. Otherwise the dearer one stays at a bound, provided that
the cheaper one has no bound to stop it from taking over.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, AT_ZERO, BASIC, INF
    from lpcli.sparse.presolve.fixed_column import fix_column
    from lpcli.sparse.presolve.matrix import END
    from lpcli.sparse.presolve.parallel import Twins
    from lpcli.sparse.presolve.postsolve import Point, Reduction, resting_status, scaled_side
    from lpcli.sparse.presolve.workspace import Workspace, cleaned


def remove_parallel_columns(work: Workspace) -> None:
    twins = Twins(work, work.columns, work.rows)
    for j in range(work.columns.count):
        if work.columns.removed[j] or work.columns.size[j] == 0:
            continue
        kept = twins.find(j)
        if kept == END:
            continue
        ratio = twins.ratio
        if _fix_if_dearer(work, j, kept, ratio):
            continue
        if _fix_if_dearer(work, kept, j, 1.0 / ratio):
            twins.prefer(j)
        elif _premium(work, j, kept, ratio) == 0.0:
            _merge(work, kept, j, ratio)


def _premium(work: Workspace, j: int, twin: int, ratio: float) -> float:
    """How much more a unit of variable j costs than the same effect got from its twin."""
    magnitude = abs(work.cost[j]) + work.cost_shifted[j] + abs(ratio) * work.cost_shifted[twin]
    return cleaned(work.cost[j] - ratio * work.cost[twin], magnitude)


def _fix_if_dearer(work: Workspace, j: int, twin: int, ratio: float) -> bool:
    premium = _premium(work, j, twin, ratio)
    can_rise, can_fall = work.upper[twin] == INF, work.lower[twin] == -INF
    if premium >= 0.0 and work.lower[j] > -INF and (can_rise if ratio > 0.0 else can_fall):
        fix_column(work, j, AT_LOWER)
    elif premium <= 0.0 and work.upper[j] < INF and (can_fall if ratio > 0.0 else can_rise):
        fix_column(work, j, AT_UPPER)
    return work.columns.removed[j] != 0


def _merge(work: Workspace, kept: int, j: int, ratio: float) -> None:
    """Let the variable that is kept stand for itself plus `ratio` times variable j."""
    one, other = ratio * work.lower[j], ratio * work.upper[j]
    lower, upper = work.lower[kept] + min(one, other), work.upper[kept] + max(one, other)
    if (
        lower == -INF
        and upper == INF
        and not (_rests_at_zero(work, kept) and _rests_at_zero(work, j))
    ):
        return  # a free sum may end non-basic at zero, and then both its parts must
    work.history.append(ParallelColumn(kept, j, ratio, work.lower[kept], work.upper[kept]))
    work.remove_column(j)
    work.set_bounds(kept, lower, upper)


def _rests_at_zero(work: Workspace, j: int) -> bool:
    lower, upper = work.lower[j], work.upper[j]
    return lower == 0.0 or upper == 0.0 or resting_status(lower, upper) == AT_ZERO


class ParallelColumn(Reduction):
    """Column j was `ratio` times the one that was kept, whose own bounds are noted here."""

    def __init__(self, kept: int, j: int, ratio: float, lower: float, upper: float) -> None:
        self.kept, self.j, self.ratio, self.lower, self.upper = kept, j, ratio, lower, upper

    def undo(self, work: Workspace, point: Point) -> None:
        """Split the sum so that both parts are within bounds, and at most one is basic."""
        kept, j, ratio = self.kept, self.j, self.ratio
        total, status = point.x[kept], point.column_status[kept]
        lower, upper = work.lower[j], work.upper[j]
        point.reduced_cost[j] = ratio * point.reduced_cost[kept]
        if status in (AT_LOWER, AT_UPPER):
            point.place(kept, status, self.lower, self.upper)
            point.place(j, scaled_side(status, ratio), lower, upper)
            return
        point.place(j, resting_status(lower, upper), lower, upper)
        if status == AT_ZERO:
            point.place(kept, resting_status(self.lower, self.upper), self.lower, self.upper)
            return
        point.x[kept] = rest = cleaned(total - ratio * point.x[j], abs(total))
        if not point.limit(self.lower) <= rest <= point.limit(self.upper):
            side = AT_LOWER if rest < point.limit(self.lower) else AT_UPPER
            point.place(kept, side, self.lower, self.upper)
            point.x[j] = cleaned(total - point.x[kept], abs(total)) / ratio
            point.column_status[j] = BASIC
