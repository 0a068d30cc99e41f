"""A model and its solution as arrays: what presolve, the simplex and the exact finish exchange.

The problem is `min cost·x + offset` with `row_lower ≤ Ax ≤ row_upper` and `lower ≤ x ≤ upper`.
A missing limit is ±inf. The reduced costs are `cost − Aᵀy`, so `y_i > 0` holds row i at its
lower limit and `y_i < 0` at its upper one.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answer import Status

# Where a variable, or a row's activity, stands. AT_ZERO is for a non-basic one with no limits.
BASIC = 0
AT_LOWER = 1
AT_UPPER = 2
AT_ZERO = 3


class Problem(NamedTuple):
    """Column j of A has the entries `value[start[j]:start[j + 1]]`, in the rows given by `row`."""

    start: NDArray[np.int32]
    row: NDArray[np.int32]
    value: NDArray[np.float64]
    cost: NDArray[np.float64]
    lower: NDArray[np.float64]
    upper: NDArray[np.float64]
    row_lower: NDArray[np.float64]
    row_upper: NDArray[np.float64]
    offset: float = 0.0


class Solution(NamedTuple):
    """The outcome on a Problem, at the last basis reached.

    When infeasible, `y` is a dual ray: it has the signs of dual values, for a cost of zero.
    When unbounded, `x` is feasible and `ray` lowers the cost.
    """

    status: Status
    x: NDArray[np.float64]
    y: NDArray[np.float64]
    column_status: NDArray[np.int8]
    row_status: NDArray[np.int8]
    ray: NDArray[np.float64] | None = None
