"""Two columns that are multiples of one another are merged, or one dominates the other.

With costs in the same ratio they are one variable. Otherwise the costlier one stays at a bound,
provided that the cheaper one has no bound to stop it from taking over.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, AT_ZERO, BASIC, INF
    from lpcli.sparse.presolve.fixed_column import fix_column
    from lpcli.sparse.presolve.linked import END, LinkedProblem, drop_roundoff
    from lpcli.sparse.presolve.parallel import ParallelFinder
    from lpcli.sparse.presolve.reduction import Reduction, RestoredPoint, nearest_side, scaled_side
    from lpcli.sparse.presolve.workspace import Workspace


def remove_parallel_columns(work: Workspace) -> None:
    """Of two columns that are multiples of each other, fixes the dominated one or merges them."""
    finder = ParallelFinder(work, work.columns, work.rows)
    for j in range(work.columns.count):
        if work.columns.removed[j] or work.columns.size[j] == 0:
            continue
        kept = finder.find(j)
        if kept == END:
            continue
        ratio = finder.ratio
        if _fix_if_dominated(work, j, kept, ratio):
            continue
        if _fix_if_dominated(work, kept, j, 1.0 / ratio):
            finder.prefer(j)
        elif _extra_cost(work, j, kept, ratio) == 0.0:
            _merge(work, kept, j, ratio)


def _extra_cost(work: Workspace, j: int, twin: int, ratio: float) -> float:
    """How much more a unit of variable j costs than the same effect got from its twin."""
    magnitude = abs(work.cost[j]) + work.cost_scale[j] + abs(ratio) * work.cost_scale[twin]
    return drop_roundoff(work.cost[j] - ratio * work.cost[twin], magnitude)


def _fix_if_dominated(work: Workspace, j: int, twin: int, ratio: float) -> bool:
    """Fix column j, which is `ratio` times its twin, if that dominates it. Return whether done."""
    extra_cost = _extra_cost(work, j, twin, ratio)
    can_rise, can_fall = work.upper[twin] == INF, work.lower[twin] == -INF
    if extra_cost >= 0.0 and work.lower[j] > -INF and (can_rise if ratio > 0.0 else can_fall):
        fix_column(work, j, AT_LOWER)
    elif extra_cost <= 0.0 and work.upper[j] < INF and (can_fall if ratio > 0.0 else can_rise):
        fix_column(work, j, AT_UPPER)
    return work.columns.removed[j] != 0


def _merge(work: Workspace, kept: int, j: int, ratio: float) -> None:
    """Let the variable that is kept stand for itself plus `ratio` times variable j."""
    one, other = ratio * work.lower[j], ratio * work.upper[j]
    lower, upper = work.lower[kept] + min(one, other), work.upper[kept] + max(one, other)
    is_free = lower == -INF and upper == INF
    if is_free and not (_can_stay_at_zero(work, kept) and _can_stay_at_zero(work, j)):
        return  # a free sum may end non-basic at zero, and then both its parts must
    work.history.append(ParallelColumn(kept, j, ratio, work.lower[kept], work.upper[kept]))
    work.remove_column(j)
    work.set_bounds(kept, lower, upper)


def _can_stay_at_zero(work: Workspace, j: int) -> bool:
    """Whether zero is a value that variable j can have outside the basis."""
    lower, upper = work.lower[j], work.upper[j]
    return lower == 0.0 or upper == 0.0 or nearest_side(lower, upper) == AT_ZERO


class ParallelColumn(Reduction):
    """Column j was `ratio` times the one that was kept, whose own bounds are noted here."""

    def __init__(self, kept: int, j: int, ratio: float, lower: float, upper: float) -> None:
        self.kept, self.j, self.ratio, self.lower, self.upper = kept, j, ratio, lower, upper

    def undo(self, work: LinkedProblem, point: RestoredPoint) -> None:
        """Split the sum so that both parts are within bounds, and at most one is basic."""
        kept, j, ratio = self.kept, self.j, self.ratio
        total, status = point.x[kept], point.column_status[kept]
        lower, upper = work.lower[j], work.upper[j]
        point.reduced_cost[j] = ratio * point.reduced_cost[kept]
        if status in (AT_LOWER, AT_UPPER):
            point.place(kept, status, self.lower, self.upper)
            point.place(j, scaled_side(status, ratio), lower, upper)
            return
        point.place(j, nearest_side(lower, upper), lower, upper)
        if status == AT_ZERO:
            point.place(kept, nearest_side(self.lower, self.upper), self.lower, self.upper)
            return
        point.x[kept] = rest = drop_roundoff(total - ratio * point.x[j], abs(total))
        if not point.limit(self.lower) <= rest <= point.limit(self.upper):
            side = AT_LOWER if rest < point.limit(self.lower) else AT_UPPER
            point.place(kept, side, self.lower, self.upper)
            point.x[j] = drop_roundoff(total - point.x[kept], abs(total)) / ratio
            point.column_status[j] = BASIC
