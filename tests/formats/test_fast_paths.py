"""A fast path reads what the grammar, or the reader's own loop, reads without it."""

import random
import re
from dataclasses import replace
from pathlib import Path

import lark
import pytest

from lpcli.errors import InputError
from lpcli.formats import algebra, parse, write
from lpcli.formats.mps import reader as mps_reader
from tests.formats.fuzz import damaged
from tests.models import random_model

GRAMMARS = Path(__file__).parents[2] / "grammars"


def texts(format, count):
    """Files as we write them and as others lay them out, and then with some damage."""
    rng = random.Random(format)
    for seed in range(count):
        model = random_model(seed, most_variables=12)
        variables = [v._replace(integer=rng.random() < 0.3) for v in model.variables]
        text = write(replace(model, variables=tuple(variables)), format)[0]
        if format == "mps":
            if seed % 2:  # two entries on a line
                text = re.sub(r"\n(    (\S+) .*\d)\n    \2 (.*)", r"\n\1 \3", text)
        else:
            for old, new in rng.sample([("+ ", "+"), ("- ", "-"), (" x", "\nx"), (" <", "\n<")], 2):
                text = text.replace(old, new)
            if seed % 3 == 0:
                text = re.sub(r"\n ?[Rr]\w+: ", "\n ", text)
        yield text
        yield from (damaged(text, rng) for _ in range(3))


def outcome(text, format):
    try:
        model = parse(text, format=format)
    except InputError:
        return None
    return model, model.source, model.objective_name


@pytest.mark.parametrize("format", ["cplex", "lpsolve"])
def test_plain_runs_equal_the_grammar(format, monkeypatch):
    source = (GRAMMARS / f"{format}.lark").read_text()
    whole = lark.Lark(source, parser="lalr", import_paths=[GRAMMARS])
    never = re.sub(r"(?m)^(PLAIN_\w+)\.\d: .*", r"\1: /(?!)\1/", source)
    slow = lark.Lark(never, parser="lalr", import_paths=[GRAMMARS])
    samples = list(texts(format, 80))
    runs = {tree.data for text in samples[::4] for tree in whole.parse(text).iter_subtrees()}
    assert {"plain_rows", "terms"} <= runs
    fast = [outcome(text, format) for text in samples]
    monkeypatch.setattr(algebra, "parser", lambda name: slow)
    for text, expected in zip(samples, fast, strict=True):
        assert outcome(text, format) == expected, text


def test_mps_runs_equal_the_readers_loop(monkeypatch):
    samples = list(texts("mps", 150))
    monkeypatch.setattr(mps_reader, "_SHORT", 10**9)
    slow = [outcome(text, "mps") for text in samples]
    monkeypatch.setattr(mps_reader, "_SHORT", 0)
    monkeypatch.setattr(mps_reader, "_BATCH", 200)
    for text, expected in zip(samples, slow, strict=True):
        assert outcome(text, "mps") == expected, text
