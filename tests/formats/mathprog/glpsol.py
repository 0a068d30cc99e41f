"""glpsol as the oracle: the model that it generates, what it prints, and its optimum."""

import math
import re
import shutil
import subprocess
from pathlib import Path

import pytest

EXAMPLES = Path("/usr/share/doc/glpk-utils/examples")
needs_glpsol = pytest.mark.skipif(not shutil.which("glpsol"), reason="glpsol is not installed")


def run(model, data, folder, *options):
    """In a scratch folder, since glpsol lets a model write files."""
    for table in Path(model).parent.glob("*.csv"):
        if table.parent != folder:
            shutil.copy(table, folder)
    command = ["glpsol", "-m", model, *(["-d", data] if data else []), *options]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout


def generated(model, data, folder):
    """As `described`. GLPK's own format has what --wlp has, and leaves the names as they are."""
    run(model, data, folder, "--check", "--wglp", "model.glp")
    lines = (folder / "model.glp").read_text().splitlines()
    _, kind, sense, height, width, _ = lines[0].split()
    rows = {i: [0.0, 0.0] for i in range(1, int(height) + 1)}
    plain = [0.0, math.inf, False] if kind == "lp" else [0.0, 1.0, True]
    columns = dict.fromkeys(range(1, int(width) + 1), plain)
    names, terms = {}, {i: {} for i in (0, *rows)}
    for line in lines[1:]:
        mark, *fields = line.split(" ", 3) if line[0] == "n" else line.split()
        if mark == "i":
            rows[int(fields[0])] = _limits(*fields[1:])
        elif mark == "j":
            column_kind = fields.pop(1) if kind == "mip" else "c"
            limits = [0.0, 1.0] if column_kind == "b" else _limits(*fields[1:])
            columns[int(fields[0])] = [*limits, column_kind != "c"]
        elif mark == "n" and fields[0] in "ij":
            names[fields[0], int(fields[1])] = fields[2]
        elif mark == "a" and fields[1] != "0":
            terms[int(fields[0])][int(fields[1])] = float(fields[2])
    facts = {"sense": sense}
    for j, (lower, upper, integer) in columns.items():
        facts |= _column(names["j", j], lower, upper, integer)
    for i, coefficients in terms.items():
        if not i or rows[i] != [-math.inf, math.inf]:  # an objective is a free row too
            name = names["i", i] if i else ""
            facts |= {("row", name, side): limit for side, limit in enumerate(rows.get(i, ()))}
            facts |= {("term", name, names["j", j]): a for j, a in coefficients.items()}
    return facts


def _limits(kind, *numbers):
    values = [float(number) for number in numbers]
    sides = {"f": [-math.inf, math.inf], "l": [*values, math.inf], "u": [-math.inf, *values]}
    return sides.get(kind, values * 2 if kind == "s" else values)


def _column(name, lower, upper, integer):
    return {("column", name, side): fact for side, fact in enumerate((lower, upper, integer))}


def _floats(item):
    lower = -math.inf if item.lower is None else float(item.lower)
    return lower, math.inf if item.upper is None else float(item.upper)


def described(model):
    """Every bound, limit and coefficient, by name."""
    facts = {"sense": model.sense}
    names = [variable.name for variable in model.variables]
    for variable in model.variables:
        facts |= _column(variable.name, *_floats(variable), variable.integer)
    facts |= {("term", "", names[j]): float(a) for j, a in model.objective.items()}
    for row in model.rows:
        facts |= {("row", row.name, side): limit for side, limit in enumerate(_floats(row))}
        facts |= {("term", row.name, names[j]): float(a) for j, a in row.terms.items()}
    return facts


def differences(ours, theirs):
    def agree(a, b):
        are_numbers = isinstance(a, float) and isinstance(b, float)
        return math.isclose(a, b, rel_tol=1e-11, abs_tol=1e-13) if are_numbers else a == b

    facts = ((key, ours.get(key), theirs.get(key)) for key in ours | theirs)
    return [(key, a, b) for key, a, b in facts if not agree(a, b)]


def relaxed_optimum(folder):
    """Of the model that `generated` left in the folder; None if it has none."""
    named = (folder / "model.glp").read_text()  # GLPK cannot read back a name with a blank
    (folder / "plain.glp").write_text(re.sub(r"(?m)^n .*\n", "", named))
    command = ["glpsol", "--glp", "plain.glp", "--nomip", "-w", "solution"]
    subprocess.run(command, cwd=folder, capture_output=True, timeout=300, check=True)
    found = re.search(r"(?m)^s bas \d+ \d+ f f (\S+)", (folder / "solution").read_text())
    return found and float(found[1])


def printed(model, folder):
    run(model, None, folder, "--display", "printed")
    return (folder / "printed").read_text()
