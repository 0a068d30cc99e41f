"""The options that several commands share."""

import math
import re
from collections.abc import Callable
from functools import wraps
from itertools import accumulate
from typing import TYPE_CHECKING, Any, get_args

import click

from lpcli.api import Reading, require_lp
from lpcli.core.answer import Form, Method, Rule
from lpcli.core.options import Artificials
from lpcli.errors import place
from lpcli.model import DefaultSign, Format, Model

if TYPE_CHECKING:
    from lpcli.cli.exports import Exports

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]

model_argument = click.argument("path", metavar="MODEL")
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON, a line per model.")
method_option = click.option(
    "--method",
    type=click.Choice([*get_args(Method), "big-m"]),
    callback=lambda _, __, name: "primal" if name == "big-m" else name,
    help="The simplex method. big-m is primal, which uses the Big-M method when it needs "
    "a start. Default: one that suits the model.",
)
rule_option = click.option(
    "--rule",
    type=click.Choice(get_args(Rule)),
    help="The pivot rule. Default: dantzig on the standard form, bland on the other.",
)


def form_option(help: str) -> Decorator:
    return click.option("--form", type=click.Choice(get_args(Form)), help=help)


def basis_option(help: str) -> Decorator:
    return click.option("--basis", metavar="LIST", callback=_names, help=help)


def dual_point_option(help: str) -> Decorator:
    return click.option("--dual-point", metavar="LIST", help=help)


def report_option(help: str) -> Decorator:
    return click.option("--report", metavar="FILE", help=f"{help} (.html, .md, .tex).")


def _finite(_: click.Context, __: click.Parameter, value: float | None) -> float | None:
    if value is not None and not math.isfinite(value):
        raise click.BadParameter("give a finite number.")
    return value


def amount_option(flag: str, metavar: str, help: str) -> Decorator:
    kind = click.FloatRange(min=0)
    return click.option(flag, type=kind, callback=_finite, metavar=metavar, help=help)


def count_option(flag: str, least: int, help: str) -> Decorator:
    return click.option(flag, type=click.IntRange(min=least), metavar="N", help=help)


def limit_options(command: Command) -> Command:
    pivots = count_option("--max-iterations", 0, "Stop each model after this many pivots.")
    seconds = amount_option("--time-limit", "SECONDS", "Stop each model after this long.")
    return seconds(pivots(command))


def method_options(command: Command) -> Command:
    """Add the options that choose the method and its start."""
    options = (
        method_option,
        form_option("min cx, Ax = b, x >= 0 (default), or max cx, Ax <= b."),
        rule_option,
        basis_option("The first basis: column names (standard), or row numbers or names."),
        click.option(
            "--artificials",
            type=click.Choice(get_args(Artificials)),
            help="Give one to each row that lacks a unit column (default), or to every row.",
        ),
        dual_point_option("The first y of primal-dual: a dual value for each row."),
    )
    for option in reversed(options):
        command = option(command)
    return command


def exports_for(
    path: str, report: str | None, plot: str | None = None, solution: str | None = None
) -> "Exports | None":
    """What writes these files, if there are any. A name that will not do is refused now."""
    if report is None and plot is None and solution is None:
        return None
    from lpcli.cli.exports import Exports

    return Exports(path, plot, report, solution)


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
    @click.option(
        "--data",
        metavar="FILE",
        multiple=True,
        help="A MathProg model's data; may be repeated. Default: the .dat file beside it.",
    )
    @click.option("--relax", is_flag=True, help="Ignore integrality.")
    @click.option("--strict", is_flag=True, help="Treat a warning about the input as an error.")
    @wraps(command)
    def with_reading(**options: Any) -> Any:
        reading = Reading(*(options.pop(field) for field in Reading._fields))
        return command(reading=reading, **options)

    return with_reading


def load(path: str, reading: Reading, *, needs_objective: bool = True) -> Model:
    """Read a model, and print its warnings."""
    model = reading.load(path, needs_objective=needs_objective)
    check_reading(model, reading)
    return model


def load_lp(path: str, reading: Reading, purpose: str, *, needs_objective: bool = True) -> Model:
    """The same, for a `purpose` that makes no sense with integer variables."""
    model = load(path, reading, needs_objective=needs_objective)
    require_lp(model, purpose)
    return model


def check_reading(model: Model, reading: Reading, *, names_data: bool = True) -> None:
    """Without `names_data`, the caller says which data file was found."""
    source = model.source
    reading.check_default_sign(model)
    reading.check_data(model)
    if names_data and source.script.found_data:
        click.echo(f"Data from {source.script.found_data}", err=True)
    for note in source.warnings:
        click.echo(f"{place(source.file, note.line)}: warning: {note.text}", err=True)


def _names(_: click.Context, __: click.Parameter, text: str | None) -> list[str] | None:
    return None if text is None else split_list(unbracketed(text))


def unbracketed(text: str) -> str:
    """`{4, 5}` as `4, 5`, and so for the other brackets, if one pair holds the whole list."""
    text = re.sub(r"^B ?= ?(?=[({\[])", "", text.strip())
    depths = list(accumulate((c in "([{") - (c in ")]}") for c in text))
    is_one_pair = len(text) > 1 and all(depths[:-1]) and text[0] in "([{" and not depths[-1]
    return text[1:-1] if is_one_pair else text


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
