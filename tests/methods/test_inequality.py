from fractions import Fraction

import pytest

import lpcli
from lpcli.core.steps import VertexStep
from tests.models import METHODS, SAMPLES


def vertices(method, basis):
    model = lpcli.read(SAMPLES / "perfume.lp")
    result = lpcli.solve(model, method, "inequality", trace=True, basis=basis)
    return [step for step in result.steps if isinstance(step, VertexStep)]


def test_the_primal_method_walks_along_edges():
    steps = vertices("primal", [4, 5])
    assert [step.x for step in steps] == [[0, 0], [6, 0], [4, 3]]
    assert [step.direction for step in steps] == [[1, 0], [Fraction(-2, 3), 1], None]
    assert steps[1].inverse == [[Fraction(1, 3), Fraction(2, 3)], [0, -1]]


def test_the_dual_method_takes_in_violated_rows():
    steps = vertices("dual", ["lily", 5])
    assert [step.x for step in steps] == [[20, 0], [8, 0], [4, 3]]
    assert [step.direction for step in steps] == [[3, 8], [1, 2], None]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("objective", "high", "status"),
    [("x1 + x2", 7, "optimal"), ("x1", 7, "unbounded"), ("x1", 1, "infeasible")],
)
def test_a_region_with_no_vertex(method, objective, high, status):
    model = lpcli.parse(f"max {objective}\n x1 + x2 <= {high}\n x1 + x2 >= 3\n x1, x2 free")
    assert lpcli.solve(model, method, "inequality").status == status
