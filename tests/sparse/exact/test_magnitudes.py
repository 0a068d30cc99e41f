import random

import numpy as np
import pytest

from lpcli.sparse.exact.magnitudes import long_magnitudes_of, magnitudes_of


@pytest.mark.parametrize("bits", [5, 80, 1020, 3000])
def test_the_quick_way_equals_the_long_one(bits):
    rng = random.Random(bits)
    ratios = [(rng.randint(-(2**bits), 2**bits), rng.getrandbits(bits) + 1) for _ in range(30)]
    ratios += [None, (0, 7), (1, 2**bits), (-(2**bits), 1)]
    quick, long = magnitudes_of(iter(ratios), -1.0), long_magnitudes_of(ratios, -1.0)
    assert quick.sign.tolist() == long.sign.tolist()
    assert np.allclose(quick.exponent, long.exponent)
    assert quick.exponent[-2:].tolist() == pytest.approx([-bits, bits])
