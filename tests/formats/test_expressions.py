from fractions import Fraction

import pytest

from lpcli.formats import expressions as e
from lpcli.formats.numbers import NumberError

X, Y, TWO = e.variable("x"), e.variable("y"), e.number(Fraction(2))


def test_arithmetic_is_exact_and_keeps_the_order_of_names():
    value = e.quotient(e.difference(e.product(TWO, e.total([Y, X, TWO])), Y), e.number(Fraction(3)))
    assert list(value.terms.items()) == [("y", Fraction(1, 3)), ("x", Fraction(2, 3))]
    assert value.constant == Fraction(4, 3)


def test_a_name_that_cancels_is_still_a_variable():
    assert e.difference(X, X).terms == {"x": 0}


@pytest.mark.parametrize(
    ("operation", "right", "words"),
    [
        (e.product, Y, "product of variables"),
        (e.quotient, Y, "dividing by a variable"),
        (e.quotient, e.number(Fraction(0)), "divides by zero"),
    ],
)
def test_what_is_not_linear(operation, right, words):
    with pytest.raises(e.NotLinearError, match=words):
        operation(X, right)


def test_limits():
    huge = e.number(Fraction(10**300))
    with pytest.raises(NumberError):
        e.product(huge, huge)
    assert e.first_too_deep("(" * 100 + ")" * 100 + "(") is None
    assert e.first_too_deep("x" + "(" * 101) == 101
