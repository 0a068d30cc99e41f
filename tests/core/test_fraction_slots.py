"""Each shortcut through the slots of a Fraction gives what the public way gives."""

import pickle
from fractions import Fraction

import pytest

from lpcli.core.fraction_slots import (
    coprime_fraction,
    denominator_of,
    nearest_float,
    numerator_of,
    reduced_fraction,
)

FRACTIONS = [Fraction(0), Fraction(-1), Fraction(-22, 7), Fraction(3**2000, 2**3170 + 2)]


@pytest.mark.parametrize("fraction", FRACTIONS)
def test_the_parts_are_the_public_ones(fraction):
    assert (numerator_of(fraction), denominator_of(fraction)) == fraction.as_integer_ratio()


@pytest.mark.parametrize("public", FRACTIONS)
def test_a_coprime_fraction_behaves_as_one_from_the_constructor(public):
    made = coprime_fraction(public.numerator, public.denominator)
    assert type(made) is Fraction
    assert (made, hash(made), repr(made), made + 1) == (
        public,
        hash(public),
        repr(public),
        public + 1,
    )
    assert pickle.loads(pickle.dumps(made)) == public


@pytest.mark.parametrize("factor", [1, 6, 10**50])
@pytest.mark.parametrize("public", FRACTIONS)
def test_a_reduced_fraction_is_in_lowest_terms(public, factor):
    made = reduced_fraction(public.numerator * factor, public.denominator * factor)
    assert made.as_integer_ratio() == public.as_integer_ratio()


@pytest.mark.parametrize("number", [*FRACTIONS, Fraction(1, 10**400), 3, -0.5, float("inf")])
def test_the_nearest_float_is_that_of_float(number):
    assert nearest_float(number) == float(number)


def test_a_fraction_beyond_the_doubles_overflows():
    with pytest.raises(OverflowError):
        nearest_float(Fraction(10**400))
