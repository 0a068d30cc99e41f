"""`lpsolve geometry`: the vertices, extreme rays and lines of a small model, and its bases."""

import click

from lpcli.analysis.bases import all_bases, natural_form
from lpcli.analysis.region import region_of
from lpcli.api import Reading
from lpcli.cli import options as shared
from lpcli.cli.printing import errors_as_json, print_blocks, print_json
from lpcli.core.answer import Form
from lpcli.errors import OptionError
from lpcli.report.bases import all_bases_blocks
from lpcli.report.json_findings import region_record
from lpcli.report.region import region_blocks


@click.command("geometry", short_help="List the vertices, extreme rays and lines.")
@shared.model_argument
@click.option("--bases", "with_bases", is_flag=True, help="List every basis and its class.")
@shared.form_option(
    "The form for --bases. Default: inequality if a variable is free, else standard."
)
@shared.reading_options
@shared.json_option
def command(
    path: str, with_bases: bool, form: Form | None, reading: Reading, as_json: bool
) -> None:
    """List the vertices of the feasible region with their objective values, its extreme rays and
    its lines. A model that could have too many is refused at once."""
    with errors_as_json(path, as_json):
        if form and not with_bases:
            raise OptionError("--form is for --bases. The region is the same in either form")
        model = shared.load_lp(path, reading, "geometry")
        bases = all_bases(model, form or natural_form(model)) if with_bases else None
        region = region_of(model)
    if as_json:
        print_json(region_record(region, bases, path))
    else:
        print_blocks([*region_blocks(region), *(all_bases_blocks(model, bases) if bases else ())])
