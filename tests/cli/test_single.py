import json
import os
import signal
import subprocess
import sys

import pytest

from tests.models import SAMPLES
from tests.report.drawing import run

PERFUME = SAMPLES / "perfume.lp"
COMMAND = [sys.executable, "-m", "lpcli"]
BOUNDED = "max x\nx <= 3\nx >= 0\n"


@pytest.mark.parametrize(
    ("model", "code", "headline"),
    [
        (BOUNDED, 0, "Optimal: the maximum is 3."),
        ("max x\nx <= -3\nx >= 0\n", 3, "Infeasible"),
        ("max x\nx >= 3\nx free\n", 4, "Unbounded"),
    ],
)
def test_exit_codes(model, code, headline):
    done = run("-", stdin=model)
    assert (done.exit_code, done.stderr) == (code, "")
    assert done.stdout.startswith(headline)


@pytest.mark.parametrize(("value", "code", "word"), [(3, 0, "Passed"), (4, 1, "Failed")])
def test_an_expectation_decides(value, code, word):
    model = f"{BOUNDED}# expect: optimal {value}\n"
    text, data = run("-", stdin=model), run("-", "--json", stdin=model)
    assert text.exit_code == data.exit_code == code
    assert f"{word}: expected optimal {value}" in text.stdout
    assert json.loads(data.stdout)["passed"] == (code == 0)
    assert ("got optimal 3" in data.stderr) == (code == 1)


def test_a_tolerance_needs_an_expectation():
    assert run("-", "--tolerance", "0.1", stdin=BOUNDED).exit_code == 2


def test_an_error_has_a_caret_and_json_stays_json():
    done = run("-", "--json", "--format", "textbook", stdin="max x\nx <= ? 3\n")
    assert done.exit_code == 2
    assert json.loads(done.stdout)["error"]["line"] == 2
    assert done.stderr.splitlines()[1:] == ["  2 │ x <= ? 3", "    │      ^"]


def test_files_need_no_trace_and_leave_json_alone(tmp_path):
    done = run(PERFUME, "--json", "--plot", tmp_path / "a.PNG", "--report", tmp_path / "a.md")
    assert "steps" not in json.loads(done.stdout)
    assert (tmp_path / "a.PNG").read_bytes().startswith(b"\x89PNG")
    assert "Iteration 2" in (tmp_path / "a.md").read_text(encoding="utf-8")
    assert len(os.listdir(tmp_path)) == 2


@pytest.mark.parametrize(
    ("option", "file", "reason"),
    [
        ("--plot", "a.jpg", "ends in .svg or .png"),
        ("--report", "a.pdf", "ends in .html, .md or .tex"),
        ("--report", "model.md", "would overwrite the model"),
        ("--report", "missing/a.md", "there is no folder"),
    ],
)
def test_a_bad_file_is_refused_before_the_solve(tmp_path, option, file, reason):
    (model := tmp_path / "model.md").write_text(BOUNDED)
    done = run(model, option, tmp_path / file)
    assert (done.exit_code, done.stdout) == (2, "")
    assert reason in done.stderr
    assert (os.listdir(tmp_path), model.read_text()) == (["model.md"], BOUNDED)


def test_without_matplotlib(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    plot, report = (
        run(PERFUME, "--plot", tmp_path / "a.svg"),
        run(PERFUME, "--report", tmp_path / "a.html"),
    )
    assert (plot.exit_code, plot.stdout, report.exit_code) == (2, "", 0)
    assert 'pip install ".[plot]"' in plot.stderr
    assert 'pip install ".[plot]"' in report.stderr
    assert os.listdir(tmp_path) == ["a.html"]


def test_a_plot_that_fails_writes_nothing(tmp_path):
    model = "max x\n1e-300 x + y <= 1e300\nx, y >= 0\n"
    files = ["--plot", tmp_path / "a.svg", "--report", tmp_path / "a.md"]
    done = run("-", "--json", *files, stdin=model)
    assert json.loads(done.stdout)["error"]["message"].startswith("cannot draw")
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize("setting", [{"LC_ALL": "C"}, {"PYTHONIOENCODING": "ascii"}])
def test_an_ascii_terminal(setting):
    output = subprocess.check_output([*COMMAND, PERFUME, "--trace"], env=os.environ | setting)
    assert output.isascii()
    assert b"  s3 |  [3]   2   0   0   1 | 18 |     6 <-" in output


def test_a_plain_solve_loads_no_more_than_it_draws():
    script = (
        "import sys; from lpcli.cli import lpsolve; lpsolve(sys.argv[1:], standalone_mode=False)"
    )
    command = [sys.executable, "-c", f"{script}; print(*sys.modules)", PERFUME]
    loaded = subprocess.check_output(command, text=True, timeout=60).split()
    unwanted = ["numpy", "rich.live", *(f"lpcli.report.{m}" for m in ("trace", "export", "plot"))]
    assert "lpcli.report.terminal" in loaded
    assert not set(unwanted).intersection(loaded)


@pytest.fixture
def long_trace(tmp_path):
    """Klee and Minty's cube, which takes 4,095 pivots: far more output than a pipe holds."""
    size = range(1, 13)
    rows = [
        " + ".join([*(f"{2 ** (i - j + 1)} x{j}" for j in range(1, i)), f"x{i} <= {5**i}"])
        for i in size
    ]
    goal = "max " + " + ".join(f"{2 ** (12 - j)} x{j}" for j in size)
    (model := tmp_path / "cube.lp").write_text("\n".join([goal, *rows, "x1, ..., x12 >= 0"]))
    with subprocess.Popen(
        [*COMMAND, model, "--trace"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A job in the background inherits an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline().startswith(b"Model")
        yield process
        process.kill()


def test_a_closed_pipe_ends_it_quietly(long_trace):
    long_trace.stdout.close()
    assert (long_trace.wait(60), long_trace.stderr.read()) == (141, b"")


def test_ctrl_c_ends_it_without_a_traceback(long_trace):
    long_trace.send_signal(signal.SIGINT)
    assert long_trace.communicate(timeout=60)[1].strip() == b"Interrupted."
    assert long_trace.returncode == 130


def test_an_integer_model_gets_its_tree_and_its_points(tmp_path):
    model = "max: 5x + 8y;\nx + y <= 6;\n5x + 9y <= 45;\nint x, y;\n"
    done = run("-", "--trace", "--report", tmp_path / "a.html", stdin=model)
    assert done.stdout.index("(1) root: bound 165/4") < done.stdout.index("the maximum is 40.")
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "integer points</text>" in page
    assert '<ul class="tree">' in page
