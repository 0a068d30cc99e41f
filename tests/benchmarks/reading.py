"""Time to read machine-written files, beside highspy: python -m tests.benchmarks.reading

Each read runs in a fresh process, with detection, imports and the loading of the grammar.
Times are CPU seconds, the best of five; memory is what the read adds to the process's peak.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import highspy
import numpy as np

# The non-zeros of each row and of each column, whether variables have bounds, and the decimals
# of a coefficient. With six decimals nearly every number is new, which is the hardest case.
SHAPES = {
    "long rows": (300, 2, False, 2),
    "short rows": (5, 5, True, 2),
    "all distinct": (150, 75, False, 6),
}

ROUNDS = 5

READ = """
import json, sys, time
{imports}
def peak():
    return int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) / 1024
memory, start = peak(), time.process_time()
{read}
print(json.dumps([time.process_time() - start, peak() - memory]))
"""
READERS = {
    "lpsolve": READ.format(
        imports="import lark, lpcli.model",
        read="import lpcli.formats as f; m = f.read(sys.argv[1])",
    ),
    "highspy": READ.format(
        imports="import highspy; h = highspy.Highs(); h.setOptionValue('output_flag', False)",
        read="h.readModel(sys.argv[1])",
    ),
}


def write_model(nonzeros, shape, paths):
    per_row, per_column, bounded, decimals = shape
    rng = random.Random(1)
    rows, columns = nonzeros // per_row, nonzeros // per_column
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    upper = [rng.randint(1, 99) if bounded else highspy.kHighsInf for _ in range(columns)]
    highs.addVars(columns, np.zeros(columns), np.array(upper, dtype=float))
    costs = np.array([rng.randint(1, 9999) / 100 for _ in range(columns)])
    highs.changeColsCost(columns, np.arange(columns), costs)
    indices = [j for _ in range(rows) for j in sorted(rng.sample(range(columns), per_row))]
    values = np.array([rng.choice([-1, 1]) * round(rng.uniform(1, 99), decimals) for _ in indices])
    sides = np.array([float(rng.randint(1, 999)) for _ in range(rows)])
    starts = np.arange(rows) * per_row
    no_limit = np.full(rows, -highspy.kHighsInf)
    highs.addRows(rows, no_limit, sides, len(indices), starts, np.array(indices), values)
    for path in paths:
        highs.writeModel(str(path))


def measure(path):
    """Each reader's best. They take turns, so that a busy spell of the machine meets both."""
    commands = [[sys.executable, "-c", code, str(path)] for code in READERS.values()]
    rounds = [[json.loads(subprocess.check_output(c)) for c in commands] for _ in range(ROUNDS)]
    return map(min, zip(*rounds, strict=True))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nonzeros", type=int, nargs="*", default=[150_000, 1_500_000])
    print(
        f"{'file':18} {'non-zeros':>10} {'lpsolve s':>10} {'highspy s':>10} {'ratio':>6} {'MB':>6}"
    )
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, "model.lp"), Path(folder, "model.mps")]
        for name, shape in SHAPES.items():
            for nonzeros in parser.parse_args().nonzeros:
                write_model(nonzeros, shape, paths)
                for path in paths:
                    (ours, memory), (theirs, _) = measure(path)
                    print(
                        f"{name + ' ' + path.suffix:18} {nonzeros:10,} {ours:10.3f} {theirs:10.3f} "
                        f"{ours / theirs:6.1f} {memory:6.0f}",
                        flush=True,
                    )


if __name__ == "__main__":
    main()
