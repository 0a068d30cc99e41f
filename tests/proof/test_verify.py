"""The checker passes true certificates and rejects damaged ones, in both arithmetics."""

from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.core.answer import Answer
from lpcli.proof import verify, verify_integer_point
from tests.models import SAMPLES, highs_answer, random_model

both = pytest.mark.parametrize("exact", [True, False], ids=["exact", "float"])
VECTORS = ("point", "multipliers", "ray")


def in_arithmetic(answer, exact):
    kind = Fraction if exact else float
    present = {key: values for key in VECTORS if (values := getattr(answer, key)) is not None}
    converted = {key: [kind(value) for value in values] for key, values in present.items()}
    return answer._replace(exact=exact, **converted)


def passes(model, answer, exact):
    try:
        verify(model, in_arithmetic(answer, exact))
    except lpcli.ProofError:
        return False
    return True


@both
@pytest.mark.parametrize("sample", ["perfume.lp", "dual-simplex.lp", "diet.lp"])
def test_any_change_to_a_unique_optimum_is_rejected(sample, exact):
    result = lpcli.solve(lpcli.read(SAMPLES / sample))
    assert passes(result.model, result.answer, exact)
    for key in ("point", "multipliers"):
        for index in range(len(getattr(result.answer, key))):
            for change in (Fraction(1, 10**30 if exact else 10**4), Fraction(-1, 1000)):
                values = list(getattr(result.answer, key))
                values[index] += change
                assert not passes(result.model, result.answer._replace(**{key: values}), exact)


@both
def test_a_certificate_passes_for_another_model_only_if_it_is_true_there(exact):
    rejected = 0
    for seed in range(200):
        model = random_model(seed)
        answer = lpcli.solve(model).answer
        assert passes(model, answer, exact)
        others = [replace(model, sense="max" if model.sense == "min" else "min")]
        for i, row in enumerate(model.rows[:2]):
            for other in (row._replace(lower=None, upper=None), row._replace(terms={})):
                others.append(replace(model, rows=(*model.rows[:i], other, *model.rows[i + 1 :])))
        for other in others:
            if not passes(other, answer, exact):
                rejected += 1
                continue
            status, value = highs_answer(other)
            assert status == answer.status
            if status == "optimal":
                assert verify(other, answer).objective == pytest.approx(value)
    assert rejected > 200


@both
@pytest.mark.parametrize(
    ("sample", "answer"),
    [
        ("both-infeasible.lp", Answer("infeasible", multipliers=[0, 0])),
        ("both-infeasible.lp", Answer("infeasible", multipliers=[-1, -1])),
        ("both-infeasible.lp", Answer("infeasible", multipliers=[1, 2])),
        ("both-infeasible.lp", Answer("infeasible", multipliers=[1])),
        ("both-infeasible.lp", Answer("unbounded", [0, 0], ray=[0, 1])),
        ("unbounded.lp", Answer("unbounded", [0, 0], ray=[0, 0])),
        ("unbounded.lp", Answer("unbounded", [0, 0], ray=[0, 1])),
        ("unbounded.lp", Answer("unbounded", [9, 0], ray=[1, 1])),
        ("unbounded.lp", Answer("unbounded", [0, 0])),
        ("perfume.lp", Answer("optimal", [0, 0], [0, 0, 0])),
        ("perfume.lp", Answer("limit")),
    ],
)
def test_a_false_certificate_is_rejected(sample, answer, exact):
    assert not passes(lpcli.read(SAMPLES / sample), answer, exact)


@both
def test_small_numbers_do_not_hide_a_violation(exact):
    model = lpcli.parse("min: x; need: 1e-12 x >= 1e-12;")
    assert not passes(model, Answer("optimal", [0], [0]), exact)
    model = lpcli.parse("max: 1e-12 x; room: x <= 5;")
    assert not passes(model, Answer("optimal", [0], [0]), exact)


def test_a_float_cannot_pass_for_exact():
    model = lpcli.parse("max: x; room: x <= 5;")
    with pytest.raises(lpcli.ProofError):
        verify(model, Answer("optimal", [5.0], [Fraction(1)]))


@both
def test_an_integer_point_must_be_whole(exact):
    model = lpcli.parse("max: x; room: 2x <= 5; int x;")
    assert verify_integer_point(model, in_arithmetic(Answer("optimal", [2]), exact)).objective == 2
    for value in (Fraction(5, 2), 3):
        with pytest.raises(lpcli.ProofError):
            verify_integer_point(model, in_arithmetic(Answer("optimal", [value]), exact))
