"""The three views of a step on the standard form."""

from collections.abc import Iterator, Mapping, Sequence

from lpcli.core.bigm import Value
from lpcli.core.steps import TableauStep
from lpcli.report.blocks import Block, Cell, Equations, Paragraph, Span, Table, Text, phrase
from lpcli.report.notation import number, term, vector
from lpcli.report.trace.context import TraceContext
from lpcli.report.trace.reasons import leaves_first

TableRow = list[Text | Cell]


def draw(step: TableauStep, context: TraceContext) -> Iterator[Block]:
    view = {"tableau": _tableau, "dictionary": _dictionary, "matrix": _matrix}[context.view]
    return view(step, context.columns(step), context.objective(step))


def row_operations(step: TableauStep, context: TraceContext) -> Block:
    """What leads to the next tableau. A row goes by the name of its basic variable."""
    assert step.entering is not None and step.leaving is not None
    tableau, k, names = step.tableau, step.entering, step.tableau.system.columns
    h, new = tableau.row_of(step.leaving), f"row {names[k]}"
    rows = [[new, "←", _multiple(1 / tableau.rows[h][k], f"row {names[step.leaving]}", True)]]
    others = [(f"−{context.objective(step)}", tableau.costs[k])]
    others += [(names[j], tableau.rows[i][k]) for i, j in enumerate(tableau.basis) if i != h]
    for name, factor in others:
        if factor:
            rows.append([f"row {name}", "←", f"row {name} {_multiple(-factor, new, False)}"])
    return Equations([[Span(piece, "faint") for piece in row] for row in rows], "lll")


def _multiple(factor: Value, row: str, first: bool) -> str:
    return term(factor, row if factor in (1, -1) else f"× {row}", first=first)


def chosen(text: str, is_chosen: bool) -> Text:
    return Span(text, "chosen") if is_chosen else text


def entry(value: Value, is_pivot: bool) -> Text:
    return Span(number(value), "pivot") if is_pivot else number(value)


def ratio(ratios: Mapping[int, Value], j: int, picked: int | None, arrow: str = "←") -> Cell:
    """The ratio of variable j, with an arrow if it wins."""
    if j not in ratios:
        return Cell("")
    return Cell(chosen(number(ratios[j]), j == picked), arrow if j == picked else "")


def _ratios(step: TableauStep) -> tuple[Mapping[int, Value], Mapping[int, Value]]:
    """Those that stand beside the rows, and those that stand under the columns."""
    return ({}, step.ratios) if step.move == "dual" else (step.ratios, {})


def _names(step: TableauStep, variables: Sequence[int]) -> list[Text]:
    names = step.tableau.system.columns
    return [chosen(names[j], j == step.entering) for j in variables]


def _basic(step: TableauStep, j: int) -> Text:
    return chosen(step.tableau.system.columns[j], j == step.leaving)


def _tableau(step: TableauStep, columns: Sequence[int], z: str) -> Iterator[Block]:
    tableau, (beside, under) = step.tableau, _ratios(step)
    header = ["", *_names(step, columns), "b", "ratio"]
    costs = [number(tableau.costs[j]) for j in columns]
    rows: list[TableRow] = [[f"−{z}", *costs, number(-tableau.objective), ""]]
    for basic, row, value in zip(tableau.basis, tableau.rows, tableau.rhs, strict=True):
        entries = [entry(row[j], (basic, j) == (step.leaving, step.entering)) for j in columns]
        last = ratio(beside, basic, step.leaving)
        rows.append([_basic(step, basic), *entries, number(value), last])
    rules = {1, len(rows)}
    if under:
        ratios = [ratio(under, j, step.entering, "") for j in columns]
        rows.append(["ratio", *ratios, "", ""])
    count = len(header) if beside else len(header) - 1
    bars = {1, len(columns) + 1, len(columns) + 2}
    rows = [row[:count] for row in rows]
    yield Table(header[:count], rows, "l" + "r" * (count - 1), bars, rules)


def _dictionary(step: TableauStep, columns: Sequence[int], z: str) -> Iterator[Block]:
    tableau, (beside, under), names = step.tableau, _ratios(step), step.tableau.system.columns
    free = [j for j in columns if j not in tableau.basis]

    def line(basic: int | None, value: Value, rates: Sequence[Value]) -> list[Text]:
        pieces: list[Text] = [z if basic is None else _basic(step, basic), "=", number(value)]
        for j in free:
            sign, product = term(rates[j], names[j]).split(" ", 1) if rates[j] else ("", "")
            is_pivot = step.pivots and (basic, j) == (step.leaving, step.entering)
            pieces += [sign, Span(product, "pivot") if is_pivot else product]
        if basic is None or basic not in beside:
            return [*pieces, ""]
        text = f"  ratio {number(beside[basic])}"
        return [*pieces, Span(f"{text} ←", "chosen") if basic == step.leaving else text]

    rows = [line(None, tableau.objective, tableau.costs)]
    for basic, row, value in zip(tableau.basis, tableau.rows, tableau.rhs, strict=True):
        rows.append(line(basic, value, [-a for a in row]))
    yield Equations(rows, "llr" + "rr" * len(free) + "l")
    if under:
        ratios = ", ".join(f"{number(value)} for {names[j]}" for j, value in under.items())
        yield Paragraph(f"Ratios: {ratios}.")


def _matrix(step: TableauStep, columns: Sequence[int], z: str) -> Iterator[Block]:
    tableau, system = step.tableau, step.tableau.system
    y = "ȳ" if step.restricted else "y"
    if tableau.basis:
        rows: list[TableRow] = [
            [name, *(number(row[j]) for j in tableau.basis)]
            for name, row in zip(system.equations, system.matrix, strict=True)
        ]
        header = ["B", *(system.columns[j] for j in tableau.basis)]
        yield Table(header, rows, "l" + "r" * len(tableau.basis), {1})
        yield _inverse(step)
    template = f"${y} = c_B B⁻¹$" + " = {y}, and {z} = {value}."
    multipliers = vector(tableau.multipliers())
    yield Paragraph(phrase(template, y=multipliers, z=z, value=number(tableau.objective)))
    if free := [j for j in columns if j not in tableau.basis]:
        yield _pricing(step, free, y)


def _inverse(step: TableauStep) -> Block:
    """B⁻¹, and beside it the values, the entering column and the ratios."""
    tableau, (beside, _), k = step.tableau, _ratios(step), step.entering
    header: list[Text] = [phrase("$B⁻¹$"), *tableau.system.equations, phrase("$B⁻¹b$")]
    if k is not None:
        header.append(phrase("$B⁻¹A$({name})", name=tableau.system.columns[k]))
    if beside:
        header.append("ratio")
    rows: list[TableRow] = []
    for i, basic in enumerate(tableau.basis):
        row: TableRow = [_basic(step, basic), *map(number, [*tableau.inverse[i], tableau.rhs[i]])]
        if k is not None:
            row.append(entry(tableau.rows[i][k], basic == step.leaving))
        rows.append([*row, ratio(beside, basic, step.leaving)] if beside else row)
    return Table(header, rows, "l" + "r" * (len(header) - 1), {1, len(tableau.basis) + 1})


def _pricing(step: TableauStep, free: Sequence[int], y: str) -> Block:
    """The reduced costs and, in the dual simplex, the leaving row and the ratios."""
    tableau, (_, under) = step.tableau, _ratios(step)
    rows: list[TableRow] = [
        ["cost c", *(number(tableau.system.costs[j]) for j in free)],
        [f"reduced cost c − {y}A", *(number(tableau.costs[j]) for j in free)],
    ]
    if step.leaving is not None and leaves_first(step):
        row = tableau.rows[tableau.row_of(step.leaving)]
        label = phrase("row {name} of $B⁻¹A$", name=tableau.system.columns[step.leaving])
        rows.append([label, *(entry(row[j], j == step.entering) for j in free)])
    if under:
        rows.append(["ratio", *(ratio(under, j, step.entering, "") for j in free)])
    return Table(["", *_names(step, free)], rows, "l" + "r" * len(free), {1})
