"""`lpsolve solve` on a batch: several models, a folder, or one model with a batch's options."""

import os
import signal
import time
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, Literal

from lpcli.analysis.expectation import STATUSES
from lpcli.api import Job
from lpcli.batch import local
from lpcli.batch.backlog import Arrival
from lpcli.batch.case import Case
from lpcli.batch.discovery import discover, is_model_name
from lpcli.batch.task import Check, Finished, Task
from lpcli.cli.batch_display import Display
from lpcli.core import exit_codes
from lpcli.core.style import Notation
from lpcli.core.wording import counted
from lpcli.errors import InputError, OptionError
from lpcli.formats.files import write_whole
from lpcli.model import Format

if TYPE_CHECKING:
    from lpcli.batch.table import ExpectationTable


def run(
    paths: Sequence[str],
    job: Job,
    *,
    several: bool,
    as_json: bool,
    notation: Notation,
    tolerance: float | None,
    jobs: int | None,
    cluster: str | None,
    expect: str | None,
    record: str | None,
    junit: str | None,
    include: Sequence[str] = (),
) -> int:
    """Solve and report on the models. The exit code is the model's own unless `several`."""
    started = time.perf_counter()
    if jobs is not None and cluster is not None:
        raise OptionError("give --jobs or --cluster, not both: a cluster has its own workers")
    _check_outputs([*paths, *job.reading.data], expect, record, junit)
    tasks = _find_tasks(paths, include, expect, several)
    in_full = not several or job.options.trace or any(job.questions)
    output: Literal["json", "blocks"] | None = "json" if as_json else "blocks" if in_full else None
    check = Check(job, tolerance, output, notation, alone=not several)
    display = Display(len(tasks), output, several=several)
    if expect is not None and not any(task.stated for task in tasks):
        display.warn(f"no row of {expect} is about these models")
    batch = _Batch(tasks, display, None if record is None else _table_to_update(record, display))
    try:
        arrivals = _start(tasks, check, jobs, cluster, display)
        with _sigterm_as_interrupt(), closing(display), closing(arrivals):
            batch.follow(arrivals)
    except KeyboardInterrupt:
        batch.interrupted = True
    batch.conclude(junit, time.perf_counter() - started)
    if several and job.reading.default_sign and batch.formats and "textbook" not in batch.formats:
        display.warn("--default-sign changed nothing: none of the models is in textbook format")
    if several and job.reading.data and batch.formats and "mathprog" not in batch.formats:
        display.warn("--data changed nothing: none of the models is in MathProg")
    if batch.interrupted:
        return exit_codes.INTERRUPTED
    if not several and (code := batch.cases[0].code):
        return code
    return exit_codes.FAILED if any(case.code for case in batch.cases) else exit_codes.SUCCESS


class _Batch:
    """Passes each model, in order, to the display and to the table that is being recorded."""

    def __init__(
        self, tasks: Sequence[Task], display: Display, table: "ExpectationTable | None"
    ) -> None:
        self.cases: list[Case] = []
        self.formats: set[Format] = set()
        self.interrupted = False
        self._tasks, self._display, self._table = tasks, display, table
        self._early: dict[int, Finished] = {}  # by position: done before an earlier model

    def follow(self, arrivals: Iterator[Arrival]) -> None:
        self._display.progress(0)
        for arrival in arrivals:
            if arrival is None:
                self._display.progress(len(self.cases) + len(self._early))
                continue
            position, finished = arrival
            self._early[position] = finished
            while len(self.cases) in self._early:
                self._enter(self._early.pop(len(self.cases)))

    def conclude(self, junit: str | None, seconds: float) -> None:
        """Print the summary and write the files, with whatever was finished."""
        not_run = []
        for position in range(len(self.cases), len(self._tasks)):
            if position in self._early:
                self._enter(self._early.pop(position))
            else:
                not_run.append(self._tasks[position].file)
        if self.interrupted:
            self._display.say("")
            self._display.say("Interrupted.")
        try:
            self._display.summary(self.cases, len(not_run), seconds)
        finally:  # a closed pipe must not cost the files
            if junit is not None:
                from lpcli.batch.junit import junit_xml

                write_whole(junit, junit_xml(self.cases, not_run, seconds))
            if self._table:
                self._write_table(self._table)

    def _enter(self, finished: Finished) -> None:
        case = finished.case
        self.cases.append(case)
        self._display.model(finished)
        if finished.format:
            self.formats.add(finished.format)
        if self._table and case.status in STATUSES:
            self._table.record(case.file, case.status, finished.objective)

    def _write_table(self, table: "ExpectationTable") -> None:
        recorded = sum(case.status in STATUSES for case in self.cases)
        if self.interrupted or not recorded:
            self._display.say(f"Nothing was recorded in {table.path}.")
            return
        table.write()
        others = len(self.cases) - recorded
        rest = f"; {others:,} had no answer to record" if others else ""
        self._display.say(f"Recorded {counted(recorded, 'model')} in {table.path}{rest}.")


def _start(
    tasks: Sequence[Task], check: Check, jobs: int | None, address: str | None, display: Display
) -> Generator[Arrival, None, None]:
    if address is None:
        return local.run(tasks, check, jobs)
    from lpcli.batch import cluster

    return cluster.run(tasks, check, address, display.warn)


def _find_tasks(
    paths: Sequence[str], include: Sequence[str], expect: str | None, several: bool
) -> list[Task]:
    if several and not any(path == "-" or os.path.lexists(path) for path in paths):
        raise OptionError(f"no models found: neither {paths[0]} nor any other path given exists")
    if expect is None:
        return discover(paths, include)
    from lpcli.batch.table import ExpectationTable

    return ExpectationTable.read(expect).apply(discover(paths, include))


def _table_to_update(path: str, display: Display) -> "ExpectationTable":
    from lpcli.batch.table import ExpectationTable

    if os.path.isfile(path) and os.path.getsize(path):
        try:
            return ExpectationTable.read(path)
        except InputError:
            display.warn(f"{path} cannot be read as a table of expectations, and will be replaced")
    return ExpectationTable(path)


def _check_outputs(
    paths: Sequence[str], expect: str | None, record: str | None, junit: str | None
) -> None:
    """Refuse, before the run, an output path that cannot be written or would replace an input."""
    if "-" in paths and (expect is not None or record is not None):
        raise OptionError("a table names models by their paths, and standard input has none")
    for option, path, others in (("--record", record, ()), ("--junit", junit, (expect, record))):
        if path is None:
            continue
        target = os.path.realpath(path)
        folder = os.path.dirname(target)
        if path in ("", "-") or path.endswith(os.sep) or os.path.isdir(path):
            fault = "give the name of a file"
        elif is_model_name(path) or is_model_name(target) or target in map(os.path.realpath, paths):
            fault = f"that is the name of a model; put the name of a new file after {option}"
        elif target.lower().endswith((".mod", ".dat", ".run")):
            fault = f"that is the name of a MathProg file; put another name after {option}"
        elif any(other is not None and os.path.realpath(other) == target for other in others):
            fault = "that is the table of expectations"
        elif os.path.exists(path) and not os.path.isfile(path):
            continue  # a device or a pipe
        elif not os.path.isdir(folder):
            fault = "its folder does not exist"
        elif not os.access(folder, os.W_OK):
            fault = "its folder is not writable"
        else:
            continue
        raise OptionError(f"{option} cannot write to “{path}”: {fault}")


@contextmanager
def _sigterm_as_interrupt() -> Iterator[None]:
    """Treat SIGTERM, with which a CI server cancels a job, as Ctrl-C."""
    try:
        before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    except ValueError:  # not the main thread
        yield
        return
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
