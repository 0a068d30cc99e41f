"""grammars/textbook.lark holds the whole syntax, and is what the reader runs."""

import random
import subprocess
import sys
from pathlib import Path

import lark
import pytest

from lpcli.errors import InputError
from lpcli.formats import parse
from lpcli.formats.grammar import parser
from lpcli.formats.textbook import keyword_names
from tests.formats.examples import EXAMPLES, picture
from tests.formats.fuzz import damaged

ROOT = Path(__file__).parents[3]
GRAMMAR = ROOT / "grammars" / "textbook.lark"
SAMPLES = [path.read_text(encoding="utf-8") for path in sorted(ROOT.glob("samples/*.lp"))]


@pytest.fixture
def edit_grammar(monkeypatch):
    def edit(*changes):
        source = GRAMMAR.read_text(encoding="utf-8")
        for old, new in changes:
            assert source.count(old) == 1
            source = source.replace(old, new)
        edited = lark.Lark(source, parser="lalr")
        monkeypatch.setattr(keyword_names, "parser", lambda name: edited)

    return edit


def test_lark_alone_parses_every_typed_sample():
    earley = lark.Lark.open(str(GRAMMAR))
    assert len(SAMPLES) > 10
    for text in [*SAMPLES, EXAMPLES["textbook"]]:
        assert earley.parse(text).data == parser("textbook").parse(text).data == "start"
    assert "%declare" not in GRAMMAR.read_text(encoding="utf-8")


def test_added_spellings_work(edit_grammar):
    edit_grammar(
        ("AT_LEAST.1: ", 'AT_LEAST.1: "≽" | '),
        ("MAXIMISE.3: ", 'MAXIMISE.3: "raise" | '),
        ("_INTEGER: ", '_INTEGER: "counted" | '),
    )
    model = parse("raise x + y\nx + y ≽ 4\nx, y >= 0\ny counted", format="textbook")
    assert picture(model) == "max x +y | R1: x +y [4,] | x y!"


@pytest.mark.parametrize(
    ("old", "new", "text"),
    [
        ("| EQUALS) (sum", "| EQUALS | NEW) (sum", "max x\nx + y ≈ 4"),
        ("_kind: FREE", "_kind: NEW | FREE", "max x\nx + y <= 4\ny ≈"),
        ("_statement: relation", "_statement: novel | relation", "max x\n≈"),
    ],
)
def test_an_addition_that_the_transformer_does_not_know_fails_loudly(edit_grammar, old, new, text):
    edit_grammar((old, new), ("%ignore BLANK", '%ignore BLANK\nNEW: "≈"\nnovel: NEW'))
    with pytest.raises((KeyError, NotImplementedError)):
        parse(text, format="textbook")


def test_the_shortcut_for_plain_lines_changes_no_reading(edit_grammar):
    def reading(text):
        try:
            model = parse(text, format="textbook")
        except InputError:
            return None
        return model, model.source.warnings, model.source.row_lines

    rng = random.Random(1)
    texts = SAMPLES + [damaged(rng.choice(SAMPLES), rng) for _ in range(200)]
    with_shortcut = list(map(reading, texts))
    edit_grammar((" | plain_row)*", ")*"), ("(sum | plain_sum)", "sum"))
    assert list(map(reading, texts)) == with_shortcut


def test_a_plain_model_imports_no_unwrapping():
    script = (
        "import sys; from lpcli.formats import read\n"
        "for path in sys.argv[1:]: read(path)\n"
        "print([name for name in sys.modules if 'unwrap' in name])"
    )
    command = [sys.executable, "-c", script, *map(str, ROOT.glob("samples/*.lp"))]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "[]\n"
