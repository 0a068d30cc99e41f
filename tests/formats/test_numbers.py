from fractions import Fraction

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from lpcli.formats.numbers import NumberError, Numbers, exact

DECIMAL = r"[+-]?([0-9]{1,20}\.?[0-9]{0,20}|\.[0-9]{1,20})"


@settings(derandomize=True, database=None, deadline=None)
@given(st.from_regex(DECIMAL + r"([eE][+-]?[0-9]{1,2})?", fullmatch=True))
def test_a_number_is_the_fraction_that_python_makes_of_it(spelling):
    value, expected = exact(spelling), Fraction(spelling)
    assert (value, hash(value), str(value + 1)) == (expected, hash(expected), str(expected + 1))


@settings(derandomize=True, database=None, deadline=None)
@given(st.from_regex(DECIMAL, fullmatch=True))
@example("." + "0" * 27 + "5")
@example("-999999999999999999.9")
@example("9223372036854775808")
def test_the_short_way_for_plain_decimals_gives_the_same(spelling):
    assert Numbers()[spelling].as_integer_ratio() == Fraction(spelling).as_integer_ratio()


@pytest.mark.parametrize("spelling", ["", "-", ".", "nan", "inf", "1_0", "1e", "1e309", "1e-330"])
def test_what_is_refused(spelling):
    with pytest.raises(NumberError):
        exact(spelling)
