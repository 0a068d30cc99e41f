"""Models large enough to need updates and perturbation, and a way to spoil their scaling."""

import random
from dataclasses import replace
from fractions import Fraction

from lpcli.core.answer import Answer, Limits
from lpcli.errors import ProofError
from lpcli.model import Model, Row, Variable
from lpcli.proof import verify
from lpcli.sparse import engine


def sparse_model(seed, rows=30, columns=45):
    """Feasible and bounded by construction, and degenerate on both sides."""
    rng = random.Random(seed)

    def limits(value, price):
        """Around a value, leaving it at the limit that its price needs."""
        below = 0 if price > 0 else rng.choice([0, 1, 5, None])
        above = 0 if price < 0 else rng.choice([0, 1, 5, None])
        return [None if d is None else Fraction(value + d) for d in (below and -below, above)]

    x = [rng.choice([0, 0, 1, 2, 7, -3]) for _ in range(columns)]
    cost = [rng.choice([0, 0, 1, 4, -2]) for _ in range(columns)]
    variables = tuple(Variable(f"x{j}", *limits(x[j], cost[j])) for j in range(columns))
    lines = []
    for i in range(rows):
        used = rng.sample(range(columns), rng.randint(3, 7))
        terms = {j: Fraction(rng.choice([1, 1, -1, 2, -3, "0.7"])) for j in used}
        y = rng.choice([0, 1, -1, 3])
        lines.append(Row(f"r{i}", terms, *limits(sum(a * x[j] for j, a in terms.items()), y)))
        for j, a in terms.items():
            cost[j] += y * a
    objective = {j: Fraction(c) for j, c in enumerate(cost) if c}
    return Model("min", objective, variables, tuple(lines))


def assignment(size, costs=(1,)):
    """Every vertex is highly degenerate, and one equation is dependent."""
    rng, one = random.Random(size), Fraction(1)
    lines = [range(i * size, (i + 1) * size) for i in range(size)]
    lines += [range(i, size * size, size) for i in range(size)]
    rows = tuple(Row(f"r{i}", dict.fromkeys(line, one), one, one) for i, line in enumerate(lines))
    objective = {j: Fraction(rng.choice(costs)) for j in range(size * size)}
    return Model("min", objective, tuple(Variable(f"x{j}") for j in objective), rows)


def rescaled(model, seed, digits):
    """The same model in other units, up to 10^digits apart. The objective keeps its value."""
    rng = random.Random(seed)

    def factor():
        return Fraction(10) ** rng.randint(-digits, digits)

    def times(item, factor):
        lower, upper = (None if end is None else end * factor for end in (item.lower, item.upper))
        return item._replace(lower=lower, upper=upper)

    units = [factor() for _ in model.variables]

    def in_units(terms, factor=1):
        return {j: a * units[j] * factor for j, a in terms.items()}

    factors = [factor() for _ in model.rows]
    rows = zip(model.rows, factors, strict=True)
    return replace(
        model,
        objective=in_units(model.objective),
        variables=tuple(times(x, 1 / u) for x, u in zip(model.variables, units, strict=True)),
        rows=tuple(times(row, f)._replace(terms=in_units(row.terms, f)) for row, f in rows),
    )


def solved(model, method="dual", trace=False):
    """The status and the objective of the first answer that passes the check."""
    for event in engine.run(model, method, Limits(), trace=trace):
        if isinstance(event, Answer):
            try:
                checked = verify(model, event)
            except ProofError:
                continue
            return event.status, checked and checked.objective
    return None, None
