"""A generated transport model in CPLEX LP format: the whole process, beside a highspy script.

python -m tests.benchmarks.transport [OPTION...]
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.solvers import HIGHS, agree, from_json

SIZES = ((100, 250), (500, 500))
RUNS = 3


def transport(plants, markets):
    rng = random.Random(plants)
    demand = [rng.randint(10, 100) for _ in range(markets)]
    supply = [round(sum(demand) / plants * rng.uniform(0.7, 1.5)) for _ in range(plants)]
    lines = ["Minimize", " cost:"]
    for i in range(plants):
        lines += [f" + {rng.randint(1, 100)} x_{i}_{j}" for j in range(markets)]
    lines.append("Subject To")
    for i in range(plants):
        terms = " + ".join(f"x_{i}_{j}" for j in range(markets))
        lines.append(f" supply_{i}: {terms} <= {supply[i]}")
    for j in range(markets):
        terms = " + ".join(f"x_{i}_{j}" for i in range(plants))
        lines.append(f" demand_{j}: {terms} >= {demand[j]}")
    return "\n".join([*lines, "End\n"])


def measure(command):
    """The seconds and the peak megabytes of one process, and its answer."""
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    return time.perf_counter() - started, usage.ru_maxrss / 1024, from_json(output)


def main(options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "transport.lp")
        commands = {
            "lpsolve": [sys.executable, "-m", "lpcli", path, "--json", *options],
            "highspy": [sys.executable, "-c", HIGHS, path],
        }
        for plants, markets in SIZES:
            path.write_text(transport(plants, markets))
            rounds = [[measure(command) for command in commands.values()] for _ in range(RUNS)]
            ours, theirs = best = [min(runs) for runs in zip(*rounds, strict=True)]
            print(f"{plants * markets:,} variables")
            for name, (seconds, megabytes, run) in zip(commands, best, strict=True):
                print(f"  {name}: {seconds:.2f} s (solve {run.solve:.2f} s), {megabytes:.0f} MB")
            answers = "the same optimum" if agree(ours[2], theirs[2]) else "DIFFERENT ANSWERS"
            print(f"  {ours[0] / theirs[0]:.2f}×, {answers}")


if __name__ == "__main__":
    main(sys.argv[1:])
