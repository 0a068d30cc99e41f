import pytest

from lpcli.errors import InputError
from lpcli.formats import parse
from tests.formats.examples import EXAMPLES, read_as, warnings_of


def model(rows="c: x + y <= 4", rest="", objective="obj: x + y"):
    return f"\\ A test\nMinimize\n {objective}\nSubject To\n {rows}\n{rest}\nEnd\n"


def test_the_example_and_its_lines():
    assert read_as("cplex", EXAMPLES["cplex"]) == (
        "max 3x1 +2x2 -x3 (4) | wood: x1 +x2 +1/2x3 [,8]; mix: x1 -x3 [1,6]; "
        "R3: x1 +2x2 +x3 [2,] | x1 x2[0,5]! x3"
    )
    source = parse(EXAMPLES["cplex"]).source
    assert source.row_lines == {"wood": 5, "mix": 6, "R3": 7}
    assert (source.lower_lines["x2"], source.upper_lines["x2"]) == (10, 10)


@pytest.mark.parametrize(
    ("rows", "read"),
    [
        ("x >= 1", "R1: x [1,]"),
        (
            "end: x - 1 >= 2\n st: y =< 3\n bounds: y = 1",
            "end: x [3,]; st: y [,3]; bounds: y [1,1]",
        ),
        ("c: x + -2 y - -3 x + 0 y > 1e1", "c: 4x -2y [10,]"),
        ("c:\n+1 x\n-1 y\n<= -8", "c: x -y [,-8]"),
        ("c: x <= 4\n -y >= -2", "c: x [,4]; R2: -y [-2,]"),
        ("c: x <= 4 d: y <= 2", "c: x [,4]; d: y [,2]"),
        ("c: >= -1\n d: x - x <= 2", "c: 0 [-1,]; d: 0 [,2]"),
        ("c: x >= -inf\n -y <= 1e30", "c: x [,]; R2: -y [,]"),
        ("c: x <= 1e22", f"c: x [,{10**22}]"),
        ("c:: -5 < x + y < 5", "c: x +y [-5,5]"),
        ("", ""),
    ],
)
def test_rows(rows, read):
    assert read_as("cplex", model(rows)) == f"min x +y | {read} | x y"


@pytest.mark.parametrize(
    ("sections", "variables"),
    [
        ("Bounds\n x free\n -inf <= y <= +Infinity", "x[,] y[,]"),
        ("Bounds\n x = 2\n 1 <= y\n z >= -1", "x[2,2] y[1,] z[-1,]"),
        ("Bounds\n 5 >= x >= 1\n -2 y >= -8", "x[1,5] y[0,4]"),
        ("Bounds\n -1e+20 <= x <= 1.79769313486232e+308", "x[,] y"),
        ("Bounds\n x <= -4", "x[0,-4] y"),
        ("Bounds\n x = 0\n y free\nBinaries\n x y", "x[0,0]! y[0,1]!"),
        ("bounds\nbin\ngen x\nsemi\nsos", "x! y"),
        ("Lazy Constraints\n d: z <= 1\nIntegers\n z", "x y z!"),
        ("Lazy Constraints 2\n d: z <= 1\nUser Cuts\n w <= 1", "x y z w"),
        ("Bounds:\n x <= 3\n x <= 5\nGenerals:\n x, y", "x[0,5]! y!"),
        ("Bounds -5 <= x", "x[-5,] y"),
    ],
)
def test_sections(sections, variables):
    assert read_as("cplex", model(rest=sections)).split(" | ")[-1] == variables


@pytest.mark.parametrize("name", ["r_('a',_'b')", "t#1;2", "x[a-b,1]", "X_1,1", "Función", "e1"])
def test_names(name):
    text = model(f"{name}: 2 {name} >= 1", f"Generals\n {name}", objective=name)
    assert read_as("cplex", text) == f"min {name} | {name}: 2{name} [1,] | {name}!"


@pytest.mark.parametrize("name", ["bin", "end", "st", "bounds", "max", "gen", "inf", "free", "sos"])
def test_a_keyword_can_be_a_variable(name):
    text = model(f"{name} + x >= 1", f"Bounds\n {name} <= 4\nGenerals\n{name}", f"x +\n{name}")
    assert read_as("cplex", text) == f"min x +{name} | R1: x +{name} [1,] | x {name}[0,4]!"


def test_empty_objective_and_no_end():
    assert read_as("cplex", "Minimize\n obj:\nSubject To\n c: x >= 1") == "min 0 | c: x [1,] | x"


def test_long_rows_with_distinct_numbers_are_exact():
    terms = " + ".join(f"{j}.25 x{j}" for j in range(2500))
    rows = f"a: {terms} + 1 >= 0\n b: {terms.replace('.25', '.10')} >= 0"
    first, second = parse(model(rows, objective="x0")).rows
    assert [4 * a for a in first.terms.values()] == list(range(1, 10000, 4))
    assert [10 * a for a in second.terms.values()] == list(range(1, 25000, 10))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (model(rest="Bounds\n x <= -4"), "line 7: the upper bound of x is negative"),
        (model("c: x/2 + y <= 1"), "line 5: x/2 is read as the name of one variable"),
        (model("c: x + 2e1 + e1 >= 1"), "line 5: 2e1 is read as a number"),
        (model(rest="Generals\n z"), "line 7: z: declared, but in neither"),
        (model(objective="x\n\\* constant term = 7 *\\"), "line 4: GLPK wrote"),
        (model(rest="Bounds\n x <= 4\n x <= 5"), "line 8: x is given a bound twice"),
        (model(rest="Generals\n x\nBinaries\n x"), "line 8: x is declared integer or binary twice"),
        (model("c: x + y <= 4 hours"), "line 5: hours, after the relation, is read as a variable"),
        (model() + "Some notes", "line 8: the text after End is ignored"),
    ],
)
def test_warnings(text, warning):
    [found] = warnings_of(text)
    assert found.startswith(warning)


def test_many_warnings_of_one_kind_become_one():
    [warning] = warnings_of(model(rest="Bounds\n" + " x <= 4\n" * 200))
    assert warning.startswith("line 8: x is given a bound twice")
    assert warning.endswith("(and 198 more like it: line 9, 10, 11, 12, 13 and 193 more)")


def test_a_latex_relation_is_not_taken_for_a_comment():
    with pytest.raises(InputError, match="a backslash starts a comment"):
        parse(model("x + y \\leq 14\n -x + y <= 2"), format="cplex")
