"""Progress, the time limit, and the decision whether a finish is cheap."""

from dataclasses import replace
from fractions import Fraction
from math import inf
from types import SimpleNamespace

import pytest

import lpcli
from lpcli.core.answer import Answer, Limits, Progress
from lpcli.core.budget import OverBudget
from lpcli.core.options import Options
from lpcli.proof import verify
from lpcli.solver.pipeline import solve_lp
from lpcli.sparse import exact
from lpcli.sparse.exact import budget, finish, search
from lpcli.sparse.exact.first_basis import basic_solution
from tests.sparse.exact.cases import finished, floating, nudged, production, transport


def answers(model, start, **options):
    return (event for event in finish(model, start, Limits(), **options) if type(event) is Answer)


def test_long_answers_are_fractions_of_plain_integers():
    model = production(12, seed=1, digits=200)
    answer, _ = finished(model, floating(model))
    assert max(value.denominator for value in answer.point) > 10**1000
    for value in (*answer.point, *answer.multipliers):
        assert type(value.numerator) is type(value.denominator) is int
        assert value == Fraction(value.numerator, value.denominator)


def test_progress_is_reported_until_the_deadline(monkeypatch):
    clock = iter(range(10**6))
    monkeypatch.setattr(exact, "time", SimpleNamespace(monotonic=lambda: next(clock)))
    model = production(30, seed=1)
    start = floating(model)
    *reports, last = finish(model, start, Limits(deadline=5))
    assert reports == [Progress("exact finish", start.iterations)] * 4
    assert last == Answer("limit", iterations=start.iterations, pivots_by=start.pivots_by)


def test_a_large_triangular_basis_is_cheap():
    model = transport(30)
    assert model.nonzeros > budget.SMALL_MODEL
    start = floating(model)
    quick = next(answers(model, start, allowance="cheap"))
    assert verify(model, quick).objective == finished(model, start)[1]


def test_a_dense_basis_is_declined_before_it_is_factored(monkeypatch):
    model = production(40, seed=1, digits=15)
    monkeypatch.setattr(search, "BasisSearch", None)
    steps = basic_solution(model, start := floating(model), budget.ALLOWANCE)
    assert not list(steps)
    assert not list(finish(model, start, Limits(), allowance="cheap"))


def test_many_variables_are_not_worth_fractions_after_a_short_solve():
    model = transport(120)
    start = floating(model)
    assert not list(finish(model, start, Limits(), allowance="cheap"))
    assert next(answers(model, start._replace(iterations=10**5), allowance="cheap")).exact


def test_a_generous_finish_takes_what_a_cheap_one_declines():
    for model in (transport(120), production(40, seed=1, digits=15)):
        assert verify(model, next(answers(model, floating(model), allowance="generous")))


def test_a_generous_finish_stops_at_its_budget(monkeypatch):
    monkeypatch.setattr(budget, "GENEROUS_ALLOWANCE", 10**6)
    model = production(40, seed=1, digits=15)
    assert not list(answers(model, floating(model), allowance="generous"))
    assert not solve_lp(model, Options(generous=True)).answer.exact
    assert solve_lp(model, Options(arithmetic="exact", generous=True)).answer.exact


def test_an_answer_too_long_to_print_is_declined(monkeypatch):
    model = production(40, seed=1, digits=15)
    monkeypatch.setattr(budget, "OUTPUT_BITS", 10**4)
    monkeypatch.setattr(budget, "OUTPUT_BITS_PER_ENTRY", 1)
    assert not list(answers(model, floating(model), allowance="generous"))
    with pytest.raises(OverBudget):  # and that shows before the answer is worked out
        list(basic_solution(model, floating(model), inf, 10**4))


def test_the_pivots_of_the_finish_are_counted_by_method():
    model = transport(6)
    start = Answer("limit", iterations=7, pivots_by={"primal-dual": 7})
    answer, _ = finished(model, start)
    assert answer.pivots_by["primal-dual"] == 7
    assert answer.pivots_by["dual"] > 0
    assert sum(answer.pivots_by.values()) == answer.iterations


def test_a_classroom_model_is_finished_however_long_its_numbers():
    model = production(15, seed=1, digits=60)
    assert next(answers(model, floating(model), allowance="cheap")).status == "optimal"


def test_the_decision_does_not_depend_on_the_clock(monkeypatch):
    clock = iter(range(0, 10**9, 100))
    monkeypatch.setattr(exact, "time", SimpleNamespace(monotonic=lambda: next(clock)))
    model = transport(30)
    assert next(answers(model, floating(model), allowance="cheap")).status == "optimal"


def test_a_quick_answer_that_fails_its_proof_is_followed_by_the_true_one():
    model = transport(20)
    scarce = Fraction(25, 2) - Fraction(1, 10**20)
    rows = [row if row.upper is None else row._replace(upper=scarce) for row in model.rows]
    model = replace(model, rows=tuple(rows))
    assert lpcli.solve(model, arithmetic="float").status == "optimal"
    answer = solve_lp(model, Options()).answer
    assert (answer.status, answer.exact) == ("infeasible", True)


@pytest.mark.parametrize("seed", range(3))
def test_a_degenerate_model_with_its_ties_barely_broken(seed):
    model = nudged(transport(16), seed, Fraction(1, 10**15))
    rounded = lpcli.solve(model, arithmetic="float").objective
    assert float(finished(model, floating(model))[1]) == pytest.approx(rounded)
