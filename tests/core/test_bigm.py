from fractions import Fraction

import pytest

from lpcli.core.bigm import M, evaluated, least_m


def test_m_is_larger_than_any_number():
    huge = Fraction(10**400)
    assert -M < -huge < huge < M / huge - huge < M < M + Fraction(1)


def test_arithmetic_gives_a_plain_fraction_once_m_cancels():
    difference = (Fraction(3) + M) - M * Fraction(1)
    assert (type(difference), difference) == (Fraction, 3)


def test_m_has_no_square():
    with pytest.raises(TypeError):
        M * M


def test_the_least_m_that_makes_values_non_negative():
    values = [M - Fraction(5), M * Fraction(2) - Fraction(14), Fraction(1)]
    assert evaluated(values, least_m(values)) == [2, 0, 1]
