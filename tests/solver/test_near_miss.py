import random
from fractions import Fraction

import pytest

import lpcli
from lpcli.model import ONE, Model, Row, Variable
from lpcli.report.blocks import Paragraph, plain_text
from lpcli.report.solution import result_blocks

SUM = """min 4a1 + 6a2 + 5b1 + 3b2
sa: a1 + a2 = 0.1
sb: b1 + b2 = 0.2
d1: a1 + b1 = 0.15000000000000002
d2: a2 + b2 = 0.15000000000000002
a1, a2, b1, b2 >= 0"""


def transport(seed, write):
    """Balanced, with each demand an equal share of the supply, as `write` puts it."""
    rng = random.Random(seed)
    supply, shops = [rng.randint(20, 99) for _ in range(3)], rng.choice([3, 7, 9, 21])
    variables = tuple(Variable(f"x{k}") for k in range(3 * shops))
    rows = [
        Row(f"s{i}", {shops * i + j: ONE for j in range(shops)}, Fraction(s), Fraction(s))
        for i, s in enumerate(supply)
    ]
    share = write(Fraction(sum(supply), shops))
    rows += [
        Row(f"d{j}", {shops * i + j: ONE for i in range(3)}, share, share) for j in range(shops)
    ]
    costs = {k: Fraction(rng.randint(1, 9)) for k in range(3 * shops)}
    return Model("min", costs, variables, tuple(rows))


@pytest.mark.parametrize("arithmetic", [None, "float"])
@pytest.mark.parametrize("digits", [12, 17])
def test_rounded_shares_give_the_optimum_that_was_meant(digits, arithmetic):
    rounded = 0
    for seed in range(8):
        model = transport(seed, lambda share: Fraction(f"{float(share):.{digits}g}"))
        result = lpcli.solve(model, arithmetic=arithmetic)
        meant = lpcli.solve(transport(seed, lambda share: share), arithmetic="exact")
        assert float(result.objective) == pytest.approx(float(meant.objective), rel=1e-9)
        if result.rounded:
            rounded += 1
            assert result.arithmetic == "float" and not any(result.slacks.values())
            assert "rounded" in result.warnings[0] and "--exact" in result.warnings[0]
    assert rounded or arithmetic == "float"


def test_a_rounded_answer_is_not_called_proved():
    closing = plain_text(result_blocks(lpcli.solve(lpcli.parse(SUM)))[-1].text)
    assert closing.startswith("Not proved")


def test_exact_says_by_how_little_and_its_proof_has_every_digit():
    result = lpcli.solve(lpcli.parse(SUM), arithmetic="exact")
    assert result.status == "infeasible" and "by only 4e-17" in result.warnings[0]
    blocks = result_blocks(result)
    assert "0.15000000000000002" in repr(blocks)
    assert any("0 ≤ −4e−17" in plain_text(b.text) for b in blocks if isinstance(b, Paragraph))


@pytest.mark.parametrize(
    ("rows", "warning"),
    [
        ("a: x >= 1.0000001\nb: x <= 1", "by only 1e-7"),
        ("a: x >= 1.00000000005\nb: x <= 1", "by only 5e-11"),  # five units of its last place
        ("a: 3x >= 3.0000000001\nb: x <= 1", "by only 3.3e-11"),  # eleven digits
        ("a: x >= 1.01234567890123\nb: x <= 1", None),
        ("a: x >= 1.0000001\nb: x <= 1\nc: x <= 0.5", None),
        ("a: x - y >= 1\nb: x - 1.000000000001y <= 0\nc: y <= 9e11", None),
    ],
)
def test_what_rounding_does_not_explain_stays_infeasible(rows, warning):
    result = lpcli.solve(lpcli.parse(f"min x + y\n{rows}\nx, y >= 0"))
    assert (result.status, result.arithmetic) == ("infeasible", "exact")
    assert warning in result.warnings[0] if warning else not result.warnings


def test_rounded_coefficients_count_by_the_size_of_their_variables():
    model = lpcli.parse("min x\na: 0.333333333333x >= 1000\nb: x <= 3000\nx >= 0")
    assert lpcli.solve(model).objective == pytest.approx(3000)
