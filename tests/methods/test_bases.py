from itertools import combinations

import pytest

import lpcli
from tests.models import METHODS, PAIRS, SAMPLES


@pytest.mark.parametrize(
    ("form", "method", "basis", "reason"),
    [
        ("standard", "primal", "x1 x2", "has 3 columns, not 2"),
        ("standard", "primal", "x1 x2 x9", "x9 is no column"),
        ("standard", "primal", "x1 x1 s3", "x1 is named twice"),
        ("standard", "primal", "x1 s1 s3", "needs a feasible basis, and in this one s1 = -36"),
        ("standard", "two-phase", "x1 s1 s3", "or use the dual method"),
        ("standard", "dual", "s1 s2 s3", "x1 improves the objective by 13 per unit"),
        ("standard", "primal-dual", "s1 s2 s3", "needs a dual feasible basis"),
        ("inequality", "primal", "2 5", "row 1 is violated by 36"),
        ("inequality", "dual", "4 5", "y4 = -13"),
        ("inequality", "dual", "4 6", "6 is no row"),
    ],
)
def test_an_unsuitable_basis_is_refused_with_the_reason(form, method, basis, reason):
    with pytest.raises(lpcli.OptionError, match=reason):
        lpcli.solve(lpcli.read(SAMPLES / "perfume.lp"), method, form, basis=basis.split())


def test_a_singular_basis_names_the_dependent_row():
    with pytest.raises(lpcli.OptionError, match="singular: row 4 is zero or a combination"):
        lpcli.solve(lpcli.read(SAMPLES / "open-region.lp"), form="inequality", basis=[1, 4])


@pytest.mark.parametrize(("method", "form"), PAIRS)
def test_every_accepted_basis_leads_to_the_optimum(method, form):
    model, objectives = lpcli.read(SAMPLES / "perfume.lp"), []
    names, size = (["x1", "x2", "s1", "s2", "s3"], 3) if form == "standard" else (range(1, 6), 2)
    for basis in combinations(names, size):
        try:
            objectives.append(lpcli.solve(model, method, form, basis=basis).objective)
        except lpcli.OptionError:
            continue
    assert len(objectives) > 2
    assert set(objectives) == {82}


@pytest.mark.parametrize("method", METHODS)
def test_with_a_redundant_row_a_basis_has_one_column_less(method):
    model = lpcli.read(SAMPLES / "transport.lp")
    assert lpcli.solve(model, method, basis=["x11", "x13", "x22", "x23"]).objective == 540


def test_with_no_method_named_the_basis_chooses_it():
    model = lpcli.read(SAMPLES / "perfume.lp")
    assert lpcli.solve(model, basis=["x1", "x2", "s3"]).method == "primal"
    assert lpcli.solve(model, basis=["x1", "s1", "s3"]).method == "dual"
    with pytest.raises(lpcli.OptionError, match="neither feasible"):
        lpcli.solve(lpcli.read(SAMPLES / "degenerate.lp"), basis=["x2", "s2", "s3"])
