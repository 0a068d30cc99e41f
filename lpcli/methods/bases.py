"""Finding a first basis, or taking the user's."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from lpcli.core.added import AddedNames
from lpcli.core.answer import Form
from lpcli.core.bigm import Value
from lpcli.core.names import Names, known_name
from lpcli.core.tableau import SingularBasis, System, Tableau
from lpcli.core.wording import counted
from lpcli.errors import OptionError
from lpcli.model import ZERO, Model


class Start(NamedTuple):
    """A tableau at some basis, without the equations that depend on the others.

    `contradiction` weights the equations so that they add up to 0 = a negative number.
    """

    tableau: Tableau
    dependent: Sequence[str]
    contradiction: Mapping[str, Fraction] | None


class Given(NamedTuple):
    """What the user has said about the start. A method builds whatever is missing."""

    basis: Start | None = None
    all_artificials: bool = False  # even in a row that has a unit column
    dual_point: Sequence[Fraction] | None = None


def system_of(model: Model, form: Form, added: AddedNames) -> System:
    """What the methods pivot on: a standard form itself, or the dual of an inequality form."""
    count = len(model.variables)
    matrix = [[row.terms.get(j, ZERO) for j in range(count)] for row in model.rows]
    rhs = [row.upper or ZERO for row in model.rows]
    costs = [model.objective.get(j, ZERO) for j in range(count)]
    variables = [x.name for x in model.variables]
    if form == "standard":
        equations = [row.name for row in model.rows]
        return System(variables, equations, matrix, rhs, costs, model.constant, added)
    transposed = [[row[j] for row in matrix] for j in range(count)]
    multipliers = [f"y{i + 1}" for i in range(len(model.rows))]
    return System(multipliers, variables, transposed, costs, rhs, model.constant, added)


def unit_columns(
    system: System, fits: Callable[[Fraction, Value], bool] = lambda entry, rhs: True
) -> dict[int, int]:
    """For each row that has one, a column with its only entry there, which `fits` its rhs."""
    found = []
    for j, cost in enumerate(system.costs):
        entries = [(i, row[j]) for i, row in enumerate(system.matrix) if row[j]]
        if len(entries) == 1:
            i, entry = entries[0]
            if fits(entry, system.rhs[i]):
                found.append((abs(entry) == 1, not cost, j, i))
    # The last one wins its row, and a slack sorts last.
    return {i: j for *_, j, i in sorted(found)}


def completed(system: System) -> Start:
    """The unit columns of either sign, completed to a basis by elimination."""
    tableau = Tableau.blank(system)
    for i, j in unit_columns(system).items():
        tableau = tableau.eliminate(i, j)
    return extended(tableau)


def extended(tableau: Tableau) -> Start:
    """The basic columns of the tableau, and one more for each row that has none."""
    for i in tableau.uncovered_rows():
        if columns := [j for j, entry in enumerate(tableau.rows[i]) if entry]:
            tableau = tableau.eliminate(i, columns[0])
    return _without_empty_rows(tableau)


def given(system: System, model: Model, form: Form, names: Sequence[str]) -> Start:
    """The basis that the user named, in the system of a model that is in `form` already."""
    kind = "column" if form == "standard" else "row"
    if form == "standard":
        basis = [_column(model, system.added, name) for name in names]
    else:
        basis = [_row(model, name) for name in names]
    rank = len(completed(system).tableau.basis)
    if len(basis) != rank:
        raise OptionError(f"a basis of the {form} form has {counted(rank, kind)}, not {len(basis)}")
    try:
        return _without_empty_rows(Tableau.at(system, basis))
    except SingularBasis as error:
        name = names[basis.index(error.column)]
        repeated = basis.count(error.column) > 1
        reason = "is named twice" if repeated else "is zero or a combination of those before it"
        raise OptionError(f"the basis is singular: {kind} {name} {reason}") from None


def _column(model: Model, added: AddedNames, name: str) -> int:
    """The slack of row 1 answers to s1, whatever else it is called."""
    known = [x.name for x in model.variables]
    by_row, names = {}, Names(known[: added.structural])
    for i, row in enumerate(model.rows, 1):
        if (last := max(row.terms, default=-1)) >= added.structural:
            by_row[names.fresh(f"s{i}")] = last
    own = {column: j for j, column in enumerate(known)}
    if name in by_row and name not in own:
        return by_row[name]
    for columns in (own, by_row):
        if meant := known_name(name, columns):
            return columns[meant]
    raise OptionError(f"{name} is no column of the standard form: {', '.join(known)}")


def _row(model: Model, name: str) -> int:
    numbers = [str(i + 1) for i in range(len(model.rows))]
    for known in (numbers, [row.name for row in model.rows]):
        if meant := known_name(name, known):
            return known.index(meant)
    raise OptionError(
        f"{name} is no row of the inequality form: give numbers from 1 to {len(numbers)}, "
        f"or names from {', '.join(known)}"
    )


def _without_empty_rows(tableau: Tableau) -> Start:
    equations = tableau.system.equations
    empty = tableau.uncovered_rows()
    dependent = [equations[tableau.own_equation(h)] for h in empty]
    contradiction = None
    if (h := next((h for h in empty if tableau.rhs[h]), None)) is not None:
        sign = 1 if tableau.rhs[h] < ZERO else -1
        weights = zip(equations, tableau.inverse[h], strict=True)
        contradiction = {name: sign * weight for name, weight in weights}
    for h in reversed(empty):
        tableau = tableau.without_row(h)
    return Start(tableau, dependent, contradiction)
