"""Finds the rows, or the columns, that are multiples of one another, by hashing."""

import cython

if not cython.compiled:
    from lpcli.sparse.arrays import Memory
    from lpcli.sparse.presolve.linked import END, Lines, LinkedProblem


class ParallelFinder:
    """A hash table that holds one line for each direction seen so far."""

    def __init__(self, matrix: LinkedProblem, lines: Lines, crossing: Lines) -> None:
        self.matrix, self.lines, self.crossing = matrix, lines, crossing
        self.memory = memory = Memory()
        self.slots = 2 * self.lines.remaining + 1
        self.holder = memory.ints(self.slots)  # a line's number plus one; zero for an empty slot
        self.key = memory.ints(self.lines.count)
        self.dense = memory.floats(self.crossing.count)
        self.weight = memory.floats(2 * self.crossing.count)
        self.slot, self.ratio = 0, 0.0
        self.seed = 1
        for k in range(2 * self.crossing.count):
            self.seed = self.seed * 48271 % 2147483647
            self.weight[k] = 1.0 + self.seed / 2147483647.0

    def find(self, line: int) -> int:
        """An earlier line of which this one is `self.ratio` times, or else END."""
        self.key[line] = key = self.fingerprint(line)
        self.slot = key % self.slots
        while self.holder[self.slot]:
            twin = self.holder[self.slot] - 1
            if self.key[twin] == key:
                if self.is_multiple(line, twin):
                    return twin
                break  # near twins could be many: to compare them all would take quadratic time
            self.slot = self.slot + 1 if self.slot + 1 < self.slots else 0
        self.prefer(line)
        return END

    def prefer(self, line: int) -> None:
        """Let the line last given to `find` stand for its direction from now on."""
        self.holder[self.slot] = line + 1

    def fingerprint(self, line: int) -> int:
        """A hash that scaling does not change: digits of the ratio of two random weighted sums."""
        lines = self.lines
        one = other = 0.0
        entry = lines.first[line]
        while entry != END:
            a, k = self.matrix.value[entry], lines.across[entry]
            one += a * self.weight[2 * k]
            other += a * self.weight[2 * k + 1]
            entry = lines.next[entry]
        share = abs(one) / (abs(one) + abs(other)) if one != 0.0 else 0.0
        digits: int = cython.cast(cython.longlong, share * 1e11) if share <= 1.0 else 0
        return digits % 2147483647

    def is_multiple(self, line: int, twin: int) -> bool:
        """Whether `line` is a multiple of `twin`. If so, `self.ratio` is the factor."""
        lines, value, dense = self.lines, self.matrix.value, self.dense
        if lines.size[line] != lines.size[twin]:
            return False
        entry = lines.first[line]
        while entry != END:
            dense[lines.across[entry]] = value[entry]
            entry = lines.next[entry]

        entry = lines.first[twin]
        self.ratio = dense[lines.across[entry]] / value[entry]
        while entry != END:
            a = dense[lines.across[entry]]
            if not abs(a - self.ratio * value[entry]) < 1e-14 * abs(a):
                break
            entry = lines.next[entry]
        matches = entry == END

        entry = lines.first[line]
        while entry != END:
            dense[lines.across[entry]] = 0.0
            entry = lines.next[entry]
        return matches
