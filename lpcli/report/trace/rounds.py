"""A round of the primal-dual method, in the notation of either form."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lpcli.core.answer import Form
from lpcli.core.bigm import dot
from lpcli.core.steps import DualUpdate, TableauStep
from lpcli.report.blocks import Block, Heading, Paragraph, Table, Text
from lpcli.report.notation import braced, number, vector
from lpcli.report.trace.context import TraceContext
from lpcli.report.trace.views import TableRow, chosen, ratio


class _Words(NamedTuple):
    point: str
    slack: str
    item: str
    tight: str
    set: str
    restricted: str
    direction: str
    rate: str
    step: str


_WORDS: dict[Form, _Words] = {
    "standard": _Words("y", "c − yA", "column", "tight", "J", "primal", "ȳ", "ȳA", "α"),
    "inequality": _Words("x", "b − Ax", "row", "active", "I", "dual", "ξ", "Aξ", "λ"),
}


def start(first: TableauStep, update: DualUpdate | None, context: TraceContext) -> Iterator[Block]:
    """Where the round starts, if its `update` is known already, and the restricted problem."""
    words, system = _WORDS[context.form], first.tableau.system
    count = len(system.columns) - len(system.equations)
    labels = _labels(system.columns[:count], context)
    tight = [j for j in sorted(first.eligible or ()) if j < count]
    if update:
        value = number(dot(update.y, update.system.rhs) + update.system.constant)
        yield Paragraph(f"{words.point} = {vector(update.y)}, with the objective at {value}.")
        if count:
            header = [chosen(label, j in tight) for j, label in enumerate(labels)]
            slacks = [words.slack, *map(number, update.system.reduced_costs(update.y))]
            yield Table([words.item, *header], [slacks], "l" + "r" * count, {1})
    total = " + ".join(system.columns[count:]) or "0"
    equations = "Ax = b" if context.form == "standard" else "yA = c"
    yield Paragraph(
        f"The {words.tight} {words.item}s are {words.set} = {braced(labels[j] for j in tight)}. "
        f"The restricted {words.restricted} tries to meet {equations} with these alone: it "
        f"minimises {context.w} = {total}, the sum of the artificial variables."
    )


def end(update: DualUpdate, context: TraceContext, stop: int) -> Iterator[Block]:
    words = _WORDS[context.form]
    if update.direction is None:
        yield Paragraph(_at_optimum(update, context))
        return
    yield Heading(f"Update of {words.point}", 3, stop)
    yield Paragraph(
        f"{context.w} > 0, so {words.point} is not optimal. The multipliers of the restricted "
        f"{words.restricted} give the direction {words.direction} = {vector(update.direction)}."
    )
    labels = _labels(update.system.columns, context)
    winner = min(update.ratios, key=lambda j: (update.ratios[j], j), default=None)
    if labels:
        yield _ratio_test(update, labels, winner, words)
    if winner is None:
        yield Paragraph(_without_limit(update, context))
        return
    length = update.ratios[winner]
    moved = vector(a + length * b for a, b in zip(update.y, update.direction, strict=True))
    yield Paragraph(
        f"The least ratio is the step: at {words.step} = {number(length)}, {words.item} "
        f"{labels[winner]} becomes {words.tight}, and {words.point} + {words.step}"
        f"{words.direction} = {moved}."
    )


def _labels(columns: Sequence[str], context: TraceContext) -> Sequence[str]:
    return columns if context.form == "standard" else [str(i + 1) for i in range(len(columns))]


def _ratio_test(
    update: DualUpdate, labels: Sequence[str], winner: int | None, words: _Words
) -> Block:
    columns = range(len(labels))
    header: list[Text] = [words.item, *(chosen(labels[j], j == winner) for j in columns)]
    rows: list[TableRow] = [
        [words.slack, *map(number, update.system.reduced_costs(update.y))],
        [words.rate, *(number(-update.restricted.costs[j]) for j in columns)],
    ]
    if update.ratios:
        rows.append(["ratio", *(ratio(update.ratios, j, winner, "") for j in columns)])
    return Table(header, rows, "l" + "r" * len(labels), {1}, {2})


def _is_settled(update: DualUpdate, context: TraceContext) -> bool:
    """Whether the bounding row or the violation t, if there is one, has no say any more."""
    return len(update.system.columns) == context.size or not update.y[-1]


def _at_optimum(update: DualUpdate, context: TraceContext) -> str:
    found = vector(update.restricted.point()[: len(update.system.columns)])
    if context.form == "standard":
        text = f"So x = {found} is feasible and uses only tight columns: x and y are optimal"
        added = "with the bounding row"
    else:
        text = f"So y = {found} is dual feasible and uses only active rows: x and y are optimal"
        added = f"for the problem with {''.join(update.system.equations[-1:])}"
    return f"{text}." if _is_settled(update, context) else f"{text} {added}."


def _without_limit(update: DualUpdate, context: TraceContext) -> str:
    if context.form == "standard":
        return "ȳA ≤ 0, so nothing limits α: the dual is unbounded, and the model is infeasible."
    if _is_settled(update, context):
        return "Aξ ≤ 0, so no row limits the step along ξ: the model is unbounded."
    return f"Aξ ≤ 0, so no row limits the step, but {update.system.equations[-1]} stays positive."
