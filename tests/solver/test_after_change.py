"""--from, against direct solves."""

import json
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.core.style import STYLES, Notation
from lpcli.model import Row, Variable
from lpcli.report.export import html, latex, markdown, worked_solution
from tests.models import METHODS, SAMPLES, random_model
from tests.report.drawing import run

PERFUME, CHANGED = SAMPLES / "perfume.lp", SAMPLES / "perfume-changed.lp"
KINDS = ("rhs", "cost", "entry", "bound", "variable", "row", "no row", "no variable", "sense")


def changed(model, kind, rng):
    def amount():
        return Fraction(rng.choice([-3, -2, -1, 1, 2, 4]))

    rows, variables, count = list(model.rows), list(model.variables), len(model.variables)
    i, j, objective = rng.randrange(len(rows) or 1), rng.randrange(count), dict(model.objective)
    if kind == "rhs" and rows:
        shift = amount()
        rows[i] = Row(*rows[i][:2], *(None if b is None else b + shift for b in rows[i][2:]))
    elif kind == "cost":
        objective[j] = amount()
    elif kind == "entry" and rows:
        rows[i] = rows[i]._replace(terms={**rows[i].terms, j: amount()})
    elif kind == "bound":
        variables[j] = Variable(variables[j].name, *(rng.choice([None, amount()]) for _ in "lu"))
    elif kind == "variable":
        variables.append(Variable(f"y{rng.randrange(10**6)}"))
        objective[count] = amount()
        rows = [row._replace(terms={**row.terms, count: amount()}) for row in rows]
    elif kind == "row":
        b, terms = amount(), {k: amount() for k in range(count)}
        limits = rng.choice([(None, b), (b, None), (b, b)])
        rows.insert(i, Row(f"N{rng.randrange(10**6)}", terms, *limits))
    elif kind == "no row" and rows:
        del rows[i]
    elif kind == "no variable" and count > 1:

        def without(terms):
            return {k - (k > j): a for k, a in terms.items() if k != j}

        del variables[j]
        objective, rows = without(objective), [r._replace(terms=without(r.terms)) for r in rows]
    elif kind == "sense":
        model = replace(model, sense="min" if model.sense == "max" else "max")
    return replace(model, objective=objective, variables=tuple(variables), rows=tuple(rows))


def cases(count, **options):
    """An optimum, the kinds of change, and the new model."""
    for seed in range(count):
        rng, model = random.Random(seed), random_model(seed)
        old = lpcli.solve(model, rng.choice([None, *METHODS]), trace=seed % 2, **options)
        if old.status == "optimal":
            kinds = rng.choices(KINDS, k=rng.choice([1, 1, 3]))
            for kind in kinds:
                model = changed(model, kind, rng)
            yield seed, old, kinds, model


def test_it_gives_the_result_of_a_direct_solve():
    seen = Counter()
    for seed, old, kinds, model in cases(400):
        method = (None, None, None, *METHODS)[seed % 7]
        result, direct = lpcli.solve(model, method, start=old), lpcli.solve(model)
        assert (result.status, result.objective) == (direct.status, direct.objective), seed
        assert method in (None, result.method)
        if method is None and result.iterations and kinds in (["rhs"], ["row"], ["cost"]):
            assert result.method == ("primal" if kinds == ["cost"] else "dual"), seed
        same = lpcli.solve(old.model, start=old)
        assert (same.iterations, same.objective, same.changes) == (0, old.objective, []), seed
        seen[result.status] += 1
    assert len(seen) == 3 and min(seen.values()) > 5, seen


def test_every_trace_can_be_drawn():
    for seed, old, _, model in cases(70):
        result = lpcli.solve(model, (None, *METHODS)[seed % 5], trace=True, start=old)
        view = ("tableau", "dictionary", "matrix")[seed // 4 % 3]
        document = worked_solution(result, Notation([*STYLES.values()][seed % 4], view, True))
        assert "What changed" in (html, latex, markdown)[seed % 3].render(document)


def test_a_new_right_hand_side_takes_one_dual_pivot():
    text = " ".join(run(CHANGED, "--from", PERFUME, "--trace").stdout.split())
    assert "The right side of violet goes from ≤ 18 to ≤ 14." in text
    assert "x1 = -1/3 × 24 + 2/3 × 14 = 4/3" in text
    record = json.loads(run(CHANGED, "--from", PERFUME, "--trace", "--json").stdout)
    pivots = [step for step in record["steps"] if step["entering"]]
    assert (record["method"], record["iterations"], len(pivots)) == ("dual", 1, 1)


def test_a_slack_has_one_name_before_and_after_the_change():
    text = PERFUME.read_text().replace("13x1", "13x1 + x3").replace("x1, x2", "x1, x2, x3")
    done = run("-", "--from", PERFUME, "--trace", "--slacks", "x", stdin=text)
    assert "ends at the basis x2, x5, x1." in done.stdout


def test_the_limit_on_pivots_is_for_those_after_the_change():
    assert run(CHANGED, "--from", PERFUME, "--max-iterations", 1).exit_code == 0
    assert run(CHANGED, "--from", PERFUME, "--max-iterations", 0).exit_code == 5
    assert run(CHANGED, "--from", PERFUME, "--time-limit", 0).exit_code == 5


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ([PERFUME, "--from", SAMPLES / "unbounded.lp"], "is unbounded"),
        ([PERFUME, "--from", SAMPLES / "cuts.lp"], "--from is for linear programs"),
        ([PERFUME, "--from", SAMPLES / "none.lp"], "cannot read"),
        ([PERFUME, "--from", CHANGED, "--basis", "s1,s2,s3"], "each say how to start"),
        ([PERFUME, "--from", CHANGED, "--form", "inequality"], "standard form"),
        ([PERFUME, CHANGED, "--from", CHANGED], "for one model"),
    ],
)
def test_refusals(arguments, reason):
    done = run(*arguments)
    assert done.exit_code == 2 and reason in " ".join(done.stderr.split())


def test_a_warm_start_gives_the_result_of_a_direct_solve():
    for seed, old, _, model in cases(150, arithmetic="float"):
        result = lpcli.solve(model, (None, *METHODS)[seed % 5], start=old, arithmetic="float")
        direct = lpcli.solve(model)
        assert result.status == direct.status, seed
        assert result.objective == pytest.approx(direct.objective), seed
        assert lpcli.solve(old.model, start=old, arithmetic="float").iterations == 0, seed


def test_a_warm_start_saves_most_pivots():
    rng = random.Random(0)
    variables = tuple(Variable(f"x{j}", upper=Fraction(3)) for j in range(120))

    def terms(count):
        return {j: Fraction(rng.randint(1, 30)) for j in rng.sample(range(120), count)}

    rows = [Row(f"R{i}", terms(15), None, Fraction(rng.randint(100, 300))) for i in range(80)]
    old = lpcli.solve(lpcli.Model("max", terms(120), variables, tuple(rows)))
    tight = next(i for i, row in enumerate(rows) if old.duals[row.name])
    rows[tight] = rows[tight]._replace(upper=rows[tight].upper / 2)
    model = replace(old.model, rows=tuple(rows))
    warm, fresh = lpcli.solve(model, start=old), lpcli.solve(model)
    assert warm.objective == pytest.approx(fresh.objective)
    assert 0 < warm.iterations < fresh.iterations / 3
