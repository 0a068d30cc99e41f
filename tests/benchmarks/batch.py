"""A folder of small models: lpsolve beside a shell loop of glpsol, and how it scales.

python -m tests.benchmarks.batch [--models 1000] [--repeats 3]
"""

import argparse
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

LPSOLVE = [sys.executable, "-m", "lpcli"]
GLPSOL_LOOP = 'for f in "$0"/*.lp; do glpsol --lp "$f" || exit 1; done'


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float  # at the peak of the largest process


def exercise(rng):
    """Two to five variables and rows, in the CPLEX format, which both programs read."""
    names = [f"x{j}" for j in range(1, rng.randint(2, 5) + 1)]
    point = [rng.randint(1, 5) for _ in names]

    def line(coefficients):
        return " + ".join(f"{a} {name}" for a, name in zip(coefficients, names, strict=True))

    lines = ["Maximize", f" profit: {line(rng.randint(1, 20) for _ in names)}", "Subject To"]
    for i in range(rng.randint(2, 5)):
        row = [rng.randint(1, 9) for _ in names]
        used = sum(a * x for a, x in zip(row, point, strict=True))
        limit = f">= {used // 2}" if i and rng.random() < 0.25 else f"<= {used + rng.randint(0, 9)}"
        lines.append(f" c{i + 1}: {line(row)} {limit}")
    return "\n".join([*lines, "End", ""])


def make_folder(folder, count):
    folder.mkdir()
    rng = random.Random(0)
    for i in range(count):
        (folder / f"model{i:05}.lp").write_text(exercise(rng))
    return str(folder)


def measure(command):
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{command} exited with {process.returncode}")
    seconds = time.perf_counter() - started
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def check_answers(folder):
    """A sample of the timed models must give glpsol's objective."""
    files = sorted(map(str, Path(folder).iterdir()))[:50]
    ours = subprocess.check_output([*LPSOLVE, "--json", *files], stderr=subprocess.DEVNULL)
    for line in ours.splitlines():
        record = json.loads(line)
        report = subprocess.check_output(["glpsol", "--lp", record["file"], "-o", "/dev/stdout"])
        theirs = float(report.split(b"profit = ")[1].split()[0])
        if abs(theirs - record["objective"]) > 1e-6 * abs(theirs):
            raise SystemExit(f"{record['file']}: {record['objective']}, but glpsol has {theirs}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--models", type=int, default=1000)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    if not shutil.which("glpsol"):
        raise SystemExit("this benchmark needs glpsol (Debian: glpk-utils)")
    few, many = options.models, 10 * options.models
    with tempfile.TemporaryDirectory() as scratch:
        folders = {count: make_folder(Path(scratch, str(count)), count) for count in (few, many)}
        check_answers(folders[few])
        commands = {("glpsol loop", few): ["sh", "-c", GLPSOL_LOOP, folders[few]]}
        for count, folder in folders.items():
            for jobs in ([], ["--jobs", "1"], ["--jobs", "2"]):
                commands[" ".join(["lpsolve", *jobs]), count] = [*LPSOLVE, folder, *jobs]
        # In rounds, so that a busy spell of the machine does not fall on one command alone.
        rounds = [list(map(measure, commands.values())) for _ in range(options.repeats)]
    best = dict(zip(commands, map(min, zip(*rounds, strict=True)), strict=True))

    print(f"{'':18}{'models':>8}{'wall s':>9}{'CPU s':>9}{'peak MB':>9}")
    for (name, count), cost in best.items():
        # A child starts with its parent's peak, which hides that of a small program.
        memory = f"{cost.megabytes:9.1f}" if name.startswith("lpsolve") else ""
        print(f"{name:18}{count:8,}{cost.wall:9.2f}{cost.cpu:9.2f}{memory}")
    small, large = best["lpsolve", few], best["lpsolve", many]
    print(f"\nlpsolve over the glpsol loop: {small.wall / best['glpsol loop', few].wall:.2f}")
    print(
        f"ten times the models: {large.wall / small.wall:.1f} times the time, "
        f"{large.megabytes / small.megabytes:.2f} times the memory"
    )
    for count in folders:
        speedup = best["lpsolve --jobs 1", count].wall / best["lpsolve --jobs 2", count].wall
        print(f"two jobs on {count:,} models: {speedup:.2f} times as fast as one")


if __name__ == "__main__":
    main()
