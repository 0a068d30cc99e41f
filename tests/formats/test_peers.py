"""Other solvers read what we write, and we read what they write."""

import re
import shutil
import subprocess
from dataclasses import replace

import highspy
import pytest

from lpcli.formats import parse, read, write
from tests.formats.examples import EXAMPLES
from tests.models import highs_answer, new_highs, random_model

NAMES = ["x[1]", "end", "é x", "2nd"]  # none is a name in every format


def solvable_models():
    for seed in range(45):
        model = random_model(seed)
        variables = tuple(v._replace(name=n) for v, n in zip(model.variables, NAMES, strict=False))
        status, value = highs_answer(model)
        if status == "optimal":
            yield replace(model, variables=variables), value


def run(*command):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(command, capture_output=True, text=True, timeout=60).stdout


def with_highs(path, copy):
    highs = new_highs()
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    highs.writeModel(str(copy))
    highs.run()
    return highs.getObjectiveValue()


def with_glpsol(path, copy):
    kind = "lp" if path.suffix == ".lp" else "freemps"
    report = run("glpsol", f"--{kind}", path, f"--w{kind}", copy, "-o", "/dev/stdout")
    return float(re.search(r"Objective: .* = (\S+)", report)[1])


def with_lp_solve(path, copy):
    flags = ["-wlp", copy] if path.suffix == ".lp" else ["-fmps", "-wfmps", copy]
    return float(run("lp_solve", "-S1", *flags, path).split()[-1])


PAIRS = [
    *[(with_highs, "cplex"), (with_glpsol, "cplex"), (with_lp_solve, "lpsolve")],
    *[(with_highs, "mps"), (with_glpsol, "mps"), (with_lp_solve, "mps")],
]


def exchange(model, peer, format, folder):
    """The peer's optimum for our file, and our reading of the peer's copy of it."""
    sign = 1
    if (peer, format, model.sense) == (with_glpsol, "mps", "max"):  # GLPK knows no OBJSENSE
        objective = {column: -cost for column, cost in model.objective.items()}
        model, sign = replace(model, sense="min", objective=objective, constant=-model.constant), -1
    suffix = ".mps" if format == "mps" else ".lp"
    path, copy = folder / f"ours{suffix}", folder / f"theirs{suffix}"
    path.write_text(write(model, format)[0], encoding="utf-8")
    return sign * peer(path, copy), read(copy), sign


@pytest.mark.parametrize(("peer", "format"), PAIRS)
def test_both_reach_the_same_optimum(peer, format, tmp_path):
    for model, optimum in solvable_models():
        value, copy, sign = exchange(model, peer, format, tmp_path)
        assert value == pytest.approx(optimum, abs=1e-6)
        assert copy.source.format == format
        assert sign * highs_answer(copy)[1] == pytest.approx(optimum, abs=1e-6)


@pytest.mark.parametrize(("peer", "format"), PAIRS)
def test_integers_keep_their_bounds(peer, format, tmp_path):
    model = parse("min z = -x - 3y + w\n2x + 2y <= 11\n2w >= -5\nx >= 0\nint x, w\nbin y\nw free")
    value, copy, _ = exchange(model, peer, format, tmp_path)
    assert value == pytest.approx(-9)
    assert {v[1:] for v in copy.variables} == {v[1:] for v in model.variables}


def test_short_names_and_numbers_give_fixed_mps(tmp_path):
    path = tmp_path / "fixed.mps"
    path.write_text(write(replace(parse(EXAMPLES["mps"]), sense="min"), "mps")[0])
    assert "OPTIMAL" in run("glpsol", "--mps", path)


@pytest.mark.parametrize(("format", "suffix"), [("cplex", ".lp"), ("mps", ".mps")])
def test_clp_solves_it_the_right_way_round_or_we_say_how(format, suffix, tmp_path):
    path = tmp_path / f"ours{suffix}"
    for model, optimum in solvable_models():
        text, warnings = write(model, format)
        path.write_text(text, encoding="utf-8")
        flags = ["-max"] if any("-max" in note.text for note in warnings) else []
        value = re.search(r"Optimal objective (\S+)", run("clp", path, *flags, "-solve"))[1]
        assert float(value) == pytest.approx(optimum, abs=1e-6)


@pytest.mark.parametrize("direction", ["max", "min"])
@pytest.mark.parametrize("flag", ["-wmps", "-wfmps"])
def test_lp_solves_mps_keeps_its_direction_and_constant(direction, flag, tmp_path):
    path, copy = tmp_path / "model.lp", tmp_path / "copy.mps"
    path.write_text(f"{direction}: 3x + y + 7;\nc: 1 <= x + y <= 4;\n")
    run("lp_solve", path, flag, copy)
    assert read(copy) == read(path)


def test_glpks_constant_is_counted(tmp_path):
    path, copy = tmp_path / "model.mod", tmp_path / "copy"
    path.write_text("var x >= 0; minimize z: 3 * x + 7; s.t. c: x >= 1; end;")
    run("glpsol", "-m", path, "--check", "--wlp", copy)
    assert read(copy).constant == 7
