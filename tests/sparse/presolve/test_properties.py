"""Whatever the rules do together, the answer that comes back proves itself on the original."""

from collections import Counter

from tests.sparse.presolve.generate import random_problem
from tests.sparse.presolve.oracle import round_trip


def test_random_problems_come_back_with_proof_and_basis():
    outcomes = Counter(round_trip(random_problem(seed))[1].status for seed in range(1000))
    assert min(outcomes[status] for status in ("optimal", "infeasible", "unbounded")) > 50
