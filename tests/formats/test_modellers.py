"""We read what PuLP, Pyomo, linopy and highspy write."""

import pytest

from lpcli.formats import read
from tests.formats import modellers
from tests.formats.modellers import NAMES, OPTIMUM, PULP_4, file_name
from tests.models import highs_answer

pytestmark = [
    pytest.mark.parametrize("names", NAMES),
    pytest.mark.parametrize("sign", [1, -1]),
    pytest.mark.parametrize(("suffix", "format"), [(".lp", "cplex"), (".mps", "mps")]),
]


def check(model, sign, format):
    assert (model.source.format, model.sense) == (format, "max" if sign > 0 else "min")
    costs = {v[1:]: sign * model.objective[j] for j, v in enumerate(model.variables)}
    assert len(model.variables) == 4
    assert costs == {
        (-2, 4, False): 3,
        (0, None, True): 2,
        (None, None, False): -1,
        (0, 1, True): 1,
    }
    assert highs_answer(model) == ("optimal", pytest.approx(sign * OPTIMUM))


@pytest.mark.parametrize("library", ["pulp", "pyomo", "linopy", "highspy"])
def test_what_the_installed_library_writes(library, names, sign, suffix, format, tmp_path):
    path = tmp_path / f"model{suffix}"
    getattr(modellers, f"with_{library}")(NAMES[names], sign, path)
    check(read(path), sign, format)


def test_what_pulp_4_wrote(names, sign, suffix, format):
    model = read(PULP_4 / file_name(names, sign, suffix))
    check(model, sign, format)
    assert {v.name for v in model.variables} == {name.replace(" ", "_") for name in NAMES[names]}
