from fractions import Fraction

from lpcli.model import Model, Row, Variable
from lpcli.report.models import model_blocks
from tests.report.drawing import printed

MODEL = Model(
    "min",
    {0: Fraction(1, 3), 1: Fraction(-1)},
    (Variable("x", None), Variable("y", Fraction(1), Fraction(4), integer=True)),
    (
        Row("band", {1: Fraction(-53, 50)}, Fraction(-2), Fraction(5)),
        Row("none", {}, lower=Fraction(0)),
    ),
    Fraction(-7),
)


def test_every_kind_of_limit():
    assert printed(model_blocks(MODEL)).splitlines() == [
        "  min        1/3 x -        y - 7",
        "  band: -2 ≤         -53/50 y ≤ 5",
        "  none:                     0 ≥ 0",
        "  x free",
        "  1 ≤ y ≤ 4",
        "  y integer",
    ]


def test_decimals_only_where_they_are_exact():
    text = printed(model_blocks(MODEL, decimals=True))
    assert "-1.06 y" in text
    assert "1/3 x" in text
