from decimal import Decimal
from fractions import Fraction

import pytest

from lpcli.core.numbers import exact_text, parse_number, to_decimal, to_float


@pytest.mark.parametrize("zeros", [0, 600, 700, 5000, 100_000])
def test_a_fraction_of_any_length_is_printed_in_full(zeros):
    assert exact_text(Fraction(-(10**zeros), 3)) == f"-1{'0' * zeros}/3"
    assert exact_text(Fraction(7 * 10**zeros)) == f"7{'0' * zeros}"


def test_long_fractions_become_the_nearest_float():
    assert to_float(Fraction(10**5000 + 1, 4 * 10**5000)) == 0.25
    assert repr(to_float(Fraction(-1, 10**400))) == "0.0"
    assert to_float(Fraction(10**400)) is None


def test_a_decimal_says_whether_it_is_exact():
    assert to_decimal(Fraction(1, 8), 3) == (Decimal("0.125"), True)
    assert to_decimal(Fraction(2, 3), 3) == (Decimal("0.667"), False)


def test_only_whole_numbers_and_fractions_are_read_as_exact():
    numbers = [parse_number(text) for text in ("82", "−7 / 2", "3.50", "1e3")]
    assert numbers == [82, Fraction(-7, 2), Decimal("3.5"), 1000]
    assert list(map(type, numbers)) == [Fraction, Fraction, Decimal, Decimal]


@pytest.mark.parametrize("text", ["", "1/0", "1.5/2", "1_000", "nan", "inf", "1e10000", "٣"])
def test_other_text_is_no_number(text):
    assert parse_number(text) is None
