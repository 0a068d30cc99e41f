"""`lpsolve practice`."""

import click

from lpcli.api import Reading
from lpcli.cli import options as shared
from lpcli.cli.practice.session import Session
from lpcli.core.answer import Form, Method, Rule
from lpcli.core.options import Options, View
from lpcli.errors import OptionError
from lpcli.report.terminal import Terminal


@click.command("practice")
@shared.model_argument
@shared.method_option
@shared.form_option("The form to pivot on. Default: standard.")
@shared.rule_option
@shared.basis_option("The first basis: column names (standard), or row numbers or names.")
@shared.view_option
@shared.reading_options
def command(
    path: str,
    method: Method | None,
    form: Form | None,
    rule: Rule | None,
    basis: list[str] | None,
    view: View | None,
    reading: Reading,
) -> None:
    """Pick each pivot yourself, and have a wrong pick explained."""
    if path == "-":
        raise OptionError("practice reads your picks from standard input, so give a model file")
    if view and form == "inequality":
        raise OptionError("--view is for the standard form; the other has its own notation")
    model, terminal = shared.load_lp(path, reading, "practice"), Terminal()
    Session(model, Options(method, form, rule, basis), view, terminal.show, terminal.ask).run()
