"""--style, --slacks, --detail, --artificials and --dual-point, and the variables behind two."""

import json
import os
import random
import re
import subprocess
import sys
from fractions import Fraction

import pytest

import lpcli
from lpcli.analysis.dual_point import dual_feasibility
from lpcli.api import solve_model
from lpcli.cli import COMMANDS
from lpcli.cli.point_option import starting_dual_point
from lpcli.core.options import Options
from lpcli.core.steps import DualUpdate
from lpcli.forms import convert
from lpcli.forms.dual import dual_of_form
from tests.models import METHODS, SAMPLES, random_model
from tests.report.drawing import run

PERFUME = SAMPLES / "perfume.lp"
PREFERENCES = {"LPSOLVE_STYLE": "cj-zj", "LPSOLVE_SLACKS": "x"}


def record(*arguments, **more):
    done = run(*arguments, "--json", **more)
    return {key: value for key, value in json.loads(done.stdout).items() if key != "seconds"}


def words(*arguments, **more):
    done = run(*arguments, **more)
    assert done.exit_code == 0, done.output
    return " ".join(done.stdout.split())


def columns(*arguments, **more):
    steps = record(*arguments, "--trace", **more)["steps"]
    return " ".join(next(step["columns"] for step in steps if "columns" in step))


@pytest.mark.parametrize("method", METHODS)
def test_a_style_never_changes_the_json(method):
    arguments = [SAMPLES / "to-standard-form.lp", "--trace", "--method", method]
    plain = record(*arguments)
    assert plain["steps"]
    assert record(*arguments, "--style", "zj-cj", "--detail") == plain
    assert record(*arguments, LPSOLVE_STYLE="cj-zj") == plain


@pytest.mark.parametrize(
    ("x", "y", "options", "expected"),
    [
        ("x1", "x2", ["--slacks", "x"], "x1 x2 x3 x4 a2"),
        ("x0", "x1", ["--slacks", "x"], "x0 x1 x2 x3 a2"),
        ("u", "x7", ["--slacks", "x"], "u x7 x8 x9 a2"),
        ("x1", "x2", ["--slacks", "w"], "x1 x2 w1 w2 a2"),
        ("x_1", "x_2", ["--slacks", "s"], "x_1 x_2 s_1 s_2 a_2"),
        ("x_1", "x_2", [], "x_1 x_2 s1 s2 a2"),
        ("w1", "w2", ["--slacks", "w"], "w1 w2 w1_ w2_ a2"),
        ("x1", "x2", ["--slacks", "x", "--method", "dual"], "x1 x2 x3 x4 x5"),
        ("x1", "x2", ["--artificials", "all"], "x1 x2 s1 s2 a1 a2"),
        ("x1", "x2", ["--artificials", "all", "--method", "big-m"], "x1 x2 s1 s2 a1 a2"),
    ],
)
def test_the_added_columns(x, y, options, expected):
    model = f"max {x} + {y}\n{x} + 2{y} <= 4\n{x} + {y} >= 1\n{x}, {y} >= 0"
    assert columns("-", *options, stdin=model) == expected


def test_the_variables_give_the_defaults_and_an_option_wins():
    assert "c_j - z_j = 13 is the most positive; x5 leaves" in words(
        PERFUME, "--trace", **PREFERENCES
    )
    options = ["--trace", "--style", "minus-z", "--slacks", "s"]
    assert words(PERFUME, *options, **PREFERENCES) == words(PERFUME, "--trace")


@pytest.mark.parametrize(
    "line",
    [
        "MODEL",
        "MODEL --float --trace",
        "MODEL --float --trace --form standard",
        "MODEL --form inequality --trace",
        "MODEL --json",
        "MODEL MODEL --trace --jobs 1",
        "MODEL --basis x1,s1,s2",
        "check MODEL --basis x1,s1,s2",
        "check MODEL --basis {4,5} --form inequality",
        "check MODEL --point 4,3",
        "geometry MODEL --bases --form inequality",
        "practice MODEL --form inequality",
    ],
)
def test_a_variable_never_makes_a_run_fail(line):
    arguments = [PERFUME if word == "MODEL" else word for word in line.split()]
    assert run(*arguments, stdin="", **PREFERENCES).exit_code == 0


def test_a_variable_with_a_wrong_value_is_passed_over():
    done = run(PERFUME, "--trace", LPSOLVE_STYLE="taha")
    assert (done.exit_code, done.stdout) == (0, run(PERFUME, "--trace").stdout)
    assert "LPSOLVE_STYLE is 'taha'" in done.stderr


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("MODEL --style zj-cj", "use it with --trace or --report"),
        ("MODEL --slacks x", "use it with --trace or --report"),
        ("MODEL --style zj-cj --trace --float", "not with --float"),
        ("MODEL --detail --float", "not with --float"),
        ("MODEL --style zj-cj --trace --form inequality", "is for the standard form"),
        ("MODEL --artificials all --method dual", "adds none"),
        ("MODEL --artificials all --form inequality", "is for the standard form"),
        ("MODEL --artificials all --basis s1,s2,s3", "give one of them"),
        ("MODEL --dual-point 5,0,0 --method dual", "starts the primal-dual method"),
        ("MODEL --dual-point 1,0,0", "x1 has the reduced cost 10"),
        ("MODEL --dual-point 9,-1,0", "lily has the dual value -1"),
        ("MODEL --dual-point 1,2", "needs a value for each of rose, lily, violet"),
        ("MODEL MODEL --dual-point 5,0,0", "is for one model"),
        ("check MODEL --point 4,3 --style zj-cj", "is for --basis"),
        ("check MODEL --dual-point 5,0,0 --basis s1,s2,s3", "give one thing to check"),
        ("geometry MODEL --slacks x", "is for --bases"),
    ],
)
def test_an_option_that_cannot_apply_is_refused(line, reason):
    done = run(*[PERFUME if word == "MODEL" else word for word in line.split()])
    assert (done.exit_code, done.stdout) == (2, "")
    assert reason in " ".join(done.stderr.split())


@pytest.mark.parametrize("method", ["primal", "two-phase"])
def test_artificials_in_every_row_reach_the_same_answer(method):
    for seed in range(60):
        model = random_model(seed)
        result, expected = (
            solve_model(model, Options(method, artificials="all")),
            lpcli.solve(model),
        )
        assert (result.status, result.objective) == (expected.status, expected.objective), seed


@pytest.mark.parametrize(
    "text", ["5,0,0", "y = (5, 0, 0)", "rose=5,lily=0,violet=0", "y3=0,y2=0,y1=5"]
)
def test_primal_dual_starts_from_the_dual_point(text):
    said = words(PERFUME, "--dual-point", text, "--trace", "--style", "zj-cj")
    assert "y = (5, 0, 0), with the objective at 120." in said
    assert "Bounding row" not in said


def test_any_feasible_dual_point_is_a_start_whatever_the_conversion_does():
    started = 0
    for seed in range(150):
        model, rng = random_model(seed), random.Random(seed)
        expected = lpcli.solve(model)
        guesses = [[Fraction(rng.randint(-3, 3)) for _ in model.rows] for _ in range(4)]
        for y in [*guesses, list(expected.duals.values())]:
            if len(y) != len(model.rows) or not (check := dual_feasibility(model, y)).feasible:
                continue
            options = starting_dual_point(",".join(map(str, y)), model, Options(trace=True))
            result = solve_model(model, options)
            assert (result.status, result.objective) == (expected.status, expected.objective), seed
            first = next(step for step in result.steps if isinstance(step, DualUpdate))
            assert min(first.system.reduced_costs(first.y), default=0) >= 0, seed
            bound = sum(a * b for a, b in zip(first.y, first.system.rhs, strict=True))
            sign = -1 if model.sense == "max" else 1
            assert sign * (bound + first.system.constant) == check.objective, seed
            started += 1
    assert started > 60


@pytest.mark.parametrize(
    ("options", "passage", "expected"),
    [
        (["2/3,0,11/3"], "Optimal in the dual: x1 = 4, x2 = 3 is feasible", (True, True, "82")),
        (["5,0,0"], "Not optimal in the dual: the maximum is 82", (True, False, "120")),
        (["1,0,0"], "≥ 13 3 violated by 10", (False, False, None)),
        (["9,-1,0"], "y[lily] ≥ 0 -1 violated by 1", (False, False, None)),
        (["2/3,0,11/3", "--point", "4,3"], "Both are optimal", (True, True, "82")),
        (["1,0,4", "--point", "6,0"], "rose is slack by 6. That makes 6 of", (True, False, "96")),
    ],
)
def test_checking_a_dual_point(options, passage, expected):
    arguments = ["check", PERFUME, "--dual-point", *options]
    assert passage in words(*arguments)
    dual = record(*arguments)["dual"]
    assert (dual["feasible"], dual["optimal"], dual["objective"]) == expected


def test_check_draws_the_tableau_of_an_infeasible_basis():
    text = words("check", PERFUME, "--basis", "x1,x3,x5", "--style", "cj-zj", "--slacks", "x")
    assert "0 x3 │ 0 -8 1 -3 0 │ -36" in text
    assert "c_j - z_j │ 0 -42 0 -13 0 │" in text
    assert "Dual feasible: no c_j - z_j is positive" in text


@pytest.mark.parametrize("basis", ["{4,5}", "B = {4, 5}", "(4, 5)", "[4,5]"])
def test_a_basis_may_stand_in_brackets(basis):
    assert "B = {4, 5} gives" in words(PERFUME, "--form", "inequality", "--basis", basis, "--trace")


def test_the_dual_of_the_inequality_form():
    dual = lpcli.parse(run("dual", PERFUME, "--form", "inequality").stdout)
    assert [x.name for x in dual.variables] == ["rose", "lily", "violet", "y4", "y5"]
    assert {row.relation for row in dual.rows} == {"="}
    assert (dual.sense, lpcli.solve(dual).objective) == ("min", 82)
    for seed in range(40):
        model = random_model(seed)
        if (best := lpcli.solve(model).objective) is not None:
            dual = dual_of_form(model, convert(model, "inequality").model)
            assert lpcli.solve(dual).objective == (best if model.sense == "max" else -best), seed


def test_geometry_needs_no_objective():
    text = words("geometry", "-", "--bases", stdin="x + y <= 4\nx - y <= 1\nx, y >= 0\n")
    assert "convex hull of 4 vertices" in text
    assert "(5/2, 3/2)" in text
    assert not re.search("objective|optimal|minimum", text)


@pytest.mark.parametrize(
    ("line", "passage"),
    [
        ("check --point 4,3", "**Optimal**"),
        ("check --basis x1,x2,s2", r"$\frac{11}{3}$"),
        ("geometry", r"$(2,\frac{9}{2})$"),
        ("dual --form inequality", "$y_4 \\ge 0$"),
    ],
)
def test_the_other_commands_write_reports(line, passage, tmp_path):
    assert run(*line.split(), PERFUME, "--report", tmp_path / "a.md").exit_code == 0
    assert passage in (tmp_path / "a.md").read_text(encoding="utf-8")


def test_a_latex_report_writes_its_plot_beside_it(tmp_path):
    assert "-plot.pdf" in run("geometry", PERFUME, "--report", tmp_path / "a%b.tex").stdout
    assert sorted(os.listdir(tmp_path)) == ["a%b.tex", "a-25-b-plot.pdf"]
    assert r"\plot{a-25-b-plot.pdf}" in (tmp_path / "a%b.tex").read_text()


@pytest.mark.parametrize(
    "line", ["solve", "solve --jobs 1", "check --point 4,3", "geometry", "practice"]
)
def test_an_unwrapped_model_is_shown_last(line, tmp_path):
    assert "as read" not in words(*line.split(), PERFUME, stdin="")
    rows = r"\max \quad & 13x_1 + 10x_2 \\ & 3x_1 + 4x_2 \le 24 \\ & x_1, x_2 \ge 0"
    (file := tmp_path / "a.lp").write_text(rf"\begin{{align}} {rows} \end{{align}}")
    ending = words(*line.split(), file, stdin="").split("The model as read")[1]
    assert ending.endswith("3 x_1 + 4 x_2 ≤ 24 x_1, x_2 ≥ 0")


@pytest.mark.parametrize(
    ("line", "passage"),
    [
        ("solve --trace --basis x_1,S₁,s_2", "x1 │ 1 2/3 0 0 1/3 │ 6"),
        ("check --point x_1=4,X₂=3", "At x1 = 4, x2 = 3"),
        ("check --dual-point y_1=5,Lily=0,y[violet]=0", "its objective in the dual is 120"),
        ("practice", "Which variable leaves? s₃ Right."),
    ],
)
def test_a_name_may_be_spelled_in_another_way(line, passage):
    assert passage in words(*line.split(), PERFUME, stdin="x_1\ns₃\n")


def test_json_needs_no_rich():
    script = (
        "import sys; from lpcli.cli import lpsolve; lpsolve(sys.argv[1:], standalone_mode=False)"
    )
    command = [sys.executable, "-c", f"{script}; print(*sys.modules)", PERFUME, "--json", "--float"]
    loaded = subprocess.check_output(command, text=True, timeout=60).split()
    assert "lpcli.report.json_output" in loaded
    assert "rich" not in loaded


@pytest.mark.parametrize("command", [name for name in COMMANDS if name != "convert"])
def test_every_option_is_in_a_group_of_the_help(command):
    assert re.findall(r"--[a-z-]+", run(command, "--help").stdout.split("Other:")[1]) == ["--help"]


def test_the_help_says_where_big_m_is():
    assert "big-m is primal" in words("--help")
