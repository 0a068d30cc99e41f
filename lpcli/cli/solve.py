"""`lpsolve solve`: its options, and the choice between one model and a batch."""

import math
from typing import Any

import click

from lpcli import exit_codes
from lpcli.cli import options as shared
from lpcli.errors import LpError, OptionError
from lpcli.job import Job, Reading
from lpcli.options import Options


def _finite(_: click.Context, __: click.Parameter, value: float | None) -> float | None:
    if value is not None and not math.isfinite(value):
        raise click.BadParameter("give a finite number.")
    return value


@click.command("solve")
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@shared.method_option
@shared.form_option("min cx, Ax = b, x >= 0 (default), or max cx, Ax <= b.")
@shared.rule_option
@shared.basis_option("The first basis: column names (standard), or row numbers or names.")
@click.option("--trace", is_flag=True, help="Show every step.")
@click.option("--exact", is_flag=True, help="Prove the answer in fractions, at any size.")
@click.option("--float", "floating", is_flag=True, help="Solve and check in floating point.")
@shared.reading_options
@shared.json_option
@click.option(
    "--time-limit",
    type=click.FloatRange(min=0),
    callback=_finite,
    metavar="SECONDS",
    help="Stop each model after this long.",
)
@click.option(
    "--max-iterations",
    type=click.IntRange(min=0),
    metavar="N",
    help="Stop each model after this many pivots.",
)
def command(paths: tuple[str, ...], reading: Reading, **flags: Any) -> None:
    """Solve a file, several files, a folder, or - for standard input."""
    from lpcli.report.json_output import error_record, json_line, result_record

    if flags["exact"] and flags["floating"]:
        raise OptionError("give --exact or --float, not both")
    options = Options(
        arithmetic="exact" if flags["exact"] else "float" if flags["floating"] else None,
        **{name: flags[name] for name in Options._fields if name in flags},
    )
    job, model = Job(reading, options), None
    try:
        model, seconds = job.load(paths[0])
        shared.check_reading(model, reading)
        result = job.solve(model, seconds)
    except LpError as error:
        click.echo(json_line(error_record(error, paths[0], model)))
        raise
    click.echo(json_line(result_record(result, paths[0], trace=options.trace)))
    click.get_current_context().exit(exit_codes.OF_STATUS[result.status])
