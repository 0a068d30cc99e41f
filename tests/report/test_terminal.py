import io

import pytest
from rich.cells import cell_len

import lpcli
from lpcli.report.blocks import Cell, Equations, Paragraph, Span, Table, paragraph
from lpcli.report.solution import solution_blocks
from lpcli.report.terminal import Terminal
from tests.models import PAIRS
from tests.report.drawing import ODD_NAMES, notation, odd_model, printed, sample

TABLEAU = Table(["", "x", "b"], [["s", Span("3", "pivot"), Cell("1/2", "= 0.5")]], "lrr", {1})


def test_the_pivot_shows_without_colour():
    assert printed([TABLEAU]).splitlines() == [
        "    │  x    b",
        "  ──┼──────────────",
        "  s │ [3] 1/2 = 0.5",
    ]


@pytest.mark.parametrize("width", [12, 25, 40, 80])
def test_a_wide_table_goes_on_in_blocks_and_loses_no_digit(width):
    rows = [[f"r{i}", *(f"{i + 1}{j}/97" for j in range(20))] for i in range(3)]
    text = printed([Table(["", *(f"x{j}" for j in range(20))], rows, "l" + "r" * 20, {1})], width)
    assert max(map(len, text.splitlines())) <= max(width, 14)
    for name, *entries in rows:
        own = [line.split()[2:] for line in text.splitlines() if line.startswith(f"  {name} │")]
        assert len(own) > 1
        assert [entry for line in own for entry in line] == entries


def test_a_number_wider_than_the_terminal_stays_whole():
    digits = "7" * 5000
    document = [
        Table(["", "x"], [["a", digits], ["b", "1"]], "lr"),
        Paragraph(f"It is {digits}."),
        Equations([["x", "=", digits]], "lll"),
    ]
    text = printed(document)
    assert text.count(digits) == 3
    assert sum(len(line) > 80 for line in text.splitlines()) == 3


@pytest.mark.parametrize(("method", "form"), PAIRS)
def test_a_trace_fits_40_ascii_columns(method, form):
    result = lpcli.solve(sample("to-standard-form"), method, form, trace=True)
    for view in ("tableau", "dictionary", "matrix"):
        text = printed(solution_blocks(result, notation(view=view), trace=True), 40, "ascii")
        assert "\\" not in text  # every sign of ours has a spelling
        assert max(map(len, text.splitlines())) <= 40


def test_names_are_not_markup_and_wide_ones_line_up():
    text = printed(solution_blocks(lpcli.solve(odd_model()), trace=False))
    assert all(name in text for name in ODD_NAMES)
    lines = [line for line in text.splitlines() if line.startswith(("  水", "  [bold]"))]
    assert len(lines) == 2
    assert cell_len(lines[0]) == cell_len(lines[1])


def test_a_name_cannot_control_the_terminal():
    assert printed([Paragraph("a\x1b[2Jb\u202e")]) == "a\\x1b[2Jb\\u202e\n"


def test_a_name_outside_the_encoding_is_spelled_out():
    assert printed([Paragraph("é水 ≤ 1")], encoding="latin-1") == "é\\u6c34 <= 1\n"


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_no_color(monkeypatch, no_color, coloured):
    for name, value in {"FORCE_COLOR": "1", "TERM": "xterm", "NO_COLOR": no_color}.items():
        monkeypatch.setenv(name, value)
    if not no_color:
        monkeypatch.delenv("NO_COLOR")
    Terminal(file=(file := io.StringIO())).show([TABLEAU])
    assert (";36m" in file.getvalue()) == coloured


@pytest.mark.parametrize("width", range(23, 50, 3))
def test_a_formula_does_not_break_in_the_middle(width):
    text = printed([paragraph("It is so that $y = c_B B⁻¹ = (1, 2)$ holds, and " * 3)], width)
    assert text.count("y = c_B B⁻¹ = (1, 2)") == 3
    assert max(map(len, text.splitlines())) <= width
