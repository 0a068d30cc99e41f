"""Reading a certificate off a tableau, in terms of the system that the method began with."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from lpcli.core.bigm import Value, constant_part, evaluated, least_m, m_part
from lpcli.core.steps import TableauStep
from lpcli.core.tableau import System, Tableau
from lpcli.model import ZERO


def finite_point(system: System, tableau: Tableau) -> list[Fraction]:
    """The basic solution, with the least M that keeps it non-negative."""
    return evaluated(tableau.point()[: len(system.columns)], least_m(tableau.rhs))


def point_in_m(system: System, tableau: Tableau) -> list[Fraction]:
    """How the basic solution changes with M."""
    return [m_part(value) for value in tableau.point()[: len(system.columns)]]


def finite_multipliers(system: System, tableau: Tableau) -> list[Fraction]:
    """The multipliers, with the least M that keeps them dual feasible."""
    m = least_m(tableau.costs[: len(system.columns)])
    return by_equation(system, tableau.system, evaluated(tableau.multipliers(), m))


def multipliers_in_m(system: System, tableau: Tableau) -> list[Fraction]:
    """How the multipliers change with M."""
    return by_equation(system, tableau.system, map(m_part, tableau.multipliers()))


def open_edge(system: System, end: TableauStep) -> list[Fraction] | None:
    """The improving direction, if the primal simplex ended with no row to leave."""
    if end.entering is None:
        return None
    return end.tableau.edge(end.entering)[: len(system.columns)]


def impossible_row(system: System, end: TableauStep) -> list[Fraction] | None:
    """Weights y with `yA ≥ 0` and `yb < 0`, if the dual simplex ended with no column to enter."""
    if end.leaving is None:
        return None
    tableau = end.tableau
    return by_equation(system, tableau.system, tableau.inverse[tableau.row_of(end.leaving)])


def by_equation(system: System, source: System, values: Iterable[Value]) -> list[Fraction]:
    """Values for the equations of `source`, which may have lost or gained some. They hold no M."""
    known = zip(source.equations, map(constant_part, values), strict=True)
    return in_order(system, dict(known))


def in_order(system: System, values: Mapping[str, Fraction]) -> list[Fraction]:
    return [values.get(name, ZERO) for name in system.equations]


def negated(values: Sequence[Fraction]) -> list[Fraction]:
    return [-value for value in values]
