from pathlib import Path

import lark
import pytest

from lpcli.formats import grammar as module
from lpcli.formats import parse
from tests.formats.examples import EXAMPLES


@pytest.fixture
def read_afresh(tmp_path, monkeypatch):
    """Read a model as a new process would, and say whether the tables had to be built."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    builds, build = [], module._build
    monkeypatch.setattr(module, "_build", lambda name: builds.append(name) or build(name))

    def read():
        builds.clear()
        module.parser.cache_clear()
        assert parse(EXAMPLES["cplex"]) == parse(EXAMPLES["mps"])
        return bool(builds)

    return read


def test_tables_are_built_once(read_afresh):
    assert [read_afresh(), read_afresh()] == [True, False]


def test_damaged_tables_are_built_again(read_afresh, tmp_path):
    read_afresh()
    [file] = (tmp_path / "lpsolve").iterdir()
    file.write_bytes(file.read_bytes().replace(b"SIGN", b"SIGM"))
    assert [read_afresh(), read_afresh()] == [True, False]


def test_a_cache_that_cannot_be_written_does_no_harm(read_afresh, tmp_path):
    (tmp_path / "lpsolve").write_text("not a folder")
    assert [read_afresh(), read_afresh()] == [True, True]


def test_a_user_with_no_home_has_no_cache(read_afresh, tmp_path, monkeypatch):
    monkeypatch.delenv("XDG_CACHE_HOME")
    monkeypatch.setattr("os.path.expanduser", lambda path: path)
    monkeypatch.chdir(tmp_path)
    assert [read_afresh(), read_afresh()] == [True, True]
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("format", ["cplex", "lpsolve", "lindo"])
def test_lark_alone_parses_a_file_as_the_cached_parser_does(format):
    plain = lark.Lark.open(Path(__file__).parents[2] / f"grammars/{format}.lark", parser="lalr")
    tree = plain.parse(EXAMPLES[format])
    assert tree == module.parser(format).parse(EXAMPLES[format])
    assert tree.children[0].data == "objective"


def test_a_parser_can_transform_as_it_goes():
    class Count(lark.Transformer):
        def start(self, children):
            return sum(child.data == "row" for child in children)

    assert module.parser("lindo", Count()).parse(EXAMPLES["lindo"]) == 5
