"""lpsolve beside HiGHS on folders of integer models, each in a fresh process.

python -m tests.benchmarks.integer FOLDER... [--seconds S]

HiGHS runs on one thread with a gap of zero. The times are those that each solver reports, without
reading; lpsolve's include its check. A run that reaches the limit counts for the limit.
"""

import argparse
import json
import math
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

SHIFTS = (0.01, 1.0)  # seconds
HIGHS = """
import json, sys, time, highspy
highs = highspy.Highs()
highs.setOptionValue("output_flag", False)
for option, value in ("threads", 1), ("mip_rel_gap", 0.0), ("time_limit", float(sys.argv[2])):
    highs.setOptionValue(option, value)
highs.readModel(sys.argv[1])
started = time.perf_counter()
highs.run()
seconds = {"solve": time.perf_counter() - started}
status = highs.modelStatusToString(highs.getModelStatus()).lower()
print(json.dumps({"status": status, "objective": highs.getObjectiveValue(), "seconds": seconds}))
"""


def run(command, limit):
    """The objective, or the status where there is none; and the seconds."""
    answer = json.loads(subprocess.run(command, capture_output=True, text=True).stdout)
    seconds = sum((answer["seconds"] or {}).get(part, 0) for part in ("solve", "verify"))
    if answer["status"] not in ("optimal", "infeasible"):
        return "unfinished", limit
    return answer["objective"] if answer["status"] == "optimal" else answer["status"], seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--seconds", type=float, default=60, help="the limit for one run")
    options = parser.parse_args()
    paths = [
        p for f in options.folders for p in sorted(f.iterdir()) if {".mps", ".lp"} & {*p.suffixes}
    ]
    if not paths:
        parser.error("no MPS or LP file in these folders")

    print(f"{'seconds':14}{'lpsolve':>10}{'HiGHS':>10}  answer")
    times, limit = [], options.seconds
    for path in paths:
        lpsolve = [sys.executable, "-m", "lpcli", path, "--json", f"--time-limit={limit}"]
        ours, our_time = run(lpsolve, limit)
        theirs, their_time = run([sys.executable, "-c", HIGHS, path, str(limit)], limit)
        are_numbers = isinstance(ours, float) and isinstance(theirs, float)
        agree = (
            math.isclose(ours, theirs, rel_tol=1e-6, abs_tol=1e-6)
            if are_numbers
            else ours == theirs
        )
        answer = f"{ours}" + ("" if agree else f" (HiGHS: {theirs})")
        print(
            f"{path.name.split('.')[0]:14}{our_time:10.2f}{their_time:10.2f}  {answer}", flush=True
        )
        times.append((our_time, their_time))
    sides = list(zip(*times, strict=True))
    print(f"{'total':14}{sum(sides[0]):10.2f}{sum(sides[1]):10.2f}")
    for shift in SHIFTS:
        ours, theirs = (geometric_mean(t + shift for t in side) - shift for side in sides)
        print(
            f"{f'mean, +{shift} s':14}{ours:10.2f}{theirs:10.2f}  {ours / theirs:.2f} times HiGHS's"
        )


if __name__ == "__main__":
    main()
