import bz2
import gzip
import io
import lzma
import unicodedata
from importlib import import_module

import pytest

from lpcli.errors import InputError
from lpcli.formats import parse, read
from tests.formats.examples import EXAMPLES

SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "DOS": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
    "no final newline": lambda text: text.rstrip().encode(),
    "blank lines": lambda text: ("\n" + text).replace("\n", " \n\n").encode(),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
    "from a web page": lambda text: text.replace(" ", "\u00a0\u200b").encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
    "bzip2": lambda text: bz2.compress(text.encode(), 1),
    "xz": lambda text: lzma.compress(text.encode()),
}


@pytest.mark.parametrize("format", EXAMPLES)
@pytest.mark.parametrize("way", SAVED)
def test_however_it_is_saved_the_model_is_the_same(format, way):
    text = EXAMPLES[format].replace("wood", "bòsc").replace("WOOD", "BÒSC")
    model = parse(SAVED[way](text))
    assert model == parse(text)
    assert model.source.format == format


def test_a_guessed_code_page_is_mentioned_only_if_it_spells_a_name():
    assert parse("max x # café\nx >= 0".encode("cp1252")).source.warnings == ()
    model = parse("max 2 стол\nстол >= 0".encode("cp1251"))
    assert model.variables[0].name == "стол"
    assert "Windows-1251" in model.source.warnings[0].text


@pytest.mark.parametrize(
    ("name", "code_page"), [("größe", "cp1252"), ("año", "cp1252"), ("сырьё", "cp1251")]
)
def test_one_word_is_enough_to_tell_the_code_page(name, code_page):
    model = parse(f"max x\n{name}: x <= 4\nx >= 0".encode(code_page))
    assert model.rows[0].name == name


def test_standard_input(monkeypatch):
    data = gzip.compress(EXAMPLES["mps"].encode())
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert read("-") == parse(EXAMPLES["mps"])


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (gzip.compress(b"max x")[:-6], "damaged or cut short"),
        (b"PK\x03\x04", "zip archive"),
        (b"\x7fELF\x02\x01\0\0\0\0\x03", "binary file"),
        (gzip.compress(b" " * 5000), "too large"),
        (bz2.compress(b" " * 5000), "too large"),
        (lzma.compress(b" " * 5000), "too large"),
        (bz2.compress(b"max x")[:-6], "bzip2 data is damaged"),
        (lzma.compress(b"max x")[:20] + bytes(40), "xz data is damaged"),
    ],
    ids=["cut", "zip", "program", "bomb", "bz2 bomb", "xz bomb", "cut bz2", "bad xz"],
)
def test_what_is_no_text_is_refused(data, words, monkeypatch):
    monkeypatch.setattr(import_module("lpcli.formats.decode"), "MAX_BYTES", 4096)
    with pytest.raises(InputError, match=words):
        parse(data)


@pytest.mark.parametrize(("name", "words"), [("missing.lp", "no such file"), ("", "directory")])
def test_a_path_that_cannot_be_read(tmp_path, name, words):
    with pytest.raises(InputError, match=words) as caught:
        read(tmp_path / name)
    assert caught.value.file == str(tmp_path / name)


def test_an_error_on_a_line_in_a_guessed_code_page_names_the_encoding():
    for encoding, is_named in (("gbk", True), ("utf-8", False)):
        with pytest.raises(InputError) as caught:
            parse("max x\nx ≤ ≤ 4".encode(encoding))
        assert ("UTF-8" in caught.value.message) == is_named
