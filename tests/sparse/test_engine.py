import itertools
import random
import subprocess
import sys
import time
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from fractions import Fraction as F

import pytest

import lpcli
from lpcli.core.answer import Answer, Limits, Pivot, Progress
from lpcli.model import Model, Row, Variable
from lpcli.proof import verify
from lpcli.sparse import engine, is_compiled
from tests.models import METHODS, ROOT, highs_answer, random_model
from tests.sparse.exact.cases import nudged, transport
from tests.sparse.generated import assignment, rescaled, solved, sparse_model

every_method = pytest.mark.parametrize("method", METHODS)
# Tracing turns presolve off, which would otherwise settle most small models by itself.
both_ways = pytest.mark.parametrize("trace", [False, True], ids=["presolved", "as given"])


def answers(model, method="dual", limits=None, trace=False):
    events = engine.run(model, method, limits or Limits(), trace=trace)
    return (event for event in events if isinstance(event, Answer))


def like(status, objective):
    return status, None if objective is None else pytest.approx(float(objective), abs=1e-8)


@both_ways
def test_the_first_answer_on_small_models_is_right(trace):
    statuses = set()
    for seed in range(150):
        model = random_model(seed, 7, 8)
        expected = like(*highs_answer(model))
        for method in METHODS:
            answer = next(answers(model, method, trace=trace))
            checked = verify(model, answer)
            assert (answer.status, checked and checked.objective) == expected, (seed, method)
            assert len(answer.basis.variables) + len(answer.basis.rows) == len(model.rows)
        statuses.add(answer.status)
    assert statuses == {"optimal", "infeasible", "unbounded"}


@both_ways
@pytest.mark.parametrize("digits", [3, 9])
def test_badly_scaled_models_agree_with_the_tableau(digits, trace):
    for seed in range(40):
        model = rescaled(random_model(seed, 6, 6), seed, digits)
        exact = lpcli.solve(model)
        assert exact.arithmetic == "exact"
        for method in METHODS:
            assert solved(model, method, trace) == like(exact.status, exact.objective), seed


@every_method
@pytest.mark.parametrize("seed", range(4))
def test_larger_models_of_each_status(method, seed):
    model = sparse_model(seed)
    status, best = highs_answer(model)
    assert solved(model, method) == like(status, best)
    assert solved(rescaled(model, seed, 4), method) == like("optimal", best)
    too_good = Row("too good", model.objective, upper=F(best) - F(1, 100))
    assert solved(replace(model, rows=(*model.rows, too_good)), method) == ("infeasible", None)
    upside_down = replace(model, sense="max")
    assert solved(upside_down, method) == like(*highs_answer(upside_down))


@every_method
@pytest.mark.parametrize("costs", [(1,), (1, 2, 3)])
def test_degenerate_models(method, costs):
    model = assignment(14, costs)
    assert solved(model, method, trace=True) == like(*highs_answer(model))


@every_method
@both_ways
@pytest.mark.parametrize(
    ("variables", "rows", "expected"),
    [
        ((), (), ("optimal", 5)),
        ((), (Row("r", {}, F(0), F(1)),), ("optimal", 5)),
        ((), (Row("r", {}, F(1)),), ("infeasible", None)),
        ((Variable("x", F(2)),), (), ("optimal", 7)),
        ((Variable("x", None),), (), ("unbounded", None)),
        ((Variable("x", F(2), F(1)),), (Row("r", {0: F(1)}, F(0)),), ("infeasible", None)),
    ],
)
def test_models_with_nothing_to_pivot_on(variables, rows, expected, method, trace):
    model = Model("min", {0: F(1)} if variables else {}, variables, rows, F(5))
    assert solved(model, method, trace) == expected


def test_huge_bounds_that_do_not_matter_cost_no_accuracy():
    model, huge = sparse_model(5), F(10) ** 15
    boxed = [
        Variable(
            x.name, -huge if x.lower is None else x.lower, huge if x.upper is None else x.upper
        )
        for x in model.variables
    ]
    assert solved(replace(model, variables=tuple(boxed))) == like(*highs_answer(model))


@pytest.mark.parametrize("limit", ["", "x + y <= 3e12;"])
def test_huge_bounds_that_matter_are_kept(limit):
    model = lpcli.parse(f"max: 2x + y; c: x - y >= 0; {limit} x <= 1e12;")
    assert next(answers(model)).point == [1e12, 1e12]


def test_numbers_at_the_ends_of_the_range_raise_no_error_or_warning(recwarn):
    rng, statuses = random.Random(1), set()
    for seed, method in zip(range(100), itertools.cycle(METHODS)):
        model = random_model(seed, 7, 8)
        rows = [
            row._replace(
                terms={j: a * F(10) ** rng.choice([0, 0, -290, 290]) for j, a in row.terms.items()}
            )
            for row in model.rows
        ]
        statuses.add(solved(replace(model, rows=tuple(rows)), method)[0])
    assert {"optimal", None} <= statuses
    assert not recwarn


def test_a_rejected_answer_is_followed_by_others_and_then_by_none():
    model = sparse_model(0)
    found = list(answers(model))
    assert len(found) == len(engine.ATTEMPTS)
    best = pytest.approx(highs_answer(model)[1])
    assert all(verify(model, answer).objective == best for answer in found)


@every_method
def test_the_iteration_limit_is_exact(method):
    model = sparse_model(1)
    needed = next(answers(model, method)).iterations
    assert next(answers(model, method, Limits(needed))).status == "optimal"
    [stopped] = answers(model, method, Limits(needed - 1))
    assert (stopped.status, stopped.iterations) == ("limit", needed - 1)


def test_a_long_solve_reports_progress_and_stops_at_the_deadline(monkeypatch):
    monkeypatch.setattr(time, "monotonic", itertools.count().__next__)
    *progress, answer = engine.run(sparse_model(1), "dual", Limits(deadline=5))
    assert [(type(p), p.iterations) for p in progress] == [(Progress, k) for k in range(1, 6)]
    assert (answer.status, answer.iterations) == ("limit", 5)


def test_a_trace_is_in_the_terms_of_the_model():
    model = lpcli.parse("max: 3x + 2y + 1; wood: x + y <= 4; paint: x + 3y <= 9; x <= 3;")
    *pivots, answer = itertools.islice(engine.run(model, "primal", Limits(), trace=True), 3)
    assert pivots == [
        Pivot(2, 1, "primal", "x", None, 10, 0),
        Pivot(2, 2, "primal", "y", "wood", 12, 0),
    ]
    assert (answer.point, answer.multipliers) == ([3, 1], [2, 0])


@pytest.mark.skipif(not is_compiled(), reason="there is only the interpreted engine")
def test_the_source_runs_interpreted_and_makes_the_same_pivots():
    script = (
        "from lpcli.sparse import is_compiled\n"
        "from lpcli.core.answer import Limits\n"
        "from lpcli.sparse.engine import run\n"
        "from tests.sparse.generated import sparse_model\n"
        "print(is_compiled())\n"
        f"for method in {METHODS}:\n"
        "    for event in run(sparse_model(2), method, Limits(), trace=True):\n"
        "        if not hasattr(event, 'stage'): print(event)\n"
    )
    hook = "from tests.sparse.interpreted import ignore_compiled_modules as hook; hook()\n"
    compiled, interpreted = (
        subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).splitlines()
        for code in (script, hook + script)
    )
    assert (compiled[0], interpreted[0]) == ("True", "False")
    assert compiled[1:] == interpreted[1:]


@pytest.mark.parametrize("method", ["primal", "dual", "two-phase", "primal-dual"])
def test_pivots_are_counted_by_the_method_that_the_trace_names(method):
    model = nudged(transport(12), 1, Fraction(1, 10**8))  # ties that the clean-up has to break
    pivots = Counter()
    for event in engine.run(model, method, Limits(), trace=True):
        if type(event) is Answer:
            break
        if type(event) is Pivot:
            pivots[event.method] += 1
    assert event.pivots_by == pivots
    assert pivots.total() == event.iterations
    assert len(pivots) > 1 or method != "primal-dual"
