"""New integer variables for rows with large coefficients, on which branching walks step by step.

`x = Uz` keeps the integer points when U and its inverse are whole. U comes from reducing the
columns of those rows, stacked on the identity (Aardal, Hurkens and Lenstra; Krishnamoorthy and
Pataki). Then few of the z move an equation, and each of the others moves x by little.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from lpcli.core.answer import Vector
from lpcli.core.names import Names
from lpcli.core.numbers import whole_numbers
from lpcli.integer.presolve.editable import Rewritten
from lpcli.model import ZERO, Model, Row, Terms, Variable, is_fixed, value_of

MOST_VARIABLES = 40  # the reduction takes about their fourth power
LARGE = 30  # a coefficient, once the row's have no common divisor
WIDE = 10_000  # between a variable's bounds


def on_reduced_lattice(model: Model) -> Rewritten | None:
    """None if no row calls for it."""
    rows = [row for row in model.rows if _needs_lattice(model, row)]
    old = sorted({j for row in rows for j in row.terms})
    if not rows or len(old) > MOST_VARIABLES:
        return None
    widths = [_width(model.variables[j]) for j in old]
    if max(widths) == 1 and len(old) < len(model.variables):
        return None  # rows of binary variables are better served by propagation and cuts
    # A step counts by the share of its variable's range that it takes, and far more in a row.
    weights = [max(widths) // width for width in widths]
    stacked = [[w if k == i else 0 for k in range(len(old))] for i, w in enumerate(weights)]
    for row in rows:
        entries = whole_numbers([row.terms.get(j, ZERO) for j in old])
        heavy = max(widths) * max(map(abs, entries)) * (100 if is_fixed(row) else 1)
        stacked.append([heavy * a for a in entries])
    columns = reduced_basis(list(zip(*stacked, strict=True)))
    # Each new variable takes the place of an old one.
    x_of_z = {
        j: {
            k: Fraction(column[i], weights[i])
            for k, column in zip(old, columns, strict=True)
            if column[i]
        }
        for i, j in enumerate(old)
    }
    return _substituted(model, x_of_z)


def reduced_basis(vectors: Sequence[Sequence[int]]) -> list[list[int]]:
    """An LLL-reduced basis of the lattice of these independent vectors, all in whole numbers.

    `gram[i]` is the Gram determinant of the first i vectors, and `mu[k][j]` is `gram[j + 1]`
    times a coefficient of Gram and Schmidt (de Weger).
    """
    basis, n = [list(vector) for vector in vectors], len(vectors)
    gram, mu = [1] * (n + 1), [[0] * n for _ in basis]
    for k in range(n):
        for j in range(k + 1):
            product = sum(a * b for a, b in zip(basis[k], basis[j], strict=True))
            for i in range(j):
                product = (gram[i + 1] * product - mu[k][i] * mu[j][i]) // gram[i]
            mu[k][j] = product
        gram[k + 1] = mu[k][k]

    def shorten(k: int, j: int) -> None:
        if multiple := (2 * mu[k][j] + gram[j + 1]) // (2 * gram[j + 1]):
            basis[k] = [a - multiple * b for a, b in zip(basis[k], basis[j], strict=True)]
            mu[k][j] -= multiple * gram[j + 1]
            for i in range(j):
                mu[k][i] -= multiple * mu[j][i]

    def swap(k: int) -> None:
        basis[k - 1], basis[k] = basis[k], basis[k - 1]
        mu[k - 1][: k - 1], mu[k][: k - 1] = mu[k][: k - 1], mu[k - 1][: k - 1]
        between = mu[k][k - 1]
        new = (gram[k - 1] * gram[k + 1] + between * between) // gram[k]
        for i in range(k + 1, n):
            later = mu[i][k]
            mu[i][k] = (gram[k + 1] * mu[i][k - 1] - between * later) // gram[k]
            mu[i][k - 1] = (new * later + between * mu[i][k]) // gram[k + 1]
        gram[k] = new

    k = 1
    while k < n:
        shorten(k, k - 1)
        if 100 * (gram[k + 1] * gram[k - 1] + mu[k][k - 1] ** 2) < 99 * gram[k] ** 2:
            swap(k)
            k = max(k - 1, 1)
        else:
            for j in reversed(range(k - 1)):
                shorten(k, j)
            k += 1
    return basis


def _needs_lattice(model: Model, row: Row) -> bool:
    """A row of integers with two large coefficients: an equation, or one of free variables."""
    variables = [model.variables[j] for j in row.terms]
    if not 2 <= len(variables) <= MOST_VARIABLES or not all(x.integer for x in variables):
        return False
    if not is_fixed(row) and not all(x.is_free for x in variables):
        return False
    return sum(abs(a) >= LARGE for a in whole_numbers(list(row.terms.values()))) >= 2


def _width(x: Variable) -> int:
    if x.lower is None or x.upper is None:
        return WIDE
    return min(max(math.ceil(x.upper - x.lower), 1), WIDE)


def _substituted(model: Model, x_of_z: dict[int, dict[int, Fraction]]) -> Rewritten:
    def rewritten(terms: Terms) -> Terms:
        total: dict[int, Fraction] = {}
        for j, a in terms.items():
            for k, u in x_of_z.get(j, {j: 1}).items():
                total[k] = total.get(k, ZERO) + a * u
        return {k: a for k, a in total.items() if a}

    def restore(z: Vector) -> Vector:
        return [value_of(x_of_z[j], z) if j in x_of_z else value for j, value in enumerate(z)]

    variables, names = list(model.variables), Names(x.name for x in model.variables)
    rows = [row._replace(terms=rewritten(row.terms)) for row in model.rows]
    row_names = Names(row.name for row in rows)
    for number, (j, terms) in enumerate(x_of_z.items(), 1):
        name, lower, upper, _ = variables[j]
        rows.append(Row(row_names.fresh(name), terms, lower, upper))
        variables[j] = Variable(names.fresh(f"z{number}"), None, None, integer=True)
    objective = rewritten(model.objective)
    new = replace(model, objective=objective, variables=tuple(variables), rows=tuple(rows))
    return Rewritten(new, restore)
