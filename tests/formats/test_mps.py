import re

import pytest

from lpcli.formats import parse
from tests.formats.examples import EXAMPLES, read_as, warnings_of

COLUMNS = " x obj 1 c 2\n y obj 3\n"
MARKED = f" M 'MARKER' 'INTORG'\n{COLUMNS} M 'MARKER' 'INTEND'\n"


def mps(rest="", head="", kind="G", columns=COLUMNS):
    return f"NAME a\n{head}ROWS\n N obj\n {kind} c\nCOLUMNS\n{columns}{rest}\nENDATA\n"


@pytest.mark.parametrize("spacing", [None, " ", "\t"])
def test_the_example_is_the_same_model_as_in_cplex_lp(spacing):
    text = re.sub(" +", spacing, EXAMPLES["mps"]) if spacing else EXAMPLES["mps"]
    assert parse(text) == parse(EXAMPLES["cplex"])


def test_fixed_columns_allow_spaces_in_names_and_blank_names():
    text = """\
NAME          TWO WORDS
ROWS
 N  COST
 L  ROW 1
COLUMNS
    COL 1     COST               1.5
              ROW 1              2D0
RHS
              ROW 1                7
BOUNDS
 UP           COL 1               3.
ENDATA
"""
    assert read_as("mps", text) == "min 3/2COL 1 | ROW 1: 2COL 1 [,7] | COL 1[0,3]"
    assert parse(text).name == "TWO WORDS"


@pytest.mark.parametrize(
    ("kind", "width", "limits"),
    [("G", -2, "5,7"), ("L", 2, "3,5"), ("L", -2, "3,5"), ("E", 2, "5,7"), ("E", -2, "3,5")],
)
def test_ranges(kind, width, limits):
    text = mps(f"RHS\n R c 5\nRANGES\n R c {width}", kind=kind)
    assert f"c: 2x [{limits}]" in read_as("mps", text)


@pytest.mark.parametrize("head", ["OBJSENSE MAX\n", "OBJSENSE\n    MAXIMIZE\n", "objsense\nmax\n"])
def test_sense(head):
    assert parse(mps(head=head)).sense == "max"


def test_n_rows():
    assert read_as("mps", mps("RHS\n obj -4 c 9", kind="N")) == "min x +3y (4) | c: 2x [,] | x y"
    assert read_as("mps", mps(head="OBJNAME c\n", kind="N")) == "min 2x | obj: x +3y [,] | x y"


@pytest.mark.parametrize(
    ("bounds", "read"),
    [
        ("LO B x -1\n UP B x 1e30", "x[-1,]"),
        ("FX B x 2", "x[2,2]"),
        ("FR B x", "x[,]"),
        ("MI x", "x[,]"),
        ("MI B x\n UP B x 4 $ a comment", "x[,4]"),
        ("BV B x 1.0", "x[0,1]!"),
        ("LI B x 1\n UI B x 5", "x[1,5]!"),
        ("UP B x -2", "x[,-2]"),
        ("UP B x -2\n LO B x 0", "x[0,-2]"),
        ("UP A x 1\n UP B x 2", "x[0,1]"),
        ("UP A x 2\n LO B x 1", "x[1,2]"),
    ],
)
def test_bounds(bounds, read):
    assert read_as("mps", mps(f"BOUNDS\n {bounds}")).endswith(f"| {read} y")


def test_a_marked_integer_is_binary_only_without_bounds():
    assert read_as("mps", mps("BOUNDS\n LO B y 1", columns=MARKED)).endswith("| x[0,1]! y[1,]!")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (mps("BOUNDS\n UP B x -2"), "line 9: a negative UP bound"),
        (mps(columns=MARKED), "line 7: an integer between markers with no bounds"),
        (mps("BOUNDS\n UP B x 3\n UP B x 5"), "line 10: x is given a bound twice"),
        (mps("BOUNDS\n UP B x 3\n BV B x"), "line 10: x is given a bound and then BV"),
        (mps(" x c 1"), "line 8: x has two entries in row c"),
        (mps("RHS\n A c 1\n B c 2"), "line 10: RHS has 2 sets; only the first, A, is used"),
        ("*SENSE:Maximize\n" + mps(), "line 1: maximising, as this comment from PuLP says"),
    ],
)
def test_warnings(text, warning):
    [found] = warnings_of(text)
    assert found.startswith(warning)


def test_an_empty_section_holds_nothing_to_refuse():
    assert parse(mps("SOS\nQUADOBJ")) == parse(mps())


LP_SOLVE = "*<meta creator='lp_solve v5.5'>\n*<meta origsense='{}'>\n"


@pytest.mark.parametrize(
    ("signature", "cost", "read"),
    [
        ("*SENSE:Maximize\n", "3.000000000000e+00", "max 3x (7)"),  # PuLP 3
        ("*SENSE:Maximize\n", "-3.000000000000e0", "max 3x (-7)"),  # PuLP 4
        ("*SENSE:Maximize\n", "-3.000000000000e-1", "max 3/10x (-7)"),
        (LP_SOLVE.format("MAX"), "-3", "max 3x (7)"),
        (LP_SOLVE.format("MIN"), "3", "min 3x (-7)"),
        ("* Problem: p\n* Class: LP\n", "3", "min 3x (-7)"),  # GLPK
    ],
)
def test_the_writer_decides_the_signs_of_the_objective(signature, cost, read):
    text = signature + mps("RHS\n R obj -7", columns=f" x obj {cost} c 1\n")
    assert read_as("mps", text).startswith(f"{read} |")
    assert len(warnings_of(text)) == 1
