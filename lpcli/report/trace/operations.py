"""The arithmetic between two tableaux: the row operations of a pivot, and of an elimination."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lpcli.core.bigm import Value
from lpcli.core.formula import Formula, expression, formula, term, variable
from lpcli.core.steps import TableauStep
from lpcli.core.style import Notation
from lpcli.core.tableau import Tableau
from lpcli.report.blocks import (
    Block,
    Equations,
    Paragraph,
    Span,
    Text,
    emphasised,
    paragraph,
    phrase,
)
from lpcli.report.notation import braced
from lpcli.report.trace.tableau import objective_label, row_number, tableau_table

_AFRESH = "Then work out $z_j$ and $c_j − z_j$ from the new $c_B$."


class RowOperation(NamedTuple):
    """Add `factor` times the pivot row to `row`, or multiply that itself. None is the objective."""

    row: int | None
    factor: Value
    after: Tableau


def pivot_blocks(
    step: TableauStep, notation: Notation, columns: Sequence[int] | None = None
) -> Iterator[Block]:
    """What leads from a step to the next tableau, as far as the notation shows it."""
    assert step.entering is not None and step.leaving is not None
    tableau, h, k = step.tableau, step.tableau.row_of(step.leaving), step.entering
    if notation.view == "tableau" and notation.detail:
        yield from _one_by_one(tableau, h, k, notation, columns)
    elif notation.view == "tableau":
        yield _by_name(tableau, h, k, notation)
    elif notation.view == "dictionary" and notation.detail:
        yield from _substitution(tableau, h, k, columns)


def _operations(tableau: Tableau, h: int, k: int, notation: Notation) -> Iterator[RowOperation]:
    """Those that make column k the unit column of row h, from the top of the table down."""
    end = tableau.eliminate(h, k)
    now = tableau._replace(basis=end.basis)
    others: list[int | None] = [i for i in range(len(tableau.rows)) if i != h]
    if not notation.style.shows_costs:
        others.insert(len(others) if notation.style.at_foot else 0, None)
    for i in (h, *others):
        if i is None:
            factor = -notation.entry(tableau.costs[k])
            now = now._replace(costs=end.costs, objective=end.objective)
        else:
            factor = 1 / tableau.rows[h][k] if i == h else -tableau.rows[i][k]
            rows, rhs = [*now.rows], [*now.rhs]
            rows[i], rhs[i] = end.rows[i], end.rhs[i]
            now = now._replace(rows=rows, rhs=rhs)
        if factor:
            yield RowOperation(i, factor, now)


def _multiple(factor: Value, row: Formula, *, first: bool = False) -> Formula:
    return term(factor, row if factor in (1, -1) else formula("× {row}", row=row), first=first)


def _line(left: Formula, right: Formula) -> list[Text]:
    return [Span(piece, "faint") for piece in (left, formula("←"), right)]


def _by_name(tableau: Tableau, h: int, k: int, notation: Notation) -> Block:
    """A row goes by the name of its basic variable."""

    def row(j: int | None) -> Formula:
        label = objective_label(notation) if j is None else variable(tableau.system.columns[j])
        return formula("{word} {label}", word="row", label=label)

    lines = []
    for i, factor, _ in _operations(tableau, h, k, notation):
        own = row(None if i is None else tableau.basis[i])
        if i == h:
            lines.append(_line(row(k), _multiple(factor, own, first=True)))
        else:
            lines.append(_line(own, formula("{a} {b}", a=own, b=_multiple(factor, row(k)))))
    if notation.style.shows_costs:
        lines.append([emphasised(phrase(_AFRESH), "faint")])
    return Equations(lines, "lll")


def _by_number(operation: RowOperation, h: int) -> list[Text]:
    own = row_number(0 if operation.row is None else operation.row + 1)
    multiple = _multiple(operation.factor, row_number(h + 1), first=operation.row == h)
    right = multiple if operation.row == h else formula("{a} {b}", a=own, b=multiple)
    return [own, formula("←"), right]


def _effective(tableau: Tableau, h: int, k: int, notation: Notation) -> list[RowOperation]:
    operations = _operations(tableau, h, k, notation)
    return [one for one in operations if one.row != h or one.factor != 1]


def _one_by_one(
    tableau: Tableau, h: int, k: int, notation: Notation, columns: Sequence[int] | None
) -> Iterator[Block]:
    """The tableau after each operation. That after the last one is the next step's."""
    afresh, operations = notation.style.shows_costs, _effective(tableau, h, k, notation)
    for operation in operations:
        line = _by_number(operation, h)
        lead = (
            "Make the pivot 1"
            if operation.row == h
            else phrase("Make the entry in {row} zero", row=line[0])
        )
        is_last = operation is operations[-1] and not afresh
        end = ". That gives the next tableau." if is_last else "."
        yield paragraph("{lead}: ${a} ← {b}${end}", lead=lead, a=line[0], b=line[2], end=end)
        if not is_last:
            yield tableau_table(
                operation.after, notation, columns=columns, with_objective=not afresh
            )
    if not operations:
        yield Paragraph("The pivot's column is a unit column already.")
    if afresh:
        yield paragraph(_AFRESH)


def _substitution(
    tableau: Tableau, h: int, k: int, columns: Sequence[int] | None
) -> Iterator[Block]:
    after, names = tableau.eliminate(h, k), tableau.system.columns
    shown = range(len(names)) if columns is None else columns
    terms = [(-after.rows[h][j], names[j]) for j in shown if j != k]
    yield paragraph(
        "Solve the row of {leaving} for {x}, and put that into the other rows: ${x} = {sum}$.",
        leaving=variable(names[tableau.basis[h]]),
        x=variable(names[k]),
        sum=expression(terms, after.rhs[h], constant_first=True),
    )


def elimination_blocks(
    goal: Tableau, notation: Notation, columns: Sequence[int] | None = None
) -> Iterator[Block]:
    """How `goal` comes from the equations as they stand; nothing if it is just those."""
    system = goal.system
    if notation.view != "tableau" or list(map(list, goal.rows)) == list(map(list, system.matrix)):
        yield from pricing_blocks(goal, notation, columns)
        return
    now, with_objective = Tableau.blank(system), not notation.style.shows_costs
    yield paragraph(
        "Start from the equations as they stand. For the basis {basis}, elimination gives each of "
        "its columns a 1 in its own row and 0 in the others.",
        basis=braced(variable(system.columns[k]) for k in goal.basis),
    )
    for h, k in enumerate(goal.basis):
        lines: list[Sequence[Text]] = []
        before = now
        if not now.rows[h][k]:
            other = next(i for i in now.uncovered_rows() if now.rows[i][k])
            now = now.with_rows_swapped(h, other)
            lines.append([row_number(h + 1), formula("↔"), row_number(other + 1)])
        lines += [_by_number(operation, h) for operation in _effective(now, h, k, notation)]
        now = now.eliminate(h, k)
        if lines:
            yield tableau_table(before, notation, columns=columns, with_objective=with_objective)
            yield paragraph("For {x}:", x=variable(system.columns[k]))
            yield Equations(lines, "lll")


def pricing_blocks(
    goal: Tableau, notation: Notation, columns: Sequence[int] | None = None
) -> Iterator[Block]:
    """The tableau before its costs are priced out, and the operations that do that."""
    start = goal._replace(costs=goal.system.costs, objective=goal.system.constant)
    lines = [
        _by_number(operation, h)
        for h, k in enumerate(start.basis)
        for operation in _effective(start, h, k, notation)
    ]
    if notation.view == "dictionary" and any(start.costs[j] for j in start.basis):
        terms = zip(map(notation.own, start.costs), goal.system.columns, strict=True)
        yield paragraph(
            "The objective is ${z} = {sum}$. Put in the row of each basic variable.",
            z=variable(notation.z),
            sum=expression(terms, notation.own(start.objective)),
        )
    elif notation.view == "tableau" and lines:
        yield Paragraph("With the costs as they are, the objective's row is not 0 under the basis:")
        yield tableau_table(start, notation, columns=columns)
        yield Paragraph("Price out the basic columns:")
        yield Equations(lines, "lll")
