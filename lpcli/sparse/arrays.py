"""The arrays of the hot loops: views of NumPy arrays, which become C pointers when compiled.

A view can only be indexed, from 0, and it does not keep its array alive: hold the array in a
variable, or take the view from a `Memory` that lives as long. Only the interpreter checks bounds.

A compiled module gets these names from `from lpcli.sparse.arrays cimport *` in its .pxd, and
imports them under `if not cython.compiled:` for the interpreter.
"""

import math
from typing import TYPE_CHECKING, Any

import cython
import numpy as np
from numpy.typing import NDArray

from lpcli.sparse import problem

if not cython.compiled:
    INF = math.inf
    copysign, sqrt = math.copysign, math.sqrt
    BASIC, AT_LOWER = problem.BASIC, problem.AT_LOWER
    AT_UPPER, AT_ZERO = problem.AT_UPPER, problem.AT_ZERO
    if TYPE_CHECKING:
        Floats = memoryview[float]
        Ints = memoryview[int]
        Longs = memoryview[int]
        Bytes = memoryview[int]

        def address(array: NDArray[Any]) -> object: ...
    else:
        Floats = Ints = Longs = Bytes = memoryview

FLOAT64, INT8, INT32, INT64 = map(np.dtype, (np.float64, np.int8, np.int32, np.int64))


def floats(array: NDArray[np.float64]) -> Floats:
    """A view of a contiguous array of doubles. `ints`, `longs` and `int8s` are its like."""
    _require(array, FLOAT64)
    view: Floats = cython.cast(Floats, address(array)) if cython.compiled else _view(array)
    return view


def ints(array: NDArray[np.int32]) -> Ints:
    """A view of the array's items, valid for as long as the array lives."""
    _require(array, INT32)
    view: Ints = cython.cast(Ints, address(array)) if cython.compiled else _view(array)
    return view


def longs(array: NDArray[np.int64]) -> Longs:
    """A view of the array's items, valid for as long as the array lives."""
    _require(array, INT64)
    view: Longs = cython.cast(Longs, address(array)) if cython.compiled else _view(array)
    return view


def int8s(array: NDArray[np.int8]) -> Bytes:
    """A view of the array's items, valid for as long as the array lives."""
    _require(array, INT8)
    view: Bytes = cython.cast(Bytes, address(array)) if cython.compiled else _view(array)
    return view


def _require(array: NDArray[Any], dtype: np.dtype[Any]) -> None:
    """Raises TypeError unless the array's items are of this type."""
    if array.dtype != dtype:
        raise TypeError(f"expected an array of {dtype}, not of {array.dtype}")


def _view(array: NDArray[Any]) -> "memoryview[Any]":
    """What stands in for a pointer when the code is interpreted."""
    if not array.flags.c_contiguous:
        raise ValueError("ndarray is not C-contiguous")
    return array.data


class Memory:
    """The owner of some arrays. It hands out views of zeros, valid for as long as it lives."""

    def __init__(self) -> None:
        self.arrays: list[NDArray[Any]] = []

    def keep(self, array: NDArray[Any]) -> NDArray[Any]:
        """Keeps the array alive as long as this object, and returns it."""
        self.arrays.append(array)
        return array

    def floats(self, size: int) -> Floats:
        """A view of so many new zeros."""
        return floats(self.keep(np.zeros(size, FLOAT64)))

    def ints(self, size: int) -> Ints:
        """A view of so many new zeros."""
        return ints(self.keep(np.zeros(size, INT32)))

    def longs(self, size: int) -> Longs:
        """A view of so many new zeros."""
        return longs(self.keep(np.zeros(size, INT64)))

    def int8s(self, size: int) -> Bytes:
        """A view of so many new zeros."""
        return int8s(self.keep(np.zeros(size, INT8)))
