from fractions import Fraction
from xml.etree import ElementTree

import pytest

import lpcli
from lpcli.core.answer import Answer
from lpcli.forms import convert
from lpcli.report.plot import marks, polytope
from lpcli.report.plot.path import Path, path_of
from lpcli.report.plot.picture import figure_of, picture
from lpcli.report.plot.scene import scene_of
from tests.models import PAIRS, random_model
from tests.report.drawing import ODD_NAMES, odd_model, sample


def solved(model, method=None, form=None):
    result = lpcli.solve(model, method, form, trace=True)
    conversion = convert(model, result.form)
    return result, path_of(result.steps, lambda x: conversion.undo(Answer("optimal", x)).point)


def texts(model, *pair):
    svg = ElementTree.fromstring(picture(*solved(model, *pair), "svg"))
    return [element.text or "" for element in svg.iter("{http://www.w3.org/2000/svg}text")]


def test_the_path_is_numbered_as_in_the_trace():
    assert solved(sample("perfume"))[1] == Path({0: (0, 0), 1: (6, 0), 2: (4, 3)})


def test_a_point_with_m_is_drawn_beyond_the_region():
    path = solved(sample("perfume"), "dual")[1]
    assert path.stops[1] == (path.m, 0)
    assert path.m > 20  # where x1 + 4 x2 ≤ 20 is violated, as the method takes it to be


@pytest.mark.parametrize(("method", "form"), PAIRS)
def test_the_path_ends_at_an_optimum_in_the_users_variables(method, form):
    for seed in range(40):
        model = random_model(seed)
        result, path = solved(model, method, form)
        if result.status == "optimal":
            *_, end = path.stops.values()
            assert all(side.excess(end) <= 0 for side in polytope.half_spaces(model)), seed
            value = sum(cost * end[j] for j, cost in model.objective.items()) + model.constant
            assert value == result.objective, seed


@pytest.mark.parametrize(
    ("name", "corners"),
    [
        ("perfume", {(0, 0), (6, 0), (4, 3), (2, Fraction(9, 2)), (0, 5)}),
        ("open-region", {(0, 2), (2, 0), (2, 4)}),
        ("strip", set()),
        ("both-infeasible", set()),
        ("primal-dual-unbounded", {(Fraction(172, 5), Fraction(166, 5), 0)}),
    ],
)
def test_vertices(name, corners):
    model = sample(name)
    assert set(polytope.vertices(polytope.half_spaces(model), len(model.variables))) == corners


def test_the_window_holds_the_path_whatever_the_region():
    for seed in range(60):
        result, path = solved(random_model(seed, most_variables=3), *PAIRS[seed % 8])
        if len(result.model.variables) > 1:
            scene = scene_of(result, path)
            window = scene.window(polytope.half_spaces(result.model))
            for point in [*path.stops.values(), *scene.ray_within(window)]:
                assert all(a < x < b for x, (a, b) in zip(point, window, strict=True)), seed


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        (
            "perfume",
            [
                "rose: 3x₁ + 4x₂ ≤ 24",
                "lily",
                "feasible region",
                "f = 82, through the optimum",
                "optimum (4, 3)",
            ],
        ),
        ("unbounded", ["improving direction (1, 1)"]),
        ("both-infeasible", ["tint: what one row and the bounds allow"]),
        ("primal-dual-unbounded", ["x₃", "feasible region", "path, by iteration"]),
        ("diet", ["iteration", "cost", "not feasible", "optimum 37/20"]),
    ],
)
def test_what_a_picture_shows(name, wanted):
    assert set(wanted) <= set(texts(sample(name)))


def test_a_far_path_gets_a_close_up():
    assert len(figure_of(*solved(sample("perfume"), "dual")).axes) == 2


def test_names_stay_text():
    shown = "\n".join(texts(odd_model()))
    assert all(name in shown for name in ODD_NAMES)


def test_repeated_points_share_a_label():
    path = Path({0: (0,), 1: (1,), 2: (1,), 3: (1,), 4: (0,)})
    assert marks.stop_numbers(path) == {(0,): "0, 4", (1,): "1–3"}


def test_a_number_beyond_floats_is_an_error():
    with pytest.raises(lpcli.OptionError, match="too large"):
        picture(*solved(lpcli.parse("max x\n1e-300 x + y <= 1e300\nx, y >= 0")), "png")


def test_vertices_the_gradient_and_every_line_are_named():
    shown = set(texts(sample("perfume")))
    assert {"(0, 0)", "(6, 0)", "(4, 3)", "(2, 9/2)", "(0, 5)", "x₁ ≥ 0, x₂ ≥ 0"} <= shown
    assert "gradient of the objective, c = (13, 10)" in shown


@pytest.mark.parametrize(
    ("model", "wanted"),
    [
        ("max x + y\nx + y <= 4\nx <= 3\nx, y >= 0", "optimal edge: from (0, 4) to (3, 1)"),
        ("min y\ny >= 1\nx + y >= 3\nx, y >= 0", "optimal edge: the ray from (1, 2)"),
        ("max x + y + z\nx + y + z <= 1\nx, y, z >= 0", "optimal face"),
    ],
)
def test_many_optima_are_drawn_whole(model, wanted):
    assert wanted in texts(lpcli.parse(model))


def test_an_integer_model_shows_its_branches_and_no_path():
    shown = texts(lpcli.parse("max: 5x + 8y;\nc: x + y <= 6;\nd: 5x + 9y <= 45;\nint x, y;\n"))
    assert {"(2) x ≥ 3", "(3) x ≤ 2", "optimum of the relaxation (9/4, 15/4)"} <= set(shown)
    assert not any(text.startswith("path") for text in shown)
