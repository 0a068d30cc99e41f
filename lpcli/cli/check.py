"""`lpsolve check`: judge a point or a basis that was worked out by hand."""

import click

from lpcli.analysis.bases import examine_basis
from lpcli.analysis.point import examine_point
from lpcli.api import Reading
from lpcli.cli import options as shared
from lpcli.cli.point_option import read_point
from lpcli.cli.printing import errors_as_json, print_blocks, print_json
from lpcli.core.answer import Form
from lpcli.errors import OptionError
from lpcli.report.bases import basis_blocks
from lpcli.report.json_findings import basis_record, point_record
from lpcli.report.point_check import point_blocks


@click.command("check", short_help="Check a point or a basis, with the reasoning.")
@shared.model_argument
@click.option("--point", metavar="LIST", help="A value for each variable: x1=4,x2=3/2.")
@shared.basis_option("Column names (standard form), or row numbers or names (inequality form).")
@shared.form_option("The form that the basis belongs to. Default: standard.")
@shared.reading_options
@shared.json_option
def command(
    path: str,
    point: str | None,
    basis: list[str] | None,
    form: Form | None,
    reading: Reading,
    as_json: bool,
) -> None:
    """Check a point or a basis: is it feasible, degenerate, optimal, and why?

    The exit code is 0 whenever the check was carried out, whatever it found.
    """
    with errors_as_json(path, as_json):
        if (point is None) == (basis is None):
            raise OptionError("give one thing to check: --point x1=4,x2=3 or --basis x1,x2")
        if point is not None and form:
            raise OptionError("--form is for --basis. A point is checked on the model as it stands")
        model = shared.load_lp(path, reading, "check")
        if point is not None:
            at_point = examine_point(model, read_point(point, model))
            record, document = point_record(at_point, path), point_blocks(at_point)
        else:
            at_basis = examine_basis(model, form or "standard", basis or ())
            record, document = basis_record(at_basis, path), basis_blocks(at_basis)
    if as_json:
        print_json(record)
    else:
        print_blocks(document)
