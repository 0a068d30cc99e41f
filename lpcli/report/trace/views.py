"""The three views of a step on the standard form."""

from collections.abc import Iterator, Sequence

from lpcli.core.bigm import Value
from lpcli.core.formula import Formula, formula, number, variable
from lpcli.core.steps import TableauStep
from lpcli.core.style import Notation
from lpcli.core.tableau import Tableau
from lpcli.report.blocks import (
    Block,
    Equations,
    Span,
    Table,
    TableRow,
    Text,
    cell,
    paragraph,
    phrase,
    series,
)
from lpcli.report.notation import term_pieces, vector
from lpcli.report.trace.tableau import NO_MARKS, Marks, chosen, entry, marks_of, tableau_table


def draw_step(
    step: TableauStep, notation: Notation, columns: Sequence[int] | None = None
) -> Iterator[Block]:
    marks = marks_of(step, notation)
    if notation.view == "matrix":
        return _matrix(step.tableau, notation, marks, columns, step)
    return draw(step.tableau, notation, marks, columns)


def draw(
    tableau: Tableau,
    notation: Notation,
    marks: Marks = NO_MARKS,
    columns: Sequence[int] | None = None,
) -> Iterator[Block]:
    """A tableau in the style and the view of the notation."""
    if notation.view == "tableau":
        yield tableau_table(tableau, notation, marks, columns)
    elif notation.view == "dictionary":
        yield from _dictionary(tableau, notation, marks, columns)
    else:
        yield from _matrix(tableau, notation, marks, columns, None)


def _non_basic(tableau: Tableau, columns: Sequence[int] | None) -> list[int]:
    shown = range(len(tableau.costs)) if columns is None else columns
    return [j for j in shown if j not in tableau.basis]


def _name(tableau: Tableau, j: int, picked: int | None) -> Formula | Span:
    return chosen(variable(tableau.system.columns[j]), j == picked)


def _dictionary(
    tableau: Tableau, notation: Notation, marks: Marks, columns: Sequence[int] | None
) -> Iterator[Block]:
    free, names = _non_basic(tableau, columns), tableau.system.columns

    def line(left: Text, value: Value, rates: Sequence[Value], pivot: int | None) -> list[Text]:
        pieces: list[Text] = [left, formula("="), number(value)]
        for j in free:
            sign, product = term_pieces(rates[j], names[j])
            pieces += [sign, Span(product, "pivot") if j == pivot else product]
        return pieces

    costs = list(map(notation.own, tableau.costs))
    objective = line(variable(notation.z), notation.own(tableau.objective), costs, None)
    rows: list[list[Text]] = [[*objective, *("" for _ in marks.beside)]]
    for basic, row, value in zip(tableau.basis, tableau.rows, tableau.rhs, strict=True):
        pivot = marks.entering if basic == marks.leaving else None
        rows.append(line(_name(tableau, basic, marks.leaving), value, [-a for a in row], pivot))
        for title, entries in marks.beside:
            text, aside = cell(entries.get(basic, ""))
            note = phrase(
                "{title} {text}" + " {aside}" * bool(aside), title=title, text=text, aside=aside
            )
            rows[-1].append(note if basic in entries else "")
    if notation.style.at_foot:
        rows = [*rows[1:], rows[0]]
    yield Equations(rows, "llr" + "rr" * len(free) + "n" * len(marks.beside))
    for title, entries in marks.under:
        pairs = (
            phrase("{a} for {x}", a=cell(a).text, x=variable(names[j])) for j, a in entries.items()
        )
        yield paragraph("The {title} is {pairs}.", title=title, pairs=series(pairs))


def _matrix(
    tableau: Tableau,
    notation: Notation,
    marks: Marks,
    columns: Sequence[int] | None,
    step: TableauStep | None,
) -> Iterator[Block]:
    system = tableau.system
    y = formula("ȳ" if step and step.restricted else "y")
    if tableau.basis:
        rows: list[TableRow] = [
            [name, *(number(row[j]) for j in tableau.basis)]
            for name, row in zip(system.equations, system.matrix, strict=True)
        ]
        header = [formula("B"), *(_name(tableau, j, None) for j in tableau.basis)]
        yield Table(header, rows, "l" + "r" * len(tableau.basis), {1})
        yield _inverse(tableau, marks)
    yield paragraph(
        "${y} = c_B B⁻¹ = {multipliers}$, and ${z} = {value}$.",
        y=y,
        multipliers=vector(map(notation.own, tableau.multipliers())),
        z=variable(notation.z),
        value=notation.own(tableau.objective),
    )
    if free := _non_basic(tableau, columns):
        with_row = step is not None and step.leaves_first
        yield _pricing(tableau, notation, marks, free, y, with_row)


def _inverse(tableau: Tableau, marks: Marks) -> Block:
    """B⁻¹, and beside it the values, the entering column and the ratios."""
    k, system = marks.entering, tableau.system
    header: list[Text] = [formula("B⁻¹"), *system.equations, formula("B⁻¹b")]
    if k is not None:
        header.append(formula("B⁻¹A({x})", x=variable(system.columns[k])))
    header += [margin.title for margin in marks.beside]
    rows: list[TableRow] = []
    for i, basic in enumerate(tableau.basis):
        row: TableRow = [_name(tableau, basic, marks.leaving), *map(number, tableau.inverse[i])]
        row.append(number(tableau.rhs[i]))
        if k is not None:
            row.append(entry(tableau.rows[i][k], basic == marks.leaving))
        rows.append([*row, *(margin.entries.get(basic, "") for margin in marks.beside)])
    end = len(tableau.basis) + 1
    return Table(header, rows, "l" + "r" * (len(header) - 1), {1, end}, pinned=len(header) - end)


def _pricing(
    tableau: Tableau,
    notation: Notation,
    marks: Marks,
    free: Sequence[int],
    y: Formula,
    with_leaving_row: bool,
) -> Block:
    """The reduced costs and, in the dual simplex, the leaving row and the ratios."""
    if not notation.style.keeps_sense:
        title = "reduced cost $c − {y}A$"
    else:
        title = "$z_j − c_j = {y}A − c$" if notation.z_minus_c else "$c_j − z_j = c − {y}A$"
    rows: list[TableRow] = [
        [phrase("cost $c$"), *(number(notation.own(tableau.system.costs[j])) for j in free)],
        [phrase(title, y=y), *(number(notation.entry(tableau.costs[j])) for j in free)],
    ]
    if with_leaving_row and marks.leaving is not None:
        row = tableau.rows[tableau.row_of(marks.leaving)]
        label = phrase("row {x} of $B⁻¹A$", x=_name(tableau, marks.leaving, None))
        rows.append([label, *(entry(row[j], j == marks.entering) for j in free)])
    rows += [[name, *(entries.get(j, "") for j in free)] for name, entries in marks.under]
    header: list[Text] = ["", *(_name(tableau, j, marks.entering) for j in free)]
    return Table(header, rows, "l" + "r" * len(free), {1})
