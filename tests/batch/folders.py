"""Folders of models, and running the command on them."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pytest
from click.testing import CliRunner

from lpcli.cli import lpsolve

ROOT = Path(__file__).parents[2]

OPTIMAL = "max 13x + 10y\n3x + 4y <= 24\n3x + 2y <= 18\nx, y >= 0\n"  # 82
HALF = "max x\n2x <= 7\nx >= 0\n"  # 7/2
INFEASIBLE = "max x + y\nx + y <= -1\nx, y >= 0\n"
UNBOUNDED = "max x + y\nx - y <= 1\nx, y >= 0\n"
UNREADABLE = "max x\nx <= <= 3\n"
WARNED = "max x - y\nx - y <= 4\nx >= 0\n"  # y has no sign
MPS = "NAME\nROWS\n N c\n G r\nCOLUMNS\n x c 2 r 1\nRHS\n b r 3\nENDATA\n"  # 6


def klee_minty(n=30):
    """With `--rule dantzig` this takes 2**n - 1 pivots."""
    lines = ["max " + " + ".join(f"{2 ** (n - j)} x{j}" for j in range(1, n + 1))]
    for i in range(1, n + 1):
        terms = [f"{2 ** (i - j + 1)} x{j}" for j in range(1, i)]
        lines.append(f"{' + '.join([*terms, f'x{i}'])} <= {5**i}")
    return "\n".join([*lines, f"x1, ..., x{n} >= 0\n"])


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("GITHUB_ACTIONS", "GITHUB_WORKSPACE", "FORCE_COLOR", "NO_COLOR"):
        monkeypatch.delenv(name, raising=False)


def write(files):
    for name, text in files.items():
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())


def run(*arguments, **options):
    return CliRunner().invoke(lpsolve, arguments, catch_exceptions=False, **options)


def records(stdout):
    return [json.loads(line) for line in stdout.splitlines()]


def verdicts(stdout):
    return {record["file"]: (record["status"], record["passed"]) for record in records(stdout)}


@contextmanager
def started(*arguments, **options):
    """The command in a session of its own. It and its children are gone afterwards."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    command = [sys.executable, "-m", "lpcli", *arguments]
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                end_tree(process.pid)


def end_tree(pid):
    parent = psutil.Process(pid)
    for process in [parent, *parent.children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):
            process.kill()


def eventually(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@contextmanager
def stuck_reader(fifo):
    """Waits until a process is reading the named pipe, and keeps it waiting."""

    def opened():
        with suppress(OSError):
            return os.open(fifo, os.O_WRONLY | os.O_NONBLOCK)

    descriptor = eventually(opened)
    try:
        yield
    finally:
        os.close(descriptor)
