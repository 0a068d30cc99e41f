"""`lpsolve solve` on one model."""

import time
from contextlib import closing
from typing import TYPE_CHECKING

from lpcli.analysis.expectation import Verdict, judge, stated_in
from lpcli.api import Job
from lpcli.cli.options import check_reading
from lpcli.cli.printing import print_blocks, print_json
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
    trace, model, exports = job.options.trace, None, None
    try:
        if plot is not None or report is not None:
            from lpcli.cli.exports import Exports

            exports = Exports(path, plot, report)
        model, seconds = job.load(path)
        check_reading(model, job.reading)
        stated = stated_in(model)
        if tolerance is not None and not stated:
            raise OptionError("--tolerance is for an expected objective, and this model has none")
        if exports:
            job = job._replace(options=job.options._replace(trace=True))
        screen = _Screen(model, view, trace=trace and not as_json)
        with closing(screen):
            result = job.solve(model, seconds, screen.observe)
        verdict = judge(result, stated, tolerance)
        if not as_json:
            screen.show(result, verdict if stated else None)
        if exports:
            files = exports.write(result, view, screen.observe)
            if not as_json:
                screen.out.show([Paragraph(Span(f"Wrote {' and '.join(files)}.", "faint"))])
    except (LpError, MemoryError) as error:
        if as_json:
            _print_error(error, path, model)
        raise
    if as_json:
        _print_result(result, path, verdict if stated else None, trace=trace)
    return verdict.code


class _Screen:
    """Shows steps, progress and warnings as they come. Each is loaded only if there is one."""

    def __init__(self, model: Model, view: View | None, *, trace: bool) -> None:
        self.out, self._file, self._started = Terminal(), model.source.file, time.monotonic()
        self._narrator: Narrator | None = None
        self._progress: ProgressLine | None = None
        if trace:
            from lpcli.report import trace as telling

            self._narrator = telling.Narrator(model, view)

    def observe(self, event: Event) -> None:
        if isinstance(event, Progress):
            from lpcli.report.progress import ProgressLine

            self._progress = self._progress or ProgressLine(Terminal(stderr=True), self._started)
            self._progress.update(event)
        elif isinstance(event, Note):
            self.close()
            print_blocks(warning_blocks(event, self._file), stderr=True)
        elif self._narrator and (document := self._narrator.tell(event)):
            if self.out.console.is_terminal:
                self.close()
            self.out.show(document)

    def show(self, result: Result, verdict: Verdict | None) -> None:
        document = self._narrator.finish() if self._narrator else []
        document += result_blocks(result, headed=self._narrator is not None)
        if verdict:
            word = Span("Passed", "good") if verdict.passed else Span("Failed", "bad")
            line = f" (line {verdict.line})" if verdict.line and not verdict.passed else ""
            document.append(Paragraph([word, f": {verdict.reason}{line}."]))
        self.out.show(document)

    def close(self) -> None:
        """Erase the progress line."""
        if self._progress:
            self._progress.clear()


def _print_result(result: Result, path: str, verdict: Verdict | None, *, trace: bool) -> None:
    from lpcli.report.json_output import result_record

    record = result_record(result, path, trace=trace)
    if verdict:
        record["passed"] = verdict.passed
    print_json(record)
    if verdict and not verdict.passed:
        note = Note(verdict.reason, verdict.line)
        print_blocks(warning_blocks(note, result.model.source.file, kind="failed"), stderr=True)


def _print_error(error: LpError | MemoryError, path: str, model: Model | None) -> None:
    from lpcli.report.json_output import error_record

    fault = error if isinstance(error, LpError) else LpError("out of memory")
    record = error_record(fault, path, model)
    if model and stated_in(model):
        record["passed"] = False
    print_json(record)
