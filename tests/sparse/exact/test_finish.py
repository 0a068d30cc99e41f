"""Progress, the time limit, and the decision whether a finish is cheap."""

from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace

import pytest

import lpcli
from lpcli.core.answer import Answer, Limits, Progress
from lpcli.model import Model, Row, Variable
from lpcli.proof import verify
from lpcli.sparse import exact
from lpcli.sparse.exact import budget, finish
from tests.sparse.exact.cases import finished, floating, nudged, production


def transport(size):
    def line(name, columns, lower, upper):
        return Row(name, dict.fromkeys(columns, Fraction(1)), lower, upper)

    cells = size * size
    costs = {j: Fraction(j * j % 37 + 1, 10) for j in range(cells)}
    supply, demand = Fraction(13), Fraction(25, 2)
    rows = [line(f"s{i}", range(i * size, (i + 1) * size), None, supply) for i in range(size)]
    rows += [line(f"d{k}", range(k, cells, size), demand, None) for k in range(size)]
    return Model("min", costs, tuple(Variable(f"x{j}") for j in range(cells)), tuple(rows))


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
    assert last == Answer("limit", iterations=start.iterations)


def test_a_large_triangular_basis_is_cheap():
    model = transport(30)
    assert not budget.is_small(model)
    start = floating(model)
    quick = next(answers(model, start, if_cheap=True))
    assert verify(model, quick).objective == finished(model, start)[1]


def test_a_dense_basis_is_declined_before_it_is_factored(monkeypatch):
    model = production(40, seed=1, digits=15)
    monkeypatch.setattr(exact, "BasisSearch", None)
    steps = budget.basic_solution(model, start := floating(model), model.nonzeros, budget.ALLOWANCE)
    assert not list(steps)
    assert not list(finish(model, start, Limits(), if_cheap=True))


def test_many_variables_are_not_worth_fractions_after_a_short_solve():
    model = transport(120)
    start = floating(model)
    assert not list(finish(model, start, Limits(), if_cheap=True))
    assert next(answers(model, start._replace(iterations=10**5), if_cheap=True)).exact


def test_a_classroom_model_is_finished_however_long_its_numbers():
    model = production(15, seed=1, digits=60)
    assert next(answers(model, floating(model), if_cheap=True)).status == "optimal"


def test_the_decision_does_not_depend_on_the_clock(monkeypatch):
    clock = iter(range(0, 10**9, 100))
    monkeypatch.setattr(exact, "time", SimpleNamespace(monotonic=lambda: next(clock)))
    model = transport(30)
    assert next(answers(model, floating(model), if_cheap=True)).status == "optimal"


def test_a_quick_answer_that_fails_its_proof_is_followed_by_the_true_one():
    model = transport(20)
    scarce = Fraction(25, 2) - Fraction(1, 10**20)
    rows = [row if row.upper is None else row._replace(upper=scarce) for row in model.rows]
    model = replace(model, rows=tuple(rows))
    assert lpcli.solve(model, arithmetic="float").status == "optimal"
    result = lpcli.solve(model)
    assert (result.status, result.arithmetic) == ("infeasible", "exact")


@pytest.mark.parametrize("seed", range(3))
def test_a_degenerate_model_with_its_ties_barely_broken(seed):
    model = nudged(transport(16), seed, Fraction(1, 10**15))
    rounded = lpcli.solve(model, arithmetic="float").objective
    assert float(finished(model, floating(model))[1]) == pytest.approx(rounded)
