"""Every kind of cut, in exact arithmetic, against all the solutions of small models."""

import math
import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import lpcli
from lpcli.analysis.region import region_of
from lpcli.core.answer import Limits
from lpcli.integer.cuts import whole_marks, with_cuts
from lpcli.integer.cuts.aggregation import Aggregator
from lpcli.integer.cuts.covers import cover_cuts, knapsacks_of
from lpcli.integer.cuts.gomory import gomory_cuts
from lpcli.integer.cuts.paths import PathCuts
from lpcli.integer.cuts.rounding import Rounding
from lpcli.integer.effort import Effort
from lpcli.integer.finite_bounds import finite_bounds
from lpcli.model import ONE, ZERO, Model, Row, Variable, value_of
from lpcli.sparse.convert import problem_of
from lpcli.sparse.simplex import Simplex
from tests.integer import families
from tests.integer.small import integer_points
from tests.models import highs_optimum


def awkward(rng):
    """A number that is no double."""
    return Fraction(rng.randint(1, 99), rng.choice([3, 7, 10]))


def half_bounded(rng):
    """The continuous variables have only one bound, and a coefficient may be huge."""
    variables = [Variable(f"x{j}", ZERO, Fraction(2), integer=True) for j in range(2)]
    variables += [Variable("up", Fraction(1, 3)), Variable("down", None, Fraction(1, 7))]
    rows = []
    for i in range(3):
        terms = {0: awkward(rng), 1: awkward(rng), 2: -awkward(rng), 3: awkward(rng)}
        terms[rng.randrange(2)] *= 10 ** rng.choice([0, 0, 4, 9])
        rows.append(Row(f"R{i}", terms, None, (terms[0] + terms[1]) * rng.randint(2, 9) / 7))
    costs = {0: -awkward(rng), 1: -awkward(rng), 2: 9 * awkward(rng), 3: -9 * awkward(rng)}
    return Model("min", costs, tuple(variables), tuple(rows))


def lot_sizing(rng, periods=3):
    """Set-ups, then production, then stock, part of which is lost in each period."""
    variables = [Variable(f"y{t}", ZERO, ONE, integer=True) for t in range(periods)]
    variables += [Variable(f"{kind}{t}") for kind in "xs" for t in range(periods)]
    rows, kept = [], rng.choice([ONE, Fraction(9, 10)])
    for t in range(periods):
        x, stock, demand = periods + t, 2 * periods + t, awkward(rng)
        balance = {x: ONE, stock: -ONE} | ({stock - 1: kept} if t else {})
        rows.append(Row(f"demand{t}", balance, demand, demand))
        rows.append(Row(f"open{t}", {x: ONE, t: -100 - 9 * awkward(rng)}, None, ZERO))
    costs = {j: awkward(rng) * (30 if j < periods else 1) for j in range(3 * periods)}
    costs[2 * periods - 1] *= 20  # so that it pays to hold stock
    return Model("min", costs, tuple(variables), tuple(rows))


def knapsacks(rng):
    variables = tuple(Variable(f"x{j}", ZERO, ONE, integer=True) for j in range(6))
    rows = []
    for i in range(2):
        terms = {j: rng.choice([1, 1, -1]) * rng.choice([awkward(rng), 10 * ONE]) for j in range(6)}
        middle = sum(terms.values()) / 2
        rows.append(Row(f"R{i}", terms, *rng.choice([(None, middle), (middle, None)])))
    return Model("min", {j: awkward(rng) - 8 for j in range(6)}, variables, tuple(rows))


def generators(model):
    """The vertices and the rays of the continuous part, for each way to fix the integers."""
    points, rays = [], []
    for whole in integer_points(model):
        variables = list(model.variables)
        for j, value in whole.items():
            variables[j] = Variable(f"v{j}", Fraction(value), Fraction(value))
        region = region_of(replace(model, variables=tuple(variables)))
        points += [corner.point for corner in region.corners]
        rays += [ray.direction for ray in region.rays]
    return points, rays


def separated(model):
    """Each kind's cuts at the optimum of the relaxation, and that point."""
    lp, whole, m = problem_of(model), whole_marks(model), len(model.rows)
    simplex = Simplex(lp)
    assert simplex.solve() == "optimal"
    box, x = finite_bounds(model, math.inf, Effort(Limits())), simplex.solution().x
    rounding = Rounding(lp, whole, box, simplex.values())
    return x, {
        "rounding": Aggregator(rounding, lp, m).cuts(),
        "path": PathCuts(rounding, lp, m).cuts(),
        "gomory": list(gomory_cuts(rounding, simplex, whole)),
        "cover": list(cover_cuts(knapsacks_of(model), x)),
    }


@pytest.mark.parametrize(
    ("family", "kinds"),
    [
        (half_bounded, {"rounding", "gomory"}),
        (lot_sizing, {"rounding", "gomory", "path"}),
        (knapsacks, {"rounding", "gomory", "cover"}),
    ],
)
def test_no_cut_removes_any_part_of_a_solution_and_each_kind_cuts(family, kinds):
    cutting = set()
    for seed in range(15):
        model = family(random.Random(seed))
        (points, rays), (x, found) = generators(model), separated(model)
        for kind, cuts in found.items():
            for columns, values, limit in cuts:
                terms = dict(zip(columns.tolist(), map(Fraction, values), strict=True))
                assert all(value_of(terms, point) <= limit for point in points), (seed, kind)
                assert all(value_of(terms, ray) <= 0 for ray in rays), (seed, kind)
                if values @ x[columns] > limit + 1e-6:
                    cutting.add(kind)
    assert cutting >= kinds


@pytest.mark.parametrize("family", [half_bounded, lot_sizing, knapsacks])
def test_cuts_of_later_rounds_hold_too(family):
    added = 0
    for seed in range(8):
        model, effort = family(random.Random(seed)), Effort(Limits())
        lp, _ = with_cuts(model, finite_bounds(model, math.inf, effort), math.inf, effort)
        (points, _), column = generators(model), np.repeat(range(len(lp.cost)), np.diff(lp.start))
        for i in range(len(model.rows), len(lp.row_upper)):
            added += 1
            values = map(Fraction, lp.value[lp.row == i])
            terms = dict(zip(column[lp.row == i].tolist(), values, strict=True))
            assert all(value_of(terms, point) <= lp.row_upper[i] for point in points), seed
    assert added > 3


def test_cuts_close_most_of_the_gap_of_a_fixed_charge_model():
    model, effort = families.lot_sizing(random.Random(0), 8, big=2000), Effort(Limits())
    lp, at = with_cuts(model, finite_bounds(model, math.inf, effort), math.inf, effort)
    relaxed, optimum = lpcli.solve(model, relax=True).objective, highs_optimum(model)
    assert optimum - (optimum - relaxed) / 10 < lp.cost @ at.x <= optimum + 1e-6
