"""`lpsolve geometry`: the vertices, extreme rays and lines of a small model, and its bases."""

import click

from lpcli.analysis.bases import all_bases, natural_form
from lpcli.analysis.region import region_of
from lpcli.api import Reading
from lpcli.cli import options as shared
from lpcli.cli.help import GroupedCommand
from lpcli.cli.printing import errors_as_json, print_blocks, print_json
from lpcli.cli.showing import Showing, slacks_option
from lpcli.core.answer import Form
from lpcli.core.findings.geometry import Region
from lpcli.core.options import Slacks
from lpcli.errors import OptionError
from lpcli.report.bases import all_bases_blocks
from lpcli.report.blocks import Heading
from lpcli.report.json_findings import region_record
from lpcli.report.models import as_read_blocks
from lpcli.report.plot.scene import Scene
from lpcli.report.region import region_blocks


@click.command(
    "geometry", cls=GroupedCommand, short_help="List the vertices, extreme rays and lines."
)
@shared.model_argument
@click.option("--bases", "with_bases", is_flag=True, help="List every basis and its class.")
@shared.form_option(
    "The form for --bases. Default: inequality if a variable is free, else standard."
)
@slacks_option
@shared.reading_options
@shared.report_option("Write it all as a document")
@shared.json_option
def command(
    path: str,
    with_bases: bool,
    form: Form | None,
    slacks: Slacks | None,
    reading: Reading,
    report: str | None,
    as_json: bool,
) -> None:
    """List the vertices of the feasible region with their objective values, its extreme rays and
    its lines. The model needs no objective. One that could have too many is refused at once."""
    with errors_as_json(path, as_json):
        if (form or slacks) and not with_bases:
            flag = "--form" if form else "--slacks"
            raise OptionError(f"{flag} is for --bases. The region is the same in either form")
        exports = shared.exports_for(path, report)
        model = shared.load_lp(path, reading, "geometry", needs_objective=False)
        bases, showing = None, Showing(slacks=slacks)
        if with_bases:
            showing.check_form(form := form or natural_form(model))
            bases = all_bases(model, form, showing.slack_letter())
        region = region_of(model)
        document = [] if as_json and not exports else list(region_blocks(region))
        if bases and document:
            document += all_bases_blocks(model, bases, with_objective=region.has_objective)
        if exports:
            findings = [Heading("The region"), *document]
            document.append(exports.write_findings("Geometry", model, findings, _scene(region)))
    if as_json:
        print_json(region_record(region, bases, path))
    else:
        print_blocks([*document, *as_read_blocks(model, with_objective=region.has_objective)])


def _scene(region: Region) -> Scene:
    if region.status == "optimal" and region.has_objective:
        return Scene(region.model, tuple(region.corners[0].point), is_optimal=True)
    return Scene(region.model)
