from fractions import Fraction

import pytest

from lpcli.forms.loosening import rounding_error


@pytest.mark.parametrize(
    ("number", "error"),
    [
        ("19.4444444444", "1e-10"),
        ("-0.000333333333333", "1e-15"),
        ("19.444444444", "0"),
        ("1234567890123456", "0"),
        ("1/3", "0"),
        ("2.500000000000000", "0"),
    ],
)
def test_only_a_long_decimal_may_have_been_rounded(number, error):
    assert rounding_error(Fraction(number)) == Fraction(error)


def test_seventeen_digits_are_no_better_than_a_double():
    assert Fraction("2e-17") < rounding_error(Fraction("0.15000000000000002")) < Fraction("2e-16")
