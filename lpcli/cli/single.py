"""`lpsolve solve` on one model."""

import sys
import time
from contextlib import closing
from functools import cached_property, partial
from typing import TYPE_CHECKING

from lpcli.analysis.expectation import Verdict, judge, stated_in
from lpcli.api import Job
from lpcli.batch.annotations import annotate
from lpcli.cli.options import check_reading, exports_for, load
from lpcli.cli.printing import print_json, print_warning
from lpcli.core.answer import Progress
from lpcli.core.steps import Event
from lpcli.core.style import Notation
from lpcli.errors import InputError, LpError, OptionError
from lpcli.model import Model, Note
from lpcli.report.blocks import Block, Paragraph, Span
from lpcli.result import Result

if TYPE_CHECKING:
    from lpcli.report.progress import ProgressLine
    from lpcli.report.terminal import Terminal
    from lpcli.report.trace import Narrator


def run(
    path: str,
    job: Job,
    *,
    as_json: bool,
    notation: Notation,
    tolerance: float | None,
    plot: str | None,
    report: str | None,
    solution: str | None,
    dual_point: str | None,
    old: str | None,
) -> int:
    """Returns the exit code."""
    trace, model = job.options.trace, None
    annotated = partial(annotate, stream=sys.stderr if as_json else sys.stdout)
    try:
        exports = exports_for(path, report, plot, solution)
        model, seconds = job.load(path)
        check_reading(model, job.reading, names_data=as_json)
        stated = stated_in(model)
        if tolerance is not None and not stated:
            raise OptionError("--tolerance is for an expected objective, and this model has none")
        if dual_point is not None:
            from lpcli.cli.point_option import starting_dual_point

            job = job._replace(options=starting_dual_point(dual_point, model, job.options))
        if old is not None:
            if exports:
                exports.spare(old)
            job = job.after(load(old, job.reading), model)
        if plot or report:
            job = job._replace(options=job.options._replace(trace=True))
        screen = _Screen(model, notation, trace=trace and not as_json)
        if not as_json:
            screen.begin()
        with closing(screen):
            result = job.solve(model, seconds, screen.observe)
        verdict = judge(result, stated, tolerance)
        if not as_json:
            screen.show(result, verdict if stated else None)
        written = exports.write_solve(result, notation) if exports else []
        if not as_json:
            screen.end(written)
            screen.after_solve(result)
    except (LpError, MemoryError) as error:
        if as_json:
            _print_error(error, path, model)
        if isinstance(error, InputError):
            annotated("error", error.message, error.file or path, error.line, error.column)
        else:
            annotated("error", str(error) or "out of memory", path)
        raise
    for note in result.warning_notes:
        annotated("warning", note.text, path, note.line)
    if verdict.code:
        annotated("error", verdict.reason, path, verdict.line)
    if as_json:
        _print_result(result, path, verdict if stated else None, trace=trace)
    return verdict.code


class _Screen:
    """Shows steps, progress and warnings as they come. Each is loaded only if there is one."""

    def __init__(self, model: Model, notation: Notation, *, trace: bool) -> None:
        self._model, self._started = model, time.monotonic()
        self._narrator: Narrator | None = None
        self._progress: ProgressLine | None = None
        if trace:
            from lpcli.report import trace as telling

            self._narrator = telling.Narrator(model, notation)

    @cached_property
    def out(self) -> "Terminal":
        from lpcli.report.terminal import Terminal

        return Terminal()

    def begin(self) -> None:
        """The data file that was found for a MathProg model, and what the model prints."""
        script = self._model.source.script
        if script.found_data:
            self.out.show([Paragraph(f"Data from {script.found_data}")])
        self._print(script.printed)

    def after_solve(self, result: Result) -> None:
        """Run a MathProg model's statements after `solve`, if there is a point to print."""
        source = self._model.source
        has_point = result.status == "optimal" or (result.status == "limit" and result.variables)
        if source.script.after_solve and has_point:
            text, warnings, error = source.script.after_solve(result)
            self._print(text)
            for note in dict.fromkeys(warnings):
                print_warning(note, source.file)
            if error:
                error.file = error.file or source.file
                raise error

    def _print(self, text: str) -> None:
        """As it is: a model lays out its own lines, so they are neither wrapped nor styled."""
        if text:
            print("\n" + text.strip("\n") + "\n", flush=True)

    def observe(self, event: Event) -> None:
        if isinstance(event, Progress):
            if sys.stderr and sys.stderr.isatty():
                self._show_progress(event)
        elif isinstance(event, Note):
            self.close()
            print_warning(event, self._model.source.file)
        elif self._narrator and (document := self._narrator.tell(event)):
            if self.out.console.is_terminal:
                self.close()
            self.out.show(document)

    def show(self, result: Result, verdict: Verdict | None) -> None:
        from lpcli.report.solution import result_blocks

        document = self._narrator.finish(result.status) if self._narrator else []
        document += result_blocks(result, headed=self._narrator is not None)
        if verdict:
            word = Span("Passed", "good") if verdict.passed else Span("Failed", "bad")
            line = f" (line {verdict.line})" if verdict.line and not verdict.passed else ""
            document.append(Paragraph([word, f": {verdict.reason}{line}."]))
        self.out.show(document)

    def end(self, written: list[Block]) -> None:
        """The names of the files, and last the model as it was read, if that needs checking."""
        self.out.show(written)
        if self._model.source.unwrapped:
            from lpcli.report.models import as_read_blocks

            self.out.show(as_read_blocks(self._model))

    def _show_progress(self, progress: Progress) -> None:
        from lpcli.report.progress import ProgressLine
        from lpcli.report.terminal import Terminal

        self._progress = self._progress or ProgressLine(Terminal(stderr=True), self._started)
        self._progress.update(progress)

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
        print_warning(note, result.model.source.file, kind="failed")


def _print_error(error: LpError | MemoryError, path: str, model: Model | None) -> None:
    from lpcli.report.json_output import error_record

    fault = error if isinstance(error, LpError) else LpError("out of memory")
    record = error_record(fault, path, model)
    if model and stated_in(model):
        record["passed"] = False
    print_json(record)
