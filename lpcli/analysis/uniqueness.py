"""The search for a second optimum, where the reduced costs alone do not rule one out.

By complementary slackness the optima are the feasible points at which everything with a reduced
cost stays where it is. That is a face of the region, and the question is whether it is one point.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import islice

from lpcli.core.answer import Limits
from lpcli.core.budget import Budget, OverBudget
from lpcli.core.findings import Uniqueness, UniquenessKind
from lpcli.core.numbers import whole_multiple
from lpcli.methods.bounded import Edge, edge_of, primal_simplex, superbasic, to_vertex
from lpcli.methods.dictionary import Dictionary
from lpcli.model import ONE, ZERO, Model, Row, Variable, is_fixed, value_of
from lpcli.proof.exact import check_optimal
from lpcli.solver.solved import Optimum, Solved, named

# Nobody asked for this search, so it must not hold up the answer.
LARGEST = 40_000  # rows × variables with a reduced cost of zero
MOST_NONZEROS = 60_000
WORK = 1_000_000


def other_optimum(solved: Solved, limits: Limits) -> Uniqueness:
    model, optimum = solved.model, solved.optimum()
    if model.nonzeros > MOST_NONZEROS:
        return Uniqueness("unexamined")
    most = LARGEST // len(model.rows) if model.rows else len(model.variables)
    unpriced = (j for j, cost in enumerate(optimum.reduced_costs) if not cost)
    columns = list(islice((j for j in unpriced if not is_fixed(model.variables[j])), most + 1))
    if len(columns) > most:
        return Uniqueness("unexamined")
    face = _optimal_face(model, optimum, columns)
    try:
        kind, move = _leave_origin(Dictionary(face, budget=Budget(WORK, limits)))
    except OverBudget:
        return Uniqueness("unexamined")
    if kind == "blocked":
        return Uniqueness(kind)
    change = dict(zip(columns, move if kind == "vertex" else whole_multiple(move), strict=True))
    moved = [x + change[j] if change.get(j) else x for j, x in enumerate(optimum.point)]
    check_optimal(model, moved, optimum.duals)
    shown = moved if kind == "vertex" else [change.get(j, ZERO) for j in range(len(moved))]
    return Uniqueness(kind, named(model.variables, shown))


def _optimal_face(model: Model, optimum: Optimum, columns: Sequence[int]) -> Model:
    """The optimal face in these columns, with the optimum at hand as its origin."""
    place = {j: k for k, j in enumerate(columns)}
    variables = []
    for j in columns:
        lower, upper = _shifted(model.variables[j], optimum.point[j])
        variables.append(Variable("", lower, upper))
    rows, support = [], {j for j, x in enumerate(optimum.point) if x}
    for row, dual in zip(model.rows, optimum.duals, strict=True):
        terms = {place[j]: a for j, a in row.terms.items() if j in place}
        if dual:
            rows.append(Row("", terms, ZERO, ZERO))
        else:
            activity = value_of(
                {j: row.terms[j] for j in support & row.terms.keys()}, optimum.point
            )
            rows.append(Row("", terms, *_shifted(row, activity)))
    return Model("min", {}, tuple(variables), tuple(rows))


def _shifted(item: Variable | Row, origin: Fraction) -> list[Fraction | None]:
    return [None if limit is None else limit - origin for limit in (item.lower, item.upper)]


def _leave_origin(face: Dictionary) -> tuple[UniquenessKind, Sequence[Fraction]]:
    """A way to leave the origin: a vertex, or else a direction."""
    face.pivot_all(superbasic(face), filter(face.is_fixed, face.equations))
    if lines := to_vertex(face, superbasic(face)):
        return "line", _direction(edge_of(face, lines[0], 1), face.n)
    if any(face.values):
        return "vertex", face.point()
    # The origin is a vertex, and any move takes a non-basic variable off its bound. So maximise
    # their total distance from those bounds, until a step is not zero.
    movable = (k for k in face.non_basic() if not face.is_fixed(k))
    face.set_objective({k: -ONE if face.lower[k] == 0 else ONE for k in movable})
    for edge in primal_simplex(face):
        if edge.length is None:
            return "ray", _direction(edge, face.n)
        if edge.length:
            return "vertex", face.point()
    return "blocked", ()


def _direction(edge: Edge, n: int) -> list[Fraction]:
    return [edge.rates.get(j, ZERO) for j in range(n)]
