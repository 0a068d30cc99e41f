"""Worker processes. One that dies or hangs costs the model that it was on, and no other.

Each worker has a pipe of its own. In the pools of the standard library, loky and Pebble they share
one, and a worker that is killed can break the pool or leave its lock held.
"""

import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from typing import Any

from lpcli.analysis.expectation import Verdict
from lpcli.batch.backlog import TICK, Arrival, Backlog
from lpcli.batch.task import Check, Finished, Task
from lpcli.core import exit_codes

# The solver stops by itself at its time limit, but only between pivots. A worker is ended once
# it has overrun the limit by this many seconds, and by this share of the limit.
GRACE, GRACE_SHARE = 2.0, 0.1

MOST_ON_WINDOWS = 61  # workers: it waits on at most 63 handles, and Python keeps two

_CHUNK_SECONDS = 0.05


class Pool:
    """Up to `size` workers, started when there is work for them and kept until `close`."""

    def __init__(self, size: int, *, fork: bool = sys.platform == "linux") -> None:
        self._size = min(size, MOST_ON_WINDOWS) if sys.platform == "win32" else size
        self._context = multiprocessing.get_context("fork" if fork else "spawn")
        self._workers: list[_Worker] = []

    def run(self, tasks: Sequence[Task], check: Check) -> Iterator[Arrival]:
        backlog = Backlog(tasks, _CHUNK_SECONDS)
        while backlog or any(worker.queue for worker in self._workers):
            self._hand_out(backlog, tasks, check)
            busy = [worker for worker in self._workers if worker.queue]
            wait([worker.pipe for worker in busy], TICK)
            for worker in busy:
                for position, finished in worker.results():
                    backlog.record_time(finished)
                    yield position, finished
                if verdict := worker.failure(check.job.options.time_limit):
                    self._dismiss(worker)
                    position = worker.queue.popleft()
                    backlog.put_back(worker.queue)
                    yield position, check.failed(tasks[position], verdict, worker.seconds)
            yield None

    def close(self) -> None:
        for worker in list(self._workers):
            self._dismiss(worker)

    def _hand_out(self, backlog: Backlog, tasks: Sequence[Task], check: Check) -> None:
        """Give a chunk to each idle worker, and start more workers while chunks are left."""
        for worker in [worker for worker in self._workers if not worker.queue]:
            if not worker.process.is_alive():
                self._dismiss(worker)
            elif backlog:
                worker.send(backlog.take(self._size), tasks, check)
        while backlog and (new := self._start_worker()):
            new.send(backlog.take(self._size), tasks, check)

    def _start_worker(self) -> "_Worker | None":
        if len(self._workers) >= self._size:
            return None
        try:
            with _signals_blocked():
                self._workers.append(_Worker(self._context))
        except OSError:  # out of processes or descriptors: make do with those there are
            if not self._workers:
                raise
            self._size = len(self._workers)
            return None
        return self._workers[-1]

    def _dismiss(self, worker: "_Worker") -> None:
        worker.process.kill()
        worker.process.join()
        worker.pipe.close()
        self._workers.remove(worker)


class _Worker:
    """A process, and the tasks that it has not answered. It is working on the first of them."""

    def __init__(self, context: Any) -> None:
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end,), daemon=True)
        with far_end:
            self.process.start()
        self.queue: deque[int] = deque()
        self._since = time.monotonic()
        self._pipe_closed = False

    @property
    def seconds(self) -> float:
        """How long it has been on its present task."""
        return time.monotonic() - self._since

    def send(self, chunk: list[int], tasks: Sequence[Task], check: Check) -> None:
        self.queue += chunk
        self._since = time.monotonic()
        with suppress(OSError):  # if it has died, that shows when its results are read
            self.pipe.send((check, [tasks[position] for position in chunk]))

    def results(self) -> Iterator[tuple[int, Finished]]:
        while self.queue and self.pipe.poll():
            try:
                finished = self.pipe.recv()
            except (EOFError, OSError):
                self._pipe_closed = True
                return
            self._since = time.monotonic()
            yield self.queue.popleft(), finished

    def failure(self, time_limit: float | None) -> Verdict | None:
        """Why its present task will never be answered, if the worker has died or overrun."""
        if self._pipe_closed:
            self.process.join(1)
            return Verdict(exit_codes.FAILED, _exit_reason(self.process.exitcode))
        if time_limit is None or not self.queue:
            return None
        if self.seconds > time_limit * (1 + GRACE_SHARE) + GRACE and not self.pipe.poll():
            reason = f"stopped at a limit: still reading or solving after {self.seconds:.1f} s"
            return Verdict(exit_codes.OF_STATUS["limit"], reason)
        return None


def _exit_reason(exit_code: int | None) -> str:
    if exit_code is None or exit_code >= 0:
        return f"its worker ended without an answer (exit code {exit_code})"
    hint = ", as happens when memory runs out" if -exit_code == signal.SIGKILL else ""
    return f"its worker was killed by signal {-exit_code}{hint}"


def _serve(pipe: Connection) -> None:
    """A worker's main loop. Each result is sent at once, so that none is lost with the worker."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to act on
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_SETMASK, ())
    gc.set_threshold(50_000)  # as in the command: a model is many objects and hardly any cycles
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            check, tasks = pipe.recv()
            for task in tasks:
                pipe.send(check.run(task))


def _end_with_parent() -> None:
    """Exit when the parent does, even if it was killed outright."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@contextmanager
def _signals_blocked() -> Iterator[None]:
    """Delay Ctrl-C and SIGTERM until a new worker is on the list and has its own handlers."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGTERM))
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
