"""Each method keeps the invariant that it is named for."""

from itertools import pairwise, takewhile

import pytest

from lpcli.core.answer import Answer, Limits, Pivot
from lpcli.sparse import engine
from tests.sparse.generated import sparse_model

pytestmark = pytest.mark.parametrize("seed", range(4))
PERTURBATION = 1e-2  # more than it can move an objective or an infeasibility of these models


def pivots_of(method, seed):
    """The method's own pivots, which must be all but a few at the end."""
    events = engine.run(sparse_model(seed), method, Limits(), trace=True)
    pivots = [e for e in takewhile(lambda e: type(e) is not Answer, events) if type(e) is Pivot]
    assert [pivot.iteration for pivot in pivots] == list(range(1, len(pivots) + 1))
    own = list(takewhile(lambda pivot: pivot.method == method, pivots))
    assert len(own) > max(5, len(pivots) - 3)
    return own


def falls(values):
    return all(later <= earlier + PERTURBATION for earlier, later in pairwise(values))


def test_dual_raises_the_objective_through_infeasible_points(seed):
    pivots = [pivot for pivot in pivots_of("dual", seed) if pivot.phase == 2]
    assert falls([-pivot.objective for pivot in pivots])
    assert all(pivot.infeasibility > 0 for pivot in pivots[:-1])


def test_two_phase_finds_a_feasible_point_and_then_lowers_the_objective(seed):
    pivots = pivots_of("two-phase", seed)
    first = list(takewhile(lambda pivot: pivot.phase == 1, pivots))
    second = pivots[len(first) :]
    assert first[0].infeasibility > 1
    assert second
    assert all(p.phase == 2 and p.infeasibility < PERTURBATION for p in second)
    assert falls([pivot.objective for pivot in second])


def test_primal_has_one_phase_that_weighs_cost_against_infeasibility(seed):
    pivots = pivots_of("primal", seed)
    assert {pivot.phase for pivot in pivots} == {2}
    assert pivots[0].infeasibility > 1
    feasible = [pivot.objective for pivot in pivots if pivot.infeasibility == 0]
    assert falls(feasible)
    assert [p.entering for p in pivots[:10]] != [
        p.entering for p in pivots_of("two-phase", seed)[:10]
    ]


def test_primal_dual_is_optimal_as_soon_as_it_is_feasible(seed):
    pivots = [pivot for pivot in pivots_of("primal-dual", seed) if pivot.phase == 2]
    feasible = [pivot.objective for pivot in pivots if pivot.infeasibility == 0]
    assert pivots[0].infeasibility > 1
    assert feasible[0] == pytest.approx(feasible[-1], abs=PERTURBATION)
    # Unlike the dual method, it never makes a feasible variable infeasible.
    assert pivots[0].infeasibility >= max(pivot.infeasibility for pivot in pivots) / 4
