"""The rank of sparse rational vectors.

Vectors that are independent modulo a prime are independent, and residues do not grow during
elimination as fractions do. So fractions are needed only to show that a rank is not full.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence

from lpcli.core.budget import Budget
from lpcli.core.numbers import whole_numbers
from lpcli.methods.dictionary import Dictionary
from lpcli.model import Model, Row, Terms, Variable

PRIME = 2**30 - 35


def rank_of(vectors: Sequence[Terms], budget: Budget | None = None) -> int:
    vectors, columns = [v for v in vectors if v], set[int]().union(*vectors)
    most = min(len(vectors), len(columns))
    if _rank_modulo_prime(vectors, budget or Budget()) == most:
        return most
    n = max(columns) + 1
    rows = tuple(Row("", vector) for vector in vectors)
    dictionary = Dictionary(Model("min", {}, (Variable(""),) * n, rows), budget=budget)
    return dictionary.pivot_all(columns, range(n, n + len(rows)))


def _rank_modulo_prime(vectors: Sequence[Terms], budget: Budget) -> int:
    rows: dict[int, dict[int, int]] = {}
    rows_of: defaultdict[int, set[int]] = defaultdict(set)
    for i, vector in enumerate(vectors):
        whole = zip(vector, whole_numbers(list(vector.values())), strict=True)
        rows[i] = {j: a % PRIME for j, a in whole if a % PRIME}
        for j in rows[i]:
            rows_of[j].add(i)
    rank = 0
    while rows:
        budget.spend(1)
        # The shortest row and its shortest column make the least fill.
        h = min(rows, key=lambda i: len(rows[i]))
        if not (pivot_row := rows.pop(h)):
            continue
        rank += 1
        for j in pivot_row:
            rows_of[j].remove(h)
        k = min(pivot_row, key=lambda j: len(rows_of[j]))
        inverse = pow(pivot_row.pop(k), -1, PRIME)
        for i in rows_of.pop(k):
            row = rows[i]
            factor = row.pop(k) * inverse % PRIME
            for j, a in pivot_row.items():
                if entry := (row.get(j, 0) - factor * a) % PRIME:
                    row[j] = entry
                    rows_of[j].add(i)
                else:
                    del row[j]
                    rows_of[j].remove(i)
    return rank


def without(columns: Collection[int], terms: Terms) -> Terms:
    return {j: a for j, a in terms.items() if j not in columns}
