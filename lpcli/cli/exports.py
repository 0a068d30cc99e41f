"""Output files: refused before the work if they cannot be written, and written after it."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Literal

from lpcli.cli.printing import print_warning
from lpcli.core.answer import Answer
from lpcli.core.findings.parametric import ParametricResult
from lpcli.core.steps import Stage
from lpcli.core.style import DEFAULT_NOTATION, Notation
from lpcli.core.wording import joined
from lpcli.errors import OptionError
from lpcli.formats.files import write_whole
from lpcli.forms import convert
from lpcli.model import Model, Note
from lpcli.report.blocks import Block, Heading, Paragraph, Picture, Span
from lpcli.report.export import html, latex, markdown, title_of, worked_solution
from lpcli.report.models import as_typed
from lpcli.report.plot.path import path_of
from lpcli.report.plot.scene import Scene, has_region
from lpcli.report.solution_file import solution_csv, solution_sol
from lpcli.result import Result

# Gives the picture as a file of that kind.
PlotMaker = Callable[[Literal["svg", "pdf"]], bytes]

_NO_MATPLOTLIB = 'needs Matplotlib. Install it from the checkout with: pip install ".[plot]"'


class Exports:
    """Makes all the files before it writes any. Each way to write returns a note of their names."""

    def __init__(
        self, model_file: str, plot: str | None, report: str | None, solution: str | None = None
    ) -> None:
        self._plot, self._report, self._solution = plot, report, solution
        self._model_file = model_file
        self._contents: dict[str, str | bytes] = {}
        if plot is not None:
            _check("--plot", plot, (".svg", ".png"), model_file)
            if not _has_matplotlib():
                raise OptionError(f"--plot {_NO_MATPLOTLIB}")
        if report is not None:
            _check("--report", report, (".html", ".md", ".tex"), model_file)
        if solution is not None:
            _check("--solution", solution, (".sol", ".csv"), model_file)

    def spare(self, other_model: str) -> None:
        """Refuse to overwrite this file too."""
        files = {"--plot": self._plot, "--report": self._report, "--solution": self._solution}
        for option, file in files.items():
            if file is not None:
                _check(option, file, (_suffix(file),), other_model)

    def write_solve(self, result: Result, notation: Notation = DEFAULT_NOTATION) -> list[Block]:
        if self._plot is not None:
            is_svg = _suffix(self._plot) == ".svg"
            self._contents[self._plot] = _picture(result, notation, "svg" if is_svg else "png")
        if self._report is not None:
            plot = self._embedded(
                lambda kind: _picture(result, notation, kind, rings=kind == "svg")
            )
            self._render(worked_solution(result, notation, plot))
        if self._solution is not None and result.objective is not None:
            as_text = solution_csv if _suffix(self._solution) == ".csv" else solution_sol
            self._contents[self._solution] = as_text(result)
        elif self._solution is not None:
            text = f"there is no solution, so {self._solution} was not written"
            stale = "; what it holds is from before" * os.path.exists(self._solution)
            print_warning(Note(text + stale), result.model.source.file)
        return [self._write()] if self._contents else []

    def write_findings(
        self, title: str, model: Model, findings: Iterable[Block], scene: Scene | None = None
    ) -> Block:
        """A report of the model and what a command found, with the `scene` if it can be drawn."""
        has_objective = bool(model.objective or model.constant)
        document = [title_of(title, model), Heading("Model")]
        plot = (
            self._embedded(lambda kind: _region(scene, kind)) if scene and has_region(model) else []
        )
        self._render([*document, *as_typed(model, with_objective=has_objective), *plot, *findings])
        return self._write()

    def write_parametric(self, result: ParametricResult, notation: Notation) -> Block:
        from lpcli.report.parametric import piece_blocks, sweep_blocks

        def draw(kind: Literal["svg", "png", "pdf"]) -> bytes:
            from lpcli.report.plot.parametric import parametric_figure
            from lpcli.report.plot.picture import saved

            return saved(lambda: parametric_figure(result), kind)

        if self._plot is not None:
            self._contents[self._plot] = draw("svg" if _suffix(self._plot) == ".svg" else "png")
        if self._report is not None:
            title = title_of("Parametric analysis", result.parametric.model)
            work = [*sweep_blocks(result, notation), *self._embedded(draw)]
            self._render([title, *work, Heading("Result"), *piece_blocks(result)])
        return self._write()

    def _embedded(self, draw: PlotMaker) -> list[Block]:
        """The report's plot; or none, with a warning if that is because it cannot be drawn."""
        assert self._report is not None
        if _suffix(self._report) == ".md":
            return []
        try:
            if not _has_matplotlib():
                raise OptionError(f"the report has no plot, which {_NO_MATPLOTLIB}")
            if _suffix(self._report) == ".html":
                return [Picture(draw("svg").decode())]
            file = _plot_beside(self._report)
            _check("--report", str(file), (".pdf",), self._model_file)
            self._contents[str(file)] = draw("pdf")
            return [Picture(file.name)]
        except OptionError as error:
            print_warning(Note(str(error)), None if self._model_file == "-" else self._model_file)
            return []

    def _render(self, document: Sequence[Block]) -> None:
        assert self._report is not None
        language = {".html": html, ".md": markdown, ".tex": latex}[_suffix(self._report)]
        self._contents[self._report] = language.render(document)

    def _write(self) -> Block:
        for file, content in self._contents.items():
            write_whole(file, content)
        return Paragraph(Span(f"Wrote {joined(self._contents)}.", "faint"))


def _suffix(file: str) -> str:
    return Path(file).suffix.lower()


def _plot_beside(report: str) -> Path:
    """`a.tex` gets `a-plot.pdf`. A character that TeX might stumble over goes by its code."""
    stem = re.sub(r"[^A-Za-z0-9_-]", lambda match: f"-{ord(match[0]):x}-", Path(report).stem)
    return Path(report).with_name(f"{stem}-plot.pdf")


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


def _picture(
    result: Result, notation: Notation, kind: Literal["svg", "png", "pdf"], *, rings: bool = False
) -> bytes:
    from lpcli.report.plot.picture import picture

    conversion = cache(lambda: convert(result.model.relaxed(), result.form))

    def undo(point: Sequence[Fraction]) -> Sequence[Fraction]:
        return conversion().undo(Answer("optimal", point)).point or ()

    # The methods by hand pivot on rewritten models too, and show their nodes or cuts instead.
    is_by_hand = result.search and any(isinstance(step, Stage) for step in result.steps)
    steps = () if is_by_hand or result.cuts is not None else result.steps
    return picture(result, path_of(steps, undo), kind, notation.style, rings=rings)


def _region(scene: Scene, kind: Literal["svg", "pdf"]) -> bytes:
    from lpcli.report.plot.picture import region_figure, saved

    return saved(lambda: region_figure(scene, "The region"), kind)
