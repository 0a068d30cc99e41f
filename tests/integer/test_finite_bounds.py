import math

import lpcli
from lpcli.core.answer import Limits
from lpcli.integer.effort import Effort
from lpcli.integer.finite_bounds import finite_bounds


def uppers(text, cutoff=math.inf):
    box = finite_bounds(lpcli.parse(text, format="lpsolve"), cutoff, Effort(Limits()))
    return box.upper.tolist()


def test_rows_that_bound_variables_only_together():
    assert uppers("min: x; a: 2x - y <= 4; b: 2y - x <= 4;") == [8, 8]


def test_a_ray_costs_only_its_own_variables_their_bounds():
    assert uppers("min: x + y + z; a: 2x - y <= 4; b: 2y - x <= 4; c: z >= x;") == [8, 8, math.inf]


def test_a_solution_bounds_what_has_a_cost():
    text = "min: 2x + y; a: x + y >= 1;"
    assert uppers(text) == [math.inf, math.inf]
    assert [round(upper, 6) for upper in uppers(text, cutoff=10)] == [5, 10]
