"""What is not read is an error with its place, and so is a model that would never end."""

import random
import re
import subprocess
import sys

import pytest

import lpcli
from lpcli.errors import TimeLimitError
from lpcli.formats import Surroundings
from lpcli.formats.mathprog import limits
from tests.formats.mathprog.test_language import DATA, EXPRESSIONS, LINEAR, PRINTING, SETS

HEAD = "set I := 1..3; set S; param p{I}; param q{I,I}; var x{I}; var y;\n"
FAULTS = [
    ("s.t. c{i in I}: p[i] * y <= 1; data; param p := 1 1 2 2;", "no value for p[3] (in c[3])"),
    ("s.t. c{i in I}: x[i+1] <= 1;", "x[4] is outside the domain of x"),
    ("s.t. c: x <= 1;", "x takes 1 subscript, not 0"),
    ("s.t. c: z <= 1;", "z is not declared"),
    ("s.t. c: y * x[1] <= 1;", "multiplies two variables"),
    ("s.t. c: 1 / y <= 1;", "divides by a variable"),
    ("s.t. c: y ^ 2 <= 1;", "not linear"),
    ("s.t. c: y mod 2 <= 1;", "not linear"),
    ("s.t. c: y less 2 <= 1;", "not linear"),
    ("s.t. c: abs(y) <= 1;", "abs is applied to a variable"),
    ("s.t. c: max{i in I} x[i] <= 1;", "max is taken over variables"),
    ("s.t. c: (if y > 0 then 1) <= 1;", "not linear"),
    ("s.t. c: y < 1;", "not <"),
    ("s.t. c: x[1] <= y <= 4;", "only the middle"),
    ("s.t. c: 1 <= y >= 0;", "<= twice"),
    ("s.t. c: y <= 1 or y >= 2;", "logical constraints"),
    ("s.t. c: y = 1 ==> x[1] = 0;", "logical constraints"),
    ("s.t. c: y >= 0 complements x[1] >= 0;", "complementarity"),
    ("minimize z: <<1; 2, 3>> y;", "piecewise-linear"),
    ("minimize z: 3y;", "3 * x"),
    ("maximize 3 * y;", "a name and a colon"),
    ("s.t. c: y / 0 <= 1;", "division by zero"),
    ("s.t. c: Infinity * y <= 1;", "infinite"),
    ("s.t. c: y >= Infinity;", "infinite"),
    ("s.t. c: y <= log(0);", "log(0) is not defined"),
    ("s.t. c: y <= 10 ^ 10 ^ 10;", "out of range"),
    ("s.t. c{i in {'a'}}: i * y <= 1;", "'a' is a symbol"),
    ("s.t. c{i in I}: sum{i in I} x[i] <= 1;", "a new dummy index"),
    ("s.t. c{(i,j) in I}: y <= 1;", "dimensions 1 and 2"),
    ("s.t. c: y <= 1\ns.t. d: y >= 0;", "semicolon is missing"),
    ("s.t. c: y <= 1", "semicolon missing"),
    ("/* s.t. c: y <= 1;", "never closed"),
    ("var y;", "already declared, on line 1"),
    ("var v >= 0, >= 1;", "more than one lower bound"),
    ("var v >= y;", "not linear"),
    ("var v in {1, 3};", "'in' is not supported"),
    ("check{i in I}: i < 3;", "check[3] fails"),
    ("param r{i in I} := r[i]; s.t. c: y <= r[1];", "r[1] is defined in terms of itself"),
    ("param r > 0; s.t. c: y <= r; data; param r := 0;", "r is 0, but must be > 0"),
    ("param r integer := 1/2; s.t. c: y <= r;", "must be an integer"),
    ("param r = 3; s.t. c: y <= r; data; param r := 4;", "must be = 3"),
    ("set J within I := {4}; s.t. c{J}: y <= 1;", "J has 4"),
    ("s.t. c{i in I}: y <= prev(i);", "prev(1) is beyond the end"),
    ("let p[1] := 2;", "AMPL's 'let'"),
    ("data; param p := 1 1; let {i in I} p[i] := 2;", "AMPL's 'let'"),
    ("for {i in I} { let p[i] := 2; }", "AMPL's 'let'"),
    ("for {i in I} { solve; }", "AMPL's 'solve'"),
    ("repeat { solve; } until 1;", "AMPL's 'repeat'"),
    ("fix y := 1;", "AMPL's 'fix'"),
    ("node n{I};", "AMPL's 'node'"),
    ("solve; solve;", "a second 'solve'"),
    ("solve; s.t. c: y <= 1;", "after 'solve;'"),
    ("reset; var z;", "'reset' after a declaration"),
    ("data; param p := 1 1 2;", "groups of 2"),
    ("data; param p := 1 1 1 2;", "p[1] is given twice"),
    ("data; param p := 1 one;", "p[1] needs a number"),
    ("data; param p := 1 1/2;", "'/' is not expected"),
    ("data; param q : 1 2 := 1 5 6 2 7;", "groups of 3"),
    ("data; param r := 1;", "declares no such parameter"),
    ("data; set I := 1 2;", "computed in the model"),
    ("data; set S := a a;", "a comes twice"),
    ("data; set S := 1..5;", "a range cannot stand in the data"),
    ("data; set S := a b\nparam p := 1 1;", "semicolon"),
    ("s.t. c: y <= p[1]; data; param p := 1 1 4 1;", "p[4] is outside the domain"),
]


@pytest.mark.parametrize(("text", "words"), FAULTS)
def test_an_error_names_its_cause_and_line(text, words):
    with pytest.raises(lpcli.InputError) as caught:
        lpcli.parse(HEAD + text, file="m.mod")
    assert words in caught.value.message
    assert (caught.value.file, caught.value.line) == ("m.mod", 2)


ENORMOUS = [
    "s.t. c: sum{i in 1..1e15} y <= 1;",
    "s.t. c: sum{i in 1..Infinity} y <= 1;",
    "s.t. c{i in 1..1e7}: y <= i;",
    "s.t. c{i in 1..1e5, j in 1..1e5: i < j}: y <= i;",
    "var x{1..1e5}; s.t. c{i in 1..1e5}: sum{j in 1..1e5} x[j] <= i;",
    "s.t. c: y <= sum{i in 1..999} sum{j in 1..999} sum{k in 1..999} i * j * k;",
    "set S := (1..1e9) union {0}; s.t. c: y <= card(S);",
    "set S := 1..999; s.t. c: y <= card(setof{S, S, S, S} 1);",
    "param f{n in 1..1e12} := f[n+1]; s.t. c: y <= f[1];",
    "param f{n in 0..99} := if n then f[n-1] * f[n-1] else 3; s.t. c: y <= f[99];",
    "param s{n in 0..99} symbolic := if n then s[n-1] & s[n-1] else 'a'; check s[99] <> 1;",
    "s.t. c: y <= prod{i in 1..1e6} i;",
    "for {i in 1..1e6} printf '%999s', i;",
    "s.t. c: y <= " + "(" * 5000 + "1" + ")" * 5000 + ";",
]
UNDER_A_CAP = """
import resource, sys, lpcli
resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
for text in sys.argv[1:]:
    try:
        print(lpcli.parse("var y; " + text).rows)
    except lpcli.InputError as error:
        print(error.message)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs resource limits")
def test_an_enormous_model_is_refused_under_a_cap_of_2_gb():
    command = [sys.executable, "-c", UNDER_A_CAP, *ENORMOUS]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert len(lines) == len(ENORMOUS)
    assert [line for line in lines if not re.search("limit|endless|too deeply", line)] == []


@pytest.mark.skipif(sys.platform != "linux", reason="needs resource limits")
def test_running_out_of_memory_within_the_limits_is_an_input_error(tmp_path):
    (tmp_path / "m.mod").write_text("var x{1..1e6}; s.t. c{i in 1..1e6}: x[i] >= i;")
    command = ["sh", "-c", 'ulimit -v 150000; exec "$0" -m lpcli m.mod', sys.executable]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert (done.returncode, "too large for the memory" in done.stderr) == (2, True)


def test_steps_that_cannot_be_foreseen_are_counted(monkeypatch):
    monkeypatch.setattr(limits, "MAX_STEPS", 10_000)
    with pytest.raises(lpcli.InputError, match="10,000 steps"):
        lpcli.parse("var y; s.t. c: y <= sum{i in 1..999, j in 1..i} j;")


def test_the_time_limit_acts_within_a_loop():
    text = "var y; s.t. c: y <= sum{i in 1..2e7} i / 3;"
    with pytest.raises(TimeLimitError):
        lpcli.parse(text, surroundings=Surroundings(time_limit=0.05))


def mutants(count, seed):
    """Models with a token or two dropped, repeated, or taken from another model."""
    rng = random.Random(seed)
    texts = [DATA, LINEAR, PRINTING, *(HEAD + text for text, _ in FAULTS[::3])]
    texts += [f"{SETS} var y; check {line.split(', ')[0]};" for line in EXPRESSIONS.split("\n")]
    texts += [f"{SETS} display {line};" for line in EXPRESSIONS.strip().split("\n")]
    models = [re.findall(r"s\.t\.|\w+|'[^']*'|\"[^\"]*\"|[<>:!]=|\.\.|\S|\n", t) for t in texts]
    words = [word for model in models for word in model] + ["Infinity", "1e308", "{}", "0"] * 20
    for _ in range(count):
        tokens = list(rng.choice(models[:3] if rng.random() < 0.4 else models))
        for _ in range(rng.choice((1, 1, 2))):
            at = rng.randrange(len(tokens))
            alike = [w for w in rng.sample(words, 30) if w[0].isalnum() == tokens[at][0].isalnum()]
            tokens[at : at + rng.choice((0, 1, 1, 1, 2))] = alike[: rng.choice((0, 1, 1, 1))]
        yield re.sub(r" ?\. (?=\w)|(?<=y) - (?=1)", lambda m: m[0].strip(), " ".join(tokens))


def test_damaged_models_are_read_or_refused_cleanly():
    refused = 0
    for text in mutants(400, seed=1):
        try:
            lpcli.parse(text, format="mathprog")
        except lpcli.InputError as error:
            assert error.line, text
            refused += 1
    assert 0 < refused < 400
