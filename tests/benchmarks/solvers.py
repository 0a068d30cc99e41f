"""lpsolve beside HiGHS, Clp, GLPK and lp_solve on a folder of MPS files, each in a fresh process.

python -m tests.benchmarks.solvers FOLDER [--only NAME,...] [--runs N] [--seconds S]

"Solve" is the time that a solver reports for itself, without reading; glpsol gives none that is
fine enough, and Clp's comes in steps of 10 ms. "Process" is from start to exit.
"""

import argparse
import gzip
import json
import math
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

SHIFT = 0.010  # seconds added to each time in the geometric mean, so the tiniest do not rule it
NOT_TINY = 0.050  # single ratios count where HiGHS takes longer than this

HIGHS = """
import json, sys, time, highspy
highs = highspy.Highs()
for option, value in ("output_flag", False), ("solver", "simplex"), ("threads", 1):
    highs.setOptionValue(option, value)
highs.readModel(sys.argv[1])
started = time.perf_counter()
highs.run()
seconds = {"solve": time.perf_counter() - started}
status = highs.modelStatusToString(highs.getModelStatus()).lower()
print(json.dumps({"status": status, "objective": highs.getObjectiveValue(), "seconds": seconds}))
"""


class Run(NamedTuple):
    status: str
    objective: float | None
    solve: float | None
    process: float = 0.0


def from_json(output):
    answer = json.loads(output)
    return Run(answer["status"], answer.get("objective"), answer.get("seconds", {}).get("solve"))


def from_text(statuses, objective, solve=None):
    """A reader of a solver's log, from a pattern for each status and each number."""

    def last_number(pattern, output):
        found = re.findall(pattern, output) if pattern else None
        return float(found[-1]) if found else None

    def read(output):
        names = ("optimal", "infeasible", "unbounded")
        found = (
            name for name, sign in zip(names, statuses, strict=True) if re.search(sign, output)
        )
        return Run(next(found, "error"), last_number(objective, output), last_number(solve, output))

    return read


LPSOLVE = [sys.executable, "-m", "lpcli", "{}", "--json"]
SOLVERS = {
    "lpsolve": (LPSOLVE, from_json),
    "float": ([*LPSOLVE, "--float"], from_json),
    "HiGHS": ([sys.executable, "-c", HIGHS, "{}"], from_json),
    "clp": (
        ["clp", "{}", "-dualsimplex"],
        from_text(
            ("Optimal objective", "PrimalInfeasible", "DualInfeasible"),
            r"Optimal objective (\S+)",
            r"iterations time ([\d.]+)",
        ),
    ),
    "glpsol": (
        ["glpsol", "--mps", "{}"],
        from_text(
            ("OPTIMAL (LP )?SOLUTION", "NO (PRIMAL )?FEASIBLE", "UNBOUNDED|NO DUAL FEASIBLE"),
            r"(?:obj|Objective value) = +(\S+)",
        ),
    ),
    "lp_solve": (
        ["lp_solve", "-mps", "{}", "-S1", "-time"],
        from_text(
            ("Value of objective", "is infeasible", "is unbounded"),
            r"Value of objective function: (\S+)",
            r"Time for solving: ([\d.e-]+)s",
        ),
    ),
}


def run_once(solver, path, seconds):
    command, read = SOLVERS[solver]
    started = time.perf_counter()
    try:
        output = subprocess.run(
            [str(path) if word == "{}" else word for word in command],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT if read is not from_json else subprocess.DEVNULL,
            text=True,
            timeout=seconds,
        ).stdout
    except subprocess.TimeoutExpired:
        return Run("limit", None, seconds, seconds)
    process = time.perf_counter() - started
    try:
        return read(output)._replace(process=process)
    except ValueError:
        return Run("error", None, None, process)


def best_of(runs):
    solve = min((run.solve for run in runs if run.solve is not None), default=None)
    return runs[0]._replace(solve=solve, process=min(run.process for run in runs))


def agree(run, reference):
    if run.status != "optimal" or reference.status != "optimal":
        return run.status == reference.status
    return math.isclose(run.objective, reference.objective, rel_tol=1e-6, abs_tol=1e-6)


def shifted_mean(times):
    return geometric_mean(t + SHIFT for t in times) - SHIFT


def summarise(results):
    """`results[solver][model]` is a Run."""
    highs = results["HiGHS"]
    for kind in ("solve", "process"):
        print(f"\n{kind:10}{'total s':>9}{'÷ HiGHS':>9}{'mean ms':>9}{'÷ HiGHS':>9}  worst ratios")
        theirs = {model: getattr(run, kind) for model, run in highs.items()}
        for solver, runs in results.items():
            ours = {model: getattr(run, kind) for model, run in runs.items()}
            if all(t is None for t in ours.values()):
                continue
            ours = {model: runs[model].process if t is None else t for model, t in ours.items()}
            total, mean = sum(ours.values()), shifted_mean(ours.values())
            ratios = [(ours[m] / theirs[m], m) for m in ours if highs[m].solve > NOT_TINY]
            worst = ", ".join(f"{m} {r:.2f}" for r, m in sorted(ratios, reverse=True)[:3])
            print(
                f"{solver:10}{total:9.2f}{total / sum(theirs.values()):9.2f}"
                f"{1000 * mean:9.1f}{mean / shifted_mean(theirs.values()):9.2f}  {worst}"
            )
    print("\nanswers that differ from HiGHS's")
    for solver, runs in results.items():
        differing = [f"{m} ({run.status})" for m, run in runs.items() if not agree(run, highs[m])]
        if solver != "HiGHS":
            print(f"{solver:10}{', '.join(differing) or 'none'}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", default=",".join(SOLVERS), help="HiGHS always runs")
    parser.add_argument("--runs", type=int, default=1, help="the least time of these counts")
    parser.add_argument("--seconds", type=float, default=120, help="the limit for one run")
    options = parser.parse_args()
    wanted = {*options.only.split(","), "HiGHS"}
    if unknown := wanted - set(SOLVERS):
        parser.error(f"no such solver: {', '.join(unknown)}")
    if not (sources := sorted(options.folder.glob("*.mps*"))):
        parser.error(f"no MPS file in {options.folder}")
    results = {s: {} for s in SOLVERS if s in wanted and shutil.which(SOLVERS[s][0][0])}

    print('ms, solve and process; "float" is lpsolve --float')
    print(f"{'':12}" + "".join(f"{solver:>18}" for solver in results))
    with tempfile.TemporaryDirectory() as folder:
        for source in sources:
            # Not every solver reads compressed files, so none has to.
            path, content = Path(folder, "model.mps"), source.read_bytes()
            path.write_bytes(gzip.decompress(content) if source.suffix == ".gz" else content)
            model = source.name.split(".mps")[0]
            # In turns, so that a change in the machine's load meets all alike.
            rounds = [
                [run_once(solver, path, options.seconds) for solver in results]
                for _ in range(options.runs)
            ]
            line = f"{model:12}"
            for solver, runs in zip(results, zip(*rounds, strict=True), strict=True):
                run = results[solver][model] = best_of(runs)
                solve = "" if run.solve is None else f"{1000 * run.solve:.1f}"
                line += f"{solve:>10}{1000 * run.process:8.0f}"
            print(line, flush=True)
    summarise(results)


if __name__ == "__main__":
    main()
