"""Time to expand MathProg models, beside `glpsol --check`: python -m tests.benchmarks.mathprog

Each run is a fresh process, with its start-up. Times are CPU seconds, and memory is the peak.
"""

import argparse
import math
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

READ = "import os, sys, lpcli; model = lpcli.read(sys.argv[1]); os._exit(0)"

TRANSPORT = """param n; set I := 1..n; param cost{I, I};
var x{I, I} >= 0;
minimize z: sum{i in I, j in I} cost[i,j] * x[i,j];
s.t. supply{i in I}: sum{j in I} x[i,j] <= 100 + i;
s.t. demand{j in I}: sum{i in I} x[i,j] >= 100;
"""
NETWORK = """param n; set V := 1..n;
set ARCS within V cross V := setof{i in V, d in 1..5} (i, (i + d * d) mod n + 1);
var flow{(i,j) in ARCS} >= 0, <= 10 + i mod 7;
minimize z: sum{(i,j) in ARCS} (1 + (i * j) mod 9) * flow[i,j];
s.t. balance{v in V}: sum{(v,j) in ARCS} flow[v,j] - sum{(i,v) in ARCS} flow[i,v] = 0;
"""
PLAN = """param n; set P := 1..50; set T := 1..n;
var make{P, T} >= 0; var stock{P, 0..n} >= 0;
minimize z: sum{p in P, t in T} (1.5 * make[p,t] + 0.1 * p * stock[p,t]);
s.t. carry{p in P, t in T}: stock[p,t-1] + make[p,t] = (p + t) mod 11 + stock[p,t];
s.t. hours{t in T}: sum{p in P} (1 + p / 20) * make[p,t] <= 900;
"""


DENSE = """param n; set I := 1..n; param a{i in I, j in I} := 1 + (i * j) mod 17;
var x{I} >= 0;
maximize z: sum{j in I} x[j];
s.t. row{i in I}: sum{j in I} a[i,j] * x[j] <= 1000;
"""


def dense(nonzeros):
    return f"{DENSE}data; param n := {math.isqrt(nonzeros)};\nend;\n"


def transport(nonzeros):
    n, rng = math.isqrt(nonzeros // 2), random.Random(1)
    labels = range(1, n + 1)
    rows = (f"{i} " + " ".join(f"{rng.uniform(1, 99):.1f}" for _ in labels) for i in labels)
    table = " ".join(map(str, labels)) + " :=\n" + "\n".join(rows)
    return f"{TRANSPORT}data; param n := {n}; param cost : {table};\nend;\n"


def network(nonzeros):
    return f"{NETWORK}data; param n := {nonzeros // 10};\nend;\n"


def plan(nonzeros):
    return f"{PLAN}data; param n := {nonzeros // 200};\nend;\n"


def measured(command, seconds):
    """CPU seconds and megabytes; None if it failed, or was stopped after so many CPU seconds."""
    limited = ["sh", "-c", f'ulimit -t {seconds}; exec "$@"', "sh", *command]
    process = subprocess.Popen(limited, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    return None if status else (usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def main():
    shapes = {shape.__name__: shape for shape in (transport, dense, plan, network)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nonzeros", type=int, nargs="+", default=[250_000, 2_500_000])
    parser.add_argument("--shapes", nargs="+", choices=shapes, default=list(shapes))
    parser.add_argument("--seconds", type=int, default=30, help="the most for one run")
    options = parser.parse_args()
    print("| Model | Non-zeros | lpsolve | glpsol | Ratio |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.mod")
        for name in options.shapes:
            for nonzeros in options.nonzeros:
                path.write_text(shapes[name](nonzeros))
                ours = measured([sys.executable, "-c", READ, path], options.seconds)
                theirs = measured(["glpsol", "--check", "-m", path], options.seconds)
                cells = [f"{r[0]:.2f} s, {r[1]:.0f} MB" if r else "stopped" for r in (ours, theirs)]
                ratio = f"{ours[0] / theirs[0]:.1f}" if ours and theirs else ""
                print(f"| {name} | {nonzeros:,} | {' | '.join(cells)} | {ratio} |", flush=True)


if __name__ == "__main__":
    main()
