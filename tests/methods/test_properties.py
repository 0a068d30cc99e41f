"""What must hold on every model, shown on small degenerate ones of all three outcomes."""

from collections import Counter
from functools import cache
from itertools import pairwise

import pytest

import lpcli
from lpcli.core.bigm import dot
from lpcli.core.steps import Converted, DualUpdate, PrimalUpdate, TableauStep, VertexStep
from tests.models import METHODS, PAIRS, highs_answer, random_model

SEEDS = range(150)


@cache
def solved(seed, method, form):
    rule = "bland" if seed % 2 else "dantzig"
    return lpcli.solve(random_model(seed), method, form, trace=True, rule=rule)


def steps_of(kind, method, form):
    for seed in SEEDS:
        yield [step for step in solved(seed, method, form).steps if isinstance(step, kind)]


def test_the_eight_pairs_agree_with_each_other_and_with_highs():
    outcomes = Counter()
    for seed in SEEDS:
        status, objective = highs_answer(random_model(seed))
        results = [solved(seed, *pair) for pair in PAIRS]
        assert {result.status for result in results} == {status}, seed
        assert len({result.objective for result in results}) == 1, seed
        assert results[0].objective == pytest.approx(objective), seed
        outcomes[status] += 1
    assert min(outcomes[status] for status in ("optimal", "infeasible", "unbounded")) >= 10


def test_the_models_reach_every_kind_of_step():
    steps = [step for pair in PAIRS for run in steps_of(TableauStep, *pair) for step in run]
    assert {step.move for step in steps} == {
        *("primal", "dual", "drive-out", "bound", "release", "tidied"),
        *("no-negative-cost", "no-negative-value", "no-leaving", "no-entering"),
    }
    assert any(step.degenerate for step in steps)


@pytest.mark.parametrize("method", METHODS)
def test_each_tableau_is_the_previous_one_pivoted(method):
    pivots = 0
    for run in steps_of(TableauStep, method, "standard"):
        for step, following in pairwise(run):
            if not step.pivots:
                continue
            pivots += 1
            old, new = step.tableau, following.tableau
            h, k = old.basis.index(step.leaving), step.entering
            before = [[*row, b] for row, b in zip(old.rows, old.rhs, strict=True)]
            before.append([*old.costs, -old.objective])
            unit = [entry / old.rows[h][k] for entry in before[h]]
            expected = [
                unit if i == h else [a - row[k] * b for a, b in zip(row, unit, strict=True)]
                for i, row in enumerate(before)
            ]
            after = [[*row, b] for row, b in zip(new.rows, new.rhs, strict=True)]
            assert [*after, [*new.costs, -new.objective]] == expected
            assert list(new.basis) == [k if j == step.leaving else j for j in old.basis]
    assert pivots > 100


@pytest.mark.parametrize(("method", "form"), PAIRS)
def test_every_pivot_is_counted_and_the_named_method_runs(method, form):
    for seed in SEEDS:
        result = solved(seed, method, form)
        steps = [step.dual if isinstance(step, VertexStep) else step for step in result.steps]
        pivots = [step for step in steps if isinstance(step, TableauStep) and step.pivots]
        assert result.iterations == len(pivots)
        assert (result.method, result.form) == (method, form)
        assert isinstance(result.steps[0], Converted)
        # The inequality form runs on its dual, where primal and dual change places.
        on_dual = form == "inequality" and method != "primal-dual"
        foreign = "primal" if (method == "dual") != on_dual else "dual"
        assert foreign not in {step.move for step in pivots}


@pytest.mark.parametrize("method", ["primal", "two-phase", "primal-dual"])
def test_primal_tableaux_stay_feasible_and_never_get_worse(method):
    for run in steps_of(TableauStep, method, "standard"):
        assert all(value >= 0 for step in run for value in step.tableau.rhs)
        for step, following in pairwise(run):
            assert not step.pivots or following.tableau.objective <= step.tableau.objective


def test_dual_tableaux_stay_dual_feasible_and_the_bound_rises():
    for run in steps_of(TableauStep, "dual", "standard"):
        run = [step for step in run if step.move != "bound"]
        assert all(cost >= 0 for step in run for cost in step.tableau.costs)
        assert all(a.tableau.objective <= b.tableau.objective for a, b in pairwise(run))


@pytest.mark.parametrize("method", ["primal", "two-phase", "dual"])
def test_vertices_solve_their_basis_and_keep_the_invariant(method):
    for run in steps_of(VertexStep, method, "inequality"):
        for step in run:
            system = step.dual.tableau.system  # its columns are the rows of Ax ≤ b
            x = [step.x[step.variables.index(name)] for name in system.equations]
            slacks = [b - dot(system.column(i), x) for i, b in enumerate(system.costs)]
            assert all(slacks[i] == 0 for i in step.basis)
            assert [dot(row, step.y) for row in system.matrix] == list(system.rhs)
            if step.dual.move != "bound":
                assert all(value >= 0 for value in (step.y if method == "dual" else slacks))
        for step, following in pairwise(run):
            if step.dual.move == "dual":
                moves = zip(step.x, step.direction, strict=True)
                assert following.x == [x + step.dual.length * xi for x, xi in moves]


@pytest.mark.parametrize("form", ["standard", "inequality"])
def test_primal_dual_stays_dual_feasible_and_complementary(form):
    for run in steps_of((DualUpdate, PrimalUpdate), "primal-dual", form):
        updates = [step.dual if form == "inequality" else step for step in run]
        for step in updates:
            slack = step.system.reduced_costs(step.y)
            assert all(value >= 0 for value in slack)
            assert list(step.active) == [j for j, value in enumerate(slack) if value == 0]
            assert all(not (x and s) for x, s in zip(step.restricted.point(), slack, strict=False))
        values = [dot(step.y, step.system.rhs) for step in updates]
        assert all(a < b for a, b in pairwise(values))


@pytest.mark.parametrize(("method", "form"), PAIRS)
def test_the_final_basis_is_one_of_the_users_model(method, form):
    for seed in SEEDS:
        result = solved(seed, method, form)
        model, basis = result.model, result.answer.basis
        if result.status != "optimal" or (basis is None and method == "primal-dual"):
            continue
        assert len(basis.variables) + len(basis.rows) == len(model.rows)
        for j, x in enumerate(model.variables):
            if j in basis.variables:
                assert result.reduced_costs[x.name] == 0
            else:
                assert result.variables[x.name] in ({x.lower, x.upper} - {None} or {0})
        for i, row in enumerate(model.rows):
            assert (result.duals if i in basis.rows else result.slacks)[row.name] == 0
