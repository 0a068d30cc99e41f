"""`--plot` and `--report`: refused before the solve if they cannot work, and written after it."""

import os
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Literal

from lpcli.core.answer import Answer
from lpcli.core.options import View
from lpcli.core.steps import Observer
from lpcli.core.wording import joined
from lpcli.errors import OptionError
from lpcli.formats.files import write_whole
from lpcli.forms import convert
from lpcli.model import Note
from lpcli.report.export import html, latex, markdown, worked_solution
from lpcli.report.plot.path import path_of
from lpcli.result import Result

_NO_MATPLOTLIB = 'needs Matplotlib. Install it from the checkout with: pip install ".[plot]"'


class Exports:
    def __init__(self, model_file: str, plot: str | None, report: str | None) -> None:
        self._plot, self._report = plot, report
        if plot is not None:
            _check("--plot", plot, (".svg", ".png"), model_file)
            if not _has_matplotlib():
                raise OptionError(f"--plot {_NO_MATPLOTLIB}")
        if report is not None:
            _check("--report", report, (".html", ".md", ".tex"), model_file)

    def write(self, result: Result, view: View | None, warn: Observer) -> list[str]:
        """Makes all the files before it writes any, and returns their names."""
        contents: dict[str, str | bytes] = {}
        if self._plot is not None:
            is_svg = _suffix(self._plot) == ".svg"
            contents[self._plot] = _picture(result, "svg" if is_svg else "png")
        if self._report is not None:
            document = worked_solution(result, view)
            if _suffix(self._report) == ".html":
                contents[self._report] = html.render(document, _svg_if_possible(result, warn))
            else:
                language = markdown if _suffix(self._report) == ".md" else latex
                contents[self._report] = language.render(document)
        for file, content in contents.items():
            write_whole(file, content)
        return list(contents)


def _suffix(file: str) -> str:
    return Path(file).suffix.lower()


def _check(option: str, file: str, suffixes: Sequence[str], model_file: str) -> None:
    if _suffix(file) not in suffixes:
        raise OptionError(f"{option} takes a file that ends in {joined(suffixes, 'or')}: {file}")
    if os.path.exists(file) and os.path.exists(model_file) and os.path.samefile(file, model_file):
        raise OptionError(f"{option} would overwrite the model, {file}. Give another name")
    folder = os.path.dirname(os.path.realpath(file))
    if os.path.isdir(file):
        raise OptionError(f"cannot write {file}: it is a folder")
    if not os.path.isdir(folder):
        raise OptionError(f"cannot write {file}: there is no folder {folder}")
    if not os.path.exists(file) and not os.access(folder, os.W_OK):
        raise OptionError(f"cannot write {file}: the folder is read-only")


def _has_matplotlib() -> bool:
    try:
        import_module("matplotlib")
    except ImportError:
        return False
    return True


def _svg_if_possible(result: Result, warn: Observer) -> str | None:
    """The report's plot, or None and a warning if it cannot be drawn."""
    try:
        if _has_matplotlib():
            return _picture(result, "svg", rings=True).decode()
        warn(Note(f"the report has no plot, which {_NO_MATPLOTLIB}"))
    except OptionError as error:
        warn(Note(str(error)))
    return None


def _picture(result: Result, kind: Literal["svg", "png"], *, rings: bool = False) -> bytes:
    from lpcli.report.plot.picture import picture

    conversion = cache(lambda: convert(result.model.relaxed(), result.form))

    def undo(point: Sequence[Fraction]) -> Sequence[Fraction]:
        return conversion().undo(Answer("optimal", point)).point or ()

    return picture(result, path_of(result.steps, undo), kind, rings=rings)
