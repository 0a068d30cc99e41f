"""A tableau as a table, in any style."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lpcli.core.bigm import Value
from lpcli.core.formula import Formula, formula, number, variable
from lpcli.core.steps import TableauStep
from lpcli.core.style import Notation
from lpcli.core.tableau import NO_VARIABLE, Tableau
from lpcli.report.blocks import Cell, Span, Table, TableRow, Text
from lpcli.report.notation import quotient


class Margin(NamedTuple):
    """A further row or column. Its entries go by variable: the column's, or the row's basic one."""

    title: Text
    entries: Mapping[int, Text | Cell]


class Marks(NamedTuple):
    """What is drawn on a tableau. The entry in the `leaving` row and `entering` column is boxed."""

    entering: int | None = None
    leaving: int | None = None
    beside: Sequence[Margin] = ()
    under: Sequence[Margin] = ()


NO_MARKS = Marks()


def marks_of(step: TableauStep, notation: Notation) -> Marks:
    """The pivot of a step, and its ratio test."""
    marks = Marks(step.entering, step.leaving)
    if not step.ratios:
        return marks
    margin = Margin("ratio", ratio_cells(step, notation))
    return (
        marks._replace(under=[margin]) if step.move == "dual" else marks._replace(beside=[margin])
    )


def ratio_cells(step: TableauStep, notation: Notation) -> dict[int, Cell]:
    """The ratios by variable. One that wins in a column of them gets an arrow."""
    tableau, in_a_row = step.tableau, step.move == "dual"
    cells = {}
    for j, value in step.ratios.items():
        if not notation.detail:
            text = number(value)
        elif step.leaving is not None and in_a_row:
            entry = tableau.rows[tableau.row_of(step.leaving)][j]
            entry = -entry if notation.view == "dictionary" else entry
            ratio = quotient(notation.entry(tableau.costs[j]), entry)
            text = formula("|{ratio}| = {value}", ratio=ratio, value=value)
        else:
            assert step.entering is not None
            h = tableau.row_of(j)
            text = division(tableau.rhs[h], tableau.rows[h][step.entering], value)
        wins = j == (step.entering if in_a_row else step.leaving)
        cells[j] = ratio_cell(text, wins, arrow=not in_a_row)
    return cells


def division(top: Value, bottom: Value, value: Value) -> Formula:
    return formula("{division} = {value}", division=quotient(top, bottom), value=value)


def ratio_cell(text: Formula, wins: bool, *, arrow: bool) -> Cell:
    return Cell(chosen(text, wins), formula("←") if wins and arrow else "")


def chosen(text: Formula, is_chosen: bool) -> Formula | Span:
    return Span(text, "chosen") if is_chosen else text


def entry(value: Value, is_pivot: bool) -> Formula | Span:
    return Span(number(value), "pivot") if is_pivot else number(value)


def objective_label(notation: Notation) -> Formula:
    """What the row of reduced costs is called."""
    if notation.style.shows_costs:
        return formula("c_j − z_j")
    return formula("{z}" if notation.z_minus_c else "−{z}", z=variable(notation.z))


def rhs_heading(names: Sequence[str]) -> Text:
    """b, unless a column has that name."""
    return "RHS" if "b" in names else formula("b")


def row_number(i: int) -> Formula:
    """R0 is the objective's row."""
    return variable(f"R{i}")


def tableau_table(
    tableau: Tableau,
    notation: Notation,
    marks: Marks = NO_MARKS,
    columns: Sequence[int] | None = None,
    *,
    with_objective: bool = True,
) -> Table:
    """The tableau of a minimum as the style draws it, with all its columns or only these."""
    drawing = _Drawing(tableau, notation, marks, columns)
    body = [drawing.constraint(i) for i in range(len(tableau.rows))]
    objective = drawing.objective() if with_objective else []
    parts = [body, objective] if notation.style.at_foot else [objective, body]
    rows: list[TableRow] = []
    rules = set()
    for part in (*parts, [drawing.margin(margin) for margin in marks.under]):
        rules.add(len(rows))
        rows += part
    header = drawing.header()
    labels, pinned = len(drawing.labels("")), 1 + len(marks.beside)
    return Table(
        header,
        rows,
        "r" * (labels - 1) + "l" + "r" * (len(header) - labels),
        bars={labels, *range(len(header) - pinned, len(header))},
        rules=rules,
        above=drawing.costs() if notation.style.shows_costs else (),
        labels=labels,
        pinned=pinned,
    )


class _Drawing:
    """The lines of the table. Each has labels, the columns, perhaps z, b, and the margins."""

    def __init__(
        self, tableau: Tableau, notation: Notation, marks: Marks, columns: Sequence[int] | None
    ) -> None:
        self._tableau, self._notation, self._marks = tableau, notation, marks
        self._columns = range(len(tableau.costs)) if columns is None else columns
        self._style, self._names = notation.style, tableau.system.columns

    def labels(self, name: Text, cost: Text = "", row: Text = "") -> list[Text]:
        return [*[row] * self._notation.detail, *[cost] * self._style.shows_costs, name]

    def costs(self) -> list[Text]:
        own = [number(self._cost(j)) for j in self._columns]
        return [*self.labels(formula("c_j")), *own, *self._end("", "")]

    def header(self) -> list[Text]:
        labels = self.labels("basis" * self._style.shows_costs, formula("c_B"))
        names = [chosen(variable(self._names[j]), j == self._marks.entering) for j in self._columns]
        z = [variable(self._notation.z)] * self._style.z_column
        rhs = rhs_heading([*self._names, self._notation.z])
        return [*labels, *names, *z, rhs, *(one.title for one in self._marks.beside)]

    def constraint(self, i: int) -> TableRow:
        tableau, marks, basic = self._tableau, self._marks, self._tableau.basis[i]
        row = Span(row_number(i + 1), "faint")
        if basic == NO_VARIABLE:
            labels = self.labels("", "", row)
        else:
            name = chosen(variable(self._names[basic]), basic == marks.leaving)
            labels = self.labels(name, number(self._cost(basic)), row)
        pivot = marks.entering if basic == marks.leaving else None
        entries = [entry(tableau.rows[i][j], j == pivot) for j in self._columns]
        beside = [margin.entries.get(basic, "") for margin in marks.beside]
        z = [number(0)] * self._style.z_column
        return [*labels, *entries, *z, number(tableau.rhs[i]), *beside]

    def objective(self) -> list[TableRow]:
        tableau, notation = self._tableau, self._notation
        entries = [number(notation.entry(tableau.costs[j])) for j in self._columns]
        if not self._style.shows_costs:
            labels = self.labels(objective_label(notation), row=Span(row_number(0), "faint"))
            corner = number(-notation.entry(tableau.objective))
            return [[*labels, *entries, *self._end(number(1), corner)]]
        z_j = [number(self._cost(j) - notation.own(tableau.costs[j])) for j in self._columns]
        value = number(notation.own(tableau.objective))
        return [
            [*self.labels(formula("z_j")), *z_j, *self._end("", value)],
            [*self.labels(objective_label(notation)), *entries, *self._end("", "")],
        ]

    def margin(self, margin: Margin) -> TableRow:
        entries = (margin.entries.get(j, "") for j in self._columns)
        return [*self.labels(margin.title), *entries, *self._end("", "")]

    def _cost(self, j: int) -> Value:
        return self._notation.own(self._tableau.system.costs[j])

    def _end(self, z: Text, b: Text) -> list[Text]:
        return [*[z] * self._style.z_column, b, *[""] * len(self._marks.beside)]
