"""The last basis of one model, carried over to the standard form of another."""

from collections.abc import Iterator, Sequence

from lpcli.core.bigm import Value, constant_part
from lpcli.core.formula import Formula, expression, formula, number, spaced, variable, with_commas
from lpcli.core.names import Names
from lpcli.core.sentence import Minimised, ReducedCost, in_a_row, sentence
from lpcli.core.steps import PHASE_TWO, Remark, Stage
from lpcli.core.tableau import System, Tableau
from lpcli.forms.columns import Columns
from lpcli.methods import bases
from lpcli.methods.rules import least
from lpcli.model import ZERO, Model
from lpcli.solver.changes import Change

# What a column stands for: a variable with the sign of its part, or a row's slack with 0.
Meaning = tuple[str, int]


class Carrier:
    """`start` is the new system at what is left of the old basis, completed."""

    def __init__(self, old: Model, last: Tableau, new: Model, system: System) -> None:
        self._last, self._system, self._same_sense = last, system, old.sense == new.sense
        self._meanings = _meanings(new, system)
        position = {meaning: j for j, meaning in enumerate(self._meanings)}
        # The new column of each old one that is left.
        self._column = {
            k: position[meaning]
            for k, meaning in enumerate(_meanings(old, last.system))
            if meaning in position
        }
        kept = [self._column[k] for k in last.basis if k in self._column]
        known = set(self._column.values())
        slacks = [j for j, (_, sign) in enumerate(self._meanings) if not sign and j not in known]
        tableau, basis = Tableau.blank(system), []
        for j in (*slacks, *kept):
            h = next((h for h in tableau.uncovered_rows() if tableau.rows[h][j]), None)
            if h is not None:
                tableau = tableau.eliminate(h, j)
                basis.append(j)
        self._kept = [j for j in kept if j in basis]
        self._slacks = slacks
        self._bare = tableau = Tableau.at(system, [*self._kept, *slacks])
        for h in tableau.uncovered_rows():
            if any(tableau.rows[h]):
                tableau = tableau.eliminate(h, _by_dual_ratio(tableau, h))
        self.start = bases.extended(tableau)

    def steps(self, changes: Sequence[Change]) -> Iterator[Stage | Remark]:
        """The old tableau, and what each kind of change does to it."""
        last, names = self._last_in_new_names(), self._system.columns
        basis = in_a_row(variable(last.system.columns[k]) for k in last.basis)
        said = sentence("The earlier model ends at the basis {basis}.", basis=basis or "of no rows")
        # The trace is drawn in the signs of the new objective.
        yield Stage("The last tableau", said, last, is_drawn=self._same_sense)
        kinds = {change.kind for change in changes}
        columns = {change.name for change in changes if change.kind in ("entry", "new variable")}
        changed = [j for j, (name, sign) in enumerate(self._meanings) if sign and name in columns]
        is_whole = len(self._kept) == len(last.basis)
        if "removed" in kinds or not is_whole or set(changed).intersection(self._kept):
            text = "The basis itself is affected, so the tableau is worked out again, for what is "
            left = in_a_row(variable(names[j]) for j in self._kept) or "nothing"
            text += "left of it: {left}."
            yield Remark(PHASE_TWO, sentence(text, left=left), "What is left of the basis")
            yield from self._rows()
            return
        yield from self._rows()
        if "limit" in kinds:
            yield self._values()
        if changed:
            yield self._columns(changed)
        if "cost" in kinds:
            yield self._reduced_costs()

    def _last_in_new_names(self) -> Tableau:
        """A slack is named by its position, which may have changed."""
        new, system = self._system.columns, self._last.system
        taken = Names(new)
        columns = [
            new[self._column[k]] if k in self._column else taken.fresh(name)
            for k, name in enumerate(system.columns)
        ]
        return self._last._replace(system=system._replace(columns=columns))

    def _rows(self) -> Iterator[Remark]:
        """The rows that the old basis does not cover."""
        bare, names, points = self._bare, self._system.columns, []
        for h in range(len(self._kept), len(bare.rows)):
            left = expression(zip(bare.rows[h], names, strict=True))
            row = self._system.equations[bare.own_equation(h)]
            points.append(sentence("{row}: ${a} = {b}$", row=row, a=left, b=bare.rhs[h]))
        if not points:
            return
        text = "Eliminate the basic variables from each row that the basis does not cover."
        if added := [j for j in self.start.tableau.basis if j not in bare.basis]:
            text += " One with no new slack needs a basic variable, and takes it by the ratio test "
            text += "of the dual simplex: {added}."
        said = sentence(text, added=in_a_row(variable(names[j]) for j in added))
        yield Remark(PHASE_TWO, said, "New rows", points)

    def _values(self) -> Remark:
        tableau = self.start.tableau
        system = tableau.system
        points = [
            sentence(
                "${x} = {products} = {value}$",
                x=variable(system.columns[j]),
                products=_products(inverse, system.rhs),
                value=value,
            )
            for j, inverse, value in zip(tableau.basis, tableau.inverse, tableau.rhs, strict=True)
        ]
        text = sentence("With $b = {b}$, the basic values $B⁻¹b$ are:", b=_vector(system.rhs))
        return Remark(PHASE_TWO, text, "New right-hand sides", points)

    def _columns(self, changed: Sequence[int]) -> Remark:
        tableau = self.start.tableau
        points = [
            sentence(
                "{x} has $a = {a}$, so $B⁻¹a = {column}$, and its {reduced_cost} is {d}.",
                x=variable(tableau.system.columns[j]),
                a=_vector(tableau.system.column(j)),
                column=_vector([row[j] for row in tableau.rows]),
                d=ReducedCost(tableau.costs[j]),
            )
            for j in changed
        ]
        text = sentence("A column $a$ stands in the tableau as $B⁻¹a$.")
        return Remark(PHASE_TWO, text, "New columns", points)

    def _reduced_costs(self) -> Remark:
        tableau = self.start.tableau
        system, y = tableau.system, tableau.multipliers()
        points = [
            sentence(
                "{x} costs {c}, and $yA_j = {z}$: its {reduced_cost} is {d}.",
                x=variable(name),
                c=Minimised(system.costs[j]),
                z=Minimised(system.costs[j] - tableau.costs[j]),
                d=ReducedCost(tableau.costs[j]),
            )
            for j, name in enumerate(system.columns)
            if j not in tableau.basis
        ]
        fields = ", ".join(f"{{y{i}}}" for i in range(len(y)))
        values = {f"y{i}": Minimised(value) for i, value in enumerate(y)}
        text = sentence(f"Price the columns again, with $y = c_B B⁻¹ = ({fields})$.", **values)
        return Remark(PHASE_TWO, text, "New costs", points)


def _meanings(model: Model, system: System) -> list[Meaning]:
    own = [(model.variables[j].name, sign) for j, sign, _ in Columns(model).parts]
    slacks = (
        next(name for name, row in zip(system.equations, system.matrix, strict=True) if row[j])
        for j in range(len(own), len(system.columns))
    )
    return [*own, *((name, 0) for name in slacks)]


def _by_dual_ratio(tableau: Tableau, h: int) -> int:
    """A variable for row h that keeps the basis dual feasible: not a negative one, if possible."""
    row, value = tableau.rows[h], constant_part(tableau.rhs[h])
    ratios = {j: tableau.costs[j] / abs(a) for j, a in enumerate(row) if a}
    return least({j: r for j, r in ratios.items() if row[j] * value >= 0} or ratios)[0]


def _vector(values: Sequence[Value]) -> Formula:
    return formula("({values})", values=with_commas(map(number, values)))


def _products(left: Sequence[Value], right: Sequence[Value]) -> Formula:
    """`2/3 × 18 − 1/3 × 24`, where no number on the right is negative."""
    terms: list[Formula] = []
    for a, b in zip(left, right, strict=True):
        if a:
            size = a if a > ZERO or not terms else -a
            sign = "" if not terms else "+ " if a > ZERO else "− "
            terms.append(formula(sign + "{a} × {b}", a=size, b=b))
    return spaced(terms)
