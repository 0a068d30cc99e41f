"""Data files, tables and scripts, through the command; and what a model may not touch."""

import json
import os
import pickle
from pathlib import Path

import pytest
from click.testing import CliRunner

import lpcli
from lpcli.api import Job, Reading
from lpcli.batch.task import Check, Task
from lpcli.cli import lpsolve
from tests.models import SAMPLES

MODEL = """set I; param gain{I};
var x{I} >= 0, <= 1;
maximize z: sum{i in I} gain[i] * x[i];
"""
TABLE = 'table t IN "CSV" "{}": I <- [item], gain ~ profit;\n'
CSV = 'item,note,profit\r\n"a, b",,2\r\n\r\n7,x,0.5\r\n'


def data(gain):
    return f"param: I: gain := a {gain};\n"


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(text.encode("latin-1"))


def run(*arguments):
    return CliRunner().invoke(lpsolve, arguments, catch_exceptions=False)


def optimum(*arguments):
    return json.loads(run(*arguments, "--json").stdout)["objective"]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_samples_pass_and_count_only_with_include():
    assert run(str(SAMPLES / "mathprog")).exit_code == 2
    result = run(str(SAMPLES / "mathprog"), "--include", "*.MOD", "--jobs", "1")
    assert "2 models: 2 passed" in result.stdout
    assert "At work" not in result.stdout


def test_where_the_data_come_from():
    write({"m.mod": MODEL, "m.dat": "# café\r\ndata;\r\n" + data(2), "other.dat": data(3)})
    write({"own.mod": f"{MODEL}data;\n{data(4)}", "own.dat": data(5)})
    write({"set.dat": "set I := a;", "gain.dat": "param gain := a 6;"})
    assert "Data from m.dat" in run("m.mod").stdout
    assert optimum("m.mod") == 2
    assert optimum("m.mod", "--data", "other.dat") == 3
    assert optimum("own.mod") == 4
    assert optimum("m.mod", "--data", "set.dat", "--data", "gain.dat") == 6
    assert optimum("own.mod", "--data", "other.dat") == 3
    assert "own.mod:5: warning: these data are not" in run("own.mod", "--data", "other.dat").stderr
    assert lpcli.read("m.mod", data=Path("other.dat")).objective == {0: 3}
    assert "3 x" in run("convert", "m.mod", "--data", "other.dat", "--to", "cplex").stdout


def test_data_for_another_format_is_an_error():
    write({"m.lp": "max x\nx <= 1", "m.dat": data(1)})
    assert "--data is for MathProg" in run("m.lp", "--data", "m.dat").stderr
    with pytest.raises(lpcli.OptionError):
        lpcli.read("m.lp", data="m.dat")


def test_an_error_in_a_data_file_is_placed_there():
    write({"m.mod": MODEL, "m.dat": "set I := a;\nparam gain := a 1 ?;"})
    with pytest.raises(lpcli.InputError) as caught:
        lpcli.read("m.mod")
    error = caught.value
    assert (error.file, error.line, error.column) == ("m.dat", 2, 19)
    assert error.source_line == "param gain := a 1 ?;"
    assert json.loads(run("m.mod", "--json").stdout)["error"]["file"] == "m.dat"
    assert "m.dat:2:19" in run(".", "--include", "*.mod", "--jobs", "1").stdout


def test_a_script_of_model_and_data_and_what_it_prints():
    script = "reset;\nmodel m.mod;\ndata 'in/week 1.dat';\noption solver cplex;\nsolve;\ndisplay x;"
    write({"m.mod": MODEL, "in/week 1.dat": data(2), "go.run": script})
    assert run("go.run").stdout.rstrip().endswith("Display statement at line 6\nx[a].val = 1")
    assert optimum("go.run") == 2
    write({"go.run": "model go.run;"})
    assert "include itself" in run("go.run").stderr


def test_a_check_after_the_solve_fails_after_the_answer():
    write({"m.mod": f"{MODEL}solve;\ncheck z > 5;", "m.dat": data(2)})
    result = run("m.mod")
    assert (result.exit_code, "Optimal" in result.stdout) == (2, True)
    assert "m.mod:5" in result.stderr


def test_a_time_limit_while_generating_is_a_limit():
    write({"m.mod": "var y; s.t. c: y <= sum{i in 1..2e7} i / 3;"})
    for more in ((), ("--jobs", "1")):
        result = run("m.mod", "--time-limit", "0.02", "--json", *more)
        assert (result.exit_code, json.loads(result.stdout)["status"]) == (5, "limit")


def test_a_csv_table():
    write({"m.mod": MODEL + TABLE.format("in/gains.csv"), "in/gains.csv": CSV})
    model = lpcli.read("m.mod")
    assert [variable.name for variable in model.variables] == ["x['a, b']", "x[7]"]
    assert model.objective == {0: 2, 1: 0.5}
    write({"in/gains.csv": '"item";"profit"\n"a";"1.5"\n'})
    assert lpcli.read("m.mod").objective == {0: 1.5}
    write({"in/gains.csv": "item,profit\n"})
    assert "is a set empty?" in lpcli.read("m.mod").source.warnings[0].text
    write({"in/gains.csv": CSV + "c,1\n"})
    with pytest.raises(lpcli.InputError, match=r"gains\.csv:5:1: this line has 2 fields"):
        lpcli.read("m.mod")


@pytest.mark.parametrize("statement", [TABLE, "data {};", "model {};", "include {};"])
@pytest.mark.parametrize("name", ["../secret", "link", "up/secret", "..\\secret", "{}/secret"])
def test_a_model_cannot_read_outside_its_folder(statement, name, tmp_path):
    write({"secret": CSV, "in/m.mod": MODEL + statement.format(name.format(tmp_path))})
    os.symlink(tmp_path / "secret", "in/link")
    os.symlink(tmp_path, "in/up")
    with pytest.raises(lpcli.InputError, match="only from its own folder"):
        lpcli.read("in/m.mod")


def test_nor_through_its_stem_nor_from_a_pipe_nor_with_no_folder(tmp_path):
    write({"secret": data(1), "in/m.mod": MODEL, "p.mod": MODEL + "data pipe;"})
    os.symlink(tmp_path / "secret", "in/m.dat")
    os.mkfifo("pipe")
    with pytest.raises(lpcli.InputError, match="only from its own folder"):
        lpcli.read("in/m.mod")
    with pytest.raises(lpcli.InputError, match="not a regular file"):
        lpcli.read("p.mod")
    with pytest.raises(lpcli.InputError, match="only a model in a file"):
        lpcli.parse(MODEL + "data secret;")


@pytest.mark.parametrize("solve", ["", "solve;"])
@pytest.mark.parametrize(
    "statement",
    [
        'printf "a" > "out";',
        'for {i in I} printf "%s", i >> "m" & ".dat";',
        "display gain > out.txt;",
        'table t {i in I} OUT "CSV" "out.csv": i ~ item;',
        "shell 'touch out';",
        "write gout;",
        "remove m.dat;",
    ],
)
def test_no_statement_writes_a_file(solve, statement):
    files = {"m.mod": MODEL + solve + statement, "m.dat": data(2)}
    write(files)
    result = run("m.mod")
    assert (result.exit_code, "passed over" in result.stderr) == (0, True)
    assert {path.name: path.read_text() for path in Path().iterdir()} == files


def test_a_database_is_refused_only_if_the_model_depends_on_it():
    table = 'param extra{I} default 0; table t IN "ODBC" "dsn": [item], extra;\n'
    write({"m.mod": MODEL + table, "m.dat": data(2)})
    assert optimum("m.mod") == 2
    write({"m.mod": MODEL + table + "s.t. c: x['a'] <= extra['a'];"})
    assert "depends on it" in run("m.mod").stderr


@pytest.mark.parametrize("given", [(), ("more.dat",)])
def test_a_worker_with_no_disk_gets_all_the_files(given):
    model = MODEL + "param cap; s.t. c: x[7] <= cap;" + TABLE.format("t.csv")
    files = {"go.run": "model m.mod;", "m.mod": model, "t.csv": CSV}
    files |= {"go.dat": "param cap := 0;", "more.dat": "param cap := 1;"}
    write(files)
    job = Job(Reading(data=given))
    task = pickle.loads(pickle.dumps(Task("go.run").packed(job)))
    for name in files:
        os.remove(name)
    assert Check(job).run(task).objective == (2.5 if given else 2)
