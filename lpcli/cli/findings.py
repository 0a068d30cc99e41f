"""What `check` and `geometry` share: findings or an error, as text or as one line of JSON."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import click

from lpcli.errors import LpError
from lpcli.report.blocks import Block
from lpcli.report.json_output import Record, error_record, json_line


@contextmanager
def errors_as_json(path: str, wanted: bool) -> Iterator[None]:
    try:
        yield
    except LpError as error:
        if wanted:
            print_json(error_record(error, path))
        raise


def print_json(record: Record) -> None:
    click.echo(json_line(record))


def print_blocks(document: Iterable[Block]) -> None:
    from lpcli.report.terminal import Terminal  # JSON needs no Rich

    Terminal().show(document)
