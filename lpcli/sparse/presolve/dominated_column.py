"""A variable whose reduced cost has one sign for all feasible dual values stays at a bound.

A column with no upper bound says `aᵀy ≤ cost` of the dual values, and one with no lower bound
`aᵀy ≥ cost`. That bounds the dual values, which bounds the reduced costs of the other columns.
A column that has lent a bound is a witness: it stays, so that no argument goes round in a circle.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import AT_LOWER, AT_UPPER, INF, Memory
    from lpcli.sparse.presolve.fixed_column import fix_column
    from lpcli.sparse.presolve.linked import END
    from lpcli.sparse.presolve.workspace import Workspace, tolerance


def remove_dominated_columns(work: Workspace) -> None:
    """Fixes the columns whose reduced cost has one sign for all possible dual values."""
    duals = DualBounds(work)
    columns = work.columns
    for j in range(columns.count):
        if not columns.removed[j] and columns.size[j] == 1:
            duals.examine(j, False, True)
    duals.keep_tightest_witnesses()
    for sweep in range(2):
        for j in range(columns.count):
            if not columns.removed[j]:
                duals.examine(j, not duals.is_witness[j], sweep == 0)


class DualBounds:
    """The least and greatest dual value of row i are at 2i and 2i + 1."""

    def __init__(self, work: Workspace) -> None:
        self.work = work
        self.memory = Memory()
        m = self.work.rows.count
        self.bound, self.witness = self.memory.floats(2 * m), self.memory.ints(2 * m)
        self.is_witness = self.memory.int8s(self.work.columns.count)
        for i in range(m):
            self.bound[2 * i] = 0.0 if self.work.row_upper[i] == INF else -INF
            self.bound[2 * i + 1] = 0.0 if self.work.row_lower[i] == -INF else INF
            self.witness[2 * i] = self.witness[2 * i + 1] = END

    def keep_tightest_witnesses(self) -> None:
        """Keep as witnesses only the singleton columns whose bound is still the tightest."""
        for j in range(self.work.columns.count):
            self.is_witness[j] = False
        for k in range(2 * self.work.rows.count):
            if self.witness[k] != END:
                self.is_witness[self.witness[k]] = True

    def examine(self, j: int, may_fix: bool, may_tighten: bool) -> None:
        """Fix column j if it is dominated, or else tighten the dual bounds by it, as allowed."""
        work = self.work
        has_lower, has_upper = work.lower[j] > -INF, work.upper[j] < INF
        if may_fix and has_lower and self.is_never_negative(j, 1.0):
            fix_column(work, j, AT_LOWER)
        elif may_fix and has_upper and self.is_never_negative(j, -1.0):
            fix_column(work, j, AT_UPPER)
        elif may_tighten:
            if not has_upper:
                self.tighten(j, 1.0)
            if not has_lower:
                self.tighten(j, -1.0)

    def is_never_negative(self, j: int, sign: float) -> bool:
        """Whether `sign` times the reduced cost of column j is at least zero."""
        work = self.work
        least, magnitude = sign * work.cost[j], abs(work.cost[j])
        entry = work.columns.first[j]
        while entry != END:
            a, i = sign * work.value[entry], work.columns.across[entry]
            term = a * self.bound[2 * i + (a > 0.0)]
            if term == INF:
                return False
            least -= term
            magnitude += abs(term)
            entry = work.columns.next[entry]
        return least >= -tolerance(magnitude)

    def tighten(self, j: int, sign: float) -> None:
        """Tighten the dual bounds, given that `sign` times j's reduced cost is at least zero."""
        work = self.work
        greatest, magnitude, unbounded = sign * work.cost[j], 0.0, END
        entry = work.columns.first[j]
        while entry != END:
            a, i = sign * work.value[entry], work.columns.across[entry]
            term = a * self.bound[2 * i + (a < 0.0)]
            if term > -INF:
                greatest -= term
                magnitude += abs(term)
            elif unbounded == END:
                unbounded = entry
            else:
                return
            entry = work.columns.next[entry]

        if work.columns.size[j] == 1:
            self.improve(work.columns.first[j], sign, sign * work.cost[j])
        elif unbounded != END:
            self.improve(unbounded, sign, greatest + 1e-15 * magnitude)
        else:
            entry = work.columns.first[j]
            while entry != END:
                a, i = sign * work.value[entry], work.columns.across[entry]
                own_term = a * self.bound[2 * i + (a < 0.0)]
                self.improve(entry, sign, greatest + own_term + 1e-15 * magnitude)
                entry = work.columns.next[entry]

    def improve(self, entry: int, sign: float, most: float) -> None:
        """Tighten one bound, given that `sign · entry · y` is at most `most` in the entry's row."""
        work = self.work
        a, j = sign * work.value[entry], work.rows.across[entry]
        k = 2 * work.columns.across[entry] + (a > 0.0)
        if most < a * self.bound[k] and abs(most) < 1e30 * abs(a):
            self.bound[k], self.witness[k], self.is_witness[j] = most / a, j, True
