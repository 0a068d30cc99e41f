"""Two rows that are multiples of one another are one row, with the tighter of their limits."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, BASIC
    from lpcli.sparse.presolve.linked import END, LinkedProblem
    from lpcli.sparse.presolve.parallel import ParallelFinder
    from lpcli.sparse.presolve.reduction import Reduction, RestoredPoint, active_side, scaled_side
    from lpcli.sparse.presolve.workspace import Workspace, tolerance


def remove_parallel_rows(work: Workspace) -> None:
    """Merges each row into an earlier one of which it is a multiple."""
    finder = ParallelFinder(work, work.rows, work.columns)
    for i in range(work.rows.count):
        if not work.rows.removed[i] and work.rows.size[i] > 1:
            kept = finder.find(i)
            if kept != END:
                _merge(work, kept, i, finder.ratio)


def _merge(work: Workspace, kept: int, i: int, ratio: float) -> None:
    """Remove row i, which is `ratio` times row `kept`, and give that the tighter limits."""
    one, other = work.row_lower[i] / ratio, work.row_upper[i] / ratio
    lower = max(work.row_lower[kept], min(one, other))
    upper = min(work.row_upper[kept], max(one, other))
    gives_lower, gives_upper = lower > work.row_lower[kept], upper < work.row_upper[kept]
    if abs(upper - lower) <= tolerance(abs(lower) + work.limit_scale[kept]):
        lower = upper = upper if gives_lower else lower
    if lower > upper:
        return  # the simplex will find the conflict
    work.remove_row(i)
    if gives_lower or gives_upper:
        work.history.append(ParallelRow(kept, i, ratio, gives_lower, gives_upper))
        work.set_limits(kept, lower, upper)


class ParallelRow(Reduction):
    """Row i was `ratio` times the row that was kept."""

    def __init__(
        self, kept: int, i: int, ratio: float, gives_lower: bool, gives_upper: bool
    ) -> None:
        self.kept, self.i, self.ratio = kept, i, ratio
        self.gives_lower, self.gives_upper = gives_lower, gives_upper

    def undo(self, work: LinkedProblem, point: RestoredPoint) -> None:
        """The dual value goes to the row whose limit holds."""
        kept, i = self.kept, self.i
        side = active_side(point.row_status[kept], point.y[kept])
        if (side == AT_LOWER and self.gives_lower) or (side == AT_UPPER and self.gives_upper):
            point.y[i], point.y[kept] = point.y[kept] / self.ratio, 0.0
            if point.row_status[kept] != BASIC:
                point.row_status[kept], point.row_status[i] = BASIC, scaled_side(side, self.ratio)
