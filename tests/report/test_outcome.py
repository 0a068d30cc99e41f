from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.report.outcome import outcome_blocks
from lpcli.result import Certificate, Search
from tests.report.drawing import prose, sample

PERFUME = lpcli.solve(sample("perfume"))
POINT = Certificate("feasible", PERFUME.variables)
INTEGER = replace(PERFUME, duals={}, reduced_costs={}, certificate=POINT, search=Search(7, 82, 0))


def said(result, **options):
    return prose(outcome_blocks(result, **options))


def test_fractions_have_their_decimals():
    text = said(PERFUME)
    assert text.startswith("Optimal: the maximum is 82. variable value reduced cost")
    assert "rose 0 2/3 ≈ 0.666667 lily 4 0 violet 0 11/3 ≈ 3.66667" in text
    assert text.endswith("Primal simplex on the standard form, 2 pivots.")


@pytest.mark.parametrize("name", ["perfume", "both-infeasible", "unbounded"])
def test_proved_or_only_checked(name):
    exact = lpcli.solve(sample(name))
    floating = said(replace(exact, arithmetic="float"))
    assert "Proved exactly" in said(exact)
    assert "Checked in floating point" in floating
    assert "Proved" not in floating


def test_a_limit_claims_nothing():
    text = said(lpcli.solve(sample("perfume"), max_iterations=1))
    assert (
        text == "Stopped at a limit: no answer yet. Primal simplex on the standard form, 1 pivot."
    )


def test_a_large_result_is_summed_up():
    names = [f"x{j}" for j in range(200)]
    variables = tuple(PERFUME.model.variables[0]._replace(name=name) for name in names)
    values = {name: Fraction(j % 2) for j, name in enumerate(names)}
    model = replace(PERFUME.model, variables=variables)
    large = replace(PERFUME, model=model, variables=values, reduced_costs=values)
    text = said(large)
    assert "100 of 200 variables are not zero" in text
    assert "add --json or --report FILE" in text
    assert "x19 1" in text
    assert "x199" not in text
    assert "x199 1" in said(large, whole=True)


def test_an_integer_optimum_has_no_duals_and_no_proof():
    text = said(INTEGER)
    assert "That none is better rests on the search" in text
    assert "Branch and bound, 7 nodes" in text
    assert not any(word in text for word in ("Proved", "dual value", "reduced cost"))


def test_an_integer_search_at_a_limit():
    text = said(replace(INTEGER, status="limit", search=Search(7, Fraction(169, 2), 0.0305)))
    assert "best solution 82 bound 169/2 = 84.5 gap 3.05%" in text
    assert "Optimal" not in text
    assert "none is better" not in text


def test_no_integer_point_is_not_called_proved():
    text = said(replace(INTEGER, status="infeasible", objective=None, certificate=None))
    assert "no integer solution. No certificate" in text
