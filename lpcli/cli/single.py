"""`lpsolve solve` on one model."""

import click

from lpcli import exit_codes
from lpcli.cli.options import check_reading
from lpcli.errors import LpError
from lpcli.job import Job
from lpcli.options import View
from lpcli.report.json_output import error_record, json_line, result_record


def run(
    path: str,
    job: Job,
    *,
    as_json: bool,
    view: View | None,
    tolerance: float | None,
    plot: str | None,
    report: str | None,
) -> int:
    """Returns the exit code."""
    model = None
    try:
        model, seconds = job.load(path)
        check_reading(model, job.reading)
        result = job.solve(model, seconds)
    except LpError as error:
        click.echo(json_line(error_record(error, path, model)))
        raise
    click.echo(json_line(result_record(result, path, trace=job.options.trace)))
    return exit_codes.OF_STATUS[result.status]
