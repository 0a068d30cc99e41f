"""lpsolve beside lp_solve on a folder of integer MPS files, each in a fresh process.

python -m tests.benchmarks.integer FOLDER [--runs N] [--seconds S]
"""

import argparse
import gzip
import shutil
import tempfile
from pathlib import Path

from tests.benchmarks.solvers import agree, best_of, run_once

SOLVERS = ("lpsolve", "lp_solve")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--runs", type=int, default=3, help="the least time of these counts")
    parser.add_argument("--seconds", type=float, default=120, help="the limit for one run")
    options = parser.parse_args()
    if not shutil.which("lp_solve"):
        parser.error("lp_solve is not installed")
    if not (sources := sorted(options.folder.glob("*.mps*"))):
        parser.error(f"no MPS file in {options.folder}")

    print(f"{'seconds':14}{'lpsolve':>10}{'lp_solve':>10}  answer")
    our_total = their_total = 0.0
    with tempfile.TemporaryDirectory() as folder:
        for source in sources:
            path, content = Path(folder, "model.mps"), source.read_bytes()
            path.write_bytes(gzip.decompress(content) if source.suffix == ".gz" else content)
            # In turns, so that a change in the machine's load meets both alike.
            rounds = [
                [run_once(solver, path, options.seconds) for solver in SOLVERS]
                for _ in range(options.runs)
            ]
            ours, theirs = map(best_of, zip(*rounds, strict=True))
            our_total, their_total = our_total + ours.process, their_total + theirs.process
            answer = f"{ours.objective:.10g}" if ours.status == "optimal" else ours.status
            if not agree(ours, theirs):
                answer += f" (lp_solve: {theirs.status}, {theirs.objective})"
            name = source.name.split(".mps")[0]
            print(f"{name:14}{ours.process:10.2f}{theirs.process:10.2f}  {answer}", flush=True)
    ratio = our_total / their_total
    print(f"{'total':14}{our_total:10.2f}{their_total:10.2f}  {ratio:.2f} times lp_solve's")


if __name__ == "__main__":
    main()
