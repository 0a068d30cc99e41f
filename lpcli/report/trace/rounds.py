"""A round of the primal-dual method, in the notation of either form."""

from collections.abc import Iterator, Sequence

from lpcli.core.answer import Form
from lpcli.core.bigm import Value, dot
from lpcli.core.formula import Formula, formula, number, total, variable
from lpcli.core.steps import DualUpdate, TableauStep
from lpcli.core.style import Notation
from lpcli.report.blocks import Block, Heading, Table, TableRow, Text, paragraph
from lpcli.report.notation import braced, quotient, vector
from lpcli.report.trace import programs
from lpcli.report.trace.context import TraceContext
from lpcli.report.trace.tableau import chosen, ratio_cell

# The keys are the words and letters of the standard form.
_WORDS: dict[Form, dict[str, Text]] = {
    "standard": {
        "y": formula("y"),
        "column": "column",
        "tight": "tight",
        "J": formula("J"),
        "primal": "primal",
        "equations": formula("Ax = b"),
        "direction": formula("ȳ"),
        "rate": formula("ȳA"),
        "alpha": formula("α"),
    },
    "inequality": {
        "y": formula("x"),
        "column": "row",
        "tight": "active",
        "J": formula("I"),
        "primal": "dual",
        "equations": formula("yA = c"),
        "direction": formula("ξ"),
        "rate": formula("Aξ"),
        "alpha": formula("λ"),
    },
}


def start(first: TableauStep, update: DualUpdate | None, context: TraceContext) -> Iterator[Block]:
    """Where the round starts, if its `update` is known already, and the restricted problem."""
    words, system, notation = _WORDS[context.form], first.tableau.system, context.notation
    count = len(system.columns) - len(system.equations)
    labels = _labels(system.columns[:count], context)
    tight = [j for j in sorted(first.eligible or ()) if j < count]
    if update:
        if notation.detail:
            yield from programs.outer_problem(update.system, context)
        value = notation.own(dot(update.y, update.system.rhs) + update.system.constant)
        text = "${y} = {point}$, with the objective at {value}."
        yield paragraph(text, **words, point=_point(update.y, notation), value=value)
        if count:
            header = [chosen(label, j in tight) for j, label in enumerate(labels)]
            yield Table(
                [words["column"], *header], [_slacks(update, context)], "l" + "r" * count, {1}
            )
    yield paragraph(
        "The {tight} {column}s are ${J} = {members}$. The restricted {primal} tries to meet "
        "{equations} with these alone: it minimises ${w} = {total}$, the sum of the artificial "
        "variables.",
        **words,
        members=braced(labels[j] for j in tight),
        w=variable(context.w),
        total=total(system.columns[count:]),
    )
    if notation.detail:
        yield from programs.restricted_problems(system, tight, context)


def end(update: DualUpdate, context: TraceContext, stop: int) -> Iterator[Block]:
    words, notation = _WORDS[context.form], context.notation
    if update.direction is None:
        yield _at_optimum(update, context)
        return
    yield Heading(["Update of ", formula("{y}", **words)], 3, stop)
    yield paragraph(
        "${w} > 0$, so {y} is not optimal. The multipliers of the restricted {primal} give the "
        "direction ${direction} = {vector}$.",
        **words,
        w=variable(context.w),
        vector=vector(update.direction),
    )
    labels = _labels(update.system.columns, context)
    winner = min(update.ratios, key=lambda j: (update.ratios[j], j), default=None)
    if labels:
        yield _ratio_test(update, labels, winner, context)
    if winner is None:
        yield _without_limit(update, context)
        return
    length = update.ratios[winner]
    moved = [a + length * b for a, b in zip(update.y, update.direction, strict=True)]
    # The dual of a maximum is a minimum, so its y moves against the direction.
    yield paragraph(
        "The least ratio is the step: at ${alpha} = {length}$, {column} {label} becomes {tight}, "
        "and ${y} {sign} {alpha}{direction} = {moved}$.",
        **words,
        length=length,
        label=labels[winner],
        sign=formula("−" if notation.maximises else "+"),
        moved=_point(moved, notation),
    )


def _point(y: Sequence[Value], notation: Notation) -> Formula:
    return vector(map(notation.own, y))


def _labels(columns: Sequence[str], context: TraceContext) -> list[Formula]:
    if context.form == "standard":
        return list(map(variable, columns))
    return [number(i + 1) for i in range(len(columns))]


def _slacks(update: DualUpdate, context: TraceContext) -> TableRow:
    notation, slacks = context.notation, update.system.reduced_costs(update.y)
    title = (
        "b − Ax" if context.form == "inequality" else "yA − c" if notation.z_minus_c else "c − yA"
    )
    return [formula(title), *(number(notation.entry(slack)) for slack in slacks)]


def _ratio_test(
    update: DualUpdate, labels: Sequence[Formula], winner: int | None, context: TraceContext
) -> Block:
    words, notation, columns = _WORDS[context.form], context.notation, range(len(labels))
    slacks = update.system.reduced_costs(update.y)
    rates = [-update.restricted.costs[j] for j in columns]

    def ratio(j: int) -> Formula:
        if not notation.detail:
            return number(update.ratios[j])
        template = "{a} = {b}" if notation.improving == "negative" else "|{a}| = {b}"
        return formula(
            template, a=quotient(notation.entry(slacks[j]), rates[j]), b=update.ratios[j]
        )

    header = [words["column"], *(chosen(labels[j], j == winner) for j in columns)]
    rows: list[TableRow] = [_slacks(update, context), [words["rate"], *map(number, rates)]]
    if update.ratios:
        cells = {j: ratio_cell(ratio(j), j == winner, arrow=False) for j in update.ratios}
        rows.append(["ratio", *(cells.get(j, "") for j in columns)])
    return Table(header, rows, "l" + "r" * len(labels), {1}, {2})


def _is_settled(update: DualUpdate, context: TraceContext) -> bool:
    """Whether the bounding row or the violation t, if there is one, has no say any more."""
    return len(update.system.columns) == context.size or not update.y[-1]


def _at_optimum(update: DualUpdate, context: TraceContext) -> Block:
    if context.form == "standard":
        text = "So $x = {found}$ is feasible and uses only tight columns"
        added = " with the bounding row."
    else:
        text = "So $y = {found}$ is dual feasible and uses only active rows"
        added = " for the problem with {t}."
    return paragraph(
        text + ": $x$ and $y$ are optimal" + ("." if _is_settled(update, context) else added),
        found=vector(update.restricted.point()[: len(update.system.columns)]),
        t=variable("".join(update.system.equations[-1:])),
    )


def _without_limit(update: DualUpdate, context: TraceContext) -> Block:
    if context.form == "standard":
        return paragraph(
            "$ȳA ≤ 0$, so nothing limits $α$: the dual is unbounded, and the model is infeasible."
        )
    if _is_settled(update, context):
        return paragraph("$Aξ ≤ 0$, so no row limits the step along $ξ$: the model is unbounded.")
    t = variable(update.system.equations[-1])
    return paragraph("$Aξ ≤ 0$, so no row limits the step, but {t} stays positive.", t=t)
