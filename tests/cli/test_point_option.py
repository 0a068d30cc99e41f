from fractions import Fraction

import pytest

import lpcli
from lpcli.cli.point_option import read_point
from lpcli.errors import OptionError
from lpcli.model import Model, Variable


def read(text, *names):
    return read_point(text, Model("min", {}, tuple(map(Variable, names or ("x", "y"))), ()))


@pytest.mark.parametrize(
    "text",
    ["x=0.1,y=-7/3", " y = −7 / 3 ; x = 1e-1, ", "x=.1 y=-3.5/1.5", "1/10,-7/3", "(0.1, -7/3)"],
)
def test_numbers_are_read_exactly(text):
    assert read(text) == [Fraction(1, 10), Fraction(-7, 3)]


def test_names_may_hold_commas_brackets_and_spaces():
    assert read("x(1,2)=1,a,b=2,c[=3,ROW 1=4", "a,b", "x(1,2)", "c[", "ROW 1") == [2, 1, 3, 4]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("x=1", "lacks y"),
        ("x=1,x=2", "gives x twice"),
        ("x=1,other=2", "Its variables are x, y"),
        ("x=1,5,y=2", "decimals with a point"),
        ("x=y=2", "needs a comma"),
        ("x=1/0,y=2", "no number"),
        ("x=nan,y=2", "no number"),
        ("x=1e999999999,y=2", "no number"),
        ("x=,y=2", "no number"),
        ("1,2,3", "a value for each of x, y"),
        ("", "a value for each of x, y"),
    ],
)
def test_a_mistake_is_named(text, reason):
    with pytest.raises(OptionError, match=reason):
        read(text)


def test_a_misspelled_name_gets_a_guess():
    with pytest.raises(OptionError, match="Did you mean chairs"):
        read_point("chair=1", lpcli.parse("max chairs\nchairs <= 1"))
