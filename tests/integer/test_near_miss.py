import pytest

import lpcli

THIRD = "min: x; c: 0.3333333333333333 x >= 1; int x;"


def solve(text, **options):
    return lpcli.solve(lpcli.parse(text, format="lpsolve"), **options)


@pytest.mark.parametrize("arithmetic", [None, "float"])
@pytest.mark.parametrize(
    ("text", "objective"),
    [
        (THIRD, 3),
        ("max: x; c: 0.666666666667 x <= 2; int x;", 3),
        ("min: x + y; c: 0.333333333333 x + 0.333333333333 y = 1; int x, y;", 3),
        ("max: x; c: x + y <= 9; x <= 2.9999999999999996; int x;", 3),
        ("min: 5x + z; c: 0.333333333333 x >= 1; d: 2z >= x; int x;", 16.5),
    ],
)
def test_a_point_that_fails_only_by_rounding_counts_and_is_not_called_exact(
    text, objective, arithmetic
):
    result = solve(text, arithmetic=arithmetic)
    assert (result.objective, result.arithmetic, result.rounded) == (objective, "float", True)
    assert all(slack == 0 or slack > 0.1 for slack in result.slacks.values())
    assert "rounded" in result.warnings[-1] and "--exact" in result.warnings[-1]


def test_exact_takes_the_numbers_as_written_and_says_by_how_little():
    result = solve(THIRD, arithmetic="exact")
    assert (result.objective, result.arithmetic) == (4, "exact")
    assert "objective 3 misses c by only 1e-16" in result.warnings[0]


@pytest.mark.parametrize("arithmetic", [None, "exact", "float"])
def test_fewer_digits_are_meant_as_written(arithmetic):
    assert solve("min: x; c: 0.33333333333 x >= 1; int x;", arithmetic=arithmetic).objective == 4
    result = solve("min: x; c: 0.33333333 x = 1; int x;", arithmetic=arithmetic)
    assert result.status == "infeasible" and "by only 1e-8" in result.warnings[0]


def test_rounded_data_that_change_nothing_leave_the_answer_exact():
    result = solve("min: x + z; c: 0.333333333333 x + z >= 1.5; z <= 0.25; int x;")
    assert (result.arithmetic, result.variables["x"], result.warnings) == ("exact", 4, [])
