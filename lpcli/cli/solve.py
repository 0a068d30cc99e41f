"""`lpsolve solve`: its options, and the choice between one model and a batch."""

import os
from typing import Any, get_args

import click

from lpcli.analysis import Questions
from lpcli.api import Job, Reading, check_integer_options
from lpcli.cli import options as shared
from lpcli.cli.help import GroupedCommand
from lpcli.cli.showing import Showing, showing_options
from lpcli.core.options import BranchOn, IntegerMethod, NodeOrder, Options
from lpcli.errors import OptionError

_FOR_ONE_MODEL = ("plot", "report", "solution", "dual_point", "from")
# These make a batch even of one file.
_FOR_A_BATCH = ("jobs", "cluster", "expect", "record", "junit")


class _SolveCommand(GroupedCommand):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """A file named -d.lp is no option. Tools such as pre-commit pass it with no -- before."""
        return super().parse_args(
            ctx, [f"./{arg}" if _is_dashed_file(arg) else arg for arg in args]
        )


def _is_dashed_file(arg: str) -> bool:
    return arg.startswith("-") and "." in arg and os.path.isfile(arg)


@click.command("solve", cls=_SolveCommand)
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@shared.method_options
@click.option("--from", metavar="OLD", help="Go on from the optimum of another model.")
@click.option(
    "--integer",
    type=click.Choice(get_args(IntegerMethod)),
    help="auto (default) is the fastest search. branch and gomory work as by hand, on tableaux.",
)
@click.option(
    "--order",
    type=click.Choice(get_args(NodeOrder)),
    help="The order of the nodes, for --integer branch. Default: depth.",
)
@click.option(
    "--branch-on",
    type=click.Choice(get_args(BranchOn)),
    help="The variable to branch on, for --integer branch. Default: first.",
)
@click.option("--trace", is_flag=True, help="Show every step.")
@showing_options
@click.option("--exact", is_flag=True, help="Prove the answer in fractions, at any size.")
@click.option("--float", "floating", is_flag=True, help="Solve and check in floating point.")
@shared.reading_options
@click.option("--sensitivity", is_flag=True, help="Show the ranges of costs and right-hand sides.")
@click.option("--conflict", is_flag=True, help="If infeasible, find rows and bounds that clash.")
@click.option("--plot", metavar="FILE", help="Draw the solve (.svg, .png).")
@shared.report_option("Write a worked solution")
@click.option("--solution", metavar="FILE", help="Write the values (.sol, .csv).")
@shared.json_option
@shared.limit_options
@shared.count_option("--jobs", 1, "Worker processes. Default: as many as help.")
@click.option("--cluster", metavar="ADDRESS", help="Solve on the Dask scheduler at this address.")
@click.option(
    "--include",
    metavar="GLOB",
    multiple=True,
    help="Further files to take from a folder, such as '*.mod'; may be repeated.",
)
@click.option("--expect", metavar="FILE", help="Compare with the results in this CSV table.")
@click.option("--record", metavar="FILE", help="Write the results as a table for --expect.")
@shared.amount_option(
    "--tolerance",
    "REL",
    "How far an inexact objective may be from the expected one. Default: 1e-6.",
)
@click.option("--junit", metavar="FILE", help="Write a JUnit XML report.")
@click.option(
    "--skip-documents", is_flag=True, help="Pass over a named .ltx file that is LaTeX, not LINDO."
)
def command(paths: tuple[str, ...], reading: Reading, showing: Showing, **flags: Any) -> None:
    """Solve a file, several files, a folder, or - for standard input."""
    job = Job(reading, _options(flags, showing), Questions(flags["sensitivity"], flags["conflict"]))
    check_integer_options(job.options)
    flags["notation"] = showing.notation()
    several = len(paths) > 1 or os.path.isdir(paths[0])
    if flags["include"] and not any(map(os.path.isdir, paths)):
        raise OptionError("--include chooses files in a folder, and no folder is given")
    if flags["skip_documents"]:
        from lpcli.batch.discovery import is_document

        if not (paths := tuple(path for path in paths if not is_document(path))):
            return
    if several or any(flags[name] is not None for name in _FOR_A_BATCH):
        from lpcli.cli import many

        for name in _FOR_ONE_MODEL:
            if flags[name] is not None:
                raise OptionError(f"--{name.replace('_', '-')} is for one model, not for a batch")
        code = many.run(paths, job, several=several, **_some(flags, "include", *_FOR_A_BATCH))
    else:
        from lpcli.cli import single

        own = _some(flags, "plot", "report", "solution", "dual_point")
        code = single.run(paths[0], job, old=flags["from"], **own)
    click.get_current_context().exit(code)


def _some(flags: dict[str, Any], *names: str) -> dict[str, Any]:
    return {name: flags[name] for name in ("as_json", "notation", "tolerance", *names)}


def _options(flags: dict[str, Any], showing: Showing) -> Options:
    if flags["exact"] and flags["floating"]:
        raise OptionError("give --exact or --float, not both")
    _check_showing(flags, showing)
    direct = {name: flags[name] for name in Options._fields if name in flags}
    direct["trace"] = flags["trace"] or (showing.detail and not flags["report"])
    direct["dual_point"] = None  # it can be read only with the model
    return Options(
        arithmetic="exact" if flags["exact"] else "float" if flags["floating"] else None,
        tableaux_for=next(iter(showing.flags), None),
        slacks=showing.slack_letter(),
        generous=True,
        **direct,
    )


def _check_showing(flags: dict[str, Any], showing: Showing) -> None:
    """Refuse an option that would change nothing. JSON is the same in every style."""
    showing.check_form(flags["form"])
    has_steps = flags["report"] or flags["trace"] or showing.detail
    is_drawn = flags["report"] or (has_steps and not flags["as_json"])
    for flag, applies in (
        ("--view", is_drawn),
        ("--style", has_steps),
        ("--slacks", has_steps or flags["basis"] is not None),
    ):
        if flag in showing.flags and not applies:
            raise OptionError(f"{flag} sets how steps are drawn: use it with --trace or --report")
