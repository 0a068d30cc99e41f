from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lpcli import formats
from lpcli.formats import WRITABLE, parse
from lpcli.formats.writers.mps import MAXIMUM
from lpcli.model import Model, Row, Variable
from tests.formats.examples import EXAMPLES
from tests.formats.fuzz import PIECES
from tests.models import random_model

ONE = Fraction(1)
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)
names = st.one_of(
    st.sampled_from([*PIECES, "x1", "X1", "x_1", "e1", "R2", "obj", "z", "constant", "NAME"]),
    st.text("xX1_é[](),.'+- λ", min_size=1, max_size=5),
    st.text(min_size=1, max_size=4),
)


def write(model, format):
    """The text, and the warnings about what was changed."""
    text, warnings = formats.write(model, format)
    return text, [note for note in warnings if note.text != MAXIMUM]


def renamed(model, variables, rows):
    return replace(
        model,
        variables=tuple(
            v._replace(name=n) for v, n in zip(model.variables, variables, strict=False)
        ),
        rows=tuple(row._replace(name=n) for row, n in zip(model.rows, rows, strict=False)),
    )


def by_name(model):
    """The model, whatever the order of its variables."""

    def named(terms):
        return {model.variables[column].name: value for column, value in terms.items()}

    rows = [row._replace(terms=named(row.terms)) for row in model.rows]
    return model.sense, model.constant, named(model.objective), rows, set(model.variables)


@pytest.mark.parametrize("format", WRITABLE)
def test_what_is_written_reads_back_the_same_and_without_warnings(format):
    for seed in range(150):
        model = random_model(seed, most_variables=40 if seed % 15 == 0 else 4)
        variables = [v._replace(integer=(seed + j) % 4 == 0) for j, v in enumerate(model.variables)]
        model = replace(model, variables=tuple(variables))
        text, warnings = write(model, format)
        again = parse(text)
        assert (again, again.source.format) == (model, format)
        assert [*warnings, *again.source.warnings] == []


@pytest.mark.parametrize("format", WRITABLE)
@seeded
@given(st.integers(0, 999), *[st.lists(names, min_size=5, max_size=5, unique=True)] * 2)
def test_any_name_is_kept_or_changed_with_a_warning(format, seed, variables, rows):
    model = renamed(random_model(seed), variables, rows)
    text, warnings = write(model, format)
    again = parse(text)
    assert again.source.format == format
    assert (by_name(again) != by_name(model)) == bool(warnings)
    if format != "textbook":  # which may reorder the variables
        assert renamed(again, variables, rows) == model
    assert sorted(map(repr, (v[1:] for v in again.variables))) == sorted(
        map(repr, (v[1:] for v in model.variables))
    )


@pytest.mark.parametrize("format", WRITABLE)
@pytest.mark.parametrize(
    "model",
    [
        Model("min", {}, (), (), ONE),
        Model("max", {}, (), (Row("r", {}, ONE),)),
        Model("min", {2: ONE}, (Variable("b"), Variable("a"), Variable("c")), ()),
        Model("min", {0: ONE}, (Variable("x", ONE, -ONE), Variable("y", ONE - 1, -ONE)), ()),
        Model("min", {0: ONE / 10**300, 1: ONE * 10**300}, (Variable("e_1"), Variable("Ex")), ()),
    ],
)
def test_odd_models(format, model):
    assert parse(write(model, format)[0]) == model


@pytest.mark.parametrize("format", WRITABLE)
def test_a_third_is_rounded_with_a_warning_except_in_the_textbook_format(format):
    text, warnings = write(parse("max x/3\nx >= 0"), format)
    error = abs(parse(text).objective[0] - ONE / 3)
    if format == "textbook":
        assert (error, warnings) == (0, [])
    else:
        assert 0 < error < 1e-16 and "1/3" in warnings[0].text


def test_a_number_too_long_for_python_to_print():
    model = Model("min", {0: Fraction(3**9500, 7**5400)}, (Variable("x"),), ())
    text, [warning] = write(model, "textbook")
    assert float(parse(text).objective[0]) == pytest.approx(float(model.objective[0]))
    assert "rounded" in warning.text


def test_a_limit_that_would_become_infinite_is_pointed_out():
    [warning] = write(parse("max z = x\nbounds\n0 <= x <= 1e25"), "cplex")[1]
    assert "as infinite: x" in warning.text


def test_a_range_that_would_become_infinite_is_pointed_out():
    [warning] = write(parse("max x + y\n -6e29 <= x + y <= 6e29\n x, y >= 0"), "mps")[1]
    assert "range of R1" in warning.text


def test_a_maximum_in_mps_comes_with_a_word_on_clp():
    model = parse(EXAMPLES["cplex"])
    assert [note.text for note in formats.write(model, "mps")[1]] == [MAXIMUM]
    assert formats.write(replace(model, sense="min"), "mps")[1] == []


@pytest.mark.parametrize("name", ["e", "E1", "eel", "e.", "a/b", "a|b"])
def test_a_name_that_cplex_refuses_is_changed(name):
    text, [warning] = write(Model("min", {0: ONE}, (Variable(name),), ()), "cplex")
    assert repr(name) in warning.text
    assert parse(text).variables[0].name in (f"x_{name.rstrip('.')}", "a_b")


@pytest.mark.parametrize(("name", "plain"), [("\U0001d467", "z"), ("\N{KELVIN SIGN}", "K")])
def test_a_name_that_the_textbook_reader_would_respell_is_changed(name, plain):
    row = Row(name, {0: Fraction(2)}, None, ONE)
    text, warnings = write(Model("max", {0: ONE}, (Variable(name),), (row,)), "textbook")
    assert [f"{name!r} to {plain}" in warning.text for warning in warnings] == [True, True]
    again = parse(text)
    assert (again.variables[0].name, again.rows[0].name) == (plain, plain)


@pytest.mark.parametrize("format", WRITABLE)
def test_names_that_unicode_composes_alike_stay_two_variables(format):
    variables = (Variable("\N{KELVIN SIGN}"), Variable("K"))
    text, [warning] = write(Model("min", {0: ONE, 1: Fraction(2)}, variables, ()), format)
    assert "to K_2" in warning.text
    assert {variable.name for variable in parse(text).variables} == {"K", "K_2"}


def test_an_edited_stand_in_is_read_as_it_stands():
    text = write(parse(EXAMPLES["cplex"]), "cplex")[0]
    model = parse(text.replace("constant = 1", "constant = 2").replace("upper: x1", "upper: 2 x1"))
    assert (model.constant, len(model.variables), len(model.rows)) == (0, 4, 4)


def test_the_textbook_format_looks_like_the_board():
    assert write(parse(EXAMPLES["cplex"]), "textbook")[0] == (
        "max obj = 3x1 + 2x2 - x3 + 4\n"
        "subject to\n"
        "  wood:      x1 +  x2 + 0.5x3 <= 8\n"
        "  mix:  1 <= x1       -    x3 <= 6\n"
        "             x1 + 2x2 +    x3 >= 2\n"
        "  x1, x3 >= 0\n"
        "  x2 integer\n"
        "bounds\n"
        "  0 <= x2 <= 5\n"
    )
