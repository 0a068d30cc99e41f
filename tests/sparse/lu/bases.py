"""Square matrices that take each path of the elimination, and problems that hold them."""

import numpy as np

from lpcli.sparse.problem import Problem


def scattered(rng, m, n, per_column):
    a = np.zeros((m, n))
    for j in range(n):
        a[rng.choice(m, per_column, replace=False), j] = rng.uniform(-1, 1, per_column)
    return a


def triangular(rng, m):
    """Singletons alone factorise it."""
    return np.triu(scattered(rng, m, m, 3), 1) + 2 * np.eye(m)


def cyclic(rng, m):
    """It has no singleton, and stays sparse under Markowitz's rule."""
    return 2 * np.eye(m) + np.roll(np.diag(rng.uniform(0.5, 1, m)), 1, axis=0)


def bordered(rng, m):
    """Column singletons, row singletons, and a cycle between them."""
    a, third = triangular(rng, m), m // 3
    a[third:-third, third:-third] = cyclic(rng, m - 2 * third)
    return a


def filling(rng, m):
    """It starts sparse, and fills in until the dense elimination takes over."""
    return scattered(rng, m, m, 8) + 3 * np.eye(m)


def full(rng, m):
    return rng.uniform(-1, 1, (m, m))


KINDS = [triangular, cyclic, bordered, filling, full]


def shuffled(kind, seed, m):
    rng = np.random.default_rng(seed)
    return kind(rng, m)[rng.permutation(m)][:, rng.permutation(m)]


def with_logicals(a):
    return np.hstack([a, -np.eye(len(a))])


def problem_with(a):
    """`max Σx` with `0 ≤ x ≤ 100` and `−1 ≤ Ax ≤ 1`."""
    m, n = a.shape
    column, row = np.nonzero(a.T)
    start = np.searchsorted(column, np.arange(n + 1)).astype(np.int32)
    limits = np.zeros(n), np.full(n, 100.0), -np.ones(m), np.ones(m)
    return Problem(start, row.astype(np.int32), a[row, column], -np.ones(n), *limits)
