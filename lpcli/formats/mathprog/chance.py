"""Pseudo-random numbers, the same in every run.

This is the subtractive generator of Knuth's Stanford GraphBase, a[n] = a[n-55] - a[n-24]
modulo 2^31. With the seed 1 it gives the numbers that glpsol gives.
"""

import math

from lpcli.errors import InputError
from lpcli.formats.mathprog.values import Numeric

_MODULUS = 2**31
_LONG_LAG, _SHORT_LAG = 55, 24


class Chance:
    def __init__(self, seed: int = 1) -> None:
        self._state = [0] * _LONG_LAG
        self._state[-1] = previous = seed
        following = 1
        for turn in range(1, _LONG_LAG):
            self._state[21 * turn % _LONG_LAG - 1] = following
            seed = seed >> 1 | (seed & 1) << 30
            previous, following = following, (previous - following - seed) % _MODULUS
        for _ in range(5):
            self._advance()
        self._unused.pop()

    def _advance(self) -> None:
        state = self._state
        for n in range(_LONG_LAG):
            state[n] = (state[n] - state[n - _SHORT_LAG]) % _MODULUS
        self._unused = list(state)

    def _draw(self) -> int:
        if not self._unused:
            self._advance()
        return self._unused.pop()

    def integer(self) -> int:
        return self._draw() % 2**24

    def uniform(self, low: Numeric = 0, high: Numeric = 1) -> float:
        if low >= high:
            raise InputError("Uniform(a, b) needs a < b")
        share = self._draw() / _MODULUS
        return float(low) * (1 - share) + float(high) * share

    def normal(self, mean: Numeric = 0, deviation: Numeric = 1) -> float:
        """By Marsaglia's polar method."""
        while True:
            x, y = 2 * self.uniform() - 1, 2 * self.uniform() - 1
            if 0 < (square := x * x + y * y) <= 1:
                return mean + deviation * (y * math.sqrt(-2 * math.log(square) / square))
