import random
from dataclasses import replace
from fractions import Fraction as F

import numpy as np
import pytest

import lpcli
from lpcli.model import Model, Variable
from lpcli.sparse.convert import problem_of
from lpcli.sparse.problem import AT_LOWER, BASIC
from lpcli.sparse.simplex import Simplex
from tests.models import METHODS, highs_answer
from tests.sparse.generated import assignment, rescaled, sparse_model


def simplex_of(model):
    return Simplex(problem_of(model))


def matrix_of(model):
    a = [[float(row.terms.get(j, 0)) for j in range(len(model.variables))] for row in model.rows]
    return np.hstack((a, -np.eye(len(a))))


def assert_tableau_is_right(simplex, model):
    matrix = matrix_of(model)
    tableau = np.linalg.solve(matrix[:, simplex.basic()], matrix)
    rows = [simplex.tableau_row(p) for p in range(simplex.m)]
    columns = [simplex.tableau_column(j) for j in range(simplex.n + simplex.m)]
    np.testing.assert_allclose(rows, tableau, rtol=1e-7, atol=1e-7)
    np.testing.assert_allclose(np.transpose(columns), tableau, rtol=1e-7, atol=1e-7)
    np.testing.assert_allclose(matrix @ simplex.values(), 0, atol=1e-7)


@pytest.mark.parametrize("pivots", [0, 1, 15, None])
def test_the_factors_are_right_after_updates(pivots):
    model = rescaled(sparse_model(3), 0, 1)
    simplex = simplex_of(model)
    assert simplex.solve(iterations=pivots) == ("optimal" if pivots is None else "limit")
    assert_tableau_is_right(simplex, model)


@pytest.mark.parametrize("seed", range(12))
def test_a_basis_that_is_singular_or_of_the_wrong_size_is_mended(seed):
    model = sparse_model(seed, 25, 30)
    simplex = simplex_of(model)
    status = np.full(55, AT_LOWER, np.int8)
    status[random.Random(seed).sample(range(55), 21 + 4 * (seed % 3))] = BASIC
    simplex.set_basis(status[:30], status[30:])
    simplex.values()
    assert_tableau_is_right(simplex, model)
    assert simplex.solve(METHODS[seed % 4]) == "optimal"
    assert simplex.objective() == pytest.approx(highs_answer(model)[1])


@pytest.mark.parametrize("size", [5, 60])
def test_a_dense_basis_is_factorised(size):
    rng = random.Random(size)
    terms = [" + ".join(f"{rng.randint(1, 99)} x{j}" for j in range(size)) for _ in range(size - 1)]
    model = lpcli.parse("min: x0;" + "".join(f"{row} = 1;" for row in [*terms, terms[0]]))
    simplex = simplex_of(model)
    simplex.set_basis(np.full(size, BASIC, np.int8), np.full(size, AT_LOWER, np.int8))
    simplex.values()
    assert (simplex.basic() >= size).sum() == 1  # the logical of a repeated row
    assert_tableau_is_right(simplex, model)


@pytest.mark.parametrize("seed", range(3))
def test_restarts_after_changes_of_bounds_and_costs(seed):
    rng, model = random.Random(seed), sparse_model(seed)
    simplex = simplex_of(model)
    simplex.solve()
    from_scratch, root, point = simplex.iterations, simplex.save(), simplex.values()
    for turn in range(20):
        j = rng.randrange(simplex.n)
        x, fixed, cost = model.variables[j], round(point[j]) + rng.choice([-9, 1]), turn % 3 - 1
        variables = [*model.variables[:j], x._replace(lower=F(fixed), upper=F(fixed + 1))]
        changed = replace(
            model,
            objective={**model.objective, j: F(cost)},
            variables=(*variables, *model.variables[j + 1 :]),
        )
        simplex.set_bounds(j, fixed, fixed + 1)
        simplex.set_cost(j, cost)
        if turn % 2:
            simplex.restore(root)
        status, objective = highs_answer(changed)
        assert simplex.solve() == status
        assert objective is None or simplex.objective() == pytest.approx(objective)
        problem = problem_of(model)
        simplex.set_bounds(j, problem.lower[j], problem.upper[j])
        simplex.set_cost(j, problem.cost[j])
    assert simplex.iterations - from_scratch < 20 * from_scratch / 3


def test_an_optimal_basis_needs_no_pivot():
    model = sparse_model(0)
    first, second = simplex_of(model), simplex_of(model)
    first.solve()
    solution = first.solution()
    second.set_basis(solution.column_status, solution.row_status)
    assert (second.solve(), second.iterations) == ("optimal", 0)
    reduced = problem_of(model).cost - solution.y @ matrix_of(model)[:, : second.n]
    found = [second.reduced_cost(j) for j in range(second.n + second.m)]
    assert found == pytest.approx([*reduced, *solution.y], abs=1e-9)


@pytest.mark.parametrize("seed", range(4))
def test_the_cutoff_stops_a_solve_only_when_the_optimum_is_above_it(seed):
    model = sparse_model(seed)
    boxed = [x._replace(lower=F(-20), upper=F(20)) for x in model.variables]
    model = replace(model, variables=tuple(boxed))
    best = highs_answer(model)[1]
    full, cut = simplex_of(model), simplex_of(model)
    assert full.solve(cutoff=best + 1e-7) == "optimal"
    assert cut.solve(cutoff=best - 50) == "cutoff"
    assert cut.iterations < full.iterations
    assert cut.solve() == "optimal"


@pytest.mark.parametrize("method", METHODS)
def test_pausing_and_looking_change_no_pivot(method):
    model = sparse_model(2, 60, 80)
    straight, paused = simplex_of(model), simplex_of(model)
    straight.solve(method)
    paused.pause_after(1)
    for _ in paused.steps(method):
        paused.report()
        paused.pause_after(1)
    assert paused.iterations == straight.iterations
    assert paused.values().tolist() == straight.values().tolist()


def test_a_violation_lost_in_the_rounding_of_a_huge_value_does_not_stop_the_solve():
    model = lpcli.parse("max: 5x + y; c: 3.12x + 8.7e-9y <= 8.7e-9; x <= 8.91e17; y <= 1;")
    simplex = simplex_of(model)
    assert (simplex.solve(), simplex.objective()) == ("optimal", pytest.approx(-1))


def test_the_solution_is_refined_to_the_last_bit():
    model = lpcli.parse("min: x; 3x + 7y + 11z = 50; 13x + 17y + 19z = 104; 23x + 29y + 37z = 192;")
    simplex = simplex_of(model)
    simplex.solve()
    assert simplex.solution().x.tolist() == [1, 2, 3]


def test_what_is_out_of_range_is_refused():
    simplex, other = simplex_of(sparse_model(0)), simplex_of(sparse_model(0, 8, 9))
    with pytest.raises(IndexError):
        simplex.set_bounds(simplex.n + simplex.m, 0, 1)
    with pytest.raises(IndexError):
        simplex.tableau_row(-1)
    with pytest.raises(ValueError, match="another problem"):
        simplex.restore(other.save())


@pytest.mark.parametrize("method", METHODS)
def test_rounding_in_huge_dual_values_is_not_taken_for_a_reason_to_pivot(method):
    """The objective is a sum of multiples of the equations, so every point is optimal."""
    rng, rows, objective, value = random.Random(1), [], dict.fromkeys(range(144), 0), 0
    for row in assignment(12).rows[:-1]:
        rows.append(row._replace(terms={j: F(rng.randint(5, 9), 7) for j in row.terms}))
        multiple = F(rng.randint(10**9, 10**10), 3)
        value += multiple
        for j, a in rows[-1].terms.items():
            objective[j] += multiple * a
    objective[0] = F(1)  # one small cost, so that scaling leaves the others
    variables = (Variable("fixed", F(0), F(0)), *assignment(12).variables[1:])
    simplex = simplex_of(Model("min", objective, variables, tuple(rows)))
    assert simplex.solve(method, iterations=100) == "optimal"
    assert simplex.objective() == pytest.approx(float(value), rel=1e-12)
