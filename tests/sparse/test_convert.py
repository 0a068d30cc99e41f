from fractions import Fraction as F
from math import inf

import pytest

from lpcli.errors import OptionError
from lpcli.model import Model, Row, Variable
from lpcli.sparse.convert import problem_of


def test_a_maximum_is_negated_and_the_matrix_is_stored_by_column():
    variables = (Variable("x", None, F(4)), Variable("y"))
    rows = (Row("a", {1: F(1, 4), 0: F(2)}, upper=F(3)), Row("b", {1: F(-1)}, F(1), F(2)))
    problem = problem_of(Model("max", {1: F(5)}, variables, rows, F(7)))
    assert [array.tolist() for array in problem[:-1]] == [
        *([0, 1, 3], [0, 0, 1], [2, 0.25, -1]),
        *([0, -5], [-inf, 0], [4, inf], [-inf, 1], [3, 2]),
    ]
    assert problem.offset == -7


def test_an_empty_model():
    assert problem_of(Model("min", {}, (), ())).start.tolist() == [0]


@pytest.mark.parametrize("number", [F(10) ** 400, F(10) ** -400])
def test_a_number_that_no_double_holds_is_refused(number):
    with pytest.raises(OptionError, match="beyond the range"):
        problem_of(Model("min", {0: number}, (Variable("x"),), ()))
