"""One small model, as modelling libraries write it: python -m tests.formats.modellers

That command writes the files in `pulp4/` again, and needs PuLP 4 and so Python 3.12.

    max 3a + 2b - c + d,  a + b/2 <= 6,  c - a >= -1,  1 <= a + d <= 4,
    -2 <= a <= 4,  b a non-negative integer,  c free,  d binary

With `sign` -1, the negative of the objective is minimised.
"""

from pathlib import Path

OPTIMUM = 26
PULP_4 = Path(__file__).with_name("pulp4")
NAMES = {
    "operators": ["x[a,1]", "t-1", "c:2", "a*b"],
    "keywords": ["inf", "end", "max", "bin"],
    "numbers": ["2x", "e1", "New York", "d+"],
}


def with_pulp(names, sign, path):
    import pulp

    problem = pulp.LpProblem("plan", pulp.LpMaximize if sign > 0 else pulp.LpMinimize)
    a, b = problem.add_variable(names[0], -2, 4), problem.add_variable(names[1], 0, cat="Integer")
    c, d = problem.add_variable(names[2]), problem.add_variable(names[3], cat="Binary")
    problem += sign * (3 * a + 2 * b - c + d)
    problem += a + 0.5 * b <= 6, names[1]
    problem += c - a >= -1, names[2]
    problem += a + d >= 1, names[0]
    problem += a + d <= 4
    (problem.writeLP if path.suffix == ".lp" else problem.writeMPS)(str(path))


def with_pyomo(names, sign, path):
    import pyomo.environ as pyo

    model = pyo.ConcreteModel()
    a, b, c, d = variables = [
        pyo.Var(bounds=(-2, 4)),
        pyo.Var(within=pyo.NonNegativeIntegers),
        pyo.Var(),
        pyo.Var(within=pyo.Binary),
    ]
    for name, variable in zip(names, variables, strict=True):
        model.add_component(name, variable)
    sense = pyo.maximize if sign > 0 else pyo.minimize
    model.gain = pyo.Objective(expr=sign * (3 * a + 2 * b - c + d), sense=sense)
    model.rows = pyo.ConstraintList()
    for row in (a + 0.5 * b <= 6, c - a >= -1, (1, a + d, 4)):
        model.rows.add(row)
    model.write(str(path), io_options={"symbolic_solver_labels": True})


def with_linopy(names, sign, path):
    import linopy
    import pandas as pd

    model = linopy.Model()
    coords = [pd.Index(["-1:a+b"], name="i")]
    a = model.add_variables(-2, 4, coords, name=names[0])
    b = model.add_variables(0, coords=coords, name=names[1], integer=True)
    c = model.add_variables(coords=coords, name=names[2])
    d = model.add_variables(coords=coords, name=names[3], binary=True)
    for name, row in zip(
        names, (a + 0.5 * b <= 6, c - a >= -1, a + d >= 1, a + d <= 4), strict=True
    ):
        model.add_constraints(row, name=name)
    model.add_objective((sign * (3 * a + 2 * b - c + d)).sum(), sense="max" if sign > 0 else "min")
    model.to_file(path, explicit_coordinate_names=True, progress=False)


def with_highspy(names, sign, path):
    import highspy

    from tests.models import new_highs

    highs = new_highs()
    a, b = highs.addVariable(-2, 4, name=names[0]), highs.addIntegral(name=names[1])
    c, d = highs.addVariable(-highspy.kHighsInf, name=names[2]), highs.addBinary(name=names[3])
    highs.addConstr(a + 0.5 * b <= 6, names[1])
    highs.addConstr(c - a >= -1, names[2])
    highs.addConstr(1 <= a + d <= 4, names[0])
    (highs.maximize if sign > 0 else highs.minimize)(sign * (3 * a + 2 * b - c + d))
    highs.writeModel(str(path))


def file_name(names, sign, suffix):
    return f"{names}-{'max' if sign > 0 else 'min'}{suffix}"


if __name__ == "__main__":
    PULP_4.mkdir(exist_ok=True)
    for key, names in NAMES.items():
        for sign in (1, -1):
            for suffix in (".lp", ".mps"):
                with_pulp(names, sign, PULP_4 / file_name(key, sign, suffix))
