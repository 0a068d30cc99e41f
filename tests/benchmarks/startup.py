"""Whole-process time of a small solve, beside the import of the libraries that it needs.

python -m tests.benchmarks.startup [MODEL [OPTION...]]
"""

import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

RUNS = 60


def seconds(command):
    started = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - started


def main(arguments):
    lpsolve = shutil.which("lpsolve", path=Path(sys.executable).parent)
    commands = {
        "imports": [sys.executable, "-c", "import click, lark, rich.console, rich.table"],
        "lpsolve": [lpsolve, *(arguments or ["samples/perfume.lp"])],
    }
    # In turns, so that a change in the machine's load meets both alike.
    rounds = [[seconds(command) for command in commands.values()] for _ in range(RUNS)]
    imports, ours = map(statistics.median, zip(*rounds, strict=True))
    print(f"imports {imports * 1000:.1f} ms, lpsolve {ours * 1000:.1f} ms: {ours / imports:.2f}×")


if __name__ == "__main__":
    main(sys.argv[1:])
