import random
import subprocess
import sys
from fractions import Fraction

import pytest

import lpcli
from lpcli.errors import ProofError
from lpcli.model import Row, value_of
from lpcli.proof import sums
from lpcli.proof.exact import check_point
from lpcli.proof.sums import LONG_BITS, CommonVector


def values_at(expressions, x):
    values = sums.values_at(expressions, CommonVector(x))
    return [values.fraction(values.ratio(k)) for k in range(len(expressions))]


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


@pytest.mark.parametrize("seed", range(12))
def test_related_and_unrelated_denominators_by_row_and_by_column(seed):
    rng, bits = random.Random(seed), [20, 70, 400, LONG_BITS // 2 + 50][seed % 4]
    primes = [rng.getrandbits(bits) + 1 for _ in range(8)]
    denominators = [1, 1, 3, *primes, primes[0] * primes[1], 7 * primes[0] * primes[1]]
    x = [Fraction(rng.randint(-3, 3) * 2**62, rng.choice(denominators)) for _ in range(20)]
    *lines, costs = (
        {j: Fraction(rng.randint(1, 9), rng.choice([1, -1, 4, 10, 7])) for j in range(k, 20)}
        for k in [*range(20), 5]
    )
    assert values_at(lines, x) == [value_of(terms, x) for terms in lines]
    reduced = sums.less_rows(costs, [Row("", terms) for terms in lines], CommonVector(x), 20)
    for j in range(20):
        column = {i: terms[j] for i, terms in enumerate(lines) if j in terms}
        assert reduced.fraction(reduced.ratio(j)) == costs.get(j, 0) - value_of(column, x)


def test_a_long_sum_with_many_denominators():
    x = [Fraction(1, k * (k + 1)) for k in range(1, 1000)]
    assert values_at([dict.fromkeys(range(999), Fraction(1))], x) == [Fraction(999, 1000)]


@pytest.mark.parametrize("intruder", [0.5, 0.0])
def test_a_float_is_refused(intruder):
    with pytest.raises(ProofError, match="not a fraction"):
        check_point(lpcli.parse("max: x; c: x + y <= 2;"), [Fraction(1), intruder])


def test_a_small_model_loads_no_gmp_numpy_or_cython():
    program = (
        "import sys, lpcli; lpcli.solve(lpcli.parse('max: 2x; 3x <= 1;'));"
        "sys.exit(bool({'gmpy2', 'numpy', 'cython', 'Cython'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
