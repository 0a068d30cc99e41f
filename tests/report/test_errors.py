import io

import pytest
from rich.cells import cell_len

from lpcli.errors import InputError, OptionError
from lpcli.report.errors import error_blocks
from lpcli.report.terminal import Terminal


def shown(error, width=40):
    terminal = Terminal(file=(file := io.StringIO()), width=width)
    terminal.show(error_blocks(error, terminal))
    return file.getvalue().splitlines()


def test_an_error_shows_its_line_with_a_caret():
    assert shown(InputError("remove [this]", 12, 6, "m.lp", "x1 + ? <= 3")) == [
        "m.lp:12:6: error: remove [this]",
        "  12 │ x1 + ? <= 3",
        "     │      ^",
    ]


@pytest.mark.parametrize(
    "before", ["", "\t\tx ", "水水 + ", "\x1b", "x + " * 9, "x水 + " * 5000], ids=len
)
@pytest.mark.parametrize("after", ["", " + y" * 5000], ids=len)
def test_the_caret_is_under_the_fault(before, after):
    _, line, caret = shown(InputError("no", 1, len(before) + 1, "m.lp", f"{before}?{after}"))
    assert cell_len(line[: line.index("?")]) == caret.index("^")
    assert cell_len(line) <= 40


def test_the_caret_can_point_past_the_end():
    _, line, caret = shown(InputError("a number is missing", 1, 5, "m.lp", "x <="))
    assert caret.index("^") == len(line)


def test_an_error_with_no_place_is_one_line():
    assert shown(OptionError("word " * 20 + "end")) == ["error: " + "word " * 20 + "end"]
