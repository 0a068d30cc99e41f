from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lpcli.formats.numbers import NumberError, exact

DECIMAL = r"[+-]?([0-9]{1,20}\.?[0-9]{0,20}|\.[0-9]{1,20})"


@settings(derandomize=True, database=None, deadline=None)
@given(st.from_regex(DECIMAL + r"([eE][+-]?[0-9]{1,2})?", fullmatch=True))
def test_a_number_is_the_fraction_that_python_makes_of_it(spelling):
    value, expected = exact(spelling), Fraction(spelling)
    assert (value, hash(value), str(value + 1)) == (expected, hash(expected), str(expected + 1))


@pytest.mark.parametrize("spelling", ["", "-", ".", "nan", "inf", "1_0", "1e", "1e309", "1e-330"])
def test_what_is_refused(spelling):
    with pytest.raises(NumberError):
        exact(spelling)
