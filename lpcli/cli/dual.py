"""`lpsolve dual`: write the dual of a model."""

import os
from collections.abc import Iterator

import click

from lpcli.api import Reading
from lpcli.cli import options as shared
from lpcli.cli.convert import emit, output_option, to_option
from lpcli.cli.help import GroupedCommand
from lpcli.cli.printing import print_blocks
from lpcli.core.answer import Form
from lpcli.core.style import DEFAULT_NOTATION
from lpcli.errors import OptionError
from lpcli.forms import convert
from lpcli.forms.dual import dual, dual_of_form, with_signs_only
from lpcli.model import Format, Model
from lpcli.report.blocks import Block, Heading, Paragraph


@click.command("dual", cls=GroupedCommand, short_help="Write the dual of a model.")
@shared.model_argument
@shared.form_option(
    "Take the dual of this form. That of max cx, Ax <= b is min yb, yA = c, y >= 0."
)
@to_option
@output_option
@shared.report_option("Also write how the dual comes about")
@shared.reading_options
def command(
    path: str,
    form: Form | None,
    to: Format,
    output: str | None,
    report: str | None,
    reading: Reading,
) -> None:
    """Write the dual of a model, by the sign table.

    Each row gives a variable of the same name, and an unnamed row gives y1, y2 and so on. A bound
    other than a sign counts as a row, such as x_max.
    """
    if report and output and os.path.realpath(report) == os.path.realpath(output):
        raise OptionError("--report and --output name the same file")
    exports = shared.exports_for(path, report)
    model = shared.load_lp(path, reading, "the dual")
    primal = convert(model, form).model if form else model
    result = dual_of_form(model, primal) if form else dual(model)
    emit(result, to, output)
    if primal.sense != model.sense:
        text = f"the {form} form negates the objective, so this dual's optimum is minus the model's"
        click.echo(f"note: {text}", err=True)
    if exports:
        print_blocks(
            [exports.write_findings("The dual", model, _steps(model, form, result))], stderr=True
        )


def _steps(model: Model, form: Form | None, result: Model) -> Iterator[Block]:
    from lpcli.report.duality import duality_blocks
    from lpcli.report.models import model_blocks
    from lpcli.report.trace.context import notation_for
    from lpcli.report.trace.opening import form_blocks

    if form:
        conversion = convert(model, form)
        primal = conversion.model
        yield from form_blocks(
            form, primal, conversion.notes, notation_for(DEFAULT_NOTATION, model, primal, form)
        )
    elif (primal := with_signs_only(model)).rows != model.rows:
        yield Heading("With signs only")
        yield Paragraph("A bound other than a sign becomes a row, and a range becomes two.")
        yield from model_blocks(primal)
    yield from duality_blocks(primal, result)
