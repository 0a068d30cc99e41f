import random
from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.analysis import NotFound, Questions, conflict, explain
from lpcli.analysis.conflict import part_of
from lpcli.analysis.members import members_of
from lpcli.core.answer import Limits
from lpcli.core.options import Options
from lpcli.model import Model, Row, Variable
from lpcli.solver.pipeline import solve_lp
from tests.analysis.solving import explained
from tests.models import SAMPLES, highs_answer, random_model


def is_feasible(model, members):
    return highs_answer(replace(part_of(model, members), objective={}))[0] == "optimal"


def assert_irreducible(model, members):
    assert not is_feasible(model, members)
    for member in members:
        assert is_feasible(model, [other for other in members if other != member])


def described(model, **options):
    members = explained(model, conflict=True, **options).explanation.conflict
    return [(m.item(model).name, m.side, m.line) for m in members]


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_a_conflict_is_infeasible_and_stops_being_so_without_any_member(arithmetic):
    sizes = []
    for seed in range(250):
        model = random_model(seed, most_variables=5, most_rows=8)
        result = explained(model, conflict=True, arithmetic=arithmetic)
        if result.status == "infeasible":
            assert_irreducible(model, result.explanation.conflict)
            sizes.append(len(result.explanation.conflict))
        else:
            assert result.explanation.conflict is None
            assert "no conflict" in result.explanation.notes[0]
    assert len(sizes) > 40 and min(sizes) == 1 and max(sizes) >= 5


def test_a_model_too_large_for_a_tableau():
    rng = random.Random(1)
    rows = [
        Row(
            f"r{i}",
            {j: Fraction(rng.choice([-3, -1, 1, 2])) for j in rng.sample(range(40), 4)},
            upper=Fraction(rng.randint(-3, 1)),
        )
        for i in range(90)
    ]
    model = Model("min", {}, tuple(Variable(f"x{j}") for j in range(40)), tuple(rows))
    assert_irreducible(model, explained(model, conflict=True).explanation.conflict)


def test_members_have_their_lines_and_the_default_bound_is_one():
    model = lpcli.parse("min: x;\nother: x <= 9;\nlow: x + y - z <= 1;\ny >= 3;\nz <= 1;\n")
    expected = [("low", "upper", 3), ("x", "lower", None), ("y", "lower", 4), ("z", "upper", 5)]
    assert described(model) == expected


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_bounds_that_cross(arithmetic):
    model = lpcli.parse("min: x;\nc: x + y >= 1;\nx >= 3;\nx <= 2;\n")
    assert described(model, arithmetic=arithmetic) == [("x", "lower", 3), ("x", "upper", 4)]


def test_a_reducible_set_is_not_passed_off_as_irreducible():
    model = lpcli.parse("min x\na: x <= 1\nb: x <= 2\nc: x >= 3\nx free")
    weights = dict(zip(members_of(model), map(Fraction, (1, 1, 2)), strict=True))
    with pytest.raises(NotFound, match="irreducible"):
        conflict._prove(model, weights, Limits())


def test_at_the_time_limit_there_is_a_reason_and_no_conflict():
    result = solve_lp(lpcli.read(SAMPLES / "both-infeasible.lp"), Options())
    explanation = explain(result, Questions(conflict=True), Limits(deadline=0.0)).explanation
    assert explanation.conflict is None and "time limit" in explanation.notes[0]
