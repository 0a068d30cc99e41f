from fractions import Fraction

import pytest

from lpcli.core.bigm import M
from lpcli.core.formula import expression, number
from lpcli.report.notation import decimal, rounded


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Fraction(-9, 2), "−9/2"),
        (Fraction(3) - Fraction(4, 7) * M, "3 − 4M/7"),
        (M / Fraction(3), "M/3"),
        (-M, "−M"),
        (-0.0, "0"),
        (0.1 + 0.2, "0.3"),
        (float("-inf"), "−∞"),
    ],
)
def test_number(value, text):
    assert str(number(value)) == text


def test_a_number_keeps_thousands_of_digits():
    assert str(number(Fraction(10**5000, 3))) == "1" + "0" * 5000 + "/3"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Fraction(9, 2), "= 4.5"),
        (Fraction(-2, 3), "≈ −0.666667"),
        (Fraction(10**9, 3), "≈ 333333333.33"),
        (Fraction(10**5000, 3), "≈ 3.33333e+4999"),
        (Fraction(7), ""),
        (0.5, ""),
    ],
    ids=range(6),
)
def test_the_decimal_says_whether_it_is_exact(value, text):
    assert str(decimal(value)) == text


def test_rounded():
    assert [str(rounded(Fraction(n, 6))) for n in (3, 4)] == ["0.5", "≈ 0.6666666667"]


def test_expression():
    terms = [(Fraction(-1), "x"), (Fraction(0), "y"), (Fraction(1, 2), "z"), (M - Fraction(2), "a")]
    assert str(expression(terms, Fraction(-1))) == "−x + 1/2 z + (−2 + M) a − 1"
    assert str(expression([])) == "0"
