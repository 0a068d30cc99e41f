"""Damage model files at random: python -m tests.formats.fuzz SECONDS [FILE...]

Whatever the damage, reading must give a sound model, or an error with its place.
"""

import random
import re
import sys
import time
import traceback
from fractions import Fraction
from pathlib import Path

from lpcli.errors import InputError
from lpcli.formats import WRITABLE, parse, write
from lpcli.formats.writers.mps import MAXIMUM
from tests.formats.examples import EXAMPLES

WORDS = """
    <= >= .. ... /* */ // -> :: 1e30 -1e30 1e308 1e-320 1e999 0,5 1,000 0x inf -inf nan 1/0
    max min: st s.t. end END Bounds bounds free int bin sec sos1 Generals Binaries integer binary
    and all xi i=1,2 x1,...,xn (1) 1. R+ Z {0,1} non-negative GIN SLB SUB INT TITLE
    ROWS RHS RANGES BOUNDS ENDATA OBJNAME 'MARKER' 'INTORG' UP MI FR BV FX N E"""
CHARACTERS = "+-*/^<>=:;,.()[]{}\\!#$'_&|%01279exyi \n\t\r\x0c≤−₁²½∈…∞ℝé٣"
PIECES = [*CHARACTERS, *WORDS.split(), "subject to", "x2 ∈ R"]


def damaged(text, rng):
    parts = re.findall(r"\w+|\s+|.", text)
    for _ in range(rng.choice([1, 1, 1, 2, 3, 8])):
        at, action = rng.randrange(len(parts) + 1), rng.randrange(7)
        piece = rng.choice(PIECES)
        if action < 2:
            parts[at : at + action] = [piece]
        elif action == 2:
            parts[at:at] = [rng.choice(" \n") + piece + rng.choice(" \n")]
        elif action == 3:
            del parts[at : at + rng.choice([1, 1, 2, 5, 20])]
        elif action == 4:
            start = rng.randrange(len(parts) + 1)
            parts[at:at] = parts[start : start + rng.randint(1, 12)]
        elif action == 5:
            parts[at : at + 2] = parts[at : at + 2][::-1]
        elif rng.random() < 0.3:
            del parts[at:]
    return "".join(parts)


def check(text, format=None):
    try:
        model = parse(text, format=format)
    except InputError as error:
        assert error.line and error.column, error
        assert 1 <= error.column <= len(error.source_line) + 1, error
        assert not re.search(r"\$END|_STOP|_HEADER|NEWLINE|PLAIN_|TERMS", error.message), error
        return None
    assert len({v.name for v in model.variables}) == len(model.variables)
    assert len({row.name for row in model.rows}) == len(model.rows)
    for terms in (model.objective, *(row.terms for row in model.rows)):
        assert all(type(a) is Fraction and a for a in terms.values())
        assert all(0 <= column < len(model.variables) for column in terms)
    for item in (*model.rows, *model.variables):
        assert all(x is None or type(x) is Fraction for x in (item.lower, item.upper))
    assert all(None in (row.lower, row.upper) or row.lower <= row.upper for row in model.rows)
    return model


def check_rewriting(model, format):
    text, warnings = write(model, format)
    warnings = [note for note in warnings if note.text != MAXIMUM]
    if any("infinite" in note.text for note in warnings):
        return
    again = parse(text)
    assert again.source.format == format
    assert len(again.variables) == len(model.variables) and len(again.rows) == len(model.rows)
    if not warnings and again.variables == model.variables:
        assert again == model
    elif not warnings:
        assert format == "textbook" and set(again.variables) == set(model.variables)


def main():
    seconds, *paths = sys.argv[1:]
    texts = [Path(path).read_text(errors="replace") for path in paths] or list(EXAMPLES.values())
    rng, seen, count = random.Random(), set(), 0
    while time.process_time() < float(seconds):
        text, count = damaged(rng.choice(texts), rng), count + 1
        format = rng.choice([None] * 5 + list(EXAMPLES))
        try:
            if (model := check(text, format)) and rng.random() < 0.3:
                check_rewriting(model, rng.choice(WRITABLE))
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            if place[:2] not in seen:
                seen.add(place[:2])
                print(f"{error!r} at {place.filename}:{place.lineno}\n  {format} {text!r}")
    print(f"{count} texts, {len(seen)} faults")
    return bool(seen)


if __name__ == "__main__":
    sys.exit(main())
