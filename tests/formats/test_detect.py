import pytest

from lpcli.errors import InputError
from lpcli.formats import parse
from lpcli.formats.detect import detect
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


@pytest.mark.parametrize(
    "text",
    [
        "max 2x + 3y\ns.t.\n3x + y \\leq 14\n-x + y <= 2\nend",
        "Maximize\n7x + 5y\ns.t. 3x + 2y <= 19 \\\\ x + 2y <= 13\ny <= 9",
        "max 7x + 5y\ns.t.\\ 3x + 2y <= 19\nx <= 4",
        "\\begin{aligned}\nmax x\n\\end{aligned}",
        "\\[\n\\max x\n\\]",
        "Maximize\n7x + 5y\nSubject To\n1. x + y <= 4\n2. x - y <= 1\nEnd",
        "Maximize\n7x + 5y\nSubject To\n- x + y <= 4\n- x - y <= 1",
        "Maximize\n7x + 5y\nSubject To\nx + y <= 4 hours\nEnd",
        "max x + y\nx + y <= 4\nbounds\nx <= 3",
        "Title: week 2\nmax x + y\nst\nx + y <= 4\nx, y >= 0",
        "model:\n! a plan;\nmax = 6*x + 5*y;\n[wood] x + y < 13;\nend",
        "Plan;;;\nmax;1;2;\nr1;1;1;<=;9",
        "A = [3 2; 1 2];\nb = [19; 13];\nc = [7 5];\nmax cx",
        "* max x + y\n* x + y <= 4",
    ],
)
def test_what_is_typed_or_pasted_is_no_tools(text):
    assert detect(text)[0] == "textbook"


def test_no_other_reader_is_tried():
    with pytest.raises(InputError, match="a bound has one variable") as caught:
        parse("min\n\nobj:\n\n+1 x\n\ns.t.\n\nc:\n+1 x\n>= 4\n\nbounds\n\nx + y <= 3\nend")
    assert caught.value.line == 15


def test_a_long_file_is_known_by_the_headers_in_its_middle():
    terms = " + ".join(f"x{j}" for j in range(9000))
    bounds = "".join(f" x{j} free\n" for j in range(9000))
    assert (
        detect(f"Maximize\n {terms}\nSubject To\n {terms} <= 1\nBounds\n{bounds}End")[0] == "cplex"
    )


@pytest.mark.parametrize(
    ("text", "language", "line"),
    [
        ("Variable z;\nEquations e;\ne.. z =e= 7;\nSolve m using lp maximizing z;", "GAMS", 3),
        ("dvar float+ a;\nmaximize 7*a;", "OPL", 1),
        ("var x;\nmaximize z: x;\nsubto c: x <= 4;", "ZIMPL", 3),
        ("MODEL:\nSETS:\n I /1..3/: X;\nENDSETS", "LINGO", 2),
        ("\nValue of objective function: 12\n\nActual values of the variables:", "output", 2),
        ("import pulp\np = pulp.LpProblem()", "Python", 1),
        ("library(lpSolve)\nlp('max', c(1, 2))", "an R script", 1),
    ],
)
def test_another_language_is_named(text, language, line):
    with pytest.raises(InputError, match=language) as caught:
        parse(text)
    assert caught.value.line == line
    assert "LP" in caught.value.message or "MPS" in caught.value.message


def test_a_languages_words_can_be_variables():
    assert read_as("lpsolve", "max: var + set;\nvar + set <= 4;\nset >= 1;").startswith(
        "max var +set"
    )
