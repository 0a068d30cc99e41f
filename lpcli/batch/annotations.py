"""Workflow commands, which GitHub Actions shows beside the line that they name."""

import os
from typing import Literal, TextIO

from lpcli.report.spelling import printable

_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def annotate(
    level: Literal["error", "warning"],
    message: str,
    file: str,
    line: int | None = None,
    column: int | None = None,
    *,
    stream: TextIO,
) -> None:
    """Print one, if this is GitHub Actions. Its runner reads commands from both streams."""
    if os.environ.get("GITHUB_ACTIONS") != "true":
        return
    workspace = os.environ.get("GITHUB_WORKSPACE")  # the checkout's root, where paths start
    properties = f"file={_quoted(_within(file, workspace), _IN_PROPERTY)},line={line or 1}"
    if column:
        properties += f",col={column}"
    print(f"::{level} {properties},title=lpsolve::{_quoted(message, _IN_MESSAGE)}", file=stream)


def _within(file: str, workspace: str | None) -> str:
    folder, name = os.path.split(file)
    path = os.path.join(os.path.realpath(folder), name)
    root = os.path.join(os.path.realpath(workspace or os.curdir), "")
    return (path.removeprefix(root) if path.startswith(root) else file).replace(os.sep, "/")


def _quoted(text: str, codes: dict[int, str]) -> str:
    return printable(text.translate(codes))
