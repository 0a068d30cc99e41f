from fractions import Fraction

import lpcli
from lpcli.analysis.point import examine_point
from lpcli.analysis.region import region_of
from lpcli.proof.exact import check_optimal
from lpcli.report.point_check import point_blocks
from tests.models import SAMPLES, random_model


def at(name, *point):
    return examine_point(lpcli.read(SAMPLES / f"{name}.lp"), list(map(Fraction, point)))


def test_the_optimum_of_the_textbook():
    check = at("perfume", 4, 3)
    assert check.rows == ["upper", "between", "upper"]
    assert check.vertex and check.optimal and not check.degenerate
    assert check.slackness.duals == {"rose": Fraction(2, 3), "lily": 0, "violet": Fraction(11, 3)}


def test_from_a_worse_vertex_an_edge_leads_on():
    found = at("perfume", 6, 0).slackness.improvement
    assert found == ({"x1": -2, "x2": 3}, 4, 1, {"x1": 4, "x2": 3})


def test_an_infeasible_point_is_nothing_else():
    check = at("perfume", 7, -1)
    assert (check.rows[2], check.bounds[1]) == ("above", "below")
    assert not (check.feasible or check.vertex or check.degenerate or check.optimal)


def test_a_redundant_equation_makes_no_vertex_degenerate():
    model = lpcli.parse("min x\nx + y = 4\n2x + 2y = 8\nx, y >= 0")
    check = examine_point(model, [Fraction(0), Fraction(4)])
    assert check.vertex and not check.degenerate


def test_verdicts_agree_with_the_solver_and_the_list_of_vertices():
    seen = set()
    for seed in range(200):
        model = random_model(seed)
        region, best = region_of(model), lpcli.solve(model).objective
        degenerate = {tuple(v.point): v.degenerate for v in region.vertices}
        corners = [corner.point for corner in region.corners]
        between = [[(a + b) / 2 for a, b in zip(p, corners[0], strict=True)] for p in corners[1:3]]
        for point in corners[:4] + between:
            check = examine_point(model, point)
            assert check.feasible and check.optimal == (check.objective == best), seed
            assert check.vertex == (tuple(point) in degenerate), seed
            assert check.degenerate == degenerate.get(tuple(point), False), seed
            duals, _, improvement, solutions = check.slackness
            seen.add((solutions, check.optimal))
            if improvement is None:
                check_optimal(model, point, list(duals.values()))
            else:
                assert_improves(model, check, improvement)
            if solutions == "one":
                text = str(list(point_blocks(check)))
                assert ("That breaks" in text) != check.optimal, seed
    assert seen == {("none", False), ("one", False), ("one", True), ("many", False), ("many", True)}


def assert_improves(model, check, improvement):
    def after(step):
        direction = improvement.direction.values()
        return examine_point(
            model, [x + step * d for x, d in zip(check.point, direction, strict=True)]
        )

    step = 10**6 if improvement.step is None else improvement.step
    end = after(step)
    assert step > 0 and end.feasible
    assert (end.objective - check.objective) * (1 if model.sense == "max" else -1) > 0
    assert improvement.step is None or not after(step + Fraction(1, 10**6)).feasible
