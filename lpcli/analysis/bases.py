"""The primal and dual basic solutions of one basis of a form, or of all of them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations
from math import comb

from lpcli.analysis.point import examine_point
from lpcli.core.added import added_names
from lpcli.core.answer import Answer, Form
from lpcli.core.bigm import Value, constant_part
from lpcli.core.findings.check import Basic, BasicSolution, BasisCheck
from lpcli.core.findings.geometry import Bases
from lpcli.core.options import Slacks
from lpcli.core.tableau import Tableau
from lpcli.errors import OptionError
from lpcli.forms import Conversion, convert
from lpcli.methods import bases, certificates
from lpcli.model import Model
from lpcli.solver.engines import LARGEST_TABLEAU, tableau_size

MOST_CHOICES = 5_000
MOST_WORK = 2_000_000  # choices × entries of the tableau


def examine_basis(
    model: Model, form: Form, names: Sequence[str], slacks: Slacks | None = None
) -> BasisCheck:
    in_form = _ModelInForm(model, form, slacks)
    start = bases.given(in_form.system, in_form.conversion.model, form, names)
    basic = in_form.read(start.tableau, solvable=start.contradiction is None)
    point_is_optimal = basic.optimal or (
        basic.primal.feasible and examine_point(model, list(basic.point.values())).optimal
    )
    converted, notes = in_form.conversion.model, in_form.conversion.notes
    return BasisCheck(
        model, form, converted, notes, basic, start.dependent, point_is_optimal, start.tableau
    )


def natural_form(model: Model) -> Form:
    """The standard form splits a free variable, and then has bases that are at no vertex."""
    has_free = any(x.is_free for x in model.variables)
    return "inequality" if has_free else "standard"


def all_bases(model: Model, form: Form, slacks: Slacks | None = None) -> Bases:
    """Raises OptionError, before any is worked out, if there are too many."""
    in_form = _ModelInForm(model, form, slacks)
    start = bases.completed(in_form.system)
    tableau, columns = start.tableau, len(in_form.system.columns)
    choices = comb(columns, len(tableau.basis))
    most = min(MOST_CHOICES, MOST_WORK // tableau_size(model, form))
    if choices > most:
        kind = "columns" if form == "standard" else "rows"
        raise OptionError(
            f"a basis of the {form} form is {len(tableau.basis)} of {columns} {kind}, which gives "
            f"{choices:,} choices. For a model of this size --bases stops at {most:,}"
        )
    found, singular = [], []
    for choice in combinations(range(columns), len(tableau.basis)):
        tableau = _towards(tableau, choice)
        if set(tableau.basis) == set(choice):
            found.append(in_form.read(tableau, solvable=start.contradiction is None))
        else:
            singular.append([in_form.labels[j] for j in choice])
    return Bases(form, in_form.conversion.model, found, singular)


def _towards(tableau: Tableau, choice: Sequence[int]) -> Tableau:
    """Pivot the chosen columns in, which is quicker than starting afresh, until one depends."""
    for k in choice:
        if k not in tableau.basis:
            rows = (h for h, j in enumerate(tableau.basis) if j not in choice)
            if (h := next((h for h in rows if tableau.rows[h][k]), None)) is None:
                break
            tableau = tableau.eliminate(h, k)
    return tableau


class _ModelInForm:
    """A model in a form. `system` is the form itself, or the dual of the inequality form."""

    def __init__(self, model: Model, form: Form, slacks: Slacks | None) -> None:
        if tableau_size(model, form) > LARGEST_TABLEAU:
            raise OptionError(
                "bases are worked out on a tableau, and this model is too large for one: "
                f"the limit is {LARGEST_TABLEAU:,} entries"
            )
        self.model, self.form = model, form
        self.conversion: Conversion = convert(model, form, slacks)
        converted = self.conversion.model
        self.system = bases.system_of(converted, form, added_names(model, slacks))
        columns = converted.variables if form == "standard" else converted.rows
        self.labels = [x.name for x in columns]

    def read(self, tableau: Tableau, *, solvable: bool) -> Basic:
        def named(names: Sequence[str], values: Iterable[Value]) -> dict[str, Fraction]:
            return dict(zip(names, map(constant_part, values), strict=True))

        basis = [self.labels[j] for j in sorted(tableau.basis)]
        point, costs = named(self.labels, tableau.point()), named(self.labels, tableau.costs)
        multipliers = certificates.by_equation(self.system, tableau.system, tableau.multipliers())
        own = BasicSolution(point, point, [name for name in basis if not point[name]], solvable)
        other = BasicSolution(
            named(self.system.equations, multipliers),
            costs,
            [name for name, cost in costs.items() if not cost and name not in basis],
        )
        primal, dual = (own, other) if self.form == "standard" else (other, own)
        undone = self.conversion.undo(Answer("optimal", list(primal.values.values()))).point
        x = list(map(Fraction, undone or ()))
        objective = self.model.objective_at(x)
        names = [variable.name for variable in self.model.variables]
        return Basic(basis, primal, dual, named(names, x), objective)
