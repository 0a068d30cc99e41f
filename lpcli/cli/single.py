"""`lpsolve solve` on one model."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

from lpcli.analysis.expectation import Verdict, judge, stated_in
from lpcli.api import Job
from lpcli.cli.options import check_reading
from lpcli.core.answer import Progress
from lpcli.core.options import View
from lpcli.core.steps import Event
from lpcli.errors import LpError, OptionError
from lpcli.model import Model, Note
from lpcli.report.blocks import Paragraph, Span
from lpcli.report.errors import warning_blocks
from lpcli.report.solution import result_blocks
from lpcli.report.terminal import Terminal
from lpcli.result import Result

if TYPE_CHECKING:
    from lpcli.cli.exports import Exports
    from lpcli.report.progress import ProgressLine
    from lpcli.report.trace import Narrator


def run(
    path: str,
    job: Job,
    *,
    as_json: bool,
    view: View | None,
    tolerance: float | None,
    plot: str | None,
    report: str | None,
) -> int:
    """Returns the exit code."""
    trace, model = job.options.trace, None
    try:
        exports = _exports(path, plot, report)
        model, seconds = job.load(path)
        check_reading(model, job.reading)
        stated = stated_in(model)
        if tolerance is not None and not stated:
            raise OptionError("--tolerance is for an expected objective, and this model has none")
        if exports:
            job = job._replace(options=job.options._replace(trace=True))
        screen = _Screen(model, view, trace=trace and not as_json)
        with screen.watching():
            result = job.solve(model, seconds, screen.observe)
        verdict = judge(result, stated, tolerance)
        if not as_json:
            screen.show(result, verdict if stated else None)
        if exports:
            files = exports.write(result, view, screen.observe)
            if not as_json:
                screen.say(f"Wrote {' and '.join(files)}.")
    except (LpError, MemoryError) as error:
        if as_json:
            _print_error(error, path, model)
        raise
    if as_json:
        _print_result(result, path, verdict if stated else None, trace=trace)
    return verdict.code


def _exports(path: str, plot: str | None, report: str | None) -> "Exports | None":
    if plot is None and report is None:
        return None
    from lpcli.cli.exports import Exports

    return Exports(path, plot, report)


class _Screen:
    """Shows steps, progress and warnings as they come. Each is loaded only if there is one."""

    def __init__(self, model: Model, view: View | None, *, trace: bool) -> None:
        self._out, self._file, self._started = Terminal(), model.source.file, time.monotonic()
        self._narrator: Narrator | None = None
        self._progress: ProgressLine | None = None
        if trace:
            from lpcli.report import trace as telling

            self._narrator = telling.Narrator(model, view)

    @contextmanager
    def watching(self) -> Iterator[None]:
        try:
            yield
        finally:
            self._clear()

    def observe(self, event: Event) -> None:
        if isinstance(event, Progress):
            from lpcli.report.progress import ProgressLine

            self._progress = self._progress or ProgressLine(Terminal(stderr=True), self._started)
            self._progress.update(event)
        elif isinstance(event, Note):
            self._clear()
            Terminal(stderr=True).show(warning_blocks(event, self._file))
        elif self._narrator and (document := self._narrator.tell(event)):
            if self._out.console.is_terminal:
                self._clear()
            self._out.show(document)

    def show(self, result: Result, verdict: Verdict | None) -> None:
        document = self._narrator.finish() if self._narrator else []
        document += result_blocks(result, headed=self._narrator is not None)
        if verdict:
            word = Span("Passed", "good") if verdict.passed else Span("Failed", "bad")
            line = f" (line {verdict.line})" if verdict.line and not verdict.passed else ""
            document.append(Paragraph([word, f": {verdict.reason}{line}."]))
        self._out.show(document)

    def say(self, text: str) -> None:
        self._out.show([Paragraph(Span(text, "faint"))])

    def _clear(self) -> None:
        if self._progress:
            self._progress.clear()


def _print_result(result: Result, path: str, verdict: Verdict | None, *, trace: bool) -> None:
    from lpcli.report.json_output import json_line, result_record

    record = result_record(result, path, trace=trace)
    if verdict:
        record["passed"] = verdict.passed
    click.echo(json_line(record))
    if verdict and not verdict.passed:
        note = Note(verdict.reason, verdict.line)
        Terminal(stderr=True).show(warning_blocks(note, result.model.source.file, kind="failed"))


def _print_error(error: LpError | MemoryError, path: str, model: Model | None) -> None:
    from lpcli.report.json_output import error_record, json_line

    fault = error if isinstance(error, LpError) else LpError("out of memory")
    record = error_record(fault, path, model)
    if model and stated_in(model):
        record["passed"] = False
    click.echo(json_line(record))
