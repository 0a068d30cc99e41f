"""One model in each format, and a one-line picture of any model to compare with."""

from lpcli.formats import parse

EXAMPLES = {
    "textbook": """\
# Café
max z = 3x1 + 2(x2 - 1/2x3) + 4
subject to
  wood: x1 + x2 + 0.5x3 <= 8
  1 <= x1 - x3 <= 6 (mix)
  x1 + 2x2 +
     x3 >= 2, x2 <= 5
  x1, ..., x3 >= 0
  x2 integer
end
""",
    "lpsolve": """\
/* Café */
max: 3 x1 + 2 x2 - x3 + 4;
wood: x1 + x2 + 0.5 x3 <= 8; // in tonnes
mix: x1 - x3 >= 1;
mix: <= 6;
x1 + 2 x2 >= 2 - x3;
-x2 >= -5;
int x2;
""",
    "cplex": """\
\\ Café
Maximize
 obj: 3 x1 + 2 x2 - x3 + 4
Subject To
 wood: x1 + x2 + 0.5 x3 <= 8
 mix: 1 <= x1 - x3 <= 6
 x1 + 2 x2
   + x3 >= 2
Bounds
 0 <= x2 <= 5
 x3 <= +inf
Generals
 x2
End
""",
    "lindo": """\
! Café
MAX 3 X1 + 2 X2 - X3 + 4 ONE
ST
WOOD) X1 + X2 + 0.5 X3 < 8
X1 - X3 > 1  X1 - X3 < 6
X1 + 2 X2 + X3 > 2
ONE = 1
END
SUB X2 5
GIN X2
""",
    "mps": """\
* Café
NAME          CAFE
OBJSENSE
    MAX
ROWS
 N  obj
 L  wood
 G  mix
 G  R3
COLUMNS
    x1        obj                  3   wood                 1
    x1        mix                  1   R3                   1
    MARKER    'MARKER'                 'INTORG'
    x2        obj                  2   wood                 1
    x2        R3                   2
    MARKER    'MARKER'                 'INTEND'
    x3        obj                 -1   wood               0.5
    x3        mix                 -1   R3                   1
RHS
    RHS       obj                 -4   wood                 8
    RHS       mix                  1   R3                   2
RANGES
    RNG       mix                  5
BOUNDS
 UP BND       x2                   5
ENDATA
""",
}


def picture(model):
    """Such as `max 3x -y | R1: x +y [,4] | x y[,] z[0,1]!`, where ! marks an integer."""
    names = [variable.name for variable in model.variables]

    def terms(entries):
        signed = [f"{'-+'[a > 0]}{'' if abs(a) == 1 else abs(a)}{names[j]}" for j, a in entries]
        return " ".join(signed).removeprefix("+") or "0"

    def limits(item):
        return f"[{item.lower},{item.upper}]".replace("None", "")

    constant = f" ({model.constant})" if model.constant else ""
    rows = [f"{row.name}: {terms(sorted(row.terms.items()))} {limits(row)}" for row in model.rows]
    variables = [
        v.name + ("" if (v.lower, v.upper) == (0, None) else limits(v)) + "!" * v.integer
        for v in model.variables
    ]
    objective = f"{model.sense} {terms(sorted(model.objective.items()))}{constant}"
    return " | ".join([objective, "; ".join(rows), " ".join(variables)])


def read_as(format, text, **options):
    """The picture of a text, which detection must take for that format."""
    model = parse(text, **options)
    assert model.source.format == format
    return picture(model)


def warnings_of(text, **options):
    return [str(note) for note in parse(text, **options).source.warnings]
