"""What the user is told of a wrapped model: places, guesses and comments."""

from pathlib import Path

import pytest

from lpcli.errors import InputError
from lpcli.formats import parse, read
from tests.formats.examples import picture, warnings_of

SAMPLES = Path(__file__).parents[3] / "samples"


@pytest.mark.parametrize(
    ("marked", "words"),
    [
        (
            "$$\\max \\frac{1}{2}x + y \\\\ \\text{s.t. } x \\cdot ▸y \\le 4$$",
            "product of variables",
        ),
        ("\\max x \\\\\n \\quad ▸\\sqrt{x} \\le 4", "\\sqrt"),
        ("**max** `x`\n1. `x ▸^2 <= 4`", "a power"),
        ("! a;\nmax = x;\nx <= 4; x * ▸y <= 2;", "product of variables"),
        ("max 7x + 5y\nx <= 4\n▸x must be whole somehow", "x, y integer"),
        ("▸A = [3 2; 1 2]\nb = [19 13]", "max cx"),
        ("max 7 5\n3 2 19\n▸1 2 13", "add <=, >= or ="),
    ],
)
def test_the_caret_points_into_the_users_own_text(marked, words):
    before = marked.partition("▸")[0].split("\n")
    with pytest.raises(InputError) as caught:
        parse(marked.replace("▸", ""))
    assert words in caught.value.message
    assert (caught.value.line, caught.value.column) == (len(before), len(before[-1]) + 1)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("min x + y\n- x + y >= 6\n- 2x + y >= 8", 2, "bullet, remove it (read as: -x + y >= 6)"),
        ("max x1 + x2\n3×1 + x2 <= 4", 2, "(read as: 3 x1 + x2 <= 4)"),
        ("max x1 + x2\nx1 + x2 <= 3×20", 2, "read as a product"),
        ("maximize x + y\nx + y <= 45,000", 2, "(read as: x + y <= 45000)"),
        ("max x + y\nx + y <= 45.000", 2, "write 45000"),
        ("max x + y\nsubjet to\nx + y <= 4", 2, "did you mean 'subject to'?"),
        ("A title\nand a story\nmax x + y\nx + y <= 4", 1, "up to line 2"),
        ("! no end\nx <= 2;\nmax = x;", 2, "only a semicolon ends"),
        ("max x1 + x2\nx1 + x2 <= 4\nxi + x1 <= 3", 3, "not as each of x1"),
    ],
)
def test_a_guess_is_shown(text, line, words):
    warnings = warnings_of(text, format="textbook")
    assert any(w.startswith(f"line {line}:") and words in w for w in warnings), warnings


@pytest.mark.parametrize(("name", "line", "value"), [("bakery.tex", 2, 46), ("feed.md", 3, 20)])
def test_the_samples_keep_their_expectations(name, line, value):
    source = read(SAMPLES / name).source
    assert (f"expect: optimal {value}", line) in source.comments
    assert source.unwrapped and not source.warnings


def test_lingo_keeps_its_expectation_and_its_signs():
    model = parse("! expect: optimal 0;\nmax = x + y;\nx <= 0; y <= 0;")
    assert picture(model) == "max x +y | R1: x [,0]; R2: y [,0] | x y"
    assert model.source.comments[0].text.strip() == "expect: optimal 0"


def test_a_region_needs_no_objective():
    model = parse("The region:\nx + y <= 4\nx, y >= 0", needs_objective=False)
    assert picture(model) == "min 0 | R1: x +y [,4] | x y"


def test_an_empty_cell_is_zero():
    model = parse("max,7,5,,\nwood,3,2,<=,19\nsales,,1,<=,4")
    assert picture(model) == "max 7x1 +5x2 | wood: 3x1 +2x2 [,19]; sales: x2 [,4] | x1 x2"
