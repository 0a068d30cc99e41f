"""A model reads the same whatever its variables are called."""

import pytest

from tests.formats.examples import read_as, warnings_of

ROWS = "max 3 x + 2 V\ns.t.\n2 x + 3 V <= 9\n5 x - 2 V <= 7\n"
NAMES = "a A e y i j R Z B de en is of son et st sa con mit with in end bin gin int free real whole"
ENDINGS = [
    *("x, V >= 0\nV integer", "x, V >= 0\nx, V integer", "x, V >= 0\nV, x integer"),
    *("x, V >= 0\nV and x are integers", "x, V >= 0\nx and V binary", "x, V >= 0\nV is integer"),
    *("x, V >= 0\nint V", "x, V >= 0\nint x, V", "x, V >= 0\ninteger V x", "x, V >= 0\nint x V"),
    *("x >= 0\nV free", "x >= 0, V free", "V free, x >= 0", "x, V free", "x >= 0\nfree V"),
    *("x >= 0\nV unrestricted in sign", "x >= 0 V <= 0", "x, V ∈ Z+", "x >= 0\nV ∈ {0,1}"),
    *(
        "x, V >= 0\nx <= 2 V\nV <= 9",
        "V = 2,\nx, V >= 0",
        "x,V>=0\nV + x <= 3",
        "free x, integer V",
    ),
]


@pytest.mark.parametrize("name", NAMES.split())
def test_a_variable_may_be_spelt_like_a_keyword(name):
    for ending in ENDINGS:
        plain, text = (ROWS + ending).replace("V", "zed"), (ROWS + ending).replace("V", name)
        assert read_as("textbook", text) == read_as("textbook", plain).replace("zed", name), ending
        assert len(warnings_of(text)) == len(warnings_of(plain)), ending


def test_it_may_be_declared_before_it_is_used():
    text = "max x\nx, a integer\nx + a <= 4\nx, a >= 0"
    assert read_as("textbook", text) == "max x | R1: x +a [,4] | x! a!"


@pytest.mark.parametrize(
    "ending", ["x is a non-negative integer\na, bin >= 0", "x, a, bin >= 0\nint x"]
)
def test_the_keyword_still_works_beside_it(ending):
    text = f"max x + a + bin\nx + a + bin <= 4\n{ending}"
    assert read_as("textbook", text) == "max x +a +bin | R1: x +a +bin [,4] | x! a bin"


@pytest.mark.parametrize("name", ["mass", "max_load", "min2"])
def test_an_objective_may_start_with_a_name_like_a_direction(name):
    text = f"min z = {name} + y\nmin_size: {name} + y >= 1\n{name}, y ∈ {{0,1}}"
    plain = "min z = x + y\nmin_size: x + y >= 1\nx, y ∈ {0,1}"
    assert read_as("textbook", text) == read_as("textbook", plain).replace("x", name)
