import math
import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import lpcli
from lpcli.core.answer import Limits
from lpcli.integer.cuts import with_cuts
from lpcli.integer.finite_bounds import finite_bounds
from lpcli.model import Model, Row, Variable
from tests.integer.small import integer_points


def awkward_model(seed, decades):
    """No coefficient is a double, and the continuous variables have only one bound."""
    rng = random.Random(seed)
    variables = [Variable(f"x{j}", Fraction(0), Fraction(2), integer=True) for j in range(2)]
    variables += [Variable("up", Fraction(1, 3)), Variable("down", None, Fraction(1, 7))]

    def number():
        return Fraction(rng.randint(1, 99), rng.choice([3, 7, 10]))

    rows = []
    for i in range(3):
        terms = {0: number(), 1: number(), 2: -number(), 3: number()}
        terms[rng.randrange(2)] *= 10 ** rng.randint(0, decades)
        rows.append(
            Row(f"R{i}", terms, None, (terms[0] + terms[1]) * Fraction(rng.randint(2, 9), 7))
        )
    costs = {0: -number(), 1: -number(), 2: 9 * number(), 3: -9 * number()}
    return Model("min", costs, tuple(variables), tuple(rows))


@pytest.mark.parametrize("decades", [0, 4, 9])
def test_in_exact_arithmetic_no_cut_removes_any_part_of_a_solution(decades):
    cuts = 0
    for seed in range(12):
        model = awkward_model(seed, decades)
        problem, _ = with_cuts(model, finite_bounds(model, math.inf, Limits(), 0)[0], Limits(), 0)
        column = np.repeat(np.arange(4), np.diff(problem.start))
        for i in range(len(model.rows), len(problem.row_lower)):
            cuts += 1
            entries = zip(column[problem.row == i], problem.value[problem.row == i], strict=True)
            cut = {int(j): Fraction(a) for j, a in entries}
            for point in integer_points(model):
                fixed = [Variable(f"x{j}", Fraction(v), Fraction(v)) for j, v in point.items()]
                variables = (*fixed, *model.variables[2:])
                lowest = lpcli.solve(replace(model, objective=cut, variables=variables))
                assert lowest.objective >= Fraction(problem.row_lower[i]), seed
    assert cuts > 3
