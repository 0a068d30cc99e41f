import pytest

from tests.formats.examples import EXAMPLES, read_as, warnings_of

HEAD = "/* Objective function */\nmax: x + y;\n"


def test_the_example():
    assert read_as("lpsolve", EXAMPLES["lpsolve"]) == (
        "max 3x1 +2x2 -x3 (4) | wood: x1 +x2 +1/2x3 [,8]; mix: x1 -x3 [1,6]; "
        "R3: x1 +2x2 +x3 [2,] | x1 x2[0,5]! x3"
    )


@pytest.mark.parametrize(
    ("statements", "rows", "variables"),
    [
        ("x >= -5; 3y <= 6;", "", "x[-5,] y[0,2]"),
        ("-x >= -8; y + 2 = 5;", "", "x[0,8] y[3,3]"),
        ("4 >= -2x >= 1;", "", "x[-2,-1/2] y"),
        ("x >= 1; x >= 0.5; x <= 7; x <= 9;", "", "x[1,7] y"),
        ("x >= -1e30; 2y <= 1e30; y >= -Inf;", "", "x[,] y[,]"),
        ("c: x >= 1;", "c: x [1,]", "x y"),
        ("x + x >= 2; 3x >= 2x + 1; 0y >= 3;", "R1: 2x [2,]; R2: x [1,]; R3: 0 [3,]", "x y"),
        ("3 >= x + y; 3 + y >= 2 * x;", "R1: x +y [,3]; R2: -2x +y [-3,]", "x y"),
        ("c: x + y >= 2; d: x < 1; c: <= 6;", "c: x +y [2,6]; d: x [,1]", "x y"),
        ("+5 >= x - -y + 1 >= 2;", "R1: x +y [1,4]", "x y"),
        ("x y <= 2; 3 2 x + y <= 8;", "R1: x +y [,2]; R2: 2x +y [,5]", "x y"),
        ("x >= 2; y <= 4;\nbin x;\nfree y;\nINT y, z;", "", "x[0,1]! y[,]!"),
        ("free x;\nx <= 4;", "", "x[,4] y"),
        ("int: x + int + a[1].b' >= 1;", "int: x +int +a[1].b' [1,]", "x y int a[1].b'"),
    ],
)
def test_statements(statements, rows, variables):
    assert read_as("lpsolve", HEAD + statements) == f"max x +y | {rows} | {variables}"


def test_objectives():
    assert read_as("lpsolve", "min: ;\nc: x >= 1;") == "min 0 | c: x [1,] | x"
    assert read_as("lpsolve", "Minimise : 2 + x + 3;") == "min x (5) |  | x"
    assert read_as("lpsolve", "-x;\nx >= 1;") == "max -x |  | x[1,]"


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("8 x;\nc: x < 2;", "line 1: the objective has no direction, so it is maximised"),
        ("max: x;\nc: 3 big box + x <= 2;", "line 2: 'big box' is read as a sum"),
        (HEAD + "x <= -3;", "line 3: the upper bound of x is negative"),
        (HEAD + "int z;", "line 3: z: declared, but not in the model"),
        (HEAD + "x <= 3;\nfree x;", "line 4: x is declared free, which drops its bounds"),
        (HEAD + "x <= 3;\nx <= 5;", "line 4: x is given a bound twice"),
        (HEAD + "int x;\nbin x;", "line 4: x is declared integer or binary twice"),
        (HEAD + "c: x/2 <= 1;", "line 3: x/2 is read as the name"),
    ],
)
def test_warnings(text, warning):
    [found] = warnings_of(text)
    assert found.startswith(warning)
