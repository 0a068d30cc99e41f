import re
from fractions import Fraction
from io import StringIO

import pytest

import lpcli
from lpcli.report import infeasible
from lpcli.report.solution import explanation_blocks
from lpcli.report.terminal import Terminal
from tests.analysis.solving import explained
from tests.models import SAMPLES, random_model


def prose(model, **options):
    screen = StringIO()
    Terminal(file=screen, width=80).show(explanation_blocks(explained(model, **options)))
    return " ".join(screen.getvalue().split())


def test_the_proof_is_a_sum_of_the_users_rows():
    model = lpcli.parse("min a\ndemand: a + b >= 10\nstock: a/2 + b/2 <= 3.5\na, b >= 0")
    assert "-1 × demand + 2 × stock gives 0 ≤ -3, which is false" in prose(model)


def test_bounds_finish_the_proof_and_join_the_conflict():
    text = prose(lpcli.parse("min: x;\nc: x - z <= -3;\nz <= 1;\n"), conflict=True)
    assert "with x ≥ 0 and z ≤ 1 the left side is at least -1. That leaves 0 ≤ -2" in text
    assert "line 2 c: x - z ≤ -3 default x ≥ 0 line 3 z ≤ 1" in text


def test_bounds_that_cross_are_the_whole_proof():
    assert "both x ≥ 3 and x ≤ 2" in prose(lpcli.parse("min: x;\nc: x + y >= 1;\nx >= 3;\nx <= 2;"))


def test_a_long_proof_is_only_named(monkeypatch):
    monkeypatch.setattr(infeasible, "MOST_ROWS", 1)
    text = prose(lpcli.read(SAMPLES / "both-infeasible.lp"))
    assert "gives 0 ≤ -2" in text and "--json" in text and "sum:" not in text


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_every_proof_ends_in_something_false(arithmetic):
    texts = [
        prose(random_model(seed, 4, 7), arithmetic=arithmetic, sensitivity=True, conflict=True)
        for seed in range(80)
    ]
    ends = [re.search(r"0 ≤ (\S+), which is false", text) for text in texts if "Conflict" in text]
    assert len(ends) > 10 and all(Fraction(end[1]) < 0 for end in ends)


def test_an_unbounded_model_shows_the_point_and_the_direction():
    text = prose(lpcli.parse("max x + y\nx - 2y = 1\nx, y >= 0"))
    assert "the objective there is 1 + 3 t" in text and "x 1 2 y 0 1" in text


def test_ranges_in_floating_point_are_called_so():
    model = lpcli.read(SAMPLES / "perfume.lp")
    assert "not exact" in prose(model, sensitivity=True, arithmetic="float")
    assert "not exact" not in prose(model, sensitivity=True)


def test_ranges_at_a_degenerate_optimum_belong_to_one_basis():
    model = lpcli.read(SAMPLES / "degenerate-optimum.lp")
    assert "belong to one of them" in prose(model, sensitivity=True)
