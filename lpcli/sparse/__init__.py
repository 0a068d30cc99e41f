"""The four simplex methods for large models, in floating point, and the exact finish.

The notation, for the whole engine. A has m rows and n columns. Each row has a logical variable, its
activity, so the problem is `min cᵀx` with `[A −I]x = 0` and `lower ≤ x ≤ upper`.

    i, e          a row; an entry of a sparse matrix
    j, q          a variable, below `size = n + m`: a column, or n + i for row i's logical; q enters
    p             a position in the basis B, whose variable `basic[p]` has the value `value[p]`
    x             the values of the non-basic variables, each at a bound or, if free, at zero
    y             the multipliers `B⁻ᵀc_B`, which give `reduced_cost = c − [A −I]ᵀy`
    column        the pivot column `B⁻¹a_q`, by position
    inverse_row   row p of B⁻¹
    row           the pivot row `inverse_row · [A −I]`, by variable
    true_...      the problem's `cost`, `lower` and `upper`, which a method may perturb or replace

A variable is boxed if both its bounds are finite. A row's bounds are called its limits. A line is a
row or a column. A search that finds nothing returns −1, which presolve calls END.
"""

from importlib.machinery import ExtensionFileLoader
from importlib.util import find_spec


def is_compiled() -> bool:
    """The build compiles every module or none, so one of them speaks for all."""
    spec = find_spec("lpcli.sparse.arrays")
    return spec is not None and isinstance(spec.loader, ExtensionFileLoader)
