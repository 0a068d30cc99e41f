from fractions import Fraction

import pytest

import lpcli
from lpcli.analysis.bases import all_bases, examine_basis
from lpcli.errors import OptionError
from tests.models import FORMS, SAMPLES, random_model

PERFUME = lpcli.read(SAMPLES / "perfume.lp")


def test_a_basis_of_the_standard_form():
    basic = examine_basis(PERFUME, "standard", ["x1", "s1", "s2"]).basic
    assert basic.primal.values == {"x1": 6, "x2": 0, "s1": 6, "s2": 14, "s3": 0}
    assert basic.dual.values == {"rose": 0, "lily": 0, "violet": Fraction(-13, 3)}
    assert basic.primal.feasible and basic.dual.negative == ["x2"] and basic.objective == 78


def test_a_basis_of_the_inequality_form():
    basic = examine_basis(PERFUME, "inequality", ["2", "violet"]).basic
    assert basic.point == {"x1": Fraction(16, 5), "x2": Fraction(21, 5)}
    assert basic.primal.negative == ["rose"] and basic.dual.feasible and not basic.optimal


def test_a_basis_at_the_optimum_need_not_be_optimal():
    model = lpcli.read(SAMPLES / "degenerate-optimum.lp")
    check = examine_basis(model, "standard", ["x1", "x2", "x4"])
    assert check.basic.primal.zeros == ["x4"]
    assert check.point_is_optimal and not check.basic.optimal


def test_equations_that_contradict_each_other_have_no_feasible_basis():
    model = lpcli.parse("min x\nx + y = 1\nx + y = 2\nx, y >= 0")
    assert not examine_basis(model, "standard", ["y"]).basic.primal.feasible


@pytest.mark.parametrize("form", FORMS)
def test_the_classes_of_all_bases_give_the_outcome(form):
    for seed in range(80):
        model = random_model(seed, most_variables=3, most_rows=3)
        result, found = lpcli.solve(model), all_bases(model, form)
        assert any(b.primal.feasible for b in found.bases) == (result.status != "infeasible"), seed
        best = {b.objective for b in found.bases if b.optimal}
        assert best == ({result.objective} if result.status == "optimal" else set()), seed
        last = found.bases[-1]
        alone = examine_basis(model, form, last.basis).basic
        assert (alone.primal.feasible, alone.dual.feasible) == (
            last.primal.feasible,
            last.dual.feasible,
        )
        for names in found.singular[:2]:
            with pytest.raises(OptionError, match="singular"):
                examine_basis(model, form, names)


def test_too_many_bases_are_refused():
    rows = "\n".join(f"x{j} + x{j + 1} <= 1" for j in range(1, 10))
    with pytest.raises(OptionError, match="92,378 choices"):
        all_bases(lpcli.parse(f"max x1\n{rows}"), "standard")
