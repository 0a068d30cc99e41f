from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lpcli.formats.numbers import NumberError, exact, exact_all

DECIMAL = r"[+-]?([0-9]{1,20}\.?[0-9]{0,20}|\.[0-9]{1,20})"


@settings(derandomize=True, database=None, deadline=None)
@given(st.from_regex(DECIMAL + r"([eE][+-]?[0-9]{1,2})?", fullmatch=True))
def test_a_number_is_the_fraction_that_python_makes_of_it(spelling):
    value, expected = exact(spelling), Fraction(spelling)
    assert (value, hash(value), str(value + 1)) == (expected, hash(expected), str(expected + 1))


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.from_regex(DECIMAL, fullmatch=True), min_size=1, max_size=3))
def test_many_at_once_equal_one_at_a_time(spellings):
    assert exact_all(spellings) in (None, list(map(exact, spellings)))


def test_many_at_once():
    assert exact_all(["+ 0.10 ", "- 2.", "+.5"]) == [Fraction(1, 10), -2, Fraction(1, 2)]
    assert [exact_all(["1", odd]) for odd in ("+ ", "0.0", "1.5e3", "2 * ")] == [None] * 4


@pytest.mark.parametrize("spelling", ["", "-", ".", "nan", "inf", "1_0", "1e", "1e309", "1e-330"])
def test_what_is_refused(spelling):
    with pytest.raises(NumberError):
        exact(spelling)
