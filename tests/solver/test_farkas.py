from fractions import Fraction

import lpcli
from lpcli.solver.farkas import contradiction_of


def test_two_rows_miss_each_other_by_the_gap_between_their_limits():
    model = lpcli.parse("max x; x + y <= 4; 2x + 2y >= 11; x, y >= 0")
    assert contradiction_of(model, [Fraction(2), Fraction(-1)]) == (3, 19)


def test_the_bounds_give_the_least_left_side():
    model = lpcli.parse("max: x; c: 2x - y <= 1; x >= 3; y <= 4;", format="lpsolve")
    assert contradiction_of(model, [Fraction(1, 2)]) == (Fraction(1, 2), Fraction(11, 2))
