import math
import random

import pytest

import lpcli
from lpcli.core.answer import Answer, Limits
from lpcli.integer.branch_and_cut import BranchAndCut
from lpcli.integer.effort import Effort
from lpcli.integer.heuristics import diving, neighbourhood
from lpcli.integer.heuristics.jump import FeasibilityJump
from lpcli.proof import verify_integer_point
from lpcli.sparse.convert import problem_of
from tests.integer import families
from tests.models import highs_optimum


def at_the_root(seed):
    """A covering model, and its search with the root's relaxation solved."""
    model = families.general_integer(random.Random(seed), 12)
    search = BranchAndCut(model, math.inf, Effort(Limits()))
    relaxation = search.heuristics.relaxation
    return model, search.tree, relaxation, relaxation.solve((), search.basis, math.inf)


def assert_is_a_fair_solution(model, point):
    objective = verify_integer_point(model, Answer("optimal", point)).objective
    assert highs_optimum(model) - 1e-6 <= objective <= 1.5 * highs_optimum(model)


@pytest.mark.parametrize("rule", diving.RULES)
def test_each_way_to_dive_finds_a_solution(rule):
    model, tree, relaxation, lp = at_the_root(1)
    diving.dive(relaxation, tree, (), lp, rule, diving.locks_of(model))
    assert_is_a_fair_solution(model, tree.incumbent.point)


@pytest.mark.parametrize("near", [neighbourhood.where_they_agree, neighbourhood.near_the_bound])
def test_each_neighbourhood_holds_a_solution(near):
    model, tree, relaxation, lp = at_the_root(1)
    bounds = near(relaxation, lp, tree.incumbent, model.integers)
    assert bounds
    neighbourhood.search_within(bounds, relaxation, tree, lp)
    assert_is_a_fair_solution(model, tree.incumbent.point)


def test_jumps_reach_the_optimum_of_a_knapsack_and_nothing_below_it():
    model = lpcli.parse(
        "min: -10a - 13b - 7c - 8d; w: 4a + 6b + 3c + 5d <= 10; bin a, b, c, d;", format="lpsolve"
    )
    jumps = FeasibilityJump(problem_of(model), [True] * 4)
    assert jumps.search([1.0] * 4, math.inf, 1.0, 20_000) == [1, 1, 0, 0]
    assert jumps.search([1.0] * 4, -24.0, 1.0, 20_000) == []
