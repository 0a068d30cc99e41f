"""Small random integer models, and their answers by enumeration."""

import itertools
import math
import random
from dataclasses import replace
from fractions import Fraction

from lpcli import solve
from lpcli.model import Model, Row, Variable


def boxed_model(seed, continuous=0):
    """Bounded integer variables. Narrow rows often leave a relaxation but no integer point."""
    rng = random.Random(seed)
    variables = []
    for j in range(rng.randint(1, 4 - continuous)):
        lower = Fraction(rng.choice([0, 0, 0, -2, "-3/2", "1/2"]))
        width = Fraction(rng.choice([1, 1, 2, 3, 4, "7/2", 0]))
        variables.append(Variable(f"x{j}", lower, lower + width, integer=True))
    for j in range(continuous):
        upper = rng.choice([None, Fraction(5, 2)])
        variables.append(Variable(f"y{j}", rng.choice([None, Fraction(0), Fraction(0)]), upper))
    rng.shuffle(variables)
    inside = [
        x.lower + (x.upper - x.lower) * Fraction(rng.randint(0, 6), 6) if x.integer else Fraction(1)
        for x in variables
    ]

    def terms():
        picks = [rng.choice([0, 1, 1, 2, 3, 5, 7, -1, -2, -4, "3/2", "0.1"]) for _ in variables]
        return {j: Fraction(a) for j, a in enumerate(picks) if a}

    rows = []
    for i in range(rng.randint(1, 4)):
        row = terms()
        value = sum((a * inside[j] for j, a in row.items()), Fraction(0))
        low, high = value - rng.choice([0, 1, 3]), value + rng.choice([0, 1, 3])
        near = Fraction(round(value))
        limits = [(None, high), (low, None)] * 3 + [(low, high), (near, near)]
        rows.append(Row(f"R{i}", row, *rng.choice(limits)))
    constant = Fraction(rng.choice([0, "7/3"]))
    return Model(rng.choice(["min", "max"]), terms(), tuple(variables), tuple(rows), constant)


def integer_points(model):
    """Each way to fix the integer variables within their bounds, by position."""
    ranges = {
        j: range(math.ceil(x.lower), math.floor(x.upper) + 1)
        for j, x in enumerate(model.variables)
        if x.integer
    }
    return [
        dict(zip(ranges, values, strict=True)) for values in itertools.product(*ranges.values())
    ]


def value_of(terms, point):
    return sum(a * point[j] for j, a in terms.items())


def meets_rows(model, point):
    return all(
        (row.lower is None or value >= row.lower) and (row.upper is None or value <= row.upper)
        for row in model.rows
        for value in [value_of(row.terms, point)]
    )


def enumerated(model):
    """The status and the objective. The continuous part of each point is solved as an LP."""
    objectives = []
    for point in integer_points(model):
        if len(point) == len(model.variables):
            if meets_rows(model, point):
                objectives.append(model.constant + value_of(model.objective, point))
            continue
        variables = [
            Variable(x.name, Fraction(point[j]), Fraction(point[j])) if x.integer else x
            for j, x in enumerate(model.variables)
        ]
        result = solve(replace(model, variables=tuple(variables)))
        if result.status == "unbounded":
            return "unbounded", None
        if result.status == "optimal":
            objectives.append(result.objective)
    if not objectives:
        return "infeasible", None
    return "optimal", (min if model.sense == "min" else max)(objectives)
