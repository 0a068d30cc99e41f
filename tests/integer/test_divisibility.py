import random
from fractions import Fraction

import pytest

import lpcli
from lpcli.integer.divisibility import (
    NoIntegerPoint,
    check_equations,
    fixed_values,
    reach,
    spacing,
    with_rounded_limits,
)
from tests.integer.families import Builder


def parse(text):
    return lpcli.parse(text, format="lpsolve")


def test_limits_round_inwards_around_fixed_variables():
    model = with_rounded_limits(
        parse("max: x; c: 1 <= 1.5x + 3y + k <= 8; x <= 2.5; 0.25 <= k <= 0.25; int x, y;")
    )
    assert model.variables[0].upper == 2
    assert model.rows[0][2:] == (Fraction("1.75"), Fraction("7.75"))


def test_a_continuous_variable_leaves_no_steps():
    model = parse("max: 4x + 6y; c: 4x + 6y + z <= 9; int x, y;")
    assert spacing(model, model.objective, fixed_values(model)) == (2, 0)
    assert with_rounded_limits(model) == model


def test_equations_may_clash_only_together():
    with pytest.raises(NoIntegerPoint):
        check_equations(parse("min: x; c: x + s = 0.5; d: s - 3y = 0; int x, y;"))


def test_equations_with_a_whole_solution_pass_and_their_halves_do_not():
    for seed in range(50):
        rng, b = random.Random(seed), Builder()
        point = {b.variable(integer=True): rng.randint(-9, 9) for _ in range(5)}
        for _ in range(3):
            terms = {j: rng.randint(-20, 20) for j in point}
            total = sum(terms[j] * value for j, value in point.items())
            b.row(terms, total, total)
        check_equations(b.model())
        # The last row again plus twice a new variable cannot have the other parity.
        b.row(terms | {b.variable(integer=True): 2}, total + 1, total + 1)
        with pytest.raises(NoIntegerPoint):
            check_equations(b.model())


def test_reach_does_not_depend_on_the_scale_of_a_row():
    assert reach(parse("min: x; c: 0.3x - 0.4y = 1; int x, y;")) == 2 * (5 + 1)
