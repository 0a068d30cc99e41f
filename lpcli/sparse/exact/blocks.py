"""The block triangular form of a basis, from its pattern of non-zeros alone.

Most of a basis is triangular, and is solved by substitution. What is left falls into square
blocks that can be solved one after the other.
"""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import BASIC, Memory
    from lpcli.sparse.exact.rationals import Equation

    NONE = -1


class BlockOrder:
    """Pairs each row with a basic column, and orders the pairs for substitution.

    `rows` lists the rows block by block, and `sizes` has the size of each block. A row has basic
    entries only in the columns of its own block and of earlier ones. If the pattern is singular
    there is no order, and `unmatched_rows` and `unmatched_columns` say where.
    """

    @cython.locals(places=bytearray, i=cython.int, j=cython.int)
    def __init__(self, equations: list[Equation], places: bytearray) -> None:
        m, size = len(equations), len(places)
        self.memory = Memory()
        self.row_of, self.column_of = self.memory.ints(size), self.memory.ints(m)
        # Row i has the basic columns `index[start[i]:start[i + 1]]`.
        self.start = self.memory.ints(m + 1)
        self.rows: list[int] = []
        self.sizes: list[int] = []

        slack_rows, kernel = self.read_pattern(equations, places)
        last_rows = self.peel(kernel, size)
        nucleus = [i for i in kernel if self.column_of[i] == NONE]
        self.unmatched_rows = self.match(nucleus, m)
        basic = [j for j in range(size) if places[j] == BASIC]
        self.unmatched_columns = [j for j in basic if self.row_of[j] == NONE]
        if not self.unmatched_rows and not self.unmatched_columns:
            self.add_components(nucleus, m)
            self.rows += last_rows + slack_rows
            self.sizes += [1] * (len(last_rows) + len(slack_rows))

    def pair(self, i: int, j: int) -> None:
        """Lets equation i determine variable j."""
        self.column_of[i], self.row_of[j] = j, i

    def read_pattern(
        self, equations: list[Equation], places: bytearray
    ) -> tuple[list[int], list[int]]:
        """Pairs each basic activity with its row, and returns those rows and then the others.

        The basic columns of the others go into `start` and `index`.
        """
        n = len(places) - len(equations)
        for j in range(len(places)):
            self.row_of[j] = NONE
        length = 0
        for equation in equations:
            length += len(equation.columns)
        self.index = self.memory.ints(length)
        slack_rows, kernel = [], []
        length = 0
        for i, equation in enumerate(equations):
            if places[n + i] == BASIC:
                self.pair(i, n + i)
                slack_rows.append(i)
            else:
                self.column_of[i] = NONE
                kernel.append(i)
                for j in equation.columns:
                    if places[j] == BASIC:
                        self.index[length] = j
                        length += 1
            self.start[i + 1] = length
        return slack_rows, kernel

    def peel(self, rows: list[int], size: int) -> list[int]:
        """Pairs column singletons with their rows. Returns those rows in order of substitution."""
        # The XOR of a column's rows names its row once there is only one.
        count, rows_xor = self.memory.ints(size), self.memory.ints(size)
        for i in rows:
            for k in range(self.start[i], self.start[i + 1]):
                count[self.index[k]] += 1
                rows_xor[self.index[k]] ^= i
        singletons = [j for j in range(size) if count[j] == 1]
        peeled = []
        while singletons:
            j = singletons.pop()
            if count[j] != 1:
                continue
            i = rows_xor[j]
            self.pair(i, j)
            peeled.append(i)
            for k in range(self.start[i], self.start[i + 1]):
                j = self.index[k]
                count[j] -= 1
                rows_xor[j] ^= i
                if count[j] == 1:
                    singletons.append(j)
        peeled.reverse()
        return peeled

    def match(self, rows: list[int], m: int) -> list[int]:
        """Pairs as many of `rows` as it can, by augmenting paths. Returns the rows left out."""
        path, position, seen_from = self.memory.ints(m), self.memory.ints(m), self.memory.ints(m)
        left_out = []
        for root in rows:
            depth, path[0], position[root] = 0, root, self.start[root]
            j = self.free_column(root)
            while j == NONE and depth >= 0:
                i = path[depth]
                if position[i] == self.start[i + 1]:
                    depth -= 1
                    continue
                rival = self.row_of[self.index[position[i]]]
                position[i] += 1
                if seen_from[rival] != root + 1:
                    depth += 1
                    path[depth], position[rival] = rival, self.start[rival]
                    seen_from[rival] = root + 1
                    j = self.free_column(rival)
            if j == NONE:
                left_out.append(root)
            while depth >= 0:
                released = self.column_of[path[depth]]
                self.pair(path[depth], j)
                j, depth = released, depth - 1
        return left_out

    def free_column(self, i: int) -> int:
        """A basic column of row i that has no row yet, or NONE."""
        for k in range(self.start[i], self.start[i + 1]):
            if self.row_of[self.index[k]] == NONE:
                return self.index[k]
        return NONE

    def add_components(self, rows: list[int], m: int) -> None:
        """Appends the blocks of paired rows to the order: Tarjan's strong components."""
        path, position = self.memory.ints(m), self.memory.ints(m)
        number, low = self.memory.ints(m), self.memory.ints(m)
        stack: list[int] = []
        visited = 0
        for root in rows:
            depth, path[0] = (-1 if number[root] else 0), root
            while depth >= 0:
                i = path[depth]
                if not number[i]:
                    visited += 1
                    number[i], low[i], position[i] = visited, visited, self.start[i]
                    stack.append(i)
                if position[i] < self.start[i + 1]:
                    other = self.row_of[self.index[position[i]]]
                    if number[other]:
                        low[i] = min(low[i], low[other])
                        position[i] += 1
                    else:
                        depth += 1
                        path[depth] = other
                    continue
                depth -= 1
                if low[i] == number[i]:
                    before, other = len(self.rows), NONE
                    while other != i:
                        other = stack.pop()
                        low[other] = m + 1  # finished: it lowers no other row's link
                        self.rows.append(other)
                    self.sizes.append(len(self.rows) - before)
