"""A batch on this machine: in this process while that is quickest, and otherwise in a pool."""

import math
import os
import time
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, suppress
from pathlib import Path

from lpcli.batch.backlog import Arrival
from lpcli.batch.task import Check, Finished, Task

# Starting workers costs more than solving a few small models in this process.
_FEW_MODELS, _SMALL_BYTES, _IN_PROCESS_SECONDS = 50, 8_000, 0.25
# The files with a quota and its period: in cgroup v2, and in v1 under either of its names.
_QUOTA_FILES = (
    ("cpu.max",),
    ("cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"),
    ("cpu,cpuacct/cpu.cfs_quota_us", "cpu,cpuacct/cpu.cfs_period_us"),
)


def run(tasks: Sequence[Task], check: Check, jobs: int | None) -> Generator[Arrival, None, None]:
    done = 0
    # Only a worker can be stopped if it overruns a time limit.
    if jobs is None and check.job.options.time_limit is None and len(tasks) <= _FEW_MODELS:
        for finished in _solve_in_process(tasks, check):
            yield done, finished
            yield None
            done += 1
    if done < len(tasks):
        from lpcli.batch.pool import Pool

        with closing(Pool(min(jobs or processors(), len(tasks) - done))) as pool:
            for arrival in pool.run(tasks[done:], check):
                yield arrival and (done + arrival[0], arrival[1])


def _solve_in_process(tasks: Sequence[Task], check: Check) -> Iterator[Finished]:
    """Solve tasks in order until one is large or time runs out. A worker starts that one afresh."""
    deadline = time.monotonic() + _IN_PROCESS_SECONDS
    for task in tasks:
        left = deadline - time.monotonic()
        if task.size > _SMALL_BYTES or left <= 0:
            return
        if task.size == 0:  # perhaps a pipe, which cannot be read twice
            yield check.run(task)
            continue
        job = check.job._replace(options=check.job.options._replace(time_limit=left))
        finished = check._replace(job=job).run(task)
        if time.monotonic() >= deadline:
            return
        yield finished


def processors(cgroups: Path = Path("/sys/fs/cgroup")) -> int:
    """The number of processors that this process may use, within a container's CPU quota."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    count = count or 1
    for files in _QUOTA_FILES:
        with suppress(OSError, ValueError):
            quota, period = map(int, " ".join((cgroups / f).read_text() for f in files).split())
            count = min(count, math.ceil(quota / period)) if quota > 0 else count
    return count
