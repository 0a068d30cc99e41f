import math
import random

import numpy as np
import pytest

import lpcli
from lpcli.core.answer import Limits
from lpcli.integer.cuts import with_cuts
from lpcli.integer.divisibility import rounded
from lpcli.integer.finite_bounds import finite_bounds
from lpcli.integer.propagation import Propagator
from lpcli.integer.strengthening import strengthened
from lpcli.sparse.simplex import Simplex
from tests.integer import families
from tests.integer.small import boxed_model, integer_points, meets_rows
from tests.models import highs_optimum


def problem_and_matrix(model):
    model = rounded(model)
    propagator = Propagator(model)
    propagator.at_the_root()
    model = strengthened(model, propagator)
    problem, _ = with_cuts(model, finite_bounds(model, math.inf, Limits(), 0)[0], Limits(), 0)
    n = len(problem.cost)
    matrix = np.zeros((len(problem.row_lower), n))
    matrix[problem.row, np.repeat(np.arange(n), np.diff(problem.start))] = problem.value
    return problem, matrix


def test_a_big_m_shrinks_to_what_the_other_rows_allow():
    text = "min: -x + 5y; c: x - 1e6 y <= 0; d: x + z <= 40; bin y;"
    _, matrix = problem_and_matrix(lpcli.parse(text, format="lpsolve"))
    assert matrix[0] == pytest.approx([1, -40, 0])


def test_cuts_close_most_of_the_gap_of_a_fixed_charge_model():
    model = families.lot_sizing(random.Random(0), 8, big=2000)
    simplex = Simplex(problem_and_matrix(model)[0])
    assert simplex.solve() == "optimal"
    relaxed, optimum = lpcli.solve(model, relax=True).objective, highs_optimum(model)
    assert optimum - (optimum - relaxed) / 10 < simplex.objective() <= optimum + 1e-6


def test_the_integer_points_stay_the_same():
    cuts = 0
    for seed in range(600):
        model = boxed_model(seed)
        points = integer_points(model)
        if not any(meets_rows(model, point) for point in points):
            continue
        problem, matrix = problem_and_matrix(model)
        cuts += len(matrix) - len(model.rows)
        for point in points:
            rows = matrix @ list(point.values())
            inside = (rows >= problem.row_lower - 1e-12) & (rows <= problem.row_upper + 1e-12)
            assert inside.all() == meets_rows(model, point), seed
    assert cuts > 10
