"""Time `--conflict` on a folder of infeasible models, beside HiGHS's search for the same.

    python -m tests.benchmarks.conflicts FOLDER [--seconds 60] [--audit]

Each runs in a fresh process, reading included. With --audit, HiGHS also solves each of our
conflicts, whole and without each member. It has tolerances, so it can disagree with a true proof.
"""

import argparse
import json
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import lpcli
from lpcli.analysis.conflict import part_of
from lpcli.analysis.members import members_of
from tests.models import highs_answer

HIGHS = """
import sys, highspy
highs = highspy.Highs()
highs.setOptionValue("output_flag", False)
strategies = highspy.IisStrategy
wanted = int(strategies.kIisStrategyFromLp) | int(strategies.kIisStrategyIrreducible)
highs.setOptionValue("iis_strategy", wanted)
highs.readModel(sys.argv[1])
highs.run()
print(len(highs.getIis()[1].row_index_))
"""


def timed(arguments, seconds):
    """The time and the output, which is empty if there is none in time."""
    started = time.perf_counter()
    try:
        command = [sys.executable, *map(str, arguments)]
        output = subprocess.run(command, capture_output=True, text=True, timeout=seconds).stdout
    except subprocess.TimeoutExpired:
        output = ""
    return time.perf_counter() - started, output.strip()


def audit(path, conflict):
    model = replace(lpcli.read(path), objective={})
    bounds = {(bound["variable"], bound["side"]) for bound in conflict["bounds"]}
    chosen = {}
    for member in members_of(model):
        name = member.item(model).name
        if member.kind == "row" and name in conflict["constraints"]:
            chosen[name] = member
        elif member.kind == "bound" and (name, member.side) in bounds:
            chosen[name, member.side] = member

    def is_feasible(without):
        members = [member for key, member in chosen.items() if key != without]
        return highs_answer(part_of(model, members))[0] == "optimal"

    if is_feasible(None):
        return "HiGHS finds it feasible"
    spare = sum(not is_feasible(key) for key in chosen)
    return f"HiGHS can spare {spare}" if spare else "confirmed"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--audit", action="store_true")
    options = parser.parse_args()
    paths, answered = sorted(options.folder.glob("*.mps*")), 0
    print(f"{'model':16} {'seconds':>8} {'rows':>5} {'bounds':>6} {'HiGHS s':>8} {'rows':>5}")
    for path in paths:
        ours, output = timed(["-m", "lpcli", path, "--conflict", "--json"], options.seconds)
        theirs, their_rows = timed(["-c", HIGHS, path], options.seconds)
        conflict = json.loads(output or "{}").get("conflict")
        answered += bool(conflict)
        rows, bounds = (
            len(conflict[key]) if conflict else "-" for key in ("constraints", "bounds")
        )
        verdict = audit(path, conflict) if conflict and options.audit else ""
        line = f"{path.name:16} {ours:8.2f} {rows:>5} {bounds:>6} {theirs:8.2f}"
        print(f"{line} {their_rows or '-':>5}  {verdict}", flush=True)
    print(f"{answered} of {len(paths)} answered within {options.seconds:g} s")


if __name__ == "__main__":
    main()
