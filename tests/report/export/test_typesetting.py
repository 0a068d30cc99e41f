import pickle
from fractions import Fraction

import pytest

from lpcli.core.bigm import M
from lpcli.core.formula import expression, formula, number, variable
from lpcli.core.sentence import Minimised, sentence
from lpcli.core.style import STYLES, Notation
from lpcli.report.blocks import Paragraph, paragraph, plain_text, worded
from lpcli.report.export import markdown
from lpcli.report.export.latex_text import escape
from lpcli.report.export.mathml import mathml
from lpcli.report.export.tex_math import tex
from lpcli.report.export.typesetting import unbroken_parts
from tests.report.drawing import ODD_NAMES


@pytest.mark.parametrize(
    ("given", "plain", "typeset"),
    [
        (variable("x12"), "x12", "x_{12}"),
        (variable("x_1"), "x_1", "x_1"),
        (variable("x₁"), "x₁", "x_1"),
        (variable("x1_p"), "x1_p", "x_{1,p}"),
        (variable("rose"), "rose", r"\textit{rose}"),
        (number(1 - Fraction(5, 3) * M), "1 − 5M/3", r"1 - \frac{5}{3}M"),
        (number(-1.5e-7), "−1.5e−07", r"-1.5 \cdot 10^{-7}"),
        (formula("y = c_B B⁻¹"), "y = c_B B⁻¹", "y = c_BB^{-1}"),
        (formula("αy ≤ −ξ"), "αy ≤ −ξ", r"\alpha y \le -\xi"),
        (formula("{word} −z", word="row"), "row −z", r"\text{row}~{-}z"),
    ],
)
def test_a_formula_in_text_and_in_tex(given, plain, typeset):
    assert (str(given), tex(given, escape)) == (plain, typeset)


@pytest.mark.parametrize("name", [*ODD_NAMES, "{a}", "1/2", "c_B⁻¹"])
def test_a_name_is_never_read_as_notation(name):
    said = paragraph("{name} has $2 {x} ≤ 1$.", name=name, x=variable(name))
    assert plain_text(said.text) == f"{name} has 2 {name} ≤ 1."
    assert mathml(variable(name)).count("<") == 4
    assert "frac" not in tex(variable(name), escape)


def test_markdown_keeps_an_unsafe_name_out_of_dollar_signs():
    document = [Paragraph(expression([(2, name)])) for name in ("rose", "a|b$")]
    assert markdown.render(document).split("\n\n") == [r"$2~\textit{rose}$", "2 a\\|b\\$\n"]


def test_names_that_would_look_alike_are_spelled_out():
    text = markdown.render([Paragraph([variable(name), " "]) for name in ("s1", "s_1", "s2")])
    assert text.split() == [r"$\textit{s1}$", "s_1", "$s_2$"]


def test_a_long_formula_breaks_only_between_its_terms():
    parts = unbroken_parts(expression((-k, f"x{k}") for k in range(2, 9)))
    assert list(map(str, parts)) == ["−2 x2", *(f"− {k} x{k}" for k in range(3, 9))]


def test_a_sentence_is_a_string_that_a_style_can_reword_after_pickling():
    said = pickle.loads(pickle.dumps(sentence("It {falls} by {c}.", c=Minimised(Fraction(2)))))
    assert said == "It falls by 2."
    assert plain_text(worded(said, Notation(STYLES["zj-cj"], negated=True))) == "It grows by −2."
