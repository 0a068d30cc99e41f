"""--integer branch and --integer gomory, against enumeration and plain solves."""

import itertools
import json
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.core.steps import Branch, Cut, Stage
from lpcli.core.style import STYLES, Notation
from lpcli.integer.taught import cutting
from lpcli.model import Model, Row, Variable, value_of
from lpcli.report.export import html, latex, markdown, worked_solution
from tests.models import METHODS, SAMPLES, random_model
from tests.report.drawing import run

BOX = range(-3, 4)
BRANCHING, CUTS = SAMPLES / "branching.lp", SAMPLES / "cuts.lp"


def boxed_model(seed):
    """Its integer variables lie in BOX, by rows, so that every kind of bound stays."""
    rng = random.Random(seed)
    model = random_model(seed, 3, 3)
    count, is_mixed = len(model.variables), seed % 3 == 0
    variables = [x._replace(integer=not (is_mixed and j)) for j, x in enumerate(model.variables)]
    if variables[0].upper is not None and seed % 4 == 0:
        variables[0] = variables[0]._replace(upper=variables[0].upper + Fraction(1, 2))
    rows = list(model.rows)
    for i in range(2):
        terms = {j: Fraction(rng.choice([-7, -4, -3, 2, 3, 5, 6])) for j in range(count)}
        rows.append(Row(f"K{i}", terms, None, Fraction(rng.randint(-3, 15), rng.choice([1, 2]))))
    if seed % 12 == 0:  # a continuous variable that nothing holds back
        variables.append(Variable("open"))
        gain = Fraction(1 if model.sense == "max" else -1)
        model = replace(model, objective={**model.objective, count: gain})
    ends = Fraction(BOX[0]), Fraction(BOX[-1])
    rows += [Row(f"B{j}", {j: Fraction(1)}, *ends) for j, x in enumerate(variables) if x.integer]
    return replace(model, variables=tuple(variables), rows=tuple(rows))


def within(item, value):
    return (item.lower is None or item.lower <= value) and (
        item.upper is None or value <= item.upper
    )


def best_by_enumeration(model):
    """The status and the objective. With continuous variables, each whole part is an LP."""
    values = []
    for whole in itertools.product(map(Fraction, BOX), repeat=len(model.integers)):
        if len(whole) == len(model.variables):
            rows = all(within(row, value_of(row.terms, whole)) for row in model.rows)
            if rows and all(map(within, model.variables, whole)):
                values.append(model.constant + value_of(model.objective, whole))
            continue
        fixed = [Row("F", {0: Fraction(1)}, whole[0], whole[0])]
        result = lpcli.solve(replace(model, rows=(*model.rows, *fixed)), relax=True)
        if result.status == "unbounded":
            return "unbounded", None
        values += [result.objective] * (result.status == "optimal")
    best = (max if model.sense == "max" else min)(values, default=None)
    return "optimal" if values else "infeasible", best


def steps_of(result, kind):
    return [step for step in result.steps if isinstance(step, kind)]


def test_branching_agrees_with_enumeration_and_each_node_is_its_plain_lp():
    seen = Counter()
    for seed in range(120):
        model, rng = boxed_model(seed), random.Random(seed)
        result = lpcli.solve(
            model,
            rng.choice([None, *METHODS]),
            trace=True,
            integer="branch",
            order=rng.choice(["depth", "breadth", "best"]),
            branch_on=rng.choice(["first", "most-fractional"]),
        )
        assert (result.status, result.objective) == best_by_enumeration(model), seed
        seen[result.status] += 1
        if lpcli.solve(model, relax=True).status != "optimal":
            continue
        names, rows = [x.name for x in model.variables], {None: model.rows}
        for node in steps_of(result, Branch):
            rows[node.node] = rows[node.parent]
            if node.branch:
                name, relation, value = node.branch
                limits = (None, Fraction(value)) if relation == "<=" else (Fraction(value), None)
                rows[node.node] += (
                    Row(f"N{node.node}", {names.index(name): Fraction(1)}, *limits),
                )
            plain = lpcli.solve(replace(model, rows=rows[node.node]), relax=True)
            assert node.bound == plain.objective, seed
            if node.point:
                point = list(node.point.values())
                assert model.constant + value_of(model.objective, point) == node.bound
                assert all(within(row, value_of(row.terms, point)) for row in rows[node.node])
            seen[f"{node.fate} node"] += 1
    assert len(seen) == 7 and seen["pruned node"] > 2, seen


@pytest.mark.parametrize("plain_cuts", [cutting.PLAIN_CUTS, 0], ids=["usual", "lexicographic"])
def test_each_cut_removes_its_vertex_and_no_integer_point(plain_cuts, monkeypatch):
    monkeypatch.setattr(cutting, "PLAIN_CUTS", plain_cuts)
    seen = Counter()
    for seed in range(1000 * plain_cuts, 1000 * plain_cuts + 100):
        model = boxed_model(seed)
        result = lpcli.solve(model, trace=True, integer="gomory")
        assert (result.status, result.objective) == best_by_enumeration(model), seed
        seen[result.status] += 1
        for cut in steps_of(result, Cut):
            assert sum(a * cut.point[name] for name, a in cut.terms.items()) > cut.rhs, seed
            terms = {
                j: cut.terms[x.name] for j, x in enumerate(model.variables) if x.name in cut.terms
            }
            status, most = best_by_enumeration(Model("max", terms, model.variables, model.rows))
            assert status == "infeasible" or most <= cut.rhs, seed
            seen["pure" if cut.integer is None else "mixed"] += 1
    assert len(seen) == 5, seen


def test_cuts_end_where_the_usual_rows_are_slow():
    fell_back = 0
    for seed in range(30):
        rng = random.Random(seed)

        def terms(rng=rng):
            return {j: Fraction(rng.randint(3, 29)) for j in range(4)}

        rows = tuple(Row(f"R{i}", terms(), None, Fraction(rng.randint(60, 150))) for i in range(3))
        model = Model(
            "max", terms(), tuple(Variable(f"x{j}", integer=True) for j in range(4)), rows
        )
        result = lpcli.solve(model, trace=True, integer="gomory")
        assert result.objective == lpcli.solve(model).objective, seed
        fell_back += any("lexicographic" in stage.title for stage in steps_of(result, Stage))
    assert fell_back


def test_mixed_cuts_end_where_those_of_single_rows_do_not():
    summed = 0
    for seed in range(60):
        rng = random.Random(seed)

        def terms(least, rng=rng):
            return {j: Fraction(rng.choice([a for a in range(least, 13) if a])) for j in range(3)}

        rows = [Row("A", terms(1), None, Fraction(rng.randint(15, 60)))]
        rows += [Row(f"R{i}", terms(-5), None, Fraction(rng.randint(5, 50))) for i in range(2)]
        variables = tuple(Variable(f"x{j}", integer=j < 2) for j in range(3))
        model = Model("max", terms(1), variables, tuple(rows))
        result = lpcli.solve(model, trace=True, integer="gomory")
        assert result.objective == lpcli.solve(model, integer="branch").objective, seed
        summed += any(len(cut.source.multiples) == 2 for cut in steps_of(result, Cut))
    assert summed


def test_the_books_tree():
    record = json.loads(run(BRANCHING, "--integer", "branch", "--trace", "--json").stdout)
    nodes = [step for step in record["steps"] if step["kind"] == "branch"]
    assert [node["bound"] for node in nodes] == ["95/4", "23", "70/3", "45/2", None]
    assert nodes[2]["branch"] == {"variable": "x1", "relation": ">=", "value": "4"}
    assert nodes[2]["point"] == {"x1": "4", "x2": "5/6"}
    assert [node["fate"] for node in nodes][3:] == ["pruned", "infeasible"]


def test_the_order_and_the_variable_are_those_asked_for():
    def parents(text, **choices):
        result = lpcli.solve(lpcli.parse(text), trace=True, integer="branch", **choices)
        return [(node.parent, node.branch) for node in steps_of(result, Branch)][1:]

    text = "max x + 2y\n4x <= 5\n2y <= 3\nx, y >= 0\nx, y integer"
    assert parents(text)[:2] == [(1, ("x", "<=", 1)), (2, ("y", "<=", 1))]
    assert parents(text, order="breadth")[:2] == [(1, ("x", "<=", 1)), (1, ("x", ">=", 2))]
    assert parents(text, branch_on="most-fractional")[0] == (1, ("y", "<=", 1))
    text = "max 8x + 5y\nx + y <= 6\n9x + 5y <= 45\nx, y >= 0\nx, y integer"  # 39 down, 41 up
    assert parents(text, order="best")[2][0] == 3


def test_the_books_cuts():
    record = json.loads(run(CUTS, "--integer", "gomory", "--trace", "--json").stdout)
    cuts = [(step["terms"], step["rhs"]) for step in record["steps"] if step["kind"] == "cut"]
    assert cuts == [({"x2": "1"}, "3"), ({"x1": "1", "x2": "1"}, "7")]


def test_the_tableaux_of_the_nodes_are_a_detail():
    assert "Node 3" not in run(BRANCHING, "--integer", "branch", "--trace").stdout
    assert "Node 3" in run(BRANCHING, "--integer", "branch", "--detail").stdout


@pytest.mark.parametrize("integer", ["branch", "gomory"])
def test_a_limit_is_kept_and_leaves_a_true_bound(integer):
    model = lpcli.read(BRANCHING)
    for pivots in range(lpcli.solve(model, integer=integer).iterations):
        result = lpcli.solve(model, integer=integer, max_iterations=pivots)
        assert (result.status, result.iterations) == ("limit", pivots)
        assert result.search.bound is None or result.search.bound >= 23
    assert lpcli.solve(model, integer=integer, time_limit=0).status == "limit"


def test_a_search_that_cannot_end_gives_up():
    model = lpcli.parse("min x\n2x - 2y = 1\nx, y >= 0\nx, y integer")
    result = lpcli.solve(model, integer="branch")
    assert result.status == "limit" and "need not end" in result.warnings[-1]
    assert lpcli.solve(model, integer="gomory").status == "infeasible"


@pytest.mark.parametrize("integer", ["branch", "gomory"])
def test_every_trace_can_be_drawn(integer, monkeypatch):
    monkeypatch.setattr(cutting, "PLAIN_CUTS", 1)
    for seed in range(12):
        result = lpcli.solve(boxed_model(seed), METHODS[seed % 4], trace=True, integer=integer)
        view = ("tableau", "dictionary", "matrix")[seed // 4]
        document = worked_solution(result, Notation([*STYLES.values()][seed % 4], view, True))
        assert "Result" in (html, latex, markdown)[seed % 3].render(document)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ([SAMPLES / "perfume.lp", "--integer", "gomory"], "has none"),
        ([CUTS, "--integer", "gomory", "--float"], "not with --float"),
        ([CUTS, "--integer", "branch", "--form", "inequality"], "standard form"),
        ([CUTS, "--order", "best"], "--order is for --integer branch"),
        ([CUTS, "--integer", "gomory", "--branch-on", "first"], "is for --integer branch"),
    ],
)
def test_refusals(arguments, reason):
    done = run(*arguments)
    assert done.exit_code == 2 and reason in " ".join(done.stderr.split())


def test_a_large_model_is_refused():
    variables = tuple(Variable(f"x{j}", upper=Fraction(1), integer=True) for j in range(300))
    with pytest.raises(lpcli.OptionError, match="too large"):
        lpcli.solve(Model("max", {}, variables, ()), integer="branch")
