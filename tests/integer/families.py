"""Generated models of the kinds that people solve."""

import random
from dataclasses import replace
from fractions import Fraction

from lpcli.model import Model, Row, Variable


class Builder:
    def __init__(self):
        self.variables, self.rows, self.costs = [], [], {}

    def variable(self, cost=0, upper=None, integer=False):
        j = len(self.variables)
        self.variables.append(Variable(f"x{j}", Fraction(0), _fraction(upper), integer))
        if cost:
            self.costs[j] = Fraction(cost)
        return j

    def binary(self, cost=0):
        return self.variable(cost, 1, True)

    def row(self, terms, lower=None, upper=None):
        terms = {j: Fraction(a) for j, a in terms.items() if a}
        self.rows.append(Row(f"R{len(self.rows)}", terms, _fraction(lower), _fraction(upper)))

    def model(self, sense="min"):
        return Model(sense, self.costs, tuple(self.variables), tuple(self.rows))


def knapsack(rng, size):
    b = Builder()
    weights = [[rng.randint(10, 99) for _ in range(2 * size)] for _ in range(3)]
    for column in zip(*weights, strict=True):
        b.binary(sum(column) // 3 + rng.randint(0, 20))
    for row in weights:
        b.row(dict(enumerate(row)), upper=sum(row) // 2)
    return b.model("max")


def set_cover(rng, size):
    b = Builder()
    sets = [b.binary(rng.randint(1, 3)) for _ in range(2 * size)]
    for _ in range(6 * size):
        b.row(dict.fromkeys(rng.sample(sets, 4), 1), lower=1)
    return b.model()


def fixed_charge(rng, size):
    """Flow from node 0, over arcs that cost something to open."""
    b, demand = Builder(), [rng.randint(0, 20) for _ in range(size)]
    balance = [{} for _ in demand]
    arcs = {(i, (i + 1) % size) for i in range(size)}
    arcs |= {tuple(rng.sample(range(size), 2)) for _ in range(3 * size)}
    for tail, head in sorted(arcs):
        flow = b.variable(Fraction(rng.randint(10, 40), 10))
        b.row({flow: 1, b.binary(rng.randint(20, 90)): -sum(demand)}, upper=0)
        balance[tail][flow], balance[head][flow] = -1, 1
    for terms, amount in zip(balance[1:], demand[1:], strict=True):
        b.row(terms, amount, amount)
    return b.model()


def lot_sizing(rng, size, big=10**9):
    """Two products on one machine. A set-up is linked to production by a careless big M."""
    b, load = Builder(), [{} for _ in range(size)]
    for _ in range(2):
        before = {}
        for period in range(size):
            made, stock, demand = b.variable(), b.variable(rng.randint(1, 3)), rng.randint(5, 60)
            b.row({made: 1, b.binary(rng.randint(80, 300)): -big}, upper=0)
            b.row(before | {made: 1, stock: -1}, demand, demand)
            before, load[period][made] = {stock: 1}, 1
    for terms in load[::2]:
        b.row(terms, upper=190)
    return b.model()


def job_shop(rng, size, big=10**7):
    b, count = Builder(), 2 + size // 5
    end, on_machine = b.variable(1), [[] for _ in range(3)]
    for _ in range(count):
        starts = [b.variable() for _ in on_machine]
        for machine, start, then in zip(
            rng.sample(on_machine, 3), starts, [*starts[1:], end], strict=True
        ):
            length = rng.randint(1, 20)
            b.row({then: 1, start: -1}, lower=length)
            for other, its_length in machine:
                first = b.binary()
                b.row({other: 1, start: -1, first: -big}, lower=length - big)
                b.row({start: 1, other: -1, first: big}, lower=its_length)
            machine.append((start, length))
    return b.model()


def general_integer(rng, size):
    """Vehicles of several kinds, in any number, to cover the demand of each route."""
    b, kinds = Builder(), [{} for _ in range(2 + size // 3)]
    loads = [rng.randint(20, 400) for _ in kinds]
    for _ in range(2 + size // 3):
        route = {}
        for kind, load in zip(kinds, loads, strict=True):
            j = b.variable(load * rng.randint(8, 12) + 300, integer=True)
            kind[j], route[j] = 1, load
        b.row(route, lower=rng.randint(100, 1200))
    for kind in kinds:
        b.row(kind, upper=rng.randint(4, 12))
    return b.model()


FAMILIES = [knapsack, set_cover, fixed_charge, lot_sizing, job_shop, general_integer]


def disguised(model, seed, decades=0):
    """The same model in another order, with rows and continuous variables in other units."""
    rng = random.Random(seed)

    def unit():
        return Fraction(10) ** rng.randint(-decades, decades)

    def scaled(item, factor):
        lower, upper = (None if v is None else v * factor for v in (item.lower, item.upper))
        return item._replace(lower=lower, upper=upper)

    order = rng.sample(range(len(model.variables)), len(model.variables))
    units = [1 if x.integer else unit() for x in model.variables]

    def moved(terms, factor):
        return {k: terms[j] * factor / units[j] for k, j in enumerate(order) if j in terms}

    rows = [
        scaled(row, factor)._replace(terms=moved(row.terms, factor))
        for row in rng.sample(model.rows, len(model.rows))
        for factor in [unit()]
    ]
    variables = tuple(scaled(model.variables[j], units[j]) for j in order)
    return replace(
        model, objective=moved(model.objective, 1), variables=variables, rows=tuple(rows)
    )


def _fraction(number):
    return None if number is None else Fraction(number)
