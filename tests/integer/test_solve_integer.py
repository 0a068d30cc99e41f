import itertools
import random
import subprocess
import sys
import time
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.api import solve_model
from lpcli.core.answer import Progress
from lpcli.core.options import Options
from lpcli.core.steps import Branch
from lpcli.errors import OptionError, ProofError
from lpcli.integer import driver, search, search_log
from lpcli.integer.exact import ExactRelaxation
from tests.integer import families
from tests.integer.small import boxed_model, enumerated
from tests.models import PAIRS, SAMPLES, highs_optimum

WORKSHOP = SAMPLES / "workshop.lp"
both = pytest.mark.parametrize("arithmetic", ["exact", "float"])


def solve(text, **options):
    return lpcli.solve(lpcli.parse(text, format="lpsolve"), **options)


def knapsack():
    """It takes some hundreds of nodes."""
    return families.knapsack(random.Random(1), 9)


def branches(result):
    return [step for step in result.steps if isinstance(step, Branch)]


@both
@pytest.mark.parametrize("continuous", [0, 1, 2])
def test_agrees_with_enumeration(arithmetic, continuous):
    seen = Counter()
    for seed in range(60 if continuous else 240):
        model = boxed_model(seed, continuous)
        status, objective = enumerated(model)
        result = lpcli.solve(model, *PAIRS[seed % len(PAIRS)], arithmetic=arithmetic)
        if arithmetic == "float" and objective is not None:
            objective = pytest.approx(float(objective), abs=1e-9)
        assert (result.status, result.objective) == (status, objective), seed
        assert result.arithmetic == arithmetic
        seen[status, result.certificate and result.certificate.kind] += 1
    assert seen["optimal", "feasible"] > 40
    assert seen["infeasible", None] > 5  # their relaxations are feasible


@pytest.mark.parametrize("family", families.FAMILIES)
@pytest.mark.parametrize("seed", range(3))
def test_agrees_with_highs_in_any_order_and_units(family, seed):
    model = family(random.Random(seed), 6)
    # HiGHS lets a large M leak, so it gets the same model with a modest one.
    modest = {"big": 2000} if family in (families.lot_sizing, families.job_shop) else {}
    expected = highs_optimum(family(random.Random(seed), 6, **modest))
    for copy in (model, families.disguised(model, seed, decades=4)):
        result = lpcli.solve(copy, arithmetic="float")
        assert result.objective == (expected and pytest.approx(expected, rel=1e-6))


def test_claims_a_feasible_point_and_no_duals():
    result = lpcli.solve(lpcli.read(WORKSHOP))
    assert (result.objective, result.variables) == (41, {"tables": 2, "benches": 3})
    assert result.slacks == {"wood": 2, "hours": 3}
    assert result.certificate.kind == "feasible"
    assert not result.duals and not result.reduced_costs and not result.certificate.multipliers
    assert (result.arithmetic, result.search.bound, result.search.gap) == ("exact", 41, 0)


def test_relax_gives_the_lp():
    result = lpcli.solve(lpcli.read(WORKSHOP), relax=True)
    assert (result.objective, result.search) == (Fraction(1030, 23), None)


def test_a_wrong_incumbent_is_caught(monkeypatch):
    optimum = ExactRelaxation._optimum

    def spoiled(self, dictionary):
        lp = optimum(self, dictionary)
        return lp._replace(point=lp.point and [value + 1 for value in lp.point])

    monkeypatch.setattr(ExactRelaxation, "_optimum", spoiled)
    with pytest.raises(ProofError, match="above its upper limit"):
        lpcli.solve(lpcli.read(WORKSHOP))


def test_only_an_infeasible_relaxation_has_a_certificate():
    assert solve("max: x; c: x + y <= -1; int x;").certificate.kind == "farkas"
    result = solve("max: x; a: 3x - 2y >= 1; b: 3x + 2y <= 2; int x;")
    assert (result.status, result.certificate) == ("infeasible", None)


@both
def test_unbounded_comes_with_an_integer_point_and_a_whole_ray(arithmetic):
    result = solve("max: x + y; c: 3x - 7y = 1; int x, y;", arithmetic=arithmetic)
    point, ray = result.certificate.point, result.certificate.ray
    assert (result.status, result.objective) == ("unbounded", None)
    assert 3 * point["x"] - 7 * point["y"] == 1 and 3 * ray["x"] == 7 * ray["y"] > 0
    assert all(value % 1 == 0 for value in (*point.values(), *ray.values()))


@both
@pytest.mark.parametrize("sense", ["min", "max"])
@pytest.mark.parametrize(
    "rows",
    [
        "c: 2x - 2y = 1;",
        "c: 2x - 2y >= 1; d: 2x - 2y <= 1;",
        "c: x - 2y = 0; d: x - 2z = 1;",
        "c: 3x - 3y + s = 2; s <= 0.5;",
        "c: x - 2y = 0; d: x - 2z >= 1; e: x - 2z <= 1;",
    ],
)
def test_ends_on_an_endless_strip_with_no_integer_point(rows, sense, arithmetic):
    text = f"{sense}: x; {rows} f: z >= 0; int x, y, z;"
    assert solve(text, arithmetic=arithmetic, max_iterations=5000).status == "infeasible"


@both
def test_finds_a_point_far_along_a_strip(arithmetic):
    text = "min: x; c: 10007x - 10000y = 1; int x, y;"
    assert solve(text, arithmetic=arithmetic).objective == pow(10007, -1, 10000)


@both
@pytest.mark.parametrize(
    ("text", "objective"),
    [
        ("min: 1000y + x; c: x - 1e9 y <= 0; d: x >= 0.001; bin y;", "1000.001"),
        ("min: 9y + x + 2z; c: x - 1e9 y <= 0; d: x + z >= 20; bin y;", 29),
        ("max: x + y; c: 1000000001x + 1000000000y <= 2000000000; bin x, y;", 1),
        ("max: 3e-12 x + 2e-12 y; c: 2x + 2y <= 5; d: 5x <= 8; int x, y;", "5e-12"),
        ("max: 1e12 + 3x + 2y; c: 2x + 2y <= 5; d: 5x <= 8; int x, y;", 10**12 + 5),
    ],
)
def test_large_and_small_numbers(text, objective, arithmetic):
    result = solve(text, arithmetic=arithmetic)
    assert float(result.objective) == pytest.approx(float(objective), rel=1e-14, abs=0)


def test_numbers_beyond_floats_stay_exact(monkeypatch):
    monkeypatch.setattr(driver, "EXACT_WORK", 0)
    model = lpcli.read(WORKSHOP)
    costs = {j: cost * 10**400 for j, cost in model.objective.items()}
    result = lpcli.solve(replace(model, objective=costs))
    assert (result.arithmetic, result.objective) == ("exact", 41 * 10**400)


def test_the_tree():
    result = lpcli.solve(lpcli.read(WORKSHOP), trace=True)
    assert [(b.parent, b.branch, b.bound, b.fate) for b in branches(result)] == [
        (None, None, Fraction(1030, 23), "branched"),
        (1, ("tables", ">=", 3), Fraction(202, 5), "branched"),
        (2, ("tables", ">=", 4), 28, "integer"),
        (1, ("tables", "<=", 2), Fraction(305, 7), "branched"),
        (4, ("benches", "<=", 3), 41, "integer"),
        (4, ("benches", ">=", 4), 36, "pruned"),
        (2, ("tables", "<=", 3), Fraction(202, 5), "pruned"),
    ]
    assert branches(result)[1].implied == [("benches", "<=", 2)]
    assert [b.node for b in branches(result) if not b.solved] == [7]


def test_a_long_trace_is_cut_and_says_so(monkeypatch):
    monkeypatch.setattr(search_log, "MOST_NODES", 10)
    result = lpcli.solve(knapsack(), trace=True)
    assert len(branches(result)) == 10 < result.search.nodes
    assert "first 10 nodes" in result.steps[-1].text


def test_goes_on_in_floating_point_and_says_so(monkeypatch):
    monkeypatch.setattr(driver, "EXACT_WORK", 5000)
    exact = lpcli.solve(knapsack(), arithmetic="exact")
    assert (exact.arithmetic, exact.warnings) == ("exact", [])
    result = lpcli.solve(knapsack(), trace=True)
    assert (result.arithmetic, result.objective) == ("float", exact.objective)
    assert {type(value) for value in result.variables.values()} == {float}
    assert "went on in floating point" in result.warnings[0]
    tree = branches(result)
    assert [b.node for b in tree] == list(range(1, result.search.nodes + 1))
    assert {type(b.bound) for b in tree} >= {Fraction, float}


@pytest.mark.parametrize("work", [0, 150, 400])
def test_the_change_of_arithmetic_loses_nothing(monkeypatch, work):
    monkeypatch.setattr(driver, "EXACT_WORK", work)
    models = [families.general_integer(random.Random(seed), 3) for seed in range(8)]
    for model in models + [boxed_model(seed, seed % 2) for seed in range(40)]:
        exact, result = lpcli.solve(model, arithmetic="exact"), lpcli.solve(model)
        assert result.status == exact.status
        assert float(result.objective or 0) == pytest.approx(float(exact.objective or 0))


@both
def test_a_limit_gives_the_best_solution_the_bound_and_the_gap(arithmetic):
    full, solutions = lpcli.solve(knapsack(), arithmetic=arithmetic), 0
    for pivots in range(0, full.iterations, full.iterations // 6):
        result = lpcli.solve(knapsack(), arithmetic=arithmetic, max_iterations=pivots, trace=True)
        _, bound, gap = result.search
        assert result.iterations <= pivots
        if result.status == "optimal":
            assert result.objective == full.objective
        elif result.objective is None:
            assert (result.status, result.certificate, gap) == ("limit", None, None)
        else:
            solutions += 1
            assert result.objective <= full.objective <= bound
            assert gap == pytest.approx((bound - result.objective) / bound)
            assert any(b.fate == "open" for b in branches(result))
    assert solutions


def test_the_time_limit_stops_the_search(monkeypatch):
    # A clock that gains a second whenever it is read, so the machine's speed plays no part.
    monkeypatch.setattr(time, "monotonic", itertools.count().__next__)
    full = lpcli.solve(knapsack(), time_limit=1e12)
    result = lpcli.solve(knapsack(), time_limit=time.monotonic() / 2)
    assert (full.status, result.status) == ("optimal", "limit")
    assert 1 < result.search.nodes < full.search.nodes


@pytest.mark.parametrize(("name", "words"), [("MOST_BYTES", "open nodes"), ("DEEPEST", "deep")])
def test_a_tree_that_is_too_large_stops_with_the_reason(monkeypatch, name, words):
    monkeypatch.setattr(search, name, -15 if name == "DEEPEST" else 20_000)
    result = lpcli.solve(knapsack())
    assert result.status == "limit" and words in result.warnings[-1]


def test_progress(monkeypatch):
    monkeypatch.setattr(search_log, "SECONDS_BETWEEN", 0)
    events = []
    solve_model(lpcli.read(WORKSHOP), Options(), events.append)
    assert Progress("3 nodes, bound 44, gap 36.36%", 4, 28.0) in events


def test_the_options_of_an_lp_apply_to_the_root():
    model = lpcli.read(WORKSHOP)
    result = lpcli.solve(model, "dual", "inequality", rule="bland")
    assert (result.method, result.form, result.objective) == ("dual", "inequality", 41)
    started = lpcli.solve(model, basis=["tables", "benches"])
    assert started.iterations == lpcli.solve(model).iterations - 2
    with pytest.raises(OptionError, match="--float"):
        lpcli.solve(model, rule="bland", arithmetic="float")


def test_a_small_model_loads_no_numpy():
    code = "import lpcli, sys; lpcli.solve(lpcli.read(sys.argv[1])); print('numpy' in sys.modules)"
    run = subprocess.run([sys.executable, "-c", code, WORKSHOP], capture_output=True, text=True)
    assert run.stdout == "False\n"
