import lpcli
from lpcli.integer.bound import Bound, restricted
from lpcli.integer.propagation import Propagator
from tests.integer.small import boxed_model, integer_points, meets_rows


def started(text):
    propagator = Propagator(lpcli.parse(text, format="lpsolve"))
    return propagator, propagator.at_the_root()


def solutions(model):
    return [point for point in integer_points(model) if meets_rows(model, point)]


def test_a_bound_passes_through_continuous_variables():
    propagator, at_root = started(
        "min: 0a + 0b; c: x - 9a <= 0; d: y - 9b <= 0; e: x + y >= 4; bin a, b;"
    )
    assert at_root == ()
    assert propagator.implied((), (Bound(0, True, 0),)) == (Bound(1, False, 1),)
    assert propagator.implied((Bound(1, True, 0),), (Bound(0, True, 0),)) is None
    assert propagator.implied((), (Bound(0, False, 1),)) == ()


def test_a_failure_is_blamed_on_the_branches_that_led_to_it():
    propagator, _ = started(
        "min: 0a + 0b + 0other; c: x - 9a <= 0; d: y - 9b <= 0; e: x + y >= 4; bin a, b, other;"
    )
    assert propagator.implied((Bound(2, True, 0), Bound(1, True, 0)), (Bound(0, True, 0),)) is None
    assert [share > 0 for share in propagator.conflicts][:3] == [True, True, False]


def test_older_branches_still_bound_the_continuous_variables():
    propagator, _ = started(
        "min: 0a + 0b + 0k; c: x - 9a <= 0; d: y - 9b <= 0; e: x + y + 4k >= 4; bin a, b, k;"
    )
    assert propagator.implied((Bound(0, True, 0),), (Bound(1, True, 0),)) == (Bound(2, False, 1),)


def test_rounding_error_takes_no_point_away():
    assert 0.3 / 0.1 < 3
    assert started("max: x; c: 0.1x + y <= 0.3; int x;")[1] == (Bound(0, True, 3),)


def test_rows_that_push_each_other_along_do_not_go_on_for_ever():
    _, implied = started("min: x; c: x - y >= 1; d: y - x >= 0; int x, y;")
    assert [bound.is_upper for bound in implied] == [False, False]


def test_no_solution_is_lost():
    tightened = 0
    for seed in range(300):
        model = boxed_model(seed)
        implied = Propagator(model).at_the_root()
        assert solutions(model) == (
            [] if implied is None else solutions(restricted(model, implied))
        )
        tightened += bool(implied)
    assert tightened > 50
