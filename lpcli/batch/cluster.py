"""A batch on a Dask cluster. The models' contents are sent, so the workers need no shared disk."""

import logging
import multiprocessing
import queue
import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from typing import Any

from lpcli.analysis.expectation import Verdict
from lpcli.batch.backlog import TICK, Arrival, Backlog
from lpcli.batch.connection import connect
from lpcli.batch.pool import Pool
from lpcli.batch.task import Check, Finished, Task
from lpcli.core import exit_codes
from lpcli.errors import LpError
from lpcli.version import VERSION

WORKER_SECONDS = 120.0  # how long a cluster may have no workers

_CHUNK_SECONDS = 0.25
_this_thread = threading.local()


def run(
    tasks: Sequence[Task], check: Check, address: str, warn: Callable[[str], None]
) -> Generator[Arrival, None, None]:
    # Dask logs a traceback for each fault, and they are all reported here in words.
    logging.disable(logging.ERROR)
    client = None
    try:
        client = connect(address, warn)
        yield from _distribute(tasks, check, client, warn)
    finally:
        if client is not None:
            with suppress(Exception):  # the scheduler may be gone
                client.close(timeout=2)
        logging.disable(logging.NOTSET)


def _distribute(
    tasks: Sequence[Task], check: Check, client: Any, warn: Callable[[str], None]
) -> Iterator[Arrival]:
    backlog = Backlog(tasks, _CHUNK_SECONDS)
    chunks: dict[Any, list[int]] = {}  # by future; only a few are out at a time
    done: queue.SimpleQueue[Any] = queue.SimpleQueue()
    counter = _ThreadCounter(client, warn)
    try:
        while backlog or chunks:
            threads = max(1, counter.threads())
            while backlog and len(chunks) < 2 * threads:
                chunk = backlog.take(threads)
                sent = [tasks[position].packed(check.job) for position in chunk]
                future = client.submit(solve_chunk, _Request(sent, check), VERSION, pure=False)
                chunks[future] = chunk
                future.add_done_callback(done.put)
            with suppress(queue.Empty):
                future = done.get(timeout=TICK)
                for position, finished in _collect(future, chunks[future], tasks, check):
                    backlog.record_time(finished)
                    yield position, finished
                del chunks[future]
            yield None
    except Exception as error:  # what has been finished is still worth reporting
        verdict = Verdict(exit_codes.FAILED, f"the cluster failed: {_describe(error)}")
        backlog.put_back(position for chunk in chunks.values() for position in chunk)
        while backlog:
            for position in backlog.take(1):
                yield position, check.failed(tasks[position], verdict)


def _collect(
    future: Any, chunk: list[int], tasks: Sequence[Task], check: Check
) -> Iterator[tuple[int, Finished]]:
    from distributed import KilledWorker

    try:
        results = future.result()
    except KilledWorker:  # after Dask has tried the chunk on other workers
        verdict = Verdict(exit_codes.FAILED, "each Dask worker that took it was killed")
        results = [check.failed(tasks[position], verdict) for position in chunk]
    return zip(chunk, results, strict=True)


def _describe(error: Exception) -> str:
    if isinstance(error, LpError):
        return str(error)
    text = f"{type(error).__name__}: {error}".splitlines()[0].rstrip(". ")
    return f"{text}. The scheduler and every worker must run, with lpsolve and the same Dask"


class _ThreadCounter:
    """How many threads the cluster has, asked once a second."""

    def __init__(self, client: Any, warn: Callable[[str], None]) -> None:
        self._client, self._warn = client, warn
        self._threads = 0
        self._asked: float | None = None
        self._empty_since: float | None = None

    def threads(self) -> int:
        now = time.monotonic()
        if self._asked is None or now - self._asked > 1:
            self._asked, self._threads = now, sum(self._client.nthreads().values())
        if self._threads:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = now
            self._warn("the cluster has no workers; waiting for `dask worker` to join it")
        elif now - self._empty_since > WORKER_SECONDS:
            raise LpError(f"it had no workers for {WORKER_SECONDS:.0f} s")
        return self._threads


class _Request:
    """The arguments of a call. Not a tuple, because Dask would search that for tasks of its own."""

    def __init__(self, tasks: Sequence[Task], check: Check) -> None:
        self.tasks, self.check = tasks, check


def solve_chunk(request: _Request, version: str) -> list[Finished]:
    """Runs in a thread of a Dask worker, which hands the models to a process of its own.

    A thread cannot be stopped, and a crash in it would take the whole Dask worker down.
    """
    if version != VERSION:
        raise LpError(f"a worker has lpsolve {VERSION}; install {version} on all of them")
    if not hasattr(_this_thread, "pool"):
        # multiprocessing forbids a daemon to have children. Ours end when their parent does.
        multiprocessing.current_process().daemon = False
        _this_thread.pool = Pool(1, fork=False)  # it is not safe to fork among threads
    results: list[Finished] = []
    try:
        for arrival in _this_thread.pool.run(request.tasks, request.check):
            if arrival:
                results.append(arrival[1])
            elif _is_cancelled():
                break
    finally:
        if len(results) < len(request.tasks):
            _this_thread.pool.close()
    return results


def _is_cancelled() -> bool:
    """Whether the client has gone, as after Ctrl-C. Dask itself lets a running task finish."""
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks.get(worker.get_current_task())
    return task is None or task.state == "cancelled"
