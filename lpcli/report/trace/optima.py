"""Where there are many optima: the pivot from the last tableau to the next optimal vertex."""

from collections.abc import Iterator

from lpcli.core.bigm import Value
from lpcli.core.formula import variable
from lpcli.core.steps import Converted, TableauStep, VertexStep
from lpcli.core.tableau import Tableau
from lpcli.methods.alternatives import at_optimum, to_next_optimum
from lpcli.report.blocks import Block, Heading, paragraph
from lpcli.report.notation import vector
from lpcli.report.trace import operations, reasons, vertices, views
from lpcli.report.trace.context import TraceContext


def next_optimum_blocks(
    last: Tableau, converted: Converted, context: TraceContext
) -> Iterator[Block]:
    """`last` is where the method ended, at an optimum. Nothing if no other vertex is one."""
    optimal = at_optimum(last, converted.model, converted.form)
    if optimal is None or not (steps := to_next_optimum(optimal, converted.form)):
        return
    yield Heading("Another optimal vertex")
    names = [x.name for x in converted.model.variables]
    for step in steps:
        if converted.form == "standard":
            yield from _on_tableau(step, context)
        else:
            yield from _at_vertex(VertexStep(step, names), context)

    def point(step: TableauStep) -> list[Value]:
        return step.tableau.point() if converted.form == "standard" else VertexStep(step, names).x

    yield paragraph(
        "The objective is the same, and ${x}$ has moved from {here} to {there}. Every point "
        "between the two is optimal as well.",
        x=vector(map(variable, names)),
        here=vector(point(steps[0])),
        there=vector(point(steps[-1])),
    )


def _on_tableau(step: TableauStep, context: TraceContext) -> Iterator[Block]:
    notation, name = context.notation, reasons.column_namer(step)
    yield from views.draw_step(step, notation)
    if step.entering is not None and step.leaving is not None:
        yield paragraph(
            "{k} can enter with no change in {z}, as its {name} is 0; {h} leaves, as {test}.",
            k=name(step.entering),
            name=notation.entry_name,
            z=variable(notation.z),
            h=name(step.leaving),
            test=reasons.ratio_verdict(step, name),
        )
        yield from operations.pivot_blocks(step, notation)


def _at_vertex(step: VertexStep, context: TraceContext) -> Iterator[Block]:
    dual = step.dual
    yield from vertices.draw(step, context)
    if dual.entering is not None and dual.leaving is not None:
        yield paragraph(
            "Row {h} has multiplier 0, so it can leave with no change in the objective; row {k} "
            "enters, as {test}.",
            h=dual.leaving + 1,
            k=dual.entering + 1,
            test=reasons.ratio_verdict(dual, vertices.row_name),
        )
