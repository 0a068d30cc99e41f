"""`lpsolve parametric`: reading the parameter, the range, and what is printed."""

import json

import pytest

from tests.models import SAMPLES
from tests.report.drawing import run

SAMPLE = SAMPLES / "parametric.lp"
ROWS = "\nx + y <= 4\nx <= 3\nx, y >= 0"


def parametric(text, *arguments, name="t"):
    return run("parametric", "-", "--parameter", name, *arguments, stdin=text)


def pieces(*arguments, **more):
    """From, to, and the objective's constant and slope or else the status."""
    done = parametric(*arguments, "--json", **more)
    assert (done.exit_code, done.stderr) == (0, "")
    return [
        (p["from"], p["to"], *(p["objective"].values() if "objective" in p else [p["status"]]))
        for p in json.loads(done.stdout)["pieces"]
    ]


@pytest.mark.parametrize(
    "objective",
    ["(3 - t)x + y", "3x - t*x + y", "x(3 - t) + y", "3x + y - 1t x", "3(x + y) - t(x) - 2y"],
)
def test_a_parameter_in_the_costs(objective):
    assert pieces(f"max {objective}{ROWS}") == [(None, "2", "10", "-3"), ("2", None, "4", "0")]


@pytest.mark.parametrize(
    ("typed", "name"), [("θ", "θ"), ("θ", "theta"), ("λ", "lambda"), ("t", "t")]
)
@pytest.mark.parametrize("row", ["x <= 4 + 2{}", "x - 2{} <= 4", "2(2 + {}) >= x"])
def test_a_parameter_on_the_right(row, typed, name):
    found = pieces(f"max x\n{row.format(typed)}\nx >= 0", name=name)
    assert found == [(None, "-2", "infeasible"), ("-2", None, "4", "2")]


def test_a_row_that_is_a_sign_at_zero_stays_a_row():
    assert pieces("min x\nx >= t\nx free") == [(None, "0", "0", "1"), ("0", None, "0", "1")]


def test_another_format():
    assert pieces("max: x; c: x <= 4 + 2 t;")[1] == ("-2", None, "4", "2")


def test_the_range_is_the_models_unless_one_is_given():
    text = "max x\nx <= 4 + 2t\nx >= 0\n0 <= t <= 5"
    assert pieces(text) == [("0", "5", "4", "2")]
    assert pieces(text, "--range", "-1/2:") == [("-1/2", None, "4", "2")]
    assert pieces(text, "--range", "-2.5:-2") == [
        ("-5/2", "-2", "infeasible"),
        ("-2", "-2", "4", "2"),
    ]


def test_the_sign_of_the_parameter_says_nothing_of_the_variables():
    assert "taken as non-negative" in parametric("min x\nx <= 4 + t\nt >= 0").stderr


@pytest.mark.parametrize(
    ("text", "arguments", "reason"),
    [
        ("max (1 + t)x\nx <= 4 + t\nx >= 0", [], "not in both"),
        ("max x\n(1 + t)x <= 4\nx >= 0", [], "multiplies a variable in R1"),
        ("max t*t*x + y" + ROWS, [], "not linear"),
        ("max t*(t*x) + y" + ROWS, [], "not linear"),
        ("max x\nx <= 1/t\nx >= 0", [], "not linear"),
        ("max (1 + t)x + ty" + ROWS, [], "write t*y"),
        ("max x + y" + ROWS, [], "has no name t"),
        ("max x\nx <= t\nx >= 0\nx integer", [], "--relax"),
        ("max x\nx <= t\nx >= 0", ["--range", "3:1"], "is empty"),
        ("max x\nx <= t\nx >= 0", ["--range", "3"], "LOW:HIGH"),
        ("max x\nx <= t\nx >= 0", ["--range", "a:"], "needs a number"),
        ("max x\nx <= t\nx >= 0", ["--style", "bottom"], "--trace"),
    ],
)
def test_refusals(text, arguments, reason):
    done = parametric(text, *arguments)
    assert done.exit_code == 2 and reason in " ".join(done.stderr.split())


def test_a_plain_solve_points_here():
    assert "lpsolve parametric --parameter θ" in run("-", stdin="max x\nx <= 2 + 2θ\nx >= 0").stderr
    assert "parametric" not in run("-", stdin="max x\nx <= 2 + y\ny + x <= 4\nx >= 0").stderr


def test_the_sample_is_traced_plotted_and_kept_to_a_limit(tmp_path):
    arguments = ["parametric", SAMPLE, "--parameter", "θ"]
    done = run(*arguments, "--trace", "--plot", tmp_path / "a.svg", "--report", tmp_path / "a.md")
    assert "Above θ = 5, the value x1 = 5 - θ is negative" in " ".join(done.stdout.split())
    assert "30 + 2θ" in (tmp_path / "a.svg").read_text()
    assert "infeasible" in (tmp_path / "a.md").read_text()
    assert run(*arguments, "--max-iterations", 2).exit_code == 5
