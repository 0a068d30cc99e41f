"""`lpsolve --exact` beside QSopt_ex's `esolver`, whole process, each cut off at 60 s.

python -m tests.benchmarks.exact FOLDER...
"""

import gzip
import json
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CUT_OFF = 60
SOLVED = ("optimal", "infeasible", "unbounded")
ESOLVER_SAYS = {
    "problem solved exactly": "optimal",
    "problem is infeasible": "infeasible",
    "problem is unbounded": "unbounded",
}


def timed(command, status_of):
    start = time.perf_counter()
    try:
        run = subprocess.run(command, capture_output=True, errors="replace", timeout=CUT_OFF)
    except subprocess.TimeoutExpired:
        return CUT_OFF, "cut off"
    return time.perf_counter() - start, status_of(run)


def lpsolve(path):
    def status_of(run):
        answer = json.loads(run.stdout or "{}")
        proved = answer.get("arithmetic") == "exact" and answer["certificate"]
        return answer["status"] if proved else "failed"

    return timed([sys.executable, "-m", "lpcli", path, "--exact", "--json"], status_of)


def esolver(path):
    def status_of(run):
        log = (run.stdout + run.stderr).lower()
        return next((status for words, status in ESOLVER_SAYS.items() if words in log), "failed")

    return timed(["esolver", path], status_of)


def main(folders):
    solvers = [lpsolve, esolver] if shutil.which("esolver") else [lpsolve]
    print(f"{'':24}" + "".join(f"{solver.__name__:>10}{'':12}" for solver in solvers))
    table = []
    with tempfile.TemporaryDirectory() as scratch:
        plain = Path(scratch, "model.mps")  # Debian's esolver does not read gzip
        for path in (path for folder in folders for path in sorted(Path(folder).glob("*.mps*"))):
            data = path.read_bytes()
            plain.write_bytes(gzip.decompress(data) if path.suffix == ".gz" else data)
            table.append([solver(plain) for solver in solvers])
            cells = "".join(f"{seconds:8.2f} s {status:11}" for seconds, status in table[-1])
            print(f"{path.parent.name + '/' + path.name.split('.')[0]:24}{cells}", flush=True)
    for solver, runs in zip(solvers, zip(*table, strict=True), strict=True):
        seconds = [run[0] for run in runs]
        solved = sum(status in SOLVED for _, status in runs)
        print(
            f"{solver.__name__}: {solved} of {len(runs)} solved, "
            f"{sum(seconds):.1f} s in all, {max(seconds):.1f} s at most"
        )


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
