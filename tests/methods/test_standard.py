from fractions import Fraction

import pytest

import lpcli
from lpcli.core.steps import Remark, TableauStep
from tests.models import METHODS, PAIRS, SAMPLES


def solve(source, method, **options):
    model = lpcli.read(SAMPLES / source) if source.endswith(".lp") else lpcli.parse(source)
    return lpcli.solve(model, method, trace=True, **options)


def pivots(result):
    steps = [step for step in result.steps if isinstance(step, TableauStep) and step.pivots]
    return [
        (step.tableau.system.columns[step.entering], step.tableau.system.columns[step.leaving])
        for step in steps
    ]


def remarks(result):
    return " ".join(step.text for step in result.steps if isinstance(step, Remark))


def test_dantzig_takes_the_most_negative_reduced_cost():
    assert pivots(solve("two-pivots.lp", "primal")) == [("x2", "s2"), ("x1", "s3")]


def test_ties_go_to_the_lowest_variable_and_not_the_first_row():
    result = solve("bland-ties.lp", "primal", rule="bland")
    assert pivots(result) == [("x2", "x3"), ("x4", "x5"), ("x3", "x8"), ("x5", "x6")]
    assert result.objective == Fraction(-131, 14)


def test_the_dual_simplex_negates_rows_to_get_unit_columns():
    result = solve("dual-simplex.lp", "dual")
    assert pivots(result) == [("x1", "x5"), ("x3", "x4"), ("x2", "x1")]


def test_a_cycle_is_reported_and_left_by_blands_rule():
    result = solve("cycling.lp", "primal")
    assert pivots(result)[5] == ("s2", "x4")
    assert "cycling" in remarks(result)
    assert result.steps[-1].rule == "bland"
    assert result.objective == Fraction(-1, 20)
    assert "cycling" not in remarks(solve("cycling.lp", "primal", rule="bland"))


def test_two_phase_says_when_phase_one_is_not_needed():
    assert "phase I is not needed" in remarks(solve("perfume.lp", "two-phase"))


@pytest.mark.parametrize("method", ["primal", "two-phase", "dual"])
def test_a_redundant_equation_is_dropped(method):
    result = solve("transport.lp", method)
    assert "redundant" in remarks(result)
    assert result.objective == 540


@pytest.mark.parametrize("method", ["dual", "primal-dual"])
def test_a_tight_bounding_row_with_multiplier_zero_gives_a_finite_vertex(method):
    result = solve("max x1 - x2\n x1 - x2 <= 3\n x1, x2 >= 0", method)
    assert "multiplier is 0" in remarks(result)
    assert result.variables == {"x1": 3, "x2": 0}


def test_an_open_column_proves_nothing_while_an_artificial_is_positive():
    model = "min -x1\n x2 + x3 = 4\n x2 + x3 = {}\n x1, x2, x3 >= 0"
    for rhs, status in ((4, "unbounded"), (5, "infeasible")):
        result = solve(model.format(rhs), "primal", rule="bland")
        assert "proves nothing yet" in remarks(result)
        assert result.status == status


@pytest.mark.parametrize(("method", "form"), PAIRS)
def test_a_model_whose_dual_is_infeasible_too(method, form):
    assert solve("both-infeasible.lp", method, form=form).status == "infeasible"


@pytest.mark.parametrize("method", METHODS)
def test_the_iteration_limit_counts_pivots(method):
    needed = solve("diet.lp", method).iterations
    assert solve("diet.lp", method, max_iterations=needed).status == "optimal"
    stopped = solve("diet.lp", method, max_iterations=needed - 1)
    assert (stopped.status, stopped.iterations, stopped.certificate) == ("limit", needed - 1, None)


def test_the_time_limit_stops_a_solve():
    assert solve("perfume.lp", None, time_limit=0).status == "limit"


@pytest.mark.parametrize(
    ("sample", "method"),
    [("perfume.lp", "primal"), ("diet.lp", "dual"), ("transport.lp", "two-phase")],
)
def test_the_default_method_is_one_that_can_start(sample, method):
    assert solve(sample, None).method == method
