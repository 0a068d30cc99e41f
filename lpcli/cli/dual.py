"""`lpsolve dual`: write the dual of a model."""

import click

from lpcli.api import Reading
from lpcli.cli.convert import emit, output_option, to_option
from lpcli.cli.options import load_lp, model_argument, reading_options
from lpcli.forms.dual import dual
from lpcli.model import Format


@click.command("dual", short_help="Write the dual of a model.")
@model_argument
@to_option
@output_option
@reading_options
def command(path: str, to: Format, output: str | None, reading: Reading) -> None:
    """Write the dual of a model, by the sign table.

    Each row gives a variable of the same name, and an unnamed row gives y1, y2 and so on. A bound
    other than a sign counts as a row, such as x_max.
    """
    emit(dual(load_lp(path, reading, "the dual")), to, output)
