import random
import subprocess
import sys
from fractions import Fraction

import pytest

from lpcli.errors import ProofError
from lpcli.proof.sums import LONG_BITS, values_at


@pytest.mark.parametrize("bits", [3, 70, LONG_BITS + 50])
def test_values_are_those_of_fraction_arithmetic(bits):
    rng = random.Random(bits)
    shared = rng.getrandbits(bits) + 1
    x = [
        Fraction(rng.randint(-2, 2) * rng.getrandbits(bits), rng.choice([1, shared, 6 * shared]))
        for _ in range(12)
    ]
    x += [-x[0], Fraction(1, 2**bits)]
    expressions = [
        {j: Fraction(rng.randint(-9, 9), rng.choice([1, 2, 10])) for j in rng.sample(range(14), k)}
        for k in range(14)
    ]
    expressions.append({0: Fraction(1, 3), 12: Fraction(1, 3)})
    for terms, value in zip(expressions, values_at(expressions, x), strict=True):
        expected = sum((a * x[j] for j, a in terms.items()), Fraction(0))
        assert value.as_integer_ratio() == expected.as_integer_ratio()
        assert type(value) is Fraction
        assert type(value.numerator) is type(value.denominator) is int


def test_a_long_sum_with_many_denominators():
    x = [Fraction(1, k * (k + 1)) for k in range(1, 1000)]
    assert values_at([dict.fromkeys(range(999), Fraction(1))], x) == [Fraction(999, 1000)]


@pytest.mark.parametrize("intruder", [0.5, 0.0])
def test_a_float_is_refused(intruder):
    with pytest.raises(ProofError, match="not a fraction"):
        values_at([{0: Fraction(1)}], [Fraction(1), intruder])


def test_a_small_model_loads_neither_gmp_nor_numpy():
    program = (
        "import sys, lpcli; lpcli.solve(lpcli.parse('max: 2x; 3x <= 1;'));"
        "sys.exit('gmpy2' in sys.modules or 'numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
