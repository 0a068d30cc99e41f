"""Exact solves with a small square integer matrix, by its adjugate."""

from lpcli.sparse.exact.rationals import Integer, Nonzero, RatioVector, gcd

# Lifting has a fixed cost that elimination reaches at about this size.
MAX_SIZE = 7


def inverse_of(size: int, entries: list[Nonzero]) -> "Inverse | None":
    """The inverse, by fraction-free Gauss–Jordan elimination (Bareiss). None if singular."""
    rows: list[list[Integer]] = [[0] * (2 * size) for _ in range(size)]
    for i, j, value in entries:
        rows[i][j] = value
    for i in range(size):
        rows[i][size + i] = 1
    previous: Integer = 1
    for k in range(size):
        i = k
        while not rows[i][k]:
            i += 1
            if i == size:
                return None
        top = rows[i]
        rows[i], rows[k], pivot = rows[k], top, top[k]
        for row in rows:
            if row is not top:
                multiple = row[k]
                for j in range(k + 1, 2 * size):
                    if row[j] or top[j]:
                        row[j] = (row[j] * pivot - multiple * top[j]) // previous
        previous = pivot
    return Inverse([row[size:] for row in rows], previous)


class Inverse:
    """The matrix `rows / divisor`."""

    def __init__(self, rows: list[list[Integer]], divisor: Integer) -> None:
        self.rows, self.divisor = rows, divisor

    def times(self, rhs: list[Integer], transposed: bool) -> RatioVector:
        """This matrix, or its transpose, times `rhs`, in lowest terms."""
        size = len(rhs)
        numerators: list[Integer] = [0] * size
        for j in range(size):
            if rhs[j]:
                for i in range(size):
                    numerators[i] += (self.rows[j][i] if transposed else self.rows[i][j]) * rhs[j]
        shared = self.divisor
        for numerator in numerators:
            shared = gcd(shared, numerator)
        if self.divisor < 0:
            shared = -shared
        return [numerator // shared for numerator in numerators], self.divisor // shared
