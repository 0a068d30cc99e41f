"""No answer gets past the pipeline unchecked."""

import pytest

import lpcli
from lpcli.core.answer import Answer
from lpcli.solver.engines import SparseEngine, TableauEngine
from tests.models import SAMPLES

PERFUME = lpcli.read(SAMPLES / "perfume.lp")
WRONG = Answer("optimal", [6.0, 0.0], [0.0, 0.0, 13 / 3], exact=False)
RIGHT = Answer("optimal", [4.0, 3.0], [2 / 3, 0.0, 11 / 3], exact=False)


def answer_with(monkeypatch, engine, *answers):
    monkeypatch.setattr(engine, "run", lambda self, limits: iter(answers))


def test_a_wrong_answer_is_an_error(monkeypatch):
    answer_with(monkeypatch, TableauEngine, Answer("infeasible", multipliers=[0, 0, 0]))
    with pytest.raises(lpcli.ProofError, match="“infeasible” was rejected"):
        lpcli.solve(PERFUME)


def test_the_engine_is_asked_again_until_an_answer_passes(monkeypatch):
    answer_with(monkeypatch, SparseEngine, WRONG, RIGHT)
    assert lpcli.solve(PERFUME, arithmetic="float").variables == {"x1": 4, "x2": 3}


def test_floating_point_alone_says_when_it_cannot_settle_a_model(monkeypatch):
    answer_with(monkeypatch, SparseEngine, WRONG, WRONG)
    with pytest.raises(lpcli.ProofError, match="use --exact"):
        lpcli.solve(PERFUME, arithmetic="float")


@pytest.mark.parametrize("arithmetic", [None, "exact"])
def test_otherwise_the_exact_finish_mends_a_wrong_answer(monkeypatch, arithmetic):
    monkeypatch.setattr("lpcli.solver.engines.SMALL", 0)
    answer_with(monkeypatch, SparseEngine, WRONG)
    result = lpcli.solve(PERFUME, arithmetic=arithmetic)
    assert (result.arithmetic, result.objective) == ("exact", 82)


@pytest.mark.parametrize("form", [None, "standard"])
def test_a_pivot_of_the_exact_finish_is_not_put_down_to_the_named_method(monkeypatch, form):
    monkeypatch.setattr("lpcli.solver.engines.SMALL", 0)
    text = "max: x + 1.00000000000000000001 y + z + 0.99999999999999999999 w;"
    model = lpcli.parse(text + "a: x + y <= 1; b: z + w <= 1;")
    floating = lpcli.solve(model, "primal-dual", form, arithmetic="float")
    exact = lpcli.solve(model, "primal-dual", form)
    assert exact.variables == {"x": 0, "y": 1, "z": 1, "w": 0}
    assert exact.pivots_by["primal-dual"] == floating.iterations < exact.iterations
    assert sum(exact.pivots_by.values()) == exact.iterations
