"""A name means what the file's writer meant."""

import pytest

from lpcli.errors import InputError
from lpcli.formats import parse
from tests.formats.examples import read_as, warnings_of

GUROBI = "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"


def written(row, head=GUROBI, rest=""):
    return f"{head}Maximize\n  x + y\nSubject To\n c: {row} <= 4\n{rest}End\n"


@pytest.mark.parametrize("head", [GUROBI, "\\ SCIP STATISTICS\n"])
@pytest.mark.parametrize("name", ["t-1", "a:b", "v(-1)#0", "2x", "d+", "a*b", "w[a-b,c:d]", "é<1"])
def test_a_writer_that_spaces_its_operators_may_have_any_name(head, name):
    text = written(
        f"2 {name}", head, f" {name}: {name} >= 1\nBounds\n {name} <= 3\nGenerals\n {name}\n"
    )
    rows = f"c: 2{name} [,4]; {name}: {name} [1,]"
    assert read_as("cplex", text) == f"max x +y | {rows} | x y {name}[0,3]!"
    assert warnings_of(text) == []


def test_with_no_sign_of_a_writer_a_hyphen_is_a_minus():
    assert "c: 2x -y [,4]" in read_as("cplex", written("2 x-y", head="\\ mine\n"))


@pytest.mark.parametrize(
    ("row", "read", "warning"),
    [("2x+3y", "2x +3y", "2x+3y is read as arithmetic"), ("x-y", "x-y", "x-y is read as a name")],
)
def test_what_may_have_been_typed_into_a_writers_file_gets_a_warning(row, read, warning):
    assert f"c: {read} [,4]" in read_as("cplex", written(row))
    [found] = warnings_of(written(row))
    assert found.startswith(f"line 5: {warning}")


def test_messages_show_the_name_as_it_is_written():
    [warning] = warnings_of(written("2 t-1", rest="Bounds\n t-1 <= -1\n"))
    assert "upper bound of t-1 is negative" in warning
    with pytest.raises(InputError, match="between 't-1' and 'x'"):
        parse(written("2 t-1 x"))


def test_a_hyphen_that_r_wrote_is_part_of_a_name():
    text = "/* Objective function */\nmax: +6 Dark-A +5 y;\nc: +Dark-A +y <= 5;\nint Dark-A;\n"
    assert read_as("lpsolve", text) == "max 6Dark-A +5y | c: Dark-A +y [,5] | Dark-A! y"
    assert warnings_of(text)[0].startswith("line 2: Dark-A is read as a name")
    typed = "/* Objective function */\nmax: +6 x +5 y;\nc: +x-y <= 5;\n"
    assert read_as("lpsolve", typed) == "max 6x +5y | c: x -y [,5] | x y"
