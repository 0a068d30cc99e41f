import gzip
import json
import os
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from lpcli import api
from lpcli.errors import ProofError
from tests.batch.folders import (
    HALF,
    INFEASIBLE,
    MPS,
    OPTIMAL,
    ROOT,
    UNBOUNDED,
    UNREADABLE,
    WARNED,
    in_empty_folder,  # noqa: F401
    records,
    run,
    started,
    verdicts,
    write,
)

# Each model, its status, and its exit code on its own.
KINDS = {
    "optimal.lp": (OPTIMAL, "optimal", 0),
    "met.lp": ("# expect: infeasible\n" + INFEASIBLE, "infeasible", 0),
    "unmet.lp": (OPTIMAL + "# expect: optimal 83\n", "optimal", 1),
    "malformed.lp": (OPTIMAL + "# expect: much\n", "optimal", 1),
    "unreadable.lp": (UNREADABLE, "error", 2),
    "infeasible.lp": (INFEASIBLE, "infeasible", 3),
    "unbounded.lp": (UNBOUNDED, "unbounded", 4),
}


@pytest.fixture
def every_kind():
    write({f"m/{name}": text for name, (text, _, _) in KINDS.items()})


def test_every_sample_states_its_expectation_and_meets_it():
    samples = [path for path in (ROOT / "samples").iterdir() if path.is_file()]
    assert all(b"expect:" in sample.read_bytes() for sample in samples)
    result = run(*map(str, samples))
    assert result.exit_code == 0
    assert f"{len(samples)} models: {len(samples)} passed" in result.stdout


@pytest.mark.parametrize("name", KINDS)
def test_exit_codes_alone_and_in_a_folder(name):
    text, _, code = KINDS[name]
    write({name: text})
    assert run(name, "--junit", "j.xml").exit_code == code
    assert run(".").exit_code == min(code, 1)


def test_a_limit():
    write({"a.lp": OPTIMAL})
    assert run("a.lp", "--jobs", "1", "--max-iterations", "1").exit_code == 5
    result = run(".", "--max-iterations", "1", "--json")
    assert (result.exit_code, verdicts(result.stdout)) == (1, {"a.lp": ("limit", False)})


@pytest.mark.parametrize("error", [ProofError("no proof"), MemoryError(), ZeroDivisionError()])
def test_a_fault_in_the_solver_fails_one_model(error, monkeypatch):
    solve = api.solve_model

    def faulty(model, *rest):
        if model.source.file == "a.lp":
            raise error
        return solve(model, *rest)

    monkeypatch.setattr(api, "solve_model", faulty)
    write({"a.lp": OPTIMAL, "b.lp": OPTIMAL})
    assert verdicts(run(".", "--json").stdout) == {
        "a.lp": ("error", False),
        "b.lp": ("optimal", True),
    }


def test_the_log_the_table_and_the_failures(every_kind):
    result = run("m")
    assert result.stderr.splitlines()[2] == "[3/7] passed m/met.lp"
    assert re.search(r"model +status +objective +pivots +time +verdict", result.stdout)
    assert re.search(r"m/unmet.lp +optimal +82 +2 +[\d.]+ m?s +FAILED", result.stdout)
    assert "FAILED m/unmet.lp:5: expected optimal 83, got optimal 82\n" in result.stdout
    assert "ERROR m/unreadable.lp:2:" in result.stdout
    assert "7 models: 2 passed, 4 failed, 1 error in" in result.stdout
    assert "\x1b" not in result.output


def test_a_terminal_gets_a_bar_and_no_log(every_kind):
    screen, terminal = os.openpty()
    with started("m", stdout=terminal, stderr=terminal, env=os.environ | {"TERM": "xterm"}):
        os.close(terminal)
        shown = b""
        while b"7 models" not in shown:
            shown += os.read(screen, 4096)
    os.close(screen)
    assert b"Solving" in shown
    assert b"[1/7]" not in shown


def test_json_lines_are_in_the_same_order_with_any_number_of_jobs(every_kind):
    write({f"n/{i:03}.lp": HALF for i in range(100)})
    expected = [(f"m/{name}", (kind[1], kind[2] == 0)) for name, kind in sorted(KINDS.items())]
    expected += [(f"n/{i:03}.lp", ("optimal", True)) for i in range(100)]
    for jobs in ((), ("--jobs", "1"), ("--jobs", "3")):
        assert list(verdicts(run("m", "n", "--json", *jobs).stdout).items()) == expected


def test_each_format_has_its_comment():
    wrong = "expect: optimal 7"
    write(
        {
            "a.lp": f"/* A model\n   {wrong} */\nmin: 2x;\nc1: x >= 3;\n",
            "b.lp": f"// {wrong}\nmin: 2x;\nc1: x >= 3;\n",
            "c.lp": f"\\ {wrong}\nMinimize\n obj: 2 x\nSubject To\n c1: x >= 3\nEnd\n",
            "d.ltx": f"! {wrong}\nMIN 2 X\nST\nX >= 3\nEND\n",
            "e.mps.gz": gzip.compress(f"* {wrong}\n{MPS}".encode()),
        }
    )
    places = re.findall(r"FAILED (\S+): expected optimal 7, got optimal 6", run(".").stdout)
    assert places == ["a.lp:2", "b.lp:1", "c.lp:1", "d.ltx:1", "e.mps.gz:1"]


def test_tolerance():
    write({"a.lp": OPTIMAL + "# expect: optimal 82.01\n"})
    assert run(".").exit_code == 1
    assert run(".", "--tolerance", "1e-3").exit_code == 0


def test_record_then_expect_then_change():
    write({"m/a.lp": OPTIMAL, "m/=b & <c>.lp": HALF, "m/d.lp": INFEASIBLE})
    run("m", "--record", "m/t.csv")
    assert Path("m/t.csv").read_text() == (
        "model,status,objective\n./=b & <c>.lp,optimal,exactly 7/2\n"
        "a.lp,optimal,82\nd.lp,infeasible,\n"
    )
    assert run("m", "--expect", "m/t.csv").exit_code == 0
    assert run("m/d.lp", "--expect", "m/t.csv").exit_code == 0
    write({"m/a.lp": HALF})
    os.remove("m/d.lp")
    result = run("m", "--expect", "m/t.csv", "--record", "m/t.csv")
    assert result.exit_code == 1
    assert "m/t.csv:3: m/a.lp: expected optimal 82, got optimal 7/2" in result.stdout
    assert "m/t.csv:4: m/d.lp: the model is gone" in result.stdout
    assert run("m", "--expect", "m/t.csv").exit_code == 0


def test_a_table_does_not_overrule_a_comment():
    write({"a.lp": OPTIMAL + "# expect: optimal 83\n"})
    run(".", "--record", "t.csv")
    assert run(".", "--expect", "t.csv").exit_code == 1


def test_a_gone_row_fails_a_run_on_one_model():
    write({"a.lp": OPTIMAL, "t.csv": "model,status,objective\ngone.lp,optimal,\n"})
    assert run("a.lp", "--expect", "t.csv").exit_code == 1


def test_a_model_without_an_answer_keeps_its_recorded_row():
    table = "model,status,objective\na.lp,optimal,82\nb.lp,optimal,5\nc.lp,optimal,{}\n"
    write({"a.lp": OPTIMAL, "b.lp": UNREADABLE, "c.lp": HALF, "t.csv": table.format(1)})
    result = run(".", "--record", "t.csv", "--max-iterations", "1")
    assert result.exit_code == 1
    assert "Recorded 1 model in t.csv; 2 had no answer" in result.stderr
    assert Path("t.csv").read_text() == table.format("exactly 7/2")


def test_junit(every_kind):
    names = ["=a b & <c>.lp", "q\"'].lp", "new\nline\x01.lp", os.fsdecode(b"\xff.lp")]
    write({f"odd/{name}": INFEASIBLE for name in names})
    assert run("m", "odd", "--junit", "j.xml").exit_code == 1
    [suite] = ElementTree.parse("j.xml").getroot()
    assert [suite.get(count) for count in ("tests", "failures", "errors")] == ["11", "8", "1"]
    cases = {case.get("name"): case for case in suite}
    assert list(cases)[7:] == [
        "odd/=a b & <c>.lp",
        "odd/new\\nline\\x01.lp",
        "odd/q\"'].lp",
        "odd/\\udcff.lp",
    ]
    assert len(cases["m/met.lp"]) == 0
    assert cases["m/unmet.lp"].find("failure").get("message").startswith("expected optimal 83")
    assert cases["m/unreadable.lp"].find("error").text.startswith("m/unreadable.lp:2:")


def test_annotations_name_the_file_and_line_from_the_root_of_the_checkout(every_kind, monkeypatch):
    write({"m/warned.lp": WARNED})
    github = {"GITHUB_ACTIONS": "true", "GITHUB_WORKSPACE": os.getcwd()}
    monkeypatch.chdir("m")
    stdout = run(".", env=github).stdout
    assert "\n::error file=m/unmet.lp,line=5,title=lpsolve::expected optimal 83, got" in stdout
    assert "\n::error file=m/unreadable.lp,line=2,col=" in stdout
    assert "::warning file=m/warned.lp,line=" in stdout
    assert "::" not in run(".").stdout
    result = run(".", "--json", env=github)
    assert len(records(result.stdout)) == 8
    assert "\n::error file=m/unmet.lp,line=5" in result.stderr


def test_a_name_is_never_a_workflow_command_or_a_control_code():
    write({"::error::a,100%.lp": INFEASIBLE, "b\n::notice::\x1b[2J.lp": WARNED})
    output = run(".", env={"GITHUB_ACTIONS": "true"}).output
    commands = [line for line in output.splitlines() if line.lstrip().startswith("::")]
    assert [command.split(",line=")[0] for command in commands] == [
        "::warning file=b%0A%3A%3Anotice%3A%3A\\x1b[2J.lp",
        "::error file=%3A%3Aerror%3A%3Aa%2C100%25.lp",
    ]
    assert "\x1b" not in output


def test_warnings_are_shown_and_fail_under_strict():
    write({"a.lp": WARNED, "b.lp": OPTIMAL})
    result = run(".")
    assert result.exit_code == 0
    assert len(re.findall(r"^a.lp:\d: warning: no sign", result.stderr, re.MULTILINE)) == 1
    assert verdicts(run(".", "--strict", "--json").stdout)["a.lp"] == ("error", False)


def test_default_sign_is_for_the_textbook_models_of_a_folder():
    write({"a.lp": "min x + y\nx - y <= 4\n", "mps/b.mps": MPS})
    result = run(".", "--default-sign", "free", "--json")
    assert [record["status"] for record in records(result.stdout)] == ["unbounded", "optimal"]
    assert "--default-sign changed nothing" in run("mps", "--default-sign", "free").stderr
    assert run("mps/b.mps", "--default-sign", "free", "--jobs", "1").exit_code == 2


def test_standard_input_among_files():
    write({"a.lp": OPTIMAL})
    result = run("a.lp", "-", "--json", "--jobs", "2", input=HALF)
    assert [record["objective"] for record in records(result.stdout)] == [82, 3.5]


def test_one_model_still_shows_its_result():
    write({"a.lp": OPTIMAL.replace("y", "roses")})
    result = run("a.lp", "--junit", "j.xml")
    assert "roses" in result.stdout
    assert "verdict" not in result.stdout


def test_traces_are_shown_model_by_model():
    write({"a.lp": OPTIMAL.replace("y", "apples")})
    write({"b.lp": OPTIMAL.replace("y", "pears")})
    plain, traced = run(".").stdout, run(".", "--trace", "--jobs", "2").stdout
    assert "apples" not in plain
    assert traced.index("a.lp") < traced.index("apples") < traced.index("b.lp")
    assert traced.rindex("apples") < traced.index("pears") < traced.index("verdict")
    assert all(record["steps"] for record in records(run(".", "--trace", "--json").stdout))


def test_a_missing_file_fails_alone():
    write({"a.lp": OPTIMAL})
    result = run("gone.lp", "a.lp", "--json")
    assert result.exit_code == 1
    assert verdicts(result.stdout) == {"gone.lp": ("error", False), "a.lp": ("optimal", True)}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("empty", "no models in empty"),
        ("gone lost", "no models found"),
        ("m --expect gone.csv", "cannot read the table"),
        ("m --junit gone/j.xml", "its folder does not exist"),
        ("m --record empty", "give the name of a file"),
        ("m --junit -", "give the name of a file"),
        ("--record m/a.lp m/b.lp", "the name of a model"),
        ("m --expect t.csv --junit ./t.csv", "that is the table"),
        ("m - --record t.csv", "standard input has none"),
        ("m --jobs 2 --cluster unused", "not both"),
        ("m --plot p.svg", "for one model"),
    ],
)
def test_wrong_usage_is_refused_before_anything_is_solved(arguments, message):
    write({"m/a.lp": OPTIMAL, "m/b.lp": OPTIMAL, "empty/notes.txt": ""})
    result = run(*arguments.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert "passed" not in result.stderr


def test_one_model_that_cannot_be_read_is_shown_as_it_is_without_a_batch():
    write({"a.lp": UNREADABLE})
    assert run("a.lp", "--jobs", "1").stderr == run("a.lp").stderr


def test_a_table_about_other_models_is_pointed_out():
    write({"a.lp": OPTIMAL, "b.lp": OPTIMAL, "t.csv": "model,status,objective\nb.lp,optimal,\n"})
    assert "no row of t.csv" in run("a.lp", "--expect", "t.csv").stderr
    assert "no row" not in run("b.lp", "--expect", "t.csv").stderr


def test_a_table_reads_the_same_in_an_ascii_locale():
    write({"größe.lp": INFEASIBLE})
    run(".", "--record", "t.csv")
    table = Path("t.csv").read_bytes()
    locale = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    with started(".", "--expect", "t.csv", "--record", "t.csv", env=locale) as process:
        process.communicate(timeout=60)
    assert (process.returncode, Path("t.csv").read_bytes()) == (0, table)


def test_sensitivity_and_conflicts_are_shown_for_each_model():
    write({"a.lp": OPTIMAL, "b.lp": INFEASIBLE})
    options = ("--sensitivity", "--conflict")
    together = run(".", "--jobs", "2", *options).stdout
    for name in ("a.lp", "b.lp"):
        alone = run(name, *options).stdout
        assert alone != run(name).stdout
        assert alone in together
    optimal, infeasible = records(run(".", "--json", *options).stdout)
    assert optimal["sensitivity"]["costs"]["x"] == [7.5, 15]
    assert infeasible["conflict"]["constraints"] == ["R1"]


def test_the_hook_takes_a_file_like_an_option_and_leaves_latex_alone():
    entry = re.search(r"entry: lpsolve (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text())[1]
    model, notes = "max x\nst\nx <= 3\nend\n", "\\documentclass{article}\n"
    write({"-d.lp": model, "lindo.ltx": model, "notes.ltx": notes})
    assert run(*entry.split(), "notes.ltx").exit_code == 0
    done = run(*entry.split(), "--strict", "-d.lp", "lindo.ltx", "notes.ltx")
    assert done.exit_code == 0 and "2 models: 2 passed" in done.stdout
    assert run("notes.ltx").exit_code == 2


@pytest.mark.parametrize(
    ("model", "annotation"),
    [
        ("max x\nx <= ? 3\n", "::error file=a.lp,line=2,col=6,"),
        ("max x\nx <= 3\nx >= 0\n# expect: optimal 4\n", "::error file=a.lp,line=4,"),
        ("max x\nx <= -3\nx >= 0\n", "::error file=a.lp,line=1,"),
        ("max x + y\nx + y <= 3\n", "::warning file=a.lp,line=1,"),
    ],
)
def test_one_model_under_github_actions_is_annotated(model, annotation, monkeypatch):
    write({"a.lp": model})
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)
    assert "::" not in run("a.lp").output
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    assert annotation in run("a.lp").stdout
    as_json = run("a.lp", "--json")
    assert annotation in as_json.stderr and json.loads(as_json.stdout)
