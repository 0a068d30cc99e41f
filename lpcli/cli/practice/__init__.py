"""`lpsolve practice`."""

from typing import Any

import click

from lpcli.api import Reading
from lpcli.cli import options as shared
from lpcli.cli.help import GroupedCommand
from lpcli.cli.point_option import starting_dual_point
from lpcli.cli.practice.session import Session
from lpcli.cli.showing import Showing, showing_options
from lpcli.core.options import Options
from lpcli.errors import OptionError
from lpcli.report.terminal import Terminal


@click.command("practice", cls=GroupedCommand)
@shared.model_argument
@shared.method_options
@showing_options
@shared.reading_options
def command(
    path: str, dual_point: str | None, showing: Showing, reading: Reading, **method: Any
) -> None:
    """Pick each pivot yourself, and have a wrong pick explained."""
    if path == "-":
        raise OptionError("practice reads your picks from standard input, so give a model file")
    showing.check_form(method["form"])
    model, terminal = shared.load_lp(path, reading, "practice"), Terminal()
    options = Options(**method, slacks=showing.slack_letter())
    if dual_point is not None:
        options = starting_dual_point(dual_point, model, options)
    Session(model, options, showing.notation(), terminal.show, terminal.ask).run()
