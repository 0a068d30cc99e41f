"""What presolve leaves and how long it takes, beside HiGHS's.

python -m tests.benchmarks.presolve FOLDER
"""

import sys
import time
from pathlib import Path
from statistics import geometric_mean

from lpcli.formats import read
from lpcli.sparse.convert import problem_of
from lpcli.sparse.presolve import presolve
from tests.sparse.presolve.oracle import load, shape

REPEATS = 3


def ours(problem):
    start = time.process_time()
    reduced = presolve(problem).problem
    return time.process_time() - start, *shape(reduced), len(reduced.value)


def theirs(problem):
    highs = load(problem)
    highs.setOptionValue("presolve", "on")
    start = time.process_time()
    highs.presolve()
    seconds, reduced = time.process_time() - start, highs.getPresolvedLp()
    return seconds, reduced.num_row_, reduced.num_col_, len(reduced.a_matrix_.value_)


def main(folder):
    print(f"{'':12}{'original':>24}{'lpsolve':>33}{'HiGHS':>33}")
    sizes = f"{'rows':>8}{'columns':>8}{'entries':>8}"
    print(f"{'':12}{sizes}" + f"{sizes}{'CPU ms':>9}" * 2)
    ratios = []
    for path in sorted(Path(folder).glob("*.mps*")):
        problem = problem_of(read(path))
        line = f"{path.name.split('.')[0]:12}" + cells(*shape(problem), len(problem.value))
        best = [min(run(problem) for _ in range(REPEATS)) for run in (ours, theirs)]
        print(line + "".join(f"{cells(*size)}{1000 * seconds:9.2f}" for seconds, *size in best))
        shifts = 1e-6, 10, 10, 10  # a model may vanish altogether
        ratios.append([(a + s) / (b + s) for a, b, s in zip(*best, shifts, strict=True)])
    print("lpsolve / HiGHS, geometric mean:")
    for k, name in enumerate(("time", "rows", "columns", "entries")):
        print(f"  {name:8}{geometric_mean(ratio[k] for ratio in ratios):.2f}")


def cells(*counts):
    return "".join(f"{count:8}" for count in counts)


if __name__ == "__main__":
    main(sys.argv[1])
