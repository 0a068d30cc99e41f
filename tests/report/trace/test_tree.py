from fractions import Fraction

from lpcli.core.steps import Branch
from lpcli.report.trace.tree import tree_blocks
from tests.report.drawing import printed


def drawn(*nodes):
    return printed(tree_blocks({node.node: node for node in nodes})).splitlines()


def test_each_node_has_its_branch_bound_and_fate():
    assert drawn(
        Branch(1, None, None, Fraction(83, 2), "branched", ("x", Fraction(7, 2))),
        Branch(2, 1, ("x", ">=", 4), Fraction(41), "branched", ("y", 0.5), [("y", "<=", 1)]),
        Branch(3, 1, ("x", "<=", 3), Fraction(39), "integer"),
        Branch(4, 2, ("y", ">=", 1), None, "infeasible"),
        Branch(5, 2, ("y", "<=", 0), Fraction(41), "open", solved=False),
    ) == [
        "  (1) root: bound 83/2 = 41.5, branch on x = 7/2",
        "  ├─ (2) x ≥ 4 (so y ≤ 1): bound 41, branch on y = 0.5",
        "  │  ├─ (4) y ≥ 1: infeasible",
        "  │  └─ (5) y ≤ 0: no better than 41, left open",
        "  └─ (3) x ≤ 3: integer, objective 39",
    ]


def test_a_deep_dive_stays_on_the_page():
    lines = drawn(
        *(Branch(k, k - 1 or None, ("x", "<=", 0), 1.0, "pruned") for k in range(1, 2001))
    )
    assert "(2000, under 1999)" in lines[-1]
    assert max(map(len, lines)) <= 80


def test_a_search_with_no_objective_names_none():
    assert drawn(Branch(1, None, None, None, "integer")) == ["  (1) root: integer"]
