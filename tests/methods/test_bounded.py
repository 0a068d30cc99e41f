from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.core.budget import Budget, OverBudget
from lpcli.methods.bounded import dual_simplex, primal_simplex
from lpcli.methods.dictionary import OBJECTIVE, Dictionary
from tests.models import SAMPLES, random_model


def optimal_dictionaries(count):
    """Of random minima, each with its model and result."""
    for seed in range(count):
        model = replace(random_model(seed), sense="min", constant=Fraction(0))
        result = lpcli.solve(model)
        if result.status == "optimal":
            dictionary = Dictionary(model, result.answer.point)
            dictionary.pivot_to(result.answer.basis)
            yield model, result, dictionary


def test_at_an_optimal_basis_the_objective_row_holds_the_duals():
    for _, result, dictionary in optimal_dictionaries(150):
        expected = enumerate([*result.reduced_costs.values(), *result.duals.values()])
        assert dictionary.reduced_costs() == {k: cost for k, cost in expected if cost}
        assert dictionary.basis() == result.answer.basis


def test_the_primal_simplex_agrees_with_the_tableau_on_the_opposite_objective():
    statuses = set()
    for model, result, _ in optimal_dictionaries(150):
        opposite = replace(model, objective={j: -c for j, c in model.objective.items()})
        dictionary = Dictionary(opposite, result.answer.point)
        endless = any(edge.length is None for edge in list(primal_simplex(dictionary)))
        expected = lpcli.solve(opposite)
        statuses.add(expected.status)
        assert (None if endless else dictionary.basic_value(OBJECTIVE)) == expected.objective
    assert statuses == {"optimal", "unbounded"}


def test_the_dual_simplex_agrees_with_the_tableau_after_a_bound_moves():
    statuses = set()
    for model, result, parent in optimal_dictionaries(200):
        first, *others = model.variables
        upper = result.answer.point[0] - Fraction(1, 2)
        if 0 not in parent.equations or upper < parent.lower[0]:
            continue
        child = parent.copy()
        child.upper[0] = upper
        feasible = all(list(dual_simplex(child)))
        expected = lpcli.solve(replace(model, variables=(first._replace(upper=upper), *others)))
        statuses.add(expected.status)
        assert (child.basic_value(OBJECTIVE) if feasible else None) == expected.objective
        assert parent.point() == list(result.answer.point)
    assert statuses == {"optimal", "infeasible"}


def test_a_pivot_counts_against_the_budget():
    dictionary = Dictionary(lpcli.read(SAMPLES / "perfume.lp"), budget=Budget(5))
    with pytest.raises(OverBudget):
        dictionary.pivot(0, 2)
