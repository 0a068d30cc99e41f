from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest

import lpcli
from lpcli.analysis import uniqueness
from lpcli.analysis.point import examine_point
from lpcli.analysis.region import region_of
from lpcli.model import Row
from tests.analysis.solving import explained
from tests.models import PAIRS, SAMPLES, random_model


@cache
def optimal_face(seed):
    """Found by another algorithm: the region with the objective held at the optimum."""
    model = random_model(seed)
    if (best := lpcli.solve(model).objective) is None:
        return None
    level = Row("level", model.objective, best - model.constant, best - model.constant)
    return region_of(replace(model, rows=(*model.rows, level)))


@pytest.mark.parametrize(("method", "form"), PAIRS)
def test_the_verdict_matches_the_optimal_face(method, form):
    kinds = set()
    for seed in range(350):
        if (face := optimal_face(seed)) is None:
            continue
        result = explained(random_model(seed), method=method, form=form)
        found = result.explanation.uniqueness
        kinds.add(found.kind)
        assert found.unique == (len(face.corners) == 1 and not face.rays and not face.lines), seed
        here, other = list(result.variables.values()), list((found.other or {}).values())
        if found.kind == "vertex":
            assert other != here and other in [v.point for v in face.vertices], seed
        for t in {"ray": [10**9], "line": [10**9, -(10**9)]}.get(found.kind, ()):
            far = [x + t * d for x, d in zip(here, other, strict=True)]
            assert any(other) and examine_point(result.model, far).optimal, seed
    assert kinds == {"prices", "blocked", "vertex", "ray", "line"}


def test_a_zero_reduced_cost_at_a_degenerate_vertex_does_not_settle_it():
    result = explained(lpcli.parse("max x\nx <= 1\nx + y <= 1\nx, y >= 0"), rule="bland")
    assert result.reduced_costs["y"] == 0 == result.variables["y"]
    assert result.explanation.uniqueness.kind == "blocked"


def test_a_direction_is_in_whole_numbers():
    result = explained(lpcli.parse("max 2x - 3y\n2x - 3y <= 1\nx, y >= 0"))
    assert result.explanation.uniqueness == ("ray", {"x": Fraction(3), "y": Fraction(2)})


@pytest.mark.parametrize("limit", ["LARGEST", "WORK"])
def test_past_its_limits_it_does_not_guess(limit, monkeypatch):
    monkeypatch.setattr(uniqueness, limit, 0)
    found = explained(lpcli.read(SAMPLES / "many-optima.lp")).explanation.uniqueness
    assert found.kind == "unexamined" and found.unique is None


def test_floating_point_makes_no_claim():
    result = explained(lpcli.read(SAMPLES / "perfume.lp"), arithmetic="float")
    assert result.explanation.uniqueness is None
