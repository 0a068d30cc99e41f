"""Each step keeps the optimum of enumeration, and its points go back to solutions."""

import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.core.answer import Answer
from lpcli.integer.divisibility import NoIntegerPoint
from lpcli.integer.presolve import presolved, reductions
from lpcli.integer.presolve.editable import Rewritten
from lpcli.integer.presolve.probing import probed
from lpcli.integer.tightening import tightened
from lpcli.model import ONE, ZERO, Model, Row, Variable
from lpcli.proof import verify_integer_point
from tests.integer.small import boxed_model, enumerated

RULES = ["simplify_row", "strengthen_row", "fix_column", "eliminate_column", "mark_if_integer"]


def sparse_model(seed):
    """Short rows through one point, with small whole numbers: every rule finds work."""
    rng = random.Random(seed)
    point = [Fraction(rng.randint(0, 1)) for _ in range(5)]
    variables = [Variable(f"x{j}", ZERO, Fraction(rng.choice([1, 1, 2])), True) for j in range(3)]
    variables += [Variable(f"y{j}", rng.choice([ZERO, -ONE]), Fraction(3)) for j in range(2)]
    rows = []
    for i in range(rng.randint(2, 4)):
        columns = rng.sample(range(5), rng.randint(1, 3))
        terms = {j: Fraction(rng.choice([1, 1, -1, -1, 2, -3, 9])) for j in columns}
        value = sum(a * point[j] for j, a in terms.items()) + rng.choice([0, 0, 0, 1, ONE / 2])
        rows.append(
            Row(f"R{i}", terms, *rng.choice([(None, value), (value, None), (value, value)]))
        )
    costs = {j: Fraction(c) for j in range(5) if (c := rng.randint(-3, 3))}
    return Model("min", costs, tuple(variables), tuple(rows), Fraction(2))


def minimum(model):
    return replace(model, sense="min")


def assert_keeps_the_optimum(model, step):
    """Returns whether the step changed the model."""
    status, objective = enumerated(model)
    try:
        new, restore = step(model)
    except NoIntegerPoint:
        assert status == "infeasible"
        return False
    result = lpcli.solve(new, arithmetic="exact")
    assert (result.status, result.objective) == (status, objective)
    if status == "optimal":
        point = restore(list(result.variables.values()))
        assert verify_integer_point(model, Answer("optimal", point)).objective == objective
    return status == "optimal" and new != tightened(model)[0]


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_alone(monkeypatch, rule):
    for other in set(RULES) - {rule}:
        monkeypatch.setattr(reductions, other, lambda *_: False)

    def step(model):
        return reductions.reduced_model(*tightened(model))

    assert sum(assert_keeps_the_optimum(sparse_model(seed), step) for seed in range(50)) > 2


def test_probing():
    def step(model):
        return Rewritten(probed(*tightened(model)), lambda point: point)

    changed = Counter()
    for seed in range(150):
        rng = random.Random(seed)
        variables = tuple(Variable(f"x{j}", ZERO, ONE, True) for j in range(5))
        pairs = [
            {j: Fraction(rng.choice([1, -1])) for j in rng.sample(range(5), 2)} for _ in range(6)
        ]
        rows = [Row(f"R{i}", t, None, sum(t.values()) / 2) for i, t in enumerate(pairs)]
        costs = {j: Fraction(rng.randint(1, 5) * rng.choice([1, -1])) for j in range(5)}
        changed[assert_keeps_the_optimum(Model("min", costs, variables, tuple(rows)), step)] += 1
    assert changed[True] > 10


def test_all_steps_together():
    models = [sparse_model(seed) for seed in range(50, 100)]
    models += [minimum(boxed_model(seed, seed % 2)) for seed in range(120)]
    bounded = (model for model in models if lpcli.solve(model, relax=True).status != "unbounded")
    assert sum(assert_keeps_the_optimum(m, lambda m: presolved(m)[0]) for m in bounded) > 50


def test_a_big_m_shrinks_to_what_the_other_rows_allow():
    text = "min: -x - z + 5y; c: x - 1e6 y <= 0; d: x + 2z <= 40; bin y;"
    model = presolved(lpcli.parse(text, format="lpsolve"))[0].model
    assert sorted(map(float, model.rows[0].terms.values())) == pytest.approx([-40, 1])
