from decimal import Decimal
from fractions import Fraction

import pytest

from lpcli.analysis.expectation import Expectation, Malformed, judge, stated_in
from lpcli.core.numbers import brief
from lpcli.model import Model, Note, Source
from lpcli.result import Result


def commented(*comments):
    notes = [Note(text, line) for line, text in enumerate(comments, 1)]
    return Model("min", {}, (), (), source=Source(comments=notes))


def verdict(comments, status, objective=None, tolerance=None):
    model = commented(*comments)
    result = Result(
        model=model,
        status=status,
        method="primal",
        form="standard",
        arithmetic="float" if isinstance(objective, float) else "exact",
        iterations=3,
        objective=objective,
    )
    return judge(result, stated_in(model), tolerance)


@pytest.mark.parametrize(
    ("text", "status", "objective"),
    [
        ("expect: optimal 82", "optimal", Fraction(82)),
        ("expect: optimal 131/14", "optimal", Fraction(131, 14)),
        ("EXPECT :Optimal\t−7 / 2;", "optimal", Fraction(-7, 2)),
        ("expect: optimal -4.6475314286E+02", "optimal", Decimal("-464.75314286")),
        ("expect: optimal", "optimal", None),
        ("# expect: infeasible", "infeasible", None),
        ("expect: unbounded", "unbounded", None),
    ],
)
def test_reads_a_comment(text, status, objective):
    [found] = stated_in(commented("a model", text))
    assert found == Expectation(status, objective, 2)
    assert type(found.objective) is type(objective)


def test_finds_the_line_within_a_block_comment():
    assert stated_in(commented("Title\n * expect: infeasible\n")) == [("infeasible", None, 2, None)]


@pytest.mark.parametrize(
    "text",
    [
        "expect:",
        "expect: 82",
        "expect: optimum 82",
        "expect: limit",
        "expect: optimal 1/0",
        "expect: optimal 82,5",
        "expect: optimal nan",
        "expect: optimal 1e999999999",
        "expect: optimal 82 or so",
        "expect: infeasible 3",
        "expect optimal 82",
        "expected: optimal 82",
    ],
)
def test_a_malformed_comment_fails_an_optimal_model(text):
    assert isinstance(stated_in(commented(text))[0], Malformed)
    found = verdict([text], "optimal", Fraction(82))
    assert (found.code, found.line) == (1, 1)
    assert "malformed" in found.reason


@pytest.mark.parametrize("text", ["we expect: much", "Expected demand: 40", "expect a long run"])
def test_prose_is_no_expectation(text):
    assert stated_in(commented(text)) == []


@pytest.mark.parametrize(
    ("status", "code"), [("optimal", 0), ("infeasible", 3), ("unbounded", 4), ("limit", 5)]
)
def test_without_an_expectation_a_model_must_be_optimal(status, code):
    assert verdict([], status).code == code


@pytest.mark.parametrize(
    ("expected", "status", "code"),
    [
        ("infeasible", "infeasible", 0),
        ("unbounded", "unbounded", 0),
        ("unbounded", "infeasible", 1),
        ("optimal 3", "unbounded", 1),
        ("optimal 3", "limit", 5),
    ],
)
def test_status(expected, status, code):
    assert verdict([f"expect: {expected}"], status).code == code


@pytest.mark.parametrize(
    ("expected", "got", "tolerance", "passed"),
    [
        ("82", Fraction(82), None, True),
        ("82", 82 + Fraction(1, 10**30), None, False),
        ("82", Fraction(83), 0.5, False),
        ("82", 82.00001, None, True),
        ("82", 82.001, None, False),
        ("82", 82.001, 1e-4, True),
        ("0", 1e-9, None, True),
        ("9.357143", Fraction(131, 14), None, True),
        ("9.357143", Fraction(131, 14), 0.0, False),
        ("9.36", Fraction(131, 14), None, False),
        ("9.36", Fraction(131, 14), 1e-3, True),
        ("0.1", Fraction(1, 10), 0.0, True),
        ("1e400", Fraction(10**400 + 1), None, True),
    ],
)
def test_objective(expected, got, tolerance, passed):
    assert verdict([f"expect: optimal {expected}"], "optimal", got, tolerance).passed is passed


def test_reasons_say_what_to_do():
    rounded = verdict(["expect: optimal 9.36"], "optimal", Fraction(131, 14))
    assert rounded.reason.startswith("expected optimal 9.36, got optimal 131/14; write more digits")
    near = verdict(["expect: optimal 1"], "optimal", 1 + Fraction(1, 10**30))
    assert near.reason.endswith("they differ by 1e-30")


def test_every_expectation_must_hold():
    found = verdict(["expect: optimal", "expect: optimal 5"], "optimal", Fraction(4))
    assert (found.code, found.line) == (1, 2)


def test_thousands_of_digits():
    comment = f"expect: optimal 1{'0' * 5000}/3"
    assert verdict([comment], "optimal", Fraction(10**5000, 3)).passed
    assert not verdict([comment], "optimal", Fraction(10**5000 + 1, 3)).passed
    assert brief(Fraction(10**5000, 3)) == "~3.33333333333e+4999"
