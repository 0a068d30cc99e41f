"""Small random models for property tests, and HiGHS as the oracle."""

import random
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import highspy

from lpcli.model import Model, Row, Variable

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "samples"
METHODS = ("primal", "dual", "two-phase", "primal-dual")
FORMS = ("standard", "inequality")
PAIRS = [(method, form) for form in FORMS for method in METHODS]


def random_model(seed, most_variables=4, most_rows=5):
    """Tiny coefficients and rows through one point make degeneracy and dependence common."""
    rng = random.Random(seed)
    count = rng.randint(1, most_variables)
    centre = [Fraction(rng.choice([0, 0, 1, 2, -1])) for _ in range(count)]

    def terms():
        entries = {j: rng.choice([-2, -1, -1, 0, 0, 1, 1, 2, 3, "1/2"]) for j in range(count)}
        return {j: Fraction(a) for j, a in entries.items() if a}

    def limits(kind, value):
        low, high = value - rng.choice([0, 0, 1, 3]), value + rng.choice([0, 0, 1, 3])
        sides = {"<": (None, high), ">": (low, None), "=": (value, value), "r": (low, high)}
        return sides.get(kind, (None, None))

    variables = []
    for j, value in enumerate(centre):
        kind = rng.choice("00000ff<>r=")
        if kind == "0":
            bounds = (Fraction(0), None) if value >= 0 else (None, Fraction(0))
        else:
            bounds = limits(kind, value)
        variables.append(Variable(f"x{j + 1}", *bounds))
    rows = []
    for i in range(rng.randint(0, most_rows)):
        row = dict(rng.choice(rows).terms) if rows and rng.random() < 0.2 else terms()
        value = sum((a * centre[j] for j, a in row.items()), Fraction(0))
        if rng.random() < 0.2:
            value += rng.randint(-4, 4)
        rows.append(Row(f"R{i + 1}", row, *limits(rng.choice("<<<<<>>>===rf"), value)))
    sense, constant = rng.choice(["min", "max"]), Fraction(rng.choice([0, 0, 7]))
    return Model(sense, terms(), tuple(variables), tuple(rows), constant)


def new_highs(**options):
    """HiGHS fixes its number of threads once per process, so every test must ask for the same."""
    highs = highspy.Highs()
    for option, value in {"output_flag": False, "threads": 1, **options}.items():
        highs.setOptionValue(option, value)
    return highs


def highs_optimum(model, **options):
    """The optimal value, with integrality; None if there is none."""
    highs = new_highs(mip_rel_gap=0.0, **options)
    for j, x in enumerate(model.variables):
        highs.addCol(float(model.objective.get(j, 0)), *_floats(x), 0, [], [])
        if x.integer:
            highs.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    for row in model.rows:
        values = [float(a) for a in row.terms.values()]
        highs.addRow(*_floats(row), len(values), list(row.terms), values)
    if model.sense == "max":
        highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    assert highs.run() != highspy.HighsStatus.kError
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return highs.getObjectiveValue() + float(model.constant)


def highs_answer(model):
    """The status and the objective of the model's relaxation."""
    model = model.relaxed()
    if (value := highs_optimum(model, presolve="off")) is not None:
        return "optimal", value
    # HiGHS may leave the two undecided; with no objective it cannot.
    feasible = highs_optimum(replace(model, objective={}), presolve="off") is not None
    return "unbounded" if feasible else "infeasible", None


def _floats(item):
    lower = -highspy.kHighsInf if item.lower is None else float(item.lower)
    return lower, highspy.kHighsInf if item.upper is None else float(item.upper)
