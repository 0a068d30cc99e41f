"""Huge numbers that cancel, in a certificate or a model, never loosen the floating-point check."""

import pytest

import lpcli
from lpcli.core.answer import Answer
from lpcli.errors import ProofError
from lpcli.proof import verify, verify_beyond_doubt, verify_integer_point

pytestmark = pytest.mark.parametrize("huge", [1e6, 1e9, 1e12, 1e15, 1e16, 1e20, 1e100])


def refused(text, status, check=verify, **certificate):
    with pytest.raises(ProofError):
        check(lpcli.parse(text), Answer(status, exact=False, **certificate))
    return True


@pytest.mark.parametrize("bound", ["", "x <= 1000;", "x <= 1e20;"])
@pytest.mark.parametrize("cost", [1, 1e-9, 1e9])
def test_duals_that_cancel_on_a_doubled_row(huge, bound, cost):
    text = f"max: {cost} x; a: x + y <= 10; b: x - y <= 0; c: x - y >= 0; {bound}"
    assert refused(text, "optimal", point=[0, 0], multipliers=[0, cost * huge, -cost * huge])


def test_duals_that_cancel_do_not_widen_the_gap(huge):
    text = "max: x; a: x + y <= 10; b: x + y + z = 20; c: x + y + z = 20;"
    assert refused(text, "optimal", point=[0, 0, 20], multipliers=[1, huge, -huge])
    assert refused(text, "optimal", point=[9.999, 0, 10.001], multipliers=[1, huge, -huge])


def test_a_big_m_cost_hides_no_other(huge):
    text = f"max: x - {huge} z; b: x - y + z <= 0; c: x - y + z >= 0;"
    assert refused(text, "optimal", point=[0, 0, 0], multipliers=[huge, -huge])


def test_a_small_reduced_cost_counts_over_a_long_way(huge):
    text = f"max: x - 0.99999999999 y; a: x - y <= 1; y <= {huge};"
    assert refused(text, "optimal", point=[1, 0], multipliers=[1])


@pytest.mark.parametrize("need", [1, 1e9])
def test_farkas_multipliers_that_cancel_on_a_doubled_row(huge, need):
    text = f"min: x; a: x + z >= {need}; b: x + z - y <= 0; c: x + z - y >= 0;"
    assert refused(text, "infeasible", multipliers=[-1, huge, -huge])


def test_farkas_multipliers_cannot_hide_a_long_chain(huge):
    text = "min: x; a: x - 1e4 u >= 0; b: u - 1e4 v >= 0; c: v + w >= 1; w = 0;"
    text += "d: x - y <= 0; e: x - y >= 0;"
    assert refused(text, "infeasible", multipliers=[-1, -1e4, -1e8, huge, -huge])


def test_nearly_parallel_rows_are_no_contradiction(huge):
    text = "min: x; a: x - y >= 1; b: x - 1.000000000001 y <= 0;"
    assert refused(text, "infeasible", multipliers=[-huge, huge])


def test_a_ray_with_entries_that_cancel(huge):
    text = "max: x; a: x + u - v <= 10; b: u - v >= 0;"
    assert refused(text, "unbounded", point=[0, 0, 0], ray=[1, huge, huge])
    text = "max: x + u - v; a: u - v <= 0; b: x - w <= 0; c: w + u - v <= 4; d: u - v >= -1;"
    assert refused(text, "unbounded", point=[0, 0, 0, 0], ray=[1, huge, huge, 1])


def test_a_near_ray_is_no_ray(huge):
    text = "max: x; a: x - y <= 0; b: -0.999999999999 x + y <= 1;"
    assert refused(text, "unbounded", point=[0, 0], ray=[huge, huge])


@pytest.mark.parametrize("unit", [1, 1e12])
def test_a_point_with_entries_that_cancel(huge, unit):
    text = f"min: 0 x; a: {unit} x - {unit} y >= 3;"
    assert refused(text, "optimal", point=[huge, huge], multipliers=[0])
    text = f"max: x; a: {unit} x - {unit} y >= 3;"
    assert refused(text, "unbounded", point=[huge, huge], ray=[1, 1])
    text = f"min: 0 x; a: x - y + z = 0; z >= 0.001; x <= {huge}; y <= {huge};"
    assert refused(text, "optimal", point=[huge, huge, 0.001], multipliers=[0])


def test_an_objective_whose_terms_cancel(huge):
    model = lpcli.parse("max: x + z - y; a: x - y <= 0; z <= 0.25;")
    answer = Answer("optimal", [huge, 0.25, huge], [1], exact=False)
    assert verify(model, answer).objective == 0.25
    with pytest.raises(ProofError):
        verify(model, answer._replace(point=[huge, 0, huge]))


def test_a_big_m_does_not_excuse_its_row(huge):
    big = int(min(huge, 1e20))  # from 1e30 on, a limit is read as infinite
    text = f"min: t + u; b: t - u - {big} y >= {9 - big}; y <= 1; int y;"
    assert refused(text, "optimal", verify_integer_point, point=[7, 1, 1])


def test_a_row_that_passes_by_tolerance_shows_its_miss(huge):
    text = f"max: x; a: x + {huge} y <= 1;"
    answer = Answer("optimal", [1 + 1e-9, 0], [1], exact=False)
    assert verify(lpcli.parse(text), answer).slacks == [pytest.approx(-1e-9, rel=1e-5)]
    assert refused(text, "optimal", verify_beyond_doubt, point=answer.point, multipliers=[1])
