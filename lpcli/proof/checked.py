"""What a check works out on its way."""

from typing import NamedTuple

from lpcli.core.answer import Number, Vector


class Checked(NamedTuple):
    """Computed from the model and the certificate, never taken from the solver.

    A slack is the distance of a row from its nearer bound, and zero for a row with no bound.
    It is negative where a floating-point answer misses the row by more than rounding error.
    """

    objective: Number
    slacks: Vector
    reduced_costs: Vector = ()
