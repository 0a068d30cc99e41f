"""The examples of Debian's glpk-utils, read where it puts them."""

import pytest

import lpcli
from tests.formats.mathprog import glpsol
from tests.formats.mathprog.glpsol import EXAMPLES

pytestmark = [
    glpsol.needs_glpsol,
    pytest.mark.skipif(not EXAMPLES.is_dir(), reason="glpk-utils' examples are not installed"),
]

NEED_A_DRIVER = sorted([*EXAMPLES.glob("sql/*.mod"), *EXAMPLES.glob("dbf/*.mod")])
DATA = {"pbn": EXAMPLES / "pbn/dancer.dat"}
TOO_SLOW = ("huge", "tiling", "numbrix")  # each takes glpsol itself seconds
SLOW_TO_SOLVE = ("tas", "hashi")
MODELS = sorted(
    path
    for path in EXAMPLES.rglob("*.mod")
    if path not in NEED_A_DRIVER and path.stem not in TOO_SLOW
)


def name_of(path):
    return path.stem


@pytest.mark.parametrize("path", MODELS, ids=name_of)
def test_the_model_and_its_relaxed_optimum_are_those_of_glpsol(path, tmp_path):
    data = DATA.get(path.stem)
    model = lpcli.read(path, data=data or ())
    assert model.source.format == "mathprog"
    theirs = glpsol.generated(path, data, tmp_path)
    assert glpsol.differences(glpsol.described(model), theirs)[:5] == []
    if model.variables and path.stem not in SLOW_TO_SOLVE:
        optimum = glpsol.relaxed_optimum(tmp_path)
        result = lpcli.solve(model, relax=True, arithmetic="float")
        assert (result.status == "optimal") == (optimum is not None)
        if optimum is not None:
            assert result.objective == pytest.approx(optimum, rel=1e-6, abs=1e-7)


@pytest.mark.parametrize("path", NEED_A_DRIVER, ids=name_of)
def test_a_model_that_needs_a_database_is_refused(path):
    with pytest.raises(lpcli.InputError, match="reads only CSV tables; the model depends on it"):
        lpcli.read(path)


@pytest.mark.parametrize("name", ["cal", "cf12b", "cflsq", "qfit", "sudoku"])
def test_it_prints_what_glpsol_prints(name, tmp_path):
    model = lpcli.read(EXAMPLES / f"{name}.mod")
    script = model.source.script
    after = script.after_solve(lpcli.solve(model)).text if script.after_solve else ""
    assert script.printed + after == glpsol.printed(EXAMPLES / f"{name}.mod", tmp_path)
