from itertools import pairwise

import pytest

import lpcli
from lpcli.core.steps import TableauStep
from lpcli.report import blocks
from lpcli.report.trace import Narrator, narrate
from tests.models import PAIRS, random_model
from tests.report.drawing import notation, printed, prose, sample, told


def has_pivot(table):
    texts = (blocks.cell(entry).text for row in table.rows for entry in row)
    return any(span.emphasis == "pivot" for text in texts for span in blocks.spans(text))


@pytest.mark.parametrize(("method", "form"), PAIRS)
def test_every_trace_marks_each_pivot_and_comes_to_the_right_verdict(method, form):
    for seed in range(60):
        result = lpcli.solve(random_model(seed), method, form, trace=True)
        document = narrate(result)
        text = " ".join(
            blocks.plain_text(b.text) for b in document if isinstance(b, blocks.Paragraph)
        )
        for status in ("infeasible", "unbounded"):
            assert (f"the model is {status}" in text) == (result.status == status), seed
        claims = ("optimal, with", "is optimal.", "are optimal.", "still optimal")
        assert result.status == "optimal" or not any(claim in text for claim in claims), seed
        tables = [block for block in document if isinstance(block, blocks.Table)]
        assert sum(map(has_pivot, tables)) == result.iterations, seed
        if form == "standard" and method != "primal-dual":
            boards = [
                [
                    [blocks.plain_text(blocks.cell(e).text) for e in row[: -t.pinned]]
                    for row in t.rows
                ]
                for t in tables
            ]
            assert all(a != b for a, b in pairwise(boards)), seed


@pytest.mark.parametrize("view", ["dictionary", "matrix"])
@pytest.mark.parametrize("method", ["primal", "dual", "two-phase", "primal-dual"])
def test_the_other_views_mark_each_pivot_too(method, view):
    for seed in range(15):
        result = lpcli.solve(random_model(seed), method, trace=True)
        marked = printed(narrate(result, notation(view=view)), 500).count("[")
        assert result.iterations <= marked <= result.iterations * (1 + (view == "matrix")), seed


def test_a_tableau():
    result = lpcli.solve(sample("perfume"), trace=True)
    assert """
     │  x1   x2  s1  s2  s3 │  b │ ratio
  ───┼──────────────────────┼────┼────────
  -z │ -13  -10   0   0   0 │  0 │
  ───┼──────────────────────┼────┼────────
  s1 │   3    4   1   0   0 │ 24 │     8
  s2 │   1    4   0   1   0 │ 20 │    20
  s3 │  [3]   2   0   0   1 │ 18 │     6 ←

x1 enters, as its reduced cost -13 is the most negative; s3 leaves, as its ratio
6 is the least.

  row x1 ← 1/3 × row s3
  row -z ← row -z + 13 × row x1
  row s1 ← row s1 - 3 × row x1
  row s2 ← row s2 - row x1
""" in printed(narrate(result))


@pytest.mark.parametrize(
    ("name", "options", "passage"),
    [
        ("perfume", {}, "Add the slack s3 to violet. min z = -13 x1 - 10 x2"),
        ("perfume", {}, "z = -82. The model's own objective is -z = 82."),
        ("perfume", {"view": "dictionary"}, "z = -78 - 4/3 x2 + 13/3 s3 s1 = 6 - [2 x2] + s3"),
        ("perfume", {"view": "matrix"}, "y = c_B B⁻¹ = (-2/3, 0, -11/3), and z = -82."),
        ("perfume", {"rule": "bland"}, "-13 is the first negative one (Bland's rule)"),
        ("perfume", {"max_iterations": 1}, "The limit is reached before the next pivot."),
        ("perfume", {"method": "dual"}, "its value 18 - 3M is the most negative"),
        ("perfume", {"form": "inequality"}, "B = {4, 5} gives x = (0, 0)"),
        ("perfume", {"form": "inequality"}, "Row 4 leaves, as its multiplier -13 is the first"),
        ("perfume", {"form": "inequality", "method": "dual"}, "y_B │ η ratio"),
        ("degenerate", {}, "(tied with s2; the lowest index wins)"),
        ("degenerate", {}, "Degenerate pivot: the ratio is 0"),
        ("degenerate", {"form": "inequality"}, "x is degenerate"),
        ("cycling", {}, "Cycle This basis has been here before"),
        ("transport", {}, "phase I ends with w = 0."),
        ("both-infeasible", {"method": "primal"}, "but z = -2 + 2M still depends on M."),
        ("primal-dual", {"method": "primal-dual"}, "J = {x1, x3}"),
        ("primal-dual", {"method": "primal-dual"}, "α = 9, column x2 becomes tight"),
        ("primal-dual", {"method": "primal-dual"}, "y + αȳ = (-6, 10)"),
        ("open-region", {"method": "primal-dual", "form": "inequality"}, "x + λξ = (2, 2, 0)"),
    ],
)
def test_wording(name, options, passage):
    assert passage in told(name, **options)


def test_a_pivot_is_told_as_it_comes():
    result = lpcli.solve(sample("perfume"), trace=True)
    narrator = Narrator(result.model)
    for step in result.steps:
        text = prose(narrator.tell(step))
        assert (" enters, as " in text) == (isinstance(step, TableauStep) and step.pivots)


@pytest.mark.parametrize(("second", "heading"), [("y", "b"), ("b", "RHS")])
def test_the_right_hand_side_is_not_headed_like_a_variable(second, heading):
    model = lpcli.parse(f"max a + 2{second}; a + {second} <= 4; a, {second} >= 0")
    lines = printed(narrate(lpcli.solve(model, trace=True)), 80).splitlines()
    assert next(line for line in lines if "│ ratio" in line).split("│")[2].strip() == heading
