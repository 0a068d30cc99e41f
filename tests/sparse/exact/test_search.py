"""From any start, the finish gives the answer of the exact tableau."""

from fractions import Fraction

import pytest

from lpcli.core.answer import Answer, Basis, Limits
from lpcli.core.options import Options
from lpcli.solver.pipeline import solve_lp
from lpcli.sparse.exact import finish, search
from tests.models import random_model
from tests.sparse.exact.cases import (
    finished,
    floating,
    model_of,
    nudged,
    production,
    rescaled,
    wild_guess,
)

TINY = Fraction(1, 10**30)


@pytest.fixture(params=["refinement", "pivots alone"])
def way(request, monkeypatch):
    if request.param == "pivots alone":
        monkeypatch.setattr(search, "MOST_REFINEMENTS", 0)


@pytest.fixture
def no_exact_pivots(monkeypatch):
    monkeypatch.delattr(search.BasisSearch, "pivot")


def outcome(model, start=None):
    answer, objective = finished(model, start)
    return answer.status, objective


def on_tableau(model):
    result = solve_lp(model, Options(rule="bland")).result()
    return result.status, result.objective


def test_any_start_leads_to_the_answer(way):
    statuses = set()
    for seed in range(200):
        model = random_model(seed, 7, 7)
        expected = on_tableau(model)
        assert outcome(model) == outcome(model, wild_guess(model, seed)) == expected, seed
        statuses.add(expected[0])
    assert statuses == {"optimal", "infeasible", "unbounded"}


def test_differences_that_floating_point_cannot_see(way):
    corrected = set()
    for seed in range(250):
        model = nudged(random_model(seed, 6, 6), seed, TINY)
        start, expected = floating(model), on_tableau(model)
        assert outcome(model, start) == expected, seed
        corrected.add((start.status, expected[0]))
    assert ("optimal", "infeasible") in corrected


@pytest.mark.parametrize("decades", [12, 400])
def test_units_do_not_matter(way, decades):
    for seed in range(40):
        model = random_model(seed, 6, 6)
        assert outcome(rescaled(model, seed, decades)) == on_tableau(model), seed


def test_a_true_answer_of_the_engine_needs_no_more_iterations():
    for seed in range(150):
        model = random_model(seed, 7, 7)
        start = floating(model)
        answer, _ = finished(model, start)
        assert (answer.status, answer.iterations) == (start.status, start.iterations), seed


@pytest.mark.parametrize("decades", [0, 400])
def test_refinement_alone_gets_from_the_slacks_to_the_optimum(no_exact_pivots, decades):
    model = production(25, seed=1)
    assert outcome(rescaled(model, 1, decades)) == outcome(model, floating(model))


def test_refinement_alone_tells_costs_apart_that_differ_by_little(no_exact_pivots):
    costs = [1 + k * TINY ** (k % 3 + 1) for k in range(12)]
    model = model_of("max", costs, [([1] * 12, None, 1)])
    assert outcome(model, floating(model)) == ("optimal", 1 + 9 * TINY)


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (model_of("min", [], []), ("optimal", 0)),
        (model_of("min", [], [([], -1, 1), ([], None, None)]), ("optimal", 0)),
        (model_of("min", [], [([], 1, None)]), ("infeasible", None)),
        (model_of("max", [2, -1], [], [(1, 3), (-5, None)]), ("optimal", 11)),
        (model_of("max", [1], [], [(None, None)]), ("unbounded", None)),
        (model_of("max", [1], [([1], None, 5)], [(2, 1)]), ("infeasible", None)),
        (model_of("max", [1], [([3], 1, 1 + TINY)]), ("optimal", (1 + TINY) / 3)),
        (model_of("max", [1, 0], [([0, 1], None, -TINY)]), ("infeasible", None)),
        (model_of("max", [1], [([TINY**20], None, 10**500)]), ("optimal", 10**1100)),
    ],
)
def test_edge_cases(way, model, expected):
    assert outcome(model) == outcome(model, wild_guess(model, 0)) == expected


def test_a_hilbert_matrix_is_no_obstacle(way):
    rows = [[Fraction(1, i + j + 1) for j in range(16)] for i in range(16)]
    model = model_of("max", range(16), [(row, sum(row), sum(row)) for row in rows])
    answer, _ = finished(model, floating(model))
    assert answer.point == [1] * 16


def test_the_pivots_leave_a_cycle(monkeypatch):
    """Beale's example cycles under Dantzig's rule, if the variables keep their own units."""
    monkeypatch.setattr(search, "MOST_REFINEMENTS", 0)
    dantzig_choice = search.dantzig_choice
    monkeypatch.setattr(
        search, "dantzig_choice", lambda vertex, unit: dantzig_choice(vertex, 0 * unit)
    )
    rows = [(["1/4", -8, -1, 9], None, 0), (["1/2", -12, "-1/2", 3], None, 0)]
    model = model_of("min", ["-3/4", 20, "-1/2", 6], [*rows, ([0, 0, 1, 0], None, 1)])
    *_, answer = finish(model, None, Limits(iterations=100))
    assert answer.point == [1, 0, 1, 0]
    assert answer.iterations > 6


def test_a_false_claim_of_infeasibility_is_corrected(way):
    model = model_of("min", [1, 2], [([1, 1], 1, None), ([1, 1], None, 1)])
    basis = Basis(frozenset({1}), frozenset({0}))
    claim = Answer("infeasible", multipliers=[-1.0, 1.0], basis=basis, exact=False)
    assert outcome(model, claim) == ("optimal", 1)


@pytest.mark.parametrize(
    ("costs", "row", "claimed", "expected"),
    [
        ([1 + TINY, -1], [1, -1], "optimal", ("unbounded", None)),
        ([1, 0], [1, -1], "unbounded", ("unbounded", None)),
        ([0, 1], [-1, 1 + TINY], "unbounded", ("optimal", 2 / TINY)),
    ],
)
def test_a_ray_that_is_barely_there_or_barely_not(way, costs, row, claimed, expected):
    model = model_of("max", costs, [(row, None, 1), ([1, -1], None, 1)])
    start = floating(model)
    assert (start.status, outcome(model, start)) == (claimed, expected)


def test_iterations_count_on_and_keep_to_their_limit(way):
    model, start = production(12, seed=2), Answer("optimal", iterations=50, exact=False)
    needed = finished(model, start)[0].iterations
    assert needed > 53
    [stopped] = finish(model, start, Limits(53))
    assert (stopped.status, stopped.iterations) == ("limit", 53)
    assert sum(stopped.pivots_by.values()) == 3
