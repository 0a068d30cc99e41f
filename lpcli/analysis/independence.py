"""A proof that sparse rational vectors are linearly independent.

Vectors that are independent modulo a prime are independent, and residues do not grow during
elimination as fractions do.
"""

from collections import defaultdict
from collections.abc import Sequence

from lpcli.analysis import OUT_OF_TIME, NotFound
from lpcli.answer import Limits
from lpcli.findings.scale import whole_numbers
from lpcli.model import Terms

# An unlucky prime can only hide independence, so a second one gets a try.
PRIMES = (2**30 - 35, 2**61 - 1)


def are_independent(vectors: Sequence[Terms], limits: Limits) -> bool:
    whole = [dict(zip(v, whole_numbers(list(v.values())), strict=True)) for v in vectors]
    return any(_independent_modulo(prime, whole, limits) for prime in PRIMES)


def _independent_modulo(prime: int, vectors: Sequence[dict[int, int]], limits: Limits) -> bool:
    rows = {i: {j: a % prime for j, a in v.items() if a % prime} for i, v in enumerate(vectors)}
    rows_of: defaultdict[int, set[int]] = defaultdict(set)
    for i, row in rows.items():
        for j in row:
            rows_of[j].add(i)
    while rows:
        if limits.reached(0):
            raise NotFound(OUT_OF_TIME)
        # The shortest row and its shortest column make the least fill.
        h = min(rows, key=lambda i: len(rows[i]))
        if not (pivot_row := rows.pop(h)):
            return False
        for j in pivot_row:
            rows_of[j].remove(h)
        k = min(pivot_row, key=lambda j: len(rows_of[j]))
        inverse = pow(pivot_row.pop(k), -1, prime)
        for i in rows_of.pop(k):
            row = rows[i]
            factor = row.pop(k) * inverse % prime
            for j, a in pivot_row.items():
                if entry := (row.get(j, 0) - factor * a) % prime:
                    row[j] = entry
                    rows_of[j].add(i)
                else:
                    del row[j]
                    rows_of[j].remove(i)
    return True
