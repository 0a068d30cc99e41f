"""Small, degenerate problems, full of the patterns that presolve looks for."""

import random

import numpy as np

from tests.sparse.presolve.oracle import INF, problem, shape

COEFFICIENTS = [1, 1, 1, -1, -1, 2, -2, 3, 0.5, -0.1]


def random_problem(seed, largest=8):
    """Built around a point and dual values that are optimal, unless they are then disturbed."""
    rng = random.Random(seed)
    matrix = _matrix(rng, rng.randint(1, largest), rng.randint(1, largest))
    point = [rng.choice([0, 0, 0, 1, 2, -1]) for _ in matrix[0]]
    openness = rng.choice([0.3, 0.6, 0.9])

    def limits_and_dual(value):
        lower = -INF if rng.random() < openness / 3 else value - rng.choice([0, 0, 1, 4])
        upper = INF if rng.random() < openness else value + rng.choice([0, 0, 1, 4])
        if rng.random() < 0.5:
            lower, upper = 2 * value - upper, 2 * value - lower
        return (
            lower,
            upper,
            rng.choice([0, 1, 2]) * (lower == value) - rng.choice([0, 1]) * (upper == value),
        )

    rows, duals = [], []
    for row in matrix:
        activity = round(sum(a * x for a, x in zip(row, point, strict=True)), 9)
        lower, upper, dual = limits_and_dual(activity)
        if rng.random() < 0.4:
            lower, upper, dual = activity, activity, rng.randint(-1, 1)
        rows.append((lower, row, upper))
        duals.append(dual)
    bounds, cost = [], []
    for j, value in enumerate(point):
        lower, upper, reduced_cost = limits_and_dual(value)
        bounds.append((lower, upper))
        cost.append(
            round(reduced_cost + sum(y * row[j] for y, row in zip(duals, matrix, strict=True)), 9)
        )

    disturbance = rng.randrange(3)
    for _ in range(2):
        if disturbance == 1:
            i, shift = rng.randrange(len(rows)), rng.choice([-3, -1, 1, 3])
            rows[i] = (rows[i][0] + shift, rows[i][1], rows[i][2] + shift)
        elif disturbance == 2:
            cost[rng.randrange(len(cost))] += rng.choice([-3, -1, 1, 3])
    return problem(cost, rows, bounds)


def _matrix(rng, m, n):
    density = rng.choice([1.5, 2.5, 4]) / max(n, 2)
    matrix = [
        [rng.choice(COEFFICIENTS) * (rng.random() < density) for _ in range(n)] for _ in range(m)
    ]
    for _ in range(rng.randrange(3)):  # parallel and dependent rows
        one, other = rng.choice(matrix), rng.choice(matrix)
        s, t = rng.choice(COEFFICIENTS), rng.choice([0, 1, -1])
        matrix.append([round(s * a + t * b, 9) for a, b in zip(one, other, strict=True)])
    for _ in range(rng.randrange(3)):  # parallel columns
        j, s = rng.randrange(n), rng.choice(COEFFICIENTS)
        for row in matrix:
            row.append(s * row[j])
    return matrix


def rescaled(p, seed):
    """The same problem, with each row and column multiplied by up to 10⁶ or 10⁻⁶."""
    rng = np.random.default_rng(seed)
    rows, columns = (10 ** rng.uniform(-6, 6, size) for size in shape(p))
    return p._replace(
        value=p.value * rows[p.row] * np.repeat(columns, np.diff(p.start)),
        cost=p.cost * columns,
        lower=p.lower / columns,
        upper=p.upper / columns,
        row_lower=p.row_lower * rows,
        row_upper=p.row_upper * rows,
    )
