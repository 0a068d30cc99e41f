"""Each error, with `▸` in the text where the caret must point."""

import pytest

from lpcli.errors import InputError
from lpcli.formats import parse

CPLEX = "\\ c\nMinimize\n obj: x + y\nSubject To\n {}\nEnd"
LPSOLVE = "max: 3x + 2y;\n{}\nd: x + 3y <= 6;\n"
LINDO = "! c\nMAX X + Y\nST\n{}\nEND"
MPS = "NAME\nROWS\n N obj\n G c\nCOLUMNS\n{}\nENDATA"

ERRORS = [
    ("▸", "the file is empty"),
    ("▸# nothing\n", "nothing but comments"),
    ("▸Shopping list\nflour and eggs", "starts with its direction"),
    ("▸3x + 2y\nx + y <= 4", "starts with its direction"),
    ("max x*▸y", "product of variables is not linear"),
    ("max x▸^2", "power is not linear"),
    ("max x▸²", "power is not linear"),
    ("max 1/▸x", "dividing by a variable"),
    ("max x/▸0", "divides by zero"),
    ("max x\n3 steel ▸beams <= 1", "write steel_beams"),
    ("max x\n▸x + y\nx <= 1", "has no relation"),
    ("max x\nx + y ▸4", "a relation (<=, >=, =) is missing"),
    ("max x\nx ▸<=", "missing after '<='"),
    ("max x\n2(x + y ▸<= 4", "parenthesis is still open"),
    ("max x\nx <= ▸NaN", "not a finite number"),
    ("max x\nx <= ▸1,000", "thousands separator"),
    ("max x\nx <= ▸4,2x + y <= 6", "decimal comma"),
    ("max x\nx + y <= 4 x - y ▸<= 2", "run together"),
    ("max x\n1 <= x ▸>= 2", "point the same way"),
    ("max x\n▸min y", "only one objective"),
    ("max x\nx >= 0\n▸x free", "free and also given a sign"),
    ("max x\nx <= 1\n▸Solution:\nx = 1", "no part of a model"),
    ("max z = x\nend\n▸x <= 1", "nothing may follow"),
    ("max x ▸/* open", "never closed"),
    ("max x1 + ▸... + x8", "write out every term"),
    (LPSOLVE.format("c: x + y <= 4▸"), "semicolon is missing"),
    (LPSOLVE.format("x + y <= 4▸\nx <= 3;"), "semicolon is missing"),
    (LPSOLVE.format("c: x + y <= 4▸\nint x;"), "semicolon is missing"),
    ("max: 3x + 2y▸\nc: x <= 4;\nd: y <= 4;", "semicolon is missing"),
    ("max: 3x + 2y;\nc: x <= 4▸\n", "semicolon is missing"),
    (LPSOLVE.format("c: ▸2,5x <= 4;"), "write 2.5"),
    (LPSOLVE.format("c: x▸*y <= 4;"), "product of variables"),
    (LPSOLVE.format("c: x▸^2 <= 4;"), "power is not linear"),
    (LPSOLVE.format("c: x + y▸;"), "has no relation"),
    (LPSOLVE.format("▸c: <= 4;"), "no row named c"),
    (LPSOLVE.format("▸sec x;"), "semi-continuous"),
    (LPSOLVE.format("▸sos2\ns: x:1, y:2;"), "SOS"),
    (CPLEX.format("c: x + y▸\n d: x >= 1"), "has no relation"),
    (CPLEX.format("c: big ▸box >= 1"), "write big_box"),
    (CPLEX.format("c: x >= ▸3,00"), "write 3.00"),
    (CPLEX.format("c: x ▸* y >= 1"), "product of variables"),
    (CPLEX.format("c: x >= ▸nan"), "not a finite number"),
    (CPLEX.format("c: ▸NaN x >= 1"), "not a finite number"),
    (CPLEX.format("c: 2 ▸(x + y) >= 1"), "no parentheses"),
    (CPLEX.format("c: x + ▸[ x^2 ] >= 1"), "quadratic"),
    (CPLEX.format("c: y = 1 ▸-> x >= 1"), "indicator"),
    (CPLEX.format("c: ▸S1:: x:1 y:2"), "SOS"),
    (CPLEX.format("x >= 1\n▸Semi-Continuous\n x"), "semi-continuous"),
    (CPLEX.format("x >= 1\nBounds\n ▸x + y <= 1"), "a bound has one variable"),
    (CPLEX.format("x >= 1\nBounds\n ▸0 <= 5\n y <= 1"), "a bound has one variable"),
    (CPLEX.format("x + y ▸>="), "a number is missing"),
    (CPLEX.format("x >= 1\nGenerals\n x ▸<= 4"), "is no name"),
    ("\\ c\nMinimize\n x + y\n▸Subjet To\n x >= 1\nEnd", "'Subject To' is missing, or misspelt"),
    (LINDO.format("X + Y ▸4"), "is missing between"),
    (LINDO.format("X <▸ Y"), "only a number may follow"),
    (LINDO.format("X < 4") + "\nGIN ▸Z", "no variable named Z"),
    (MPS.format(" x obj ▸NaN"), "not a finite number"),
    (MPS.format(" x obj ▸1,5"), "write 1.5"),
    (MPS.format(" x obj 1 ▸d 1"), "no row named d"),
    (MPS.format(" x obj 1\nBOUNDS\n ▸SC B x 1"), "semi-continuous"),
    (MPS.format(" x obj 1\n▸QUADOBJ\n x x 1"), "quadratic"),
    (MPS.format(" x obj 1") + "\n▸QSECTION\n x x 1", "quadratic"),
    ("NAME\nROWS\n N obj\nCOLUMNS\n ▸x obj 1\n", "without ENDATA"),
    # The stated limits.
    ("max x\nx <= ▸1e999999999", "out of range"),
    (CPLEX.format("c: ▸1e-999999999 x >= 1"), "out of range"),
    (MPS.format(" x obj ▸1e999999999"), "out of range"),
    ("max ▸1e300*(1e300*x)", "out of range"),
    ("max x\nx <= ▸0." + "1" * 5000, "4,000 digits"),
    ("max " + "(" * 100 + "▸" + "(" * 5000 + "x", "limit of 100"),
    ("max x1\nx1, ..., ▸x999999999 >= 0", "100,000 variables"),
]


@pytest.mark.parametrize(("marked", "words"), ERRORS, ids=range(len(ERRORS)))
def test_an_error_has_its_place_and_its_advice(marked, words):
    text, before = marked.replace("▸", ""), marked.partition("▸")[0].split("\n")
    with pytest.raises(InputError) as caught:
        parse(text, file="model.lp")
    error = caught.value
    assert words in error.message
    assert (error.file, error.line, error.column) == ("model.lp", len(before), len(before[-1]) + 1)
    assert error.source_line == text.split("\n")[error.line - 1]


def test_control_characters_do_not_reach_the_terminal():
    with pytest.raises(InputError) as caught:
        parse(MPS.format(" x obj 8\x1b[0m"))
    assert "\x1b" not in caught.value.message
