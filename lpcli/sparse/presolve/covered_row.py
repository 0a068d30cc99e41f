"""A row that always holds within the bounds that other rows put on its variables.

These implied bounds are used here and then forgotten: as real bounds they would make the problem
more degenerate. The row comes back basic, with no undo.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import INF, Memory
    from lpcli.sparse.presolve.linked import END
    from lpcli.sparse.presolve.workspace import Workspace, tolerance


def remove_covered_rows(work: Workspace) -> None:
    """Removes each inequality that the bounds implied by other rows already ensure."""
    rows, implied = work.rows, ImpliedBounds(work)
    for i in range(rows.count):
        if not rows.removed[i]:
            work.measure_activity(i)
            implied.tighten_from(i, 1.0, work.row_upper[i])
            implied.tighten_from(i, -1.0, work.row_lower[i])
    for i in range(rows.count):
        if rows.removed[i] or work.is_equation(i):
            continue
        if implied.imply(i, 1.0, work.row_upper[i]) and implied.imply(i, -1.0, work.row_lower[i]):
            work.remove_row(i)


class ImpliedBounds:
    """The lower and upper bound of variable j, and the row each comes from, are at 2j and 2j + 1.

    In the methods, `sign` is +1 for a row's upper limit and −1 for its lower one.
    """

    def __init__(self, work: Workspace) -> None:
        self.work = work
        self.memory = Memory()
        n = self.work.columns.count
        self.bound, self.source = self.memory.floats(2 * n), self.memory.ints(2 * n)
        for j in range(n):
            self.bound[2 * j], self.bound[2 * j + 1] = self.work.lower[j], self.work.upper[j]
            self.source[2 * j] = self.source[2 * j + 1] = END

    def tighten_from(self, i: int, sign: float, limit: float) -> None:
        """Tighten the bounds of row i's variables by what its limit implies."""
        work = self.work
        end = 2 * i + (sign < 0.0)
        if abs(limit) == INF or work.infinities[end] > 1:
            return
        slack = sign * (limit - work.activity[end]) + 1e-15 * work.magnitude[end]
        entry = work.rows.first[i]
        while entry != END:
            a, j = sign * work.value[entry], work.rows.across[entry]
            entry = work.rows.next[entry]
            start = work.lower[j] if a > 0.0 else work.upper[j]
            if abs(start) == INF:
                start = 0.0
            elif work.infinities[end]:
                continue
            k = 2 * j + (a > 0.0)
            if a * start + slack < a * self.bound[k]:
                self.bound[k], self.source[k] = start + slack / a, i

    def imply(self, i: int, sign: float, limit: float) -> bool:
        """Whether the bounds that come from other rows, still present, keep row i to its limit."""
        if abs(limit) == INF:
            return True
        work = self.work
        greatest, magnitude, entry = 0.0, 0.0, work.rows.first[i]
        while entry != END:
            a, j = sign * work.value[entry], work.rows.across[entry]
            k = 2 * j + (a > 0.0)
            term = a * self.bound[k]
            if self.source[k] == i or (self.source[k] != END and work.rows.removed[self.source[k]]):
                term = a * (work.upper[j] if a > 0.0 else work.lower[j])
            if term == INF:
                return False
            greatest += term
            magnitude += abs(term)
            entry = work.rows.next[entry]
        return greatest <= sign * limit + tolerance(magnitude)
