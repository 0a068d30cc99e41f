import subprocess
import sys
from fractions import Fraction

import pytest

import lpcli
from tests.models import PAIRS, SAMPLES


def test_the_public_names():
    assert sorted(lpcli.__all__) == [
        *("InputError", "LpError", "Model", "OptionError", "ProofError", "Result"),
        *("dual", "from_arrays", "parse", "read", "show", "solve", "write"),
    ]


@pytest.mark.parametrize(("method", "form"), PAIRS)
def test_a_result_is_in_the_users_names_and_sense(method, form):
    result = lpcli.solve(lpcli.read(SAMPLES / "perfume.lp"), method=method, form=form)
    assert (result.status, result.objective, result.arithmetic) == ("optimal", 82, "exact")
    assert result.variables == {"x1": 4, "x2": 3}
    assert result.duals == {"rose": Fraction(2, 3), "lily": 0, "violet": Fraction(11, 3)}
    assert result.slacks == {"rose": 0, "lily": 4, "violet": 0}
    assert not result.steps


@pytest.mark.parametrize(
    "arguments",
    [
        {"method": "interior"},
        {"form": "canonical"},
        {"basis": "x1,x2,s3"},
        {"time_limit": float("nan")},
        {"max_iterations": -1},
        {"arithmetic": "float", "rule": "bland"},
    ],
)
def test_an_argument_that_cannot_apply_is_refused(arguments):
    with pytest.raises(lpcli.OptionError):
        lpcli.solve(lpcli.read(SAMPLES / "perfume.lp"), **arguments)


def test_a_small_model_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "lpcli", SAMPLES / "perfume.lp"]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}
    assert "lpcli.methods" in loaded
    assert not loaded & {"numpy", "gmpy2", "cython", "matplotlib", "lpcli.sparse"}
