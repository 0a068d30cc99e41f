from fractions import Fraction

import pytest

import lpcli
from lpcli.model import Variable, violation


@pytest.mark.parametrize(
    ("lower", "upper", "value", "expected"),
    [(1, 3, 0, 1), (1, 3, 1, 0), (1, 3, 5, 2), (None, 3, -9, 0), (1, None, 9, 0)],
)
def test_a_violation_is_the_distance_to_the_limits(lower, upper, value, expected):
    assert violation(Variable("x", lower, upper), Fraction(value)) == expected


def test_free_and_binary_go_by_the_bounds():
    text = "max: a + b + c + d; r: a + b + c + d <= 4; b <= 1; c <= 1; int c, d; free a;"
    variables = lpcli.parse(text, format="lpsolve").variables
    assert [x.name for x in variables if x.is_free] == ["a"]
    assert [x.name for x in variables if x.is_binary] == ["c"]


def test_the_objective_at_a_point_has_its_constant():
    model = lpcli.parse("max 3x + 2y + 7; x + y <= 4; x, y >= 0")
    assert model.objective_at([Fraction(1, 3), Fraction(2)]) == 12
