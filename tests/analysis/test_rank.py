import random
from fractions import Fraction

import numpy as np

from lpcli.analysis.rank import PRIME, rank_of


def test_it_agrees_with_numpy():
    rng = random.Random(0)
    for _ in range(200):
        rows = [
            [rng.choice([0, 0, 1, -1, 0.5]) for _ in range(4)] for _ in range(rng.randint(1, 5))
        ]
        vectors = [{j: Fraction(a) for j, a in enumerate(row) if a} for row in rows]
        assert rank_of(vectors) == np.linalg.matrix_rank(rows)


def test_vectors_that_depend_on_each_other_only_modulo_the_prime():
    one = Fraction(1)
    assert rank_of([{0: one, 1: one}, {0: one, 1: one + PRIME}]) == 2
