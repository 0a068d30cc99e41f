"""One small example for each thing that a rule does, and for each thing that it must not do."""

import pytest

from lpcli.sparse.presolve.covered_row import remove_covered_rows
from lpcli.sparse.presolve.dependent_equations import remove_dependent_equations
from lpcli.sparse.presolve.dominated_column import remove_dominated_columns
from lpcli.sparse.presolve.free_column import remove_free_columns
from lpcli.sparse.presolve.parallel_columns import remove_parallel_columns
from lpcli.sparse.presolve.parallel_rows import remove_parallel_rows
from lpcli.sparse.presolve.schedule import apply_local_rules
from lpcli.sparse.presolve.singleton_column import remove_singleton_columns
from lpcli.sparse.problem import AT_UPPER, BASIC
from tests.sparse.presolve.oracle import INF, dense, problem, round_trip, shape

FREE, PLUS = (-INF, INF), (0, INF)


def free_columns(work):
    remove_free_columns(work, 0)


def test_empty_and_redundant_rows_go():
    rows = [(-1, [0, 0], 1), (-INF, [1, 1], 4), (-INF, [1, 2], 3)]
    reduced, _ = round_trip(problem([-1, -1], rows, [(0, 2)] * 2), apply_local_rules)
    assert dense(reduced).tolist() == [[1, 2]]


def test_a_limit_that_cannot_be_reached_blocks_no_variable():
    reduced, solution = round_trip(problem([1, 1], [(-1, [1, 2], 3)]), apply_local_rules)
    assert shape(reduced) == (0, 0)
    assert solution.x.tolist() == [0, 0]


def test_a_singleton_row_takes_the_dual_value_of_its_bound():
    p = problem([-3, -1], [(-4, [-2, 0], INF), (-INF, [1, 1], 5)])
    reduced, solution = round_trip(p, apply_local_rules)
    assert (shape(reduced), reduced.upper[0]) == ((1, 2), 2)
    assert solution.y.tolist() == [1, -1]


def test_a_forcing_row_makes_the_most_eager_variable_basic():
    p = problem([-1, -6, 1], [(-INF, [1, 2, -1], -3)], [PLUS, PLUS, (0, 3)])
    reduced, solution = round_trip(p, apply_local_rules)
    assert shape(reduced) == (0, 0)
    assert (solution.y[0], solution.column_status[1]) == (-3, BASIC)


def test_a_fixed_column_moves_to_the_limits_and_the_offset():
    p = problem([-1, -1, 5], [(-INF, [1, 2, 3], 10)], [PLUS, PLUS, (2, 2)])
    reduced, _ = round_trip(p, apply_local_rules)
    assert (shape(reduced), reduced.row_upper[0], reduced.offset) == ((1, 2), 4, 10)


def test_empty_columns_rest_where_they_cost_least():
    reduced, solution = round_trip(problem([1, -1, 0, 0], [], [(1, 2), (1, 2), (-9, 3), FREE]))
    assert shape(reduced) == (0, 0)
    assert solution.x.tolist() == [1, 2, 3, 0]


def test_a_column_that_costs_nothing_takes_its_rows_with_it():
    rows = [(4, [1, -1], INF), (-INF, [-2, 1], -9)]
    reduced, solution = round_trip(problem([0, -1], rows, [PLUS, (0, 3)]), apply_local_rules)
    assert shape(reduced) == (0, 0)
    assert solution.x.tolist() == [7, 3]


def test_a_doubleton_equation_hands_its_bounds_on():
    rows = [(6, [2, 1, 0], 6), (-INF, [0, 1, 1], 7)]
    p = problem([1, 0, -1], rows, [(0, 2), PLUS, PLUS])
    reduced, solution = round_trip(p, apply_local_rules)
    assert (shape(reduced), reduced.lower[0], reduced.upper[0]) == ((1, 2), 2, 6)
    assert (solution.x.tolist(), solution.column_status[0]) == ([2, 2, 5], AT_UPPER)


def test_a_doubleton_equation_is_not_divided_by_a_tiny_coefficient():
    rows = [(1, [1e-8, 1, 0], 1), (-INF, [0, 1, 1], 7), (-INF, [0, 1, 2], 9)]
    reduced, _ = round_trip(problem([1, 0, -1], rows), apply_local_rules)
    assert abs(reduced.value).max() <= 2


def test_a_singleton_column_becomes_a_range():
    p = problem([2, 3, 1], [(8, [1, 2, 1], 8)], [PLUS, PLUS, (1, 3)])
    reduced, _ = round_trip(p, remove_singleton_columns)
    assert shape(reduced) == (1, 2)
    assert reduced.row_upper[0] - reduced.row_lower[0] == 2


@pytest.mark.parametrize(
    ("costs", "first_row", "x"),
    [([0, 5, 5], [1, 1, -1], (0, 9)), ([0, 5, 0], [1, 1, 0], PLUS)],
    ids=["a penalty to either side", "a cost that would turn to no bound"],
)
def test_a_slack_stays_if_its_cost_would_spoil_the_start(costs, first_row, x):
    p = problem(costs, [(8, first_row, 8), (-INF, [1, 0, 0], 6)], [x, PLUS, PLUS])
    reduced, _ = round_trip(p, remove_singleton_columns)
    assert reduced.row_lower[0] == reduced.row_upper[0] == 8


@pytest.mark.parametrize("demand", [0, 7, 30])
def test_a_relaxed_fixed_charge_becomes_a_cost_per_unit(demand):
    rows = [(-INF, [1, 0, -10, 0], 0), (-INF, [0, 1, 0, -20], 0), (demand, [1, 1, 0, 0], INF)]
    p = problem([1, 2, 50, 30], rows, [PLUS, PLUS, (0, 1), (0, 1)])
    reduced, _ = round_trip(p, free_columns, apply_local_rules)
    assert shape(reduced)[0] <= 1


def test_a_column_with_implied_bounds_goes_with_its_equation():
    rows = [(1, [1, -1, -1], 1), (-INF, [1, 1, 2], 7)]
    reduced, _ = round_trip(problem([-1, 0, 0], rows), free_columns)
    assert dense(reduced).tolist() == [[2, 3]]


def test_a_free_column_binds_the_one_inequality_in_its_way():
    p = problem([1, 1], [(2, [1, 3], INF)], [FREE, (0, 4)])
    reduced, solution = round_trip(p, free_columns)
    assert shape(reduced) == (0, 1)
    assert solution.x.tolist() == [-10, 4]


def test_a_huge_bound_does_not_make_a_column_look_free():
    """Beside 10¹⁹, the 1 by which the row misses x ≥ 0 is lost in the row's activity."""
    p = problem([1, 0], [(0, [1, 1], 0)], [(0, 1e19), (0, 1)])
    assert round_trip(p, free_columns)[1].x.tolist() == [0, 0]


def test_a_substitution_that_fills_the_matrix_is_not_made():
    rows = [(1, [1] * 6 + [0] * 5, 1)]
    rows += [(-INF, [1] + [0] * 5 + [k == i for k in range(5)], 1) for i in range(5)]
    p = problem([-1] * 11, rows, [FREE] + [(0, 0.5)] * 10)
    assert round_trip(p, free_columns)[0] is p


def test_a_column_dearer_than_the_slacks_that_could_replace_it_is_dominated():
    rows = [(1, [1, 0, 1, 1], INF), (1, [0, 1, 2, 1], INF)]
    p = problem([1, 1, 4, 1.5], rows)
    assert round_trip(p, remove_dominated_columns)[0].cost.tolist() == [1, 1, 1.5]


def test_two_equal_columns_do_not_dominate_each_other():
    reduced, _ = round_trip(problem([1, 1], [(1, [1, 1], INF)]), remove_dominated_columns)
    assert shape(reduced) == (1, 1)


def test_a_row_covered_by_the_bounds_that_another_implies_goes():
    rows = [(-INF, [1, 1], 2), (-INF, [1, 3], 8), (-INF, [1, 3], 5)]
    reduced, _ = round_trip(problem([-1, -2], rows), remove_covered_rows)
    assert reduced.row_upper.tolist() == [2, 5]


def test_two_equal_rows_do_not_cover_each_other():
    reduced, _ = round_trip(problem([-1], [(-INF, [1], 2)] * 2), remove_covered_rows)
    assert shape(reduced) == (1, 1)


@pytest.mark.parametrize(("cost", "duals"), [(1, [1, 0]), (-1, [0, 0.5])])
def test_parallel_rows_give_the_dual_value_to_the_tighter_one(cost, duals):
    p = problem([cost, 2 * cost], [(1, [1, 2], 9), (-8, [-2, -4], 0)])
    reduced, solution = round_trip(p, remove_parallel_rows)
    assert (reduced.row_lower.tolist(), reduced.row_upper.tolist()) == ([1], [4])
    assert solution.y.tolist() == duals


def test_nearly_parallel_rows_both_stay():
    p = problem([1, 1], [(1, [1, 1], 1), (1, [1, 1 + 1e-12], 1)])
    assert round_trip(p, remove_parallel_rows)[0] is p


def test_parallel_columns_at_one_price_are_one_variable():
    p = problem([1, 2], [(5, [1, 2], INF)], [(0, 2), (0, 2)])
    reduced, solution = round_trip(p, remove_parallel_columns)
    assert reduced.upper.tolist() == [6]
    assert solution.x.tolist() == [2, 1.5]


def test_the_dearer_of_two_parallel_columns_is_fixed():
    reduced, _ = round_trip(problem([3, 4], [(5, [1, 2], INF)]), remove_parallel_columns)
    assert reduced.cost.tolist() == [4]


@pytest.mark.parametrize(("lower", "columns"), [(0, 1), (1, 2)])
def test_a_free_sum_is_made_only_of_parts_that_can_both_rest_at_zero(lower, columns):
    p = problem([0, 0], [(-5, [1, -1], 5)], [(lower, INF), PLUS])
    assert shape(round_trip(p, remove_parallel_columns)[0]) == (1, columns)


@pytest.mark.parametrize(("demand", "rows", "status"), [(3, 3, "optimal"), (4, 4, "infeasible")])
def test_a_dependent_equation_goes_only_if_it_agrees_with_the_others(demand, rows, status):
    transport = [(2, [1, 1, 0, 0], 2), (2, [0, 0, 1, 1], 2), (1, [1, 0, 1, 0], 1)]
    p = problem([1, 2, 3, 5], [*transport, (demand, [0, 1, 0, 1], demand)])
    reduced, solution = round_trip(p, remove_dependent_equations)
    assert (shape(reduced)[0], solution.status) == (rows, status)


def test_a_slack_with_a_big_m_is_not_spread_over_the_other_costs():
    p = problem([2, 3, 1e10, 1], [(8, [1, 2, 1, 0], 8), (1, [1, 1, 0, 1], INF)])
    reduced, _ = round_trip(p, remove_singleton_columns)
    assert reduced.cost.tolist() == [2, 3, 1e10, 1]
