"""A model from the arrays that SciPy's `linprog` takes."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpcli.core.wording import counted
from lpcli.errors import InputError
from lpcli.formats.python_values import bound_of, number_of
from lpcli.formats.terms import without_zeros
from lpcli.model import Model, Row, Sense, Terms, Variable

Array = NDArray[Any]


def model_of(
    c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, integrality: Any, sense: Sense
) -> Model:
    costs = _vector(c, "c")
    if not (n := len(costs)):
        raise InputError("c is empty; give a cost for each variable")
    kinds = zip(_bounds(bounds, n), _integrality(integrality, n), strict=True)
    variables = (Variable(f"x{j}", *pair, whole) for j, (pair, whole) in enumerate(kinds, 1))
    limited = [(terms, None, b) for terms, b in _system(A_ub, b_ub, "ub", n)]
    equations = [(terms, b, b) for terms, b in _system(A_eq, b_eq, "eq", n)]
    rows = [Row(f"R{i}", *row) for i, row in enumerate(limited, 1)]
    rows += [Row(f"R{i}", *row) for i, row in enumerate(equations, len(rows) + 1)]
    return Model(sense, without_zeros(dict(enumerate(costs))), tuple(variables), tuple(rows))


def _system(matrix: Any, rhs: Any, kind: str, n: int) -> Iterator[tuple[Terms, Fraction]]:
    rows = [] if matrix is None else _rows(matrix, f"A_{kind}", n)
    sides = [] if rhs is None else _vector(rhs, f"b_{kind}")
    if len(rows) != len(sides):
        raise InputError(
            f"A_{kind} has {counted(len(rows), 'row')}, and b_{kind} has "
            f"{counted(len(sides), 'number')}; give one for each row"
        )
    return zip(rows, sides, strict=True)


def _rows(matrix: Any, name: str, n: int) -> list[Terms]:
    is_sparse = hasattr(matrix, "tocoo")
    matrix = matrix.tocoo() if is_sparse else _array(matrix, name)
    if matrix.shape in ((0,), (1, 0)):
        return []
    if matrix.shape[1:] != (n,):
        raise InputError(
            f"{name} has the shape {matrix.shape}; give it rows of {n} numbers, as many as c has"
        )
    if is_sparse:
        rows, columns, values = matrix.row, matrix.col, _array(matrix.data, name)
    else:
        rows, columns = np.nonzero(matrix != 0)
        values = matrix[rows, columns]
    terms: list[dict[int, Fraction]] = [{} for _ in range(matrix.shape[0])]
    for i, j, value in zip(rows.tolist(), columns.tolist(), values, strict=True):
        entry = number_of(value, f"{name}[{i}, {j}]")
        terms[i][j] = terms[i][j] + entry if j in terms[i] else entry  # a sparse one may repeat
    return [without_zeros(row) for row in terms]


def _vector(values: Any, name: str) -> list[Fraction]:
    array = _array(values.toarray() if hasattr(values, "tocoo") else values, name)
    if array.squeeze().ndim > 1:
        raise InputError(f"{name} has the shape {array.shape}; give a vector")
    return [number_of(value, f"{name}[{k}]") for k, value in enumerate(array.ravel())]


def _bounds(bounds: Any, n: int) -> Iterator[tuple[Fraction | None, Fraction | None]]:
    if hasattr(bounds, "lb"):  # scipy.optimize.Bounds
        bounds = np.column_stack((bounds.lb, bounds.ub))
    pairs = _array(() if bounds is None else bounds, "bounds")
    if not pairs.size:
        pairs = np.array([0, None])
    if pairs.shape in ((2,), (1, 2), (2, 1)):
        pairs = np.broadcast_to(pairs.ravel(), (n, 2))
    if pairs.shape != (n, 2):
        raise InputError(
            f"bounds has the shape {pairs.shape}; give one pair (lower, upper), or a pair for each "
            f"of the {n} variables"
        )
    for j, (lower, upper) in enumerate(pairs):
        yield (
            bound_of(lower, -math.inf, f"the lower bound of variable {j}"),
            bound_of(upper, math.inf, f"the upper bound of variable {j}"),
        )


def _integrality(integrality: Any, n: int) -> list[bool]:
    kinds = _vector(0 if integrality is None else integrality, "integrality")
    if len(kinds) not in (1, n):
        raise InputError(f"integrality has {len(kinds)} numbers; give one, or {n} as c has")
    if not {0, 1}.issuperset(kinds):
        raise InputError(
            "integrality holds 0 for a continuous variable and 1 for an integer one; "
            "semi-continuous variables are not supported"
        )
    return [kind == 1 for kind in kinds] * (n // len(kinds))


def _array(values: Any, name: str) -> Array:
    """An array keeps its type of number. A list is not cast, which would round long integers."""
    if isinstance(values, list | tuple):
        values = [list(_array(v, name)) if getattr(v, "ndim", 0) else v for v in values]
    try:
        array = np.asarray(values, None if hasattr(values, "__array__") else object)
    except ValueError:
        array = None
    if array is None or (array.dtype == object and any(map(np.ndim, array.ravel()[:1]))):
        raise InputError(f"the rows of {name} differ in length")
    return array.astype(int) if array.dtype == bool else array
