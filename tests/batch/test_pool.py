"""Workers that die or hang, and parents that do. A named pipe makes a model that never ends."""

import multiprocessing
import os
import signal
import sys
import time
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pytest

from lpcli.api import Job
from lpcli.batch import local, pool
from lpcli.batch.task import Check, Task
from tests.batch.folders import (
    OPTIMAL,
    eventually,
    in_empty_folder,  # noqa: F401
    is_gone,
    klee_minty,
    records,
    run,
    started,
    stuck_reader,
    verdicts,
    write,
)

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses fork, signals and pipes")


class Fatal(Check):
    """Takes no time over a model, except that some kill their worker."""

    def run(self, task):
        if task.file.startswith("fatal"):
            os.kill(os.getpid(), signal.SIGKILL)
        return self.failed(task, pool.Verdict(0))


@pytest.mark.parametrize("size", [1, 3])
def test_a_death_in_the_middle_of_a_chunk_costs_one_model(size):
    fatal = {0, 150, 151, 399}
    tasks = [Task(f"fatal{i}" if i in fatal else f"m{i}") for i in range(400)]
    with closing(pool.Pool(size)) as workers:
        arrivals = sorted(filter(None, workers.run(tasks, Fatal(Job()))))
    assert [finished.case.file for _, finished in arrivals] == [task.file for task in tasks]
    assert {position for position, finished in arrivals if finished.case.code} == fatal


def test_a_worker_that_dies_while_idle_costs_no_model():
    with closing(pool.Pool(1)) as workers:
        list(workers.run([Task("a")], Fatal(Job())))
        [worker] = multiprocessing.active_children()
        worker.kill()
        worker.join()
        [(_, finished)] = filter(None, workers.run([Task("b")], Fatal(Job())))
    assert finished.case.verdict == "passed"


def test_a_worker_killed_from_outside_fails_its_model_alone():
    write({"a.lp": OPTIMAL, "c.lp": OPTIMAL})
    os.mkfifo("b.lp")
    with started("a.lp", "b.lp", "c.lp", "--jobs", "1", "--json") as process, stuck_reader("b.lp"):
        [worker] = psutil.Process(process.pid).children()
        worker.kill()
        stdout, _ = process.communicate(timeout=60)
    assert process.returncode == 1
    assert [record["passed"] for record in records(stdout)] == [True, False, True]
    assert "killed by signal 9" in records(stdout)[1]["error"]["message"]


def test_a_model_that_hangs_in_reading_or_solving_fails_alone(monkeypatch):
    monkeypatch.setattr(pool, "GRACE", 0.2)
    write({"slow.lp": klee_minty(), "z.lp": OPTIMAL})
    os.mkfifo("hangs.lp")
    assert run("z.lp", "--json", "--junit", "j.xml").exit_code == 0  # loads what workers need
    options = ("--time-limit", "0.5", "--rule", "dantzig", "--json")
    result = run("hangs.lp", "slow.lp", "z.lp", *options)
    assert result.exit_code == 1
    assert verdicts(result.stdout) == {
        "hangs.lp": ("limit", False),
        "slow.lp": ("limit", False),
        "z.lp": ("optimal", True),
    }


@pytest.mark.parametrize(("number", "send"), [(signal.SIGINT, os.killpg), (15, os.kill)])
def test_an_interrupt_ends_the_workers_and_reports_what_was_finished(number, send):
    table = "model,status,objective\na.lp,optimal,1\n"
    write({"a.lp": OPTIMAL, "c.lp": OPTIMAL, "t.csv": table})
    os.mkfifo("b.lp")
    options = ("--jobs", "1", "--record", "t.csv", "--junit", "j.xml")
    with started("a.lp", "b.lp", "c.lp", *options) as process, stuck_reader("b.lp"):
        [worker] = psutil.Process(process.pid).children()
        assert process.stderr.readline() == "[1/3] passed a.lp\n"
        send(process.pid, number)
        stdout, stderr = process.communicate(timeout=60)
        assert is_gone(worker)
    assert process.returncode == 130
    assert "3 models: 1 passed, 2 not finished" in stdout
    assert "Traceback" not in stderr
    assert Path("t.csv").read_text() == table
    skipped = ElementTree.parse("j.xml").findall(".//testcase[skipped]")
    assert [case.get("name") for case in skipped] == ["b.lp", "c.lp"]


def test_workers_do_not_outlive_a_parent_that_is_killed():
    os.mkfifo("a.lp")
    os.mkfifo("b.lp")
    with (
        started("a.lp", "b.lp", "--jobs", "2") as process,
        stuck_reader("a.lp"),
        stuck_reader("b.lp"),
    ):
        workers = psutil.Process(process.pid).children()
        assert len(workers) == 2
        process.kill()
        eventually(lambda: all(map(is_gone, workers)))


def test_a_few_small_models_need_no_pool(monkeypatch):
    write({"a.lp": OPTIMAL, "b.lp": OPTIMAL})
    monkeypatch.setattr(time, "monotonic", lambda: 0.0)
    monkeypatch.delattr(pool, "Pool")
    assert run(".").exit_code == 0


def test_a_small_but_slow_model_is_not_cut_short_by_the_move_to_a_pool(monkeypatch):
    write({"a.lp": OPTIMAL, "b.lp": klee_minty(8), "c.lp": OPTIMAL})
    monkeypatch.setattr(local, "_IN_PROCESS_SECONDS", 0.02)
    found = records(run(".", "--rule", "dantzig", "--json").stdout)
    assert [(record["file"], record["objective"]) for record in found] == [
        ("a.lp", 82),
        ("b.lp", 5**8),
        ("c.lp", 82),
    ]


@pytest.mark.parametrize(("quota", "count"), [("150000 100000", 2), ("max 100000", 64)])
def test_a_containers_quota_limits_the_jobs(quota, count, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64))
    write({"cpu.max": quota})
    assert local.processors(Path()) == count


@pytest.mark.parametrize("folder", ["cpu", "cpu,cpuacct"])
@pytest.mark.parametrize(("quota", "count"), [("250000\n", 3), ("-1\n", 64)])
def test_a_quota_of_cgroup_v1_limits_them_too(folder, quota, count, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64))
    write({f"{folder}/cpu.cfs_quota_us": quota, f"{folder}/cpu.cfs_period_us": "100000\n"})
    assert local.processors(Path()) == count


def test_windows_gets_no_more_workers_than_it_can_wait_for(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert [pool.Pool(size, fork=False)._size for size in (8, 128)] == [8, 61]
