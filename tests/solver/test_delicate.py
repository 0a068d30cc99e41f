"""A delicate core inside a large model gets the answer that exact arithmetic gives it alone."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.api import solve_model
from lpcli.core.options import Options
from lpcli.model import ONE, Model, Row, Variable
from lpcli.sparse.exact import budget
from tests.sparse.exact.cases import model_of

SEEDS = range(12)


def far_optimum(tiny, big, a):
    return model_of("max", [-1, 0], [([1, -a], 1, None), ([1, -a * (1 + tiny)], None, 0)])


def near_ray(tiny, big, a):
    return model_of("max", [1, 0], [([1, -a], None, 0), ([tiny - 1, a], None, 1)])


def slow_ray(tiny, big, a):
    return model_of("max", [1, -a * (1 - tiny)], [([1, -a], None, 1)])


def slow_ray_to_a_far_bound(tiny, big, a):
    return replace(slow_ray(tiny, big, a), variables=(Variable("x"), Variable("y", upper=big)))


def tiny_infeasibility(tiny, big, a):
    # The miss is a limit of its own, so that no long number can count as rounded.
    rows = [([1, a, 0], 1, None), ([1, a, 1], None, 1), ([0, 0, 1], tiny, None)]
    return model_of("max", [1, 1, 0], rows)


def big_m_row(tiny, big, a):
    rows = [([-1, 1, big], 4, None), ([1, -1, -big], 9 - big, None)]
    return model_of("max", [-3, -6, 1], rows, [(7, None), (a, None), (1, 1)])


def big_m_link(tiny, big, a):
    rows = [([1, -big], None, 0), ([1, 0], a, None)]
    return model_of("max", [1, -big * 2], rows, [(0, None), (0, 1)])


def big_m_cost(tiny, big, a):
    return model_of("max", [a, 1, -big], [([1, 1, 1], 5, 5), ([1, -1, 0], None, 1)])


CORES = [
    far_optimum,
    near_ray,
    slow_ray,
    slow_ray_to_a_far_bound,
    tiny_infeasibility,
    big_m_row,
    big_m_link,
    big_m_cost,
]


def case(make, seed, size=400):
    """The core's own result, and a model that adds a chain of rows whose best value is zero."""
    rng = random.Random(f"{make.__name__}{seed}")
    tiny, big = Fraction(1, 10 ** (8 + seed % 6)), Fraction(10 ** (6 + 14 * seed // 11))
    core = make(tiny, big, Fraction(rng.choice([1, 2, 5, 30]), rng.choice([1, 10])))
    chain = range(len(core.variables), len(core.variables) + size)
    rows = [Row(f"c{j}", {j: ONE, j + 1: ONE}, None, Fraction(2)) for j in chain[:-1]]
    rows += core.rows
    rng.shuffle(rows)
    costs = {j: -Fraction(rng.randint(1, 9)) for j in chain}
    variables = (*core.variables, *(Variable(f"p{j}") for j in chain))
    model = Model("max", {**core.objective, **costs}, variables, tuple(rows))
    return lpcli.solve(core, rule="bland", arithmetic="exact"), model


def assert_close(result, truth):
    assert result.status == truth.status
    if truth.status == "optimal":
        assert float(result.objective) == pytest.approx(float(truth.objective), rel=1e-8)


@pytest.mark.parametrize("make", CORES)
def test_the_command_proves_the_true_answer(make):
    for seed in SEEDS:
        truth, model = case(make, seed)
        result = solve_model(model, Options(generous=True))
        assert (result.status, result.objective) == (truth.status, truth.objective)
        assert result.arithmetic == "exact"


@pytest.mark.parametrize("make", CORES)
def test_the_library_is_right_when_the_finish_is_beyond_its_budget(make, monkeypatch):
    monkeypatch.setattr(budget, "OUTPUT_ALLOWANCE", 0)  # as for a far larger model
    for seed in SEEDS:
        truth, model = case(make, seed)
        assert_close(lpcli.solve(model), truth)


@pytest.mark.parametrize("make", CORES[:3])
def test_the_library_is_right_beside_thousands_of_variables(make):
    truth, model = case(make, 4, size=2000)
    assert_close(lpcli.solve(model), truth)


@pytest.mark.parametrize("make", CORES)
def test_floating_point_alone_is_right_or_says_that_it_cannot_be(make):
    for seed in SEEDS:
        truth, model = case(make, seed)
        try:
            result = lpcli.solve(model, arithmetic="float")
        except lpcli.ProofError as error:
            assert "use --exact" in str(error)
            continue
        if make is tiny_infeasibility and result.status == "optimal":  # within the tolerance
            assert -1e-7 < min(result.slacks.values()) < 0
        else:
            assert_close(result, truth)
