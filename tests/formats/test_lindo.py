import pytest

from lpcli.formats import parse
from tests.formats.examples import read_as, warnings_of


def test_line_breaks_and_case_mean_nothing():
    text = "! c\nMAX\n10\nSTD + 15 DLX SUBJECT TO\nstd\n<\n10\n2) Dlx < 12 STD + 2\nDLX < 16 END"
    assert read_as("lindo", text) == (
        "max 10STD +15DLX | R1: STD [,10]; 2: DLX [,12]; R3: STD +2DLX [,16] | STD DLX"
    )


def test_a_variable_named_st():
    text = "min st + 120st + x\nst\nA).5x + 16st >= 15\nst >= 1\nend"
    assert read_as("lindo", text) == "min 121st +x | A: 16st +1/2x [15,]; R2: st [1,] | st x"


@pytest.mark.parametrize(
    ("statements", "variables"),
    [
        ("FREE x\nGIN Y", "X[,] Y!"),
        ("INT X", "X[0,1]! Y"),
        ("SLB X -2 SUB X 50", "X[-2,50] Y"),
        ("GIN 2", "X! Y!"),
        ("INTEGER 1\nLEAVE", "X[0,1]! Y"),
    ],
)
def test_statements_after_end(statements, variables):
    assert read_as("lindo", f"MAX X + Y\nST\nX + Y < 4\nEND\n{statements}").endswith(variables)


@pytest.mark.parametrize(
    "text", ["TITLE A plan\nMAX X ST X < 4 END", "MAX X ST X < 4 END TITLE A plan"]
)
def test_title(text):
    assert parse(text).name == "A plan"


def test_a_variable_after_the_right_hand_side_is_pointed_out():
    [warning] = warnings_of("! c\nMAX X\nST\nX < 2 Y\n-X + Y < 3\nEND")
    assert warning.startswith("line 4: 'Y' is read as the start of the next row")


def test_a_comma_is_part_of_a_name_but_a_list_is_pointed_out():
    text = "MAX 2 X1,1 + X1,2\nST\nC) X1,1 + X1,2 < 10\nEND"
    assert read_as("lindo", text) == "max 2X1,1 +X1,2 | C: X1,1 +X1,2 [,10] | X1,1 X1,2"
    [warning] = warnings_of("! c\nMAX X + Y\nST\nX,Y < 4\nEND")
    assert warning.startswith("line 4: X,Y is read as the name of one variable")
