from fractions import Fraction

import pytest

from lpcli.core.numbers import exact_text, to_float


@pytest.mark.parametrize("zeros", [0, 600, 700, 5000, 100_000])
def test_a_fraction_of_any_length_is_printed_in_full(zeros):
    assert exact_text(Fraction(-(10**zeros), 3)) == f"-1{'0' * zeros}/3"
    assert exact_text(Fraction(7 * 10**zeros)) == f"7{'0' * zeros}"


def test_long_fractions_become_the_nearest_float():
    assert to_float(Fraction(10**5000 + 1, 4 * 10**5000)) == 0.25
    assert repr(to_float(Fraction(-1, 10**400))) == "0.0"
    assert to_float(Fraction(10**400)) is None
