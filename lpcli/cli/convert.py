"""`lpsolve convert`: write a model in another format, or in one of the two forms."""

import click

from lpcli import formats
from lpcli.api import Reading
from lpcli.cli.help import GroupedCommand
from lpcli.cli.options import form_option, load, load_lp, model_argument, reading_options
from lpcli.core.answer import Form
from lpcli.formats.files import write_packed
from lpcli.model import Format, Model

to_option = click.option(
    "--to",
    type=click.Choice(formats.WRITABLE),
    default="textbook",
    help="The format to write. Default: textbook.",
)
output_option = click.option(
    "-o", "--output", metavar="FILE", help="Write to FILE, not to standard output."
)


def emit(model: Model, to: Format, output: str | None) -> None:
    text, warnings = formats.write(model, to)
    for note in warnings:
        click.echo(f"warning: {note}", err=True)
    content = text.encode()  # a model file is UTF-8, whatever the terminal's encoding
    if output is None or output == "-":
        click.echo(content, nl=False)
    else:
        write_packed(output, content)


@click.command("convert", cls=GroupedCommand)
@model_argument
@to_option
@output_option
@form_option("Rewrite the model in this form first.")
@reading_options
def command(path: str, to: Format, output: str | None, form: Form | None, reading: Reading) -> None:
    """Write a model in another format, or in another form."""
    if form is None:
        emit(load(path, reading), to, output)
        return
    from lpcli.forms import convert

    emit(convert(load_lp(path, reading, "--form"), form).model, to, output)
