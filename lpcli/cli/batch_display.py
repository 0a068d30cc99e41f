"""What a batch prints, and to which stream."""

import os
import sys
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from lpcli.batch.annotations import annotate
from lpcli.batch.case import Case
from lpcli.batch.summary import Summary
from lpcli.batch.task import Finished
from lpcli.cli.printing import print_error
from lpcli.errors import InputError, place
from lpcli.report.blocks import Heading

if TYPE_CHECKING:
    from rich.progress import Progress

    from lpcli.report.terminal import Terminal


class Display:
    """With JSON on standard output, everything else goes to standard error."""

    def __init__(
        self, total: int, output: Literal["json", "blocks"] | None, *, several: bool
    ) -> None:
        self._total, self._output, self._several = total, output, several
        self._stream = sys.stderr if output == "json" else sys.stdout
        self._log = Summary(sys.stderr)
        self._shown = 0
        self._is_log = several and not _is_screen()
        # Results that scroll by show the progress themselves, and would tear a bar.
        self._wants_bar = several and _is_screen() and not (output and sys.stdout.isatty())
        self._bar: Progress | None = None

    @cached_property
    def _terminal(self) -> "Terminal":
        from lpcli.report.terminal import Terminal

        return Terminal()

    def close(self) -> None:
        """Take the progress bar off the screen."""
        if self._bar:
            self._bar.stop()
            self._bar = None

    def progress(self, done: int) -> None:
        sys.stdout.flush()
        if self._wants_bar:
            self._bar = self._bar or _start_bar(self._total)
            task = self._bar.tasks[0]
            elapsed = task.elapsed or 0.0
            if elapsed >= task.fields["due"]:
                self._bar.update(task.id, completed=done, due=elapsed + 0.1, refresh=True)

    def model(self, finished: Finished) -> None:
        case = finished.case
        self._shown += 1
        for note in finished.warnings:
            where = place(self._log.name(case.file), note.line)
            self._to_stderr(f"{where}: warning: {self._log.spell(note.text)}")
            annotate("warning", note.text, case.file, note.line, stream=self._stream)
        if finished.json:
            sys.stdout.write(finished.json + "\n")
        elif finished.blocks:
            title = [Heading(self._log.name(case.file), 1)] if self._several else []
            self._terminal.show([*title, *finished.blocks])
        if finished.source_line:
            position = case.line, case.column, case.table or case.file
            print_error(InputError(case.reason, *position, finished.source_line))
        elif case.code and not self._several:
            self._to_stderr(self._log.failure(case))
        if self._is_log:
            count = f"[{self._shown:{len(str(self._total))}}/{self._total}]"
            self._to_stderr(f"{count} {self._log.verdict(case)} {self._log.name(case.file)}")

    def warn(self, text: str) -> None:
        self._to_stderr(f"warning: {self._log.spell(text)}")

    def say(self, text: str) -> None:
        sys.stdout.flush()
        self._to_stderr(self._log.spell(text))

    def summary(self, cases: Collection[Case], not_run: int, seconds: float) -> None:
        sys.stdout.flush()
        if self._several:
            lines = self._summary_lines(cases, not_run, seconds)
            self._stream.writelines(line + "\n" for line in lines)
        for case in cases:
            if case.code:
                file = case.table or case.file
                annotate("error", case.complaint, file, case.line, case.column, stream=self._stream)

    def _summary_lines(
        self, cases: Collection[Case], not_run: int, seconds: float
    ) -> Iterator[str]:
        summary = Summary(self._stream)
        if self._output or self._is_log:
            yield ""
        if cases and self._output != "json":
            yield from summary.table(cases)
            yield ""
        if any(case.code for case in cases):
            yield from (summary.failure(case) for case in cases if case.code)
            yield ""
        yield summary.totals(cases, not_run, seconds)

    def _to_stderr(self, line: str) -> None:
        if self._bar:
            from rich.text import Text

            self._bar.console.print(Text.from_ansi(line), soft_wrap=True)
        else:
            sys.stderr.write(line + "\n")


def _is_screen() -> bool:
    return sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def _start_bar(total: int) -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    bar = Progress(
        "Solving",
        BarColumn(),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        console=Console(stderr=True),
        auto_refresh=False,  # that takes a thread, and workers are forked
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    bar.add_task("", total=total, due=0.0)
    bar.start()
    return bar
