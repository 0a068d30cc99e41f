import random
from dataclasses import replace
from fractions import Fraction

import highspy
import pytest

import lpcli
from lpcli import formats
from lpcli.analysis import Questions, explain, sensitivity
from lpcli.core.answer import Limits
from lpcli.core.options import Options
from lpcli.model import Model, Row, Variable
from lpcli.solver.pipeline import solve_lp
from tests.analysis.solving import explained
from tests.models import PAIRS, SAMPLES, new_highs, random_model

FAR, STEP = 1000, Fraction(1, 1000)


def with_cost(model, j, cost):
    objective = {**model.objective, j: cost}
    return replace(model, objective={k: c for k, c in objective.items() if c})


def with_rhs(model, i, old, new):
    row = model.rows[i]
    row = row._replace(**{side: new for side in ("lower", "upper") if getattr(row, side) == old})
    if row.relation == "range" and row.lower > row.upper:
        return None
    return replace(model, rows=(*model.rows[:i], row, *model.rows[i + 1 :]))


def ends(result):
    """For each end of each range: the end, the way out, and whether the forecast holds there."""
    model, ranges = result.model, result.explanation.sensitivity
    for j, (name, (old, low, high)) in enumerate(ranges.costs.items()):

        def holds(cost, j=j, old=old, x=result.variables[name]):
            changed = lpcli.solve(with_cost(model, j, cost))
            return changed.objective == result.objective + (cost - old) * x

        yield from ((old, low, -1, holds), (old, high, 1, holds))
    for i, (name, (old, low, high)) in enumerate(ranges.rhs.items()):

        def holds(rhs, i=i, old=old, y=result.duals[name]):
            changed = with_rhs(model, i, old, rhs)
            return changed and lpcli.solve(changed).objective == result.objective + (rhs - old) * y

        if old is not None:
            yield from ((old, low, -1, holds), (old, high, 1, holds))


def generic_model(seed, size=4):
    """Feasible, with every kind of row and bound, and numbers that make ties unlikely."""
    rng = random.Random(seed)

    def number():
        return Fraction(rng.randint(1, 999) * rng.choice([-1, 1]), 100)

    def around(value, kinds):
        low, high = value - abs(number()), value + abs(number())
        sides = {"<": (None, high), ">": (low, None), "r": (low, high), "=": (value, value)}
        return sides.get(rng.choice(kinds), (None, None))

    centre = [number() for _ in range(size)]
    variables = [Variable(f"x{j}", *around(x, "rrr<>f")) for j, x in enumerate(centre)]
    rows = []
    for i in range(size):
        terms = {j: number() for j in range(size)}
        value = sum(a * centre[j] for j, a in terms.items())
        rows.append(Row(f"r{i}", terms, *around(value, "<<>>r=")))
    costs = {j: number() for j in range(size)}
    return Model(rng.choice(["min", "max"]), costs, tuple(variables), tuple(rows))


def test_the_ranges_of_the_textbook():
    ranges = explained(lpcli.read(SAMPLES / "perfume.lp"), sensitivity=True).explanation.sensitivity
    assert ranges.costs == {
        "x1": (13, Fraction(15, 2), 15),
        "x2": (10, Fraction(26, 3), Fraction(52, 3)),
    }
    assert ranges.rhs == {
        "rose": (24, 18, Fraction(132, 5)),
        "lily": (20, 16, None),
        "violet": (18, 15, 24),
    }
    assert ranges.exact and not ranges.degenerate and not ranges.tied


@pytest.mark.parametrize(("method", "form"), PAIRS)
def test_a_range_holds_inside_even_at_a_degenerate_optimum(method, form):
    first = 30 * PAIRS.index((method, form))
    for seed in range(first, first + 30):
        result = explained(random_model(seed), sensitivity=True, method=method, form=form)
        if result.status == "optimal":
            for old, end, way, holds in ends(result):
                assert holds(old + way * FAR if end is None else end), seed


def test_a_range_ends_where_stated():
    tried = 0
    for seed in range(32):
        method, form = PAIRS[seed % 8]
        result = explained(generic_model(seed, 3), sensitivity=True, method=method, form=form)
        if result.status == "optimal":
            for old, end, way, holds in ends(result):
                assert holds(old + way * FAR if end is None else end), seed
                assert end is None or not holds(end + way * STEP), seed
                tried += end is not None
    assert tried > 100


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_ranges_agree_with_highs(arithmetic, tmp_path):
    compared = 0
    for seed in range(25):
        model = generic_model(seed, 5)
        result = explained(model, sensitivity=True, arithmetic=arithmetic)
        if result.status != "optimal":
            continue
        ours = result.explanation.sensitivity
        assert ours.exact == (arithmetic == "exact")
        (tmp_path / "m.mps").write_text(formats.write(model, "mps")[0])
        highs = new_highs()
        highs.readModel(str(tmp_path / "m.mps"))
        highs.run()
        theirs = highs.getRanging()[1]
        pairs = [
            (ours.costs[x.name], theirs.col_cost_dn.value_[j], theirs.col_cost_up.value_[j])
            for j, x in enumerate(model.variables)
        ]
        # HiGHS means something else by the range of a slack row, and lets two limits cross.
        pairs += [
            (ours.rhs[row.name], theirs.row_bound_dn.value_[i], theirs.row_bound_up.value_[i])
            for i, row in enumerate(model.rows)
            if result.duals[row.name] and row.relation != "range"
        ]
        for (_, low, high), down, up in pairs:
            found = (
                -highspy.kHighsInf if low is None else low,
                highspy.kHighsInf if high is None else high,
            )
            assert found == pytest.approx((down, up), rel=1e-7), seed
            compared += 1
    assert compared > 100


@pytest.mark.parametrize("form", [None, "standard", "inequality"])
def test_floating_point_ranges_hold_on_degenerate_models(form):
    for seed in range(60):
        model = random_model(seed)
        result = explained(model, sensitivity=True, arithmetic="float", form=form)
        if result.status != "optimal":
            continue
        ranges = result.explanation.sensitivity
        for i, (name, (old, low, high)) in enumerate(ranges.rhs.items()):
            for end in () if old is None else (low, high):
                if end is not None:
                    new = Fraction(end).limit_denominator(10_000)
                    changed = lpcli.solve(with_rhs(model, i, old, new)).objective
                    forecast = result.objective + (end - old) * result.duals[name]
                    assert changed == pytest.approx(forecast), seed
        for j, (name, (old, low, high)) in enumerate(ranges.costs.items()):
            for end in (old - FAR if low is None else low, old + FAR if high is None else high):
                new = Fraction(end).limit_denominator(10_000)
                changed = lpcli.solve(with_cost(model, j, new)).objective
                forecast = result.objective + (end - old) * result.variables[name]
                assert changed == pytest.approx(forecast), seed


def test_an_exact_answer_too_large_for_exact_ranges_gets_them_in_floats(monkeypatch):
    model = generic_model(3, 6)
    exact = explained(model, sensitivity=True).explanation.sensitivity
    monkeypatch.setattr(sensitivity, "SMALL", 0)
    monkeypatch.setattr(sensitivity, "WORK", 10)
    result = explained(model, sensitivity=True)
    floats = result.explanation.sensitivity
    assert result.arithmetic == "exact" and not floats.exact
    for name, ends in (exact.costs | exact.rhs).items():
        assert (floats.costs | floats.rhs)[name] == pytest.approx(tuple(ends))


def test_duals_that_belong_to_no_basis_are_moved_to_one():
    moved = 0
    for seed in range(400):
        for form in ("standard", "inequality"):
            plain = lpcli.solve(random_model(seed), "primal-dual", form)
            if plain.status == "optimal" and plain.answer.basis is None:
                result = explained(plain.model, sensitivity=True, method="primal-dual", form=form)
                same = (result.variables, result.duals) == (plain.variables, plain.duals)
                assert same == (not result.explanation.notes)
                if not same:
                    moved += 1
                    assert all(holds(end) for _, end, _, holds in ends(result) if end is not None)
    assert moved


def test_a_redundant_equation_cannot_move_and_is_no_degeneracy():
    model = lpcli.parse("min x + 2y\na: x + y = 4\nb: 2x + 2y = 8\nx, y >= 0")
    ranges = explained(model, sensitivity=True).explanation.sensitivity
    assert ranges.rhs == {"a": (4, 4, 4), "b": (8, 8, 8)}
    assert not ranges.degenerate


@pytest.mark.parametrize("name", ["unbounded", "both-infeasible"])
def test_without_an_optimum_it_says_why(name):
    result = explained(lpcli.read(SAMPLES / f"{name}.lp"), sensitivity=True)
    assert result.explanation.sensitivity is None
    assert result.status in result.explanation.notes[0]


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_the_time_limit_holds(arithmetic):
    result = solve_lp(lpcli.read(SAMPLES / "perfume.lp"), Options(arithmetic=arithmetic))
    explanation = explain(result, Questions(sensitivity=True), Limits(deadline=0.0)).explanation
    assert explanation.sensitivity is None and "time limit" in explanation.notes[0]
