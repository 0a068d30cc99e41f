"""Models whose big M defeats every tolerance, against enumeration."""

import itertools
import random
from fractions import Fraction

import pytest

import lpcli
from lpcli.integer import driver
from lpcli.model import ONE, ZERO, Model, Row, Variable, value_of

EXPONENTS = [6, 9, 12, 15, 17, 20]


def jobs(rng, big, count=4):
    """One machine, with either-or rows, and the least weighted start time over all orders."""
    length, ready, weight = ([Fraction(rng.randint(1, 9)) for _ in range(count)] for _ in range(3))
    variables, rows = [Variable(f"t{j}", ready[j]) for j in range(count)], []
    for i, j in itertools.combinations(range(count), 2):
        y = len(variables)
        variables.append(Variable(f"y{i}{j}", ZERO, ONE, integer=True))
        rows.append(Row(f"a{i}{j}", {j: ONE, i: -ONE, y: big}, length[i]))
        rows.append(Row(f"b{i}{j}", {i: ONE, j: -ONE, y: -big}, length[j] - big))

    def cost(order):
        free = total = 0
        for j in order:
            start = max(free, ready[j])
            free, total = start + length[j], total + weight[j] * start
        return total

    best = min(map(cost, itertools.permutations(range(count))))
    return Model("min", dict(enumerate(weight)), tuple(variables), tuple(rows)), best


def suppliers(rng, big, count=4):
    """Each has a fixed charge and no capacity, so the best one supplies all."""
    demand = Fraction(rng.randint(1, 999), 100)
    unit, charge = ([Fraction(rng.randint(1, 50)) for _ in range(count)] for _ in range(2))
    variables = [Variable(f"x{j}") for j in range(count)]
    variables += [Variable(f"y{j}", ZERO, ONE, integer=True) for j in range(count)]
    rows = [Row(f"open{j}", {j: ONE, count + j: -big}, None, ZERO) for j in range(count)]
    rows.append(Row("demand", dict.fromkeys(range(count), ONE), demand))
    model = Model("min", dict(enumerate(unit + charge)), tuple(variables), tuple(rows))
    return model, min(demand * u + c for u, c in zip(unit, charge, strict=True))


def penalty(rng, big, count=5):
    """A knapsack whose objective also holds a huge cost that cannot be avoided."""
    size, worth = ([Fraction(rng.randint(1, 30)) for _ in range(count)] for _ in range(2))
    variables = [Variable(f"x{j}", ZERO, ONE, integer=True) for j in range(count)]
    rows = Row("fits", dict(enumerate(size)), None, sum(size) / 2), Row("forced", {count: ONE}, ONE)
    model = Model("max", {**dict(enumerate(worth)), count: -big}, (*variables, Variable("p")), rows)
    picks = [(*pick, 1) for pick in itertools.product((0, 1), repeat=count)]
    allowed = [pick for pick in picks if value_of(rows[0].terms, pick) <= rows[0].upper]
    return model, max(value_of(model.objective, pick) for pick in allowed)


@pytest.mark.parametrize("family", [jobs, suppliers, penalty])
@pytest.mark.parametrize("exponent", EXPONENTS)
@pytest.mark.parametrize("search", ["default", "floats"])
def test_the_optimum_is_that_of_enumeration(monkeypatch, family, exponent, search):
    if search == "floats":  # as on a model that is too large for the search in fractions
        monkeypatch.setattr(driver, "SMALL", 0)
        monkeypatch.setattr(driver, "LARGEST_TABLEAU", 0)
    for seed in range(2):
        model, best = family(random.Random(seed + exponent), Fraction(10**exponent))
        result = lpcli.solve(model)
        point = [Fraction(value).limit_denominator(1000) for value in result.variables.values()]
        assert (result.status, value_of(model.objective, point)) == ("optimal", best)


@pytest.mark.parametrize("family", [jobs, suppliers])
@pytest.mark.parametrize("exponent", EXPONENTS)
def test_under_float_the_answer_is_right_or_there_is_none(family, exponent):
    answers = []
    for seed in range(3):
        model, best = family(random.Random(seed), Fraction(10**exponent))
        try:
            answers.append((lpcli.solve(model, arithmetic="float").objective, float(best)))
        except lpcli.ProofError:
            continue
    assert answers and all(found == best for found, best in answers)
