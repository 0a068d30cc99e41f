"""`lpsolve check`: judge a point or a basis that was worked out by hand, or a solution file."""

from collections.abc import Sequence
from typing import NamedTuple

import click

from lpcli.analysis.bases import examine_basis
from lpcli.analysis.dual_point import examine_dual_point
from lpcli.analysis.point import examine_point
from lpcli.analysis.solution import examine_solution
from lpcli.api import Reading, solve_model
from lpcli.cli import options as shared
from lpcli.cli.help import GroupedCommand
from lpcli.cli.point_option import read_dual_point, read_point
from lpcli.cli.printing import errors_as_json, print_blocks, print_json
from lpcli.cli.showing import Showing, showing_options
from lpcli.core.answer import Form
from lpcli.core.options import Options
from lpcli.errors import OptionError
from lpcli.formats.solutions import read_solution
from lpcli.model import Model
from lpcli.report.bases import basis_blocks
from lpcli.report.blocks import Block, Heading
from lpcli.report.dual_check import dual_blocks
from lpcli.report.json_findings import (
    basis_record,
    dual_point_record,
    point_record,
    solution_record,
)
from lpcli.report.json_output import Record
from lpcli.report.models import as_read_blocks
from lpcli.report.plot.scene import Scene
from lpcli.report.point_check import point_blocks
from lpcli.report.solution_check import solution_check_blocks


class _Judged(NamedTuple):
    record: Record
    document: list[Block]
    scene: Scene | None = None


@click.command("check", cls=GroupedCommand, short_help="Check a point, a basis or a solution file.")
@shared.model_argument
@click.option("--point", metavar="LIST", help="A value for each variable: x1=4,x2=3/2.")
@shared.dual_point_option("A dual value for each row, alone or with --point: 2/3,0,11/3.")
@shared.basis_option("Column names (standard form), or row numbers or names (inequality form).")
@click.option(
    "--solution", metavar="FILE", help="A .sol or .csv file, or one that HiGHS, CBC or GLPK wrote."
)
@shared.amount_option("--time-limit", "SECONDS", "With --solution: stop solving after this long.")
@shared.form_option("The form that the basis belongs to. Default: standard.")
@showing_options
@shared.reading_options
@shared.report_option("Write the check as a document")
@shared.json_option
def command(
    path: str,
    point: str | None,
    dual_point: str | None,
    basis: list[str] | None,
    solution: str | None,
    time_limit: float | None,
    form: Form | None,
    showing: Showing,
    reading: Reading,
    report: str | None,
    as_json: bool,
) -> None:
    """Check a point, a dual point or a basis: is it feasible, degenerate, optimal, and why?

    The exit code is 0 whenever the check was carried out, whatever it found.
    """
    with errors_as_json(path, as_json):
        has_points = point is not None or dual_point is not None
        if has_points + (basis is not None) + (solution is not None) != 1:
            raise OptionError(
                "give one thing to check: --point x1=4,x2=3, --dual-point 1,0,2 (or both of "
                "these), --basis x1,x2 or --solution FILE"
            )
        if time_limit is not None and solution is None:
            raise OptionError("--time-limit is for --solution, which solves the model to compare")
        if basis is None and (flags := ["--form"] * bool(form) + showing.flags):
            raise OptionError(
                f"{flags[0]} is for --basis. A point is checked on the model as it stands"
            )
        showing.check_form(form)
        exports = shared.exports_for(path, report)
        model = shared.load(path, reading) if solution else shared.load_lp(path, reading, "check")
        if solution is not None:
            record, document, scene = _solution(model, path, solution, time_limit)
        elif basis is None:
            record, document, scene = _points(model, path, point, dual_point)
        else:
            record, document, scene = _basis(model, path, basis, form or "standard", showing)
        if exports:
            heading = [Heading("The point")] if point is not None else []
            document.append(exports.write_findings("Check", model, [*heading, *document], scene))
    if as_json:
        print_json(record)
    else:
        print_blocks([*document, *as_read_blocks(model)])


def _points(model: Model, path: str, point: str | None, dual_point: str | None) -> _Judged:
    duals = None if dual_point is None else read_dual_point(dual_point, model)
    primal = None if point is None else examine_point(model, read_point(point, model))
    scene = Scene(model, tuple(primal.point), "point", primal.optimal) if primal else Scene(model)
    document = list(point_blocks(primal)) if primal else []
    if duals is None:
        assert primal is not None
        return _Judged(point_record(primal, path), document, scene)
    dual = examine_dual_point(model, duals)
    document += dual_blocks(dual, primal)
    return _Judged(dual_point_record(dual, primal, path), document, scene)


def _solution(model: Model, path: str, file: str, time_limit: float | None) -> _Judged:
    if path == file == "-":
        raise OptionError("the model and the solution cannot both come from standard input")
    point, options = read_solution(file, model), Options(time_limit=time_limit, generous=True)
    limits = options.limits()
    check = examine_solution(point, solve_model(model, options), limits)
    return _Judged(solution_record(check, path), list(solution_check_blocks(check)))


def _basis(model: Model, path: str, basis: Sequence[str], form: Form, showing: Showing) -> _Judged:
    check = examine_basis(model, form, basis, showing.slack_letter())
    scene = Scene(
        model, tuple(check.basic.point.values()), "basic solution", check.point_is_optimal
    )
    return _Judged(basis_record(check, path), list(basis_blocks(check, showing.notation())), scene)
