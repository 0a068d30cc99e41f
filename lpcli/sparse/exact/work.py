"""Long computations that report their work, so that they can be stopped.

They are generators that yield how much work they have done, and return their result. Work is
counted, never timed, so that a decision based on it is the same on every machine. The unit is
one operation on machine words; an operation on a Python integer counts for `PY_OP` of them.
"""

from collections.abc import Generator
from typing import TypeVar

from lpcli.model import Model

T = TypeVar("T")
Counted = Generator[int, None, T]

PY_OP = 30
# A loop of small steps yields each time that it has done this much work.
YIELD_EVERY = 100_000


def work_per_basis(model: Model) -> int:
    """The work of solving and checking one triangular basis with short numbers."""
    return PY_OP * (3 * model.nonzeros + 5 * len(model.variables) + 25 * len(model.rows))
