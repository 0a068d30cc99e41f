"""The search for a second optimum, where the prices alone do not rule one out.

By complementary slackness the optima are the feasible points at which everything with a price
stays where it is. That is a face of the region, and the question is whether it is one point.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from lpcli.analysis.dictionary import Allowance, OutOfWork, Walk, is_fixed, value_of
from lpcli.core.answer import Limits
from lpcli.core.findings import Uniqueness, UniquenessKind
from lpcli.core.findings.scale import plain
from lpcli.model import ONE, ZERO, Model, Row, Variable
from lpcli.proof.exact import check_optimal
from lpcli.result import Result

# Nobody asked for this search, so it must not hold up the answer.
LARGEST = 40_000  # rows × variables with a reduced cost of zero
OPERATIONS = 50_000


def search(result: Result, limits: Limits) -> Uniqueness:
    model = result.model
    reduced = zip(model.variables, result.reduced_costs.values(), strict=True)
    columns = [j for j, (x, price) in enumerate(reduced) if not price and not is_fixed(x)]
    if len(columns) * len(model.rows) > LARGEST:
        return Uniqueness("unexamined")
    assert result.answer and result.answer.point is not None
    point, duals = result.answer.point, list(result.duals.values())
    face = _moves_within_face(result, columns)
    walk = Walk(face, [ZERO] * len(columns), Allowance(OPERATIONS, limits))
    try:
        kind, move = _leave(walk)
    except OutOfWork:
        return Uniqueness("unexamined")
    if kind == "blocked":
        return Uniqueness(kind)
    change = dict(zip(columns, move if kind == "vertex" else plain(move), strict=True))
    moved = [x + change.get(j, ZERO) for j, x in enumerate(point)]
    check_optimal(model, moved, duals)
    shown = moved if kind == "vertex" else [change.get(j, ZERO) for j in range(len(point))]
    return Uniqueness(kind, dict(zip(result.variables, shown, strict=True)))


def _moves_within_face(result: Result, columns: Sequence[int]) -> Model:
    """The optimal face in these columns, with the optimum at hand as its origin."""
    assert result.answer and result.answer.point is not None
    model, point = result.model, result.answer.point
    place = {j: k for k, j in enumerate(columns)}
    variables = []
    for j in columns:
        x = model.variables[j]
        lower, upper = _from(point[j], x)
        variables.append(x._replace(lower=lower, upper=upper))
    rows = []
    for row, price in zip(model.rows, result.duals.values(), strict=True):
        terms = {place[j]: a for j, a in row.terms.items() if j in place}
        limits = (ZERO, ZERO) if price else _from(value_of(row.terms, point), row)
        rows.append(Row(row.name, terms, *limits))
    return Model("max", {}, tuple(variables), tuple(rows))


def _from(value: Fraction, item: Variable | Row) -> list[Fraction | None]:
    return [None if limit is None else limit - value for limit in (item.lower, item.upper)]


def _leave(walk: Walk) -> tuple[UniquenessKind, Sequence[Fraction]]:
    """A way to leave the origin: a vertex, or else a direction."""
    n = walk.n
    equations = [b for b in walk.rates if is_fixed(walk.items[b])]
    walk.exchange_all(walk.loose(), equations)
    if lines := walk.to_vertex(walk.loose()):
        return "line", _dense(walk.edge(lines[0], 1), n)
    if any(walk.values):
        return "vertex", walk.values[:n]
    # The origin is a vertex, and any move takes a non-basic variable off its limit. So maximise
    # their total distance from those limits, by Bland's rule, until a step is not zero.
    movable = (k for k in walk.non_basic() if not is_fixed(walk.items[k]))
    walk.prices = {k: ONE if walk.items[k].lower == 0 else -ONE for k in movable}
    while ways := [k for k, price in walk.prices.items() if walk.room(k, price) != 0]:
        k = min(ways)
        edge = walk.edge(k, 1 if walk.prices[k] > 0 else -1)
        if (stop := walk.ratio_test(edge)) is None:
            return "ray", _dense(edge, n)
        walk.advance(k, edge, *stop)
        if stop[0]:
            return "vertex", walk.values[:n]
    return "blocked", ()


def _dense(edge: Mapping[int, Fraction], n: int) -> list[Fraction]:
    return [edge.get(j, ZERO) for j in range(n)]
