import math

import pytest

import lpcli
from lpcli.core.answer import Limits
from lpcli.integer import floating
from lpcli.integer.relaxation import Bound
from lpcli.sparse.convert import problem_of

MODEL = "min: -7x - 9y + 20z; a: 4x + 7y - z <= 31; b: 5x + 3y <= 22; z <= 9; int x, y, z;"


def relaxation():
    model = lpcli.parse(MODEL, format="lpsolve")
    return floating.FloatRelaxation(model, problem_of(model), Limits(), 0)


def test_reduced_costs_limit_how_far_a_variable_moves():
    nodes = relaxation()
    nodes.solve((), None, math.inf)
    price = 20 - 24 / 23
    assert nodes.fixings(2.5 * price) == (Bound(2, True, 2),)
    assert nodes.fixings(10 * price) == ()


@pytest.mark.parametrize("claim", ["infeasible", "cutoff", "optimal", "failed"])
def test_a_false_claim_of_the_engine_is_not_believed(monkeypatch, claim):
    monkeypatch.setattr(floating, "dual_simplex", lambda *_: claim)
    lp = relaxation().solve((Bound(0, True, 2), Bound(1, True, 3)), None, -30.0)
    assert (lp.status, lp.objective, lp.point) == ("optimal", -41, [2, 3, 0])
