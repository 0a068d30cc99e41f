import json
import random
import warnings
from decimal import Decimal
from fractions import Fraction

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from scipy import optimize, sparse

import lpcli
from tests.models import ROOT, SAMPLES
from tests.report.drawing import run

PERFUME = SAMPLES / "perfume.lp"
A, B, C = [[3, 4], [1, 4], [3, 2]], [24, 20, 18], [13, 10]


@pytest.mark.parametrize(
    "kind", [list, np.array, np.float32, sparse.csr_array, sparse.coo_matrix, sparse.lil_matrix]
)
def test_a_matrix_is_taken_as_it_is(kind):
    result = lpcli.solve(lpcli.from_arrays(C, kind(A), np.array([B]).T, sense="max"))
    assert (result.objective, result.variables) == (82, {"x1": 4, "x2": 3})
    assert result.duals["R1"] == Fraction(2, 3)


@pytest.mark.parametrize(
    "tenth", [[0.1], np.array([0.1]), np.float32([0.1]), [Fraction(1, 10)], [Decimal("0.1")]]
)
def test_a_float_is_its_shortest_decimal(tenth):
    model = lpcli.from_arrays(tenth, [tenth], tenth, bounds=[(tenth[0], np.inf)])
    [x], [row] = model.variables, model.rows
    assert {model.objective[0], row.terms[0], row.upper, x.lower} == {Fraction(1, 10)}


def test_a_long_integer_beside_a_float_keeps_its_digits():
    assert lpcli.from_arrays([2**60 + 1, 0.5]).objective[0] == 2**60 + 1


def test_entries_that_repeat_in_a_sparse_matrix_are_added_and_the_matrix_is_unchanged():
    matrix = sparse.coo_array(([0.1, 0.2, 1, -1], ([0, 0, 0, 0], [0, 0, 1, 1])), shape=(1, 2))
    assert lpcli.from_arrays([1, 1], matrix, [1]).rows[0].terms == {0: Fraction(3, 10)}
    assert matrix.nnz == 4


@pytest.mark.parametrize(
    ("bounds", "expected"),
    [
        (None, [(0, None)] * 2),
        ((None, 4), [(None, 4)] * 2),
        ([(1, 2), (-np.inf, None)], [(1, 2), (None, None)]),
        (np.array([[0, 1], [2, np.inf]]), [(0, 1), (2, None)]),
        (optimize.Bounds([0, 1], 5), [(0, 5), (1, 5)]),
    ],
)
def test_bounds_mean_what_they_do_in_scipy(bounds, expected):
    assert [x[1:3] for x in lpcli.from_arrays([1, 1], bounds=bounds).variables] == expected


def test_random_arrays_give_what_linprog_gives():
    statuses = set()
    for seed in range(60):
        chance, numbers = random.Random(seed), np.random.default_rng(seed)
        n, m, k = chance.randint(1, 4), chance.randint(0, 3), chance.randint(0, 1)
        shapes = (n, (m, n), m, (k, n), k)
        arrays = [numbers.integers(-30, 50, shape) / 10 for shape in shapes]
        more = {"bounds": (-2, 5), "integrality": numbers.integers(0, 2, n)}
        theirs = optimize.linprog(*arrays, **more)
        ours = lpcli.solve(lpcli.from_arrays(*arrays, **more))
        assert ours.status == {0: "optimal", 2: "infeasible"}[theirs.status]
        assert theirs.status or float(ours.objective) == pytest.approx(theirs.fun, abs=1e-5)
        statuses.add(ours.status)
    assert len(statuses) == 2


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"c": []}, "c is empty"),
        ({"c": None}, "is None, which is no number"),
        ({"c": [[1, 2], [3, 4]]}, "give a vector"),
        ({"c": [1, np.nan]}, r"c\[1\] is nan"),
        ({"c": [1, "2"]}, "no number"),
        ({"c": [1, 2j]}, "no number"),
        ({"A_ub": [[1, 2]]}, "A_ub has 1 row, and b_ub has 0 numbers"),
        ({"b_eq": [1]}, "A_eq has 0 rows"),
        ({"A_ub": [1, 2], "b_ub": [1]}, "rows of 2 numbers"),
        ({"A_ub": [[1, 2], [3]], "b_ub": [1, 2]}, "differ in length"),
        ({"A_ub": [[1, None]], "b_ub": [1]}, r"A_ub\[0, 1\] is None"),
        ({"A_eq": sparse.csr_array([[1, np.nan]]), "b_eq": [1]}, r"A_eq\[0, 1\] is nan"),
        ({"A_ub": [[1, 2]], "b_ub": [np.inf]}, "finite"),
        ({"bounds": [(0, 1)] * 3}, "a pair for each of the 2"),
        ({"bounds": (0, np.nan)}, "give None or inf"),
        ({"bounds": (np.inf, None)}, "finite"),
        ({"integrality": [1, 0, 1]}, "give one, or 2"),
        ({"integrality": 2}, "semi-continuous"),
        ({"sense": "maximize"}, "one of min, max"),
    ],
)
def test_wrong_arrays_are_named(arguments, reason):
    with pytest.raises(lpcli.LpError, match=reason):
        lpcli.from_arrays(**{"c": [1, 2], **arguments})


@pytest.mark.parametrize(
    ("sample", "key"), [("perfume", "sensitivity"), ("mixed-signs", "conflict")]
)
def test_ranges_and_conflicts_are_those_of_json(sample, key):
    path = SAMPLES / f"{sample}.lp"
    found = getattr(lpcli.solve(lpcli.read(path), **{key: True}), key)
    assert found and found == json.loads(run(path, f"--{key}", "--json").stdout)[key]
    assert getattr(lpcli.solve(lpcli.read(path)), key) is None


def test_the_dual_has_the_same_optimum():
    dual = lpcli.dual(lpcli.read(PERFUME))
    assert (dual.sense, lpcli.solve(dual).objective) == ("min", 82)
    with pytest.raises(lpcli.OptionError, match="relaxed"):
        lpcli.dual(lpcli.read(SAMPLES / "workshop.lp"))


@pytest.mark.parametrize(
    ("name", "format"), [("a.lp", "cplex"), ("a.MPS.gz", "mps"), ("a.txt", "textbook")]
)
def test_a_model_is_written_by_its_suffix(tmp_path, name, format):
    model = lpcli.read(SAMPLES / "diet.lp")
    lpcli.write(model, tmp_path / name)
    again = lpcli.read(tmp_path / name)
    assert (again, again.source.format) == (model, format)


def test_writing_warns_where_it_rounds(tmp_path):
    model = lpcli.parse("max x\nx + y <= 1/3\nx, y >= 0")
    with pytest.warns(UserWarning, match="rounded"):
        lpcli.write(model, tmp_path / "a.lp")
    with warnings.catch_warnings(action="error"):
        lpcli.write(model, tmp_path / "a.lp", format="textbook")
    assert lpcli.read(tmp_path / "a.lp") == model


def test_printing_gives_the_terminals_text(monkeypatch):
    model = lpcli.read(PERFUME)
    result, shown = lpcli.solve(model, sensitivity=True), run(PERFUME, "--sensitivity", "--trace")
    monkeypatch.setenv("FORCE_COLOR", "1")
    assert "rose:" in str(model) and str(model) in shown.stdout
    assert str(result).startswith("Optimal: the maximum is 82.") and str(result) in shown.stdout
    assert repr(result).startswith("Result(status='optimal'")


def test_show_draws_what_trace_draws(capsys):
    result = lpcli.solve(lpcli.read(PERFUME), trace=True, sensitivity=True)
    lpcli.show(result, style="cj-zj", view="tableau")
    drawn = capsys.readouterr().out
    assert "Iteration 2" in drawn
    assert drawn in run(PERFUME, "--trace", "--sensitivity", "--style", "cj-zj").stdout


@pytest.mark.parametrize(
    ("solving", "showing", "reason"),
    [
        ({}, {}, "trace=True"),
        ({"trace": True}, {"style": "mine"}, "one of minus-z"),
        ({"trace": True, "form": "inequality"}, {"view": "dictionary"}, "standard form"),
    ],
)
def test_show_refuses_what_cannot_apply(solving, showing, reason):
    with pytest.raises(lpcli.OptionError, match=reason):
        lpcli.show(lpcli.solve(lpcli.read(PERFUME), **solving), **showing)


def test_a_notebook_typesets_a_model_a_result_and_a_trace():
    cells = [
        "import lpcli; model = lpcli.read('samples/perfume.lp'); model",
        "lpcli.solve(model)",
        "lpcli.show(lpcli.solve(model, trace=True), style='zj-cj')",
        r"lpcli.parse('NAME\nROWS\n N obj\nCOLUMNS\n <script> obj 1\nENDATA')",
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": ROOT}}).execute()
    outputs = [output.data for cell in notebook.cells for output in cell.outputs]
    for data, words in zip(outputs, ("rose", "Optimal", "Iteration 2", "script"), strict=True):
        assert "<math" in data["text/html"] and "<script" not in data["text/html"]
        assert words in data["text/html"] and words in data["text/plain"]
