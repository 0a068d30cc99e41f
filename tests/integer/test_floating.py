import math
from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.core.answer import Limits
from lpcli.integer import floating
from lpcli.integer.bound import Bound
from lpcli.integer.effort import Effort
from lpcli.integer.finite_bounds import Box, finite_bounds
from lpcli.integer.incumbent import Incumbent
from lpcli.sparse.convert import bounds_of, problem_of
from tests.integer import families
from tests.integer.small import boxed_model

MODEL = "min: -7x - 9y + 20z; a: 4x + 7y - z <= 31; b: 5x + 3y <= 22; z <= 9; int x, y, z;"


def relaxation():
    model = lpcli.parse(MODEL, format="lpsolve")
    box = finite_bounds(model, math.inf, Effort(Limits()))
    incumbent = Incumbent(model, exact=False)
    return floating.FloatRelaxation(model, problem_of(model), box, incumbent, Effort(Limits()))


def test_reduced_costs_limit_how_far_a_variable_moves():
    nodes = relaxation()
    objective = nodes.solve((), None, math.inf).objective
    reduced_cost = 20 - 24 / 23
    assert nodes.fixings(objective + 2.5 * reduced_cost) == (Bound(2, True, 2),)
    assert nodes.fixings(objective + 10 * reduced_cost) == ()


@pytest.mark.parametrize("claim", ["infeasible", "cutoff", "optimal", "failed"])
def test_a_false_claim_of_the_engine_is_not_believed(monkeypatch, claim):
    monkeypatch.setattr(Effort, "dual_simplex", lambda *_: claim)
    lp = relaxation().solve((Bound(0, True, 2), Bound(1, True, 3)), None, -30.0)
    assert (lp.status, lp.objective, lp.point) == ("optimal", -41, [2, 3, 0])


@pytest.mark.parametrize("decades", [0, 6, 12])
def test_a_bound_is_never_above_the_exact_one_and_seldom_far_below(decades):
    close = 0
    for seed in range(60):
        model = families.disguised(replace(boxed_model(seed, seed % 3), sense="min"), seed, decades)
        model = replace(model, constant=Fraction(0))
        exact = lpcli.solve(model, relax=True, arithmetic="exact")
        if exact.status == "optimal":
            box = Box(*bounds_of(model.variables))
            nodes = floating.FloatRelaxation(
                model, problem_of(model), box, Incumbent(model, False), Effort(Limits())
            )
            lp = nodes.solve((), None, math.inf)
            if lp.fractional:
                assert lp.bound <= exact.objective, seed
                close += lp.bound == pytest.approx(float(exact.objective), rel=1e-9)
    assert close > 10
