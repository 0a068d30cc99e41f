"""Other solvers read what we write, and we read what they write."""

import re
import shutil
import subprocess
from dataclasses import replace

import highspy
import pulp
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


@pytest.mark.parametrize("writer", ["writeLP", "writeMPS"])
def test_we_read_what_pulp_writes(writer, tmp_path):
    problem = pulp.LpProblem("plan", pulp.LpMaximize)
    x, y = problem.add_variable("x[a, 1]", -2, 4), problem.add_variable("y", 0, cat="Integer")
    z, b = problem.add_variable("z"), problem.add_variable("b", cat="Binary")
    problem += 3 * x + 2 * y - z + b
    problem += x + 0.5 * y <= 6, "oven time"
    problem += z - x >= -1
    getattr(problem, writer)(str(tmp_path / "plan"))
    model = read(tmp_path / "plan")
    assert highs_answer(model) == ("optimal", pytest.approx(30))
    assert {v.name for v in model.variables if v.integer} == {"y", "b"}
