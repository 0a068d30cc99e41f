"""Where the tableau of fractions stops being the quicker engine, whole process.

python -m tests.benchmarks.engines
"""

import random
import statistics
import sys
import tempfile
from pathlib import Path

import lpcli
from lpcli.solver.engines import tableau_size
from tests.benchmarks.startup import seconds

# --rule asks for the tableau, whatever the size.
ENGINES = {"tableau": ["--rule", "dantzig"], "sparse": ["--float"]}


def exercise(size, rng):
    """A dense production model with some demands, so that it needs both phases."""

    def terms():
        return " + ".join(f"{rng.randint(1, 20)} x{j}" for j in range(size))

    rows = [f"{terms()} {'<= 900' if i % 4 else '>= 100'};" for i in range(1, size + 1)]
    return "\n".join([f"max: {terms()};", *rows])


def main():
    rng = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.lp")
        for size in (5, 10, 15, 20, 25, 30, 40, 60):
            times = {engine: [] for engine in ENGINES}
            for _ in range(7):
                path.write_text(exercise(size, rng))
                for engine, flags in ENGINES.items():
                    times[engine].append(seconds([sys.executable, "-m", "lpcli", path, *flags]))
            medians = [f"{name} {statistics.median(t) * 1000:.0f} ms" for name, t in times.items()]
            entries = tableau_size(lpcli.read(path), "standard")
            print(f"{size} × {size}, {entries} entries: {', '.join(medians)}")


if __name__ == "__main__":
    main()
