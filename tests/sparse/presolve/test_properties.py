"""Whatever the rules do, alone or together, the answer proves itself on the original problem."""

from collections import Counter

import numpy as np
import pytest

from lpcli.sparse.presolve import presolve
from lpcli.sparse.presolve.schedule import FINAL_RULES, ROUND_RULES, apply_local_rules
from lpcli.sparse.problem import AT_ZERO
from tests.sparse.presolve.generate import random_problem, rescaled
from tests.sparse.presolve.oracle import presolve_with, round_trip, shape, solve

STATUSES = "optimal", "infeasible", "unbounded"
RULES = [apply_local_rules, *ROUND_RULES, *FINAL_RULES]
PROBLEMS = [random_problem(seed, largest=(5, 10, 20)[seed % 3]) for seed in range(900)]


def test_all_rules_together():
    outcomes = Counter(round_trip(p)[1].status for p in PROBLEMS)
    assert min(outcomes[status] for status in STATUSES) > 30


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: getattr(rule, "func", rule).__name__)
def test_each_rule_alone(rule):
    """Together, the first rules leave little of a small problem for the later ones."""
    outcomes = Counter()
    for p in PROBLEMS:
        reduced = presolve_with(p, [rule]).problem
        found = None if reduced is p else solve(reduced)
        # A row with no limits would have been removed first. HiGHS may make one non-basic.
        if found is not None and AT_ZERO not in found.row_status:
            outcomes[round_trip(p, rule)[1].status] += 1
    assert min(outcomes[status] for status in STATUSES) >= 3


def test_scaling_changes_no_verdict():
    """Rounding on a badly scaled problem must not pass for a conflict, a cost or an entry."""
    decided = 0
    for seed, p in enumerate(PROBLEMS):
        presolved = presolve(rescaled(p, seed))
        if shape(presolved.problem) == (0, 0):
            decided += 1
            found, expected = presolved.postsolve(solve(presolved.problem)), round_trip(p)[1]
            assert found.status == expected.status
            if found.status == "optimal":
                assert np.isclose(presolved.problem.offset, p.cost @ expected.x, atol=1e-9)
    assert decided > 300
