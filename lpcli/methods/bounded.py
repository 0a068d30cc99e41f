"""The primal and the dual simplex with bounds, on a `Dictionary`. The objective is minimised.

They serve branch and bound and the analyses, which show no tableaux.
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from lpcli.methods.dictionary import OBJECTIVE, Dictionary, Rational

STALL = 50  # after this many dual pivots, Bland's rule, which cannot cycle


class Edge(NamedTuple):
    """Each variable changes by its `rates` per unit that the non-basic `entering` moves.

    After `length` units `leaving` meets a bound. Both are None if nothing ever does.
    """

    entering: int
    rates: Mapping[int, Fraction]
    length: Fraction | None
    leaving: int | None


def primal_simplex(dictionary: Dictionary) -> Iterator[Edge]:
    """From a feasible point, by Bland's rule. Yields each edge once it has been followed.

    It ends at an optimum, or with an edge that has no end.
    """
    while improving := improving_variables(dictionary):
        entering = min(improving)
        edge = edge_of(dictionary, entering, 1 if dictionary.objective[entering] > 0 else -1)
        if edge.leaving is None:
            yield edge
            return
        follow(dictionary, edge)
        yield edge


def dual_simplex(dictionary: Dictionary) -> Iterator[bool]:
    """From a dual feasible basis, until the point is feasible.

    For each variable that has to leave, it yields whether another can enter, and then pivots.
    If none can, there is no feasible point.
    """
    equations, x = dictionary.equations, dictionary.values
    for k in dictionary.non_basic():  # it follows its bound, so the basis stays dual feasible
        x[k] = _within_bounds(dictionary, k)
    dictionary.budget.spend(4 * len(x))
    for pivots in count():
        for k in equations:
            x[k] = dictionary.basic_value(k)
        violated = {
            k: abs(Fraction(x[k] - _within_bounds(dictionary, k)))
            for k in equations
            if not dictionary.lower[k] <= x[k] <= dictionary.upper[k]
        }
        if not violated:
            return
        leaving = min(violated) if pivots >= STALL else max(violated, key=violated.__getitem__)
        sign = 1 if x[leaving] > dictionary.upper[leaving] else -1
        ratios = [
            (Fraction(abs(dictionary.objective.get(k, 0)), abs(a)), k)
            for k, a in equations[leaving].items()
            if k != leaving and dictionary.can_move(k, sign * a)
        ]
        yield bool(ratios)
        if not ratios:
            return
        x[leaving] = _within_bounds(dictionary, leaving)
        dictionary.pivot(min(ratios)[1], leaving)
        dictionary.budget.spend(10 * len(ratios))


def improving_variables(dictionary: Dictionary) -> list[int]:
    """The non-basic variables that can move so that the objective falls."""
    objective = dictionary.objective.items()  # a coefficient is a reduced cost, negated and scaled
    return [k for k, a in objective if k != OBJECTIVE and dictionary.can_move(k, a)]


def edge_of(dictionary: Dictionary, k: int, sign: int) -> Edge:
    """The edge on which the non-basic k rises (1) or falls (−1)."""
    rates = {b: sign * rate for b, rate in dictionary.column(k).items()} | {k: Fraction(sign)}
    return Edge(k, rates, *(ratio_test(dictionary, rates) or (None, None)))


def ratio_test(
    dictionary: Dictionary, rates: Mapping[int, Fraction]
) -> tuple[Fraction, int] | None:
    """The longest step at these rates, and the lowest variable that stops it."""
    dictionary.budget.spend(20 * len(rates))
    steps = ((dictionary.longest_step(k, rate), k) for k, rate in rates.items())
    return min(((step, k) for step, k in steps if step is not None), default=None)


def follow(dictionary: Dictionary, edge: Edge) -> None:
    """Move to the end of the edge, and pivot unless the entering variable itself ends it."""
    assert edge.length is not None and edge.leaving is not None
    for k, rate in edge.rates.items():
        dictionary.values[k] += edge.length * rate
    if edge.leaving != edge.entering:
        dictionary.pivot(edge.entering, edge.leaving)


def to_vertex(dictionary: Dictionary, variables: Iterable[int]) -> list[int]:
    """Move each of these non-basic variables, the shorter way, until something meets a bound.

    Returns those that nothing stops: each gives a line of the region.
    """
    lines = []
    for k in variables:
        edges = (edge_of(dictionary, k, sign) for sign in (1, -1))
        if ending := [edge for edge in edges if edge.length is not None]:
            follow(dictionary, min(ending, key=lambda edge: edge.length or 0))
        else:
            lines.append(k)
    return lines


def superbasic(dictionary: Dictionary) -> list[int]:
    """The non-basic variables that are at no bound."""
    return [k for k in dictionary.non_basic() if not dictionary.at_bound(k)]


def _within_bounds(dictionary: Dictionary, k: int) -> Rational:
    nearest = min(max(dictionary.values[k], dictionary.lower[k]), dictionary.upper[k])
    assert not isinstance(nearest, float)
    return nearest
