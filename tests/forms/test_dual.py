import pytest

import lpcli
from lpcli.forms.dual import dual, with_signs_only
from tests.models import SAMPLES, random_model

SEEDS = range(300)


def test_signs_follow_the_table():
    expected = lpcli.parse(
        """max 2y1 + 3y2 + y3
        x1: y1 + 2y2 + 4y3 <= 2
        x2: -y1 + y2 - y3 = 3
        y1 >= 0, y2 <= 0, y3 free"""
    )
    assert dual(lpcli.read(SAMPLES / "mixed-signs.lp")) == expected


def test_strong_duality():
    seen = set()
    for seed in SEEDS:
        model = random_model(seed)
        primal, other = lpcli.solve(model), lpcli.solve(dual(model))
        seen.add((primal.status, other.status))
        assert primal.objective == other.objective, seed
    assert seen == {
        ("optimal", "optimal"),
        ("unbounded", "infeasible"),
        ("infeasible", "unbounded"),
        ("infeasible", "infeasible"),
    }


def test_the_dual_of_the_dual_is_the_model():
    for seed in SEEDS:
        model = with_signs_only(random_model(seed))
        assert dual(dual(random_model(seed))) == model, seed
        assert with_signs_only(model) == model


@pytest.mark.parametrize("name", ["perfume", "mixed-signs", "strip", "transport"])
def test_a_model_with_only_signs_comes_back_as_it_is(name):
    model = lpcli.read(SAMPLES / f"{name}.lp")
    assert dual(dual(model)) == model


def test_its_variables_are_the_dual_values():
    model = lpcli.read(SAMPLES / "perfume.lp")
    assert lpcli.solve(dual(model)).variables == lpcli.solve(model).duals


def test_names_do_not_clash():
    model = lpcli.parse("min y1 + y2\ny1 + y2 >= 1\nx1: y1 <= 3\ny1, y2 >= 0")
    assert [x.name for x in dual(model).variables] == ["x1_", "x1"]
    assert [row.name for row in dual(model).rows] == ["y1", "y2"]
