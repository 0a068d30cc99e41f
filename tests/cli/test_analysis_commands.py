"""`dual`, `check`, `geometry`, and the options of `solve` that explain an answer."""

import json

import pytest
from click.testing import CliRunner

import lpcli
from lpcli.cli import lpsolve
from tests.models import SAMPLES

PERFUME = SAMPLES / "perfume.lp"
INTEGER = "max: x;\nc: 2x <= 3;\nint x;\n"


def run(*arguments, input=None):
    return CliRunner().invoke(lpsolve, list(map(str, arguments)), input, catch_exceptions=False)


def record(*arguments, input=None):
    return json.loads(run(*arguments, "--json", input=input).stdout)


def prose(*arguments, input=None):
    return " ".join(run(*arguments, input=input).stdout.split())


@pytest.mark.parametrize("to", ["textbook", "lpsolve", "cplex", "mps"])
@pytest.mark.parametrize("name", ["perfume", "mixed-signs", "strip", "diet", "transport"])
def test_the_written_dual_solves_to_the_same_value(name, to):
    path = SAMPLES / f"{name}.lp"
    written = lpcli.parse(run("dual", path, "--to", to).stdout)
    assert lpcli.solve(written).objective == lpcli.solve(lpcli.read(path)).objective


def test_sensitivity_as_json():
    found = record(PERFUME, "--sensitivity")
    assert found["unique"] is True
    assert found["sensitivity"]["rhs"] == {
        "rose": [18, 26.4],
        "lily": [16, None],
        "violet": [15, 24],
    }
    assert found["sensitivity"]["exact"]["costs"]["x2"] == ["26/3", "52/3"]
    assert record(PERFUME, "--sensitivity", "--float")["sensitivity"]["exact"] is None


def test_another_optimum_as_json():
    found = record(SAMPLES / "many-optima.lp")
    assert (found["unique"], found["other_optimum"]) == (False, {"vertex": {"x1": "2", "x2": "7"}})


def test_a_conflict_as_json():
    result = run("-", "--conflict", "--json", input="min: x;\nc: x + y <= 1;\ny >= 2;\n")
    assert result.exit_code == 3
    assert json.loads(result.stdout)["conflict"] == {
        "constraints": ["c"],
        "bounds": [{"variable": "x", "side": "lower"}, {"variable": "y", "side": "lower"}],
        "lines": {"constraints": [2], "bounds": [None, 3]},
    }


def test_what_was_asked_for_and_does_not_exist_is_null_with_a_reason():
    found = record(SAMPLES / "unbounded.lp", "--conflict", "--sensitivity")
    assert (found["conflict"], found["sensitivity"], len(found["notes"])) == (None, None, 2)


@pytest.mark.parametrize(
    "arguments",
    [["dual"], ["geometry"], ["check", "--point", "x=1"], ["--sensitivity"], ["--conflict"]],
)
def test_an_integer_model_needs_relax(arguments):
    refused = run(*arguments, "-", input=INTEGER)
    assert refused.exit_code == 2 and "--relax" in refused.stderr
    assert run(*arguments, "-", "--relax", input=INTEGER).exit_code == 0


def test_a_point_as_json():
    best = record("check", PERFUME, "--point", "x2=3,x1=4")
    assert best["feasible"] and best["optimal"] and best["duals"]["violet"] == "11/3"
    assert best["active"] == {"constraints": ["rose", "violet"], "bounds": []}
    worse = record("check", PERFUME, "--point", "x1=6,x2=0")
    assert (worse["optimal"], worse["direction"], worse["step"]) == (
        False,
        {"x1": "-2", "x2": "3"},
        "1",
    )


def test_a_check_that_was_carried_out_exits_with_zero():
    result = run("check", PERFUME, "--point", "x1=7,x2=0")
    assert result.exit_code == 0 and "violated by 3" in result.stdout


def test_the_reasoning_is_written_out():
    text = prose("check", PERFUME, "--point", "x1=0,x2=5")
    assert "rose is not active, so y[rose] = 0." in text
    assert "y[lily] = 5/2, y[violet] = 0. That breaks y[lily] ≥ 13." in text
    assert "The longest feasible step is 1/2, which takes the objective to 71." in text


def test_a_basis_as_json_and_as_text():
    arguments = ("check", PERFUME, "--basis", "2,3", "--form", "inequality")
    found = record(*arguments)
    assert (found["feasible"], found["optimal"], found["dual"]["feasible"]) == (False, False, True)
    assert "Primal infeasible: the slack of rose is negative." in prose(*arguments)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["check"], "one thing to check"),
        (["check", "--point", "4,3", "--basis", "x1"], "one thing to check"),
        (["check", "--point", "4,3", "--form", "standard"], "--form is for --basis"),
        (["check", "--point", "x1=4"], "lacks x2"),
        (["check", "--basis", "x1,x2"], "has 3 columns"),
        (["geometry", "--form", "standard"], "--form is for --bases"),
    ],
)
def test_errors_come_as_json_too(arguments, reason):
    result = run(*arguments, PERFUME, "--json")
    found = json.loads(result.stdout)
    assert result.exit_code == 2 and found["status"] == "error"
    assert reason in found["error"]["message"]


def test_geometry_as_json():
    found = record("geometry", SAMPLES / "open-region.lp", "--bases")
    assert found["vertices"] == [["2", "4"], ["0", "2"], ["2", "0"]]
    assert (found["rays"], found["lines"], found["objectives"]) == (
        [["1", "0"]],
        [],
        ["4", "2", "0"],
    )
    assert sum(basis["feasible"] for basis in found["bases"]) == 3


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("perfume", "10 bases, 5 of them primal feasible"),
        ("strip", "holds a line, so it has no vertices"),
        ("both-infeasible", "The region is empty"),
        ("unbounded", "a ray improves the objective"),
    ],
)
def test_geometry_in_words(name, words):
    assert words in prose("geometry", SAMPLES / f"{name}.lp", "--bases")
