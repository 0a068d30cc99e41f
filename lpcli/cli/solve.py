"""`lpsolve solve`: its options, and the choice between one model and a batch."""

import math
import os
from typing import Any

import click

from lpcli.analysis import Questions
from lpcli.api import Job, Reading
from lpcli.cli import options as shared
from lpcli.core.options import Options
from lpcli.errors import OptionError

_FOR_ONE_MODEL = ("plot", "report")
# These make a batch even of one file.
_FOR_A_BATCH = ("jobs", "cluster", "expect", "record", "junit")


def _finite(_: click.Context, __: click.Parameter, value: float | None) -> float | None:
    if value is not None and not math.isfinite(value):
        raise click.BadParameter("give a finite number.")
    return value


def _amount(flag: str, metavar: str, help: str) -> shared.Decorator:
    kind = click.FloatRange(min=0)
    return click.option(flag, type=kind, callback=_finite, metavar=metavar, help=help)


def _count(flag: str, least: int, help: str) -> shared.Decorator:
    return click.option(flag, type=click.IntRange(min=least), metavar="N", help=help)


@click.command("solve")
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@shared.method_option
@shared.form_option("min cx, Ax = b, x >= 0 (default), or max cx, Ax <= b.")
@shared.rule_option
@shared.basis_option("The first basis: column names (standard), or row numbers or names.")
@click.option("--trace", is_flag=True, help="Show every step.")
@shared.view_option
@click.option("--exact", is_flag=True, help="Prove the answer in fractions, at any size.")
@click.option("--float", "floating", is_flag=True, help="Solve and check in floating point.")
@shared.reading_options
@click.option("--sensitivity", is_flag=True, help="Show the ranges of costs and right-hand sides.")
@click.option("--conflict", is_flag=True, help="If infeasible, find rows and bounds that clash.")
@click.option("--plot", metavar="FILE", help="Draw the solve (.svg, .png).")
@click.option("--report", metavar="FILE", help="Write a worked solution (.html, .md, .tex).")
@shared.json_option
@_amount("--time-limit", "SECONDS", "Stop each model after this long.")
@_count("--max-iterations", 0, "Stop each model after this many pivots.")
@_count("--jobs", 1, "Worker processes. Default: as many as help.")
@click.option("--cluster", metavar="ADDRESS", help="Solve on the Dask scheduler at this address.")
@click.option("--expect", metavar="FILE", help="Compare with the results in this CSV table.")
@click.option("--record", metavar="FILE", help="Write the results as a table for --expect.")
@_amount(
    "--tolerance",
    "REL",
    "How far an inexact objective may be from the expected one. Default: 1e-6.",
)
@click.option("--junit", metavar="FILE", help="Write a JUnit XML report.")
def command(paths: tuple[str, ...], reading: Reading, **flags: Any) -> None:
    """Solve a file, several files, a folder, or - for standard input."""
    job = Job(reading, _options(flags), Questions(flags["sensitivity"], flags["conflict"]))
    several = len(paths) > 1 or os.path.isdir(paths[0])
    if several or any(flags[name] is not None for name in _FOR_A_BATCH):
        from lpcli.cli import many

        for name in _FOR_ONE_MODEL:
            if flags[name] is not None:
                raise OptionError(f"--{name} is for one model on its own, not for a batch")
        code = many.run(paths, job, several=several, **_some(flags, *_FOR_A_BATCH))
    else:
        from lpcli.cli import single

        code = single.run(paths[0], job, **_some(flags, *_FOR_ONE_MODEL))
    click.get_current_context().exit(code)


def _some(flags: dict[str, Any], *names: str) -> dict[str, Any]:
    return {name: flags[name] for name in ("as_json", "view", "tolerance", *names)}


def _options(flags: dict[str, Any]) -> Options:
    if flags["exact"] and flags["floating"]:
        raise OptionError("give --exact or --float, not both")
    if flags["view"]:
        if flags["form"] == "inequality":
            raise OptionError("--view is for the standard form; the other has its own notation")
        if not (flags["report"] or (flags["trace"] and not flags["as_json"])):
            raise OptionError("--view sets how steps are drawn: use it with --trace or --report")
    return Options(
        arithmetic="exact" if flags["exact"] else "float" if flags["floating"] else None,
        tableaux_for="--view" if flags["view"] else None,
        generous=True,
        **{name: flags[name] for name in Options._fields if name in flags},
    )
