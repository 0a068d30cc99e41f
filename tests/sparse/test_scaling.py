import numpy as np

import lpcli
from lpcli.sparse.convert import problem_of
from lpcli.sparse.scaling import scaled
from tests.sparse.generated import rescaled, sparse_model


def test_scaling_undoes_bad_units_and_changes_no_digit():
    problem = problem_of(rescaled(sparse_model(0), 0, 8))
    result, (unit, cost_unit) = scaled(problem)
    n = len(problem.cost)
    columns = np.repeat(np.arange(n), np.diff(problem.start))
    assert 1e-3 < np.abs(result.value).min() <= np.abs(result.value).max() < 1.5
    assert (result.value * unit[n + problem.row] / unit[columns] == problem.value).all()
    assert (result.cost * cost_unit / unit[:n] == problem.cost).all()
    assert (result.row_upper * unit[n:] == problem.row_upper).all()


def test_huge_bounds_do_not_push_the_others_below_the_tolerance():
    model = lpcli.parse("max: x + y + z; c: x + y + z <= 1; x <= 1e12; y <= 1e12; z <= 1e12;")
    assert scaled(problem_of(model))[0].row_upper.tolist() == [1]


def test_tiny_costs_and_bounds_are_enlarged():
    result = scaled(problem_of(lpcli.parse("min: 1e-12 x + 1e-12 y; c: x + y >= 1e-15;")))[0]
    assert 0.7 < result.cost[0] < 1.5
    assert 0.7 < result.row_lower[0] < 1.5
