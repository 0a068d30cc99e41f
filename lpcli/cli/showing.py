"""The options that say how steps are drawn, and the environment variables behind two of them.

An option that cannot apply is refused. A variable is only a preference, and is then passed over.
"""

import os
from collections.abc import Sequence
from functools import wraps
from typing import Any, NamedTuple, get_args

import click

from lpcli.cli.options import Command
from lpcli.core.answer import Form
from lpcli.core.options import Slacks, View
from lpcli.core.style import STYLES, Notation, StyleName
from lpcli.core.wording import joined, shorten
from lpcli.errors import OptionError

slacks_option = click.option(
    "--slacks",
    type=click.Choice(get_args(Slacks)),
    help="Call the slacks s1, x3 (after the model's x2) or w1. Also from LPSOLVE_SLACKS.",
)
_OPTIONS = (
    click.option("--detail", is_flag=True, help="Show the steps in between, as on a blackboard."),
    click.option(
        "--style",
        type=click.Choice(list(STYLES)),
        help="Your book's notation. minus-z (default) minimises, with -z on top. zj-cj, cj-zj and "
        "bottom keep a maximum. Also from LPSOLVE_STYLE.",
    ),
    click.option(
        "--view",
        type=click.Choice(get_args(View)),
        help="How a standard-form step is shown. Default: tableau.",
    ),
    slacks_option,
)


class Showing(NamedTuple):
    """The options as they were given."""

    style: StyleName | None = None
    view: View | None = None
    slacks: Slacks | None = None
    detail: bool = False

    @property
    def flags(self) -> list[str]:
        return [f"--{name}" for name, value in self._asdict().items() if value]

    def check_form(self, form: Form | None) -> None:
        if form == "inequality" and (flags := self._replace(detail=False).flags):
            raise OptionError(
                f"{flags[0]} is for the standard form; the other has its own notation"
            )

    def notation(self) -> Notation:
        style = self.style or _from_environment("LPSOLVE_STYLE", list(STYLES)) or "minus-z"
        return Notation(STYLES[style], self.view or "tableau", self.detail)

    def slack_letter(self) -> Slacks | None:
        letter: Slacks | None = self.slacks or _from_environment("LPSOLVE_SLACKS", get_args(Slacks))
        return letter


def showing_options(command: Command) -> Command:
    """Add the options. The command gets them as `showing`."""

    @wraps(command)
    def with_showing(**options: Any) -> Any:
        showing = Showing(*(options.pop(field) for field in Showing._fields))
        return command(showing=showing, **options)

    decorated: Command = with_showing
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated


def _from_environment(name: str, choices: Sequence[str]) -> Any:
    value = os.environ.get(name, "").strip().lower()
    if value and value not in choices:
        text = f"{name} is {shorten(value)!r}, and not {joined(choices, 'or')}, so it is ignored"
        click.echo(f"warning: {text}", err=True)
    return value if value in choices else None
