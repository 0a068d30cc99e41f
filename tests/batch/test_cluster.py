import socket
import subprocess
import sys
from concurrent.futures import Future
from contextlib import contextmanager
from pathlib import Path
from signal import SIGINT
from types import SimpleNamespace

import psutil
import pytest

from lpcli.batch import cluster, connection
from tests.batch.folders import (
    INFEASIBLE,
    OPTIMAL,
    UNREADABLE,
    end_tree,
    eventually,
    in_empty_folder,  # noqa: F401
    is_gone,
    klee_minty,
    records,
    run,
    started,
    verdicts,
    write,
)

pytest.importorskip("distributed")


@contextmanager
def loopback_cluster(folder):
    """The address and the process of a cluster whose folder holds no models."""
    command = [sys.executable, Path(__file__).with_name("loopback_cluster.py")]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=folder, **pipes) as process:
        try:
            address = process.stdout.readline().strip()
            assert address.startswith("tcp://127.0.0.1:")
            yield address, psutil.Process(process.pid)
        finally:
            end_tree(process.pid)


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    with loopback_cluster(tmp_path_factory.mktemp("cluster")) as running:
        yield running


def solvers(process):
    return [child for child in process.children() if "spawn_main" in " ".join(child.cmdline())]


def busy_solver(process):
    before = {solver: solver.cpu_times().user for solver in solvers(process)}

    def busy():
        for solver in solvers(process):
            if solver.cpu_times().user > before.get(solver, 0.3) + 0.4:
                return solver
        return None

    return eventually(busy)


def test_a_cluster_gives_what_this_machine_gives(dask):
    address, process = dask
    write({f"m/{i:02}.lp": OPTIMAL.replace("24", str(i)) for i in range(40)})
    write({"m/bad.lp": UNREADABLE, "m/none.lp": INFEASIBLE + "# expect: infeasible\n"})
    write({"t.csv": "model,status,objective\nm/24.lp,optimal,83\nm/gone.lp,optimal,1\n"})
    arguments = ("m", "missing.lp", "--json", "--expect", "t.csv")
    here, there = run(*arguments), run(*arguments, "--cluster", address)
    assert there.exit_code == here.exit_code == 1
    assert sum(record["passed"] for record in records(there.stdout)) == 40
    assert [record | {"seconds": None} for record in records(there.stdout)] == [
        record | {"seconds": None} for record in records(here.stdout)
    ]
    assert len(solvers(process)) == 2  # both workers took part


def test_a_cluster_gets_the_data_files_of_a_mathprog_model(dask):
    write({"m/a.mod": "param n; var x <= n; maximize z: x;", "m/a.dat": "param n := 7;"})
    result = run("m", "--include", "*.mod", "--json", "--cluster", dask[0])
    assert [record["objective"] for record in records(result.stdout)] == [7]


def test_a_killed_solver_fails_its_model_alone(dask):
    address, process = dask
    write({"a.lp": klee_minty(), "b.lp": OPTIMAL})
    with started(".", "--cluster", address, "--rule", "dantzig", "--json") as command:
        busy_solver(process).kill()
        stdout, _ = command.communicate(timeout=60)
    assert verdicts(stdout) == {"a.lp": ("error", False), "b.lp": ("optimal", True)}


def test_ctrl_c_stops_the_work_on_the_cluster(dask):
    address, process = dask
    write({"a.lp": OPTIMAL, "b.lp": klee_minty()})
    with started(".", "--cluster", address, "--rule", "dantzig") as command:
        assert command.stderr.readline() == "[1/2] passed a.lp\n"
        solver = busy_solver(process)
        command.send_signal(SIGINT)
        stdout, _ = command.communicate(timeout=60)
    assert command.returncode == 130
    assert "1 passed, 1 not finished" in stdout
    eventually(lambda: is_gone(solver))


def test_workers_with_another_version_are_not_trusted(dask, monkeypatch):
    monkeypatch.setattr(cluster, "VERSION", "0.0.0")
    write({"a.lp": OPTIMAL, "b.lp": OPTIMAL})
    result = run(".", "--cluster", dask[0])
    assert result.exit_code == 1
    assert result.stdout.count("install 0.0.0 on all of them") == 2


def test_a_scheduler_that_does_not_answer(monkeypatch):
    monkeypatch.setattr(connection, "CONNECT_SECONDS", 0.2)
    write({"a.lp": OPTIMAL})
    with socket.socket() as closed:  # reserved, and not listening
        closed.bind(("127.0.0.1", 0))
        result = run(".", "--cluster", f"tcp://127.0.0.1:{closed.getsockname()[1]}")
    assert result.exit_code == 2
    assert "cannot reach a Dask scheduler" in result.stderr


def test_without_dask_it_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    write({"a.lp": OPTIMAL})
    result = run(".", "--cluster", "unused")
    assert result.exit_code == 2
    assert 'pip install ".[cluster]"' in result.stderr


def test_a_cluster_without_workers_is_not_awaited_for_ever(monkeypatch):
    client = SimpleNamespace(nthreads=dict, submit=lambda *_, **__: Future())
    monkeypatch.setattr(cluster, "connect", lambda *_: client)
    monkeypatch.setattr(cluster, "WORKER_SECONDS", 0)
    write({f"{name}.lp": OPTIMAL for name in "abc"})
    result = run(".", "--cluster", "unused", "--json")
    assert "waiting for `dask worker`" in result.stderr
    assert verdicts(result.stdout) == {f"{name}.lp": ("error", False) for name in "abc"}


def test_a_lost_scheduler_fails_only_what_was_not_finished(tmp_path_factory):
    write({"a.lp": OPTIMAL, "b.lp": klee_minty()})
    with (
        loopback_cluster(tmp_path_factory.mktemp("cluster")) as (address, process),
        started(".", "--cluster", address, "--rule", "dantzig", "--json") as command,
    ):
        assert command.stderr.readline() == "[1/2] passed a.lp\n"
        children = process.children()
        process.kill()
        stdout, stderr = command.communicate(timeout=60)
        eventually(lambda: all(map(is_gone, children)))
    assert verdicts(stdout) == {"a.lp": ("optimal", True), "b.lp": ("error", False)}
    assert "the cluster failed" in stderr
    assert "Traceback" not in stderr


def test_a_scheduler_of_another_version_is_named_as_that(dask, monkeypatch):
    import distributed

    def refused(*_, **__):
        raise TypeError("Scheduler.identity() got an unexpected keyword argument")

    monkeypatch.setattr(distributed, "Client", refused)
    monkeypatch.setattr(distributed, "__version__", "2099.1.0")
    write({"a.lp": OPTIMAL})
    said = " ".join(run(".", "--cluster", dask[0]).stderr.split())
    assert "version mismatch" in said and "has Dask 2099.1.0" in said and "reach" not in said
