"""Numbers of any size as exponents, so that they can be scaled into the range of a double."""

from collections.abc import Iterable
from math import inf, log2, nan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.sparse.exact.rationals import Integer, Ratio

FloatArray = NDArray[np.float64]

MAX_EXPONENT = 44  # the exponent of the largest finite number that is passed on
MOST_STEPS = 1000


class Magnitudes(NamedTuple):
    """The numbers `sign · 2^exponent`. The exponent of zero is −inf."""

    sign: FloatArray
    exponent: FloatArray

    def magnified(self, shift: FloatArray | float) -> FloatArray:
        """The numbers times `2^shift` as doubles, the finite ones capped at `2^MAX_EXPONENT`."""
        exponent = self.exponent + shift
        capped = np.where(self.exponent == inf, inf, np.minimum(exponent, MAX_EXPONENT))
        with np.errstate(under="ignore"):
            return self.sign * np.exp2(capped)


def magnitudes_of(ratios: Iterable[Ratio | None], missing: float = nan) -> Magnitudes:
    """The magnitude of each ratio. None stands for infinity, with the sign `missing`."""
    ratios = list(ratios)
    try:
        infinite = missing * inf
        values = np.array([infinite if r is None else float(r[0]) / float(r[1]) for r in ratios])
    except OverflowError:
        return long_magnitudes_of(ratios, missing)
    with np.errstate(divide="ignore"):
        return Magnitudes(np.sign(values), np.log2(np.abs(values)))


def long_magnitudes_of(ratios: list[Ratio | None], missing: float) -> Magnitudes:
    """The same, more slowly, where some are made of integers beyond the range of a double."""
    pairs = [(missing, inf) if ratio is None else magnitude(*ratio) for ratio in ratios]
    table = np.array(pairs, np.float64).reshape(-1, 2)
    return Magnitudes(table[:, 0], table[:, 1])


def magnitude(numerator: Integer, denominator: Integer) -> tuple[float, float]:
    """The sign of a ratio of any length, and the base-2 logarithm of its size."""
    if not numerator:
        return 0.0, -inf
    up, down = max(0, numerator.bit_length() - 64), max(0, denominator.bit_length() - 64)
    leading = int(abs(numerator) >> up) / int(denominator >> down)
    return (1.0 if numerator > 0 else -1.0), log2(leading) + (up - down)


def balancing_units(
    row: NDArray[np.int32], column: NDArray[np.int32], exponent: FloatArray, size: int
) -> FloatArray:
    """Whole u that bring each `exponent + u[column] − u[row]` near zero.

    This is Curtis and Reid's scaling: least squares, solved by conjugate gradients.
    """

    def gathered(values: FloatArray) -> FloatArray:
        sums = np.bincount(row, values, size) - np.bincount(column, values, size)
        return sums.astype(np.float64)

    degree = np.maximum(1, np.bincount(np.concatenate((row, column)), minlength=size))
    units, residual = np.zeros(size), gathered(exponent)
    direction = residual / degree
    error = residual @ direction
    for _ in range(MOST_STEPS):
        if error < 0.01:
            break
        image = gathered(direction[row] - direction[column])
        step = error / (direction @ image)
        units, residual = units + step * direction, residual - step * image
        error, last_error = residual @ (residual / degree), error
        direction = residual / degree + error / last_error * direction
    return np.rint(units)


def in_proportion(vector: FloatArray, exponents: FloatArray) -> FloatArray:
    """A multiple of `vector · 2^exponents` that does not overflow."""
    top = exponents[vector != 0].max(initial=-(2.0**30))
    with np.errstate(under="ignore"):
        scaled: FloatArray = np.ldexp(vector, (exponents - top).astype(np.int32))
    return scaled
