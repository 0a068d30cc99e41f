"""What programs written against a release rely on. Add to these lists; never take away.

`runs.json` and `recorded.csv` were written by release 1.0.0.
"""

import inspect
import json
from fractions import Fraction
from importlib import import_module
from pathlib import Path

import pytest
from click.testing import CliRunner

import lpcli
from lpcli.cli import lpsolve

HERE = Path(__file__).parent
RUNS = json.loads((HERE / "runs.json").read_text())
READING = "--format --default-sign --relax --strict --data"
FLAGS = {
    "solve": "--method --form --rule --basis --trace --view --exact --float --sensitivity "
    "--conflict --plot --report --json --time-limit --max-iterations --jobs --cluster --expect "
    "--record --tolerance --junit --style --slacks --detail --artificials --dual-point --from "
    "--integer --order --branch-on --include --solution --skip-documents",
    "convert": "--to -o --output --form",
    "dual": "--to -o --output --form --report",
    "check": "--point --basis --form --json --dual-point --solution --time-limit --report",
    "parametric": "--parameter --range --trace --plot --report --json",
    "geometry": "--bases --form --json",
    "practice": "--method --form --rule --basis --view",
}
NAMES = {
    "lpcli": "InputError LpError Model OptionError ProofError Result parse read solve "
    "from_arrays dual write show",
    "lpcli.api": "solve solve_model",
    "lpcli.model": "Sense Format DefaultSign Terms ZERO ONE Variable Row Note Source Model",
    "lpcli.result": "Named Certificate Search Result",
    "lpcli.errors": "place LpError InputError OptionError ProofError",
    "lpcli.formats": "WRITABLE read parse write read_bytes",
    "lpcli.cli": "COMMANDS lpsolve main",
}
ARGUMENTS = {
    "read": "path format default_sign",
    "parse": "text format default_sign file",
    "solve": "model method form trace rule basis arithmetic relax time_limit max_iterations "
    "start integer order branch_on sensitivity conflict",
    "from_arrays": "c A_ub b_ub A_eq b_eq bounds integrality sense",
    "write": "model path format",
    "show": "result style view detail",
}


@pytest.fixture
def run(monkeypatch):
    monkeypatch.chdir(HERE)
    return lambda line: CliRunner().invoke(lpsolve, line.split())


def keys_of(value, prefix=""):
    if isinstance(value, list):
        for item in value:
            yield from keys_of(item, prefix)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield prefix + key
            yield from keys_of(item, f"{prefix}{key}.")


@pytest.mark.parametrize("name", FLAGS)
def test_the_flags(name):
    flags = {flag for option in lpsolve.get_command(None, name).params for flag in option.opts}
    assert set(f"{FLAGS[name]} {READING}".split()) <= flags


@pytest.mark.parametrize("line", RUNS)
def test_the_json_keys_and_exit_codes(run, line):
    done = run(f"{line} --json")
    assert done.exit_code == RUNS[line]["code"]
    assert set(RUNS[line]["keys"].split()) <= set(keys_of(json.loads(done.stdout)))


def test_a_recorded_table_is_met_and_a_folder_without_it_fails(run):
    assert run("models --expect recorded.csv").exit_code == 0
    assert run("models").exit_code == 1


@pytest.mark.parametrize("module", NAMES)
def test_the_python_names(module):
    assert set(NAMES[module].split()) <= set(dir(import_module(module)))


@pytest.mark.parametrize("function", ARGUMENTS)
def test_the_arguments_keep_their_order(function):
    released = ARGUMENTS[function].split()
    assert list(inspect.signature(getattr(lpcli, function)).parameters)[: len(released)] == released


def test_the_attributes_of_a_result():
    result = lpcli.solve(lpcli.read(HERE / "models/thirds.lp"), "dual", "inequality", True)
    assert (result.status, result.method, result.form) == ("optimal", "dual", "inequality")
    assert (result.arithmetic, result.objective) == ("exact", Fraction(7, 3))
    assert result.variables == result.certificate.point == {"x": Fraction(4, 3), "y": 1}
    assert result.duals == result.certificate.multipliers == {"first": Fraction(1, 3), "second": 1}
    assert (result.slacks, result.reduced_costs) == ({"first": 0, "second": 0}, {"x": 0, "y": 0})
    assert (result.steps[-1].phase, list(result.warnings), result.search) == (2, [], None)
    search = lpcli.solve(lpcli.read(HERE / "models/whole.lp")).search
    assert (search.bound, search.gap) == (23, 0) and search.nodes > 1
