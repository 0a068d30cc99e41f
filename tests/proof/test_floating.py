"""Where the tolerances lie. What both arithmetics must reject is in test_verify."""

from dataclasses import replace

import pytest

import lpcli
from lpcli.errors import ProofError
from lpcli.model import Variable
from lpcli.proof import floating


@pytest.mark.parametrize("unit", [1e-12, 1, 1e12])
def test_a_row_may_be_missed_by_a_share_of_its_limit(unit):
    model = lpcli.parse(f"max: x; c: {unit} x + {unit} y <= {unit};")
    assert floating.check_point(model, [1 + 2e-16, 0]).slacks == [0]
    [slack] = floating.check_point(model, [1 + 1e-9, 0]).slacks
    assert slack / unit == pytest.approx(-1e-9, rel=1e-5)
    with pytest.raises(ProofError, match="c is above"):
        floating.check_point(model, [1 + 1e-7, 0])


def test_large_terms_excuse_only_their_rounding():
    model = lpcli.parse("max: x; c: x - y <= 1;")
    assert floating.check_point(model, [1e9 + 1.0000002, 1e9]).objective == 1e9 + 1.0000002
    with pytest.raises(ProofError, match="c is above"):
        floating.check_point(model, [1e9 + 1.001, 1e9])


def test_a_long_sum_errs_no_more_than_a_short_one():
    model = lpcli.parse(f"max: x0; c: {' + '.join(f'x{j}' for j in range(5000))} = 500;")
    assert floating.check_point(model, [0.1] * 5000).slacks == [0]


@pytest.mark.parametrize("bound", ["", "x <= 1e20;"])
def test_rounding_error_in_a_reduced_cost_is_excused_at_a_far_bound(bound):
    model = lpcli.parse(f"max: x; c: 3x + y <= 1; {bound}")
    assert floating.check_optimal(model, [1 / 3, 0], [1 / 3 - 1e-16]).reduced_costs[0] == 0
    with pytest.raises(ProofError):
        floating.check_optimal(model, [1 / 3, 0], [1 / 3 - 1e-13])


def test_a_bound_has_no_tolerance():
    with pytest.raises(ProofError, match="x is below"):
        floating.check_point(lpcli.parse("max: x; c: x + y <= 1;"), [-1e-300, 0])


def test_a_point_that_is_nearly_optimal_is_rejected():
    model = lpcli.parse("max: x + y; c: x + y <= 1;")
    assert floating.check_optimal(model, [1 - 1e-9, 0], [1]).reduced_costs == [0, 0]
    with pytest.raises(ProofError, match="objectives differ"):
        floating.check_optimal(model, [1 - 1e-7, 0], [1])


def test_an_overflow_does_not_make_the_tolerance_infinite(recwarn):
    model = lpcli.parse("max: y; c: 1e200 x + y <= 1;")
    with pytest.raises(ProofError, match="too large"):
        floating.check_point(model, [0, 1e200])
    assert not recwarn


def test_whole_numbers_serve_as_fractions():
    model = replace(lpcli.parse("max: x; c: 2x <= 8;"), variables=(Variable("x", 0, 3),))
    assert floating.check_optimal(model, [3], [0]).objective == 3
