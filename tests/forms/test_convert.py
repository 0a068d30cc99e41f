from fractions import Fraction

import pytest

import lpcli
from lpcli.forms import convert
from tests.models import FORMS, SAMPLES, highs_answer, random_model


def dense(model):
    count = range(len(model.variables))
    rows = [[*(row.terms.get(j, 0) for j in count), row.upper] for row in model.rows]
    return [[*(model.objective.get(j, 0) for j in count), model.constant], *rows]


def test_the_standard_form_of_a_course_exercise():
    model = convert(lpcli.read(SAMPLES / "to-standard-form.lp"), "standard").model
    assert [x.name for x in model.variables] == ["x1_n", "x2", "x3_p", "x3_n", "s1", "s2", "s3"]
    assert dense(model) == [
        [-15, -25, 35, -35, 0, 0, 0, -34],
        [4, 7, 6, -6, 1, 0, 0, 5],
        [3, 0, 1, -1, 0, -1, 0, 1],
        [1, -1, 0, 0, 0, 0, -1, 2],
    ]


def test_the_inequality_form_keeps_the_order_of_rows_and_then_has_the_signs():
    model = convert(lpcli.read(SAMPLES / "to-inequality-form.lp"), "inequality").model
    assert dense(model) == [[2, -3, 0], [-1, 1, 1], [2, 1, 3], [-2, -1, -3], [0, 1, 0]]


def test_a_slack_gives_way_to_a_name_in_use():
    model = convert(lpcli.parse("max s1 + x\n s1 + x <= 1\n s1, x >= 0"), "standard").model
    assert [x.name for x in model.variables] == ["s1", "x", "s1_"]


def test_an_integer_is_shifted_by_a_whole_number():
    model = lpcli.parse("min: x; c: x + y <= 9; x >= 1.5; int x;")
    assert convert(model, "standard").model.constant == Fraction(2)


@pytest.mark.parametrize("form", FORMS)
def test_a_conversion_has_its_form_and_the_same_optimum(form):
    for seed in range(100):
        model = random_model(seed)
        converted = convert(model, form).model
        if form == "standard":
            assert converted.sense == "min"
            assert all(row.relation == "=" and row.upper >= 0 for row in converted.rows)
            assert all((x.lower, x.upper) == (0, None) for x in converted.variables)
        else:
            assert converted.sense == "max"
            assert all(row.relation == "<=" for row in converted.rows)
            assert all((x.lower, x.upper) == (None, None) for x in converted.variables)
        (status, value), (expected_status, expected) = map(highs_answer, (converted, model))
        assert status == expected_status
        if status == "optimal":
            assert value == pytest.approx(expected if converted.sense == model.sense else -expected)
