"""The rows that a cut can be made from, best first, and the cut that each one gives."""

import math
from collections.abc import Iterator, Set
from fractions import Fraction
from itertools import combinations, product

from lpcli.core.bigm import constant_part
from lpcli.core.steps import SourceRow
from lpcli.core.tableau import Tableau
from lpcli.model import ONE

# Sums of two rows are tried among so many rows, with multiples up to this size.
MOST_COMBINED, LARGEST_MULTIPLE = 5, 3


def by_fraction(tableau: Tableau, integer: Set[int]) -> list[SourceRow]:
    """The fractional rows of these variables: the largest fractional part first, then top down."""
    rows = [_sum_of(tableau, {j: ONE}) for j in tableau.basis if j in integer]
    return sorted((row for row in rows if row.value % 1), key=lambda row: -(row.value % 1))


def by_order(tableau: Tableau, integer: Set[int]) -> Iterator[SourceRow]:
    """For the lexicographic rule. Each is turned so that its cut pushes its variable up."""
    scale = Fraction(math.lcm(*(constant_part(c).denominator for c in tableau.system.costs)))
    value = scale * constant_part(tableau.system.constant - tableau.objective)
    if value % 1:
        yield SourceRow({}, [scale * constant_part(cost) for cost in tableau.costs], value, scale)
    for j in sorted(integer & set(tableau.basis)):
        if (row := _sum_of(tableau, {j: -ONE})).value % 1:
            yield row


def by_gain(tableau: Tableau, integer: Set[int], whole: Set[int]) -> list[SourceRow]:
    """Rows and sums of two, by how far the next pivot is sure to move the objective.

    The mixed cuts of single rows may close in on a point for ever.
    """
    basic = [j for j in tableau.basis if j in integer]
    basic.sort(key=lambda j: not constant_part(tableau.rhs[tableau.row_of(j)]) % 1)
    sizes = range(1, LARGEST_MULTIPLE + 1)
    rows = by_fraction(tableau, integer) + [
        _sum_of(tableau, {j: Fraction(p), k: Fraction(sign * q)})
        for j, k in combinations(basic[:MOST_COMBINED], 2)
        for p, q, sign in product(sizes, sizes, (1, -1))
        if math.gcd(p, q) == 1
    ]

    def gain(row: SourceRow) -> Fraction | float:
        pairs = zip(tableau.costs, mixed_weights(row, whole), strict=True)
        return min(
            (constant_part(d) / w * (row.value % 1) for d, w in pairs if w), default=math.inf
        )

    return sorted((row for row in rows if row.value % 1), key=gain, reverse=True)


def pure_weights(source: SourceRow) -> list[Fraction]:
    """The cut is `weights·x ≥ f`, where f is the fractional part of the source row's value."""
    return [a % 1 for a in source.entries]


def mixed_weights(source: SourceRow, whole: Set[int]) -> list[Fraction]:
    """The same, where only the columns in `whole` are integer."""
    f = source.value % 1

    def weight(j: int, a: Fraction) -> Fraction:
        if j in whole:
            return a % 1 if a % 1 <= f else f * (1 - a % 1) / (1 - f)
        return a if a >= 0 else f * -a / (1 - f)

    return [weight(j, a) for j, a in enumerate(source.entries)]


def _sum_of(tableau: Tableau, multiples: dict[int, Fraction]) -> SourceRow:
    entries, value = [Fraction(0)] * len(tableau.costs), Fraction(0)
    for basic, factor in multiples.items():
        h = tableau.row_of(basic)
        entries = [a + factor * b for a, b in zip(entries, tableau.rows[h], strict=True)]
        value += factor * constant_part(tableau.rhs[h])
    return SourceRow(multiples, entries, value)
