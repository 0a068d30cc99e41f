"""The pivots after one right-hand side has changed, beside a fresh solve's and beside HiGHS's.

python -m tests.benchmarks.after_change FOLDER

The row is a random one of those with a dual value. Its limits move by a tenth, and by at least 1,
in the direction that worsens the objective.
"""

import random
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from statistics import median

import highspy

import lpcli
from lpcli.model import Row
from lpcli.sparse.convert import problem_of
from tests.sparse.presolve.oracle import load


def changed(old, seed):
    model, rows = old.model, list(old.model.rows)
    binding = [i for i, row in enumerate(rows) if abs(old.duals[row.name]) > 1e-7]
    i = random.Random(seed).choice(binding or range(len(rows)))
    name, terms, *limits = rows[i]
    size = max(Fraction(1), *(abs(limit) / 10 for limit in limits if limit is not None))
    shift = size if (old.duals[name] > 0) == (model.sense == "min") else -size
    rows[i] = Row(name, terms, *(None if limit is None else limit + shift for limit in limits))
    return i, replace(model, rows=tuple(rows))


def pivots_of_highs(old, new, i):
    """From its own optimum of the old model, and afresh."""
    warm, fresh, row = load(problem_of(old)), load(problem_of(new)), new.rows[i]
    for highs in (warm, fresh):
        highs.setOptionValue("presolve", "on")
        highs.run()
    lower = -highspy.kHighsInf if row.lower is None else float(row.lower)
    warm.changeRowBounds(i, lower, highspy.kHighsInf if row.upper is None else float(row.upper))
    warm.run()
    return [highs.getInfo().simplex_iteration_count for highs in (warm, fresh)]


def main(folder):
    print(f"{'':24}{'lpsolve':>16}{'HiGHS':>16}\n{'':24}" + f"{'after':>8}{'fresh':>8}" * 2)
    shares = []
    for path in sorted(Path(folder).glob("*.mps*")):
        name, old = path.name.split(".")[0], lpcli.solve(lpcli.read(path), arithmetic="float")
        if old.status != "optimal":
            continue
        i, model = changed(old, name)
        warm, fresh = (lpcli.solve(model, arithmetic="float", start=start) for start in (old, None))
        assert warm.status == fresh.status, name
        if warm.status == "optimal":
            assert abs(warm.objective - fresh.objective) <= 1e-6 * (1 + abs(fresh.objective)), name
        counts = [warm.iterations, fresh.iterations, *pivots_of_highs(old.model, model, i)]
        print(f"{name:12}{warm.status:12}" + "".join(f"{count:8}" for count in counts), flush=True)
        shares.append([after / max(afresh, 1) for after, afresh in (counts[:2], counts[2:])])
    moved = [share for share in shares if share[0]]  # the others keep their basis
    for title, some in ((f"all {len(shares)}", shares), (f"{len(moved)} that pivot", moved)):
        medians = "".join(f"{median(column):16.1%}" for column in zip(*some, strict=True))
        print(f"{f'median, {title}':24}{medians}")


if __name__ == "__main__":
    main(sys.argv[1])
