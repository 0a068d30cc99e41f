import pytest

from lpcli.core.names import known_name


@pytest.mark.parametrize("spelling", ["x1", "X1", "x_1", "x₁", "x[1]", "x_{1}"])
def test_any_spelling_that_the_reader_merges(spelling):
    assert known_name(spelling, ["x_1", "x_11", "y"]) == "x_1"


def test_an_exact_name_wins_and_a_doubtful_one_is_not_guessed():
    assert known_name("a", ["A", "a"]) == "a"
    assert known_name("X_1", ["x1", "X1"]) is None
    assert known_name("x2", ["x1"]) is None
