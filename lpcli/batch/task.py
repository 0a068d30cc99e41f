"""One model of a batch: what a worker is given, what it does, and what it sends back."""

import time
from collections.abc import Sequence
from typing import Literal, NamedTuple

from lpcli.analysis.expectation import Stated, Verdict, judge, stated_in
from lpcli.api import Job
from lpcli.batch.case import Case
from lpcli.core import exit_codes
from lpcli.core.answer import Number
from lpcli.core.numbers import brief
from lpcli.core.style import DEFAULT_NOTATION, Notation
from lpcli.errors import InputError, LpError, TimeLimitError
from lpcli.formats import Companions, Surroundings, companions, read_bytes
from lpcli.model import Format, Model, Note
from lpcli.report.blocks import Block, Paragraph, Span
from lpcli.report.json_output import Record, error_record, json_line, result_record
from lpcli.result import Result


class Task(NamedTuple):
    file: str
    size: int = 0  # in bytes, as a hint of how long it will take
    stated: Sequence[Stated] = ()  # what a table of expectations says of it
    content: bytes | None = None  # for a worker that cannot open the file
    fault: Verdict | None = None  # why it fails without being read
    sent: Companions | None = None  # a MathProg model's other files, for such a worker

    def with_content(self) -> "Task":
        """The task with its file's bytes, or with the reason why they cannot be read."""
        if self.fault or self.content is not None:
            return self
        try:
            content = read_bytes(self.file)
        except InputError as error:
            return self._replace(fault=Verdict(exit_codes.USAGE, error.message))
        except OSError as error:
            return self._replace(fault=unreadable("file", error))
        return self._replace(content=content, size=len(content))

    def packed(self, job: Job) -> "Task":
        """The task with all that a worker needs, if it shares no disk with us."""
        task, reading = self.with_content(), job.reading
        if task.content is None:
            return task
        surroundings = Surroundings(reading.data, time_limit=job.options.time_limit)
        return task._replace(sent=companions(task.content, task.file, reading.format, surroundings))


def unreadable(kind: str, error: OSError) -> Verdict:
    reason = (error.strerror or str(error)).lower()
    return Verdict(exit_codes.USAGE, f"cannot read the {kind}: {reason}")


class Finished(NamedTuple):
    """A worker's reply: the case, which is kept, and output that is dropped once it is shown."""

    case: Case
    objective: Number | None = None
    format: Format | None = None
    warnings: Sequence[Note] = ()
    json: str = ""
    blocks: Sequence[Block] = ()
    source_line: str | None = None  # where reading failed


class Check(NamedTuple):
    """What is done to every model. `output` is how each result is to be printed, if at all."""

    job: Job
    tolerance: float | None = None
    output: Literal["json", "blocks"] | None = None
    notation: Notation = DEFAULT_NOTATION
    alone: bool = False  # whether this is the only model

    def run(self, task: Task) -> Finished:
        """Read, solve and judge one model. Any error becomes a failed case."""
        if task.fault:
            return self.failed(task, task.fault)
        started, model = time.perf_counter(), None
        try:
            model, seconds = self.job.load(task.file, task.content, task.sent)
            if self.alone:  # among several models, --default-sign is for those that it fits
                self.job.reading.check_default_sign(model)
                self.job.reading.check_data(model)
            return self._judged(task, self.job.solve(model, seconds), started)
        except TimeLimitError as error:
            verdict = Verdict(exit_codes.of_error(error), str(error))
            return self.failed(task, verdict, time.perf_counter() - started)
        except LpError as error:
            return self._error(task, error, model, started)
        except MemoryError:
            return self._error(task, LpError("out of memory"), model, started)
        except Exception as error:
            bug = LpError(f"a fault in lpsolve itself: {type(error).__name__}: {error}")
            return self._error(task, bug, model, started)

    def failed(self, task: Task, verdict: Verdict, seconds: float = 0.0) -> Finished:
        """The failed case of a model that was never read, or whose worker is gone."""
        record = error_record(LpError(verdict.reason), task.file)
        if verdict.code == exit_codes.OF_STATUS["limit"]:
            record["status"] = "limit"
            del record["error"]
        code, reason, line, table = verdict
        case = Case(task.file, record["status"], code, reason, line, table=table, seconds=seconds)
        return Finished(case, json=self._json(record, case))

    def _judged(self, task: Task, result: Result, started: float) -> Finished:
        verdict = judge(result, [*stated_in(result.model), *task.stated], self.tolerance)
        case = Case(
            task.file,
            result.status,
            verdict.code,
            "" if verdict.passed else verdict.reason,
            verdict.line,
            table=verdict.table,
            objective="" if result.objective is None else brief(result.objective),
            iterations=result.iterations,
            seconds=time.perf_counter() - started,
        )
        source, trace = result.model.source, self.job.options.trace
        finished = Finished(case, result.objective, source.format, result.warning_notes)
        if self.output == "json":
            record = result_record(result, task.file, trace=trace)
            return finished._replace(json=self._json(record, case))
        if self.output == "blocks":
            from lpcli.report.models import as_read_blocks
            from lpcli.report.solution import solution_blocks

            blocks = solution_blocks(result, self.notation, trace=trace)
            if source.script.found_data:
                blocks.insert(0, Paragraph(f"Data from {source.script.found_data}"))
            if verdict.passed and verdict.reason:
                blocks.append(Paragraph([Span("Passed", "good"), f": {verdict.reason}."]))
            return finished._replace(blocks=[*blocks, *as_read_blocks(result.model)])
        return finished

    def _error(self, task: Task, error: LpError, model: Model | None, started: float) -> Finished:
        record = error_record(error, task.file, model)
        fault = record["error"]
        where, seconds = (fault["line"], fault["column"]), time.perf_counter() - started
        code = exit_codes.of_error(error)
        case = Case(task.file, "error", code, fault["message"], *where, seconds=seconds)
        case = case._replace(table=fault.get("file"))
        finished = Finished(case, json=self._json(record, case))
        if self.alone and isinstance(error, InputError):
            finished = finished._replace(source_line=error.source_line)
        if model:
            return finished._replace(format=model.source.format, warnings=model.source.warnings)
        return finished

    def _json(self, record: Record, case: Case) -> str:
        if self.output != "json":
            return ""
        return json_line(record | {"passed": case.verdict == "passed"})
