"""Random models in each wrapper: whole, with a line damaged, and with a sentence put in."""

import random
import re
from fractions import Fraction
from typing import NamedTuple

import pytest

from lpcli.errors import InputError
from lpcli.formats import parse
from tests.formats.fuzz import check, damaged


class Drawn(NamedTuple):
    sense: str
    costs: list
    rows: list  # of coefficients, a relation and a number
    is_integer: bool


def drawn(rng):
    count = rng.randint(2, 4)

    def numbers():
        return [rng.choice([-7, -1, 1, 2, 3, 12, 0.5, -2.25]) for _ in range(count)]

    rows = [(numbers(), rng.choice(["<=", ">=", "="]), rng.randint(-9, 99)) for _ in range(3)]
    return Drawn(rng.choice(["max", "min"]), numbers(), rows, rng.random() < 0.3)


def is_same(model, wanted):
    def exact(numbers):
        return dict(enumerate(map(Fraction, numbers)))

    rows = [
        (exact(a), None if way == "<=" else b, None if way == ">=" else b)
        for a, way, b in wanted.rows
    ]
    return (
        (model.sense, model.objective, model.constant) == (wanted.sense, exact(wanted.costs), 0)
        and [row[1:] for row in model.rows] == rows
        and [v[1:] for v in model.variables] == [(0, None, wanted.is_integer)] * len(wanted.costs)
    )


def formulas(model, name, relations=None, times="", plus=" + ", minus=" - "):
    """The objective, and then the rows with the signs."""

    def total(numbers):
        terms = [
            (minus if a < 0 else plus)
            + ("" if abs(a) == 1 else f"{abs(a)}{times}")
            + name.format(j)
            for j, a in enumerate(numbers, start=1)
        ]
        text = "".join(terms).removeprefix(plus)
        return minus.strip() + text.removeprefix(minus) if text.startswith(minus) else text

    spelt = {"<=": "<=", ">=": ">=", "=": "="} | (relations or {})
    names = ", ".join(name.format(j + 1) for j in range(len(model.costs)))
    rows = [f"{total(a)} {spelt[way]} {b}" for a, way, b in model.rows]
    return total(model.costs), [*rows, f"{names} {spelt['>=']} 0"]


def typed(model, rng):
    objective, rows = formulas(
        model, rng.choice(["x{}", "x_{}", "y[{}]"]), times=rng.choice(["", " ", "*"])
    )
    rows[-1] += rng.choice([" integer", " and integer", ", integer"]) * model.is_integer
    header = rng.choice(["s.t.\n", "subject to ", "", "sujeto a:\n"])
    return f"{model.sense} z = {objective}\n{header}" + "\n".join(rows)


def latex(model, rng):
    style = rng.choice([("le", "ge"), ("leq", "geq"), ("leqslant", "geqslant")])
    tab = rng.choice(["", "&"])
    relations = {"<=": f"{tab}\\{style[0]}", ">=": f"{tab}\\{style[1]}", "=": f"{tab}="}
    name = rng.choice(["x_{}", "x_{{{}}}", r"\mathbf{{x}}_{}"])
    objective, rows = formulas(model, name, relations, rng.choice(["", r"\,", r" \cdot "]))
    rows[-1] += rng.choice([r"\text{ integer}", r",\ x \in \mathbb{Z}^n"]) * model.is_integer
    direction = rng.choice([rf"\{model.sense}", rf"\text{{{model.sense}imize}}"])
    environment = rng.choice(["align*", "aligned", "gather", "eqnarray*"])
    lines = [rf"{direction} \quad & {objective}", rf"\text{{s.t.}} \; & {rows[0]}", *rows[1:]]
    body = rng.choice([" \\\\\n", ", \\\\[2pt]\n"]).join(lines).replace("0.5", r"\frac{1}{2}")
    return f"\\begin{{{environment}}}\n{body}\n\\end{{{environment}}}"


def markdown(model, rng):
    objective, rows = formulas(model, "x{}", {"<=": "≤", ">=": "≥"}, rng.choice(["", "*"]))
    rows[-1] += " and integer" * model.is_integer
    mark, bullet = rng.choice(["`", "$", ""]), rng.choice(["- ", "* ", "{}. ", "> "])
    lines = [f"{bullet.format(n)}{mark}{row}{mark}" for n, row in enumerate(rows, start=1)]
    head = f"## Model\n**{model.sense.title()}imise** {mark}{objective}{mark}\n**Subject to**\n"
    return head + "\n".join(lines)


def pdf(model, rng):
    name = rng.choice(["x {}", "𝑥{}"])
    objective, rows = formulas(model, name, {"<=": "≤", ">=": "≥"}, minus=" − ")
    rows[-1] += " and integer" * model.is_integer
    text = f"Exercise 3\nConsider this problem:\n{model.sense} {objective}\n" + "\n".join(rows)
    return text.replace(".", rng.choice([".", ", "])) + "\na) Write the dual."


def table(model, rng):
    separator = rng.choice([",", ";", "\t", " "])
    lines = [
        [model.sense, *model.costs],
        *([f"r{n}", *a, way, b] for n, (a, way, b) in enumerate(model.rows)),
    ]
    text = "\n".join(separator.join(map(str, line)) for line in lines)
    text = text.replace(".", ",") if separator == ";" else text
    return text + "\nx >= 0" + " integer" * model.is_integer


def arrays(model, rng):
    lines = [f"{model.sense} c'x", f"c = {model.costs}", "x >= 0" + " integer" * model.is_integer]
    for (a, way, b), matrix, side in zip(model.rows, "ABD", "bde", strict=True):
        row = rng.choice([str([a]), f"np.array({[a]})", str(a).replace(",", "")])
        lines += [f"{matrix}x {way} {side}", f"{matrix} = {row}; {side} = [{b}]"]
    return "\n".join(lines)


def lingo(model, rng):
    objective, rows = formulas(model, "X{}", times=rng.choice(["*", " * "]))
    kinds = [f"@gin(X{j + 1})" for j in range(len(model.costs))] * model.is_integer
    return ";\n".join(["! a plan", f"{model.sense} = {objective}", *rows[:-1], *kinds, ""])


WRAPPERS = [typed, latex, markdown, pdf, table, arrays, lingo]
SENTENCES = [
    "Solve it by the simplex method.",
    "Note that x1 must be at least 2.",
    "All of them must be whole.",
    "We also need x1 <= 3 here",
    "x2 on kokonaisluku",
    "At most 4 can be sold",
    "Nur ganzzahlige Werte sind erlaubt",
    "Remark",
    "see page 12",
]


def texts(wrapper, count):
    rng = random.Random(wrapper.__name__)
    for _ in range(count):
        model = drawn(rng)
        yield model, wrapper(model, rng), rng


def is_accounted_for(text, wanted, line):
    """The same model, a warning that names the line, or an error."""
    try:
        model = parse(text, format="textbook")
    except InputError as error:
        return bool(error.line)
    return is_same(model, wanted) or any(note.line == line for note in model.source.warnings)


@pytest.mark.parametrize("wrapper", WRAPPERS)
def test_a_wrapped_model_reads_as_itself(wrapper):
    for wanted, text, _ in texts(wrapper, 40):
        model = parse(text)
        assert is_same(model, wanted), text
        assert model.source.unwrapped == (wrapper is not typed), text


@pytest.mark.parametrize("wrapper", WRAPPERS)
def test_a_sentence_never_changes_the_model_in_silence(wrapper):
    for wanted, text, rng in texts(wrapper, 30):
        lines = text.split("\n")
        at = rng.randint(0, len(lines))
        text = "\n".join([*lines[:at], rng.choice(SENTENCES), *lines[at:]])
        assert is_accounted_for(text, wanted, at + 1), text


@pytest.mark.parametrize("wrapper", WRAPPERS)
def test_a_damaged_row_never_changes_the_model_in_silence(wrapper):
    """Damage that leaves no valid row: one that does is simply another model."""
    relation = r"[<>]=|[≤≥]|\\[lg]e[a-z]*"
    for wanted, text, rng in texts(wrapper, 30):
        lines = text.split("\n")
        at = rng.choice([n for n, line in enumerate(lines) if re.search(relation, line)] or [1])
        junk = rng.choice(["", "?", "\\foo", "≠", "<= <=", "or", "^2 <=", "of <="])
        lines[at] = re.sub(relation, lambda _, junk=junk: junk, lines[at], count=1)
        assert is_accounted_for("\n".join(lines), wanted, at + 1), "\n".join(lines)


@pytest.mark.parametrize("wrapper", WRAPPERS)
def test_any_damage_gives_a_sound_model_or_a_clean_error(wrapper):
    results = [check(damaged(text, rng), "textbook") for _, text, rng in texts(wrapper, 50)]
    assert None in results and any(results)
