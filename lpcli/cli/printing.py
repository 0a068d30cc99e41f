"""How the commands print blocks, JSON and errors. Each loads only what it needs."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import click

from lpcli.errors import LpError
from lpcli.model import Note
from lpcli.report.blocks import Block


def print_blocks(document: Iterable[Block], *, stderr: bool = False) -> None:
    from lpcli.report.terminal import Terminal

    Terminal(stderr=stderr).show(document)


def print_warning(note: Note, file: str | None, kind: str = "warning") -> None:
    from lpcli.report.errors import warning_blocks

    print_blocks(warning_blocks(note, file, kind), stderr=True)


def print_error(error: LpError) -> None:
    from lpcli.report.errors import error_blocks
    from lpcli.report.terminal import Terminal

    terminal = Terminal(stderr=True)
    terminal.show(error_blocks(error, terminal))


def print_json(record: dict[str, Any]) -> None:
    from lpcli.report.json_output import json_line

    click.echo(json_line(record))


@contextmanager
def errors_as_json(path: str, wanted: bool) -> Iterator[None]:
    try:
        yield
    except LpError as error:
        if wanted:
            from lpcli.report.json_output import error_record

            print_json(error_record(error, path))
        raise
