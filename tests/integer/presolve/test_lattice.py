import random
from fractions import Fraction

import pytest

import lpcli
from lpcli.integer.presolve.lattice import on_reduced_lattice, reduced_basis
from lpcli.model import ZERO, Model, Row, Variable
from tests.integer.presolve.test_presolve import assert_keeps_the_optimum


def test_the_new_variables_keep_the_optimum():
    statuses = set()
    for seed in range(40):
        rng = random.Random(seed)
        variables = tuple(
            Variable(f"x{j}", ZERO, Fraction(rng.randint(2, 4)), True) for j in range(4)
        )
        terms = {j: Fraction(rng.choice([101, 307, 499, 613]) + 2 * j) for j in range(4)}
        total = sum(a * rng.randint(0, 2) for a in terms.values()) + seed % 2
        costs = {j: Fraction(rng.randint(1, 9)) for j in range(4)}
        model = Model("min", costs, variables, (Row("sum", terms, total, total),))
        assert_keeps_the_optimum(model, on_reduced_lattice)
        statuses.add(lpcli.solve(model).status)
    assert statuses == {"optimal", "infeasible"}


def test_the_reduced_basis_finds_a_hidden_short_vector():
    vectors = [[1, 0, 0, 1000 * 1009], [0, 1, 0, 1000 * 2003], [0, 0, 1, 1000 * (1009 + 2003)]]
    assert [abs(a) for a in reduced_basis(vectors)[0]] == [1, 1, 1, 0]


@pytest.mark.parametrize("arithmetic", [None, "exact", "float"])
@pytest.mark.parametrize(
    ("text", "objective"),
    [
        (
            "min: v; c: 48271 v - 2147483647 k = 12345; int v, k;",
            12345 * pow(48271, -1, 2**31 - 1) % (2**31 - 1),
        ),
        ("min: 1346269 a + 832040 b; c: 1346269 a + 832040 b >= 1; int a, b; free a, b;", 1),
        ("min: a; c: 12223 a + 12224 b + 36674 d = 89643481; int a, b, d;", None),
    ],
)
def test_the_search_does_not_walk_a_lattice_step_by_step(text, objective, arithmetic):
    model = lpcli.parse(text, format="lpsolve")
    result = lpcli.solve(model, arithmetic=arithmetic, max_iterations=5000)
    if objective is None:
        totals = (89643481 - 36674 * d for d in range(2445))
        can_be_made = any(12223 * -(-t // 12224) <= t for t in totals)
        assert result.status == ("optimal" if can_be_made else "infeasible")
    else:
        assert (result.status, result.objective) == ("optimal", objective)
