"""lpsolve beside HiGHS, Clp, GLPK and lp_solve on folders of MPS files, each in a fresh process.

python -m tests.benchmarks.solvers FOLDER... [--relax] [--only NAME,...] [--runs N] [--seconds S]

"Solve" is the time that a solver reports for itself, without reading; glpsol gives none that is
fine enough, and Clp's comes in steps of 10 ms. "Process" is from start to exit. For lpsolve,
"solve" includes the check of the answer.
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
from pathlib import Path
from statistics import geometric_mean, median
from typing import NamedTuple

SHIFT = 0.010  # seconds added to each time in the geometric mean, so the tiniest do not rule it
NOT_TINY = 0.050  # single ratios count where HiGHS takes longer than this
LARGE = 100_000  # non-zeros. Below this, memory is mostly that of Python and its libraries

# A child's peak memory starts at its parent's, so each solver is started by this small program.
MEASURE = """
import os, signal, sys, time
report, seconds, *command = sys.argv[1:]
started = time.perf_counter()
child = os.posix_spawnp(command[0], command, os.environ)
signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
signal.setitimer(signal.ITIMER_REAL, float(seconds))
peak = os.wait4(child, 0)[2].ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
signal.setitimer(signal.ITIMER_REAL, 0)
with open(report, "w") as file:
    print(time.perf_counter() - started, peak, file=file)
"""

HIGHS = """
import json, sys, time, highspy
highs = highspy.Highs()
for option, value in ("output_flag", False), ("solver", "simplex"), ("threads", 1):
    highs.setOptionValue(option, value)
highs.setOptionValue("solve_relaxation", "--relax" in sys.argv)
highs.readModel(sys.argv[1])
started = time.perf_counter()
highs.run()
seconds = {"solve": time.perf_counter() - started}
status = highs.modelStatusToString(highs.getModelStatus()).lower()
answer = {"status": status, "objective": highs.getObjectiveValue(), "seconds": seconds}
print(json.dumps(answer | {"nonzeros": highs.getNumNz()}))
"""


class Run(NamedTuple):
    status: str
    objective: float | None
    solve: float | None
    process: float = 0.0
    megabytes: float = 0.0
    proved: bool = False
    nonzeros: int | None = None


def from_json(output):
    answer = json.loads(output)
    seconds = answer.get("seconds")
    return Run(
        answer["status"],
        answer.get("objective"),
        seconds and seconds["solve"] + seconds.get("verify", 0),
        proved=answer.get("arithmetic") == "exact" and answer["certificate"] is not None,
        nonzeros=answer.get("nonzeros"),
    )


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


# Clp's dual simplex ignores integrality anyway.
RELAX = {"clp": [], "glpsol": ["--nomip"], "lp_solve": ["-noint"]}


def run_once(solver, path, seconds, relax=False):
    command, read = SOLVERS[solver]
    command = [str(path) if word == "{}" else word for word in command]
    if relax:
        command += RELAX.get(solver, ["--relax"])
    with tempfile.NamedTemporaryFile("r") as report:
        output = subprocess.run(
            [sys.executable, "-S", "-c", MEASURE, report.name, str(seconds), *command],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT if read is not from_json else subprocess.DEVNULL,
            text=True,
        ).stdout
        process, megabytes = map(float, report.read().split())
    if process >= seconds:
        return Run("limit", None, seconds, seconds, megabytes)
    try:
        return read(output)._replace(process=process, megabytes=megabytes)
    except ValueError:
        return Run("error", None, None, process, megabytes)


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


def print_headline(ours, highs):
    def ratio(seconds):
        return shifted_mean(map(seconds, ours.values())) / shifted_mean(
            map(seconds, highs.values())
        )

    unproved = [model for model, run in ours.items() if not run.proved]
    print(f"\nlpsolve with default options, on {len(ours)} models")
    print(f"proved exactly    {1 - len(unproved) / len(ours):.1%}", *unproved, sep="  ")
    print(f"solve and check   {ratio(lambda run: run.solve or run.process):.2f} × HiGHS's solve")
    print(f"whole process     {ratio(lambda run: run.process):.2f} × a highspy script")
    sizes = {m: run.nonzeros for m, run in highs.items() if (run.nonzeros or 0) >= LARGE}
    memory = sorted((ours[m].megabytes * 1e6 / size, m) for m, size in sizes.items())
    if memory:
        print(
            f"peak memory       {median(rate for rate, _ in memory):.0f} MB per million non-zeros, "
            f"the median of {len(memory)} models with at least {LARGE:,}"
        )
        for rate, model in reversed(memory):
            print(f"{'':18}{rate:5.0f}  {model}: {ours[model].megabytes:.0f} MB, {sizes[model]:,}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", metavar="FOLDER")
    parser.add_argument("--relax", action="store_true", help="ignore integrality")
    parser.add_argument("--only", default=",".join(SOLVERS), help="HiGHS always runs")
    parser.add_argument("--runs", type=int, default=1, help="the least time of these counts")
    parser.add_argument("--seconds", type=float, default=120, help="the limit for one run")
    options = parser.parse_args()
    wanted = {*options.only.split(","), "HiGHS"}
    if unknown := wanted - set(SOLVERS):
        parser.error(f"no such solver: {', '.join(unknown)}")
    if empty := [folder for folder in options.folders if not any(folder.glob("*.mps*"))]:
        parser.error(f"no MPS file in {empty[0]}")
    sources = [source for folder in options.folders for source in sorted(folder.glob("*.mps*"))]
    results = {s: {} for s in SOLVERS if s in wanted and shutil.which(SOLVERS[s][0][0])}

    print('ms, solve and process; "float" is lpsolve --float')
    print(f"{'':12}" + "".join(f"{solver:>18}" for solver in results))
    with tempfile.TemporaryDirectory() as folder:
        for source in sources:
            # Not every solver reads compressed files, so none has to.
            path, content = Path(folder, "model.mps"), source.read_bytes()
            path.write_bytes(gzip.decompress(content) if source.suffix == ".gz" else content)
            model = source.name.split(".mps")[0]
            if model in results["HiGHS"]:
                model = f"{source.parent.name}/{model}"
            # In turns, so that a change in the machine's load meets all alike.
            rounds = [
                [run_once(solver, path, options.seconds, options.relax) for solver in results]
                for _ in range(options.runs)
            ]
            line = f"{model:12}"
            for solver, runs in zip(results, zip(*rounds, strict=True), strict=True):
                run = results[solver][model] = best_of(runs)
                solve = "" if run.solve is None else f"{1000 * run.solve:.1f}"
                line += f"{solve:>10}{1000 * run.process:8.0f}"
            print(line, flush=True)
    summarise(results)
    if "lpsolve" in results:
        print_headline(results["lpsolve"], results["HiGHS"])


if __name__ == "__main__":
    main()
