"""Models and starting points for the tests of the exact finish."""

import random
from dataclasses import replace
from fractions import Fraction

from lpcli.core.answer import Answer, Basis, Limits
from lpcli.model import Model, Row, Variable
from lpcli.proof import verify
from lpcli.sparse import engine
from lpcli.sparse.exact import finish


def finished(model, start=None):
    """The exact answer, which has passed its check, and its objective."""
    *_, answer = finish(model, start, Limits())
    assert answer.exact
    checked = verify(model, answer)
    assert len(answer.basis.variables) + len(answer.basis.rows) == len(model.rows)
    return answer, checked and checked.objective


def floating(model):
    """The engine's first answer, unchecked."""
    return next(event for event in engine.run(model, "dual", Limits()) if type(event) is Answer)


def transport(size):
    def line(name, columns, lower, upper):
        return Row(name, dict.fromkeys(columns, Fraction(1)), lower, upper)

    cells = size * size
    costs = {j: Fraction(j * j % 37 + 1, 10) for j in range(cells)}
    supply, demand = Fraction(13), Fraction(25, 2)
    rows = [line(f"s{i}", range(i * size, (i + 1) * size), None, supply) for i in range(size)]
    rows += [line(f"d{k}", range(k, cells, size), demand, None) for k in range(size)]
    return Model("min", costs, tuple(Variable(f"x{j}") for j in range(cells)), tuple(rows))


def production(size, seed, digits=2):
    """A dense model with every variable basic at its optimum, and numbers of this many digits."""
    rng = random.Random(seed)

    def row(i):
        return [
            Fraction(rng.randint(1, 10**digits), 10**digits) + size * (i == j) for j in range(size)
        ]

    return model_of("max", [1] * size, [(row(i), None, 100) for i in range(size)])


def model_of(sense, costs, rows, bounds=None):
    """Rows are (coefficients, lower, upper). Numbers are anything that Fraction reads."""

    def terms(values):
        return {j: Fraction(a) for j, a in enumerate(values) if Fraction(a)}

    def limits(pair):
        return [None if side is None else Fraction(side) for side in pair]

    bounds = bounds or [(0, None)] * len(costs)
    return Model(
        sense,
        terms(costs),
        tuple(Variable(f"x{j}", *limits(pair)) for j, pair in enumerate(bounds)),
        tuple(Row(f"r{i}", terms(row[0]), *limits(row[1:])) for i, row in enumerate(rows)),
    )


def wild_guess(model, seed):
    """Any status, with a basis of any size and made-up evidence."""
    rng = random.Random(seed)
    n, m = len(model.variables), len(model.rows)
    chosen = rng.sample(range(n + m), rng.choice([m, m, m, rng.randint(0, n + m)]))
    basis = Basis(frozenset(j for j in chosen if j < n), frozenset(j - n for j in chosen if j >= n))

    def vector(size):
        return [rng.choice([0.0, 1.0, -1.0, rng.uniform(-3, 3)]) for _ in range(size)]

    status = rng.choice(["optimal", "infeasible", "unbounded"])
    return Answer(
        status,
        None if status == "infeasible" else vector(n),
        None if status == "unbounded" else vector(m),
        vector(n) if status == "unbounded" else None,
        rng.choice([basis, basis, basis, None]),
        exact=False,
    )


def rescaled(model, seed, decades):
    """The same model in other units, so with the same status and objective."""
    rng = random.Random(seed)

    def factor():
        return rng.choice([1, 3, 7]) * Fraction(10) ** rng.randint(-decades, decades)

    def times(item, scale):
        lower, upper = (None if b is None else b * scale for b in (item.lower, item.upper))
        return item._replace(lower=lower, upper=upper)

    units = [factor() for _ in model.variables]
    rows = []
    for row in model.rows:
        scale = factor()
        terms = {j: a * scale / units[j] for j, a in row.terms.items()}
        rows.append(times(row, scale)._replace(terms=terms))
    return replace(
        model,
        objective={j: c / units[j] for j, c in model.objective.items()},
        variables=tuple(map(times, model.variables, units)),
        rows=tuple(rows),
    )


def nudged(model, seed, size):
    """The model with some numbers moved by about `size`, which breaks ties and equalities."""
    rng = random.Random(seed)

    def nudge():
        return rng.choice([0, 0, 1, -1, 3]) * Fraction(size)

    def moved(terms):
        return {j: a * (1 + nudge()) for j, a in terms.items()}

    rows = []
    for row in model.rows:
        shift = nudge()
        lower, upper = (None if b is None else b + shift for b in (row.lower, row.upper))
        rows.append(Row(row.name, moved(row.terms), lower, upper))
    return replace(model, objective=moved(model.objective), rows=tuple(rows))


def result_of(work):
    """Runs a computation to its end."""
    while True:
        try:
            next(work)
        except StopIteration as end:
            return end.value
