from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.analysis.bases import all_bases
from lpcli.analysis.region import most_vertices, region_of
from lpcli.errors import OptionError
from lpcli.model import Model, Row, Variable
from tests.models import SAMPLES, random_model


def parts(model):
    region = region_of(model)
    directions = ([d.direction for d in part] for part in (region.rays, region.lines))
    return [v.point for v in region.vertices], *directions


def cube(n):
    return Model("max", {}, tuple(Variable(f"x{j}", upper=Fraction(1)) for j in range(n)), ())


def test_a_polygon_with_its_best_vertex_first():
    vertices = [[4, 3], [6, 0], [2, Fraction(9, 2)], [0, 5], [0, 0]]
    assert parts(lpcli.read(SAMPLES / "perfume.lp")) == (vertices, [], [])


def test_a_strip_has_a_line_and_no_vertex():
    model = lpcli.read(SAMPLES / "strip.lp")
    assert parts(model) == ([], [], [[1, 0]])
    assert [c.objective for c in region_of(model).corners] == [Fraction(7, 2), Fraction(3, 2)]


def test_an_empty_region_has_no_rays_either():
    assert parts(lpcli.read(SAMPLES / "both-infeasible.lp")) == ([], [], [])


def test_vertices_are_the_feasible_basic_solutions():
    for seed in range(120):
        model = random_model(seed, most_variables=3, most_rows=4)
        vertices, _, lines = parts(model)
        bases = all_bases(model, "inequality").bases
        points = {tuple(b.point.values()) for b in bases if b.primal.feasible}
        assert lines or sorted(map(tuple, vertices)) == sorted(points), seed


def test_the_description_gives_the_optimum_of_any_objective():
    for seed in range(150):
        model = random_model(seed, most_variables=5, most_rows=6)
        for j in range(len(model.variables)):
            aimed = replace(model, objective={**model.objective, j: Fraction((-1) ** j * 9)})
            region, result = region_of(aimed), lpcli.solve(aimed)
            assert region.status == result.status, seed
            assert result.objective is None or result.objective == region.corners[0].objective


def test_no_ray_is_a_combination_of_the_others():
    tried = 0
    for seed in range(150):
        _, rays, lines = parts(random_model(seed, most_variables=5, most_rows=4))
        for ray in rays if len(rays) > 2 else ():
            others = [other for other in rays if other is not ray]
            weights = [Variable(f"r{k}") for k in range(len(others))]
            weights += [Variable(f"l{k}", None) for k in range(len(lines))]
            rows = [
                Row(f"e{j}", {k: v[j] for k, v in enumerate(others + lines) if v[j]}, a, a)
                for j, a in enumerate(ray)
            ]
            assert lpcli.solve(Model("min", {}, tuple(weights), tuple(rows))).status == "infeasible"
            tried += 1
    assert tried > 50


def test_the_upper_bound_on_vertices():
    assert [most_vertices(*size) for size in ((7, 2), (8, 3), (8, 4), (3, 9))] == [7, 12, 20, 3]


def test_size_is_judged_before_the_search():
    assert len(region_of(cube(8)).vertices) == 256
    with pytest.raises(OptionError, match="stops at 20,000"):
        region_of(cube(40))
    with pytest.raises(OptionError, match="at most 60 variables"):
        region_of(cube(61))
