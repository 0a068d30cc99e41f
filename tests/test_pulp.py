import pulp
import pytest

import lpcli

IS_PULP_4 = hasattr(pulp, "LpSolveStatus")


def perfume(cat="Continuous", violet=18):
    problem = pulp.LpProblem("perfume", pulp.LpMaximize)
    x, y, z = (problem.add_variable(name, 0, None, cat) for name in "xyz")
    problem += 13 * x + 10 * y + z + 0.1
    problem += 3 * x + 4 * y + 3 * z <= 24, "rose"
    problem += x + 4 * y >= 1
    problem += 3 * x + 2 * y <= violet, "violet"
    return problem


def status(outcome):
    return int(outcome.status if IS_PULP_4 else outcome)


def test_everything_lands_where_pulp_keeps_it():
    problem, solver = perfume(), lpcli.pulp.Solver(method="dual")
    assert status(problem.solve(solver)) == 1
    assert pulp.value(problem.objective) == pytest.approx(82.1)
    assert [(x.varValue, x.dj) for x in problem.variables()] == [(4, 0), (3, 0), (0, -1)]
    rows = [(row.pi, row.slack) for row in problem.constraints()]
    assert rows == [(2 / 3, 0), (0, -15), (11 / 3, 0)]
    assert (solver.result.method, str(solver.result.objective)) == ("dual", "821/10")


def test_integers_count_unless_mip_is_off():
    problem = perfume("Integer", violet=17)
    for mip, x in ((True, 5), (False, 10 / 3)):
        problem.solve(lpcli.pulp.Solver(mip=mip))
        assert problem.variables()[0].varValue == x


def test_no_optimum_leaves_no_old_values():
    problem = perfume()
    problem.solve(lpcli.pulp.Solver())
    problem += problem.variables()[0] >= 99
    assert status(problem.solve(lpcli.pulp.Solver())) == -1
    assert [x.varValue for x in problem.variables()] == [None] * 3


def test_unbounded_and_a_limit():
    problem = pulp.LpProblem("open", pulp.LpMinimize)
    problem += 1 * problem.add_variable("x")
    assert status(problem.solve(lpcli.pulp.Solver())) == -2
    stopped = perfume().solve(lpcli.pulp.Solver(max_iterations=0))
    assert status(stopped) == (pulp.LpSolveStatus.IterationLimit if IS_PULP_4 else 0)


def test_a_problem_needs_no_objective():
    problem = pulp.LpProblem("any")
    x = problem.add_variable("x")
    problem += 2 * x == 1
    assert status(problem.solve(lpcli.pulp.Solver())) == 1 and x.varValue == 0.5


def test_it_is_silent_unless_asked_for_the_steps(capsys):
    perfume().solve(lpcli.pulp.Solver())
    assert capsys.readouterr().out == ""
    perfume().solve(lpcli.pulp.Solver(trace=True))
    assert "Iteration 1" in capsys.readouterr().out


def test_errors_are_pulps():
    with pytest.raises(TypeError, match="metod"):
        lpcli.pulp.Solver(metod="dual")
    with pytest.raises(pulp.PulpSolverError, match="method is one of"):
        perfume().solve(lpcli.pulp.Solver(method="newton"))
