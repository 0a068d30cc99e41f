"""`--solution`: writing our own, and judging another solver's."""

import csv
import json
import random
import shutil
import subprocess
from fractions import Fraction

import pulp
import pytest

import lpcli
from lpcli.analysis.solution import examine_solution
from lpcli.core.answer import Limits
from lpcli.formats.solutions import read_solution
from tests.models import SAMPLES, new_highs, random_model
from tests.report.drawing import run

# Both optima hold sevenths, which no file can print.
SEVENTHS = """Maximize
 obj: 3 x + 2 a_very_long_variable_name + z
Subject To
 c1: 3 x + a_very_long_variable_name + z <= 10
 a_very_long_row_name: x + 7 a_very_long_variable_name + 9 z <= 9
{}End
"""
MODELS = {
    "lp": SEVENTHS.format("Bounds\n x <= 1\n"),
    "integer": SEVENTHS.format("General\n x\n"),
}
THIRD = "max x + y\n3x + 3y <= 2\nx = y\nx, y >= 0\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def judged(folder, model, solution=None, *flags):
    (folder / "m.lp").write_text(model)
    if solution is not None:
        (folder / "s.txt").write_text(solution)
    done = run("check", "m.lp", "--solution", "s.txt", "--json", *flags)
    return json.loads(done.stdout)


def verdicts(record):
    return record["feasible"], record["optimal"], *record["as_written"].values()


def test_a_sol_file_has_the_objective_and_each_value(folder):
    done = run(SAMPLES / "perfume.lp", "--solution", "a.sol")
    assert "Wrote a.sol" in done.stdout and "Iteration" not in done.stdout
    assert (folder / "a.sol").read_text() == "# Objective value = 82\nx1 4\nx2 3\n"


@pytest.mark.parametrize("suffix", [".sol", ".csv"])
@pytest.mark.parametrize("flags", [(), ("--float",)])
def test_our_own_files_are_read_back(folder, suffix, flags):
    assert run("-", "--solution", "a" + suffix, *flags, stdin=THIRD).exit_code == 0
    record = judged(folder, THIRD, (folder / f"a{suffix}").read_text())
    assert Fraction(record["objective"]) == pytest.approx(2 / 3, rel=1e-15)
    assert flags or verdicts(record) == (True, True, True, False)


def test_names_stay_text_in_a_spreadsheet(folder):
    names = ["=1+1", "@x", "-2", "1e5", "MAR1", "TRUE", "a,b", "été", "x1"]
    columns = "".join(f" {name} obj 1\n" for name in names)
    model = f"NAME\nROWS\n N obj\nCOLUMNS\n{columns}ENDATA\n"
    assert run("-", "--solution", "a.csv", stdin=model).exit_code == 0
    text = (folder / "a.csv").read_text(encoding="utf-8-sig")
    cells = [name for name, _ in csv.reader(text.splitlines())]
    assert cells == ["variable", *(f"'{name}" for name in names[:6]), *names[6:]]
    assert judged(folder, model, text)["absent"] == 0


def test_with_no_solution_an_old_file_stays_and_is_called_old(folder):
    (folder / "a.sol").write_text("old")
    done = run("-", "--solution", "a.sol", stdin="max x\nx <= -1\nx >= 0\n")
    assert done.exit_code == 3 and "from before" in " ".join(done.stderr.split())
    assert (folder / "a.sol").read_text() == "old"


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ((SAMPLES / "perfume.lp", "--solution", "a.txt"), ".sol or .csv"),
        ((SAMPLES / "perfume.lp", "--solution", "no/a.sol"), "no folder"),
        ((SAMPLES, "--solution", "a.sol"), "for one model"),
        (("check", SAMPLES / "perfume.lp", "--solution", "a", "--point", "1,1"), "one thing"),
        (("check", SAMPLES / "perfume.lp", "--solution", "absent"), "cannot read"),
    ],
)
def test_what_cannot_apply_is_refused(arguments, reason):
    done = run(*arguments)
    assert done.exit_code == 2 and reason in " ".join(done.stderr.split())


@pytest.mark.parametrize(
    ("solution", "expected", "words"),
    [
        ("x 1/3\ny 1/3", (True, True, True, True), "Optimal as written"),
        ("x 0.333333\ny 0.333333", (True, True, True, False), "Optimal within its printed"),
        ("x 0.3333333333\ny 0.333333", (True, True, False, False), "Feasible within its"),
        ("x 0.333332\ny 0.333332", (True, False, True, False), "worse by 0.0000027"),
        ("x 0.33\ny 0.33", (True, False, True, False), "Not optimal"),
        ("x 0.333334\ny 0.333334", (False, False, False, False), "row R1"),
        ("x 0.3333333334\ny 0.3333333334", (False, False, False, False), "solvers let"),
        ("=obj= 0", (True, False, True, False), "leaves out 2 variables"),
    ],
)
def test_verdicts(folder, solution, expected, words):
    assert verdicts(judged(folder, THIRD, solution)) == expected
    done = run("check", "m.lp", "--solution", "s.txt")
    assert done.exit_code == 0 and words in " ".join(done.stdout.split())


def test_rows_that_each_pass_within_the_digits_may_not_pass_together(folder):
    model = "min x\n10x >= 1.000004\n10x <= 0.999996\n"
    record = judged(folder, model, "x 0.1")
    assert (record["feasible"], record["status"]) == (False, "infeasible")


def test_another_optimum_than_ours_counts(folder):
    model = "max x + y\n3x + 3y <= 2\nx, y >= 0\n"
    assert verdicts(judged(folder, model, "x 0.166667\ny 0.5")) == (True, True, False, False)


def test_a_fraction_for_an_integer_is_a_miss(folder):
    record = judged(folder, MODELS["integer"], "x 2.5")
    assert record["largest_violation"] == {"amount": "1/2", "name": "x", "kind": "integrality"}


def test_at_a_limit_optimality_stays_open(folder):
    record = judged(folder, MODELS["integer"], "x 1", "--time-limit", "0")
    assert (record["feasible"], record["optimal"]) == (True, None)


@pytest.mark.parametrize(
    ("solution", "line", "reason"),
    [
        ("x 1\nw 2", 2, "no variable named w"),
        ("x 1\nX 2", 2, "has a value already"),
        ("x nan", 1, "not a finite number"),
        ("x 1e999999999", 1, "range"),
        ("x\n", 1, "a variable's name and its value"),
        ("", None, "no values"),
        ("Model status\nInfeasible\n\n# Primal solution values\nNone\n", None, "no values"),
        ("# Primal solution values\nObjective 1\n# Columns 9\nx 1", 3, "cut short"),
        ("s bas 1 1 f f 0\nj 1 b 1 0\n", None, "1 columns"),
    ],
)
def test_a_bad_file_gets_its_line(folder, solution, line, reason):
    error = judged(folder, THIRD, solution)["error"]
    assert error["line"] == line and reason in error["message"]


def write_by_highs(style):
    highs = new_highs()
    highs.readModel("m.lp")
    highs.run()
    highs.writeSolution("s.txt", style)


def write_by(program, *arguments):
    if not program or not shutil.which(program):
        pytest.skip("the solver is not installed")
    subprocess.run([program, *arguments], check=True, capture_output=True)


def cbc():
    return pulp.PULP_CBC_CMD().path if hasattr(pulp, "PULP_CBC_CMD") else "cbc"


WRITERS = {
    **{f"highs-{style}": lambda style=style: write_by_highs(style) for style in range(5)},
    "glpk-report": lambda: write_by("glpsol", "--lp", "m.lp", "-o", "s.txt"),
    "glpk-raw": lambda: write_by("glpsol", "--lp", "m.lp", "-w", "s.txt"),
    "cbc": lambda: write_by(cbc(), "m.lp", "solve", "solu", "s.txt"),
    "cbc-all": lambda: write_by(cbc(), "m.lp", "solve", "printingOptions", "all", "solu", "s.txt"),
}


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("kind", MODELS)
def test_what_other_solvers_write_is_optimal_within_its_digits(folder, kind, writer):
    (folder / "m.lp").write_text(MODELS[kind])
    WRITERS[writer]()
    record = judged(folder, MODELS[kind])
    assert (record["feasible"], record["optimal"]) == (True, True)
    assert not record["as_written"]["optimal"]


def test_glpks_names_may_hold_blanks(folder):
    model = "var x{{'a b', 'cold rolled'}} >= 0, <= 2; maximize z: x['a b'] + x['cold rolled'];"
    (folder / "m.lp").write_text(model)
    write_by("glpsol", "-m", "m.lp", "-o", "s.txt")
    assert verdicts(judged(folder, model)) == (True, True, True, True)


def test_a_rounded_optimum_passes_and_a_shifted_one_does_not(folder):
    shifted = 0
    for seed in range(150):
        result = lpcli.solve(random_model(seed), sensitivity=True)
        if result.status != "optimal" or not result.explanation.uniqueness.unique:
            continue
        values = {name: float(value) for name, value in result.variables.items()}
        name = random.Random(seed).choice(list(values))
        for point, is_optimal in ((values, True), (values | {name: values[name] + 0.01}, False)):
            (folder / "s").write_text("".join(f"{x} {v:.6g}\n" for x, v in point.items()))
            check = examine_solution(read_solution("s", result.model), result, Limits())
            assert (check.optimal != "no") == is_optimal
        shifted += 1
    assert shifted > 15


def test_damaged_files_give_only_clean_errors(folder):
    (folder / "m.lp").write_text(MODELS["integer"])
    model, texts, chance = lpcli.read("m.lp"), [], random.Random(1)
    for style in range(5):
        write_by_highs(style)
        texts.append((folder / "s.txt").read_text())
    texts += ["Optimal - objective value 1\n 0 x 3 0\n 2 z 1 0\n", 'variable,value\n"x",3\nz,1\n']
    refused = 0
    for _ in range(1500):
        text = chance.choice(texts)
        at = chance.randrange(len(text))
        patch = chance.choice(["", "\n", " ", ",", '"', "-", "9" * 30, "#"])
        (folder / "s").write_text(text[:at] + patch + text[at + chance.choice([0, 1, 9, 999]) :])
        try:
            assert len(read_solution("s", model).values) == 3
        except lpcli.InputError:
            refused += 1
    assert refused > 100
