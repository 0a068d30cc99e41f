import pytest

import lpcli
from lpcli.core.answer import Pivot
from lpcli.core.steps import Converted, TableauStep
from tests.models import FORMS, METHODS, random_model


def chain(size):
    """Each of `size` variables, with its successor, is at most 2."""
    rows = [f"x{j} + x{j + 1} <= 2;" for j in range(size - 1)]
    objective = " + ".join(f"x{j}" for j in range(size))
    return lpcli.parse("\n".join([f"max: {objective};", *rows]))


def kinds(model, **options):
    return {type(step) for step in lpcli.solve(model, trace=True, **options).steps}


def test_the_size_chooses_the_engine():
    assert TableauStep in kinds(chain(6))
    assert kinds(chain(60), method="primal") == {Pivot}
    assert kinds(chain(6), method="primal", arithmetic="float") == {Pivot}


def test_an_option_of_the_tableau_chooses_it_or_is_refused():
    assert TableauStep in kinds(chain(40), rule="bland")
    with pytest.raises(lpcli.OptionError, match="too large"):
        lpcli.solve(chain(300), rule="bland")


@pytest.mark.parametrize("form", FORMS)
def test_the_sparse_engine_solves_the_converted_model(form):
    assert Converted in kinds(chain(60), form=form)
    for seed in range(120):
        model, method = random_model(seed), METHODS[seed % 4]
        exact, floating = lpcli.solve(model), lpcli.solve(model, method, form, arithmetic="float")
        assert (floating.status, floating.form) == (exact.status, form)
        assert floating.objective == pytest.approx(exact.objective)
