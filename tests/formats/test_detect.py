import pytest

from lpcli.formats import parse
from tests.formats.examples import EXAMPLES, read_as, warnings_of


@pytest.mark.parametrize("format", EXAMPLES)
@pytest.mark.parametrize("case", [str, str.upper, str.lower])
def test_each_format_is_recognised_in_any_case(format, case):
    source = parse(case(EXAMPLES[format])).source
    assert source.format == format
    assert source.comments[0] == (case("Café"), 1)
    assert source.warnings == ()


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("max x + y\nst\nx + y <= 3\ny <= 0\nx >= 0\nend", "lindo"),
        ("Maximize\nx + y\nSubject To\nx + y <= 3\ny <= 0\nx >= 0\nEnd", "cplex"),
        ("max: x + y;\nx + y <= 3;\nx >= 0;\nc: y >= -1;", "lpsolve"),
    ],
)
def test_the_tool_wins_with_a_warning_where_the_readings_differ(text, format):
    assert read_as(format, text).endswith("| x y")
    [warning] = warnings_of(text)
    assert "y could be negative: --format textbook" in warning
    assert parse(text, format="textbook").variables[1].lower is None


def test_no_warning_where_the_readings_agree():
    assert warnings_of("max x + y\nst\nx + y <= 3\nx >= 0\ny >= 0\nend") == []


def test_names_that_a_textbook_would_merge_are_pointed_out():
    [warning] = warnings_of("Maximize\n3 X\nSubject To\nx <= 4\nEnd")
    assert "x would not be variables of their own" in warning


def test_without_end_or_any_mark_of_a_tool_a_model_is_typed():
    assert read_as("textbook", "max x + y\nst\nx + y <= 3\nx >= 0\ny <= 0").endswith("| x y[,0]")


@pytest.mark.parametrize("head", ["max x + y\nst", "Maximize\nx + y\nSubject To"])
@pytest.mark.parametrize(
    ("rows", "read"),
    [
        ("x/2 + y <= 4", "R1: 1/2x +y [,4]"),
        ("2(x + y) <= 4", "R1: 2x +2y [,4]"),
        ("x + y <= 4\nx,y >= 0", "R1: x +y [,4]"),
        ("x <= 2y\n-x + y <= 3", "R1: x -2y [,0]; R2: -x +y [,3]"),
        ("x <= 4,\n-x + y <= 3", "R1: x [,4]; R2: -x +y [,3]"),
        ("x <= 4\n#limit\n-x + y <= 3", "R1: x [,4]; R2: -x +y [,3]"),
    ],
)
def test_arithmetic_is_not_taken_for_a_tools_odd_names(head, rows, read):
    assert read_as("textbook", f"{head}\n{rows}\nend") == f"max x +y | {read} | x y"


def test_a_header_is_not_taken_for_lp_solve_variables():
    text = "min: x + y;\nsubject to\nx + y >= 4;"
    assert read_as("textbook", text) == "min x +y | R1: x +y [4,] | x y"
    assert len(parse(text, format="lpsolve").variables) == 4


@pytest.mark.parametrize("format", EXAMPLES)
def test_what_a_comment_says_is_no_evidence(format):
    text = EXAMPLES[format].replace("Café", r"x₁ ≤ 4; the end! c:\models # s.t. ROWS")
    assert read_as(format, text) == read_as(format, EXAMPLES[format])
