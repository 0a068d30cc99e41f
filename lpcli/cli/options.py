"""The options that several commands share."""

from collections.abc import Callable
from functools import wraps
from typing import Any, get_args

import click

from lpcli.api import Reading, require_lp
from lpcli.core.answer import Form, Method, Rule
from lpcli.core.options import View
from lpcli.errors import place
from lpcli.model import DefaultSign, Format, Model

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]

model_argument = click.argument("path", metavar="MODEL")
method_option = click.option(
    "--method",
    type=click.Choice(get_args(Method)),
    help="The simplex method. Default: one that suits the model.",
)
rule_option = click.option(
    "--rule",
    type=click.Choice(get_args(Rule)),
    help="The pivot rule. Default: dantzig on the standard form, bland on the other.",
)
view_option = click.option(
    "--view",
    type=click.Choice(get_args(View)),
    help="How a standard-form step is shown. Default: tableau.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON, a line per model.")


def form_option(help: str) -> Decorator:
    return click.option("--form", type=click.Choice(get_args(Form)), help=help)


def basis_option(help: str) -> Decorator:
    return click.option("--basis", metavar="LIST", callback=_names, help=help)


def reading_options(command: Command) -> Command:
    """Add the options on how a model is read. The command gets them as `reading`."""

    @click.option(
        "--format",
        type=click.Choice(get_args(Format)),
        help="The file's format. Default: detected from its content.",
    )
    @click.option(
        "--default-sign",
        type=click.Choice(get_args(DefaultSign)),
        help="The sign of textbook variables that state none.",
    )
    @click.option("--relax", is_flag=True, help="Ignore integrality.")
    @click.option("--strict", is_flag=True, help="Treat a warning about the input as an error.")
    @wraps(command)
    def with_reading(**options: Any) -> Any:
        reading = Reading(*(options.pop(field) for field in Reading._fields))
        return command(reading=reading, **options)

    return with_reading


def load(path: str, reading: Reading) -> Model:
    """Read a model, and print its warnings."""
    model = reading.load(path)
    check_reading(model, reading)
    return model


def load_lp(path: str, reading: Reading, purpose: str) -> Model:
    """The same, for a `purpose` that makes no sense with integer variables."""
    model = load(path, reading)
    require_lp(model, purpose)
    return model


def check_reading(model: Model, reading: Reading) -> None:
    source = model.source
    reading.check_default_sign(model)
    for note in source.warnings:
        click.echo(f"{place(source.file, note.line)}: warning: {note.text}", err=True)


def _names(_: click.Context, __: click.Parameter, text: str | None) -> list[str] | None:
    return None if text is None else split_list(text)


def split_list(text: str) -> list[str]:
    """Split at commas, but not within brackets: `x(1,2)` is one name."""
    items, depth = [""], 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if character == "," and depth <= 0:
            items.append("")
        else:
            items[-1] += character
    return [item.strip() for item in items if item.strip()]
